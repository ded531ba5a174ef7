//! Dot products with a vector of long fractions, in integers and with no common divisors taken.

use super::int::{self, Int};
use super::{Field, Rational};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::cmp::Ordering;

/// Numerators that take no more than this together, 16 MiB, are always affordable.
const SMALL_BITS: u64 = 1 << 27;

/// With a longer denominator, each entry takes long enough to ask whether to go on.
const POLLED_BITS: u64 = 4096;

/// A vector over one denominator.
///
/// The entries of a basic solution all divide one determinant, so the denominator is about as
/// long as the longest of theirs. Where it would be far longer (many unrelated blocks), or a few
/// long entries would lengthen many short ones, they are left as they are and summed as fractions.
pub(crate) struct CommonDenominator<'a> {
    values: &'a [Rational],
    shared: Option<Shared>,
}

struct Shared {
    numerators: Vec<Int>,
    denominator: Int,
}

/// A fraction with a positive denominator that may not be in lowest terms.
pub(crate) struct Unreduced {
    pub numerator: Int,
    pub denominator: Int,
}

impl<'a> CommonDenominator<'a> {
    pub fn new(values: &'a [Rational]) -> Self {
        Self::new_while(values, &|| true)
    }

    /// The same, but the values are left as they are once `go_on` says no.
    pub fn new_while(values: &'a [Rational], go_on: &dyn Fn() -> bool) -> Self {
        Self {
            values,
            shared: Shared::new(values, go_on),
        }
    }

    /// The numerators and the denominator, unless the values were left as they are.
    pub fn into_parts(self) -> Option<(Vec<Int>, Int)> {
        self.shared.map(|it| (it.numerators, it.denominator))
    }

    /// Σ coefficient · values\[index\].
    pub fn dot<'t>(&self, terms: impl Iterator<Item = (usize, &'t Rational)>) -> Unreduced {
        let terms = terms.filter(|(index, coefficient)| {
            !self.values[*index].is_zero() && !coefficient.is_zero()
        });
        let Some(shared) = &self.shared else {
            let product = |(index, coefficient): (usize, &Rational)| Unreduced {
                numerator: &*coefficient.top() * &*self.values[index].top(),
                denominator: &*coefficient.bottom() * &*self.values[index].bottom(),
            };
            return terms
                .map(product)
                .reduce(Unreduced::plus)
                .unwrap_or(Unreduced {
                    numerator: Int::from(0),
                    denominator: Int::from(1),
                });
        };
        // The sum so far is `sum / (scale · denominator)`.
        let (mut sum, mut scale) = (Int::from(0), Int::from(1));
        for (index, coefficient) in terms {
            let factor = word_multiple(coefficient, &scale).unwrap_or_else(|| {
                let bottom = coefficient.bottom();
                let missing = int::div_exact(&bottom, &int::gcd(&bottom, &scale));
                sum *= &missing;
                scale *= missing;
                int::div_exact(&scale, &bottom) * &*coefficient.top()
            });
            int::add_mul(&mut sum, &shared.numerators[index], &factor);
        }
        let denominator = if int::is_zero(&sum) {
            Int::from(1)
        } else {
            scale * &shared.denominator
        };
        Unreduced {
            numerator: sum,
            denominator,
        }
    }
}

/// `value · scale`, if that is an integer and all of it fits machine words.
fn word_multiple(value: &Rational, scale: &Int) -> Option<Int> {
    let ((top, bottom), scale) = (value.as_small()?, int::to_i64(scale)?);
    (scale % bottom == 0)
        .then(|| top.checked_mul(scale / bottom))
        .flatten()
        .map(Int::from)
}

/// Multiplies a vector by its common denominator and returns that, if it is longer than a word and
/// so worth the trouble.
pub(crate) fn clear_denominators<F: Field>(vector: &mut [F]) -> Option<F> {
    let nonzeros: Vec<&mut F> = vector.iter_mut().filter(|value| !value.is_zero()).collect();
    let values: Vec<Rational> = nonzeros.iter().map(|value| value.to_rational()).collect();
    values.iter().find(|value| value.as_small().is_none())?;
    let Shared {
        numerators,
        denominator,
    } = Shared::new(&values, &|| true)?;
    for (value, numerator) in nonzeros.into_iter().zip(numerators) {
        *value = F::from_rational(&Rational::from_int(numerator));
    }
    Some(F::from_rational(&Rational::from_int(denominator)))
}

impl Shared {
    fn new(values: &[Rational], go_on: &dyn Fn() -> bool) -> Option<Self> {
        // Each distinct denominator gets a class, and is divided into the common one once.
        let mut classes: FxHashMap<Cow<Int>, usize> = FxHashMap::default();
        let mut bottoms = vec![Cow::Owned(Int::from(1))];
        let mut class_of = |value| match Rational::is_integer(value) {
            true => 0,
            false => *classes.entry(value.bottom()).or_insert_with(|| {
                bottoms.push(value.bottom());
                bottoms.len() - 1
            }),
        };
        let members: Vec<usize> = values.iter().map(&mut class_of).collect();
        let mut denominator = bottoms
            .iter()
            .max_by_key(|bottom| int::bits(bottom))?
            .clone()
            .into_owned();
        let most_bits = 4 * int::bits(&denominator) + 1024;
        let is_stopped = |long: &Int| int::bits(long) > POLLED_BITS && !go_on();
        for bottom in &bottoms {
            if is_stopped(&denominator) {
                return None;
            }
            let rest = &denominator % &**bottom;
            if !int::is_zero(&rest) {
                denominator *= int::div_exact(bottom, &int::gcd(bottom, &rest));
                if int::bits(&denominator) > most_bits {
                    return None;
                }
            }
        }
        let nonzeros = || values.iter().filter(|value| !value.is_zero());
        let widened = nonzeros().count() as u64 * int::bits(&denominator);
        if widened > SMALL_BITS
            && widened > 8 * nonzeros().map(|value| value.bits() + 64).sum::<u64>()
        {
            return None;
        }
        let mut cofactors = Vec::with_capacity(bottoms.len());
        for bottom in &bottoms {
            if is_stopped(&denominator) {
                return None;
            }
            cofactors.push(int::div_exact(&denominator, bottom));
        }
        let mut numerators = Vec::with_capacity(values.len());
        for (value, class) in values.iter().zip(members) {
            if is_stopped(&denominator) {
                return None;
            }
            numerators.push(&*value.top() * &cofactors[class]);
        }
        Some(Self {
            numerators,
            denominator,
        })
    }
}

impl Unreduced {
    pub fn compare(&self, other: &Rational) -> Ordering {
        let by_sign = int::sign(&self.numerator).cmp(&other.sign());
        if by_sign.is_ne() || other.is_zero() {
            return by_sign;
        }
        let (top, bottom) = (other.top(), other.bottom());
        // If the two are equal, one denominator divides the other, and the quotient is often short.
        if other.as_small().is_none() {
            let (quotient, rest) = int::div_rem(&self.denominator, &bottom);
            if int::is_zero(&rest) {
                return self.numerator.cmp(&(quotient * &*top));
            }
        }
        (&self.numerator * &*bottom).cmp(&(&self.denominator * &*top))
    }

    /// The sum, over the least common multiple. That is quickly found if the denominators are alike.
    fn plus(self, other: Self) -> Self {
        let common = int::gcd(&self.denominator, &other.denominator);
        let [own, others] = [&self, &other].map(|it| int::div_exact(&it.denominator, &common));
        Self {
            numerator: self.numerator * &others + other.numerator * own,
            denominator: self.denominator * others,
        }
    }

    /// `minuend − self`.
    pub fn taken_from(self, minuend: &Rational) -> Self {
        if minuend.is_zero() {
            return Self {
                numerator: -self.numerator,
                denominator: self.denominator,
            };
        }
        let numerator = &self.denominator * &*minuend.top() - self.numerator * &*minuend.bottom();
        Self {
            numerator,
            denominator: self.denominator * &*minuend.bottom(),
        }
    }

    pub fn reduced(&self) -> Rational {
        Rational::from_ints(&self.numerator, &self.denominator)
    }
}
