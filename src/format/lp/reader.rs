//! Reading an LP file: its sections, its objective and its rows.

use super::keywords::Section;
use super::scanner::Scanner;
use super::sums::Sum;
use crate::format::context::{Context, Extended, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::{names, words};
use crate::model::{Bounds, Problem, Row, Variable};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;

const VARIABLE_ON_RIGHT: &str =
    "a row ends with one number; move everything else to the left of the relation";

pub fn read(text: &str, context: &mut Context) -> Result<Problem, Fault> {
    let reader = Reader {
        text,
        scanner: Scanner::new(text),
        context,
        section: Section::Objective,
        variables: Vec::new(),
        marks: Vec::new(),
        indices: FxHashMap::default(),
        rows: Vec::new(),
        row_names: FxHashSet::default(),
    };
    reader.problem().map_err(|fault| {
        let mut lines = text.split(['\n', '\r']).filter(|line| !line.contains('\\'));
        if !lines.any(|line| line.trim_end().ends_with(';')) {
            return fault;
        }
        let hint = "lines that end in `;` suggest lp_solve's own LP format, which `lp_solve -wfmps` turns into MPS";
        Fault { cause: format!("{}; {hint}", fault.cause), ..fault }
    })
}

/// What the file has said of a variable beside its numbers.
#[derive(Default)]
pub struct Marks<'a> {
    /// Its place among the terms of the last sum that it was in.
    pub position: usize,
    /// The text of its lower bound.
    pub lower: Option<&'a str>,
    /// The text of its upper bound.
    pub upper: Option<&'a str>,
    pub binary: bool,
}

pub struct Reader<'a, 'c, 'o> {
    pub text: &'a str,
    pub scanner: Scanner<'a>,
    pub context: &'c mut Context<'o>,
    pub variables: Vec<Variable>,
    pub marks: Vec<Marks<'a>>,
    pub indices: FxHashMap<&'a str, usize>,
    section: Section,
    rows: Vec<Row>,
    row_names: FxHashSet<&'a str>,
}

impl<'a> Reader<'a, '_, '_> {
    fn problem(mut self) -> Result<Problem, Fault> {
        let name = self
            .scanner
            .gap()
            .split(['\n', '\r'])
            .find_map(problem_name)
            .unwrap_or_default();
        let Some(sense) = words::sense(self.scanner.peek()) else {
            return Err(self.unexpected("Minimize or Maximize"));
        };
        self.scanner.name();
        self.scanner.symbol(&[':']);
        let objective_name =
            if self.at_keyword() && self.scanner.is_on_new_line() && self.stands_alone() {
                None
            } else {
                self.scanner.label()
            };
        let objective = self.sum()?;
        if let Some(comment) = self
            .scanner
            .gap()
            .split(['\n', '\r'])
            .find(|line| line.starts_with("\\* constant term"))
        {
            self.context.warn(Topic::ObjectiveConstant, comment, || {
                "GLPK put the objective's constant in a comment, so the objective is without it"
                    .to_owned()
            });
        }
        loop {
            if let Some(next) = self.keyword() {
                (self.section, self.scanner) = next;
                if self.section == Section::End {
                    break;
                }
                continue;
            }
            match self.section {
                _ if self.scanner.is_done() => return Err(self.unexpected("End")),
                Section::Objective | Section::End => {
                    return Err(self.unexpected("+, - or Subject To"));
                }
                Section::Rows => self.row()?,
                Section::Bounds => self.bound()?,
                Section::General | Section::Binary => {
                    self.integer(self.section == Section::Binary)?
                }
                Section::Unsupported(what) => {
                    refuse!(
                        self.scanner.peek(),
                        "{what} are not supported: only linear programs are read"
                    )
                }
            }
        }
        if !self.scanner.is_done() {
            self.context.warn_of_text_after("End", self.scanner.peek());
        }
        self.settle_bounds();
        names::name_rows(&mut self.rows);
        objective
            .terms
            .into_iter()
            .for_each(|term| self.variables[term.variable].cost = term.coefficient);
        let problem = Problem::new(sense, self.variables, self.rows).map_err(Fault::of_file)?;
        Ok(problem
            .with_name(name)
            .with_objective_name(objective_name.unwrap_or(""))
            .with_constant(objective.constant))
    }

    fn keyword(&self) -> Option<(Section, Scanner<'a>)> {
        self.section
            .next(self.scanner, |name| self.indices.contains_key(name))
    }

    /// Whether the keyword at the cursor has its line to itself.
    fn stands_alone(&self) -> bool {
        self.keyword()
            .is_some_and(|(_, after)| after.is_on_new_line())
    }

    pub fn at_keyword(&self) -> bool {
        self.keyword().is_some()
    }

    pub fn at_relation(&self) -> bool {
        words::leading_relation(self.scanner.rest()).is_some()
    }

    pub fn relation(&mut self, expected: &str) -> Result<Ordering, Fault> {
        self.scanner
            .relation()
            .ok_or_else(|| self.unexpected(expected))
    }

    /// Reads `sum <= 4`, `1 <= sum` or `1 <= sum <= 4`, with any relations and an optional label.
    fn row(&mut self) -> Result<(), Fault> {
        let label = self.scanner.label();
        if let Some(name) = label.filter(|name| !self.row_names.insert(name)) {
            refuse!(name, "two rows are named {}", Quoted(name));
        }
        let mut bounds = Bounds::FREE;
        let left = self.left_side()?;
        let Sum {
            terms,
            constant,
            written_constant,
        } = self.sum()?;
        let sign = self.scanner.peek();
        let right = if left.is_none() || self.at_relation() {
            Some(self.right_side()?)
        } else {
            None
        };
        match (&left, &right) {
            (Some((first, ..)), Some((second, ..)))
                if first.is_eq() || *first != second.reverse() =>
            {
                refuse!(
                    sign,
                    "the two relations of a row must both be <= or both be >="
                )
            }
            (Some(_), Some(_)) => self.context.warn(Topic::Range, sign, || {
                "a row with two relations is read as a range, which not every solver does"
                    .to_owned()
            }),
            (Some((.., written)), None) if terms.is_empty() => {
                refuse!(written, "this row has no variable")
            }
            _ => {}
        }
        self.end_of_row()?;
        if let Some(written) = written_constant.filter(|_| !constant.is_zero()) {
            self.context.warn(Topic::ConstantOnLeft, written, || {
                format!(
                    "the constant {} is moved to the other side of its row",
                    Quoted(written)
                )
            });
        }
        for (relation, value, written) in left.into_iter().chain(right) {
            self.context.row_bound(&value, written);
            let bound = value
                .into_bound(relation, written)?
                .map(|bound| bound - &constant);
            if relation.is_ge() {
                bounds.lower.clone_from(&bound);
            }
            if relation.is_le() {
                bounds.upper = bound;
            }
        }
        self.rows
            .push(Row::new(label.unwrap_or_default(), terms, bounds));
        Ok(())
    }

    /// Reads a number and a relation that come before the sum. The relation is that of the sum to the number.
    fn left_side(&mut self) -> Result<Option<(Ordering, Extended, &'a str)>, Fault> {
        let start = self.scanner;
        if !self.indices.contains_key(start.peek())
            && let Some((value, written)) = self.value()?
            && let Some(relation) = self.scanner.relation()
        {
            // In `0 >= 3` the first number is the sum.
            let middle = self.scanner;
            let is_last =
                self.value()?.is_some() && self.scanner.is_on_new_line() && !self.at_relation();
            if !is_last {
                self.scanner = middle;
                return Ok(Some((relation.reverse(), value, written)));
            }
        }
        self.scanner = start;
        Ok(None)
    }

    fn right_side(&mut self) -> Result<(Ordering, Extended, &'a str), Fault> {
        let relation = self.relation("+, -, <=, >= or =")?;
        let mut ahead = self.scanner;
        ahead.signs();
        match self.value()? {
            Some((value, written)) => Ok((relation, value, written)),
            None if !self.scanner.is_on_new_line() && ahead.name().is_some() => {
                refuse!(self.scanner.peek(), "{VARIABLE_ON_RIGHT}")
            }
            None => Err(self.unexpected("a number")),
        }
    }

    /// Only a label or a keyword may follow a row on its line: `x <= 2 y` must not pass for two rows.
    fn end_of_row(&self) -> Result<(), Fault> {
        let mut ahead = self.scanner;
        if ahead.is_on_new_line() || self.at_keyword() || ahead.label().is_some() {
            Ok(())
        } else if ahead.rest().starts_with("->") {
            refuse!(
                ahead.peek(),
                "indicator constraints are not supported: they are not linear"
            )
        } else {
            refuse!(ahead.peek(), "{VARIABLE_ON_RIGHT}")
        }
    }
}

/// The name in a comment like `\Problem name: afiro` or `\* Problem: afiro *\`.
fn problem_name(comment: &str) -> Option<&str> {
    let (key, name) = comment.trim_matches(['\\', '*', ' ']).split_once(':')?;
    matches!(key, "Problem" | "Problem name").then(|| name.trim())
}
