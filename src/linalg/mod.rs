//! Exact linear algebra. Tuniev's elimination, in [`directing`], is public; the rest serves the
//! methods.

pub mod directing;
mod eta;
pub(crate) mod lu;
mod packed;
mod vector;

pub(crate) use eta::EtaFile;
pub(crate) use lu::ExactLu;
pub(crate) use packed::Packed;
pub(crate) use vector::{Entry, dense, dot, eliminate, sparse, unit};
