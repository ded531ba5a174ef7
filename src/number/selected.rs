//! The library's three fields as one type, so that each method is compiled once and not three
//! times.
//!
//! A field makes its 0 and 1 out of nothing, so the choice cannot travel with the numbers alone. It
//! is kept by the thread, for the length of a run. No method spreads over threads.

use super::{Counting, Field, Rational};
use num_rational::BigRational;
use std::cell::Cell;
use std::cmp::Ordering;

/// Which field a [`Selected`] number is made in.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Selection {
    #[cfg(feature = "malachite")]
    Malachite,
    Num,
    Counting,
}

thread_local! {
    static SELECTION: Cell<Selection> = const { Cell::new(Selection::Num) };
}

impl Selection {
    /// Runs `work` with this choice. An observer may make a run of its own in the middle of one.
    pub fn during<T>(self, work: impl FnOnce() -> T) -> T {
        struct Restore(Selection);
        impl Drop for Restore {
            fn drop(&mut self) {
                SELECTION.set(self.0);
            }
        }
        let _outer = Restore(SELECTION.replace(self));
        work()
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Selected {
    #[cfg(feature = "malachite")]
    Malachite(malachite::Rational),
    Num(BigRational),
    Counting(Counting),
}

/// Evaluates `$body` on numbers of one field. `$wrap` makes a [`Selected`] of that field.
macro_rules! in_own_field {
    ($($number:ident),+ => |$wrap:pat_param| $body:expr) => {
        match ($($number,)+) {
            #[cfg(feature = "malachite")]
            ($(Self::Malachite($number),)+) => { let $wrap = Self::Malachite; $body }
            ($(Self::Num($number),)+) => { let $wrap = Self::Num; $body }
            ($(Self::Counting($number),)+) => { let $wrap = Self::Counting; $body }
            #[allow(unreachable_patterns)]
            _ => unreachable!("a run stays in one field"),
        }
    };
}

impl Field for Selected {
    fn from_rational(value: &Rational) -> Self {
        match SELECTION.get() {
            #[cfg(feature = "malachite")]
            Selection::Malachite => Self::Malachite(Field::from_rational(value)),
            Selection::Num => Self::Num(Field::from_rational(value)),
            Selection::Counting => Self::Counting(Field::from_rational(value)),
        }
    }

    fn zero() -> Self {
        match SELECTION.get() {
            #[cfg(feature = "malachite")]
            Selection::Malachite => Self::Malachite(Field::zero()),
            Selection::Num | Selection::Counting => Self::from_rational(&Rational::ZERO),
        }
    }

    fn to_rational(&self) -> Rational {
        let a = self;
        in_own_field!(a => |_| a.to_rational())
    }

    fn plus(&self, b: &Self) -> Self {
        let a = self;
        in_own_field!(a, b => |wrap| wrap(a.plus(b)))
    }

    fn minus(&self, b: &Self) -> Self {
        let a = self;
        in_own_field!(a, b => |wrap| wrap(a.minus(b)))
    }

    fn times(&self, b: &Self) -> Self {
        let a = self;
        in_own_field!(a, b => |wrap| wrap(a.times(b)))
    }

    fn over(&self, b: &Self) -> Self {
        let a = self;
        in_own_field!(a, b => |wrap| wrap(a.over(b)))
    }

    fn negated(&self) -> Self {
        let a = self;
        in_own_field!(a => |wrap| wrap(a.negated()))
    }

    fn sign(&self) -> Ordering {
        let a = self;
        in_own_field!(a => |_| Field::sign(a))
    }

    fn sub_mul(&mut self, a: &Self, b: &Self) {
        let sum = self;
        in_own_field!(sum, a, b => |_| sum.sub_mul(a, b));
    }

    fn add_mul(&mut self, a: &Self, b: &Self) {
        let sum = self;
        in_own_field!(sum, a, b => |_| Field::add_mul(sum, a, b));
    }

    fn sub_products<'a>(&mut self, terms: impl Iterator<Item = (&'a Self, &'a Self)>) {
        #[cfg(feature = "malachite")]
        if let Self::Malachite(sum) = self {
            return sum.sub_products(terms.map(|term| match term {
                (Self::Malachite(a), Self::Malachite(b)) => (a, b),
                _ => unreachable!("a run stays in one field"),
            }));
        }
        terms.for_each(|(a, b)| self.sub_mul(a, b));
    }
}
