//! The big integer under [`Rational`](super::Rational): malachite's when that feature is on, else
//! num-bigint's. Both have the usual operators; the functions here cover what they spell
//! differently.

pub(crate) use backend::*;

#[cfg(feature = "malachite")]
mod backend {
    use malachite::base::num::arithmetic::traits::{
        AddMulAssign, DivExact, DivRem, Gcd, Pow, Sign,
    };
    use malachite::base::num::logic::traits::SignificantBits;
    use malachite::{Integer, Natural};
    use std::cmp::Ordering;

    pub(crate) type Int = Integer;

    /// The greatest common divisor, never negative.
    pub(crate) fn gcd(a: &Int, b: &Int) -> Int {
        a.unsigned_abs_ref().gcd(b.unsigned_abs_ref()).into()
    }

    /// `a / b`, where `b` is known to divide `a`.
    pub(crate) fn div_exact(a: &Int, b: &Int) -> Int {
        a.div_exact(b)
    }

    /// `a / b` and `a % b`.
    pub(crate) fn div_rem(a: &Int, b: &Int) -> (Int, Int) {
        a.div_rem(b)
    }

    /// `sum += a * b`.
    pub(crate) fn add_mul(sum: &mut Int, a: &Int, b: &Int) {
        sum.add_mul_assign(a, b);
    }

    pub(crate) fn sign(a: &Int) -> Ordering {
        a.sign()
    }

    /// The length of `|a|` in bits.
    pub(crate) fn bits(a: &Int) -> u64 {
        a.unsigned_abs_ref().significant_bits()
    }

    pub(crate) fn power(base: u64, exponent: u32) -> Int {
        Int::from(base).pow(u64::from(exponent))
    }

    /// The 64-bit digits of `|a|`, least significant first.
    pub(crate) fn limbs(a: &Int) -> Vec<u64> {
        a.unsigned_abs_ref().to_limbs_asc()
    }

    pub(crate) fn from_limbs(negative: bool, limbs: &[u64]) -> Int {
        Int::from_sign_and_abs(!negative, Natural::from_limbs_asc(limbs))
    }
}

#[cfg(not(feature = "malachite"))]
mod backend {
    use num_bigint::{BigInt, Sign};
    use num_integer::Integer;
    use std::cmp::Ordering;

    pub(crate) type Int = BigInt;

    /// The greatest common divisor, never negative.
    pub(crate) fn gcd(a: &Int, b: &Int) -> Int {
        // One division first: the binary algorithm is slow on operands of unequal length.
        let (long, short) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
        if short.bits() == 0 {
            long.gcd(short)
        } else {
            short.gcd(&(long % short))
        }
    }

    /// `a / b`, where `b` is known to divide `a`.
    pub(crate) fn div_exact(a: &Int, b: &Int) -> Int {
        a / b
    }

    /// `a / b` and `a % b`.
    pub(crate) fn div_rem(a: &Int, b: &Int) -> (Int, Int) {
        a.div_rem(b)
    }

    /// `sum += a * b`.
    pub(crate) fn add_mul(sum: &mut Int, a: &Int, b: &Int) {
        *sum += a * b;
    }

    pub(crate) fn sign(a: &Int) -> Ordering {
        a.sign().cmp(&Sign::NoSign)
    }

    /// The length of `|a|` in bits.
    pub(crate) fn bits(a: &Int) -> u64 {
        a.bits()
    }

    pub(crate) fn power(base: u64, exponent: u32) -> Int {
        Int::from(base).pow(exponent)
    }

    /// The 64-bit digits of `|a|`, least significant first.
    pub(crate) fn limbs(a: &Int) -> Vec<u64> {
        a.magnitude().to_u64_digits()
    }

    pub(crate) fn from_limbs(negative: bool, limbs: &[u64]) -> Int {
        super::num_from_limbs(negative, limbs)
    }
}

pub(super) fn num_from_limbs(negative: bool, limbs: &[u64]) -> num_bigint::BigInt {
    let halves = limbs
        .iter()
        .flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
    let sign = if negative {
        num_bigint::Sign::Minus
    } else {
        num_bigint::Sign::Plus
    };
    num_bigint::BigInt::new(sign, halves.collect())
}

pub(crate) fn is_zero(a: &Int) -> bool {
    sign(a).is_eq()
}

pub(crate) fn abs(a: &Int) -> Int {
    if sign(a).is_lt() { -a } else { a.clone() }
}

pub(crate) fn to_i64(a: &Int) -> Option<i64> {
    i64::try_from(a).ok()
}

/// The least common multiple of two positive integers.
pub(crate) fn lcm(a: &Int, b: &Int) -> Int {
    a * div_exact(b, &gcd(a, b))
}

/// The least common multiple of two positive words, if it fits one.
#[inline]
pub(crate) fn lcm_word(a: i64, b: i64) -> Option<i64> {
    if a % b == 0 {
        return Some(a);
    }
    a.checked_mul(b / gcd_word(a as u64, b as u64) as i64)
}

/// The greatest common divisor of two words, by the binary algorithm.
pub(crate) fn gcd_word(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    if a == 1 || b == 1 {
        return 1;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    b >>= b.trailing_zeros();
    while a != b {
        let difference = a.abs_diff(b);
        a = a.min(b);
        b = difference >> difference.trailing_zeros();
    }
    a << twos
}
