//! A problem as a book, a blackboard or a paper's LaTeX source has it.
//!
//! [`scanner`] and [`latex`] cut the text into the tokens of [`token`], and [`parser`] holds what
//! has been read. [`expression`], [`conditions`] and [`signs`] each read one part, and this file
//! puts them together.

mod conditions;
mod expression;
mod latex;
mod parser;
mod scanner;
mod signs;
mod slips;
mod token;

use super::context::Context;
use super::error::Fault;
use super::{names, words};
use crate::model::{Problem, Sense, Variable};
use crate::number::Rational;
use expression::{Linear, Place};
use parser::Parser;
use token::Kind;

struct Objective {
    sense: Sense,
    name: String,
    sum: Linear,
}

/// Whether a text names a direction, and is not in lp_solve's format, where the same lines can
/// mean something else.
pub fn is_recognised(text: &str) -> bool {
    let is_lp_solve = |line: &str| {
        let head = line.split_once(':').map(|(head, _)| head.trim());
        head.and_then(words::sense).is_some() && line.trim_end().ends_with(';')
    };
    let is_sense = |word| matches!(token::leading_phrase(word), Some((Kind::Sense(_), _)));
    text.split(|it: char| !it.is_alphabetic()).any(is_sense)
        && !text.split(['\n', '\r']).any(is_lp_solve)
}

pub fn read(text: &str, context: &mut Context) -> Result<Problem, Fault> {
    problem(text, context).map_err(|mut fault| {
        fault.cause += " (in textbook notation)";
        fault
    })
}

fn problem(text: &str, context: &mut Context) -> Result<Problem, Fault> {
    let tokens = scanner::scan(text, context)?;
    let mut parser = Parser::new(tokens, context);
    let mut objective = objective(&mut parser)?;
    parser.mark_used(&objective.sum);
    conditions(&mut parser)?;
    slips::check(&mut parser, &objective)?;

    let mut variables = Vec::new();
    let mut places = Vec::new();
    for (id, bounds) in parser.settle_signs()?.into_iter().enumerate() {
        places.push(variables.len());
        let cost = objective
            .sum
            .coefficients
            .remove(&id)
            .unwrap_or(Rational::ZERO);
        variables.extend(bounds.map(|it| Variable::new(&parser.unknowns[id].name, cost, it)));
    }
    let mut rows = parser.rows;
    for term in rows.iter_mut().flat_map(|row| &mut row.terms) {
        term.variable = places[term.variable];
    }
    names::name_rows(&mut rows);
    let problem = Problem::new(objective.sense, variables, rows).map_err(Fault::of_file)?;
    Ok(problem
        .with_objective_name(objective.name)
        .with_constant(objective.sum.constant))
}

/// `max z = 3x + y`, or `F(x) = 3x + y → max`.
fn objective(parser: &mut Parser) -> Result<Objective, Fault> {
    let direction = |parser: &mut Parser| {
        let &Kind::Sense(sense) = parser.peek(0) else {
            return None;
        };
        parser.advance();
        Some(sense)
    };
    let before = direction(parser);
    parser.eat(&Kind::Colon);
    parser.eat(&Kind::Break);
    let name = objective_name(parser).unwrap_or_default();
    let sum = parser.sum(Place::Last)?;
    let sense = before
        .or_else(|| parser.eat(&Kind::Arrow).then(|| direction(parser))?)
        .ok_or_else(|| {
            parser.unexpected("an objective first, as in `max 3x + y` or `3x + y → max`")
        })?;
    Ok(Objective { sense, name, sum })
}

/// Reads `z =`, `profit:` or `F(x, y) =`.
fn objective_name(parser: &mut Parser) -> Option<String> {
    let Kind::Name(name) = parser.peek(0).clone() else {
        return None;
    };
    let mut length = 1;
    if *parser.peek(1) == Kind::Open {
        let is_argument = |&ahead: &usize| {
            matches!(
                parser.peek(ahead),
                Kind::Name(_) | Kind::Comma | Kind::Ellipsis
            )
        };
        length = 3 + (2..).take_while(is_argument).count();
    }
    let is_named = matches!(
        parser.peek(length),
        Kind::Colon | Kind::Relation(std::cmp::Ordering::Equal)
    );
    is_named.then(|| {
        parser.skip(length + 1);
        name
    })
}

fn conditions(parser: &mut Parser) -> Result<(), Fault> {
    loop {
        let mut is_parted = false;
        while matches!(parser.peek(0), Kind::Break | Kind::Comma | Kind::SubjectTo) {
            parser.advance();
            parser.eat(&Kind::Colon);
            is_parted = true;
        }
        if parser.eat(&Kind::End) {
            parser.eat(&Kind::Break);
            if *parser.peek(0) != Kind::Done {
                return Err(parser.unexpected("nothing after End"));
            }
        }
        if *parser.peek(0) == Kind::Done {
            return Ok(());
        }
        if !is_parted {
            return Err(parser.unexpected("a comma or a new line before the next row"));
        }
        parser.condition()?;
    }
}
