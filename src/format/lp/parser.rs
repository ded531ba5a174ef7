//! What every part of an LP file is read with: the cursor, the variables so far, and numbers.

use super::keywords::LpSection;
use super::scanner::Scanner;
use crate::format::context::{Context, Given, Quantity, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::words;
use crate::model::{Bounds, Variable};
use crate::number::Rational;
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

pub const TIMES: &[char] = &['*', '·', '⋅', '×', '∗'];

/// What the file has said of a variable beside its numbers.
#[derive(Default)]
pub struct VariableMarks<'a> {
    /// Its place among the terms of the last sum that it was in.
    pub position: usize,
    /// The text of its lower bound.
    pub lower: Option<&'a str>,
    /// The text of its upper bound.
    pub upper: Option<&'a str>,
    pub binary: bool,
}

/// A number on one side of a sum or a variable.
pub struct StatedBound<'a> {
    /// How the sum or the variable stands to the number, on whichever side that is written.
    pub relation: Ordering,
    pub given: Given<'a>,
}

impl StatedBound<'_> {
    /// Whether this bound and one with that relation are a lower and an upper one.
    pub fn opposes(&self, relation: Ordering) -> bool {
        relation.is_ne() && self.relation == relation.reverse()
    }
}

pub struct LpParser<'a, 'c, 'o> {
    text: &'a str,
    pub scanner: Scanner<'a>,
    pub context: &'c mut Context<'o>,
    pub section: LpSection,
    pub variables: Vec<Variable>,
    pub marks: Vec<VariableMarks<'a>>,
    indices: FxHashMap<&'a str, usize>,
}

impl<'a, 'c, 'o> LpParser<'a, 'c, 'o> {
    pub fn new(text: &'a str, context: &'c mut Context<'o>) -> Self {
        Self {
            text,
            scanner: Scanner::new(text),
            context,
            section: LpSection::Objective,
            variables: Vec::new(),
            marks: Vec::new(),
            indices: FxHashMap::default(),
        }
    }

    pub fn is_variable(&self, name: &str) -> bool {
        self.indices.contains_key(name)
    }

    /// The section that begins at the cursor, and the cursor after its keyword.
    pub fn keyword(&self) -> Option<(LpSection, Scanner<'a>)> {
        self.section
            .next(self.scanner, |name| self.is_variable(name))
    }

    pub fn at_keyword(&self) -> bool {
        self.keyword().is_some()
    }

    pub fn relation(&mut self, expected: &str) -> Result<Ordering, Fault> {
        self.scanner
            .relation()
            .ok_or_else(|| self.unexpected(expected))
    }

    /// Reads a number with no sign, and gives its text too.
    pub fn unsigned(&mut self, alone: bool) -> Result<Option<(Rational, &'a str)>, Fault> {
        let start = self.scanner;
        let Some(written) = self.scanner.number(alone) else {
            return Ok(None);
        };

        // The scanner stops inside `1,5` and `1.2.3`, which are to be refused whole.
        let rest = self.scanner.rest();
        if self.scanner.gap().is_empty() && rest.starts_with([',', '.']) {
            let after = rest.trim_start_matches(|next| matches!(next, ',' | '.' | '0'..='9'));
            let length = start.rest().len() - after.len();
            self.context.number(&start.rest()[..length])?;
        }
        let mut value = self.context.number(written)?;

        // A fraction may have blanks around its slash.
        let mut ahead = self.scanner;
        if ahead.symbol(&['/'])
            && let Some(written) = ahead.number(alone)
        {
            let divisor = self.context.number(written)?;
            if divisor.is_zero() {
                refuse!(written, "a fraction with denominator 0");
            }
            value /= divisor;
            self.scanner = ahead;
        }
        Ok(Some((value, self.scanner.since(start))))
    }

    /// Reads a signed number or infinity. The cursor stays if there is none.
    pub fn given(&mut self) -> Result<Option<Given<'a>>, Fault> {
        let start = self.scanner;
        let negative = self.scanner.signs() == Some(true);
        let value = if let Some((value, _)) = self.unsigned(true)? {
            Quantity::Finite(if negative { -value } else { value })
        } else if self.scanner.name().is_some_and(words::is_infinity) {
            Quantity::infinite(negative)
        } else {
            self.scanner = start;
            return Ok(None);
        };
        let written = self.scanner.since(start);
        Ok(Some(Given { value, written }))
    }

    /// Reads the number that a row or a bound may begin with. A variable named `inf` is none.
    pub fn leading_given(&mut self) -> Result<Option<Given<'a>>, Fault> {
        if self.is_variable(self.scanner.peek()) {
            return Ok(None);
        }
        self.given()
    }

    /// Refuses the `->` of an indicator constraint.
    pub fn refuse_arrow(&self) -> Result<(), Fault> {
        if self.scanner.rest().starts_with("->") {
            refuse!(
                self.scanner.peek(),
                "indicator constraints are not supported: they are not linear"
            );
        }
        Ok(())
    }

    /// The index of a variable, which is made if it is new.
    pub fn variable(&mut self, name: &'a str) -> Result<usize, Fault> {
        let index = *self.indices.entry(name).or_insert(self.variables.len());
        if index == self.variables.len() {
            self.vet(name)?;
            self.variables
                .push(Variable::new(name, Rational::ZERO, Bounds::NONNEGATIVE));
            self.marks.push(VariableMarks::default());
        }
        Ok(index)
    }

    /// The format allows names that a person would read as arithmetic or as a list.
    fn vet(&mut self, name: &str) -> Result<(), Fault> {
        let mut depth = 0isize;
        let mut odd = words::is_infinity(name);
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
    pub fn unexpected(&self, expected: &str) -> Fault {
        let token = self.scanner.peek();
        if token.is_empty() {
            Fault::at_end(
                self.text,
                "the file ends without End; it may have been cut off",
            )
        } else if matches!(token, "[" | "^") || token.starts_with(TIMES) && self.at_product() {
            Fault::unsupported(token, "quadratic terms")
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
