//! One run of the method, led along a transcript's pivots for as long as it will go.

use super::content::{Entry, Item, pivot_of, same_set};
use crate::trace::{Detail, Observer, Step};
use crate::{Choice, Move, Options, Pivot, PivotRule, Problem, SolveError, Solver};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::ControlFlow;

/// The phases of an opening step that a transcript may leave out.
const OPENINGS: [&str; 2] = ["c0 step", "M step"];

/// What a run made of the entries.
#[derive(Default)]
pub(super) struct Passage {
    pub start: Option<Step>,
    pub made: Vec<Made>,
    /// The index of the first entry that was not made.
    pub next: usize,
    /// The moves on offer in its place.
    pub offered: Vec<Move>,
    /// The step that the method made in its place.
    pub instead: Option<Step>,
}

pub(super) struct Made {
    pub step: Step,
    /// `None` for a routine step that the transcript leaves out.
    pub entry: Option<usize>,
    /// The moves that it was chosen from; none if it was not open to choice.
    pub moves: Vec<Move>,
}

/// Runs the method along `entries[first..]`.
///
/// The method itself knows which of its steps are routine, and which sets it will take only by name.
/// So where it parts from an entry, it is asked again with that entry in a script.
pub(super) fn lead(
    problem: &Problem,
    options: &Options,
    entries: &[Entry],
    first: usize,
) -> Result<Passage, SolveError> {
    let mut plan = Plan {
        entries,
        first,
        omitted: BTreeMap::new(),
        detail: detail(entries),
    };
    let mut passage = plan.run(problem, options)?;
    let mut options = options.clone();
    while let Some(wanted) = entries.get(passage.next).and_then(Entry::pivot) {
        let mut scripted = options.clone();
        scripted.pivots = passage
            .made
            .iter()
            .map(|made| pivot_of(&made.step))
            .chain([wanted.clone()])
            .collect();
        match routine_steps(problem, &scripted, &wanted) {
            None => break,
            Some(0) => options = scripted,
            Some(count) => *plan.omitted.entry(passage.next).or_default() += count,
        }
        let mut further = plan.run(problem, &options)?;
        if further.made.len() <= passage.made.len() {
            break;
        }
        // Scripted steps are offered no moves, so those of the earlier run are kept.
        let known = passage
            .made
            .into_iter()
            .map(|made| made.moves)
            .chain([passage.offered]);
        further
            .made
            .iter_mut()
            .zip(known)
            .for_each(|(made, moves)| made.moves = moves);
        passage = further;
    }
    Ok(passage)
}

fn detail(entries: &[Entry]) -> Detail {
    let mut cells = entries.iter().flat_map(|entry| &entry.cells);
    if cells.any(|cell| matches!(cell.item, Item::Detail { .. })) {
        Detail::Multipliers
    } else {
        Detail::Full
    }
}

/// How many steps the method puts before the last pivot of its script; `None` if it refuses that pivot.
fn routine_steps(problem: &Problem, options: &Options, last: &Pivot) -> Option<usize> {
    struct Probe<'a>(usize, &'a Pivot, Option<usize>);
    impl Observer for Probe<'_> {
        fn detail(&self) -> Detail {
            Detail::Path
        }

        fn observe(&mut self, step: Step) -> ControlFlow<()> {
            self.2 = (step.number as usize)
                .checked_sub(self.0)
                .filter(|_| pivot_of(&step) == *self.1);
            if self.2.is_some() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        }
    }
    let mut probe = Probe(options.pivots.len(), last, None);
    Solver::new(problem, options)
        .observer(&mut probe)
        .run()
        .ok()?;
    probe.2
}

struct Plan<'a> {
    entries: &'a [Entry],
    first: usize,
    /// By entry, the number of routine steps known to come before it.
    omitted: BTreeMap<usize, usize>,
    detail: Detail,
}

impl Plan<'_> {
    fn run(&self, problem: &Problem, options: &Options) -> Result<Passage, SolveError> {
        let passage = RefCell::new(Passage {
            next: self.first,
            ..Passage::default()
        });
        let (mut rule, mut observer) = (
            Guide {
                plan: self,
                passage: &passage,
            },
            Guide {
                plan: self,
                passage: &passage,
            },
        );
        Solver::new(problem, options)
            .pivot_rule(&mut rule)
            .observer(&mut observer)
            .run()?;
        Ok(passage.into_inner())
    }

    fn is_omitting(&self, passage: &Passage) -> bool {
        let since_entry = || {
            passage
                .made
                .iter()
                .rev()
                .take_while(|made| made.entry.is_none())
                .count()
        };
        self.omitted
            .get(&passage.next)
            .is_some_and(|&count| since_entry() < count)
    }
}

/// The rule and the observer of a run, which share its passage.
struct Guide<'a> {
    plan: &'a Plan<'a>,
    passage: &'a RefCell<Passage>,
}

impl PivotRule for Guide<'_> {
    fn choose(&mut self, moves: &[Move]) -> Choice {
        let mut passage = self.passage.borrow_mut();
        let Some(entry) = self.plan.entries.get(passage.next) else {
            return Choice::Stop;
        };
        passage.offered = moves.to_vec();
        let admitted = (0..moves.len()).filter(|&index| entry.admits(&moves[index].pivot));
        match admitted.min_by_key(|&index| moves[index].standing) {
            Some(index) if !self.plan.is_omitting(&passage) => Choice::Take(index),
            _ => Choice::Defer,
        }
    }

    /// The guard acts only where the transcript says that it did. It takes over as the step before ends.
    fn is_guarded(&self) -> bool {
        self.plan
            .entries
            .iter()
            .skip(self.passage.borrow().next)
            .take(2)
            .any(|entry| entry.guarded)
    }
}

impl Observer for Guide<'_> {
    fn detail(&self) -> Detail {
        self.plan.detail
    }

    fn observe(&mut self, step: Step) -> ControlFlow<()> {
        let passage = &mut *self.passage.borrow_mut();
        if step.number == 0 {
            passage.start = Some(step);
        } else if let Some(entry) = self.plan.entries.get(passage.next) {
            let pivot = pivot_of(&step);
            let is_meant = entry
                .leave
                .as_ref()
                .is_some_and(|leave| same_set(&leave.text, &pivot.leave));
            let entry = if self.plan.is_omitting(passage) {
                None
            } else if entry.admits(&pivot) {
                Some(passage.next)
            } else if OPENINGS.contains(&step.phase) && !is_meant {
                None
            } else {
                passage.instead = Some(step);
                return ControlFlow::Break(());
            };
            passage.made.push(Made {
                step,
                entry,
                moves: std::mem::take(&mut passage.offered),
            });
            passage.next += usize::from(entry.is_some());
        }
        if passage.next < self.plan.entries.len() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }
}
