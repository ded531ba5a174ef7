//! The saving of Sviridenko's §3.4, counted under its assumption of a completely filled inverse.
//!
//! The methods of this crate skip zeros, and Malkov's keeps no inverse at all, so the two
//! iterations of §3.1 and §3.3 are written out here with every operation that they name.

use super::data::{Data, Form, Spread};
use super::runs::Lab;
use super::{Case, Claim, Finding, given, measured, measurements};
use crate::linalg::{dense, unit};
use crate::model::Problem;
use crate::number::{Counting, Field, Operations, Rational, count_operations};
use crate::study::generate::Rng;
use crate::trace::Table;

/// A degenerate problem may cycle, and every iteration costs the same.
const MOST_ITERATIONS: usize = 20;

pub(super) fn claims() -> [Claim; 2] {
    let as_worded = Claim::of_paper(
        "sviridenko-saving",
        "Sviridenko, section 3.4",
        "If the inverse is a full matrix of order m, an iteration of section 3.3 takes m^2 - m - 1 \
         fewer multiplications, and as many fewer additions, than one of section 3.1.",
        |_, problem| saves_as_stated(problem, true),
    );
    let of_products = Claim::of_paper(
        "sviridenko-saving-products",
        "Our variant of Sviridenko, section 3.4",
        "The same of multiplications and divisions alone, and both iterations give the same row \
         estimates.",
        |_, problem| saves_as_stated(problem, false),
    );
    [as_worded.measured_by(savings), of_products]
}

/// Where an iteration gets the row estimates u from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Estimates {
    /// u = c_B·B⁻¹: step 1 of §3.1.
    Recomputed,
    /// u ← u − (d / X_r)·(row r of B⁻¹): step 4 of §3.3.
    Updated,
}

/// Problem (16) at a basis.
struct Simplex {
    columns: Vec<Vec<Counting>>,
    costs: Vec<Counting>,
    basic_costs: Vec<Counting>,
    inverse: Vec<Vec<Counting>>,
    solution: Vec<Counting>,
    estimates: Vec<Counting>,
}

fn dot<'a>(left: &[Counting], right: impl IntoIterator<Item = &'a Counting>) -> Counting {
    left.iter()
        .zip(right)
        .map(|(a, b)| a.times(b))
        .reduce(|sum, term| sum.plus(&term))
        .unwrap_or_else(Counting::zero)
}

/// `target −= factor · source`, zeros included.
fn subtract(target: &mut [Counting], factor: &Counting, source: &[Counting]) {
    for (entry, term) in target.iter_mut().zip(source) {
        *entry = entry.minus(&factor.times(term));
    }
}

impl Simplex {
    fn new(data: &Data) -> Self {
        let m = data.rhs.len();
        let column = |j: usize| {
            data.matrix
                .iter()
                .map(|row| Counting::from_rational(&row[j]))
                .collect()
        };
        Self {
            columns: (0..data.costs.len()).map(column).collect(),
            costs: data.costs.iter().map(Counting::from_rational).collect(),
            basic_costs: vec![Counting::zero(); m],
            inverse: (0..m).map(|i| dense(&unit(i), m)).collect(),
            solution: data.rhs.iter().map(Counting::from_rational).collect(),
            estimates: vec![Counting::zero(); m],
        }
    }

    /// One iteration, up to the new estimates; `None` at the optimum or on a ray.
    fn iterate(&mut self, scheme: Estimates) -> Option<()> {
        let (m, n) = (self.solution.len(), self.columns.len());
        let priced = self
            .columns
            .iter()
            .zip(&self.costs)
            .map(|(column, cost)| dot(&self.estimates, column).minus(cost));
        let (d, k) = priced
            .chain(self.estimates.iter().cloned())
            .zip(0..)
            .min()
            .filter(|(d, _)| d.is_negative())?;
        let expand = |row: &Vec<Counting>| {
            if k < n {
                dot(row, &self.columns[k])
            } else {
                row[k - n].clone()
            }
        };
        let expanded: Vec<Counting> = self.inverse.iter().map(expand).collect();
        let blocking = (0..m).filter(|&j| expanded[j].is_positive());
        let (theta, r) = blocking
            .map(|j| (self.solution[j].over(&expanded[j]), j))
            .min()?;

        if scheme == Estimates::Updated {
            subtract(&mut self.estimates, &d.over(&expanded[r]), &self.inverse[r]);
        }
        let pivot_row: Vec<Counting> = self.inverse[r]
            .iter()
            .map(|entry| entry.over(&expanded[r]))
            .collect();
        for j in (0..m).filter(|&j| j != r) {
            self.solution[j] = self.solution[j].minus(&theta.times(&expanded[j]));
            subtract(&mut self.inverse[j], &expanded[j], &pivot_row);
        }
        (self.solution[r], self.inverse[r]) = (theta, pivot_row);
        self.basic_costs[r] = self.costs.get(k).cloned().unwrap_or_else(Counting::zero);
        if scheme == Estimates::Recomputed {
            self.estimates = (0..m)
                .map(|j| dot(&self.basic_costs, self.inverse.iter().map(|row| &row[j])))
                .collect();
        }
        Some(())
    }
}

/// One iteration under both schemes.
struct Comparison {
    simplex: Operations,
    direct: Operations,
    agree: bool,
}

fn products(operations: &Operations) -> i64 {
    (operations.multiplications + operations.divisions) as i64
}

fn compare(data: &Data) -> impl Iterator<Item = Comparison> + use<> {
    let (mut recomputing, mut updating) = (Simplex::new(data), Simplex::new(data));
    std::iter::from_fn(move || {
        let (moved, simplex) = count_operations(|| recomputing.iterate(Estimates::Recomputed));
        let (also_moved, direct) = count_operations(|| updating.iterate(Estimates::Updated));
        moved.or(also_moved).map(|()| Comparison {
            simplex,
            direct,
            agree: recomputing.estimates == updating.estimates,
        })
    })
}

fn saves_as_stated(problem: &Problem, with_additions: bool) -> Option<Finding> {
    let data = Data::of(problem, Form::Packing)?;
    // With one row the formula gives −1, which nobody would call a saving.
    given(data.rhs.len() > 1 && !data.rhs.iter().any(Rational::is_negative))?;
    let (m, mut finding) = (data.rhs.len() as i64, None);
    for (number, iteration) in (1..=MOST_ITERATIONS).zip(compare(&data)) {
        let saved = products(&iteration.simplex) - products(&iteration.direct);
        if !iteration.agree || saved != m * m - m - 1 {
            let estimates = if iteration.agree { "agree" } else { "differ" };
            return Some(Finding::Fails(format!(
                "iteration {number} saves {saved} with m = {m}, and the estimates {estimates}"
            )));
        }
        let additions = iteration.simplex.additions as i64 - iteration.direct.additions as i64;
        if with_additions && additions != saved {
            return Some(Finding::Fails(format!(
                "with m = {m} an iteration saves {saved} in multiplications, but {additions} in \
                 additions"
            )));
        }
        finding = Some(Finding::Holds);
    }
    finding
}

fn savings(_: &Lab) -> Table {
    let mut rows = Vec::new();
    for m in [2, 3, 5, 10, 20] {
        let spread = Spread {
            rows: m..=m,
            variables: m..=m,
            costs: 1..=9,
            entries: 1..=9,
            rhs: 1..=9,
        };
        let data = Data::random(&mut Rng::new(Case::new(0, 1).seed), &spread);
        let Some(first) = compare(&data).next() else {
            continue;
        };
        let (before, after) = (products(&first.simplex), products(&first.direct));
        let additions = first.simplex.additions as i64 - first.direct.additions as i64;
        let cells = [before, after, before - after, m * m - m - 1, additions];
        rows.push(measured(format!("m = {m}"), &cells.map(Rational::from)));
    }
    let title = "Multiplications and divisions in one iteration on m rows and m variables";
    let columns = [
        "simplex",
        "direct",
        "saved",
        "m^2 - m - 1",
        "additions saved",
    ];
    measurements("savings", title, &columns, rows)
}
