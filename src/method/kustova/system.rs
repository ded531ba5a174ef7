//! The method's state: the rows, which of them are in D, and the point that they determine.

use super::inverse::{Constraint, Inverse};
use crate::linalg::{Entry, eliminate, sparse, unit};
use crate::method::{Clock, Flow};
use crate::model::Var;
use crate::model::standard::StandardForm;
use crate::number::{BigM, Field, Rational};

/// A row is known by its variable: the bounds, the general rows, then the artificial row.
pub(super) struct System<'a, F> {
    pub form: &'a StandardForm<'a>,
    pub as_published: bool,
    pub variables: Vec<Var>,
    pub rows: Vec<Constraint<F>>,
    /// (c, 0).
    pub costs: Constraint<F>,
    /// The rows of D. Until step 1 fills it, the last slot is not listed, and holds (0, …, 0, 1).
    pub slots: Vec<usize>,
    pub free: usize,
    pub inverse: Inverse<F>,
    /// The rows that are not active, in the dictionary's order.
    pub basis: Vec<usize>,
    /// d·(x, 1) by row; the first n are x.
    pub slacks: Vec<BigM<F>>,
    /// V = c·x.
    pub value: BigM<F>,
    /// y = u − V·w, by slot.
    pub multipliers: Vec<F>,
    /// By row, whether the paper is done with it: a general row that has left D's active rows, or
    /// a bound that has come back to them. It counts only as published.
    pub settled: Vec<bool>,
    /// The paper's step number k.
    pub counter: i64,
    /// The pivots made after step 1.
    pub pivots: i64,
}

/// What a pivot does to the number of active rows that are not bounds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A row takes the place of a bound.
    Expansion,
    /// A row takes the place of a row.
    Exchange,
    /// A bound takes the place of a bound.
    Swap,
    /// A bound takes the place of a row.
    Contraction,
}

impl<'a, F: Field> System<'a, F> {
    /// x = 0, with all the bounds active.
    pub fn new(form: &'a StandardForm<'a>, as_published: bool) -> Self {
        let n = form.structurals();
        let homogeneous = |entries| Constraint {
            entries,
            constant: BigM::zero(),
        };
        let mut rows: Vec<_> = (0..n).map(|j| homogeneous(unit(j))).collect();
        for row in &form.rows {
            // The slack is σ(b − a·x).
            let signed = |value: &Rational| F::from_rational(&(value * row.logical_sign()));
            let turned = |it: &Entry| Entry {
                index: it.index,
                value: signed(&it.value).negated(),
            };
            let entries = row.entries.iter().map(turned).collect();
            rows.push(Constraint {
                entries,
                constant: signed(&row.rhs).into(),
            });
        }
        let costs: Vec<F> = form.costs.iter().map(F::from_rational).collect();

        let mut system = Self {
            form,
            as_published,
            variables: form.variables_with(&["RM"]),
            rows,
            costs: homogeneous(sparse(&costs)),
            slots: (0..n).collect(),
            free: n,
            inverse: Inverse::identity(n + 1),
            basis: (n..form.width()).collect(),
            slacks: Vec::new(),
            value: BigM::zero(),
            multipliers: Vec::new(),
            settled: vec![false; form.width() + 1],
            counter: 0,
            pivots: 0,
        };
        system.locate();
        system
    }

    /// Starts from a given basis: all other rows are made active, and play the part of the bounds
    /// in step 1.
    pub fn adopt(&mut self, basis: Vec<usize>, clock: Clock) -> Flow<()> {
        for row in (self.form.structurals()..self.form.width()).filter(|row| !basis.contains(row)) {
            clock.poll()?;
            let takes = |&slot: &usize| {
                basis.contains(&self.slots[slot])
                    && !self.inverse.expand(&self.rows[row], slot).is_zero()
            };
            let slot = self.active().find(takes).expect("a basis is not singular");
            self.inverse.replace(slot, &self.rows[row]);
            self.slots[slot] = row;
            self.counter += 1;
        }
        self.basis = basis;
        self.locate();
        Ok(())
    }

    /// Adds the artificial row: the slacks of negative cost sum to M at most.
    pub fn add_artificial(&mut self) {
        let mut entries = vec![F::zero(); self.form.structurals()];
        let mut constant = BigM::symbol();
        for slot in self
            .active()
            .filter(|&slot| self.multipliers[slot].is_negative())
        {
            let row = &self.rows[self.slots[slot]];
            for entry in &row.entries {
                entries[entry.index] = entries[entry.index].minus(&entry.value);
            }
            constant = constant.minus(&row.constant);
        }
        self.rows.push(Constraint {
            entries: sparse(&entries),
            constant,
        });
        self.slacks.push(BigM::symbol());
        self.basis.push(self.artificial());
    }

    /// Puts a row into the free slot, and frees `slot`.
    pub fn pivot(&mut self, row: usize, slot: usize) {
        let released = self.released(row, slot);
        self.inverse.replace(self.free, &self.rows[row]);
        self.counter += self.counter_change(row, slot);
        if self.has_started() {
            self.slots[self.free] = row;
            self.settled[row] |= self.is_bound(row);
            self.settled[released] |= self.is_general(released);
            self.pivots += 1;
        } else {
            self.slots.push(row);
        }
        self.free = slot;
        let seat = self.basis.iter().position(|&basic| basic == row);
        self.basis[seat.expect("a row that is tried is not active")] = released;
        self.locate();
    }

    /// The active rows are tight, and their multipliers give the costs. No multiplier is negative,
    /// but for that of a variable which the paper has fixed.
    pub fn check(&self) {
        let point = self.inverse.point(self.free);
        let mut costs: Vec<F> = self.form.costs.iter().map(F::from_rational).collect();
        for slot in self.active() {
            let (row, multiplier) = (self.slots[slot], &self.multipliers[slot]);
            assert!(
                self.rows[row].at(&point, &F::one()).is_zero(),
                "an active row is tight"
            );
            assert!(!multiplier.is_negative() || self.is_withdrawn(row));
            eliminate(&mut costs, multiplier, &self.rows[row].entries);
        }
        assert!(costs.iter().all(F::is_zero), "Σ y·d = c");
    }

    /// Reads x, V and y off G.
    fn locate(&mut self) {
        let (point, one) = (self.inverse.point(self.free), F::one());
        self.value = self.costs.at(&point, &one);
        self.slacks = vec![BigM::zero(); self.rows.len()];
        for &row in &self.basis {
            self.slacks[row] = self.rows[row].at(&point, &one);
        }
        self.multipliers = (0..=point.len())
            .map(|slot| self.inverse.rate(&self.costs, &self.value, slot))
            .collect();
    }

    /// The row's coefficient of the slot's variable in the dictionary.
    pub fn rate(&self, row: usize, slot: usize) -> F {
        self.inverse.rate(&self.rows[row], &self.slacks[row], slot)
    }

    /// The violated rows among those still tested, in the order of their labels.
    pub fn violated(&self) -> Vec<usize> {
        let mut rows = self.basis.clone();
        rows.retain(|&row| self.slacks[row].is_negative() && !self.is_withdrawn(row));
        rows.sort_by_cached_key(|&row| self.label(row));
        rows
    }

    /// Whether the general rows that are still tested hold.
    pub fn rows_hold(&self) -> bool {
        !self.violated().into_iter().any(|row| self.is_general(row))
    }

    /// The slots of the active rows.
    pub fn active(&self) -> impl Iterator<Item = usize> + use<F> {
        let free = self.free;
        (0..self.slots.len()).filter(move |&slot| slot != free)
    }

    /// The slot of a row that is active.
    pub fn slot_of(&self, row: usize) -> Option<usize> {
        self.active().find(|&slot| self.slots[slot] == row)
    }

    /// The row in `slot`, once `row` is in the free one.
    pub fn released(&self, row: usize, slot: usize) -> usize {
        if slot == self.free {
            row
        } else {
            self.slots[slot]
        }
    }

    pub fn kind(&self, row: usize, slot: usize) -> Kind {
        match (self.is_bound(row), self.is_bound(self.released(row, slot))) {
            (false, true) => Kind::Expansion,
            (false, false) => Kind::Exchange,
            (true, true) => Kind::Swap,
            (true, false) => Kind::Contraction,
        }
    }

    /// k counts the active rows that are not bounds, and a first row even if it stays slack.
    pub fn counter_change(&self, row: usize, slot: usize) -> i64 {
        match self.kind(row, slot) {
            Kind::Expansion => 1,
            Kind::Exchange | Kind::Swap if slot == self.free => 1,
            Kind::Exchange | Kind::Swap => 0,
            Kind::Contraction => -1,
        }
    }

    /// The order of the last tie-break and of Bland's rule: the artificial row, the general rows,
    /// the bounds.
    pub fn label(&self, row: usize) -> impl Ord + use<F> {
        (row != self.artificial(), self.is_bound(row), row)
    }

    /// Whether a run as published has dropped this general row, or fixed this bound's variable.
    pub fn is_withdrawn(&self, row: usize) -> bool {
        self.as_published && self.settled[row]
    }

    pub fn has_started(&self) -> bool {
        self.slots.len() > self.form.structurals()
    }

    pub fn artificial(&self) -> usize {
        self.form.width()
    }

    pub fn has_artificial(&self) -> bool {
        self.rows.len() > self.artificial()
    }

    pub fn is_bound(&self, row: usize) -> bool {
        row < self.form.structurals()
    }

    pub fn is_general(&self, row: usize) -> bool {
        !self.is_bound(row) && row != self.artificial()
    }
}
