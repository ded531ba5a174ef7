//! Floating-point numbers of `N` words, with an exponent that no problem's data can exhaust.
//!
//! They live on the stack and truncate, so a result may be off by some units in the last place.
//! A guess needs no more. Infinity is a number with a vast exponent, and there is no NaN.

use super::real::Real;
use crate::number::{Rational, int};
use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

const TOP_BIT: u64 = 1 << 63;
/// The exponent of infinity. Half of it is no longer finite, and its negative is that of zero.
const VAST: i32 = 1 << 29;

/// ±0.`words` · 2^`exponent`. The words go from the least up, and the top bit is set unless the
/// number is zero.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::engine) struct Long<const N: usize> {
    words: [u64; N],
    exponent: i32,
    negative: bool,
}

impl<const N: usize> Long<N> {
    /// `word` must have its top bit set.
    const fn of_word(word: u64, exponent: i32, negative: bool) -> Self {
        let mut words = [0; N];
        words[N - 1] = word;
        Self {
            words,
            exponent,
            negative,
        }
    }

    /// The nearest double, or so.
    pub(super) fn to_f64(self) -> f64 {
        let size = self.words[N - 1] as f64 * 2f64.powi(self.exponent.clamp(-2000, 2000) - 64);
        if self.negative { -size } else { size }
    }

    #[inline]
    fn compare_sizes(&self, other: &Self) -> Ordering {
        let by_words = || self.words.iter().rev().cmp(other.words.iter().rev());
        self.exponent.cmp(&other.exponent).then_with(by_words)
    }

    /// `self + other`, whose top bits need not be set. Sizes, signs and carries steer no branch,
    /// since they cannot be foretold.
    #[inline(always)]
    fn sum(&self, other: &Self) -> Self {
        // Both move down by one bit more than lines them up, which leaves room for a carry.
        let exponent = self.exponent.max(other.exponent) + 1;
        let lined_up = |it: &Self| it.shifted_down((exponent - it.exponent) as usize);
        let (mut words, subtracts) = (lined_up(self), self.negative != other.negative);
        let turns = subtracts & !add_signed(&mut words, &lined_up(other), subtracts);
        let mut result = Self {
            words: [0; N],
            exponent,
            negative: self.negative != turns,
        };
        add_signed(&mut result.words, &words, turns);
        result.normalise();
        result
    }

    #[inline(always)]
    fn shifted_down(&self, bits: usize) -> [u64; N] {
        let mut words = self.words;
        if bits >= 64 {
            for (index, word) in words.iter_mut().enumerate() {
                *word = *self.words.get(index + bits / 64).unwrap_or(&0);
            }
        }
        let mut above = 0;
        for word in words.iter_mut().rev() {
            (*word, above) = ((joined(above, *word) >> (bits % 64)) as u64, *word);
        }
        words
    }

    /// Shifts the words up until the top bit is set.
    #[inline(always)]
    fn normalise(&mut self) {
        while self.words[N - 1] == 0 {
            if self.words == [0; N] {
                *self = Self::ZERO;
                return;
            }
            let mut below = 0;
            for word in &mut self.words {
                std::mem::swap(word, &mut below);
            }
            self.exponent -= 64;
        }
        self.shift_up(self.words[N - 1].leading_zeros(), 0);
    }

    /// By fewer than 64 bits, which come from the top of `below`.
    #[inline(always)]
    fn shift_up(&mut self, bits: u32, mut below: u64) {
        for word in &mut self.words {
            (*word, below) = ((joined(*word, below) << (bits % 64) >> 64) as u64, *word);
        }
        self.exponent -= bits as i32;
    }

    /// The upper half of a product, whose top bit may be clear, and the next word. `None` for zero.
    #[inline(always)]
    fn rough_product(&self, other: &Self) -> Option<(Self, u64)> {
        let exponent = self.exponent + other.exponent;
        if self.is_zero() || other.is_zero() || exponent <= -VAST / 2 {
            return None;
        }
        let mut result = Self {
            words: [0; N],
            exponent: exponent.min(VAST),
            negative: self.negative != other.negative,
        };
        let mut below = 0;
        for (index, &factor) in self.words.iter().enumerate() {
            let times = |word: u64| u128::from(factor) * u128::from(word);
            let mut total = times(other.words[N - 1 - index]) + u128::from(below);
            below = total as u64;
            for place in 0..index {
                let so_far = u128::from(result.words[place]) + (total >> 64);
                total = times(other.words[N - index + place]) + so_far;
                result.words[place] = total as u64;
            }
            result.words[index] = (total >> 64) as u64;
        }
        Some((result, below))
    }

    /// By Newton's iteration from a double, which doubles the correct bits each time.
    #[inline(never)]
    fn reciprocal(self) -> Self {
        if self.is_zero() {
            return Self::INFINITY;
        }
        let fraction = Self {
            exponent: 0,
            ..self
        };
        let mut inverse = Self::of(2f64.powi(64) / self.words[N - 1] as f64);
        inverse.negative = self.negative;
        let mut correct = 50;
        while correct < Self::BITS {
            inverse += inverse * (Self::ONE - fraction * inverse);
            correct *= 2;
        }
        inverse.exponent -= self.exponent;
        if inverse.exponent <= -VAST / 2 {
            Self::ZERO
        } else {
            inverse
        }
    }
}

/// Adds to `words`, or subtracts by adding the complement and 1. Tells whether a carry is left.
#[inline(always)]
fn add_signed<const N: usize>(words: &mut [u64; N], addend: &[u64; N], subtracts: bool) -> bool {
    let complement = 0u64.wrapping_sub(subtracts.into());
    let mut carry = u128::from(subtracts);
    for (word, other) in words.iter_mut().zip(addend) {
        let total = u128::from(*word) + u128::from(other ^ complement) + carry;
        (*word, carry) = (total as u64, total >> 64);
    }
    carry == 1
}

#[inline(always)]
fn joined(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

impl<const N: usize> Real for Long<N> {
    const BITS: u32 = 64 * N as u32;
    const ZERO: Self = Self::of_word(0, -VAST, false);
    const ONE: Self = Self::of_word(TOP_BIT, 1, false);
    const INFINITY: Self = Self::of_word(TOP_BIT, VAST, false);

    #[inline]
    fn of(value: f64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        let exponent = (value.abs().to_bits() >> 52) as i32 - 1022;
        Self::of_word(value.to_bits() << 11 | TOP_BIT, exponent, value < 0.0)
    }

    #[inline]
    fn shrunk(in_doubles: f64, percent: u32) -> Self {
        let mut size = Self::of(in_doubles);
        size.exponent -= ((Self::BITS - f64::MANTISSA_DIGITS) * percent / 100) as i32;
        size
    }

    fn image(value: &Rational, shift: i64) -> Self {
        if value.is_zero() {
            return Self::ZERO;
        }
        // A quotient with one word more than is kept, and that word's bits alone to drop.
        let (top, bottom) = (int::abs(&value.top()), value.bottom());
        let raised = i64::from(Self::BITS) + 8 + int::bits(&bottom) as i64 - int::bits(&top) as i64;
        let scaled = match raised {
            0.. => top << raised.unsigned_abs(),
            _ => top >> raised.unsigned_abs(),
        };
        let quotient = scaled / &*bottom;
        let length = int::bits(&quotient);
        let mut words = [0; N];
        words.copy_from_slice(&int::limbs(&(quotient >> (length - u64::from(Self::BITS)))));
        let reach = i64::from(VAST / 4);
        Self {
            words,
            exponent: (length as i64 - raised + shift).clamp(-reach, reach) as i32,
            negative: value.is_negative(),
        }
    }

    #[inline]
    fn abs(self) -> Self {
        Self {
            negative: false,
            ..self
        }
    }

    #[inline]
    fn is_finite(self) -> bool {
        self.exponent < VAST / 2
    }

    #[inline]
    fn total_cmp(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.compare_sizes(other),
            (true, true) => other.compare_sizes(self),
            (own, its) => its.cmp(&own),
        }
    }

    #[inline(never)]
    fn add_product(&mut self, a: &Self, b: &Self) {
        if a.exponent + b.exponent > self.exponent - Self::BITS as i32
            && let Some((product, _)) = a.rough_product(b)
        {
            *self = self.sum(&product);
        }
    }

    #[inline]
    fn exceeds(self, bound: Self) -> bool {
        self.exponent > bound.exponent
    }

    #[inline]
    fn is_zero(self) -> bool {
        self.words[N - 1] == 0
    }
}

impl<const N: usize> Default for Long<N> {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const N: usize> PartialOrd for Long<N> {
    #[inline(never)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.total_cmp(other))
    }
}

impl<const N: usize> Neg for Long<N> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self {
            negative: !self.negative && !self.is_zero(),
            ..self
        }
    }
}

impl<const N: usize> Add for Long<N> {
    type Output = Self;

    #[inline(never)]
    fn add(self, other: Self) -> Self {
        // A term that is too small to count leaves even the last bit as it is.
        match self.exponent - other.exponent {
            gap if gap.unsigned_abs() < Self::BITS => self.sum(&other),
            1.. => self,
            _ => other,
        }
    }
}

impl<const N: usize> Sub for Long<N> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<const N: usize> Mul for Long<N> {
    type Output = Self;

    #[inline(never)]
    fn mul(self, other: Self) -> Self {
        let Some((mut product, below)) = self.rough_product(&other) else {
            return Self::ZERO;
        };
        product.shift_up(u32::from(product.words[N - 1] < TOP_BIT), below);
        product
    }
}

impl<const N: usize> Div for Long<N> {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        self.mul(other.reciprocal())
    }
}

impl<const N: usize> AddAssign for Long<N> {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<const N: usize> SubAssign for Long<N> {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::ratio;

    fn exact<const N: usize>(number: Long<N>) -> Rational {
        if number.is_zero() {
            return Rational::ZERO;
        }
        let shift = number.exponent - Long::<N>::BITS as i32;
        let power = Rational::from(2).pow(shift.unsigned_abs());
        let whole = Rational::from_int(int::from_limbs(number.negative, &number.words));
        if shift < 0 {
            whole / power
        } else {
            whole * power
        }
    }

    /// Numbers of both signs, some equal, some nearly so, and some far apart or beyond 1e308.
    fn samples() -> Vec<Rational> {
        let mut sizes = vec![Rational::ZERO, Rational::ONE, ratio(1, 3), ratio(22, 7)];
        for power in [1, 63, 64, 65, 100, 128, 200, 1500] {
            let large = Rational::from(2).pow(power);
            sizes.extend([
                Rational::ONE - large.recip(),
                ratio(5, 7) / &large,
                large / ratio(3, 1),
            ]);
        }
        sizes.into_iter().flat_map(|size| [-&size, size]).collect()
    }

    fn agrees_with_fractions<const N: usize>() {
        let unit = ratio(1, 2).pow(Long::<N>::BITS - 8);
        for a in samples() {
            let x = Long::<N>::image(&a, 0);
            assert!((exact(x) - &a).abs() <= a.abs() * &unit, "the image of {a}");
            let a = exact(x);
            for y in samples().iter().map(|b| Long::<N>::image(b, 0)) {
                let b = exact(y);
                let is_near = |found, wanted: Rational, scale: Rational| {
                    (exact::<N>(found) - wanted).abs() <= scale.abs() * &unit
                };
                assert_eq!(x.partial_cmp(&y), Some(a.cmp(&b)));
                assert!(is_near(x + y, &a + &b, a.abs() + b.abs()), "{a} + {b}");
                assert!(is_near(x - y, &a - &b, a.abs() + b.abs()), "{a} - {b}");
                assert!(is_near(x * y, &a * &b, &a * &b), "{a} * {b}");
                let (mut fused, square) = (x, &b * &b);
                fused.add_product(&y, &-y);
                assert!(
                    is_near(fused, &a - &square, a.abs() + &square),
                    "{a} - {b}²"
                );
                assert!(b.is_zero() || is_near(x / y, &a / &b, &a / &b), "{a} / {b}");
            }
        }
    }

    #[test]
    fn arithmetic_is_right_to_all_but_the_last_bits() {
        agrees_with_fractions::<2>();
        agrees_with_fractions::<8>();
    }

    #[test]
    fn infinity_is_beyond_every_number_and_stays_so() {
        let (infinity, huge) = (Long::<2>::INFINITY, Long::image(&Rational::ONE, 1_000_000));
        assert!(huge.is_finite() && huge < infinity && -infinity < -huge);
        for vast in [
            infinity - huge,
            infinity * infinity,
            infinity / huge,
            infinity + infinity,
        ] {
            assert!(!vast.is_finite() && vast > huge);
        }
        assert_eq!(huge / infinity, Long::ZERO);
    }

    #[test]
    fn a_tolerance_follows_the_precision() {
        // Of 512 − 53 more bits, half are 229.
        assert_eq!(exact(Long::<8>::tolerance(0.25)), ratio(1, 2).pow(231));
        assert_eq!(exact(Long::<4>::of(-0.375)), ratio(-3, 8));
    }
}
