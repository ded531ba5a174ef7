//! The digits of long reduced costs, worked out from those of the dual values.
//!
//! Converting an integer to decimal costs several long products. But a reduced cost is a sum of a
//! few dual values with short factors, and such a sum can be formed in decimal, in linear time. That
//! pays where there are far more columns than rows.

use super::decimal::Decimal;
use crate::model::{Columns, Optimum, Problem};
use crate::number::int::{self, Int};
use crate::number::{CommonDenominator, Rational};
use std::sync::OnceLock;

/// A shorter fraction is converted as quickly.
const LONG_BITS: u64 = 4000;
/// A divisor is split into words by trying the factors below this.
const TRIED_FACTORS: i64 = 2000;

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
        Decimal::sum(&terms).over(&divisors).write(&mut text);
        text.push(b'/');
        Decimal::sum(&[(scale, decimal(last))])
            .over(&divisors)
            .write(&mut text);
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
        Decimal::of(&(value * int::power(3, 100)))
            .over(&parts)
            .write(&mut text);
        assert_eq!(text, int::power(3, 100).to_string().as_bytes());
        assert_eq!(words(int::power(1_000_000_007, 3)), None);
    }
}
