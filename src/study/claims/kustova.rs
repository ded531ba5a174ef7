//! The claims of Kustova's paper, read off traces of her method as published.

use super::data::{Data, Form, Spread};
use super::{Case, Claim, Finding, answer, given, record, tuple};
use crate::method::{Method, Options, UnboundedTest};
use crate::model::{Answer, Bounds, Outcome, Problem, Status};
use crate::number::{BigM, Rational};
use crate::study::generate::Rng;
use crate::trace::{Detail, State, Step};

const GENEROUS: &str = "--method kustova --as-published --unbounded-test generous";

pub(super) fn claims() -> Vec<Claim> {
    let on_tall = |claim: Claim| claim.family(tall).budget(4_000).traced_with(GENEROUS);
    let lemma = |name, source, statement, later: Later| {
        let check = move |problem: &Problem| dropped_rows_hold(problem, later);
        on_tall(Claim::of_paper(name, source, statement, check))
    };
    let on_mixed = |claim: Claim| claim.family(mixed).budget(4_000).traced_with(GENEROUS);
    vec![
        on_tall(Claim::of_paper(
            "kustova-theorem-1",
            "Kustova, Theorem 1",
            "When the method as published finds the optimum of a problem with m rows and n variables, and meets no \
             tie, it makes at most min(m, n) pivots after step 1.",
            few_pivots,
        )),
        on_mixed(Claim::of_paper(
            "kustova-counter",
            "Kustova, Theorem 1",
            "When the method as published finds the optimum, and step 1 makes a row of the problem active, the \
             step counter k never exceeds min(m, n). An exchange does not advance k, so this does not bound the work.",
            small_counter,
        )),
        on_mixed(Claim::of_paper(
            "kustova-lemma-1",
            "Kustova, Lemma 1",
            "Each pivot on a general row raises c.x by the row's new multiplier times its old violation, and by \
             the old multiplier of the released row times its new slack.",
            gain_formulas,
        )),
        lemma(
            "kustova-lemma-2",
            "Kustova, Lemma 2",
            "In a run with no tie on a problem with an optimum, a row released by an exchange at k >= 2 is not \
             violated while only exchanges follow.",
            Later::Exchanges,
        ),
        lemma(
            "kustova-lemma-3",
            "Kustova, Lemma 3",
            "In a run with no tie on a problem with an optimum, a row released by an exchange at k >= 2 is not \
             violated while only expansions follow.",
            Later::Expansions,
        ),
        lemma(
            "kustova-lemma-4",
            "Kustova, Lemma 4",
            "In a run with no tie on a problem with an optimum, a row released by an exchange at k >= 2 is not \
             violated at the point where the next row is released.",
            Later::NextRelease,
        ),
        Claim::of_paper(
            "kustova-corollary-1",
            "Kustova, Corollary 1",
            "In a run with no tie on a problem with an optimum, if criterion (7) picks a negative variable at \
             k >= 3, before anything has been dropped or fixed, then it is 0 in some optimal solution.",
            variable_can_be_fixed,
        )
        .family(square)
        .budget(10_000)
        .traced_with(GENEROUS),
        Claim::of_paper(
            "kustova-unbounded",
            "Kustova, steps 1 and k",
            "If step 1 needs the artificial row and the method reaches a point that satisfies the general rows, \
             the problem is unbounded.",
            |problem| truly_unbounded(problem, UnboundedTest::Literal),
        )
        .family(mixed)
        .budget(4_000)
        .traced_with("--method kustova --as-published"),
        on_mixed(Claim::of_paper(
            "kustova-unbounded-generous",
            "Kustova, steps 1 and k",
            "If the artificial row is still active when the method reaches a point that satisfies the general \
             rows, the problem is unbounded.",
            |problem| truly_unbounded(problem, UnboundedTest::Generous),
        )),
        on_tall(Claim::of_paper(
            "kustova-answer",
            "Kustova, steps 0 to k",
            "In a run with no tie on a problem with no negative cost, which needs no artificial row, the method as \
             published ends with the right answer.",
            right_answer,
        )),
    ]
}

/// Up to 8 rows and 6 variables: in turn with any costs, degenerate, and twice feasible with c > 0.
fn mixed(case: Case) -> Problem {
    let spread = Spread {
        rows: 1..=8,
        variables: 1..=6,
        costs: -5..=5,
        entries: -5..=5,
        rhs: -5..=5,
    };
    match case.number % 4 {
        0 => spread.problem(case, Form::Covering),
        1 => Spread {
            costs: -1..=2,
            entries: -2..=2,
            rhs: -1..=1,
            ..spread
        }
        .problem(case, Form::Covering),
        _ => feasible(
            case,
            Spread {
                costs: 1..=5,
                rhs: -2..=0,
                ..spread
            },
        ),
    }
}

/// More rows than variables, so that rows are released.
fn tall(case: Case) -> Problem {
    feasible(
        case,
        Spread {
            rows: 6..=12,
            variables: 3..=6,
            costs: 1..=20,
            entries: -9..=9,
            rhs: -2..=0,
        },
    )
}

/// As many rows as variables, with c a positive combination of them, which meet at a point with two
/// negative coordinates. With only one, Corollary 1 follows from convexity.
fn square(case: Case) -> Problem {
    let (mut rng, n) = (Rng::new(case.seed), 3 + (case.number % 3) as i64);
    let mut data = Data::random(
        &mut rng,
        &Spread {
            rows: n..=n,
            variables: n..=n,
            costs: 0..=9,
            entries: -9..=9,
            rhs: 0..=0,
        },
    );
    for row in &data.matrix {
        let price = Rational::from(rng.between(1..=3));
        data.costs
            .iter_mut()
            .zip(row)
            .for_each(|(cost, entry)| *cost += entry * &price);
    }
    for (j, cost) in data
        .costs
        .iter_mut()
        .enumerate()
        .filter(|(_, cost)| cost.is_negative())
    {
        *cost = cost.abs();
        data.matrix.iter_mut().for_each(|row| row[j] = -&row[j]);
    }
    let corner: Vec<Rational> = (0..n)
        .map(|j| {
            if j < 2 {
                rng.between(-9..=-1)
            } else {
                rng.between(1..=30)
            }
            .into()
        })
        .collect();
    through(data, &corner)
}

fn feasible(case: Case, spread: Spread) -> Problem {
    let mut rng = Rng::new(case.seed);
    let data = Data::random(&mut rng, &spread);
    let point: Vec<Rational> = data
        .costs
        .iter()
        .map(|_| rng.between(0..=3).into())
        .collect();
    through(data, &point)
}

/// Adds to b the rows' sums at a point, which then satisfies them all if b was not above 0.
fn through(mut data: Data, point: &[Rational]) -> Problem {
    for (rhs, row) in data.rhs.iter_mut().zip(&data.matrix) {
        *rhs += row
            .iter()
            .zip(point)
            .map(|(entry, value)| entry * value)
            .sum::<Rational>();
    }
    data.problem(Form::Covering)
}

fn options(reading: UnboundedTest) -> Options {
    Options {
        as_published: true,
        unbounded_test: Some(reading),
        ..Options::new(Method::Kustova)
    }
}

/// A run as published, with the test for unboundedness that is kinder to the paper.
struct Replay<'p> {
    problem: &'p Problem,
    answer: Answer,
    steps: Vec<Step>,
}

impl<'p> Replay<'p> {
    fn new(problem: &'p Problem) -> Option<Self> {
        Data::of(problem, Form::Covering)?;
        let (answer, steps) = record(problem, &options(UnboundedTest::Generous), Detail::Path)?;
        Some(Self {
            problem,
            answer,
            steps,
        })
    }

    /// The same, if the run meets no tie. The paper leaves some ties open, and no verdict is to rest on how they are broken.
    fn without_ties(problem: &'p Problem) -> Option<Self> {
        let is_clear = |step: &Step| {
            is_alone(step.candidates.iter().map(|it| (&it.value, it.chosen)))
                && is_alone(step.ratios.iter().map(|it| (&it.ratio, it.chosen)))
        };
        Self::new(problem).filter(|replay| replay.steps.iter().skip(1).all(is_clear))
    }

    /// The problem's optimal value, whatever the method made of it.
    fn optimal_value(&self) -> Option<&Rational> {
        let truth = if let Outcome::Refuted(refutation) = &self.answer.outcome {
            &refutation.truth
        } else {
            &self.answer.outcome
        };
        if let Outcome::Optimal(optimum) = truth {
            Some(&optimum.objective)
        } else {
            None
        }
    }

    /// The steps after step 1, up to the first that makes a bound active.
    fn row_pivots(&self) -> &[Step] {
        let pivots = self.steps.get(2..).unwrap_or_default();
        &pivots[..pivots
            .iter()
            .take_while(|step| self.is_row(&step.leave[0]))
            .count()]
    }

    fn is_row(&self, name: &str) -> bool {
        self.problem.row_index(name).is_some()
    }

    fn is_expansion(&self, step: &Step) -> bool {
        self.problem.variable_index(&step.enter[0]).is_some()
    }

    fn least_dimension(&self) -> usize {
        self.problem
            .rows()
            .len()
            .min(self.problem.variables().len())
    }
}

/// Whether no other entry has the value of the chosen one.
fn is_alone<T: PartialEq>(entries: impl Iterator<Item = (T, bool)>) -> bool {
    let (chosen, others): (Vec<_>, Vec<_>) = entries.partition(|(_, chosen)| *chosen);
    chosen
        .iter()
        .all(|(value, _)| others.iter().all(|(other, _)| other != value))
}

fn counter(step: &Step) -> Option<&Rational> {
    step.state
        .detail("counters")?
        .cell("count", "k")?
        .as_rational()
}

fn few_pivots(problem: &Problem) -> Option<Finding> {
    let replay = Replay::without_ties(problem)?;
    replay.answer.optimum()?;
    let (pivots, most) = (
        replay.steps.len().saturating_sub(2),
        replay.least_dimension(),
    );
    Some(Finding::expect(pivots <= most, || {
        format!("{pivots} pivots follow step 1, and min(m, n) = {most}")
    }))
}

fn small_counter(problem: &Problem) -> Option<Finding> {
    let replay = Replay::new(problem)?;
    let first = replay.answer.optimum().and(replay.steps.get(1))?;
    given(replay.is_row(&first.leave[0]) && first.enter != first.leave)?;
    let (k, most) = (
        replay.steps.iter().filter_map(counter).max()?,
        replay.least_dimension(),
    );
    Some(Finding::expect(*k <= most.into(), || {
        format!("k reaches {k}, and min(m, n) = {most}")
    }))
}

fn gain_formulas(problem: &Problem) -> Option<Finding> {
    let replay = Replay::new(problem)?;
    // A row's multiplier in one state, times its slack in another.
    let product = |priced: &State, placed: &State, row: &str| -> Option<BigM<Rational>> {
        Some(
            priced
                .detail("multipliers")?
                .cell("y", row)?
                .terms()
                .product(placed.value(row)?.terms()),
        )
    };
    let pivots = replay
        .steps
        .windows(2)
        .skip(1)
        .filter(|pair| replay.is_row(&pair[1].leave[0]));
    let mut pivots = pivots.map(|pair| (&pair[0].state, &pair[1])).peekable();
    pivots.peek()?;
    let wrong = pivots.find(|(before, step)| {
        let gain = step.state.objective.terms().minus(before.objective.terms());
        product(&step.state, before, &step.leave[0]) != Some(gain.negated())
            || product(before, &step.state, &step.enter[0]) != Some(gain)
    });
    Some(wrong.map_or(Finding::Holds, |(_, step)| {
        Finding::Fails(format!("the gain of step {} differs", step.number))
    }))
}

/// The later steps at which a lemma says that a released row still holds.
#[derive(Clone, Copy)]
enum Later {
    Exchanges,
    Expansions,
    NextRelease,
}

fn dropped_rows_hold(problem: &Problem, later: Later) -> Option<Finding> {
    let replay = Replay::without_ties(problem)?;
    replay.optimal_value()?;
    let (pivots, mut finding) = (replay.row_pivots(), None);
    for (index, release) in pivots.iter().enumerate() {
        let row = &release.enter[0];
        if !replay.is_row(row) || *counter(release)? < 2.into() {
            continue;
        }
        let rest = pivots[index + 1..].iter();
        let covered: Vec<&Step> = match later {
            Later::Exchanges => rest.take_while(|step| !replay.is_expansion(step)).collect(),
            Later::Expansions => rest.take_while(|step| replay.is_expansion(step)).collect(),
            Later::NextRelease => rest
                .filter(|step| replay.is_row(&step.enter[0]))
                .take(1)
                .collect(),
        };
        for step in covered {
            if step.state.value(row)?.terms().is_negative() {
                let (point, when) = (tuple(&step.state.point), release.number);
                let reason = format!(
                    "{row} is released in step {when}, and violated at {point} in step {}",
                    step.number
                );
                return Some(Finding::Fails(reason));
            }
            finding = Some(Finding::Holds);
        }
    }
    finding
}

fn variable_can_be_fixed(problem: &Problem) -> Option<Finding> {
    let replay = Replay::without_ties(problem)?;
    let (best, before) = (replay.optimal_value()?, replay.row_pivots());
    given(
        *counter(before.last()?)? >= 3.into()
            && before.iter().all(|step| !replay.is_row(&step.enter[0])),
    )?;
    let step = replay.steps.get(before.len() + 2)?;
    let name = &step.leave[0];
    let mut variables = problem.variables().to_vec();
    variables[problem.variable_index(name)?].bounds = Bounds::exactly(0);
    let fixed = Problem::new(problem.sense(), variables, problem.rows().to_vec()).ok()?;
    let restricted = answer(
        &fixed.with_constant(problem.constant().clone()),
        &Options::new(Method::Dual),
    )?;
    let value = restricted.optimum().map(|optimum| &optimum.objective);
    Some(Finding::expect(value == Some(best), || {
        let then = value.map_or("no point is feasible".to_owned(), |value| {
            format!("the best value is {value}")
        });
        format!(
            "step {} fixes {name} at 0; then {then}, but the optimum is {best}",
            step.number
        )
    }))
}

fn truly_unbounded(problem: &Problem, reading: UnboundedTest) -> Option<Finding> {
    Data::of(problem, Form::Covering)?;
    match answer(problem, &options(reading))?.outcome {
        Outcome::Unbounded(_) => Some(Finding::Holds),
        Outcome::Refuted(refutation) if refutation.claimed == Status::Unbounded => {
            Some(Finding::Fails(refutation.reason))
        }
        _ => None,
    }
}

fn right_answer(problem: &Problem) -> Option<Finding> {
    given(
        !Data::of(problem, Form::Covering)?
            .costs
            .iter()
            .any(Rational::is_negative),
    )?;
    Some(match Replay::without_ties(problem)?.answer.outcome {
        Outcome::Refuted(refutation) => Finding::Fails(refutation.reason),
        outcome => Finding::expect(outcome.status().is_proven(), || {
            format!("the run ends with the status {}", outcome.status())
        }),
    })
}
