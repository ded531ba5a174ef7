//! The random problems on which Kustova's claims are tested.

use crate::model::Problem;
use crate::number::Rational;
use crate::study::claims::Case;
use crate::study::claims::data::{Data, Form, Spread};
use crate::study::generate::Rng;

/// Up to 8 rows and 6 variables: in turn with any costs, degenerate, and twice feasible with c > 0.
pub(super) fn mixed(case: Case) -> Problem {
    let mut spread = Spread {
        rows: 1..=8,
        variables: 1..=6,
        costs: -5..=5,
        entries: -5..=5,
        rhs: -5..=5,
    };
    match case.number % 4 {
        0 => spread.problem(case, Form::Covering),
        1 => {
            (spread.costs, spread.entries, spread.rhs) = (-1..=2, -2..=2, -1..=1);
            spread.problem(case, Form::Covering)
        }
        _ => {
            (spread.costs, spread.rhs) = (1..=5, -2..=0);
            feasible(case, &spread)
        }
    }
}

/// More rows than variables, so that rows are released.
pub(super) fn tall(case: Case) -> Problem {
    let spread = Spread {
        rows: 6..=12,
        variables: 3..=6,
        costs: 1..=20,
        entries: -9..=9,
        rhs: -2..=0,
    };
    feasible(case, &spread)
}

pub(super) fn sized(case: Case, m: i64, n: i64) -> Problem {
    let spread = Spread {
        rows: m..=m,
        variables: n..=n,
        costs: 1..=20,
        entries: -9..=9,
        rhs: -2..=0,
    };
    feasible(case, &spread)
}

/// As many rows as variables, with c a positive combination of them, which meet at a point with two
/// negative coordinates. With only one, Corollary 1 follows from convexity.
pub(super) fn square(case: Case) -> Problem {
    let mut rng = Rng::new(case.seed);
    let n = 3 + (case.number % 3) as i64;
    let spread = Spread {
        rows: n..=n,
        variables: n..=n,
        costs: 0..=9,
        entries: -9..=9,
        rhs: 0..=0,
    };
    let mut data = Data::random(&mut rng, &spread);
    for row in &data.matrix {
        let price = Rational::from(rng.between(1..=3));
        for (cost, entry) in data.costs.iter_mut().zip(row) {
            *cost += entry * &price;
        }
    }
    for (j, cost) in data.costs.iter_mut().enumerate() {
        if cost.is_negative() {
            *cost = cost.abs();
            for row in &mut data.matrix {
                row[j] = -&row[j];
            }
        }
    }
    let range = |j| if j < 2 { -9..=-1 } else { 1..=30 };
    let corner: Vec<Rational> = (0..n).map(|j| rng.between(range(j)).into()).collect();
    through(data, &corner)
}

fn feasible(case: Case, spread: &Spread) -> Problem {
    let mut rng = Rng::new(case.seed);
    let data = Data::random(&mut rng, spread);
    let n = data.costs.len();
    let point: Vec<Rational> = (0..n).map(|_| rng.between(0..=3).into()).collect();
    through(data, &point)
}

/// Adds to b the rows' sums at a point, which then satisfies them all if b was not above 0.
fn through(mut data: Data, point: &[Rational]) -> Problem {
    for (rhs, row) in data.rhs.iter_mut().zip(&data.matrix) {
        for (entry, value) in row.iter().zip(point) {
            *rhs += entry * value;
        }
    }
    data.problem(Form::Covering)
}
