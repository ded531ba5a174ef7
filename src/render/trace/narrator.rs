//! The steps of a run, told in order.
//!
//! A textbook marks the pivot in the dictionary that it is about to change. So a step's state is
//! held back until the next step is known.

use super::{state, step};
use crate::model::Problem;
use crate::render::page::{Block, Cell, Grid};
use crate::trace::{Layout, State, Step};

/// A cycle's table lists its bases unless they have more members than this.
const SHORT_BASIS: usize = 12;

pub(crate) struct Narrator<'a> {
    problem: &'a Problem,
    layout: Layout,
    /// The state after the last step told.
    last: Option<State>,
    /// The steps since the objective last moved, among which any cycle lies.
    stall: Vec<Visit>,
}

struct Visit {
    number: u64,
    enter: String,
    leave: String,
    basis: String,
}

impl<'a> Narrator<'a> {
    pub fn new(problem: &'a Problem, layout: Layout) -> Self {
        Self {
            problem,
            layout,
            last: None,
            stall: Vec::new(),
        }
    }

    /// A narrator who has told these steps already.
    pub fn resume(problem: &'a Problem, layout: Layout, told: &[Step]) -> Self {
        let mut narrator = Self {
            last: told.last().map(|step| step.state.clone()),
            ..Self::new(problem, layout)
        };
        told.iter().for_each(|step| narrator.remember(step));
        narrator
    }

    /// What a step did and why, without the state that it leads to.
    pub fn tell(&mut self, step: Step) -> Vec<Block> {
        let mut blocks = vec![Block::Heading(step::heading(&step, self.last.as_ref()))];
        blocks.extend(step::choice(&step));
        blocks.extend(step.notes.iter().cloned().map(Block::Prose));
        if step.number == 0 && step.state.dictionary.is_some() {
            blocks.push(Block::Prose(state::legend(self.layout).to_owned()));
        }
        self.remember(&step);
        blocks.extend(
            step.repeats
                .filter(|_| !step.guarded)
                .map(|start| self.cycle(start).into()),
        );
        blocks.extend(
            step.state
                .details
                .iter()
                .filter_map(state::detail)
                .map(Block::Grid),
        );
        self.last = Some(step.state);
        blocks
    }

    /// Where the last step left the method, with the pivot of the `next` step marked.
    pub fn standing(&self, next: Option<&Step>) -> Vec<Block> {
        self.last
            .as_ref()
            .map(|last| state::blocks(self.problem, last, self.layout, next))
            .unwrap_or_default()
    }

    fn remember(&mut self, step: &Step) {
        if !step.degenerate && step.repeats.is_none() {
            self.stall.clear();
        }
        let basis = &step.state.basis;
        self.stall.push(Visit {
            number: step.number,
            enter: step.enter.join(", "),
            leave: step.leave.join(", "),
            basis: if basis.len() <= SHORT_BASIS {
                basis.join(", ")
            } else {
                String::new()
            },
        });
    }

    /// The steps from the one that first held the basis to the one that came back to it.
    fn cycle(&self, start: u64) -> Grid {
        let visits = &self.stall[self.stall.partition_point(|visit| visit.number < start)..];
        let has_bases = visits.iter().any(|visit| !visit.basis.is_empty());
        let row = |(index, visit): (usize, &Visit)| {
            let first = visit.number == start;
            let side = |names: &str| if first { Cell::default() } else { names.into() };
            let basis =
                Cell::from(visit.basis.as_str()).marked_if(first || index + 1 == visits.len());
            [
                visit.number.into(),
                side(&visit.enter),
                side(&visit.leave),
                basis,
            ]
        };
        let header = &["step", "enters", "leaves", "basis"][..if has_bases { 4 } else { 3 }];
        let table = Grid::table(header.iter().copied())
            .left(0..header.len())
            .captioned("The cycle");
        table.with_rows(visits.iter().enumerate().map(row))
    }
}
