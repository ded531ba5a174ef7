//! The crate's own rational number and its arithmetic.

use super::int::{self, Int, gcd_word};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// An exact fraction of any size, always in lowest terms.
///
/// Fractions whose parts fit a machine word are held inline, so the data of a typical problem
/// allocates nothing.
///
/// ```
/// use pivotrace::{Rational, ratio};
///
/// let tenth: Rational = "0.1".parse()?;
/// assert_eq!(tenth + ratio(7, 10), ratio(4, 5));
/// # Ok::<(), pivotrace::number::NumberError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Repr);

/// A value that fits `Small` is never held as `Big`, so derived equality is right.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    /// `numerator > i64::MIN` and `denominator > 0`.
    Small {
        numerator: i64,
        denominator: i64,
    },
    Big(Box<Parts>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Parts {
    numerator: Int,
    denominator: Int,
}

/// The fraction `numerator / denominator`.
///
/// # Panics
/// If `denominator` is zero.
pub fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::from(numerator) / Rational::from(denominator)
}

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self::small(0, 1);
    /// The number 1.
    pub const ONE: Self = Self::small(1, 1);

    /// From coprime parts, with `denominator > 0` and `numerator > i64::MIN`.
    #[inline]
    pub(crate) const fn small(numerator: i64, denominator: i64) -> Self {
        Self(Repr::Small {
            numerator,
            denominator,
        })
    }

    /// From coprime parts, with `denominator > 0`.
    pub(crate) fn from_coprime(numerator: Int, denominator: Int) -> Self {
        match (int::to_i64(&numerator), int::to_i64(&denominator)) {
            (Some(n), Some(d)) if n != i64::MIN => Self::small(n, d),
            _ => Self(Repr::Big(Box::new(Parts {
                numerator,
                denominator,
            }))),
        }
    }

    fn from_coprime_wide(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(n), Ok(d)) if n != i64::MIN => Self::small(n, d),
            _ => Self::from_coprime(numerator.into(), denominator.into()),
        }
    }

    /// From any parts, with `denominator != 0`.
    pub(crate) fn from_ints(numerator: &Int, denominator: &Int) -> Self {
        if let (Some(top), Some(bottom @ 1..)) = (
            int::to_i64(numerator).filter(|&top| top != i64::MIN),
            int::to_i64(denominator),
        ) {
            let common = gcd_word(top.unsigned_abs(), bottom as u64) as i64;
            return Self::small(top / common, bottom / common);
        }
        let mut divisor = int::gcd(numerator, denominator);
        if int::sign(denominator).is_lt() {
            divisor = -divisor;
        }
        Self::from_coprime(
            int::div_exact(numerator, &divisor),
            int::div_exact(denominator, &divisor),
        )
    }

    pub(crate) fn from_int(value: Int) -> Self {
        Self::from_coprime(value, Int::from(1))
    }

    /// The numerator and denominator, when both fit a word.
    #[inline]
    pub(crate) fn as_small(&self) -> Option<(i64, i64)> {
        match self.0 {
            Repr::Small {
                numerator,
                denominator,
            } => Some((numerator, denominator)),
            Repr::Big(_) => None,
        }
    }

    #[inline]
    pub(crate) fn top(&self) -> Cow<'_, Int> {
        match &self.0 {
            Repr::Small { numerator, .. } => Cow::Owned(Int::from(*numerator)),
            Repr::Big(parts) => Cow::Borrowed(&parts.numerator),
        }
    }

    #[inline]
    pub(crate) fn bottom(&self) -> Cow<'_, Int> {
        match &self.0 {
            Repr::Small { denominator, .. } => Cow::Owned(Int::from(*denominator)),
            Repr::Big(parts) => Cow::Borrowed(&parts.denominator),
        }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> Self {
        Self::from_int(self.top().into_owned())
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> Self {
        Self::from_int(self.bottom().into_owned())
    }

    /// How the number compares with zero.
    #[inline]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Repr::Small { numerator, .. } => numerator.cmp(&0),
            Repr::Big(parts) => int::sign(&parts.numerator),
        }
    }

    /// Whether the number is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small { numerator: 0, .. })
    }

    /// Whether the number is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    /// Whether the number is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small { denominator, .. } => *denominator == 1,
            Repr::Big(parts) => int::bits(&parts.denominator) == 1,
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    /// The length in bits of the numerator or the denominator, whichever is longer.
    pub fn bits(&self) -> u64 {
        int::bits(&self.top()).max(int::bits(&self.bottom()))
    }

    /// `1 / self`.
    ///
    /// # Panics
    /// If the number is zero.
    pub fn recip(&self) -> Self {
        assert!(!self.is_zero(), "division by zero");
        match &self.0 {
            Repr::Small {
                numerator,
                denominator,
            } => Self::small(denominator * numerator.signum(), numerator.abs()),
            Repr::Big(parts) if self.is_negative() => {
                Self::from_coprime(-&parts.denominator, -&parts.numerator)
            }
            Repr::Big(parts) => {
                Self::from_coprime(parts.denominator.clone(), parts.numerator.clone())
            }
        }
    }

    /// The number raised to a power; 0⁰ is 1.
    pub fn pow(&self, exponent: u32) -> Self {
        (0..u32::BITS - exponent.leading_zeros())
            .rev()
            .fold(Self::ONE, |power, bit| {
                let square = &power * &power;
                if exponent >> bit & 1 == 1 {
                    square * self
                } else {
                    square
                }
            })
    }

    /// A nearby double, for guesses and pictures. It is infinite or zero beyond a double's range.
    pub fn to_f64(&self) -> f64 {
        match self.as_small() {
            Some((numerator, denominator)) => numerator as f64 / denominator as f64,
            None => self.to_f64_times_power_of_two(0),
        }
    }

    /// A double near `self · 2^shift`, for numbers that only that scaling brings into range.
    pub(crate) fn to_f64_times_power_of_two(&self, shift: i64) -> f64 {
        let leading = |part: &Int| {
            let dropped = int::bits(part).saturating_sub(62);
            let word = int::to_i64(&(part >> dropped)).expect("62 bits fit a word");
            (word as f64, dropped as i64)
        };
        let ((top, up), (bottom, down)) = (leading(&self.top()), leading(&self.bottom()));
        // Two half steps, since 2^exponent alone may be out of range when the result is not.
        let exponent = (up - down + shift).clamp(-2000, 2000) as i32;
        top / bottom * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
    }

    /// The number cut to about 16 significant bits, over a power of two.
    pub(crate) fn shortened(&self) -> Self {
        let (top, bottom) = (self.top(), self.bottom());
        let [up, down] = [&top, &bottom].map(|part| int::bits(part) as i64);
        let leading = |part: &Int, excess: i64| {
            let word = if excess < 0 {
                part << excess.unsigned_abs()
            } else {
                part >> excess as u64
            };
            int::to_i64(&word).expect("48 bits fit a word")
        };
        let mantissa = Self::from(leading(&top, up - 48) / leading(&bottom, down - 32));
        let exponent = up - down - 16;
        let power = Self::from_int(Int::from(1) << exponent.unsigned_abs());
        if exponent < 0 {
            mantissa / power
        } else {
            mantissa * power
        }
    }

    /// Knuth's addition, which takes common divisors of the short numbers only.
    fn combine(&self, other: &Self, subtract: bool) -> Self {
        if let (Some((a, b)), Some((c, d))) = (self.as_small(), other.as_small()) {
            let c = if subtract { -c } else { c };
            let shared = gcd_word(b as u64, d as u64) as i64;
            let top =
                i128::from(a) * i128::from(d / shared) + i128::from(c) * i128::from(b / shared);
            if shared == 1 {
                return Self::from_coprime_wide(top, i128::from(b) * i128::from(d));
            }
            let common =
                gcd_word((top.unsigned_abs() % shared as u128) as u64, shared as u64) as i64;
            return Self::from_coprime_wide(
                top / i128::from(common),
                i128::from(b / shared) * i128::from(d / common),
            );
        }
        let (b, d) = (self.bottom(), other.bottom());
        let shared = int::gcd(&b, &d);
        let b_alone = int::div_exact(&b, &shared);
        let (left, right) = (
            &*self.top() * int::div_exact(&d, &shared),
            &*other.top() * &b_alone,
        );
        let top = if subtract { left - right } else { left + right };
        let common = int::gcd(&top, &shared);
        Self::from_coprime(
            int::div_exact(&top, &common),
            b_alone * int::div_exact(&d, &common),
        )
    }

    fn product(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        if let (Some((a, b)), Some((c, d))) = (self.as_small(), other.as_small()) {
            let left = gcd_word(a.unsigned_abs(), d as u64) as i64;
            let right = gcd_word(c.unsigned_abs(), b as u64) as i64;
            return Self::from_coprime_wide(
                i128::from(a / left) * i128::from(c / right),
                i128::from(b / right) * i128::from(d / left),
            );
        }
        let (a, b, c, d) = (self.top(), self.bottom(), other.top(), other.bottom());
        let (left, right) = (int::gcd(&a, &d), int::gcd(&c, &b));
        Self::from_coprime(
            int::div_exact(&a, &left) * int::div_exact(&c, &right),
            int::div_exact(&b, &right) * int::div_exact(&d, &left),
        )
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Some((a, b)), Some((c, d))) = (self.as_small(), other.as_small()) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        self.sign()
            .cmp(&other.sign())
            .then_with(|| (&*self.top() * &*other.bottom()).cmp(&(&*other.top() * &*self.bottom())))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Rational {
            fn from(value: $integer) -> Self {
                Self::from_coprime_wide(value as i128, 1)
            }
        }
    )*};
}
from_integers!(i32, i64, u32, u64, usize);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        match &self.0 {
            Repr::Small {
                numerator,
                denominator,
            } => Rational::small(-numerator, *denominator),
            Repr::Big(parts) => {
                Rational::from_coprime(-&parts.numerator, parts.denominator.clone())
            }
        }
    }
}

impl Neg for Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -&self
    }
}

/// One operator for every mix of values and references.
macro_rules! operator {
    ($op:ident $method:ident, $assign:ident $assign_method:ident, |$a:ident, $b:ident| $body:expr) => {
        operator!(@one $op $method, &Rational, &Rational, |$a, $b| $body);
        operator!(@one $op $method, Rational, &Rational, |a, b| (&a).$method(b));
        operator!(@one $op $method, &Rational, Rational, |a, b| a.$method(&b));
        operator!(@one $op $method, Rational, Rational, |a, b| (&a).$method(&b));
        impl $assign<&Rational> for Rational {
            fn $assign_method(&mut self, other: &Rational) {
                *self = (&*self).$method(other);
            }
        }
        impl $assign for Rational {
            fn $assign_method(&mut self, other: Rational) {
                self.$assign_method(&other);
            }
        }
    };
    (@one $op:ident $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl $op<$right> for $left {
            type Output = Rational;
            fn $method(self, $b: $right) -> Rational {
                let $a = self;
                $body
            }
        }
    };
}
operator!(Add add, AddAssign add_assign, |a, b| a.combine(b, false));
operator!(Sub sub, SubAssign sub_assign, |a, b| a.combine(b, true));
operator!(Mul mul, MulAssign mul_assign, |a, b| a.product(b));
operator!(Div div, DivAssign div_assign, |a, b| a.product(&b.recip()));

impl Sum for Rational {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term)
    }
}

impl<'a> Sum<&'a Rational> for Rational {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term)
    }
}
