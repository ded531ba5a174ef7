//! Writing the CPLEX LP format.

use super::numbers::{spell, spell_bound};
use super::rename::PORTABLE_LENGTH;
use super::rewrite::Draft;
use crate::format::error::WriteError;
use crate::format::lp::{is_name, is_reserved};
use crate::format::options::Dialect;
use crate::format::text::is_plain;
use crate::model::{Row, Sense, Term, Variable};
use crate::number::Rational;

/// The length past which a line is continued on the next.
const LINE_LENGTH: usize = 100;

pub fn write(draft: &mut Draft, dialect: Dialect) -> Result<String, WriteError> {
    if dialect == Dialect::Portable {
        draft.constant_to_variable();
        draft.drop_free_rows();
        draft.split_ranges(|_| true);
        draft.clear_fractions()?;
    }
    draft.rename(|name| allows(name, dialect));
    if dialect == Dialect::Portable && draft.objective_name.is_empty() {
        draft.objective_name = draft.namer.fresh("obj");
    }

    let mut out = LpText::default();
    if !draft.name.is_empty() {
        out.line(&format!("\\Problem name: {}", draft.name));
    }
    for renaming in &draft.renamings {
        out.line(&format!("\\ {renaming}"));
    }
    out.line(match draft.sense {
        Sense::Minimize => "Minimize",
        Sense::Maximize => "Maximize",
    });
    write_objective(&mut out, draft)?;

    out.line("Subject To");
    for row in &draft.rows {
        write_row(&mut out, row, &draft.variables)?;
    }

    let bounded = draft.bounded_variables();
    if !bounded.is_empty() {
        out.line("Bounds");
    }
    for variable in bounded {
        out.line(&bound(variable)?);
    }
    out.line("End");
    Ok(out.text)
}

fn allows(name: &str, dialect: Dialect) -> bool {
    let is_portable = || {
        name.len() <= PORTABLE_LENGTH
            && name
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"!\"#$%&(),.?@_`'{}|~".contains(&byte))
    };
    is_name(name)
        && !name.starts_with(['(', '/', ','])
        && !is_reserved(name)
        && is_plain(name)
        && (dialect == Dialect::Literal || is_portable())
}

fn write_objective(out: &mut LpText, draft: &Draft) -> Result<(), WriteError> {
    let shows_zeros = !is_met_in_order(draft);
    let mut terms = Vec::new();
    for (index, variable) in draft.variables.iter().enumerate() {
        if shows_zeros || index == 0 || !variable.cost.is_zero() {
            terms.push((&variable.cost, variable.name.as_str()));
        }
    }
    if !draft.constant.is_zero() {
        terms.push((&draft.constant, ""));
    }

    if !draft.objective_name.is_empty() {
        out.word(&format!("{}:", draft.objective_name));
    }
    out.sum(terms, "the objective")?;
    out.line("");
    Ok(())
}

/// A reader numbers the variables as it meets them. This says whether the nonzero costs and the
/// rows would show it all of them, in their order.
fn is_met_in_order(draft: &Draft) -> bool {
    let count = draft.variables.len();
    let in_costs = (0..count).filter(|&index| !draft.variables[index].cost.is_zero());
    let terms = draft.rows.iter().flat_map(|row| &row.terms);
    let mut met = 0;
    for index in in_costs.chain(terms.map(|term| term.variable)) {
        if index > met {
            return false;
        }
        met = met.max(index + 1);
    }
    met == count
}

fn write_row(out: &mut LpText, row: &Row, variables: &[Variable]) -> Result<(), WriteError> {
    let spelt = |value| spell(value, &row.name);
    let mut left = format!("{}:", row.name);
    let right = match (&row.bounds.lower, &row.bounds.upper) {
        (Some(lower), Some(upper)) if lower == upper => format!("= {}", spelt(upper)?),
        (Some(lower), Some(upper)) => {
            left += &format!(" {} <=", spelt(lower)?);
            format!("<= {}", spelt(upper)?)
        }
        (Some(lower), None) => format!(">= {}", spelt(lower)?),
        (None, Some(upper)) => format!("<= {}", spelt(upper)?),
        (None, None) => ">= -inf".to_owned(),
    };

    out.word(&left);
    if row.terms.is_empty() {
        // Other readers want a term in every row.
        let name = variables.first().map_or("", |it| it.name.as_str());
        out.sum([(&Rational::ZERO, name)], &row.name)?;
    } else {
        let name = |term: &Term| variables[term.variable].name.as_str();
        let terms = row.terms.iter().map(|term| (&term.coefficient, name(term)));
        out.sum(terms, &row.name)?;
    }
    out.word(&right);
    out.line("");
    Ok(())
}

fn bound(Variable { name, bounds, .. }: &Variable) -> Result<String, WriteError> {
    let spelt = |value| spell_bound(value, name);
    Ok(match (&bounds.lower, &bounds.upper) {
        (Some(lower), Some(upper)) if lower == upper => format!(" {name} = {}", spelt(upper)?),
        (Some(lower), Some(upper)) => format!(" {} <= {name} <= {}", spelt(lower)?, spelt(upper)?),
        (Some(lower), None) => format!(" {} <= {name}", spelt(lower)?),
        (None, Some(upper)) => format!(" -inf <= {name} <= {}", spelt(upper)?),
        (None, None) => format!(" {name} free"),
    })
}

/// A file's text, whose long lines are continued.
#[derive(Default)]
struct LpText {
    text: String,
    line_start: usize,
}

impl LpText {
    /// Ends the current line with this text.
    fn line(&mut self, text: &str) {
        self.text.extend([text, "\n"]);
        self.line_start = self.text.len();
    }

    /// Adds a space and some text that must stay on one line.
    fn word(&mut self, text: &str) {
        let length = self.text.len() - self.line_start;
        if length > 0 && length + text.len() >= LINE_LENGTH && !self.text.ends_with([':', '=']) {
            self.line("");
            self.text.push_str("  ");
        }
        self.text.extend([" ", text]);
    }

    /// Adds terms. One whose name is empty is a constant.
    fn sum<'a>(
        &mut self,
        terms: impl IntoIterator<Item = (&'a Rational, &'a str)>,
        owner: &str,
    ) -> Result<(), WriteError> {
        for (index, (coefficient, name)) in terms.into_iter().enumerate() {
            let sign = match coefficient.is_negative() {
                true => "- ",
                false if index > 0 => "+ ",
                false => "",
            };
            let size = coefficient.abs();
            let term = if name.is_empty() {
                format!("{sign}{}", spell(&size, owner)?)
            } else if size == Rational::ONE {
                format!("{sign}{name}")
            } else {
                format!("{sign}{} {name}", spell(&size, owner)?)
            };
            self.word(&term);
        }
        Ok(())
    }
}
