//! The record of why a pivot was chosen.

use super::ratio_test::blocking;
use super::{Contest, Pair, Pivoting, Policy, RatioTest, Score, blocker_name};
use crate::method::{Rule, Ties};
use crate::number::{BigM, Field, Symbol, Value};
use crate::trace::{Candidate, Ratio, Side, Step};

impl<F: Field> Contest<'_, F> {
    pub(super) fn explain(
        &self,
        pair: Pair,
        line: &[F],
        test: &RatioTest<F>,
        guarding: bool,
    ) -> Step {
        let (pivot, side) = (self.pivot(pair), self.scheme.side());
        let by_rule =
            pair.lead == self.best && pair.position == test.winner(self.scheme, line, self.policy);
        let (lead, lead_moves, blocker, blocker_moves) = match side {
            Side::Entering => (&pivot.enter, "enters", &pivot.leave, "leaves"),
            Side::Leaving => (&pivot.leave, "leaves", &pivot.enter, "enters"),
        };
        let why = if by_rule {
            self.merit(guarding)
        } else {
            "by choice".to_owned()
        };
        let tie = if by_rule {
            self.policy.tie_clause(test.tied.len(), side)
        } else {
            String::new()
        };
        let least = test.least.to_rational();
        Step {
            reason: format!(
                "{lead} {lead_moves} {why}, and {blocker} {blocker_moves} with the least ratio, {least}{tie}."
            ),
            lead: side,
            measure: self.measure(),
            candidates: (0..self.leads.len())
                .map(|index| self.candidate(index, pair.lead))
                .collect(),
            ratios: ratio_lines(self.scheme, line, pair.position, self.policy),
            enter: vec![pivot.enter],
            leave: vec![pivot.leave],
            ..Step::default()
        }
    }

    fn measure(&self) -> &'static str {
        match (self.policy.rule, self.scheme.side()) {
            (Rule::Greatest, _) => "gain",
            (Rule::SteepestEdge, _) => "squared slope",
            (_, Side::Entering) => "reduced cost",
            (_, Side::Leaving) => "value",
        }
    }

    fn candidate(&self, index: usize, chosen: usize) -> Candidate {
        let lead = &self.leads[index];
        let value = match (self.policy.rule, &self.scores[index]) {
            (_, Score::Infinite) => None,
            (Rule::Greatest | Rule::SteepestEdge, Score::Finite(score)) => Some(score.clone()),
            _ if self.scheme.shows_negated() => Some(lead.rate.negated()),
            _ => Some(lead.rate.clone()),
        };
        let value = value.map(|value| Value::new(&value, Symbol::C0));
        Candidate {
            name: self.scheme.name(lead.variable).to_owned(),
            value,
            chosen: index == chosen,
        }
    }

    fn merit(&self, guarding: bool) -> String {
        let value = self
            .candidate(self.best, self.best)
            .value
            .unwrap_or_default();
        match self.policy.rule {
            Rule::Bland => bland_merit(guarding),
            Rule::Greatest => format!("with the greatest gain, {value}"),
            Rule::SteepestEdge => format!("along the steepest edge, of squared slope {value}"),
            _ if self.scheme.shows_negated() => format!("with the largest reduced cost, {value}"),
            _ => format!("with the most negative {}, {value}", self.measure()),
        }
    }
}

impl Policy {
    /// How a tie among so many was broken, as a parenthesis; empty if there was one alone.
    pub fn tie_clause(self, tied: usize, lead: Side) -> String {
        let winner = match (self.ties, lead) {
            _ if tied == 1 => return String::new(),
            _ if self.rule == Rule::Perturbation => "least terms in eps",
            _ if self.rule == Rule::Lexicographic => "lexicographically least row",
            (Ties::First, Side::Entering) => "top row",
            (Ties::First, Side::Leaving) => "leftmost column",
            (Ties::Last, Side::Entering) => "bottom row",
            (Ties::Last, Side::Leaving) => "rightmost column",
            (Ties::Index, _) => "least index",
            (Ties::Largest, _) => "largest pivot",
        };
        format!(" (the tie goes to the {winner})")
    }
}

/// Why Bland's rule took a candidate, be it the run's rule or the guard's.
pub(in crate::method) fn bland_merit(guarding: bool) -> String {
    format!(
        "as the candidate of least index{}",
        if guarding {
            " (the guard's choice)"
        } else {
            ""
        }
    )
}

/// Each blocking position of a line with its ratio.
pub(in crate::method) fn ratio_lines<F: Field>(
    scheme: &dyn Pivoting<F>,
    line: &[F],
    chosen: usize,
    policy: Policy,
) -> Vec<Ratio> {
    let ratio = |position: usize| {
        let perturbation = if policy.rule == Rule::Perturbation {
            scheme.perturbation(position)
        } else {
            Vec::new()
        };
        let room = BigM::from_coefficients(
            std::iter::once(scheme.room(position).clone()).chain(perturbation),
        );
        Ratio {
            name: blocker_name(scheme, position).to_owned(),
            ratio: Value::new(&room.over(&line[position]), Symbol::Epsilon),
            room: Value::new(&room, Symbol::Epsilon),
            element: line[position].to_rational(),
            chosen: position == chosen,
        }
    };
    blocking(scheme, line).map(ratio).collect()
}
