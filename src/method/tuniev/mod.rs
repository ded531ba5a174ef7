//! The four methods of Tuniev's *The directing-vector method in linear programming* (§3).
//!
//! Each is the loop of [`extended`] on a [`PseudoBasis`](pseudo_basis::PseudoBasis). The extended
//! [`simplex`] method keeps the whole [`tableau`]; the [`inverse`]-matrix method keeps only the
//! product of its steps; the [`dual`] method works on the transposed tableau; and the
//! [`projection`] method crosses a face in place of pivoting whenever the plan is not a vertex.
//!
//! The paper maximises. Its estimates Δ are the reduced costs of the standard form, which
//! minimises.

mod budget;
pub(super) mod dual;
mod explain;
mod extended;
mod face;
pub(super) mod inverse;
mod lens;
mod pricing;
pub(super) mod projection;
mod pseudo_basis;
mod rules;
mod shift;
pub(super) mod simplex;
mod tableau;
