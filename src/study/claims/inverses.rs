//! Tuniev's two statements on the partial inverse of a pseudo-basis.

use super::data::{Data, Form};
use super::runs::Lab;
use super::tuniev::{mixing, starts_feasible};
use super::{Claim, Finding, given};
use crate::choice::Rule;
use crate::linalg::directing::Matrix;
use crate::method::{Method, Options};
use crate::model::Problem;
use crate::number::Rational;
use crate::record::{Detail, Record, TableKind};

const TRACED: &str = "--method tuniev-inverse --rule a --as-published";

pub(super) fn claims() -> [Claim; 2] {
    let first = Claim::of_paper(
        "tuniev-statement-1",
        "Tuniev, Statement 1",
        "If U is the partial inverse of a pseudo-basis, the extended estimates are cUA - c. If \
         none is negative, Ub is optimal, and cU is optimal for the dual. A run must make a mixed \
         row.",
        estimates_prove_optimality,
    );
    let second = Claim::of_paper(
        "tuniev-statement-2",
        "Tuniev, Statement 2",
        "The inverse-matrix method's T, times the first tableau, is the tableau of the extended \
         simplex method, and its U has AU = I. A run must make a mixed row.",
        inverse_gives_tableau,
    );
    [first, second].map(|claim| claim.family(mixing).budget(300).traced_with(TRACED))
}

/// The state after each step of a run that makes a mixed row.
fn states(lab: &Lab, problem: &Problem, method: Method) -> Option<Vec<Record>> {
    starts_feasible(problem)?;
    let options = Options {
        rule: Some(Rule::BestSet),
        as_published: true,
        max_iterations: Some(10),
        ..Options::new(method)
    };
    let (_, records) = lab.record(problem, &options, Detail::Multipliers)?;
    given(
        records
            .iter()
            .any(|it| it.decision.exchange.enter.len() > 1),
    )?;
    Some(records.into_iter().skip(1).collect())
}

fn matrix(record: &Record, kind: TableKind) -> Matrix {
    let table = record
        .table(&kind)
        .expect("a step's record with multipliers has every matrix");
    Matrix::from_fn(table.rows.len(), table.columns.len(), |i, j| {
        table.rows[i].cells[j].terms().constant().clone()
    })
}

/// \[A | I\].
fn with_slacks(data: &Data) -> Matrix {
    let (m, n) = (data.rhs.len(), data.costs.len());
    Matrix::from_fn(m, n + m, |i, j| {
        data.matrix[i]
            .get(j)
            .cloned()
            .unwrap_or(i64::from(j == n + i).into())
    })
}

/// \[A | I | b\] above \[−c | 0 | 0\].
fn first_tableau(data: &Data) -> Matrix {
    let a = with_slacks(data);
    Matrix::from_fn(a.height() + 1, a.width() + 1, |i, j| {
        match data.rhs.get(i) {
            Some(rhs) => a.row(i).get(j).unwrap_or(rhs).clone(),
            None => data.costs.get(j).map_or(Rational::ZERO, |cost| -cost),
        }
    })
}

fn dot(a: &[Rational], b: &[Rational]) -> Rational {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn estimates_prove_optimality(lab: &Lab, problem: &Problem) -> Option<Finding> {
    let data = Data::of(problem, Form::Packing)?;
    let a = with_slacks(&data);
    let mut c = data.costs.clone();
    c.resize(a.width(), Rational::ZERO);
    for record in states(lab, problem, Method::TunievInverse)? {
        let u = matrix(&record, TableKind::PartialInverse);
        let (x, y) = (u.apply(&data.rhs), u.transposed().apply(&c));
        let priced = a.transposed().apply(&y);
        let estimates: Vec<_> = priced
            .iter()
            .zip(&c)
            .map(|(price, cost)| price - cost)
            .collect();
        let tableau = matrix(&record, TableKind::ExtendedTableau);
        let step = record.number;
        if tableau.row(a.height())[..a.width()] != estimates {
            return Some(Finding::Fails(format!(
                "the estimates of step {step} differ"
            )));
        }
        if !estimates.iter().any(Rational::is_negative) {
            let truth = lab.answer(problem, &Options::new(Method::Primal))?;
            let best = truth.optimum().map(|it| &it.objective);
            let is_feasible = a.apply(&x) == data.rhs && !x.iter().any(Rational::is_negative);
            let are_best = [dot(&c, &x), dot(&y, &data.rhs)]
                .iter()
                .all(|it| best == Some(it));
            return Some(Finding::expect(is_feasible && are_best, || {
                format!("step {step} is not optimal")
            }));
        }
    }
    None
}

fn inverse_gives_tableau(lab: &Lab, problem: &Problem) -> Option<Finding> {
    let data = Data::of(problem, Form::Packing)?;
    let (a, first) = (with_slacks(&data), first_tableau(&data));
    let by_tableau = states(lab, problem, Method::Tuniev)?;
    let by_inverse = states(lab, problem, Method::TunievInverse)?;
    for (whole, own) in by_tableau.iter().zip(&by_inverse) {
        let product = matrix(own, TableKind::InverseMatrix).times(&first);
        let unit = a.times(&matrix(own, TableKind::PartialInverse));
        if product != matrix(whole, TableKind::ExtendedTableau)
            || unit != Matrix::identity(a.height())
        {
            return Some(Finding::Fails(format!(
                "it fails after step {}",
                own.number
            )));
        }
    }
    Some(Finding::Holds)
}
