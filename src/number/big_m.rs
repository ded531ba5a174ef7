//! An arbitrarily large quantity, kept as a symbol.

use super::Field;
use std::cmp::Ordering;

/// A polynomial in M over the field `F`, ordered as M → +∞.
///
/// ```
/// use pivotrace::{Rational, number::BigM, ratio};
///
/// let million = BigM::from(Rational::from(1_000_000));
/// assert!(BigM::symbol().times(&ratio(1, 1000)) > million);
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct BigM<F> {
    constant: F,
    /// The coefficients of M, M², …; the last is not zero. Empty, so unallocated, for a plain
    /// number.
    higher: Vec<F>,
}

impl<F: Field> From<F> for BigM<F> {
    fn from(constant: F) -> Self {
        Self {
            constant,
            higher: Vec::new(),
        }
    }
}

impl<F: Field> BigM<F> {
    /// The polynomial 0.
    pub fn zero() -> Self {
        F::zero().into()
    }

    /// M itself.
    pub fn symbol() -> Self {
        Self {
            constant: F::zero(),
            higher: vec![F::one()],
        }
    }

    /// The polynomial with these coefficients of 1, M, M², ….
    pub fn from_coefficients(coefficients: impl IntoIterator<Item = F>) -> Self {
        let mut coefficients = coefficients.into_iter();
        let constant = coefficients.next().unwrap_or_else(F::zero);
        let mut polynomial = Self {
            constant,
            higher: coefficients.collect(),
        };
        polynomial.trim();
        polynomial
    }

    /// The coefficients of 1, M, M², …, up to the degree.
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = &F> {
        std::iter::once(&self.constant).chain(&self.higher)
    }

    /// The coefficient of M to the given power.
    pub fn coefficient(&self, power: usize) -> F {
        self.coefficients()
            .nth(power)
            .cloned()
            .unwrap_or_else(F::zero)
    }

    /// The term free of M.
    pub fn constant(&self) -> &F {
        &self.constant
    }

    /// The highest power of M that occurs; 0 for a plain number.
    pub fn degree(&self) -> usize {
        self.higher.len()
    }

    /// The sign for all large M.
    pub fn sign(&self) -> Ordering {
        self.higher.last().unwrap_or(&self.constant).sign()
    }

    /// Whether this is the polynomial 0.
    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    /// Whether the value is above 0 for all large M.
    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    /// Whether the value is below 0 for all large M.
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    /// `self + other`.
    pub fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.merge(other, |own, term| *own = own.plus(term));
        sum
    }

    /// `self − other`.
    pub fn minus(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.merge(other, |own, term| *own = own.minus(term));
        difference
    }

    /// `−self`.
    pub fn negated(&self) -> Self {
        self.map(F::negated)
    }

    /// The absolute value for all large M.
    pub fn abs(&self) -> Self {
        if self.is_negative() {
            self.negated()
        } else {
            self.clone()
        }
    }

    /// `self · factor`.
    pub fn times(&self, factor: &F) -> Self {
        self.map(|term| term.times(factor))
    }

    /// `self / divisor`, for a divisor that is not zero.
    pub fn over(&self, divisor: &F) -> Self {
        self.map(|term| term.over(divisor))
    }

    /// The product of two polynomials.
    pub fn product(&self, other: &Self) -> Self {
        let mut terms = vec![F::zero(); self.degree() + other.degree() + 1];
        for (i, a) in self.coefficients().enumerate() {
            for (j, b) in other.coefficients().enumerate() {
                terms[i + j].add_mul(a, b);
            }
        }
        Self::from_coefficients(terms)
    }

    /// `self += other · factor`.
    pub fn add_mul(&mut self, other: &Self, factor: &F) {
        self.merge(other, |own, term| own.add_mul(term, factor));
    }

    /// `self −= other · factor`.
    pub fn sub_mul(&mut self, other: &Self, factor: &F) {
        self.merge(other, |own, term| own.sub_mul(term, factor));
    }

    /// The value with the number `m` in place of M.
    pub fn at(&self, m: &F) -> F {
        self.coefficients()
            .rev()
            .fold(F::zero(), |value, term| value.times(m).plus(term))
    }

    /// The polynomial with `change` applied to each coefficient.
    pub fn map<G: Field>(&self, change: impl FnMut(&F) -> G) -> BigM<G> {
        BigM::from_coefficients(self.coefficients().map(change))
    }

    /// The least m ≥ 0 at which all of `values` are ≥ 0. Each must be linear, and ≥ 0 for large M.
    pub(crate) fn large_enough<'a>(values: impl IntoIterator<Item = &'a Self>) -> F {
        let roots = values.into_iter().filter(|value| value.degree() == 1);
        roots
            .map(|value| value.constant.over(&value.higher[0]).negated())
            .fold(F::zero(), F::max)
    }

    fn merge(&mut self, other: &Self, mut combine: impl FnMut(&mut F, &F)) {
        combine(&mut self.constant, &other.constant);
        if !other.higher.is_empty() {
            self.higher
                .resize(self.degree().max(other.degree()), F::zero());
            self.higher
                .iter_mut()
                .zip(&other.higher)
                .for_each(|(own, term)| combine(own, term));
            self.trim();
        }
    }

    fn trim(&mut self) {
        while self.higher.last().is_some_and(F::is_zero) {
            self.higher.pop();
        }
    }
}

impl<F: Field> Ord for BigM<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        match self.degree().cmp(&other.degree()) {
            Ordering::Greater => self.sign(),
            Ordering::Less => other.sign().reverse(),
            Ordering::Equal => self.coefficients().rev().cmp(other.coefficients().rev()),
        }
    }
}

impl<F: Field> PartialOrd for BigM<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
