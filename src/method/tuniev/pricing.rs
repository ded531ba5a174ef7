//! What can be done from a state: the improving columns, the ratio test for a set of them, and the
//! gain of a step (§3.2, steps 1–2).

use super::pseudo_basis::PseudoBasis;
use crate::choice::Ties;
use crate::linalg::directing::primitive;
use crate::linalg::{Entry, dense, unit};
use crate::number::{BigM, Field};
use std::cell::{Cell, OnceCell};
use std::cmp::Ordering;

/// A step that might be made: the directing vector is the piece of `row` on `set`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Trial<F> {
    pub row: usize,
    /// In rising order. The row has no zero in it.
    pub set: Vec<usize>,
    /// The rise of z.
    pub gain: BigM<F>,
}

impl<F> Trial<F> {
    /// The order of sets: the shorter first, then the earlier.
    pub fn set_order(&self, other: &Self) -> Ordering {
        (self.set.len(), &self.set).cmp(&(other.set.len(), &other.set))
    }
}

/// A row's line in a ratio test: β/X for one column, and β²/‖piece‖² for several.
pub(super) struct RowRatio<F> {
    pub row: usize,
    pub room: F,
    pub element: F,
    pub ratio: F,
}

/// A state, with those of its columns that have been asked for.
pub(super) struct Pricing<'a, F> {
    pub state: &'a PseudoBasis<F>,
    /// J: the variables with a negative estimate. Those that W uses already may be among them.
    pub improving: Vec<usize>,
    columns: Vec<OnceCell<Vec<F>>>,
    edges: Vec<OnceCell<Vec<F>>>,
    plan: OnceCell<Vec<F>>,
    /// The variable that the last infeasible trial made negative. The next one likely does too.
    suspect: Cell<usize>,
}

impl<'a, F: Field> Pricing<'a, F> {
    pub fn new(state: &'a PseudoBasis<F>) -> Self {
        Self {
            state,
            improving: state
                .movable()
                .filter(|&id| state.estimates()[id].is_negative())
                .collect(),
            columns: vec![OnceCell::new(); state.width()],
            edges: vec![OnceCell::new(); state.width()],
            plan: OnceCell::new(),
            suspect: Cell::new(0),
        }
    }

    pub fn rows(&self) -> std::ops::Range<usize> {
        0..self.state.values.len()
    }

    pub fn column(&self, variable: usize) -> &[F] {
        self.columns[variable].get_or_init(|| self.state.scheme.column(variable))
    }

    /// X\[row, variable\].
    pub fn entry(&self, row: usize, variable: usize) -> &F {
        &self.column(variable)[row]
    }

    /// (I − P)·eⱼ: how the plan changes with one more unit of a variable.
    fn edge(&self, variable: usize) -> &[F] {
        self.edges[variable].get_or_init(|| {
            let alone = dense(&unit(variable), self.state.width());
            self.state.project(alone, self.column(variable))
        })
    }

    /// The edge of the first improving column that nothing blocks. The paper has no such test.
    pub fn ray(&self) -> Option<Vec<F>> {
        for &variable in &self.improving {
            // The edge can fall only if the relaxed rule has put negative entries in W.
            let is_blocked = self.column(variable).iter().any(F::is_positive);
            if !is_blocked && !self.edge(variable).iter().any(F::is_negative) {
                return Some(self.edge(variable).to_vec());
            }
        }
        None
    }

    /// The part of a set on which a row is positive.
    pub fn positive_part(&self, row: usize, set: &[usize]) -> Vec<usize> {
        set.iter()
            .copied()
            .filter(|&variable| self.entry(row, variable).is_positive())
            .collect()
    }

    /// ‖piece‖² for a row's piece on some columns.
    pub fn weight(&self, row: usize, set: &[usize]) -> F {
        let mut weight = F::zero();
        for &variable in set {
            let entry = self.entry(row, variable);
            weight.add_mul(entry, entry);
        }
        weight
    }

    /// A line for each row that is positive somewhere on the set. The paper's ratio is β/‖piece‖,
    /// over the piece's positive entries; its square is rational, and has the same order. By
    /// Cauchy–Schwarz, a step on a row of least ratio keeps every β nonnegative.
    pub fn ratios(&self, set: &[usize]) -> Vec<RowRatio<F>> {
        let mut lines = Vec::new();
        for (row, value) in self.state.values.iter().enumerate() {
            let part = self.positive_part(row, set);
            if part.is_empty() {
                continue;
            }
            let (room, element) = match set {
                [variable] => (value.clone(), self.entry(row, *variable).clone()),
                _ => (value.times(value), self.weight(row, &part)),
            };
            lines.push(RowRatio {
                row,
                ratio: room.over(&element),
                room,
                element,
            });
        }
        lines
    }

    /// The lines of least ratio, the winner first.
    pub fn tied(&self, set: &[usize], ties: Ties) -> Vec<RowRatio<F>> {
        let mut tied: Vec<RowRatio<F>> = Vec::new();
        for line in self.ratios(set) {
            match tied.first().map(|least| line.ratio.cmp(&least.ratio)) {
                Some(Ordering::Greater) => {}
                Some(Ordering::Equal) => tied.push(line),
                Some(Ordering::Less) | None => tied = vec![line],
            }
        }
        tied.sort_by(|a, b| self.precedence(ties, [a.row, b.row], &|| a.element.cmp(&b.element)));
        tied
    }

    /// `Less` if the tie-break prefers the first of two rows, given how their pivots compare in
    /// size. By index, mixed rows come before all others: a mixed row that leaves never returns.
    pub fn precedence(
        &self,
        ties: Ties,
        [a, b]: [usize; 2],
        sizes: &dyn Fn() -> Ordering,
    ) -> Ordering {
        let first = match ties {
            Ties::First => Ordering::Equal,
            Ties::Last => b.cmp(&a),
            Ties::Index => self.state.single(a).cmp(&self.state.single(b)),
            Ties::Largest => sizes().reverse(),
        };
        first.then(a.cmp(&b))
    }

    /// The step that the ratio test gives for a set of improving columns, unless nothing blocks it.
    pub fn step(&self, set: &[usize], ties: Ties) -> Option<Trial<F>> {
        self.tied(set, ties)
            .first()
            .map(|line| self.step_in(line.row, set))
    }

    /// The step on a row of least ratio, which keeps the part of the set that it is positive on.
    pub fn step_in(&self, row: usize, set: &[usize]) -> Trial<F> {
        self.trial(row, self.positive_part(row, set))
    }

    /// gain = −β·(Δ·piece)/‖piece‖².
    pub fn trial(&self, row: usize, set: Vec<usize>) -> Trial<F> {
        let value = &self.state.values[row];
        if value.is_zero() {
            return Trial {
                row,
                set,
                gain: BigM::zero(),
            };
        }
        let mut slope = BigM::zero();
        for &variable in &set {
            slope.sub_mul(&self.state.estimates()[variable], self.entry(row, variable));
        }
        Trial {
            row,
            gain: slope.times(&value.over(&self.weight(row, &set))),
            set,
        }
    }

    /// Whether the plan after a trial is nonnegative, whatever becomes of β and W.
    pub fn is_feasible(&self, trial: &Trial<F>) -> bool {
        let Trial { row, ref set, .. } = *trial;
        let length = self.state.values[row].over(&self.weight(row, set));
        let plan = self.plan.get_or_init(|| self.state.plan());
        for index in [self.suspect.get()].into_iter().chain(0..plan.len()) {
            let mut change = F::zero();
            for &variable in set {
                change.add_mul(self.entry(row, variable), &self.edge(variable)[index]);
            }
            let falls = change.sign() == length.sign().reverse();
            if falls && plan[index].plus(&change.times(&length)).is_negative() {
                self.suspect.set(index);
                return false;
            }
        }
        true
    }

    /// w, in coprime integers.
    pub fn direction(&self, trial: &Trial<F>) -> Vec<Entry<F>> {
        primitive(
            trial
                .set
                .iter()
                .map(|&variable| (variable, self.entry(trial.row, variable))),
        )
    }
}
