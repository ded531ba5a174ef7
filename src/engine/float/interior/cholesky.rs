//! faer's sparse L·D·Lᵀ, of a matrix whose rows are numbered in the order of the pivots.

use super::plan::Plan;
use crate::engine::float::vector::{add_multiple, inner};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::ldlt::factor::LdltRegularization;
use faer::sparse::linalg::SupernodalThreshold;
use faer::sparse::linalg::cholesky::simplicial::{self, SimplicialLdltRef};
use faer::sparse::linalg::cholesky::supernodal::{self, SymbolicSupernodalCholesky};
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, SymbolicCholesky, SymbolicCholeskyRaw, SymmetricOrdering,
    factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMat};
use faer::{Conj, MatMut, Par, Side};

/// Dense blocks pay at a lower fill than the library assumes.
const SUPERNODES: SupernodalThreshold = SupernodalThreshold(0.55);

pub(super) struct Cholesky {
    symbolic: SymbolicCholesky<u32>,
    /// The triangle that the library reads, by columns.
    triangle: SymbolicSparseColMat<u32>,
    values: Vec<f64>,
    /// The sign that each pivot should have.
    signs: Vec<i8>,
    factor: Vec<f64>,
    block: Vec<f64>,
    memory: MemBuffer,
}

impl Cholesky {
    /// `None` if there is no memory for it.
    pub fn new(plan: &Plan, signs: Vec<i8>) -> Option<Self> {
        let symbolic = factorize_symbolic_cholesky(
            plan.lower_triangle(),
            Side::Lower,
            SymmetricOrdering::Custom(plan.ordering()),
            CholeskySymbolicParams {
                supernodal_flop_ratio_threshold: SUPERNODES,
                ..Default::default()
            },
        )
        .ok()?;
        let needed = symbolic.factorize_numeric_ldlt_scratch::<f64>(Par::Seq, Default::default());
        let triangle = renumbered(plan, side(&symbolic));
        Some(Self {
            values: vec![0.0; triangle.row_idx().len()],
            factor: vec![0.0; symbolic.len_val()],
            block: vec![0.0; signs.len()],
            memory: MemBuffer::try_new(needed).ok()?,
            symbolic,
            triangle,
            signs,
        })
    }

    pub fn side(&self) -> Side {
        side(&self.symbolic)
    }

    /// Takes the entries of a column of the triangle out of a full vector.
    pub fn take_column(&mut self, column: usize, vector: &mut [f64]) {
        let span = self.triangle.col_range(column);
        let rows = &self.triangle.row_idx()[span.clone()];
        for (value, &row) in self.values[span].iter_mut().zip(rows) {
            *value = std::mem::take(&mut vector[row as usize]);
        }
    }

    /// Tells whether that worked.
    pub fn factor(&mut self) -> bool {
        // A pivot that is lost in rounding belongs to a row that depends on others. A huge one in
        // its place drops that row from the solves.
        let regularization = LdltRegularization {
            dynamic_regularization_signs: Some(&self.signs),
            dynamic_regularization_delta: 1e80,
            dynamic_regularization_epsilon: 1e-80,
        };
        let matrix = SparseColMatRef::new(self.triangle.as_ref(), &self.values);
        let (factor, stack) = (&mut self.factor, MemStack::new(&mut self.memory));
        match self.symbolic.raw() {
            SymbolicCholeskyRaw::Simplicial(symbolic) => {
                simplicial::factorize_simplicial_numeric_ldlt(
                    factor,
                    matrix,
                    regularization,
                    symbolic,
                    stack,
                )
            }
            SymbolicCholeskyRaw::Supernodal(symbolic) => {
                supernodal::factorize_supernodal_numeric_ldlt(
                    factor,
                    matrix,
                    regularization,
                    symbolic,
                    Par::Seq,
                    stack,
                    Default::default(),
                )
            }
        }
        .is_ok()
    }

    /// Replaces a right-hand side by the solution.
    pub fn solve(&mut self, vector: &mut [f64]) {
        match self.symbolic.raw() {
            SymbolicCholeskyRaw::Simplicial(symbolic) => {
                SimplicialLdltRef::new(symbolic, &self.factor).solve_in_place_with_conj(
                    Conj::No,
                    MatMut::from_column_major_slice_mut(vector, self.signs.len(), 1),
                    Par::Seq,
                    MemStack::new(&mut self.memory),
                );
            }
            // The library's solve calls two dense routines for each supernode, and most are tiny.
            SymbolicCholeskyRaw::Supernodal(symbolic) => {
                let supernode = |index| Supernode::new(symbolic, &self.factor, index);
                let supernodes = (0..symbolic.n_supernodes()).map(supernode);
                for supernode in supernodes.clone() {
                    supernode.forward(vector, &mut self.block);
                }
                for supernode in supernodes.rev() {
                    supernode.backward(vector, &mut self.block);
                }
            }
        }
    }
}

fn side(symbolic: &SymbolicCholesky<u32>) -> Side {
    match symbolic.raw() {
        SymbolicCholeskyRaw::Simplicial(_) => Side::Upper,
        SymbolicCholeskyRaw::Supernodal(_) => Side::Lower,
    }
}

/// One triangle of a plan's matrix, with each row and column numbered by its step.
fn renumbered(plan: &Plan, side: Side) -> SymbolicSparseColMat<u32> {
    let (old, steps) = (plan.lower_triangle(), plan.steps());
    let each_entry = |visit: &mut dyn FnMut(u32, usize)| {
        for (column, &own) in steps.iter().enumerate() {
            for other in old.row_idx_of_col(column).map(|row| steps[row]) {
                match side {
                    Side::Lower => visit(own.max(other), own.min(other) as usize),
                    Side::Upper => visit(own.min(other), own.max(other) as usize),
                }
            }
        }
    };
    // Each column is filled from its end, which thereby falls to its start.
    let (mut starts, mut rows) = (vec![0; steps.len() + 1], vec![0; old.row_idx().len()]);
    each_entry(&mut |_, column| starts[column] += 1);
    for column in 0..steps.len() {
        starts[column + 1] += starts[column];
    }
    each_entry(&mut |row, column| {
        starts[column] -= 1;
        rows[starts[column] as usize] = row;
    });
    SymbolicSparseColMat::new_unsorted_checked(steps.len(), steps.len(), starts, None, rows)
}

/// Columns of L that have the same rows below them, as a dense block with D on its diagonal.
struct Supernode<'a> {
    first: usize,
    width: usize,
    below: &'a [u32],
    values: &'a [f64],
}

impl<'a> Supernode<'a> {
    fn new(symbolic: &'a SymbolicSupernodalCholesky<u32>, factor: &'a [f64], index: usize) -> Self {
        let (first, end) = (symbolic.supernode_begin(), symbolic.supernode_end());
        let starts = symbolic.col_ptr_for_val();
        Self {
            first: first[index] as usize,
            width: (end[index] - first[index]) as usize,
            below: symbolic.supernode(index).pattern(),
            values: &factor[starts[index] as usize..starts[index + 1] as usize],
        }
    }

    /// Its part of a solve with L·D.
    fn forward(&self, vector: &mut [f64], block: &mut [f64]) {
        if self.width == 1 {
            let value = vector[self.first];
            for (&row, entry) in self.below.iter().zip(&self.values[1..]) {
                vector[row as usize] -= value * entry;
            }
            vector[self.first] = value / self.values[0];
            return;
        }
        let block = self.gathered(vector, block);
        for (place, column) in self.values.chunks_exact(block.len()).enumerate() {
            let value = block[place];
            add_multiple(&mut block[place + 1..], -value, &column[place + 1..]);
            vector[self.first + place] = value / column[place];
        }
        for (&row, &value) in self.below.iter().zip(&block[self.width..]) {
            vector[row as usize] = value;
        }
    }

    /// Its part of a solve with Lᵀ.
    fn backward(&self, vector: &mut [f64], block: &mut [f64]) {
        let block = self.gathered(vector, block);
        for (place, column) in self.values.chunks_exact(block.len()).enumerate().rev() {
            block[place] -= inner(&block[place + 1..], &column[place + 1..]);
            vector[self.first + place] = block[place];
        }
    }

    /// The entries of a vector in its rows.
    #[inline]
    fn gathered<'b>(&self, vector: &[f64], block: &'b mut [f64]) -> &'b mut [f64] {
        let block = &mut block[..self.width + self.below.len()];
        let (own, below) = block.split_at_mut(self.width);
        own.copy_from_slice(&vector[self.first..][..self.width]);
        for (value, &row) in below.iter_mut().zip(self.below) {
            *value = vector[row as usize];
        }
        block
    }
}
