//! A pivot rule of the caller's own.

use crate::method::{Choice, Move};
use crate::trace::{Detail, Step};

/// A pivot rule of your own, for [`Solver::pivot_rule`](crate::Solver::pivot_rule). A closure from
/// the moves to a [`Choice`] is one.
pub trait PivotRule {
    /// Chooses among the valid moves, of which there is at least one.
    fn choose(&mut self, moves: &[Move]) -> Choice;

    /// How much of each state it wants to [`see`](Self::see); by default nothing. With
    /// [`Detail::Full`] it has the dictionary, as the built-in rules do. An observer of the same
    /// run then gets at least as much.
    fn detail(&self) -> Option<Detail> {
        None
    }

    /// Receives the start, and then each step. The moves that follow are those of its state.
    fn see(&mut self, _step: &Step) {}

    /// Whether the cycle guard may overrule it, and a cycle may end a run as published. A person
    /// at a prompt, or a replay, says no.
    fn is_guarded(&self) -> bool {
        true
    }
}

impl<T: FnMut(&[Move]) -> Choice> PivotRule for T {
    fn choose(&mut self, moves: &[Move]) -> Choice {
        self(moves)
    }
}
