//! Sensitivity ranges, as text and JSON.

use super::page::{Block, Cell, Grid, text};
use crate::model::{Place, Problem};
use crate::number::Rational;
use crate::study::ranges::{End, Range, Ranges, RhsRange, RowBound};
use serde_json::{Value, json};

/// Two tables, of the costs and of the right-hand sides. With `decimals`, each fraction is shown rounded as well.
pub(super) fn to_text(problem: &Problem, ranges: &Ranges, decimals: Option<u32>) -> String {
    let shown = |number: &Rational| match decimals {
        Some(places) => Cell::with_places(number, places),
        None => Cell::with_decimal(&number.clone().into()),
    };
    let row = |name: Cell, place: Place, range: &Range| {
        let end = |end: &Option<End>, infinite: &str| {
            end.as_ref()
                .map_or(infinite.into(), |end| shown(&end.value))
        };
        let limit = |end: &Option<End>| {
            end.as_ref()
                .map(|end| Cell::name(&end.limited_by))
                .unwrap_or_default()
        };
        let Range {
            current,
            lower,
            upper,
            ..
        } = range;
        [
            name,
            word(place).into(),
            shown(current),
            end(lower, "-inf"),
            end(upper, "+inf"),
            limit(lower),
            limit(upper),
        ]
    };
    let table = |kind: &str, number: &str| {
        Grid::table([
            kind,
            "place",
            number,
            "from",
            "to",
            "limit below",
            "limit above",
        ])
        .left(1..7)
    };
    let costs = problem
        .variables()
        .iter()
        .zip(&ranges.basis.variables)
        .zip(&ranges.costs);
    let costs =
        costs.map(|((variable, place), range)| row(Cell::name(&variable.name), *place, range));
    let rhs = ranges.rhs.iter().map(
        |RhsRange {
             row: index,
             bound,
             range,
         }| {
            let relation = match bound {
                RowBound::Lower => ">=",
                RowBound::Upper => "<=",
                RowBound::Both => "=",
            };
            row(
                Cell::name(&problem.rows()[*index].name).then(relation),
                ranges.basis.rows[*index],
                range,
            )
        },
    );

    let mut about =
        "The basis stays optimal while any one number moves within its range.".to_owned();
    if ranges.recovered {
        about += " The method ended on no basis, so this one was found by solving again.";
    }
    if ranges.degenerate {
        about += " It is degenerate, so another optimal basis may have other ranges.";
    }
    let mut blocks = vec![
        Block::Prose(about),
        table("variable", "cost").with_rows(costs).into(),
    ];
    blocks.extend((!ranges.rhs.is_empty()).then(|| table("row", "rhs").with_rows(rhs).into()));
    text::page(&blocks)
}

/// The `ranges` member of an answer. An infinite end is `null`.
pub(super) fn to_json(problem: &Problem, ranges: &Ranges) -> Value {
    let member = |place: Place, range: &Range| {
        let (lower, upper) = (range.lower.as_ref(), range.upper.as_ref());
        json!({
            "place": word(place),
            "current": range.current,
            "rate": range.rate,
            "lower": lower.map(|end| &end.value),
            "upper": upper.map(|end| &end.value),
            "lower_limited_by": lower.map(|end| &end.limited_by),
            "upper_limited_by": upper.map(|end| &end.limited_by),
        })
    };
    let costs = problem
        .variables()
        .iter()
        .zip(&ranges.basis.variables)
        .zip(&ranges.costs);
    let costs = costs.map(|((variable, place), range)| {
        let mut object = member(*place, range);
        object["variable"] = json!(variable.name);
        object
    });
    let rhs = ranges.rhs.iter().map(|RhsRange { row, bound, range }| {
        let mut object = member(ranges.basis.rows[*row], range);
        (object["row"], object["bound"]) = (json!(problem.rows()[*row].name), json!(bound));
        object
    });
    json!({
        "recovered": ranges.recovered,
        "degenerate": ranges.degenerate,
        "costs": Value::from_iter(costs),
        "rhs": Value::from_iter(rhs),
    })
}

fn word(place: Place) -> &'static str {
    match place {
        Place::Basic => "basic",
        Place::Lower => "lower",
        Place::Upper => "upper",
        Place::Zero => "zero",
    }
}
