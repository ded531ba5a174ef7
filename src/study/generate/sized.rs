//! The families that come in any size.

use super::{Rng, assemble, from_dense, unit_term};
use crate::model::{Bounds, Problem, Row, Sense, Term, Variable};
use crate::number::{Rational, ratio};

/// The routes into each customer of a large transportation problem.
const ROUTES_IN: usize = 10;

/// The Klee–Minty cube of Sviridenko's Example 3: minimise −Σ 2ⁿ⁻ʲ·xⱼ with
/// 2ⁱ·x₁ + 2ⁱ⁻¹·x₂ + … + 4·xᵢ₋₁ + xᵢ ≤ 5ⁱ. The optimum is −5ⁿ, and Dantzig's rule takes 2ⁿ − 1
/// pivots.
///
/// The data take some n³ bits. [`generate`](super::generate) is the way in for a size that is not
/// trusted.
pub fn klee_minty(n: usize) -> Problem {
    let power = |base: i64, exponent: usize| Rational::from(base).pow(exponent as u32);
    let costs = (1..=n).map(|j| -power(2, n - j));
    let rows = (1..=n).map(|i| {
        let mut entries: Vec<Rational> = (1..i).map(|j| power(2, i - j + 1)).collect();
        entries.push(Rational::ONE);
        (entries, Bounds::at_most(power(5, i)))
    });
    from_dense(Sense::Minimize, costs, "r", rows)
}

/// Maximise (H·1)x with Hx ≤ H·1, where Hᵢⱼ = 1/(i + j − 1). Both x and the dual values are all
/// ones.
pub(super) fn hilbert(n: usize) -> Problem {
    let n = n as i64;
    let row = |i: i64| (i..i + n).map(|denominator| ratio(1, denominator));

    // A row's sum is that of the row above, less its first entry and with one more at the end.
    let mut sums = Vec::new();
    let mut sum: Rational = row(1).sum();
    for i in 1..=n {
        sums.push(sum.clone());
        sum = sum - ratio(1, i) + ratio(1, i + n);
    }

    let rows = (1..)
        .zip(&sums)
        .map(|(i, sum)| (row(i).collect(), Bounds::at_most(sum.clone())));
    from_dense(Sense::Maximize, sums.clone(), "r", rows)
}

/// Maximise cx with Ax ≤ b in n + 1 rows. As b > 0 the origin is feasible, and the last row is
/// positive and bounds x.
pub(super) fn random(n: usize, seed: u64) -> Problem {
    let mut rng = Rng::new(seed);
    let costs: Vec<Rational> = (0..n).map(|_| rng.between(1..=9).into()).collect();
    let rows = (0..=n).map(|i| {
        let least = if i == n { 1 } else { -3 };
        let entries = (0..n).map(|_| rng.between(least..=9).into()).collect();
        (entries, Bounds::at_most(rng.between(5..=15) * n as i64))
    });
    from_dense(Sense::Maximize, costs, "r", rows)
}

/// `routes` routes from suppliers to customers. Supplies and demands are read off a random flow,
/// which is thus feasible.
pub(super) fn transportation(routes: usize, seed: u64) -> Problem {
    let mut rng = Rng::new(seed);
    // With at least √routes sites on each side, there are enough pairs of them.
    let sites = routes.div_ceil(ROUTES_IN).max((routes - 1).isqrt() + 1);
    let mut suppliers = vec![Site::default(); sites];
    let mut customers = vec![Site::default(); sites];

    // A round gives each customer one route. Each round draws from its own share of the suppliers,
    // so that no route is made twice.
    let rounds = routes.div_ceil(sites);
    let mut variables = Vec::with_capacity(routes);
    for route in 0..routes {
        let round = route / sites;
        let share = round * sites / rounds..(round + 1) * sites / rounds;
        let supplier = share.start + rng.below(share.len());
        let customer = route % sites;

        let flow = rng.between(1..=20);
        let spare = rng.between(0..=4);
        let cost = rng.between(1..=100);
        suppliers[supplier].add(route, flow + spare);
        customers[customer].add(route, flow);
        let name = format!("x{}_{}", supplier + 1, customer + 1);
        variables.push(Variable::new(name, cost.into(), Bounds::NONNEGATIVE));
    }

    let mut rows = site_rows(suppliers, "supply", Bounds::at_most);
    rows.extend(site_rows(customers, "demand", Bounds::at_least));
    assemble(Sense::Minimize, variables, rows)
}

/// A supplier or a customer.
#[derive(Clone, Default)]
struct Site {
    routes: Vec<Term>,
    amount: i64,
}

impl Site {
    fn add(&mut self, route: usize, amount: i64) {
        self.routes.push(unit_term(route));
        self.amount += amount;
    }
}

/// A row for each site that has a route.
fn site_rows(sites: Vec<Site>, prefix: &str, bounds: fn(i64) -> Bounds) -> Vec<Row> {
    let mut rows = Vec::new();
    for (i, Site { routes, amount }) in (1..).zip(sites) {
        if !routes.is_empty() {
            rows.push(Row::new(format!("{prefix}{i}"), routes, bounds(amount)));
        }
    }
    rows
}
