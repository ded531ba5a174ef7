//! The choice of a pivot, for the methods that choose a lead and then run a ratio test along its line.
//!
//! In a primal method the lead is a column with a negative reduced cost, its line is that column,
//! and a position's room is a basic value. In a dual method the lead is a negative basic variable,
//! its line is its row, and a position's room is a cost. Either way the positive entries of the
//! line block, at the ratio room / entry.

mod explain;
mod ratio_test;

pub(super) use explain::{bland_merit, ratio_lines};
pub(super) use ratio_test::RatioTest;

use super::{Flow, Move, Pivot, Rule, Run, Standing, Ties};
use crate::number::{BigM, Field, Symbol, Value, uncounted};
use crate::trace::{Side, Step};

/// What a method shows of itself for a pivot to be chosen.
pub(super) trait Pivoting<F: Field> {
    /// The side of the pivot that a lead is on.
    fn side(&self) -> Side;
    fn name(&self, variable: usize) -> &str;
    /// All candidates. Of two that a rule finds equal, it takes the earlier.
    fn leads(&self) -> Vec<Lead<F>>;
    fn line(&self, lead: &Lead<F>) -> Vec<F>;
    /// The variable in a position of a line, unless it may not be pivoted on.
    fn blocker(&self, position: usize) -> Option<usize>;
    fn room(&self, position: usize) -> &F;

    /// The coefficients of ε, ε², … in a position's room, for the lexicographic rules.
    fn perturbation(&self, _position: usize) -> Vec<F> {
        Vec::new()
    }

    /// Whether the trace shows rates with the opposite sign, as the dictionary of a maximisation does.
    fn shows_negated(&self) -> bool {
        false
    }
}

#[derive(Debug, Clone)]
pub(super) struct Lead<F> {
    pub variable: usize,
    /// Its place in the method's own arrays.
    pub position: usize,
    /// Negative: the reduced cost, or the value.
    pub rate: BigM<F>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Policy {
    pub rule: Rule,
    pub ties: Ties,
}

impl Policy {
    pub const PLAIN: Self = Self {
        rule: Rule::Dantzig,
        ties: Ties::First,
    };

    /// The run's policy now, for a method whose own tie-break is `ties`.
    pub fn of(run: &Run, ties: Ties) -> Self {
        match run.options.rule() {
            rule if rule == Rule::Bland || run.is_guarding() => Self {
                rule: Rule::Bland,
                ties: Ties::Index,
            },
            rule => Self {
                rule,
                ties: run.options.ties.unwrap_or(ties),
            },
        }
    }

    fn is_lexicographic(self) -> bool {
        matches!(self.rule, Rule::Lexicographic | Rule::Perturbation)
    }
}

pub(super) enum Selection<F> {
    /// There is no candidate.
    Done,
    /// Nothing blocks this lead.
    Unblocked {
        lead: Lead<F>,
        line: Vec<F>,
    },
    Pivot(Chosen<F>),
}

pub(super) struct Chosen<F> {
    pub lead: Lead<F>,
    pub line: Vec<F>,
    pub position: usize,
    pub ratio: F,
    /// All of the step's record but its state; empty if nobody watches.
    pub step: Box<Step>,
}

/// How good a lead is under a rule; greater is better.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Score<F: Field> {
    Finite(BigM<F>),
    Infinite,
}

/// The candidates of one step, with the rule's view of them.
struct Contest<'s, F: Field> {
    scheme: &'s dyn Pivoting<F>,
    policy: Policy,
    leads: Vec<Lead<F>>,
    scores: Vec<Score<F>>,
    best: usize,
}

/// A valid pivot: a lead by its index, and a position of its line.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Pair {
    lead: usize,
    position: usize,
}

/// Chooses the next pivot: the script's or the user's if there is one, else the guard's or the rule's.
pub(super) fn select<F: Field>(
    scheme: &dyn Pivoting<F>,
    ties: Ties,
    run: &mut Run,
) -> Flow<Selection<F>> {
    let (policy, leads) = (Policy::of(run, ties), scheme.leads());
    let mut scores = Vec::with_capacity(leads.len());
    for lead in &leads {
        if matches!(policy.rule, Rule::Greatest | Rule::SteepestEdge) {
            run.clock.poll()?;
        }
        scores.push(score(scheme, policy, lead));
    }
    let Some(best) = (0..leads.len()).rev().max_by_key(|&index| &scores[index]) else {
        return Ok(Selection::Done);
    };
    let contest = Contest {
        scheme,
        policy,
        leads,
        scores,
        best,
    };
    let mut steered = None;
    if run.is_steered() {
        let (pairs, moves) = uncounted(|| contest.moves());
        steered = run.steer(&moves)?.map(|index| pairs[index]);
    }
    let index = steered.map_or(best, |pair| pair.lead);
    let lead = contest.leads[index].clone();
    let line = scheme.line(&lead);
    let Some(test) = RatioTest::new(scheme, &line) else {
        let name = scheme.name(lead.variable);
        run.conclude(|| match scheme.side() {
            Side::Entering => format!("{name} improves the objective, and no row blocks it."),
            Side::Leaving => {
                format!("{name} is negative, and its row has no positive coefficient to raise it.")
            }
        });
        return Ok(Selection::Unblocked { lead, line });
    };
    let position = steered.map_or_else(|| test.winner(scheme, &line, policy), |pair| pair.position);
    let mut step = Step::default();
    if run.is_watched() {
        step = uncounted(|| {
            contest.explain(
                Pair {
                    lead: index,
                    position,
                },
                &line,
                &test,
                run.is_guarding(),
            )
        });
    }
    Ok(Selection::Pivot(Chosen {
        lead,
        line,
        position,
        ratio: test.least,
        step: Box::new(step),
    }))
}

fn score<F: Field>(scheme: &dyn Pivoting<F>, policy: Policy, lead: &Lead<F>) -> Score<F> {
    Score::Finite(match policy.rule {
        Rule::Bland => F::from_rational(&lead.variable.into()).negated().into(),
        Rule::Greatest => match RatioTest::new(scheme, &scheme.line(lead)) {
            Some(test) => lead.rate.negated().times(&test.least),
            None => return Score::Infinite,
        },
        // rate² / ‖edge‖², where the edge moves the lead by 1 and each position by its entry.
        Rule::SteepestEdge => {
            let (line, mut weight) = (scheme.line(lead), F::one());
            let entries = line
                .iter()
                .enumerate()
                .filter(|(position, _)| scheme.blocker(*position).is_some());
            entries.for_each(|(_, entry)| weight.add_mul(entry, entry));
            lead.rate.product(&lead.rate).over(&weight)
        }
        _ => lead.rate.negated(),
    })
}

impl<F: Field> Contest<'_, F> {
    /// Every lead with each position of least ratio.
    fn moves(&self) -> (Vec<Pair>, Vec<Move>) {
        let (mut pairs, mut moves) = (Vec::new(), Vec::new());
        let strict = self.policy.rule == Rule::Bland || self.policy.is_lexicographic();
        for (index, lead) in self.leads.iter().enumerate() {
            let line = self.scheme.line(lead);
            let Some(test) = RatioTest::new(self.scheme, &line) else {
                continue;
            };
            let winner = test.winner(self.scheme, &line, self.policy);
            for &position in &test.tied {
                let standing = if index == self.best && position == winner {
                    Standing::Chosen
                } else if self.scores[index] == self.scores[self.best]
                    && (position == winner || !strict)
                {
                    Standing::Tied
                } else {
                    Standing::Valid
                };
                let pair = Pair {
                    lead: index,
                    position,
                };
                pairs.push(pair);
                moves.push(offer(
                    self.pivot(pair),
                    &lead.rate,
                    &test.least,
                    &line[position],
                    standing,
                ));
            }
        }
        (pairs, moves)
    }

    fn pivot(&self, pair: Pair) -> Pivot {
        let lead = self.scheme.name(self.leads[pair.lead].variable);
        let blocker = blocker_name(self.scheme, pair.position);
        match self.scheme.side() {
            Side::Entering => Pivot::new(lead, blocker),
            Side::Leaving => Pivot::new(blocker, lead),
        }
    }
}

fn blocker_name<F: Field>(scheme: &dyn Pivoting<F>, position: usize) -> &str {
    scheme.name(
        scheme
            .blocker(position)
            .expect("a position in a ratio test has a variable"),
    )
}

/// The move whose lead has this rate, and goes as far as `ratio`.
pub(super) fn offer<F: Field>(
    pivot: Pivot,
    rate: &BigM<F>,
    ratio: &F,
    element: &F,
    standing: Standing,
) -> Move {
    let gain = Value::new(&uncounted(|| rate.negated().times(ratio)), Symbol::C0);
    Move {
        pivot,
        rate: Value::new(rate, Symbol::C0),
        ratio: Value::of(ratio),
        element: element.abs().to_rational(),
        gain,
        standing,
    }
}
