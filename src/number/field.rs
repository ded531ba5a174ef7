//! What a method asks of its numbers, and the types that provide it.

use super::{Rational, int};
use num_rational::BigRational;
use std::cmp::Ordering;
use std::fmt::Debug;

/// An exact ordered field whose elements are rationals.
///
/// Every method is written once against this trait. It is implemented for [`Rational`],
/// num-rational's `BigRational`, malachite's `Rational` and the [`Counting`](super::Counting)
/// wrapper; implement it to run the methods on a type of your own with
/// [`Solver::run_in`](crate::Solver::run_in).
pub trait Field: Clone + Ord + Debug + Send + Sync + 'static {
    /// The element equal to `value`.
    fn from_rational(value: &Rational) -> Self;
    /// The rational equal to this element.
    fn to_rational(&self) -> Rational;
    /// `self + other`.
    fn plus(&self, other: &Self) -> Self;
    /// `self − other`.
    fn minus(&self, other: &Self) -> Self;
    /// `self · other`.
    fn times(&self, other: &Self) -> Self;
    /// `self / other`. It is never called with `other` zero.
    fn over(&self, other: &Self) -> Self;
    /// `−self`.
    fn negated(&self) -> Self;
    /// How the element compares with zero.
    fn sign(&self) -> Ordering;

    /// The element 0.
    fn zero() -> Self {
        Self::from_rational(&Rational::ZERO)
    }

    /// The element 1.
    fn one() -> Self {
        Self::from_rational(&Rational::ONE)
    }

    /// `self −= a · b`, the inner step of every elimination. A zero factor costs nothing.
    fn sub_mul(&mut self, a: &Self, b: &Self) {
        if !a.is_zero() && !b.is_zero() {
            *self = self.minus(&a.times(b));
        }
    }

    /// `self += a · b`. A zero factor costs nothing.
    fn add_mul(&mut self, a: &Self, b: &Self) {
        if !a.is_zero() && !b.is_zero() {
            *self = self.plus(&a.times(b));
        }
    }

    /// `self −= Σ a · b`. A type can do better than term by term, by reducing the sum only once.
    fn sub_products<'a>(&mut self, terms: impl Iterator<Item = (&'a Self, &'a Self)>) {
        terms.for_each(|(a, b)| self.sub_mul(a, b));
    }

    /// Whether the element is 0.
    fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    /// Whether the element is above 0.
    fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    /// Whether the element is below 0.
    fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    /// The absolute value.
    fn abs(&self) -> Self {
        if self.is_negative() {
            self.negated()
        } else {
            self.clone()
        }
    }
}

/// The operations that a type has as operators on references.
macro_rules! by_operators {
    () => {
        fn plus(&self, other: &Self) -> Self {
            self + other
        }
        fn minus(&self, other: &Self) -> Self {
            self - other
        }
        fn times(&self, other: &Self) -> Self {
            self * other
        }
        fn over(&self, other: &Self) -> Self {
            self / other
        }
        fn negated(&self) -> Self {
            -self
        }
    };
}

impl Field for Rational {
    by_operators!();

    fn from_rational(value: &Rational) -> Self {
        value.clone()
    }

    fn to_rational(&self) -> Rational {
        self.clone()
    }

    fn sign(&self) -> Ordering {
        Rational::sign(self)
    }
}

impl Field for BigRational {
    by_operators!();

    fn from_rational(value: &Rational) -> Self {
        let convert =
            |part: &int::Int| int::num_from_limbs(int::sign(part).is_lt(), &int::limbs(part));
        Self::new_raw(convert(&value.top()), convert(&value.bottom()))
    }

    fn to_rational(&self) -> Rational {
        let top = int::from_limbs(
            Field::is_negative(self),
            &self.numer().magnitude().to_u64_digits(),
        );
        Rational::from_coprime(
            top,
            int::from_limbs(false, &self.denom().magnitude().to_u64_digits()),
        )
    }

    fn sign(&self) -> Ordering {
        self.numer().sign().cmp(&num_bigint::Sign::NoSign)
    }
}

#[cfg(feature = "malachite")]
impl Field for malachite::Rational {
    by_operators!();

    fn from_rational(value: &Rational) -> Self {
        Self::from_integers(value.top().into_owned(), value.bottom().into_owned())
    }

    fn to_rational(&self) -> Rational {
        let top = int::Int::from_sign_and_abs_ref(!Field::is_negative(self), self.numerator_ref());
        Rational::from_coprime(top, self.denominator_ref().into())
    }

    fn sign(&self) -> Ordering {
        malachite::base::num::arithmetic::traits::Sign::sign(self)
    }

    fn zero() -> Self {
        malachite::base::num::basic::traits::Zero::ZERO
    }

    fn sub_mul(&mut self, a: &Self, b: &Self) {
        if !Field::is_zero(a) && !Field::is_zero(b) {
            *self -= a * b;
        }
    }

    fn add_mul(&mut self, a: &Self, b: &Self) {
        if !Field::is_zero(a) && !Field::is_zero(b) {
            *self += a * b;
        }
    }

    /// The terms of a substitution have nearly the same denominator, so the one divisor taken for
    /// each is found at once.
    fn sub_products<'a>(&mut self, terms: impl Iterator<Item = (&'a Self, &'a Self)>) {
        use int::Int;
        use malachite::base::num::arithmetic::traits::{DivExact, Gcd};

        let mut terms = terms.filter(|(a, b)| !Field::is_zero(*a) && !Field::is_zero(*b));
        // Short fractions are cheaper to keep reduced.
        let is_long = |value: &Self| value.denominator_ref().limb_count() > 2;
        let first = loop {
            match terms.next() {
                Some((a, b)) if is_long(a) || is_long(b) => break (a, b),
                Some((a, b)) => self.sub_mul(a, b),
                None => return,
            }
        };
        let positive = !Field::is_negative(self);
        let (top, mut bottom) = std::mem::take(self).into_numerator_and_denominator();
        let mut top = Int::from_sign_and_abs(positive, top);
        for (a, b) in std::iter::once(first).chain(terms) {
            let (mut own_top, own_bottom) = (
                a.numerator_ref() * b.numerator_ref(),
                a.denominator_ref() * b.denominator_ref(),
            );
            if own_bottom != bottom {
                let shared = (&bottom).gcd(&own_bottom);
                own_top *= (&bottom).div_exact(&shared);
                if shared != own_bottom {
                    let missing = own_bottom.div_exact(shared);
                    bottom *= &missing;
                    top *= Int::from(missing);
                }
            }
            top -= Int::from_sign_and_abs(Field::is_negative(a) == Field::is_negative(b), own_top);
        }
        *self = Self::from_integers(top, bottom.into());
    }
}
