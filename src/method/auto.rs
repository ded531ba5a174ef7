//! `auto` among the methods. It is the [engine](crate::engine), whose exact pivots, when it needs
//! any, are those of the dual simplex method.

pub(super) use super::makhorin::solve;
use super::{Description, makhorin};

pub(super) const DESCRIPTION: Description = Description {
    title: "The fast engine",
    rules: &[],
    settings: &[],
    ..makhorin::DESCRIPTION
};
