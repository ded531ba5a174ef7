//! Many large fractions in decimal digits.
//!
//! The values of a basic solution share a few denominators, and converting a long integer costs far
//! more than copying its digits. So each distinct integer of a batch is converted once, on all
//! cores. Batches keep an answer of gigabytes from being held twice.

use super::decimal::Powers;
use crate::number::Rational;
use crate::number::int::{self, Int};
use crate::parallel;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::io::{self, Write};
use std::iter::Enumerate;

/// Integers of fewer bits in all are converted in about the time that a thread takes to start.
const BITS_FOR_A_THREAD: u64 = 100_000;
/// Of the longer part of each fraction: up to 40 MB of digits.
const BITS_IN_A_BATCH: u64 = 1 << 26;
const BATCHES_KEPT: u64 = 6;
const INTEGERS_IN_A_JOB: usize = 8;

/// May know the text of the number in some place, and quickly.
pub(super) type Shortcut<'a> = &'a (dyn Fn(usize, &Rational) -> Option<String> + Sync);

pub(super) struct Digits<'a, I> {
    /// The numbers after the present batch.
    coming: Enumerate<I>,
    shortcut: Option<Shortcut<'a>>,
    batch_bits: u64,
    /// For each number that is left of the batch, its text by the shortcut.
    batch: std::vec::IntoIter<Option<String>>,
    numerators: Texts<'a>,
    /// These are kept for later batches, until they have this many bits.
    denominators: Texts<'a>,
    kept_bits: u64,
    powers: Powers,
}

type Texts<'a> = FxHashMap<Cow<'a, Int>, String>;

impl<'a, I: Iterator<Item = &'a Rational>> Digits<'a, I> {
    /// For these numbers, which must be written in this order. Those that fit a word may be skipped.
    pub fn new(numbers: I, shortcut: Option<Shortcut<'a>>) -> Self {
        Self {
            coming: numbers.enumerate(),
            shortcut,
            batch_bits: BITS_IN_A_BATCH,
            batch: Vec::new().into_iter(),
            numerators: Texts::default(),
            denominators: Texts::default(),
            kept_bits: 0,
            powers: Powers::default(),
        }
    }

    fn convert_a_batch(&mut self) {
        self.numerators.clear();
        if self.kept_bits > BATCHES_KEPT * self.batch_bits {
            self.denominators.clear();
            self.kept_bits = 0;
        }
        let (mut numbers, mut bits) = (Vec::new(), 0);
        while bits < self.batch_bits
            && let Some((place, number)) = self.coming.find(|(_, it)| it.as_small().is_none())
        {
            bits += number.bits();
            numbers.push((place, number));
        }
        let known = match self.shortcut {
            Some(shortcut) => {
                parallel::map(true, numbers.clone(), |(place, it)| shortcut(place, it))
            }
            None => vec![None; numbers.len()],
        };
        for ((_, number), _) in numbers
            .iter()
            .zip(&known)
            .filter(|(_, text)| text.is_none())
        {
            self.numerators.entry(number.top()).or_default();
            self.denominators
                .entry(number.bottom())
                .or_insert_with_key(|bottom| {
                    self.kept_bits += int::bits(bottom);
                    String::new()
                });
        }
        self.batch = known.into_iter();
        let texts = self.numerators.iter_mut().chain(&mut self.denominators);
        let mut blanks: Vec<_> = texts.filter(|(_, text)| text.is_empty()).collect();
        self.powers.prepare(blanks.iter().map(|(it, _)| &***it));
        let jobs = blanks.chunks_mut(INTEGERS_IN_A_JOB).collect();
        parallel::map(bits >= BITS_FOR_A_THREAD, jobs, |job| {
            for (integer, text) in job {
                **text = self.powers.text(integer);
            }
        });
    }

    /// Writes the next number, as a JSON string.
    pub fn write(&mut self, number: &'a Rational, out: &mut dyn Write) -> io::Result<()> {
        match number.as_small() {
            Some((whole, 1)) => return write!(out, "\"{whole}\""),
            Some((top, bottom)) => return write!(out, "\"{top}/{bottom}\""),
            None if self.batch.len() == 0 => self.convert_a_batch(),
            None => {}
        }
        if let Some(text) = self.batch.next().flatten() {
            return write!(out, "\"{text}\"");
        }
        let top = &self.numerators[&number.top()];
        if number.is_integer() {
            write!(out, "\"{top}\"")
        } else {
            write!(out, "\"{top}/{}\"", self.denominators[&number.bottom()])
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::ratio;

    #[test]
    fn digits_are_those_of_display_on_any_threads_and_in_any_batches() {
        for (count, batch_bits) in [(3, BITS_IN_A_BATCH), (150, BITS_IN_A_BATCH), (150, 9000)] {
            let mut numbers: Vec<_> = (0..count)
                .map(|k| ratio(-7, 3).pow(600) + ratio(k, 1 + k % 3))
                .collect();
            numbers.extend([
                ratio(-5, 1),
                ratio(2, 7),
                ratio(-10, 1).pow(31),
                ratio(1, 10).pow(30),
            ]);
            let every_third = |place: usize, _: &Rational| {
                place.is_multiple_of(3).then(|| numbers[place].to_string())
            };
            let mut digits = Digits {
                batch_bits,
                ..Digits::new(numbers.iter(), Some(&every_third))
            };
            for number in &numbers {
                let mut written = Vec::new();
                digits.write(number, &mut written).unwrap();
                assert_eq!(String::from_utf8(written).unwrap(), format!("\"{number}\""));
            }
        }
    }
}
