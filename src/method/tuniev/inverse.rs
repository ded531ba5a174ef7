//! The extended inverse-matrix method (§3.3). The problem's own rows R are never changed: the steps
//! act on a square matrix T, and whatever is needed of the tableau T·R is worked out from it.

use super::extended::OffVertex;
use super::pseudo_basis::Scheme;
use super::simplex::{self, Feasible};
use crate::linalg::directing::Matrix;
use crate::linalg::{Entry, dense, dot, eliminate, sparse, unit};
use crate::method::two_phase::Scheme as _;
use crate::method::{Conclusion, Description, Flow, Run};
use crate::model::Problem;
use crate::number::{BigM, Field};

pub(in crate::method) const DESCRIPTION: Description = Description {
    title: "Tuniev's extended inverse-matrix method",
    ..simplex::DESCRIPTION
};

pub(in crate::method) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Conclusion> {
    simplex::primal::<F>(
        problem,
        |start| Box::new(InverseMatrix::new(start)),
        OffVertex::Pivot,
        run,
    )
}

struct InverseMatrix<F> {
    /// R by columns: the equations with the costs below them, and the right-hand sides last.
    columns: Vec<Vec<Entry<F>>>,
    /// T. Its last row has the dual values of the paper's maximisation.
    inverse: Matrix<F>,
    estimates: Vec<BigM<F>>,
}

impl<F: Field> InverseMatrix<F> {
    /// Starts with the T of an ordinary tableau. For the basis of slacks that the paper starts
    /// from, it is the identity.
    fn new(start: &Feasible<F>) -> Self {
        let (form, ordinary) = (start.form, &start.scheme);
        let height = form.rows.len();

        let mut columns = start.setup.columns.clone();
        for (column, cost) in columns.iter_mut().zip(&form.costs) {
            column.push(Entry {
                index: height,
                value: F::from_rational(cost),
            });
        }
        let mut rhs = sparse(&start.setup.rhs);
        rhs.push(Entry {
            index: height,
            value: F::from_rational(&-&form.constant),
        });
        columns.push(rhs);

        // T shows in the logicals' columns of the tableau, but for their signs.
        let mut of_inverse: Vec<Vec<F>> = Vec::new();
        for (index, row) in form.rows.iter().enumerate() {
            let logical = form.structurals() + index;
            let mut column = ordinary.column(logical);
            column.push(ordinary.reduced_costs()[logical].clone());
            let sign = F::from_rational(&row.logical_sign());
            of_inverse.push(column.iter().map(|entry| entry.times(&sign)).collect());
        }
        of_inverse.push(dense(&unit(height), height + 1));
        let inverse = Matrix::from_fn(height + 1, height + 1, |row, column| {
            of_inverse[column][row].clone()
        });

        let mut scheme = Self {
            columns,
            inverse,
            estimates: Vec::new(),
        };
        scheme.price();
        scheme
    }

    /// \[Δ | z\] is T's last row times R.
    fn price(&mut self) {
        let prices = self.inverse.row(self.inverse.height() - 1);
        self.estimates = self
            .columns
            .iter()
            .map(|column| dot(column, prices).into())
            .collect();
    }
}

impl<F: Field> Scheme<F> for InverseMatrix<F> {
    fn column(&self, index: usize) -> Vec<F> {
        let rows = &self.inverse.rows()[..self.inverse.height() - 1];
        rows.iter()
            .map(|row| dot(&self.columns[index], row))
            .collect()
    }

    fn estimates(&self) -> &[BigM<F>] {
        &self.estimates
    }

    /// An ordinary pivot of T on the combined column T·(R·w).
    fn pivot(&mut self, row: usize, direction: &[Entry<F>]) {
        let mut combined = vec![F::zero(); self.inverse.width()];
        for entry in direction {
            eliminate(
                &mut combined,
                &entry.value.negated(),
                &self.columns[entry.index],
            );
        }
        self.inverse.pivot_on(row, &self.inverse.apply(&combined));
        self.price();
    }

    fn inverse(&self) -> Option<&Matrix<F>> {
        Some(&self.inverse)
    }
}
