//! Writing the MPS format. Fields stand in their fixed columns whenever they fit, in a free file too.

use super::numbers::{spell, spell_bound, squeeze};
use super::rename::PORTABLE_LENGTH;
use super::{Dialect, Draft, WriteError};
use crate::format::error::Quoted;
use crate::format::options::usual_infinity;
use crate::format::{mps, text};
use crate::model::{Bounds, Sense, Variable};
use crate::number::Rational;

const NAME_WIDTH: usize = 8;
const NUMBER_WIDTH: usize = 12;

pub fn write(draft: &mut Draft, fixed: bool, dialect: Dialect) -> Result<String, WriteError> {
    draft.drop_free_rows();
    draft.split_ranges(Bounds::is_crossed);
    if dialect == Dialect::Portable {
        draft.constant_to_variable();
        draft.clear_fractions()?;
    }
    draft.rename(|name| allows(name, fixed, dialect));
    if draft.objective_name.is_empty() {
        draft.objective_name = draft.namer.fresh("obj");
    }
    let mut deck = Deck {
        text: String::new(),
        fixed,
    };
    draft
        .renamings
        .iter()
        .for_each(|renaming| deck.text.extend(["* ", renaming, "\n"]));
    let name = if dialect == Dialect::Portable {
        draft.name.split(' ').next().unwrap_or("")
    } else {
        &draft.name
    };
    deck.header(&format!(
        "NAME          {}",
        if name.is_empty() && dialect == Dialect::Portable {
            "LP"
        } else {
            name
        }
    ));
    if draft.sense == Sense::Maximize {
        deck.header("OBJSENSE\n    MAX");
    }
    deck.header("ROWS");
    deck.record("N", [&draft.objective_name, "", ""]);
    for row in &draft.rows {
        let kind = match &row.bounds {
            bounds if bounds.is_fixed() => "E",
            Bounds { lower: Some(_), .. } => "G",
            _ => "L",
        };
        deck.record(kind, [&row.name, "", ""]);
    }
    columns(&mut deck, draft)?;
    right_sides(&mut deck, draft)?;
    let mut bounded = draft
        .variables
        .iter()
        .filter(|variable| variable.bounds != Bounds::NONNEGATIVE)
        .peekable();
    if bounded.peek().is_some() {
        deck.header("BOUNDS");
    }
    bounded.try_for_each(|variable| bounds(&mut deck, variable))?;
    deck.header("ENDATA");
    Ok(deck.text)
}

fn allows(name: &str, fixed: bool, dialect: Dialect) -> bool {
    let fits = match (fixed, dialect) {
        (true, _) => name.len() <= NAME_WIDTH && name.is_ascii(),
        (false, Dialect::Portable) => name.len() <= PORTABLE_LENGTH,
        (false, Dialect::Literal) => true,
    };
    fits && !name.is_empty()
        && text::is_plain(name)
        && !name.contains(' ')
        && !name.starts_with(['$', '*'])
        && !mps::is_marker(name)
}

fn columns(deck: &mut Deck, draft: &Draft) -> Result<(), WriteError> {
    let mut entries = vec![Vec::new(); draft.variables.len()];
    for row in &draft.rows {
        row.terms
            .iter()
            .for_each(|term| entries[term.variable].push((&row.name, &term.coefficient)));
    }
    deck.header("COLUMNS");
    for (variable, entries) in draft.variables.iter().zip(entries) {
        let cost = (entries.is_empty() || !variable.cost.is_zero())
            .then_some((&draft.objective_name, &variable.cost));
        cost.into_iter()
            .chain(entries)
            .try_for_each(|(row, value)| deck.entry(&variable.name, row, value))?;
    }
    Ok(())
}

fn right_sides(deck: &mut Deck, draft: &Draft) -> Result<(), WriteError> {
    deck.header("RHS");
    if !draft.constant.is_zero() {
        deck.entry("RHS", &draft.objective_name, &-&draft.constant)?;
    }
    for row in &draft.rows {
        if let Some(rhs) = row
            .bounds
            .lower
            .as_ref()
            .or(row.bounds.upper.as_ref())
            .filter(|rhs| !rhs.is_zero())
        {
            deck.entry("RHS", &row.name, rhs)?;
        }
    }
    let widths = draft.rows.iter().filter_map(|row| {
        Some((
            &row.name,
            row.bounds.upper.as_ref()? - row.bounds.lower.as_ref()?,
        ))
    });
    let mut ranges = widths.filter(|(_, width)| !width.is_zero()).peekable();
    if ranges.peek().is_some() {
        deck.header("RANGES");
    }
    ranges.try_for_each(|(row, width)| deck.entry("RNG", row, &width))
}

fn bounds(deck: &mut Deck, Variable { name, bounds, .. }: &Variable) -> Result<(), WriteError> {
    let records = match (&bounds.lower, &bounds.upper) {
        (None, None) => [Some(("FR", None)), None],
        (lower, upper) if lower == upper => [Some(("FX", lower.as_ref())), None],
        (lower, upper) => {
            // With no LO, a negative UP would take the lower bound away.
            let is_implied = *lower == Some(Rational::ZERO) && !bounds.is_crossed();
            let lower = (!is_implied)
                .then_some((if lower.is_some() { "LO" } else { "MI" }, lower.as_ref()));
            [lower, upper.as_ref().map(|upper| ("UP", Some(upper)))]
        }
    };
    for (kind, value) in records.into_iter().flatten() {
        let spelt = |value: &Rational| {
            deck.fit(
                spell_bound(value, name)?,
                value.as_small().is_some() || value.abs() < usual_infinity(),
                name,
            )
        };
        let number = value.map(spelt).transpose()?.unwrap_or_default();
        deck.record(kind, ["BND", name, &number]);
    }
    Ok(())
}

struct Deck {
    text: String,
    fixed: bool,
}

impl Deck {
    fn header(&mut self, header: &str) {
        self.text.extend([header.trim_end(), "\n"]);
    }

    fn record(&mut self, kind: &str, [first, second, number]: [&str; 3]) {
        self.header(&format!(
            " {kind:2} {first:NAME_WIDTH$}  {second:NAME_WIDTH$}  {number:>NUMBER_WIDTH$}"
        ));
    }

    fn entry(&mut self, first: &str, row: &str, value: &Rational) -> Result<(), WriteError> {
        let number = self.fit(spell(value, row)?, true, row)?;
        self.record("", [first, row, &number]);
        Ok(())
    }

    fn fit(&self, number: String, allow_exponent: bool, owner: &str) -> Result<String, WriteError> {
        match squeeze(number.clone(), NUMBER_WIDTH, allow_exponent) {
            Some(short) => Ok(short),
            None if self.fixed => Err(WriteError(format!(
                "the number {} of {} does not fit the {NUMBER_WIDTH} columns of fixed MPS; free MPS holds it",
                Quoted(&number),
                Quoted(owner)
            ))),
            None => Ok(number),
        }
    }
}
