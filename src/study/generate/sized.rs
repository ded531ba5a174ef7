//! The families that come in any size.

use super::{Rng, assemble, dense};
use crate::model::{Bounds, Problem, Row, Sense, Term, Variable};
use crate::number::{Rational, ratio};

/// The routes into each customer of a large transportation problem.
const ROUTES: usize = 10;

/// The Klee–Minty cube of Sviridenko's Example 3: minimise −Σ 2ⁿ⁻ʲ·xⱼ with
/// 2ⁱ·x₁ + 2ⁱ⁻¹·x₂ + … + 4·xᵢ₋₁ + xᵢ ≤ 5ⁱ. The optimum is −5ⁿ, and Dantzig's rule takes 2ⁿ − 1 pivots.
///
/// The data take some n³ bits. [`generate`](super::generate) is the way in for a size that is not trusted.
pub fn klee_minty(n: usize) -> Problem {
    let power = |base: i64, exponent: usize| Rational::from(base).pow(exponent as u32);
    let rows = (1..=n).map(|i| {
        let entries = (1..i).map(|j| power(2, i - j + 1)).chain([Rational::ONE]);
        (entries.collect(), Bounds::at_most(power(5, i)))
    });
    dense(
        Sense::Minimize,
        (1..=n).map(|j| -power(2, n - j)),
        "r",
        rows,
    )
}

/// Maximise (H·1)x with Hx ≤ H·1, where Hᵢⱼ = 1/(i + j − 1). Both x and the dual values are all ones.
pub(super) fn hilbert(n: usize) -> Problem {
    let n = n as i64;
    let row = |i: i64| (i..i + n).map(|denominator| ratio(1, denominator));
    let next_sum = |sum: &mut Rational, i: i64| {
        let next = &*sum - ratio(1, i) + ratio(1, i + n);
        Some(std::mem::replace(sum, next))
    };
    let sums: Vec<Rational> = (1..=n).scan(row(1).sum(), next_sum).collect();
    let rows = (1..=n)
        .zip(&sums)
        .map(|(i, sum)| (row(i).collect(), Bounds::at_most(sum.clone())));
    dense(Sense::Maximize, sums.clone(), "r", rows)
}

/// Maximise cx with Ax ≤ b in n + 1 rows. As b > 0 the origin is feasible, and the last row is positive and bounds x.
pub(super) fn random(n: usize, seed: u64) -> Problem {
    let mut rng = Rng::new(seed);
    let costs: Vec<Rational> = (0..n).map(|_| rng.between(1..=9).into()).collect();
    let rows = (0..=n).map(|i| {
        let least = if i == n { 1 } else { -3 };
        let entries = (0..n).map(|_| rng.between(least..=9).into()).collect();
        (entries, Bounds::at_most(rng.between(5..=15) * n as i64))
    });
    dense(Sense::Maximize, costs, "r", rows)
}

/// `columns` routes from suppliers to customers. Supplies and demands are read off a random flow, which is thus feasible.
pub(super) fn transportation(columns: usize, seed: u64) -> Problem {
    let mut rng = Rng::new(seed);
    let places = columns.div_ceil(ROUTES).max((columns - 1).isqrt() + 1);
    let rounds = columns.div_ceil(places);
    let (mut suppliers, mut customers) = (
        vec![Place::default(); places],
        vec![Place::default(); places],
    );
    let mut variables = Vec::with_capacity(columns);
    for route in 0..columns {
        // Each round draws from its own share of the suppliers, so that no route is made twice.
        let (round, customer) = (route / places, route % places);
        let (first, end) = (round * places / rounds, (round + 1) * places / rounds);
        let supplier = first + rng.below(end - first);
        let flow = rng.between(1..=20);
        suppliers[supplier].add(route, flow + rng.between(0..=4));
        customers[customer].add(route, flow);
        let name = format!("x{}_{}", supplier + 1, customer + 1);
        variables.push(Variable::new(
            name,
            rng.between(1..=100).into(),
            Bounds::NONNEGATIVE,
        ));
    }
    let rows = |places: Vec<Place>, prefix: &'static str, bounds: fn(i64) -> Bounds| {
        let used = (1..)
            .zip(places)
            .filter(|(_, place)| !place.routes.is_empty());
        used.map(move |(i, place)| {
            Row::new(format!("{prefix}{i}"), place.routes, bounds(place.amount))
        })
    };
    let rows = rows(suppliers, "supply", Bounds::at_most).chain(rows(
        customers,
        "demand",
        Bounds::at_least,
    ));
    assemble(Sense::Minimize, variables, rows.collect())
}

/// A supplier or a customer.
#[derive(Clone, Default)]
struct Place {
    routes: Vec<Term>,
    amount: i64,
}

impl Place {
    fn add(&mut self, route: usize, amount: i64) {
        self.routes.push(Term {
            variable: route,
            coefficient: Rational::ONE,
        });
        self.amount += amount;
    }
}
