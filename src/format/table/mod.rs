//! Tables: a problem or a matrix as a paper or a spreadsheet shows it.
//!
//! [`cells`] cuts the text, [`outline`] finds the objective, the rows and the header, and [`delimited`]
//! or [`aligned`] gives each coefficient its variable.

mod aligned;
mod cells;
mod delimited;
mod doubts;
mod matrix;
mod numbers;
mod outline;

pub use matrix::read_matrix;

use super::context::Context;
use super::error::{Fault, Quoted, refuse};
use super::names::{self, Namer};
use super::text::is_plain;
use crate::model::{Bounds, Problem, Row, Term, Variable};
use crate::number::Rational;
use cells::{Cell, Kind, Separator};
use numbers::Numbers;
use outline::Outline;
use rustc_hash::FxHashSet;

/// The bytes in which a table must show its objective to be recognised by its content.
const SAMPLE: usize = 1 << 20;

/// Which variable each coefficient belongs to.
struct Columns<'a> {
    /// The header's cell for each variable, if there is one.
    names: Vec<Option<&'a Cell<'a>>>,
    /// Whether a line of words stands over the variables, be it a name short.
    is_headed: bool,
    /// For each line of the body, the variable of each of its entries.
    variables: Vec<Vec<usize>>,
}

pub fn read(text: &str, context: &mut Context) -> Result<Problem, Fault> {
    let separator = separator_of(text).unwrap_or(Separator::Blanks);
    let problem = read_with(text, separator, context);
    // Tabs may be there to align the cells and not to count them.
    if problem.is_err() && separator == Separator::Character('\t') {
        *context = Context::new(context.options);
        return read_with(text, Separator::Blanks, context).or(problem);
    }
    problem
}

/// Whether the text has a table's objective row, with nothing in it but numbers.
pub fn is_recognised(text: &str) -> bool {
    let sample = (0..=SAMPLE.min(text.len()))
        .rev()
        .find_map(|end| text.get(..end))
        .unwrap_or(text);
    separator_of(sample).is_some()
}

/// Whether a cell with this text would be read as a name.
pub fn is_name(text: &str) -> bool {
    let is_trimmed = text.trim() == text && !text.starts_with('#') && !text.ends_with(':');
    is_plain(text)
        && is_trimmed
        && text.contains(char::is_alphabetic)
        && Kind::of(text) == Kind::Name
}

/// The separator that gives some line the shape of an objective row, or failing that of a row.
fn separator_of(text: &str) -> Option<Separator> {
    let candidates = [';', '\t', '|', ',']
        .into_iter()
        .filter(|&it| text.contains(it))
        .map(Separator::Character);
    let some_line = |separator, test: fn(&[Cell]) -> bool| {
        cells::lines(text, separator)
            .map_while(Result::ok)
            .any(|line| test(&line))
    };
    let candidates = candidates.chain([Separator::Blanks]);
    let by_objective = candidates
        .clone()
        .find(|&it| some_line(it, outline::is_plain_objective));
    by_objective.or_else(|| {
        candidates
            .clone()
            .find(|&it| it != Separator::Blanks && some_line(it, outline::is_row))
    })
}

fn read_with(text: &str, separator: Separator, context: &mut Context) -> Result<Problem, Fault> {
    let lines = cells::lines(text, separator).collect::<Result<Vec<_>, _>>()?;
    let mut outline = Outline::of(&lines, separator, context)?;
    let columns = match separator {
        Separator::Blanks => aligned::columns(&outline)?,
        Separator::Character(_) => delimited::columns(&mut outline, context)?,
    };
    doubts::check_columns(&outline, &columns, context)?;
    doubts::check_comments(text, separator, context);
    let numbers = Numbers::new(
        outline.body.iter().flat_map(|line| line.numbers()),
        separator,
        context,
    );
    let mut variables = variables(&columns.names)?;
    let (mut rows, mut row_names, mut objective_name) =
        (Vec::new(), FxHashSet::default(), String::new());
    for (line, indices) in outline.body.iter().zip(&columns.variables) {
        let term = |(cell, &variable)| {
            Ok(Term {
                variable,
                coefficient: numbers.value(cell, context)?,
            })
        };
        let terms: Vec<Term> = line
            .entries
            .iter()
            .zip(indices)
            .map(term)
            .collect::<Result<_, Fault>>()?;
        let rhs = line
            .rhs
            .map_or(Ok(Rational::ZERO), |cell| numbers.value(cell, context))?;
        let name = line.name();
        let Some(relation) = line.relation else {
            objective_name = name;
            terms
                .into_iter()
                .for_each(|term| variables[term.variable].cost = term.coefficient);
            continue;
        };
        if let Some(cell) = line
            .label
            .first()
            .filter(|_| !row_names.insert(name.clone()))
        {
            let hint = if separator == Separator::Blanks {
                "; a name that ends in a number needs quotes"
            } else {
                ""
            };
            refuse!(cell.raw, "two rows are named {}{hint}", Quoted(&name));
        }
        let bounds = Bounds {
            lower: relation.is_ge().then(|| rhs.clone()),
            upper: relation.is_le().then_some(rhs),
        };
        rows.push(Row::new(name, terms, bounds));
    }
    names::name_rows(&mut rows);
    Ok(Problem::new(outline.sense, variables, rows)
        .map_err(Fault::of_file)?
        .with_objective_name(objective_name))
}

fn variables(names: &[Option<&Cell>]) -> Result<Vec<Variable>, Fault> {
    let mut seen = FxHashSet::default();
    if let Some(cell) = names.iter().flatten().find(|cell| !seen.insert(&cell.text)) {
        refuse!(cell.raw, "two variables are named {}", Quoted(&cell.text));
    }
    let mut namer = Namer::new(names.iter().flatten().map(|cell| &*cell.text));
    let variable = |(index, cell): (usize, &Option<&Cell>)| {
        let name = cell.map_or_else(
            || namer.fresh(&format!("x{}", index + 1)),
            |cell| cell.text.to_string(),
        );
        Variable::new(name, Rational::ZERO, Bounds::NONNEGATIVE)
    };
    Ok(names.iter().enumerate().map(variable).collect())
}
