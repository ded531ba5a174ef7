//! The sums and numbers of which the objective and the rows are made.

use super::reader::{Marks, Reader};
use crate::format::context::{Extended, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::words;
use crate::model::{Bounds, Term, Variable};
use crate::number::Rational;

const TIMES: &[char] = &['*', '·', '⋅', '×', '∗'];

#[derive(Default)]
pub struct Sum<'a> {
    pub terms: Vec<Term>,
    pub constant: Rational,
    /// The first number that had no variable.
    pub written_constant: Option<&'a str>,
}

impl<'a> Reader<'a, '_, '_> {
    /// Reads terms for as long as signs join them. There may be none.
    pub(super) fn sum(&mut self) -> Result<Sum<'a>, Fault> {
        let mut sum = Sum::default();
        let mut signs = self.scanner.signs();
        if signs.is_none() && (self.scanner.is_done() || self.at_keyword() || self.at_relation()) {
            return Ok(sum);
        }
        loop {
            self.term(&mut sum, signs == Some(true))?;
            if self.scanner.rest().starts_with("->") {
                refuse!(
                    self.scanner.peek(),
                    "indicator constraints are not supported: they are not linear"
                );
            }
            signs = self.scanner.signs();
            if signs.is_none() {
                return Ok(sum);
            }
        }
    }

    fn term(&mut self, sum: &mut Sum<'a>, negative: bool) -> Result<(), Fault> {
        let number = self.unsigned(false)?;
        let times = number.is_some() && self.scanner.symbol(TIMES);
        let (value, written) = number.unzip();
        let value = value.unwrap_or(Rational::ONE);
        let coefficient = if negative { -value } else { value };
        if let Some(written) = written.filter(|_| !times && !self.at_factor()) {
            sum.written_constant.get_or_insert(written);
            return self.context.add(&mut sum.constant, coefficient, written);
        }
        let glued = written.is_some() && !times && self.scanner.gap().is_empty();
        let Some(name) = self.scanner.name() else {
            return Err(self.unexpected("a variable or a number"));
        };
        if glued
            && name
                .strip_prefix(['d', 'D'])
                .is_some_and(|rest| rest.starts_with(|it: char| it.is_ascii_digit()))
        {
            self.context.warn(Topic::OddName, name, || {
                format!(
                    "{} is read as a variable, not as an exponent of the number before it",
                    Quoted(name)
                )
            });
        }
        let variable = self.variable(name)?;
        let position = &mut self.marks[variable].position;
        match sum
            .terms
            .get_mut(*position)
            .filter(|term| term.variable == variable)
        {
            Some(term) => {
                self.context.warn(Topic::RepeatedVariable, name, || {
                    format!(
                        "{} is repeated, and its coefficients are summed",
                        Quoted(name)
                    )
                });
                self.context.add(&mut term.coefficient, coefficient, name)?;
            }
            None => {
                *position = sum.terms.len();
                sum.terms.push(Term {
                    variable,
                    coefficient,
                });
            }
        }
        Ok(())
    }

    /// Whether the name that follows a number is its variable, and not the start of what comes next.
    fn at_factor(&self) -> bool {
        let mut ahead = self.scanner;
        let Some(name) = ahead.name() else {
            return false;
        };
        let may_be_keyword = self.scanner.is_on_new_line() || name.eq_ignore_ascii_case("subject");
        !(ahead.symbol(&[':']) || may_be_keyword && self.at_keyword())
    }

    /// Reads a number with no sign, and gives its text too.
    fn unsigned(&mut self, alone: bool) -> Result<Option<(Rational, &'a str)>, Fault> {
        let start = self.scanner;
        let Some(written) = self.scanner.number(alone) else {
            return Ok(None);
        };
        let rest = self.scanner.rest();
        if self.scanner.gap().is_empty() && rest.starts_with([',', '.']) {
            let more = rest
                .bytes()
                .take_while(|byte| matches!(byte, b',' | b'.' | b'0'..=b'9'))
                .count();
            self.context.number(&start.rest()[..written.len() + more])?;
        }
        let mut value = self.context.number(written)?;
        let mut ahead = self.scanner;
        if let Some(written) = ahead.symbol(&['/']).then(|| ahead.number(alone)).flatten() {
            let divisor = self.context.number(written)?;
            if divisor.is_zero() {
                refuse!(written, "a fraction with denominator 0");
            }
            (value, self.scanner) = (value / divisor, ahead);
        }
        Ok(Some((value, self.scanner.since(start))))
    }

    /// Reads a signed number or infinity, and gives its text too. The cursor stays if there is none.
    pub(super) fn value(&mut self) -> Result<Option<(Extended, &'a str)>, Fault> {
        let start = self.scanner;
        let negative = self.scanner.signs() == Some(true);
        let value = match self.unsigned(true)? {
            Some((value, _)) => Extended::Finite(if negative { -value } else { value }),
            None if self.scanner.name().is_some_and(words::is_infinity) => {
                Extended::infinite(negative)
            }
            None => {
                self.scanner = start;
                return Ok(None);
            }
        };
        Ok(Some((value, self.scanner.since(start))))
    }

    /// The index of a variable, which is made if it is new.
    pub(super) fn variable(&mut self, name: &'a str) -> Result<usize, Fault> {
        let index = *self.indices.entry(name).or_insert(self.variables.len());
        if index == self.variables.len() {
            self.vet(name)?;
            self.variables
                .push(Variable::new(name, Rational::ZERO, Bounds::NONNEGATIVE));
            self.marks.push(Marks::default());
        }
        Ok(index)
    }

    /// The format allows names that a person would read as arithmetic or as a list.
    fn vet(&mut self, name: &str) -> Result<(), Fault> {
        let (mut depth, mut odd) = (0isize, words::is_infinity(name));
        for character in name.chars() {
            match character {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth -= 1,
                ',' | ';' | '/' | '²' | '³' => odd |= depth == 0,
                _ => {}
            }
        }
        if name.starts_with(|character| matches!(character, '¼'..='¾' | '⅐'..='⅞')) {
            refuse!(
                name,
                "{} begins with a fraction in one character; write it with a slash, as in 1/2",
                Quoted(name)
            );
        }
        if depth > 0 && name.starts_with('(') {
            refuse!(name, "the LP format has no parentheses; multiply them out");
        }
        if odd || depth != 0 || name.starts_with('(') {
            self.context.warn(Topic::OddName, name, || {
                format!("{} is read as the name of one variable", Quoted(name))
            });
        }
        Ok(())
    }

    /// The fault for a token that does not belong, with its likeliest cause.
    pub(super) fn unexpected(&self, expected: &str) -> Fault {
        let token = self.scanner.peek();
        if token.is_empty() {
            Fault::at_end(
                self.text,
                "the file ends without End; it may have been cut off",
            )
        } else if matches!(token, "[" | "^") || token.starts_with(TIMES) && self.at_product() {
            Fault::at(
                token,
                "quadratic terms are not supported: only linear programs are read",
            )
        } else {
            Fault::at(
                token,
                format_args!("expected {expected}, found {}", Quoted(token)),
            )
        }
    }

    fn at_product(&self) -> bool {
        let mut ahead = self.scanner;
        !self.variables.is_empty()
            && ahead.symbol(TIMES)
            && (ahead.symbol(TIMES) || ahead.name().is_some())
    }
}
