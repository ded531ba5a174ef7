//! The opening of a trace: the method, and the problem as its author wrote it.

use crate::model::{Bounds, Problem, Sense};
use crate::number::Rational;
use crate::render::page::{Align, Block, Cell, Equation, Operator, Summand, equations};
use crate::{Method, Options};

pub(crate) fn opening(problem: &Problem, options: &Options) -> Vec<Block> {
    let mut blocks = vec![
        Block::Title(title(problem, options.method)),
        Block::Prose(settings(options)),
    ];
    blocks.extend(statement(problem));
    blocks
}

pub(crate) fn title(problem: &Problem, method: Method) -> String {
    let method = match method {
        Method::Auto => "The fast engine",
        Method::Direct => "The direct algorithm",
        Method::DirectRevised => "The revised direct algorithm",
        Method::Malkov => "Malkov's multiplicative simplex method",
        Method::Primal => "The primal simplex method",
        Method::Dual => "The dual simplex method",
        Method::Kustova => "Kustova's dual method",
        Method::Tuniev => "Tuniev's extended simplex method",
        Method::TunievInverse => "Tuniev's extended inverse-matrix method",
        Method::TunievDual => "Tuniev's extended dual simplex method",
        Method::TunievProjection => "Tuniev's projection method",
    };
    if problem.name().is_empty() {
        method.to_owned()
    } else {
        format!("{method} on {}", problem.name())
    }
}

/// The choices that decide the path, by their names on the command line.
pub(crate) fn settings(options: &Options) -> String {
    let settings = [
        Some(format!(
            "Method {}, rule {}",
            options.method,
            options.rule()
        )),
        options.ties.map(|ties| format!("ties {ties}")),
        options.ratio_test.map(|test| format!("ratio test {test}")),
        options
            .as_published
            .then(|| "as published: no guard acts".to_owned()),
    ];
    settings
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(", ")
        + "."
}

/// The objective, the rows and the bounds.
pub(crate) fn statement(problem: &Problem) -> Vec<Block> {
    let variables = problem.variables();
    let sum = |terms: &mut dyn Iterator<Item = (usize, &Rational)>| {
        let summand = |(place, (column, coefficient)): (usize, (usize, &Rational))| {
            Summand::new(
                column,
                coefficient,
                variables.get(column).map(|it| it.name.as_str()),
                place == 0,
            )
        };
        let summands: Vec<_> = terms
            .filter(|(_, coefficient)| !coefficient.is_zero())
            .enumerate()
            .map(summand)
            .collect();
        if summands.is_empty() {
            vec![Summand::new(0, &Rational::ZERO, None, true)]
        } else {
            summands
        }
    };
    let sense = if problem.sense() == Sense::Minimize {
        "minimise"
    } else {
        "maximise"
    };
    let mut lines = vec![Equation {
        before: vec![sense.into(), Cell::default(), Cell::default()],
        summands: sum(&mut variables
            .iter()
            .map(|variable| &variable.cost)
            .chain([problem.constant()])
            .enumerate()),
        after: Vec::new(),
        ruled: false,
    }];
    for (index, row) in problem.rows().iter().enumerate() {
        let (lower, after) = sides(&row.bounds);
        let before = vec![
            if index == 0 { "subject to" } else { "" }.into(),
            format!("{}:", row.name).into(),
            lower,
        ];
        lines.push(Equation {
            before,
            summands: sum(&mut row.entries()),
            after,
            ruled: false,
        });
    }
    let system = equations(&[Align::Left, Align::Left, Align::Right], lines);
    [Some(system.into()), bounds(problem).map(Block::Prose)]
        .into_iter()
        .flatten()
        .collect()
}

/// What stands to the left and to the right of something with these bounds.
fn sides(bounds: &Bounds) -> (Cell, Vec<Cell>) {
    let right = |operator: Operator, bound: &Rational| vec![operator.into(), bound.into()];
    match (&bounds.lower, &bounds.upper) {
        (Some(lower), Some(upper)) if lower == upper => {
            (Cell::default(), right(Operator::Equals, lower))
        }
        (Some(lower), Some(upper)) => (
            Cell::from(lower).then(Operator::AtMost),
            right(Operator::AtMost, upper),
        ),
        (Some(lower), None) => (Cell::default(), right(Operator::AtLeast, lower)),
        (None, Some(upper)) => (Cell::default(), right(Operator::AtMost, upper)),
        (None, None) => (Cell::default(), vec!["free".into()]),
    }
}

fn bounds(problem: &Problem) -> Option<String> {
    let special = problem
        .variables()
        .iter()
        .filter(|variable| variable.bounds != Bounds::NONNEGATIVE);
    let mut clauses: Vec<String> = special
        .map(|variable| {
            let (lower, after) = sides(&variable.bounds);
            after
                .into_iter()
                .fold(lower.then(Cell::name(&variable.name)), Cell::then)
                .to_string()
        })
        .collect();
    if clauses.len() < problem.variables().len() {
        clauses.push(format!(
            "every {}variable >= 0",
            if clauses.is_empty() { "" } else { "other " }
        ));
    }
    (!clauses.is_empty()).then(|| format!("Bounds: {}.", clauses.join(", ")))
}
