//! Reading an answer in JSON, from `solve --json` or from anyone.

use super::context::Context;
use super::error::{Fault, Quoted, refuse};
use super::json::{self, Object};
use super::text::plain_number;
use super::{ReadOptions, limits};
use crate::model::{Infeasibility, Optimum, Outcome, Problem, Unboundedness};
use crate::number::Rational;
use rustc_hash::FxHashMap;

/// The newest version of the answer's layout.
const SCHEMA: u64 = 1;

/// The outcome that an answer claims. Nothing of it has been checked.
pub fn read(text: &str, problem: &Problem) -> Result<Outcome, Fault> {
    let mut answer = Object::document(text)?;
    check_schema(&answer)?;
    // A trace carries its answer under `result`.
    if let (None, Some(result)) = (answer.get("status"), answer.get("result")) {
        answer = Object::of(result)?;
        check_schema(&answer)?;
    }
    let Some(written) = answer.get("status") else {
        refuse!(text.trim_start(), "the answer has no `status`")
    };
    let options = ReadOptions::default();
    let mut reader = Reader {
        answer,
        context: Context::new(&options),
    };
    let variables = Names::new(
        "variable",
        problem.variables().iter().map(|variable| &variable.name),
    );
    let rows = Names::new("row", problem.rows().iter().map(|row| &row.name));
    Ok(match json::string(written)?.to_ascii_lowercase().as_str() {
        "optimal" => {
            let mut optimum = Optimum::new(
                problem,
                reader.vector("primal", &variables)?,
                reader.vector("dual", &rows)?,
            );
            if let Some(written) = reader.answer.get("objective") {
                optimum.objective = reader.number(written)?;
            }
            if reader.answer.get("reduced_costs").is_some() {
                optimum.reduced_costs = reader.vector("reduced_costs", &variables)?;
            }
            Outcome::Optimal(optimum)
        }
        "infeasible" => Outcome::Infeasible(
            match (reader.answer.get("crossed"), reader.answer.get("farkas")) {
                (Some(written), Some(_)) => {
                    refuse!(written, "an answer has `farkas` or `crossed`, not both")
                }
                (Some(written), None) => crossed(written, &variables, &rows)?,
                (None, _) => Infeasibility::Farkas(reader.vector("farkas", &rows)?),
            },
        ),
        "unbounded" => Outcome::Unbounded(Unboundedness {
            primal: reader.vector("primal", &variables)?,
            ray: reader.vector("ray", &variables)?,
        }),
        other => {
            refuse!(
                written,
                "the status {} has no certificate; optimal, infeasible and unbounded do",
                Quoted(other)
            )
        }
    })
}

fn check_schema(answer: &Object) -> Result<(), Fault> {
    match answer
        .get("schema")
        .map(|written| (written, written.trim_matches('"').parse::<u64>()))
    {
        None | Some((_, Ok(1..=SCHEMA))) => Ok(()),
        Some((written, Ok(schema @ 1..))) => {
            refuse!(
                written,
                "the answer has schema {schema}, which is newer than this program's schema {SCHEMA}"
            )
        }
        Some((written, _)) => refuse!(
            written,
            "{} is not a schema; the newest is {SCHEMA}",
            Quoted(written)
        ),
    }
}

fn crossed(written: &str, variables: &Names, rows: &Names) -> Result<Infeasibility, Fault> {
    let index = |names: &Names, value| names.index(&json::string(value)?, value);
    match Object::of(written)?.members() {
        [member] if member.key == "variable" => {
            index(variables, member.value).map(Infeasibility::CrossedVariable)
        }
        [member] if member.key == "row" => index(rows, member.value).map(Infeasibility::CrossedRow),
        _ => refuse!(
            written,
            r#"`crossed` is {{"variable": NAME}} or {{"row": NAME}}"#
        ),
    }
}

/// The problem's variables or its rows.
struct Names<'p> {
    kind: &'static str,
    indices: FxHashMap<&'p str, usize>,
}

impl<'p> Names<'p> {
    fn new(kind: &'static str, names: impl Iterator<Item = &'p String>) -> Self {
        Self {
            kind,
            indices: names
                .enumerate()
                .map(|(index, name)| (name.as_str(), index))
                .collect(),
        }
    }

    fn index(&self, name: &str, written: &str) -> Result<usize, Fault> {
        match self.indices.get(name) {
            Some(&index) => Ok(index),
            None => refuse!(written, "the problem has no {} {}", self.kind, Quoted(name)),
        }
    }
}

struct Reader<'a> {
    answer: Object<'a>,
    context: Context<'a>,
}

impl Reader<'_> {
    /// The values under a key, with 0 for each name that is left out.
    fn vector(&mut self, key: &str, names: &Names) -> Result<Vec<Rational>, Fault> {
        let mut values = vec![Rational::ZERO; names.indices.len()];
        for member in Object::of(self.answer.get(key).unwrap_or("{}"))?.members() {
            values[names.index(&member.key, member.written_key)?] = self.number(member.value)?;
        }
        Ok(values)
    }

    /// A JSON number or a string, read exactly.
    fn number(&mut self, written: &str) -> Result<Rational, Fault> {
        let text = if written.starts_with('"') {
            json::string(written)?
        } else {
            written.to_owned()
        };
        self.context.number_spelt(
            &plain_number(text.trim()),
            written,
            limits::ANSWER_NUMBER_LENGTH,
        )
    }
}
