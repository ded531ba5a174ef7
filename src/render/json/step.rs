//! A step of a trace as JSON.

use crate::model::Problem;
use crate::number::Value;
use crate::trace::{Dictionary, DictionaryRow, Side, Step, Table};
use serde_json::{Value as Json, json};

/// The step and the state that it leads to. The start has the state and its notes alone.
pub(in crate::render) fn step(problem: &Problem, step: &Step) -> Json {
    let state = &step.state;
    let mut object = if step.number == 0 {
        json!({})
    } else {
        pivot(step)
    };
    object["notes"] = json!(step.notes);
    object["objective"] = json!(state.objective);
    let names = problem.variables().iter().map(|variable| &variable.name);
    object["point"] = nonzero(names.zip(&state.point));
    object["values"] = nonzero(state.values.iter().map(|named| (&named.name, &named.value)));
    object["basis"] = json!(state.basis);
    if let Some(shown) = &state.dictionary {
        object["dictionary"] = dictionary(shown);
    }
    let details = state.details.iter().map(|it| (it.key, table(it)));
    object["details"] = details.collect();
    object
}

fn pivot(step: &Step) -> Json {
    let candidates = step
        .candidates
        .iter()
        .map(|it| json!({"name": it.name, "value": it.value, "chosen": it.chosen}));
    let ratios = step.ratios.iter().map(|it| {
        json!({
            "name": it.name,
            "room": it.room,
            "element": it.element,
            "ratio": it.ratio,
            "chosen": it.chosen,
        })
    });
    json!({
        "number": step.number,
        "phase": step.phase,
        "enter": step.enter,
        "leave": step.leave,
        "reason": step.reason,
        "lead": if step.lead == Side::Entering { "enter" } else { "leave" },
        "measure": step.measure,
        "candidates": candidates.collect::<Json>(),
        "ratios": ratios.collect::<Json>(),
        "degenerate": step.degenerate,
        "guarded": step.guarded,
        "repeats": step.repeats,
    })
}

fn nonzero<'a>(values: impl Iterator<Item = (&'a String, &'a Value)>) -> Json {
    values
        .filter(|(_, value)| !value.is_zero())
        .map(|(name, value)| (name.clone(), json!(value)))
        .collect()
}

fn dictionary(dictionary: &Dictionary) -> Json {
    let row = |row: &DictionaryRow| json!({"name": row.name, "constant": row.constant, "coefficients": row.coefficients});
    json!({
        "columns": dictionary.columns,
        "rows": dictionary.rows.iter().map(row).collect::<Json>(),
        "objective": row(&dictionary.objective),
        "auxiliary": dictionary.auxiliary.as_ref().map(row),
    })
}

fn table(table: &Table) -> Json {
    let rows = table
        .rows
        .iter()
        .map(|row| json!({"label": row.label, "cells": row.cells}));
    json!({"title": table.title, "columns": table.columns, "rows": rows.collect::<Json>()})
}
