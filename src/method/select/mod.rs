//! The choice of a pivot, for the methods that choose a lead and then run a ratio test along its
//! line.
//!
//! In a primal method the lead is a column with a negative reduced cost, its line is that column,
//! and a position's room is a basic value. In a dual method the lead is a negative basic variable,
//! its line is its row, and a position's room is a cost. Either way the positive entries of the
//! line block, at the ratio room / entry.

mod contest;
mod ratio_test;
mod scheme;

pub(super) use contest::offer;
pub(super) use ratio_test::{LeastRatio, quotients};
pub(super) use scheme::{Lead, LeadRule, Pivoting, Policy};

use super::{Flow, Run};
use crate::number::{Field, Symbol, Value};
use crate::record::{Grounds, Note, Turn};
use contest::{Contest, Pair};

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
    /// Whether the pivot moves the objective.
    pub progresses: bool,
}

/// Sviridenko's §3.5: whether Dantzig's choice would gain less than the threshold, if there is one.
fn below_threshold<F: Field>(
    scheme: &dyn Pivoting<F>,
    policy: Policy,
    run: &Run,
) -> Flow<Option<Note>> {
    let (Some(threshold), LeadRule::Dantzig) = (&run.options.gain_threshold, policy.rule) else {
        return Ok(None);
    };
    let gain = Contest::new(scheme, policy, run.clock)?.and_then(|contest| {
        let lead = &contest.leads[contest.best];
        let test = LeastRatio::new(scheme, &scheme.line(lead))?;
        Some(lead.rate.negated().times(&test.least))
    });
    let short = gain.filter(|gain| *gain < F::from_rational(threshold).into());
    Ok(short.map(|gain| Note::BelowThreshold {
        gain: Value::new(&gain, Symbol::C0),
        threshold: threshold.clone(),
    }))
}

/// Chooses the next pivot.
pub(super) fn select<F: Field>(
    scheme: &dyn Pivoting<F>,
    mut policy: Policy,
    run: &mut Run,
) -> Flow<Selection<F>> {
    let shortfall = below_threshold(scheme, policy, run)?;
    if shortfall.is_some() {
        policy.rule = LeadRule::Greatest;
    }
    let Some(contest) = Contest::new(scheme, policy, run.clock)? else {
        return Ok(Selection::Done);
    };
    let mut lead = &contest.leads[contest.best];
    let mut line = scheme.line(lead);
    let own = LeastRatio::new(scheme, &line).map(|test| Pair {
        lead: contest.best,
        position: test.winner(scheme, &line, policy),
    });

    let Some(taken) = run.choose_or_end(Turn::Pivot, &contest, own)? else {
        let variable = scheme.variable(lead.variable).clone();
        run.conclude(Grounds::Unblocked {
            lead: variable,
            side: scheme.side(),
        });
        return Ok(Selection::Unblocked {
            lead: lead.clone(),
            line,
        });
    };
    run.decision.notes.extend(shortfall);
    if taken.lead != contest.best {
        lead = &contest.leads[taken.lead];
        line = scheme.line(lead);
    }
    Ok(Selection::Pivot(Chosen {
        lead: lead.clone(),
        line,
        position: taken.position,
        progresses: !scheme.room(taken.position).is_zero(),
    }))
}
