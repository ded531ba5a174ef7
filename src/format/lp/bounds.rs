//! The sections of an LP file that speak of single variables: Bounds, General and Binary.

use super::reader::Reader;
use crate::format::context::{Extended, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::number::Rational;
use std::cmp::Ordering;

impl<'a> Reader<'a, '_, '_> {
    /// Reads `x free`, `x <= 4`, `1 <= x` or `1 <= x <= 4`, with any relations.
    pub(super) fn bound(&mut self) -> Result<(), Fault> {
        let is_variable = self.indices.contains_key(self.scanner.peek());
        let left = match if is_variable { None } else { self.value()? } {
            Some(value) => Some((
                self.relation("<=, >= or = (a bound has no coefficient)")?
                    .reverse(),
                value,
            )),
            None => None,
        };
        let (index, name) = self.listed_variable()?;
        if left.is_none() && self.scanner.peek().eq_ignore_ascii_case("free") {
            self.scanner.name();
            self.set_bound(
                index,
                name,
                Ordering::Greater,
                (Extended::MinusInfinity, name),
            )?;
            return self.set_bound(index, name, Ordering::Less, (Extended::PlusInfinity, name));
        }
        if left.is_none() || self.at_relation() {
            let sign = self.scanner.peek();
            let relation = self.relation("<=, >=, = or `free` (a bound has one variable)")?;
            if left
                .as_ref()
                .is_some_and(|(first, _)| relation.is_eq() || *first != relation.reverse())
            {
                refuse!(
                    sign,
                    "the two relations of a bound must both be <= or both be >="
                );
            }
            let Some(value) = self.value()? else {
                return Err(self.unexpected("a number"));
            };
            self.set_bound(index, name, relation, value)?;
        }
        left.map_or(Ok(()), |(relation, value)| {
            self.set_bound(index, name, relation, value)
        })
    }

    fn set_bound(
        &mut self,
        index: usize,
        name: &'a str,
        relation: Ordering,
        (value, written): (Extended, &'a str),
    ) -> Result<(), Fault> {
        let new = self
            .context
            .variable_bound(value, written)
            .into_bound(relation, written)?;
        let (bounds, marks) = (&mut self.variables[index].bounds, &mut self.marks[index]);
        let lower = relation
            .is_ge()
            .then_some(("lower", &mut bounds.lower, &mut marks.lower));
        let upper = relation
            .is_le()
            .then_some(("upper", &mut bounds.upper, &mut marks.upper));
        for (side, bound, given) in lower.into_iter().chain(upper) {
            if given.replace(written).is_some() && *bound != new {
                self.context.warn(Topic::ReplacedBound, name, || {
                    format!("this replaces an earlier {side} bound of {}", Quoted(name))
                });
            }
            bound.clone_from(&new);
        }
        Ok(())
    }

    /// Reads a name of General or Binary.
    pub(super) fn integer(&mut self, binary: bool) -> Result<(), Fault> {
        let (index, name) = self.listed_variable()?;
        self.marks[index].binary |= binary;
        self.context.warn_of_integer(name);
        Ok(())
    }

    fn listed_variable(&mut self) -> Result<(usize, &'a str), Fault> {
        let Some(name) = self.scanner.name() else {
            return Err(self.unexpected("a variable"));
        };
        if !self.indices.contains_key(name) {
            self.context.warn(Topic::UnusedVariable, name, || {
                format!(
                    "{} is in neither the objective nor a row; is it misspelt?",
                    Quoted(name)
                )
            });
        }
        Ok((self.variable(name)?, name))
    }

    /// Confines the binary variables to [0, 1], and warns where the default lower bound is crossed.
    pub(super) fn settle_bounds(&mut self) {
        for (variable, marks) in self.variables.iter_mut().zip(&self.marks) {
            let bounds = &mut variable.bounds;
            if marks.binary {
                bounds.lower = bounds.lower.take().max(Some(Rational::ZERO));
                bounds.upper = Some(
                    bounds
                        .upper
                        .take()
                        .map_or(Rational::ONE, |upper| upper.min(Rational::ONE)),
                );
            }
            if let (None, Some(written)) =
                (marks.lower, marks.upper.filter(|_| bounds.is_crossed()))
            {
                self.context.warn(Topic::NegativeUpper, written, || {
                    let name = Quoted(&variable.name);
                    format!("{name} has a negative upper bound, and its lower bound stays 0; write -inf <= before it")
                });
            }
        }
    }
}
