//! Writing the CPLEX LP format.

use super::numbers::{spell, spell_bound};
use super::rename::PORTABLE_LENGTH;
use super::{Dialect, Draft, WriteError};
use crate::format::lp::{is_name, is_reserved};
use crate::model::{Bounds, Row, Sense, Variable};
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
    let mut page = Page::default();
    if !draft.name.is_empty() {
        page.line(&format!("\\Problem name: {}", draft.name));
    }
    draft
        .renamings
        .iter()
        .for_each(|renaming| page.line(&format!("\\ {renaming}")));
    page.line(if draft.sense == Sense::Minimize {
        "Minimize"
    } else {
        "Maximize"
    });
    objective(&mut page, draft)?;
    page.line("Subject To");
    draft
        .rows
        .iter()
        .try_for_each(|it| row(&mut page, it, &draft.variables))?;
    let mut bounded = draft
        .variables
        .iter()
        .filter(|variable| variable.bounds != Bounds::NONNEGATIVE)
        .peekable();
    if bounded.peek().is_some() {
        page.line("Bounds");
    }
    for variable in bounded {
        page.line(&bound(variable)?);
    }
    page.line("End");
    Ok(page.text)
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
        && crate::format::text::is_plain(name)
        && (dialect == Dialect::Literal || is_portable())
}

fn objective(page: &mut Page, draft: &Draft) -> Result<(), WriteError> {
    // A reader numbers the variables as it meets them. Zero costs are written where that needs them.
    let costed = draft
        .variables
        .iter()
        .enumerate()
        .filter(|(_, it)| !it.cost.is_zero())
        .map(|(index, _)| index);
    let in_rows = draft
        .rows
        .iter()
        .flat_map(|row| row.terms.iter().map(|term| term.variable));
    let met = costed
        .chain(in_rows)
        .try_fold(0, |met, index| (index <= met).then_some(met.max(index + 1)));
    let in_order = met == Some(draft.variables.len());
    let shown = draft
        .variables
        .iter()
        .enumerate()
        .filter(|(index, it)| !in_order || *index == 0 || !it.cost.is_zero());

    if !draft.objective_name.is_empty() {
        page.word(&format!("{}:", draft.objective_name));
    }
    let constant = (!draft.constant.is_zero()).then_some((&draft.constant, ""));
    page.sum(
        shown
            .map(|(_, it)| (&it.cost, it.name.as_str()))
            .chain(constant),
        "the objective",
    )?;
    page.line("");
    Ok(())
}

fn row(page: &mut Page, row: &Row, variables: &[Variable]) -> Result<(), WriteError> {
    let spelt = |value| spell(value, &row.name);
    let (left, right) = match (&row.bounds.lower, &row.bounds.upper) {
        (Some(lower), Some(upper)) if lower == upper => {
            (String::new(), format!("= {}", spelt(upper)?))
        }
        (Some(lower), Some(upper)) => (
            format!(" {} <=", spelt(lower)?),
            format!("<= {}", spelt(upper)?),
        ),
        (Some(lower), None) => (String::new(), format!(">= {}", spelt(lower)?)),
        (None, Some(upper)) => (String::new(), format!("<= {}", spelt(upper)?)),
        (None, None) => (String::new(), ">= -inf".to_owned()),
    };
    page.word(&format!("{}:{left}", row.name));
    let zero = Rational::ZERO;
    let filler = row
        .terms
        .is_empty()
        .then(|| (&zero, variables.first().map_or("", |it| it.name.as_str())));
    let terms = row
        .terms
        .iter()
        .map(|term| (&term.coefficient, variables[term.variable].name.as_str()));
    page.sum(terms.chain(filler), &row.name)?;
    page.word(&right);
    page.line("");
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

#[derive(Default)]
struct Page {
    text: String,
    line_start: usize,
}

impl Page {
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
        terms: impl Iterator<Item = (&'a Rational, &'a str)>,
        owner: &str,
    ) -> Result<(), WriteError> {
        for (index, (coefficient, name)) in terms.enumerate() {
            let sign = match coefficient.is_negative() {
                true => "- ",
                false if index > 0 => "+ ",
                false => "",
            };
            let size = coefficient.abs();
            self.word(&match name {
                "" => format!("{sign}{}", spell(&size, owner)?),
                _ if size == Rational::ONE => format!("{sign}{name}"),
                _ => format!("{sign}{} {name}", spell(&size, owner)?),
            });
        }
        Ok(())
    }
}
