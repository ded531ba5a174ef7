//! Fits a line to four points exactly, with the Moore–Penrose inverse from Tuniev's elimination.

use pivotrace::Rational;
use pivotrace::linalg::directing::{EliminationError, Eliminator, Matrix, Sets};

fn main() -> Result<(), EliminationError> {
    let points = [(0, 1), (1, 2), (2, 2), (3, 5)];
    let design = Matrix::from_rows(
        2,
        points.map(|(x, _)| vec![Rational::ONE, Rational::from(x)]),
    )?;
    let inverse = Eliminator::new(&Sets::Full).pseudo_inverse(&design)?;
    let line = inverse
        .matrix
        .apply(&points.map(|(_, y)| Rational::from(y)));
    println!("y = {} + {} x", line[0], line[1]);
    Ok(())
}
