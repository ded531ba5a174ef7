//! What can be done from a state: the improving columns, the ratio test for a set of them, and the
//! gain of a step (§3.2, steps 1–2).

use super::pseudo_basis::{PseudoBasis, unit};
use crate::linalg::directing::primitive;
use crate::linalg::{Entry, dense};
use crate::method::Ties;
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

/// A row's line in a ratio test: β/X for one column, and β²/‖piece‖² for several.
pub(super) struct Quotient<F> {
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
        let improving = state
            .movable()
            .filter(|&variable| state.estimates()[variable].is_negative())
            .collect();
        let unknown = vec![OnceCell::new(); state.width()];
        Self {
            state,
            improving,
            columns: unknown.clone(),
            edges: unknown,
            plan: OnceCell::new(),
            suspect: Cell::new(0),
        }
    }

    pub fn column(&self, variable: usize) -> &[F] {
        self.columns[variable].get_or_init(|| self.state.scheme.column(variable))
    }

    /// (I − P)·eⱼ: how the plan changes with one more unit of a variable.
    fn edge(&self, variable: usize) -> &[F] {
        let alone = || dense(&unit(variable), self.state.width());
        self.edges[variable].get_or_init(|| self.state.project(alone(), self.column(variable)))
    }

    /// The edge of the first improving column that nothing blocks. The paper has no such test.
    pub fn ray(&self) -> Option<Vec<F>> {
        let open = self
            .improving
            .iter()
            .filter(|&&variable| !self.column(variable).iter().any(F::is_positive));
        // The edge can fall only if the relaxed rule has put negative entries in W.
        open.map(|&variable| self.edge(variable))
            .find(|edge| !edge.iter().any(F::is_negative))
            .map(<[F]>::to_vec)
    }

    /// The part of a set on which a row is positive.
    pub fn positive_part(&self, row: usize, set: &[usize]) -> impl Iterator<Item = usize> {
        set.iter()
            .copied()
            .filter(move |&variable| self.column(variable)[row].is_positive())
    }

    /// ‖piece‖² for a row's piece on some columns.
    pub fn weight(&self, row: usize, set: impl IntoIterator<Item = usize>) -> F {
        let mut weight = F::zero();
        set.into_iter()
            .map(|variable| &self.column(variable)[row])
            .for_each(|entry| weight.add_mul(entry, entry));
        weight
    }

    /// A line for each row that is positive somewhere on the set. The paper's ratio is β/‖piece‖,
    /// over the piece's positive entries; its square is rational, and has the same order. By
    /// Cauchy–Schwarz, a step on a row of least ratio keeps every β nonnegative.
    pub fn quotients(&self, set: &[usize]) -> impl Iterator<Item = Quotient<F>> {
        let rows = self.state.values.iter().enumerate();
        rows.filter(|(row, _)| self.positive_part(*row, set).next().is_some())
            .map(move |(row, value)| {
                let (room, element) = match set {
                    [variable] => (value.clone(), self.column(*variable)[row].clone()),
                    _ => (
                        value.times(value),
                        self.weight(row, self.positive_part(row, set)),
                    ),
                };
                Quotient {
                    row,
                    ratio: room.over(&element),
                    room,
                    element,
                }
            })
    }

    /// The lines of least ratio, the winner first.
    pub fn tied(&self, set: &[usize], ties: Ties) -> Vec<Quotient<F>> {
        let mut tied: Vec<Quotient<F>> = Vec::new();
        for line in self.quotients(set) {
            match tied.first().map(|least| line.ratio.cmp(&least.ratio)) {
                Some(Ordering::Greater) => {}
                Some(Ordering::Equal) => tied.push(line),
                _ => tied = vec![line],
            }
        }
        tied.sort_by(|a, b| self.precedence(ties, [a.row, b.row], || a.element.cmp(&b.element)));
        tied
    }

    /// `Less` if the tie-break prefers the first of two rows, given how their pivots compare in size.
    /// By index, mixed rows come before all others: a mixed row that leaves never returns.
    pub fn precedence(
        &self,
        ties: Ties,
        [a, b]: [usize; 2],
        sizes: impl FnOnce() -> Ordering,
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
        self.trial(row, self.positive_part(row, set).collect())
    }

    /// gain = −β·(Δ·piece)/‖piece‖².
    pub fn trial(&self, row: usize, set: Vec<usize>) -> Trial<F> {
        let (value, mut slope) = (&self.state.values[row], BigM::zero());
        if value.is_zero() {
            return Trial {
                row,
                set,
                gain: slope,
            };
        }
        set.iter().for_each(|&variable| {
            slope.sub_mul(
                &self.state.estimates()[variable],
                &self.column(variable)[row],
            )
        });
        Trial {
            row,
            gain: slope.times(&value.over(&self.weight(row, set.iter().copied()))),
            set,
        }
    }

    /// Whether the plan after a trial is nonnegative, whatever becomes of β and W.
    pub fn is_feasible(&self, Trial { row, set, .. }: &Trial<F>) -> bool {
        let length = self.state.values[*row].over(&self.weight(*row, set.iter().copied()));
        let plan = self.plan.get_or_init(|| self.state.plan());
        let falls = |&index: &usize| {
            let mut change = F::zero();
            set.iter().for_each(|&variable| {
                change.add_mul(&self.column(variable)[*row], &self.edge(variable)[index])
            });
            change.sign() == length.sign().reverse()
                && plan[index].plus(&change.times(&length)).is_negative()
        };
        let fallen = std::iter::once(self.suspect.get())
            .chain(0..plan.len())
            .find(falls);
        fallen.inspect(|&index| self.suspect.set(index)).is_none()
    }

    /// w, in coprime integers.
    pub fn direction(&self, Trial { row, set, .. }: &Trial<F>) -> Vec<Entry<F>> {
        primitive(
            set.iter()
                .map(|&variable| (variable, &self.column(variable)[*row])),
        )
    }
}
