//! The CPLEX LP format.
//!
//! [`scanner`] cuts tokens, [`keywords`] tells sections from variables, and [`parser`] holds what
//! has been read. [`sums`], [`rows`] and [`bounds`] each read one part, and this file puts them
//! together.

mod bounds;
mod keywords;
mod parser;
mod rows;
mod scanner;
mod sums;

pub use keywords::is_reserved;
pub use scanner::is_name;

use super::context::{Context, Topic};
use super::error::Fault;
use super::{names, words};
use crate::model::{Problem, Row};
use keywords::LpSection;
use parser::LpParser;
use rustc_hash::FxHashSet;
use sums::Sum;

pub fn read(text: &str, context: &mut Context) -> Result<Problem, Fault> {
    let mut result = problem(LpParser::new(text, context));
    if let Err(fault) = &mut result
        && text.split(['\n', '\r']).any(is_like_lp_solve)
    {
        fault.cause += "; lines that end in `;` suggest lp_solve's own LP format, \
                        which `lp_solve -wfmps` turns into MPS";
    }
    result
}

fn is_like_lp_solve(line: &str) -> bool {
    !line.contains('\\') && line.trim_end().ends_with(';')
}

fn problem(mut parser: LpParser) -> Result<Problem, Fault> {
    let name = comments(&parser).find_map(problem_name).unwrap_or_default();
    let Some(sense) = words::sense(parser.scanner.peek()) else {
        return Err(parser.unexpected("Minimize or Maximize"));
    };
    parser.scanner.name();
    parser.scanner.symbol(&[':']);

    let objective_name = objective_label(&mut parser).unwrap_or_default();
    let objective = Sum::read(&mut parser)?;
    if let Some(comment) = comments(&parser).find(|line| line.starts_with("\\* constant term")) {
        parser.context.warn(Topic::ObjectiveConstant, comment, || {
            "GLPK put the objective's constant in a comment, so the objective is without it"
                .to_owned()
        });
    }

    let mut rows = sections(&mut parser)?;
    if !parser.scanner.is_done() {
        parser
            .context
            .warn_of_text_after("End", parser.scanner.peek());
    }

    bounds::settle(&mut parser);
    names::name_rows(&mut rows);
    for term in objective.terms {
        parser.variables[term.variable].cost = term.coefficient;
    }
    let problem = Problem::new(sense, parser.variables, rows).map_err(Fault::of_file)?;
    Ok(problem
        .with_name(name)
        .with_objective_name(objective_name)
        .with_constant(objective.constant))
}

/// The lines between the last token and the next.
fn comments<'a>(parser: &LpParser<'a, '_, '_>) -> std::str::Split<'a, [char; 2]> {
    parser.scanner.gap().split(['\n', '\r'])
}

/// The name in a comment like `\Problem name: afiro` or `\* Problem: afiro *\`.
fn problem_name(comment: &str) -> Option<&str> {
    let (key, name) = comment.trim_matches(['\\', '*', ' ']).split_once(':')?;
    matches!(key, "Problem" | "Problem name").then(|| name.trim())
}

/// Reads the objective's label. `st:` on a line of its own is none: it ends an empty objective.
fn objective_label<'a>(parser: &mut LpParser<'a, '_, '_>) -> Option<&'a str> {
    if let Some((_, after)) = parser.keyword()
        && parser.scanner.is_on_new_line()
        && after.is_on_new_line()
    {
        return None;
    }
    parser.scanner.label()
}

/// Reads from the end of the objective to just past End, and gives the rows.
fn sections(parser: &mut LpParser) -> Result<Vec<Row>, Fault> {
    let mut rows = Vec::new();
    let mut labels = FxHashSet::default();
    loop {
        if let Some((section, after)) = parser.keyword() {
            parser.section = section;
            parser.scanner = after;
            if section == LpSection::End {
                return Ok(rows);
            }
            continue;
        }
        if parser.scanner.is_done() {
            return Err(parser.unexpected("End"));
        }
        match parser.section {
            LpSection::Objective | LpSection::End => {
                return Err(parser.unexpected("+, - or Subject To"));
            }
            LpSection::Rows => rows.push(rows::read(parser, &mut labels)?),
            LpSection::Bounds => bounds::read(parser)?,
            LpSection::General | LpSection::Binary => bounds::read_integer(parser)?,
            LpSection::Unsupported(what) => {
                return Err(Fault::unsupported(parser.scanner.peek(), what));
            }
        }
    }
}
