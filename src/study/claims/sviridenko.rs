//! The claims of Sviridenko's paper. Section and formula numbers are that paper's.

use super::data::{Data, Form, Spread, maximizing};
use super::runs::Lab;
use super::{Case, Claim, Finding, given, measured, measurements, operations};
use crate::choice::{Rule, Ties};
use crate::method::{Method, Options};
use crate::model::{Outcome, Problem, Status};
use crate::number::{Rational, Value, ratio};
use crate::record::{Detail, Record, TableKind};
use crate::study::generate::{self, Rng, dual_of};
use crate::trace::Table;

/// The most rows and variables for which every minor is looked at.
const MOST_DIMENSIONS: usize = 18;

pub(super) fn claims() -> Vec<Claim> {
    let statement_2 = |name: &str, rule: Rule, called: &str| {
        let statement = format!(
            "Under {called}, stage 2 solves problem (24) with m >= 2 rows in at most m/2 \
             iterations, if it has an optimum and meets the rank and nondegeneracy conditions of \
             section 3.5."
        );
        Claim::of_paper(
            name,
            "Sviridenko, Statement 2",
            &statement,
            move |lab, problem| few_iterations(lab, problem, rule),
        )
        .family(general_position)
    };
    let mut claims = vec![
        Claim::of_paper(
            "sviridenko-statement-1",
            "Sviridenko, Statement 1",
            "With b >= 0 and the same tie-breaks, Malkov's method on (16) and both forms of the \
             direct algorithm on its dual (19) pass through the same basic solutions and row \
             estimates.",
            same_points,
        )
        .budget(4_000)
        .traced_with("--method malkov --ties first --as-published"),
        statement_2("sviridenko-statement-2", Rule::Dantzig, "Dantzig's rule")
            .traced_with("--method direct --rule dantzig")
            .measured_by(cubes),
        statement_2(
            "sviridenko-statement-2-greatest",
            Rule::Greatest,
            "the rule of greatest gain",
        )
        .traced_with("--method direct --rule greatest"),
        Claim::of_paper(
            "sviridenko-no-cycling",
            "Sviridenko, section 1.3",
            "With no anti-cycling rule, and ties going to the least index, stage 2 never returns \
             to a basis, if the solution is unique and no row of a dictionary has the constant \
             0.",
            never_cycles,
        )
        .family(rescaled_beale)
        .traced_with("--method direct --as-published"),
    ];
    claims.extend(operations::claims());
    claims
}

/// What Statement 1 calls a point.
#[derive(PartialEq)]
struct Iterate {
    solution: Vec<Value>,
    estimates: Vec<Value>,
}

impl Iterate {
    fn of_tables(record: &Record) -> Option<Self> {
        let vector = |kind| Some(record.table(&kind)?.rows.first()?.cells.clone());
        Some(Self {
            solution: vector(TableKind::BasicSolution)?,
            estimates: vector(TableKind::RowEstimates)?,
        })
    }

    /// In the dictionary of (19) the costs are the basic solution of (16), and the point is its row
    /// estimates.
    fn of_dictionary(record: &Record) -> Option<Self> {
        let costs = &record.state.dictionary.as_ref()?.objective.coefficients;
        Some(Self {
            solution: Value::all(costs),
            estimates: record.state.point.clone(),
        })
    }
}

/// How a method as published ends, and the points that it passes.
fn iterates(lab: &Lab, problem: &Problem, method: Method) -> Option<(Status, Vec<Iterate>)> {
    let options = Options {
        ties: Some(Ties::First),
        as_published: true,
        ..Options::new(method)
    };
    let by_dictionary = method == Method::Direct;
    let detail = if by_dictionary {
        Detail::Full
    } else {
        Detail::Path
    };
    let read = if by_dictionary {
        Iterate::of_dictionary
    } else {
        Iterate::of_tables
    };
    let (answer, records) = lab.record(problem, &options, detail)?;
    let points = records.iter().map(read).collect::<Option<_>>()?;
    Some((answer.status(), points))
}

fn same_points(lab: &Lab, problem: &Problem) -> Option<Finding> {
    let data = Data::of(problem, Form::Packing)?;
    given(!data.rhs.iter().any(Rational::is_negative))?;
    let (status, expected) = iterates(lab, problem, Method::Malkov)?;
    given(expected.len() > 1)?;
    let dual_status = if status == Status::Unbounded {
        Status::Infeasible
    } else {
        status
    };
    let dual = dual_of(problem);
    for method in [Method::DirectRevised, Method::Direct] {
        let (status, found) = iterates(lab, &dual, method)?;
        if status != dual_status || found != expected {
            let pairs = found.iter().zip(&expected);
            let step = pairs
                .take_while(|(found, expected)| found == expected)
                .count();
            let reason = format!("`{method}` on the dual parts from `malkov` at step {step}");
            return Some(Finding::Fails(reason));
        }
    }
    Some(Finding::Holds)
}

/// Large entries seldom make a minor vanish.
fn general_position(case: Case) -> Problem {
    let m = 2 + (case.number % 3) as i64;
    Spread {
        rows: m..=m,
        variables: m + 1..=m + 2,
        costs: 1..=99,
        entries: -99..=99,
        rhs: -99..=99,
    }
    .problem(case, Form::Covering)
}

/// The conditions on (24): c ≥ 0; x = 0 is not feasible; the rows of N and c are independent; and
/// there is no small dependent set of rows in [c; N; I] or [b N; 0 I], so that no minor of [c; N]
/// or [b N] is zero.
fn meets_conditions(data: &Data) -> bool {
    let (m, n) = (data.rhs.len(), data.costs.len());
    let with_rhs = data
        .matrix
        .iter()
        .zip(&data.rhs)
        .map(|(row, rhs)| [row, std::slice::from_ref(rhs)].concat());
    m < n
        && m + n <= MOST_DIMENSIONS
        && data.costs.iter().all(Rational::is_positive)
        && data.rhs.iter().any(Rational::is_positive)
        && has_no_zero_minor(&[&data.matrix, std::slice::from_ref(&data.costs)].concat())
        && has_no_zero_minor(&with_rhs.collect::<Vec<_>>())
}

/// A minor is its top left entry times a minor of that entry's Schur complement.
fn has_no_zero_minor(matrix: &[Vec<Rational>]) -> bool {
    for (i, top) in matrix.iter().enumerate() {
        for (j, pivot) in top.iter().enumerate() {
            if pivot.is_zero() {
                return false;
            }
            let mut complement = Vec::new();
            for row in &matrix[i + 1..] {
                let factor = &row[j] / pivot;
                let later = j + 1..row.len();
                complement.push(later.map(|k| &row[k] - &factor * &top[k]).collect());
            }
            if !has_no_zero_minor(&complement) {
                return false;
            }
        }
    }
    true
}

/// The iterations of stage 2, on a problem of the kind that Statement 2 is about.
fn iterations(lab: &Lab, problem: &Problem, rule: Rule) -> Option<u64> {
    given(meets_conditions(&Data::of(problem, Form::Covering)?))?;
    let options = Options {
        rule: Some(rule),
        ..Options::new(Method::Direct)
    };
    let answer = lab.answer(problem, &options)?;
    answer.optimum().map(|_| answer.iterations)
}

fn few_iterations(lab: &Lab, problem: &Problem, rule: Rule) -> Option<Finding> {
    let m = Some(problem.rows().len() as u64).filter(|&m| m >= 2)?;
    let taken = iterations(lab, problem, rule)?;
    Some(Finding::expect(2 * taken <= m, || {
        format!("stage 2 takes {taken} iterations with m = {m}")
    }))
}

/// The dual of the Klee–Minty cube, with a dear extra column and each entry moved a little, so
/// that it meets the conditions. Its path is still the cube's.
fn perturbed_cube(m: usize) -> Option<Problem> {
    let dual = dual_of(&maximizing(&generate::klee_minty(m)));
    let mut data = Data::of(&dual, Form::Covering)?;
    let mut rng = Rng::new(0);
    data.costs.push(data.costs.iter().cloned().sum());
    for row in &mut data.matrix {
        row.push(Rational::ZERO);
        for entry in row {
            *entry += ratio(rng.between(1..=9_999), 1_000_000_000_000);
        }
    }
    Some(data.problem(Form::Covering))
}

fn cubes(lab: &Lab) -> Table {
    let row = |m: usize| {
        let cube = perturbed_cube(m)?;
        let dantzig = iterations(lab, &cube, Rule::Dantzig)?;
        let greatest = iterations(lab, &cube, Rule::Greatest)?;
        let cells = [ratio(m as i64, 2), dantzig.into(), greatest.into()];
        Some(measured(format!("m = {m}"), &cells))
    };
    let title = "Iterations on the dual Klee-Minty cube, perturbed to meet the conditions";
    let rows = (2..=6).filter_map(row).collect();
    measurements("cubes", title, &["m/2", "dantzig", "greatest"], rows)
}

/// The dual of Beale's example, with some rows and columns scaled. Random problems almost never
/// cycle.
fn rescaled_beale(case: Case) -> Problem {
    let dual = dual_of(&maximizing(&generate::beale()));
    let mut data =
        Data::of(&dual, Form::Covering).expect("the dual of a problem with <= rows has >= rows");
    let mut rng = Rng::new(case.seed);
    let mut factor = || Rational::from(rng.between(-3..=6).max(1));
    let by_column: Vec<Rational> = data.costs.iter().map(|_| factor()).collect();
    for (cost, scale) in data.costs.iter_mut().zip(&by_column) {
        *cost *= scale;
    }
    for (row, rhs) in data.matrix.iter_mut().zip(&mut data.rhs) {
        let by_row = factor();
        for (entry, scale) in row.iter_mut().zip(&by_column) {
            *entry *= scale * &by_row;
        }
        *rhs *= by_row;
    }
    data.problem(Form::Covering)
}

/// The paper assumes a unique solution, and removes some rows whose constant is 0. Neither excuse
/// applies here.
fn never_cycles(lab: &Lab, problem: &Problem) -> Option<Finding> {
    let data = Data::of(problem, Form::Covering)?;
    given(!data.costs.iter().any(Rational::is_negative))?;

    let mut options = Options::new(Method::Direct);
    let (guarded, records) = lab.record(problem, &options, Detail::Full)?;
    guarded.optimum()?;
    let last = records.last()?.state.dictionary.as_ref()?;
    given(
        last.objective
            .coefficients
            .iter()
            .all(Rational::is_positive),
    )?;

    options.as_published = true;
    let (answer, records) = lab.record(problem, &options, Detail::Full)?;
    for dictionary in records.iter().flat_map(|it| &it.state.dictionary) {
        given(dictionary.rows.iter().all(|row| !row.constant.is_zero()))?;
    }
    let Outcome::Cycling(cycle) = answer.outcome else {
        return Some(Finding::Holds);
    };
    let (start, end) = (cycle.start, cycle.start + cycle.length);
    let reason = format!("step {end} returns to the basis of step {start}");
    Some(Finding::Fails(reason))
}
