//! The exact states along a transcript's pivots, and the verdict on each pivot.
//!
//! The method makes the steps while it can. A pivot that it refuses is made on the dictionary, and
//! the method takes over again at the first basis that it can start from.

use super::content::{Entry, pivot_of, same_set};
use super::follow::follow;
use super::sheet::{Algebra, Sheet};
use super::steer::{Made, Passage, lead};
use crate::trace::{Side, State, Step};
use crate::{Move, Options, Pivot, Problem, SolveError, Standing, Start};

/// The most pivots that a note lists.
const LISTED: usize = 8;

pub(super) struct Replay<'p> {
    pub algebra: Algebra<'p>,
    /// The start first, unless the problem was answered before any method began.
    pub frames: Vec<Frame>,
    /// The entry whose pivot could not be made at all, and why.
    pub halt: Option<(usize, Verdict)>,
}

pub(super) struct Frame {
    pub step: Step,
    /// `None` for a routine step that the transcript leaves out.
    pub entry: Option<usize>,
    pub verdict: Verdict,
    /// Whether the method made the step, so that it has the method's own tables.
    pub by_method: bool,
}

#[derive(Clone)]
pub(super) enum Verdict {
    Right,
    /// The method has no say in the state before it.
    Unjudged,
    Wrong {
        exact: Option<Pivot>,
        note: String,
    },
}

pub(super) fn replay<'p>(
    problem: &'p Problem,
    options: &Options,
    entries: &[Entry],
) -> Result<Replay<'p>, SolveError> {
    let mut replay = Replay {
        algebra: Algebra::new(problem, options.method),
        frames: Vec::new(),
        halt: None,
    };
    let mut passage = lead(problem, options, entries, 1)?;
    let start = passage.start.take();
    replay.frames.extend(start.map(|step| Frame {
        step,
        entry: Some(0),
        verdict: Verdict::Right,
        by_method: true,
    }));
    let (mut passage, mut next) = (Some(passage), 1);
    loop {
        let mut verdict = Verdict::Unjudged;
        if let Some(passage) = passage {
            next = passage.next;
            verdict = entries
                .get(next)
                .map_or(Verdict::Right, |entry| refusal(entry, &passage));
            replay
                .frames
                .extend(passage.made.into_iter().map(|made| Frame {
                    verdict: made.entry.map_or(Verdict::Right, |entry| {
                        judge(&made, &entries[entry], options)
                    }),
                    entry: made.entry,
                    step: made.step,
                    by_method: true,
                }));
        }
        let Some(entry) = entries.get(next) else {
            return Ok(replay);
        };
        let last = replay.frames.last().zip(entry.pivot());
        let Some(step) =
            last.and_then(|(frame, pivot)| follow(&replay.algebra, &frame.step.state, &pivot))
        else {
            let (exact, why) = match verdict {
                Verdict::Wrong { exact, note } => (exact, note + "; "),
                _ => (None, String::new()),
            };
            let note = format!(
                "{why}it names no nonzero element of a dictionary, so the replay ends here"
            );
            replay.halt = Some((next, Verdict::Wrong { exact, note }));
            return Ok(replay);
        };
        passage = resume(problem, options, entries, next + 1, &step.state);
        replay.frames.push(Frame {
            step,
            entry: Some(next),
            verdict,
            by_method: false,
        });
        next += 1;
    }
}

/// The method's run from a state, if it can start there with nothing added.
fn resume(
    problem: &Problem,
    options: &Options,
    entries: &[Entry],
    first: usize,
    state: &State,
) -> Option<Passage> {
    let mut options = options.clone();
    options.start = Some(Start::Names(state.basis.clone()));
    let passage = lead(problem, &options, entries, first).ok()?;
    let start = &passage.start.as_ref()?.state;
    let same = Sheet::of(start) == Sheet::of(state) && start.objective == state.objective;
    (same && passage.made.first().is_none_or(|made| made.entry.is_some())).then_some(passage)
}

/// A valid pivot is wrong only against a rule or a tie-break that the transcript states.
fn judge(made: &Made, entry: &Entry, options: &Options) -> Verdict {
    let (pivot, chosen) = (
        pivot_of(&made.step),
        made.moves.iter().find(|it| it.standing == Standing::Chosen),
    );
    if entry.by_choice || made.moves.is_empty() {
        return Verdict::Right;
    }
    let standing = made
        .moves
        .iter()
        .filter(|it| it.pivot == pivot)
        .map(|it| it.standing)
        .min();
    let same_lead = chosen.is_some_and(|chosen| match made.step.lead {
        Side::Entering => chosen.pivot.enter == pivot.enter,
        Side::Leaving => chosen.pivot.leave == pivot.leave,
    });
    let note = match (
        standing.unwrap_or(Standing::Valid),
        options.rule,
        options.ties,
    ) {
        (Standing::Valid, Some(rule), _) => format!("it is valid, but against the rule `{rule}`"),
        (Standing::Tied, _, Some(ties)) if same_lead => {
            format!("it is valid, but against the tie-break `{ties}`")
        }
        _ => return Verdict::Right,
    };
    Verdict::Wrong {
        exact: chosen.map(|chosen| chosen.pivot.clone()),
        note,
    }
}

/// Why the method would not make an entry's pivot, and the nearest one that it would.
fn refusal(entry: &Entry, passage: &Passage) -> Verdict {
    let (moves, instead) = (&passage.offered, passage.instead.as_ref());
    let shares_lead = |it: &&Move| match instead.map(|step| step.lead).unwrap_or_default() {
        Side::Entering => entry
            .enter
            .as_ref()
            .is_some_and(|name| same_set(&name.text, &it.pivot.enter)),
        Side::Leaving => entry
            .leave
            .as_ref()
            .is_some_and(|name| same_set(&name.text, &it.pivot.leave)),
    };
    let nearest = moves
        .iter()
        .filter(shares_lead)
        .min_by_key(|it| it.standing);
    let mut valid: Vec<String> = moves
        .iter()
        .take(LISTED)
        .map(|it| it.pivot.to_string())
        .collect();
    valid.extend((moves.len() > LISTED).then(|| format!("and {} more", moves.len() - LISTED)));
    let note = match (nearest, instead) {
        (Some(_), _) => format!("it fails the ratio test (valid: {})", valid.join(", ")),
        _ if !moves.is_empty() => format!("it is not a candidate (valid: {})", valid.join(", ")),
        (_, Some(_)) => "the method has no choice here".to_owned(),
        (_, None) => "the method has ended, and has no pivot to make".to_owned(),
    };
    Verdict::Wrong {
        exact: nearest.map(|it| it.pivot.clone()).or(instead.map(pivot_of)),
        note,
    }
}
