//! Problems in the paper's form, and the paper's quantities read back from a trace.

use crate::common::{dense_problem, numbers};
use pivotrace::linalg::directing::Matrix;
use pivotrace::number::Value;
use pivotrace::trace::Step;
use pivotrace::{Answer, Bounds, Method, Options, Pivot, Problem, Rational, Rule, Sense, Status};
use proptest::collection::vec;
use proptest::prelude::*;

pub const METHODS: [Method; 4] = [
    Method::Tuniev,
    Method::TunievInverse,
    Method::TunievDual,
    Method::TunievProjection,
];

/// Rows separated by semicolons.
pub fn matrix(text: &str) -> Matrix {
    let rows: Vec<_> = text.split(';').map(numbers).collect();
    Matrix::from_rows(rows[0].len(), rows).unwrap()
}

/// max c·x subject to A·x ≤ b and x ≥ 0, with the slacks r1, r2, ….
#[derive(Debug, Clone)]
pub struct Lp {
    pub a: Matrix,
    pub b: Vec<Rational>,
    pub c: Vec<Rational>,
}

impl Lp {
    pub fn problem(&self) -> Problem {
        let columns = self
            .c
            .iter()
            .map(|cost| (cost.clone(), Bounds::NONNEGATIVE))
            .collect();
        let rows = self
            .a
            .rows()
            .iter()
            .zip(&self.b)
            .map(|(row, bound)| (row.clone(), Bounds::at_most(bound.clone())));
        dense_problem(Sense::Maximize, columns, rows.collect())
    }

    /// \[A | I\].
    pub fn equations(&self) -> Matrix {
        let (m, n) = (self.a.height(), self.a.width());
        Matrix::from_fn(m, n + m, |i, j| {
            if j < n {
                self.a.row(i)[j].clone()
            } else {
                u32::from(j - n == i).into()
            }
        })
    }

    /// c, with zeros for the slacks.
    pub fn costs(&self) -> Vec<Rational> {
        [self.c.clone(), vec![Rational::ZERO; self.b.len()]].concat()
    }
}

pub fn lp(a: &str, b: &str, c: &str) -> Problem {
    Lp {
        a: matrix(a),
        b: numbers(b),
        c: numbers(c),
    }
    .problem()
}

/// Problems of 2 to 4 rows and columns, with entries of A, b and c from these ranges.
pub fn random_lp([a, b, c]: [std::ops::RangeInclusive<i64>; 3]) -> impl Strategy<Value = Lp> {
    (2..=4usize, 2..=4usize).prop_flat_map(move |(m, n)| {
        let entries = |range: &std::ops::RangeInclusive<i64>, count: usize| {
            vec(range.clone().prop_map(Rational::from), count)
        };
        (vec(entries(&a, n), m), entries(&b, m), entries(&c, n)).prop_map(move |(rows, b, c)| Lp {
            a: Matrix::from_rows(n, rows).unwrap(),
            b,
            c,
        })
    })
}

pub fn options(method: Method, rule: Rule) -> Options {
    let mut options = Options::new(method);
    options.rule = Some(rule);
    options
}

pub fn published(method: Method, rule: Rule) -> Options {
    let mut options = options(method, rule);
    options.as_published = true;
    options
}

/// The options with pivots written as on the command line.
pub fn scripted(mut options: Options, pivots: &str) -> Options {
    options.pivots = pivots
        .split(',')
        .map(|pivot| Pivot::parse(pivot).unwrap())
        .collect();
    options
}

pub fn verdict(answer: &Answer) -> (Status, Option<Rational>) {
    (
        answer.status(),
        answer.optimum().map(|optimum| optimum.objective.clone()),
    )
}

pub fn plain(value: &Value) -> Rational {
    value.as_rational().unwrap().clone()
}

/// The variables' values, then the slacks'.
pub fn plan(step: &Step) -> Vec<Rational> {
    step.state
        .values
        .iter()
        .map(|named| plain(&named.value))
        .collect()
}

pub fn table(step: &Step, key: &str) -> Matrix {
    let table = step
        .state
        .detail(key)
        .unwrap_or_else(|| panic!("step {} has no {key}", step.number));
    Matrix::from_rows(
        table.columns.len(),
        table
            .rows
            .iter()
            .map(|row| row.cells.iter().map(plain).collect()),
    )
    .unwrap()
}

pub fn pivot(step: &Step) -> String {
    format!("{}:{}", step.enter.join("+"), step.leave.join("+"))
}

/// The pivots of a run, as on the command line.
pub fn path(steps: &[Step]) -> String {
    steps[1..].iter().map(pivot).collect::<Vec<_>>().join(",")
}

pub fn is_off_vertex(step: &Step) -> bool {
    step.notes
        .iter()
        .any(|note| note.contains("is not a vertex"))
}

pub fn dot(a: &[Rational], b: &[Rational]) -> Rational {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub fn is_nonnegative(vector: &[Rational]) -> bool {
    !vector.iter().any(Rational::is_negative)
}

/// The rank by textbook elimination, which shares nothing with the code under test.
pub fn rank(rows: &[Vec<Rational>]) -> usize {
    let (mut rest, mut rank) = (rows.to_vec(), 0);
    while let Some(row) = rest.pop() {
        let Some(j) = row.iter().position(|entry| !entry.is_zero()) else {
            continue;
        };
        rank += 1;
        for other in &mut rest {
            let factor = &other[j] / &row[j];
            other
                .iter_mut()
                .zip(&row)
                .for_each(|(entry, source)| *entry -= &factor * source);
        }
    }
    rank
}
