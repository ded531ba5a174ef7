//! A. B. Sviridenko, "The iterations' number estimation for strongly polynomial linear programming
//! algorithms". Section numbers in this folder are that paper's.

mod c0;
pub(super) mod direct;
pub(super) mod malkov;
mod multiplier;
pub(super) mod revised;

use crate::choice::Rule;

/// The rules of the direct algorithm, in either form, for its choice of a negative variable.
const RULES: &[Rule] = &[
    Rule::Dantzig,
    Rule::Bland,
    Rule::Greatest,
    Rule::SteepestEdge,
];
