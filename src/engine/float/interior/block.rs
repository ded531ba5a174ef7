//! The share of a dense problem's [full columns](crate::engine::float::full_columns) in the normal
//! equations, which is one product of matrices.

use crate::linalg::Packed;
use faer::linalg::matmul::triangular::{BlockStructure, matmul};
use faer::{Accum, Mat, Par, Side};

pub(super) struct Block {
    variables: Vec<usize>,
    /// Their columns C, then C·Θ, and one triangle of C·Θ·Cᵀ.
    columns: Mat<f64>,
    weighed: Mat<f64>,
    product: Mat<f64>,
}

impl Block {
    /// With each row in its place. `None` if there are no variables.
    pub fn new(all: &Packed<f64>, variables: &[usize], places: &[usize]) -> Option<Self> {
        variables.first()?;
        let mut columns = Mat::zeros(places.len(), variables.len());
        for (column, &variable) in variables.iter().enumerate() {
            for entry in all.line(variable) {
                columns[(places[entry.index], column)] = entry.value;
            }
        }
        Some(Self {
            variables: variables.to_vec(),
            weighed: columns.clone(),
            product: Mat::zeros(places.len(), places.len()),
            columns,
        })
    }

    pub fn form_product(&mut self, weights: &[f64], side: Side) {
        for (column, &variable) in self.variables.iter().enumerate() {
            let targets = self.weighed.col_as_slice_mut(column).iter_mut();
            for (target, value) in targets.zip(self.columns.col_as_slice(column)) {
                *target = weights[variable] * value;
            }
        }
        let triangle = match side {
            Side::Lower => BlockStructure::TriangularLower,
            Side::Upper => BlockStructure::TriangularUpper,
        };
        matmul(
            self.product.as_mut(),
            triangle,
            Accum::Replace,
            self.weighed.as_ref(),
            BlockStructure::Rectangular,
            self.columns.as_ref().transpose(),
            BlockStructure::Rectangular,
            1.0,
            Par::Seq,
        );
    }

    /// A column of the product, with zeros outside its triangle.
    pub fn product(&self, place: usize) -> &[f64] {
        self.product.col_as_slice(place)
    }
}
