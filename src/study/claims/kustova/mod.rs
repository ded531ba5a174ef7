//! The claims of Kustova's paper, read off runs of her method as published.

mod families;
mod replay;

use super::data::{Data, Form};
use super::runs::Lab;
use super::{Case, Claim, Finding, given, measured, measurements, tuple};
use crate::choice::UnboundedTest;
use crate::method::{Method, Options};
use crate::model::{Bounds, Outcome, Problem, Status, Var};
use crate::number::{BigM, Rational};
use crate::record::Record;
use crate::trace::Table;
use families::{mixed, sized, square, tall};
use replay::{Activation, Replay, counter, multiplier, published};

const GENEROUS: &str = "--method kustova --as-published --unbounded-test generous";

pub(super) fn claims() -> Vec<Claim> {
    let on_tall = |claim: Claim| claim.family(tall).budget(4_000).traced_with(GENEROUS);
    let lemma = |name, source, statement, later: Later| {
        let check = move |lab: &Lab, problem: &Problem| dropped_rows_hold(lab, problem, later);
        on_tall(Claim::of_paper(name, source, statement, check))
    };
    let on_mixed = |claim: Claim| claim.family(mixed).budget(4_000).traced_with(GENEROUS);
    vec![
        on_mixed(Claim::of_paper(
            "kustova-theorem-1",
            "Kustova, Theorem 1",
            "When the method as published finds the optimum of a problem with m rows and n \
             variables, and meets no tie, its steps 1, 2, ..., k number at most min(m, n).",
            few_steps,
        ))
        .measured_by(operations),
        on_tall(Claim::of_paper(
            "kustova-pivots",
            "Our variant of Kustova, Theorem 1",
            "When the method as published finds the optimum of a problem with m rows and n \
             variables, and meets no tie, it makes at most min(m, n) pivots after step 1.",
            few_pivots,
        )),
        on_mixed(Claim::of_paper(
            "kustova-counter",
            "Our variant of Kustova, Theorem 1",
            "When the method as published finds the optimum, and step 1 makes a row of the problem \
             active, the step counter k never exceeds min(m, n). An exchange does not advance k, \
             so this does not bound the work.",
            small_counter,
        )),
        on_mixed(Claim::of_paper(
            "kustova-lemma-1",
            "Kustova, Lemma 1",
            "Each pivot on a general row raises c.x by the row's new multiplier times its old \
             violation, and by the old multiplier of the released row times its new slack.",
            gain_formulas,
        )),
        lemma(
            "kustova-lemma-2",
            "Kustova, Lemma 2",
            "In a run with no tie on a problem with an optimum, a row released by an exchange at k \
             >= 2 is not violated while only exchanges follow.",
            Later::Exchanges,
        ),
        lemma(
            "kustova-lemma-3",
            "Kustova, Lemma 3",
            "In a run with no tie on a problem with an optimum, a row released by an exchange at k \
             >= 2 is not violated while only expansions follow.",
            Later::Expansions,
        ),
        lemma(
            "kustova-lemma-4",
            "Kustova, Lemma 4",
            "In a run with no tie on a problem with an optimum, a row released by an exchange at k \
             >= 2 is not violated at the point where the next row is released.",
            Later::NextRelease,
        ),
        Claim::of_paper(
            "kustova-corollary-1",
            "Kustova, Corollary 1",
            "In a run with no tie on a problem with an optimum, if criterion (7) picks a negative \
             variable at k >= 3, before anything has been dropped or fixed, then it is 0 in some \
             optimal solution.",
            variable_can_be_fixed,
        )
        .family(square)
        .budget(10_000)
        .traced_with(GENEROUS),
        Claim::of_paper(
            "kustova-unbounded",
            "Kustova, steps 1 and k",
            "If step 1 needs the artificial row and the method reaches a point that satisfies the \
             general rows, the problem is unbounded.",
            |lab, problem| truly_unbounded(lab, problem, UnboundedTest::Literal),
        )
        .family(mixed)
        .budget(4_000)
        .traced_with("--method kustova --as-published"),
        on_mixed(Claim::of_paper(
            "kustova-unbounded-generous",
            "Kustova, steps 1 and k",
            "If the artificial row is still active when the method reaches a point that satisfies \
             the general rows, the problem is unbounded.",
            |lab, problem| truly_unbounded(lab, problem, UnboundedTest::Generous),
        )),
        on_tall(Claim::of_paper(
            "kustova-answer",
            "Kustova, steps 0 to k",
            "In a run with no tie on a problem with no negative cost, which needs no artificial \
             row, the method as published ends with the right answer.",
            right_answer,
        )),
    ]
}

fn few_pivots(lab: &Lab, problem: &Problem) -> Option<Finding> {
    let replay = Replay::without_ties(lab, problem)?;
    replay.answer.optimum()?;
    let pivots = replay.steps().skip(1).count();
    let most = replay.least_dimension();
    Some(Finding::expect(pivots <= most, || {
        format!("{pivots} pivots follow step 1, and min(m, n) = {most}")
    }))
}

fn small_counter(lab: &Lab, problem: &Problem) -> Option<Finding> {
    let replay = Replay::new(lab, problem)?;
    replay.answer.optimum()?;
    let first = replay.steps().next()?;
    given(replay.is_row(first.active) && first.released != first.active)?;
    counter_within_bound(&replay)
}

fn few_steps(lab: &Lab, problem: &Problem) -> Option<Finding> {
    let replay = Replay::without_ties(lab, problem)?;
    replay.answer.optimum()?;
    counter_within_bound(&replay)
}

fn counter_within_bound(replay: &Replay) -> Option<Finding> {
    replay.steps().nth(1)?;
    let k = replay.records.iter().filter_map(counter).max()?;
    let most = replay.least_dimension();
    Some(Finding::expect(*k <= most.into(), || {
        format!("k reaches {k}, and min(m, n) = {most}")
    }))
}

/// The theorem's bounds have no constants, so they can be measured but not refuted.
fn operations(lab: &Lab) -> Table {
    let mut rows = Vec::new();
    for (m, n) in [(8, 4), (16, 8), (32, 16), (4, 8), (8, 16), (16, 32)] {
        let count = |number| {
            let problem = sized(Case::new(0, number), m, n);
            let (answer, operations) =
                lab.counted(&problem, &published(UnboundedTest::Generous))?;
            answer.optimum().map(|_| operations.total())
        };
        let most = (1..=4).filter_map(count).max().unwrap_or(0);
        let bound = (m * n * n * if n <= m { n } else { m }) as u64;
        let cells = [most, bound, 100 * most / bound].map(Rational::from);
        rows.push(measured(format!("m = {m}, n = {n}"), &cells));
    }
    let title = "The most operations in four runs, beside m n^3 if n <= m, and else m^2 n^2";
    measurements(
        "operations",
        title,
        &["operations", "bound", "per cent"],
        rows,
    )
}

/// A row's multiplier in one state, times its slack in another.
fn product(priced: &Record, placed: &Record, row: &Var) -> Option<BigM<Rational>> {
    let slack = placed.state.value(row)?;
    Some(multiplier(priced, row)?.terms().product(slack.terms()))
}

fn gain_formulas(lab: &Lab, problem: &Problem) -> Option<Finding> {
    let replay = Replay::new(lab, problem)?;
    let mut finding = None;
    for step in replay.steps().skip(1).filter(|it| replay.is_row(it.active)) {
        let (before, after) = (step.before, step.after);
        let gain = after
            .state
            .objective
            .terms()
            .minus(before.state.objective.terms());
        if product(after, before, step.active) != Some(gain.negated())
            || product(before, after, step.released) != Some(gain)
        {
            let reason = format!("the gain of step {} differs", after.number);
            return Some(Finding::Fails(reason));
        }
        finding = Some(Finding::Holds);
    }
    finding
}

/// The later steps at which a lemma says that a released row still holds.
#[derive(Clone, Copy)]
enum Later {
    Exchanges,
    Expansions,
    NextRelease,
}

fn dropped_rows_hold(lab: &Lab, problem: &Problem, later: Later) -> Option<Finding> {
    let replay = Replay::without_ties(lab, problem)?;
    replay.optimal_value()?;
    let (pivots, mut finding) = (replay.row_pivots(), None);
    for (index, release) in pivots.iter().enumerate() {
        let row = release.released;
        if !replay.is_row(row) || *counter(release.after)? < 2.into() {
            continue;
        }
        let mut rest = pivots[index + 1..].iter();
        let covered: Vec<&Activation> = match later {
            Later::Exchanges => rest.take_while(|step| !replay.is_expansion(step)).collect(),
            Later::Expansions => rest.take_while(|step| replay.is_expansion(step)).collect(),
            Later::NextRelease => Vec::from_iter(rest.find(|step| replay.is_row(step.released))),
        };
        for Activation { after, .. } in covered {
            if after.state.value(row)?.terms().is_negative() {
                let (first, last) = (release.after.number, after.number);
                let point = tuple(&after.state.point);
                return Some(Finding::Fails(format!(
                    "{row} is released in step {first}, and violated at {point} in step {last}"
                )));
            }
            finding = Some(Finding::Holds);
        }
    }
    finding
}

fn variable_can_be_fixed(lab: &Lab, problem: &Problem) -> Option<Finding> {
    let replay = Replay::without_ties(lab, problem)?;
    let best = replay.optimal_value()?;
    let before = replay.row_pivots();
    given(*counter(before.last()?.after)? >= 3.into())?;
    given(before.iter().all(|step| !replay.is_row(step.released)))?;

    let step = replay.steps().nth(before.len() + 1)?;
    let mut variables = problem.variables().to_vec();
    variables.get_mut(step.active.id)?.bounds = Bounds::exactly(0);
    let fixed = Problem::new(problem.sense(), variables, problem.rows().to_vec()).ok()?;
    let fixed = fixed.with_constant(problem.constant().clone());
    let restricted = lab.answer(&fixed, &Options::new(Method::Dual))?;
    let then = match restricted.optimum() {
        Some(optimum) if optimum.objective == *best => return Some(Finding::Holds),
        Some(optimum) => format!("the best value is {}", optimum.objective),
        None => "no point is feasible".to_owned(),
    };
    let (number, variable) = (step.after.number, step.active);
    Some(Finding::Fails(format!(
        "step {number} fixes {variable} at 0; then {then}, but the optimum is {best}"
    )))
}

fn truly_unbounded(lab: &Lab, problem: &Problem, reading: UnboundedTest) -> Option<Finding> {
    Data::of(problem, Form::Covering)?;
    match lab.answer(problem, &published(reading))?.outcome {
        Outcome::Unbounded(_) => Some(Finding::Holds),
        Outcome::Refuted(refutation) if refutation.claimed == Status::Unbounded => {
            Some(Finding::Fails(refutation.reason))
        }
        _ => None,
    }
}

fn right_answer(lab: &Lab, problem: &Problem) -> Option<Finding> {
    let data = Data::of(problem, Form::Covering)?;
    given(!data.costs.iter().any(Rational::is_negative))?;
    Some(match Replay::without_ties(lab, problem)?.answer.outcome {
        Outcome::Refuted(refutation) => Finding::Fails(refutation.reason),
        outcome => Finding::expect(outcome.status().is_proven(), || {
            format!("the run ends with the status {}", outcome.status())
        }),
    })
}
