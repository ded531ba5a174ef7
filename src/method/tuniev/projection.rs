//! The projection method (the end of §3.5): from a plan that is not a vertex, move along the
//! projection of the costs.
//!
//! The paper gives the direction alone. Here each move goes as far as the boundary, further moves
//! follow until the plan is a vertex, and the pivots resume from there.

use super::extended::OffVertex;
use super::simplex;
use crate::method::{Conclusion, Description, Flow, Run};
use crate::model::Problem;
use crate::number::Field;

pub(in crate::method) const DESCRIPTION: Description = Description {
    title: "Tuniev's projection method",
    ..simplex::DESCRIPTION
};

pub(in crate::method) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Conclusion> {
    simplex::primal::<F>(problem, simplex::whole_tableau, OffVertex::Project, run)
}
