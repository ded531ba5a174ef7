//! What the simplex method asks of its floating-point numbers.

use crate::number::Rational;
use std::cmp::Ordering;
use std::fmt::Debug;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

/// A double, or a [`Long`](super::long::Long).
pub(in crate::engine) trait Real:
    Copy
    + Debug
    + Default
    + PartialOrd
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + AddAssign
    + SubAssign
{
    const ZERO: Self;
    const ONE: Self;
    const INFINITY: Self;

    fn of(value: f64) -> Self;

    /// The bits of a mantissa.
    const BITS: u32;

    /// What stands in this precision for a small size in doubles. It shrinks by `percent` of the
    /// bits that this precision has more.
    fn shrunk(in_doubles: f64, percent: u32) -> Self;

    /// A tolerance takes half of the added bits. The other half is for the bases' condition.
    #[inline]
    fn tolerance(in_doubles: f64) -> Self {
        Self::shrunk(in_doubles, 50)
    }

    /// Anything smaller is taken for rounding noise.
    #[inline]
    fn noise() -> Self {
        Self::shrunk(1e-14, 90)
    }

    /// About `value · 2^shift`.
    fn image(value: &Rational, shift: i64) -> Self;

    fn abs(self) -> Self;
    fn is_finite(self) -> bool;
    fn total_cmp(&self, other: &Self) -> Ordering;

    /// `self += a · b`, the inner step of every solve.
    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += *a * *b;
    }

    /// The same for several sums, each with its own factor of `b`.
    #[inline]
    fn add_products<const N: usize>(sums: &mut [Self; N], factors: &[Self; N], b: &Self) {
        for (sum, factor) in sums.iter_mut().zip(factors) {
            sum.add_product(factor, b);
        }
    }

    /// Whether the size is above a bound that is a power of two or a tolerance.
    #[inline]
    fn exceeds(self, bound: Self) -> bool {
        self.abs() > bound
    }

    #[inline]
    fn is_zero(self) -> bool {
        self == Self::ZERO
    }

    /// −1 for a negative number, and else 1.
    #[inline]
    fn signum(self) -> Self {
        if self < Self::ZERO {
            -Self::ONE
        } else {
            Self::ONE
        }
    }

    #[inline]
    fn max(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    #[inline]
    fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }
}

/// No double of an image is larger, and none is smaller than its reciprocal, so that products stay
/// in range.
const HUGE: f64 = 1e40;

impl Real for f64 {
    const BITS: u32 = f64::MANTISSA_DIGITS;
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;
    const INFINITY: Self = f64::INFINITY;

    #[inline]
    fn of(value: f64) -> Self {
        value
    }

    #[inline]
    fn shrunk(in_doubles: f64, _percent: u32) -> Self {
        in_doubles
    }

    #[inline]
    fn image(value: &Rational, shift: i64) -> Self {
        let scaled = match value.as_small() {
            Some((top, bottom)) if shift.abs() < 1000 => {
                top as f64 / bottom as f64 * f64::from_bits(((1023 + shift) as u64) << 52)
            }
            _ => value.to_f64_times_power_of_two(shift),
        };
        if scaled.abs() < 1.0 / HUGE {
            0.0
        } else {
            scaled.clamp(-HUGE, HUGE)
        }
    }

    /// With no branch, and nothing written until all is read, the sums share an instruction.
    #[inline]
    fn add_products<const N: usize>(sums: &mut [Self; N], factors: &[Self; N], b: &Self) {
        *sums = std::array::from_fn(|k| sums[k] + factors[k] * b);
    }

    #[inline]
    fn abs(self) -> Self {
        f64::abs(self)
    }

    #[inline]
    fn is_finite(self) -> bool {
        f64::is_finite(self)
    }

    #[inline]
    fn total_cmp(&self, other: &Self) -> Ordering {
        f64::total_cmp(self, other)
    }
}
