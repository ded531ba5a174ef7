//! The digits of long reduced costs, worked out from those of the dual values.
//!
//! Converting an integer to decimal costs several long products. But a reduced cost is a sum of a
//! few dual values with short factors, and such a sum can be formed in decimal, in linear time. That
//! pays where there are far more columns than rows.

use crate::model::{Columns, Optimum, Problem};
use crate::number::int::{self, Int};
use crate::number::{CommonDenominator, Rational};
use std::sync::OnceLock;

/// A shorter fraction is converted as quickly.
const LONG_BITS: u64 = 4000;
const PLACES: usize = 18;
const BASE: u64 = 10u64.pow(PLACES as u32);
/// A divisor is split into words by trying the factors below this.
const TRIED_FACTORS: i64 = 2000;

/// The size of an integer in base 10¹⁸, least first.
struct Decimal(Vec<u64>);

impl Decimal {
    fn of(value: &Int) -> Self {
        let word = |digits: &[u8]| {
            digits
                .iter()
                .fold(0, |sum, it| 10 * sum + u64::from(it - b'0'))
        };
        Self(
            int::abs(value)
                .to_string()
                .as_bytes()
                .rchunks(PLACES)
                .map(word)
                .collect(),
        )
    }

    /// Σ factor · decimal, which must not be negative. The factors' sizes must sum to a word.
    fn sum(terms: &[(i64, &Self)]) -> Self {
        let length = terms.iter().map(|(_, it)| it.0.len()).max().unwrap_or(0);
        let mut sums = vec![0i128; length + 2];
        for &(factor, decimal) in terms {
            for (sum, &word) in sums.iter_mut().zip(&decimal.0) {
                *sum += i128::from(factor) * i128::from(word);
            }
        }
        // With this added no total is negative, and a division with no signs is quicker.
        const LIFT: i128 = 1 << 63;
        let mut carry = 0;
        let settled = |sum: i128| {
            let total = (sum + carry + LIFT * i128::from(BASE)) as u128;
            let quotient = total / u128::from(BASE);
            carry = quotient as i128 - LIFT;
            (total - quotient * u128::from(BASE)) as u64
        };
        Self(sums.into_iter().map(settled).collect())
    }

    /// The digits of the quotient by the divisors' product, which must be whole and positive.
    fn write_over(mut self, divisors: &[u64], text: &mut Vec<u8>) {
        for &divisor in divisors {
            let mut rest = 0;
            for word in self.0.iter_mut().rev() {
                let value = u128::from(rest) * u128::from(BASE) + u128::from(*word);
                *word = (value / u128::from(divisor)) as u64;
                rest = (value as u64).wrapping_sub(word.wrapping_mul(divisor));
            }
        }
        let mut words = self.0.iter().rev().skip_while(|word| **word == 0);
        text.extend(
            words
                .next()
                .map_or_else(Vec::new, |it| it.to_string().into_bytes()),
        );
        text.reserve(PLACES * self.0.len());
        words.for_each(|&word| text.extend_from_slice(&digits(word)));
    }
}

/// A word's digits, with leading zeros.
#[inline]
fn digits(word: u64) -> [u8; PLACES] {
    let mut digits = [0; PLACES];
    let thirds = [
        word / 1_000_000_000_000,
        word / 1_000_000 % 1_000_000,
        word % 1_000_000,
    ];
    for (digits, third) in digits.chunks_exact_mut(6).zip(thirds.map(|it| it as u32)) {
        let pairs = [third / 10_000, third / 100 % 100, third % 100];
        for (digits, pair) in digits.chunks_exact_mut(2).zip(pairs.map(|it| it as u8)) {
            digits.copy_from_slice(&[b'0' + pair / 10, b'0' + pair % 10]);
        }
    }
    digits
}

/// Words whose product is a positive integer, if it is short and has enough small factors.
fn words(mut value: Int) -> Option<Vec<u64>> {
    let (mut words, mut factor) = (vec![1u64], 2);
    while int::bits(&value) >= 64 {
        if factor == TRIED_FACTORS || int::bits(&value) > 512 {
            return None;
        }
        if !int::is_zero(&(&value % Int::from(factor))) {
            factor += 1;
            continue;
        }
        value /= Int::from(factor);
        let last = words.pop()?;
        match last.checked_mul(factor as u64) {
            Some(product) => words.push(product),
            None => words.extend([last, factor as u64]),
        }
    }
    words.push(int::to_i64(&value)? as u64);
    words.retain(|&word| word > 1);
    Some(words)
}

pub(super) struct Derivation<'a> {
    problem: &'a Problem,
    columns: Columns<'a>,
    /// The dual values' numerators, and last their common denominator.
    integers: Vec<Int>,
    decimals: Vec<OnceLock<Decimal>>,
}

impl<'a> Derivation<'a> {
    /// `None` where it would not pay.
    pub fn new(problem: &'a Problem, optimum: &Optimum) -> Option<Self> {
        let (dual, reduced) = (&optimum.dual, &optimum.reduced_costs);
        let is_long = |value: &&Rational| value.as_small().is_none() && value.bits() >= LONG_BITS;
        if reduced.iter().filter(is_long).count() <= 2 * dual.len()
            || [dual.len(), reduced.len()] != [problem.rows().len(), problem.variables().len()]
        {
            return None;
        }
        let (mut integers, denominator) = CommonDenominator::new(dual).into_parts()?;
        integers.push(denominator);
        Some(Self {
            problem,
            columns: Columns::new(problem),
            decimals: integers.iter().map(|_| OnceLock::new()).collect(),
            integers,
        })
    }

    /// The text of `value`, if that is this variable's reduced cost and the factors are short.
    pub fn spell(&self, variable: usize, value: &Rational) -> Option<String> {
        let last = self.integers.len() - 1;
        let cost = (last, self.problem.variables()[variable].cost.clone());
        let entries = self.columns.of(variable).map(|(row, entry)| (row, -entry));
        let terms: Vec<_> = entries.chain([cost]).collect();
        let scale = terms.iter().try_fold(1i64, |scale, (_, factor)| {
            int::lcm_word(scale, factor.as_small()?.1)
        })?;

        // The sum is first formed in binary, which shows that it is the value.
        let (mut sum, mut total, mut factors) = (Int::from(0), 0i64, Vec::new());
        for (index, factor) in terms {
            let (top, bottom) = factor.as_small()?;
            let factor = top.checked_mul(scale / bottom)?;
            total = total.checked_add(factor.checked_abs()?)?;
            int::add_mul(&mut sum, &self.integers[index], &Int::from(factor));
            let sign = int::sign(&self.integers[index]) as i64 * value.sign() as i64;
            factors.push((sign * factor, index));
        }
        let denominator = &self.integers[last] * Int::from(scale);
        let (common, rest) = int::div_rem(&denominator, &value.bottom());
        let divisors = words(common.clone())?;
        if value.is_integer() || !int::is_zero(&rest) || common * &*value.top() != sum {
            return None;
        }

        let decimal =
            |index: usize| self.decimals[index].get_or_init(|| Decimal::of(&self.integers[index]));
        let terms: Vec<_> = factors
            .iter()
            .map(|&(factor, index)| (factor, decimal(index)))
            .collect();
        let mut text = Vec::from(if value.is_negative() { "-" } else { "" });
        Decimal::sum(&terms).write_over(&divisors, &mut text);
        text.push(b'/');
        Decimal::sum(&[(scale, decimal(last))]).write_over(&divisors, &mut text);
        String::from_utf8(text).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::ratio;

    #[test]
    fn derived_digits_are_those_of_display_and_a_wrong_value_gets_none() {
        let names: Vec<String> = (0..60).map(|j| format!("x{j}")).collect();
        let line = |seed: i64| {
            let entry = move |j: i64| ratio((j * j * seed) % 1999 - 900, 10i64.pow(j as u32 % 9));
            names.iter().map(String::as_str).zip((0..).map(entry))
        };
        let builder = Problem::minimize(line(7))
            .at_most("a", line(311), 1)
            .at_most("b", line(53), 1);
        let problem = builder.at_most("c", line(1), 1).build().unwrap();
        let long = ratio(-7, 3).pow(2601);
        let dual = vec![
            &long / ratio(10, 1).pow(45),
            Rational::ONE - long,
            Rational::ZERO,
        ];
        for dual in [dual.clone(), dual.iter().map(|it| -it).collect()] {
            let optimum = Optimum::new(&problem, vec![Rational::ZERO; 60], dual);
            let derivation = Derivation::new(&problem, &optimum).unwrap();
            for (j, value) in optimum.reduced_costs.iter().enumerate() {
                assert_eq!(derivation.spell(j, value), Some(value.to_string()));
                assert_eq!(derivation.spell(j, &(value + Rational::ONE)), None);
            }
        }
    }

    #[test]
    fn a_long_divisor_is_split_into_words() {
        let value = int::power(10, 45) * Int::from(1_000_000_007);
        let parts = words(value.clone()).unwrap();
        assert_eq!(
            parts
                .iter()
                .fold(Int::from(1), |product, &word| product * Int::from(word)),
            value
        );
        let mut text = Vec::new();
        Decimal::of(&(value * int::power(3, 100))).write_over(&parts, &mut text);
        assert_eq!(text, int::power(3, 100).to_string().as_bytes());
        assert_eq!(words(int::power(1_000_000_007, 3)), None);
    }
}
