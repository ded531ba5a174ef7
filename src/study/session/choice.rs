//! Reading a person's choice of pivot, and saying what is wrong with it.

use super::{Decision, Session, SessionError};
use crate::trace::{Side, State, Step};
use crate::{Move, Options, Pivot, Status, solve};

/// The index of the move that a text names.
pub(super) fn resolve(session: &Session, text: &str) -> Result<usize, SessionError> {
    let moves = session.moves();
    let invalid = |reason: String| Err(SessionError::Invalid(reason));
    if let Ok(number) = text.parse::<usize>() {
        return if (1..=moves.len()).contains(&number) {
            Ok(number - 1)
        } else {
            invalid(format!(
                "The valid pivots are numbered from 1 to {}.",
                moves.len()
            ))
        };
    }
    let having: Vec<usize> = (0..moves.len())
        .filter(|&at| moves[at].pivot.enter == text || moves[at].pivot.leave == text)
        .collect();
    match having[..] {
        [] => {}
        [only] => return Ok(only),
        _ => {
            let pivots: Vec<String> = having
                .iter()
                .map(|&at| moves[at].pivot.to_string())
                .collect();
            return invalid(format!(
                "More than one valid pivot has {text}: {}.",
                pivots.join(", ")
            ));
        }
    }
    let spaced = || {
        text.split_once(char::is_whitespace)
            .map(|(enter, leave)| Pivot::new(enter, leave.trim()))
    };
    let Some(pivot) = Pivot::parse(text).or_else(spaced) else {
        return invalid(if is_known(session, text) {
            let sample = session.preview(Decision::Take(0))?;
            let unblocked = sample.filter(|step| {
                step.candidates
                    .iter()
                    .any(|candidate| candidate.name == text)
            });
            unblocked.map_or_else(
                || {
                    format!(
                        "No valid pivot has {text}. To learn why, name both sides as ENTER:LEAVE."
                    )
                },
                |step| about_unblocked(session, text, step.lead),
            )
        } else {
            format!("{text} is not a variable, a pivot or a command.")
        });
    };
    match moves.iter().position(|valid| valid.pivot.reads_as(&pivot)) {
        Some(index) => Ok(index),
        None => invalid(objection(session, &pivot)?),
    }
}

fn is_known(session: &Session, name: &str) -> bool {
    let problem = session.problem();
    session
        .moves()
        .iter()
        .any(|valid| valid.pivot.enter == name || valid.pivot.leave == name)
        || session
            .steps()
            .last()
            .is_some_and(|step| step.state.value(name).is_some())
        || problem
            .variable_index(name)
            .or_else(|| problem.row_index(name))
            .is_some()
}

/// Why a pivot is not among the valid ones.
fn objection(session: &Session, pivot: &Pivot) -> Result<String, SessionError> {
    let Pivot { enter, leave } = pivot;
    let names = [enter, leave]
        .into_iter()
        .filter(|side| !is_known(session, side))
        .flat_map(|side| side.split('+'));
    if let Some(unknown) = names
        .into_iter()
        .find(|name| !name.is_empty() && !is_known(session, name))
    {
        return Ok(format!("There is no variable or row {unknown}."));
    }
    let (Some(Step { state, .. }), Some(sample)) =
        (session.steps().last(), session.preview(Decision::Take(0))?)
    else {
        return Ok(not_listed(pivot));
    };
    if state.basis.contains(enter) {
        return Ok(format!("{enter} is basic already, so it cannot enter."));
    }
    if !state.basis.contains(leave)
        && session
            .moves()
            .iter()
            .all(|valid| state.basis.contains(&valid.pivot.leave))
    {
        return Ok(format!("{leave} is not basic, so it cannot leave."));
    }
    let (lead, other) = sides(pivot, sample.lead);
    let with_lead = |valid: &Move| sides(&valid.pivot, sample.lead).0 == lead;
    Ok(match session.moves().iter().position(with_lead) {
        None => about_lead(session, lead, &sample, state).unwrap_or_else(|| not_listed(pivot)),
        Some(index) => (session.preview(Decision::Take(index))?)
            .and_then(|step| about_ratio(lead, other, &step))
            .unwrap_or_else(|| not_listed(pivot)),
    })
}

/// The name that the rule chooses first, and the one that the ratio test then gives.
fn sides(pivot: &Pivot, lead: Side) -> (&str, &str) {
    match lead {
        Side::Entering => (&pivot.enter, &pivot.leave),
        Side::Leaving => (&pivot.leave, &pivot.enter),
    }
}

fn not_listed(pivot: &Pivot) -> String {
    format!("{pivot} is not among the valid pivots.")
}

/// Why no valid pivot has this lead. `sample` is any step that could be made.
fn about_lead(session: &Session, lead: &str, sample: &Step, state: &State) -> Option<String> {
    let candidates: Vec<&str> = sample
        .candidates
        .iter()
        .map(|candidate| candidate.name.as_str())
        .collect();
    if candidates.contains(&lead) {
        return Some(about_unblocked(session, lead, sample.lead));
    }
    let fact = match sample.lead {
        Side::Entering => state.dictionary.as_ref().and_then(|dictionary| {
            let objective = dictionary
                .auxiliary
                .as_ref()
                .unwrap_or(&dictionary.objective);
            let cost = &objective.coefficients[dictionary.column(lead)?];
            Some(format!(": its coefficient in {} is {cost}", objective.name))
        }),
        Side::Leaving => state
            .value(lead)
            .map(|value| format!(": its value is {value}")),
    };
    let verb = if sample.lead == Side::Entering {
        "enter"
    } else {
        "leave"
    };
    (!candidates.is_empty()).then(|| {
        let fact = fact.unwrap_or_default();
        format!(
            "{lead} is not a candidate to {verb}{fact}. The candidates are {}.",
            candidates.join(", ")
        )
    })
}

/// A candidate with an empty ratio test settles the problem. One can also lack a pivot because of the method's own bounds on its search.
fn about_unblocked(session: &Session, lead: &str, side: Side) -> String {
    let (fact, status) = match side {
        Side::Entering => ("no row blocks it", Status::Unbounded),
        Side::Leaving => ("nothing can bring it within its bounds", Status::Infeasible),
    };
    if solve(session.problem(), &Options::default()).is_ok_and(|answer| answer.status() == status) {
        format!(
            "{lead} is a candidate and {fact}: the problem is {status}. `finish` leads to the proof."
        )
    } else {
        format!("{lead} is a candidate, but it has no valid pivot.")
    }
}

/// Why the ratio test of a valid `step` with this lead does not give `other`.
fn about_ratio(lead: &str, other: &str, step: &Step) -> Option<String> {
    let winner = step.ratios.iter().find(|line| line.chosen)?;
    let Some(line) = step.ratios.iter().find(|line| line.name == other) else {
        return Some(format!(
            "{other} is not in the ratio test of {lead}: its element is zero or has the wrong sign."
        ));
    };
    let harm = match step.lead {
        Side::Entering => format!("{} would become negative", winner.name),
        Side::Leaving => format!(
            "the reduced cost of {} would take the wrong sign",
            winner.name
        ),
    };
    (line.ratio.terms() > winner.ratio.terms()).then(|| {
        format!(
            "{other} has the ratio {}, but {} blocks first, at {}: {harm}.",
            line.ratio, winner.name, winner.ratio
        )
    })
}
