//! The minimum-ratio test and its tie-breaks.

use super::{Pivoting, Policy};
use crate::method::Ties;
use crate::number::{BigM, Field};

/// θ = min room / entry over the positive entries of a line.
pub(in crate::method) struct RatioTest<F> {
    pub least: F,
    /// The positions that attain it, in order.
    pub tied: Vec<usize>,
}

/// The positions that block: those with a positive entry and a variable that may be pivoted on.
pub(super) fn blocking<'a, F: Field>(
    scheme: &'a dyn Pivoting<F>,
    line: &'a [F],
) -> impl Iterator<Item = usize> + 'a {
    (0..line.len())
        .filter(|&position| line[position].is_positive() && scheme.blocker(position).is_some())
}

impl<F: Field> RatioTest<F> {
    /// `None` if nothing blocks.
    pub fn new(scheme: &dyn Pivoting<F>, line: &[F]) -> Option<Self> {
        let mut test: Option<Self> = None;
        for position in blocking(scheme, line) {
            let ratio = scheme.room(position).over(&line[position]);
            match &mut test {
                Some(test) if ratio > test.least => {}
                Some(test) if ratio == test.least => test.tied.push(position),
                _ => {
                    test = Some(Self {
                        least: ratio,
                        tied: vec![position],
                    })
                }
            }
        }
        test
    }

    /// The tied position that the policy takes.
    pub fn winner(&self, scheme: &dyn Pivoting<F>, line: &[F], policy: Policy) -> usize {
        let mut tied = self.tied.clone();
        if policy.is_lexicographic() && tied.len() > 1 {
            // With M = 1/ε, the term in ε outweighs the term in ε², and so on.
            let order = |position: usize| {
                BigM::from_coefficients(scheme.perturbation(position).into_iter().rev())
                    .over(&line[position])
            };
            let orders: Vec<_> = tied.iter().map(|&position| order(position)).collect();
            let least = orders.iter().min();
            tied = tied
                .iter()
                .zip(&orders)
                .filter(|(_, order)| Some(*order) == least)
                .map(|(&position, _)| position)
                .collect();
        }
        policy.ties.pick(
            &tied,
            |position| scheme.blocker(position),
            |position| &line[position],
        )
    }
}

impl Ties {
    /// The winner among some places of a line, given in order, by their variables' indices or their pivots' sizes.
    pub(in crate::method) fn pick<I: Ord, S: Ord>(
        self,
        tied: &[usize],
        index: impl Fn(usize) -> I,
        size: impl Fn(usize) -> S,
    ) -> usize {
        let mut tied = tied.iter().copied();
        match self {
            Self::First => tied.next(),
            Self::Last => tied.next_back(),
            Self::Index => tied.min_by_key(|&place| index(place)),
            Self::Largest => tied.rev().max_by_key(|&place| size(place)),
        }
        .expect("a ratio test that found a pivot has a best one")
    }
}
