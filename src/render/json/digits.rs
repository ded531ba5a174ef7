//! Many large fractions in decimal digits.
//!
//! The values of a basic solution share a few denominators, and converting a long integer costs far
//! more than copying its digits. So each distinct integer is converted once.

use crate::number::Rational;
use crate::number::int::{self, Int};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::io::{self, Write};

/// Integers of fewer bits in all are converted in about the time that a thread takes to start.
const BITS_FOR_A_THREAD: u64 = 200_000;

/// The digits of the numerators and denominators that do not fit a word.
pub(super) struct Digits<'a>(FxHashMap<Cow<'a, Int>, String>);

impl<'a> Digits<'a> {
    pub fn new(numbers: impl Iterator<Item = &'a Rational>) -> Self {
        let parts = numbers
            .filter(|number| number.as_small().is_none())
            .flat_map(|it| [it.top(), it.bottom()]);
        let mut digits: FxHashMap<_, _> = parts.map(|part| (part, String::new())).collect();
        // The order of a hash map shares the long and the short ones evenly between the halves.
        let mut jobs: Vec<_> = digits.iter_mut().collect();
        let convert = |jobs: &mut [(&Cow<Int>, &mut String)]| {
            jobs.iter_mut()
                .filter(|(_, text)| text.is_empty())
                .for_each(|(part, text)| **text = part.to_string());
        };
        if jobs.iter().map(|(part, _)| int::bits(part)).sum::<u64>() >= BITS_FOR_A_THREAD {
            let middle = jobs.len() / 2;
            let (mine, theirs) = jobs.split_at_mut(middle);
            std::thread::scope(|scope| {
                // If no thread can be had, its half is left for the pass below.
                let _ = std::thread::Builder::new().spawn_scoped(scope, || convert(theirs));
                convert(mine);
            });
        }
        convert(&mut jobs);
        Self(digits)
    }

    /// Writes one of the numbers given to [`new`](Self::new), as a JSON string.
    pub fn write(&self, number: &'a Rational, out: &mut dyn Write) -> io::Result<()> {
        match number.as_small() {
            Some((whole, 1)) => write!(out, "\"{whole}\""),
            Some((top, bottom)) => write!(out, "\"{top}/{bottom}\""),
            None if number.is_integer() => write!(out, "\"{}\"", self.0[&number.top()]),
            None => write!(
                out,
                "\"{}/{}\"",
                self.0[&number.top()],
                self.0[&number.bottom()]
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::ratio;

    #[test]
    fn digits_are_those_of_display_on_one_thread_and_on_two() {
        for count in [3, 150] {
            let mut numbers: Vec<_> = (0..count)
                .map(|k| ratio(-7, 3).pow(600) + ratio(k, 1 + k % 3))
                .collect();
            numbers.extend([
                ratio(-5, 1),
                ratio(2, 7),
                ratio(-10, 1).pow(31),
                ratio(1, 10).pow(30),
            ]);
            let digits = Digits::new(numbers.iter());
            for number in &numbers {
                let mut written = Vec::new();
                digits.write(number, &mut written).unwrap();
                assert_eq!(String::from_utf8(written).unwrap(), format!("\"{number}\""));
            }
        }
    }
}
