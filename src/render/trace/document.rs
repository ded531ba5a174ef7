//! A trace in one format.

use crate::model::Answer;
use crate::trace::{Detail, Step};
use std::io::{self, Write};

/// It writes nothing before its first step or its answer.
pub(in crate::render) trait Document {
    /// The most of the next state that it can show.
    fn most_detail(&self) -> Detail {
        Detail::Multipliers
    }

    fn step(&mut self, step: &Step, out: &mut dyn Write) -> io::Result<()>;

    fn finish(self: Box<Self>, answer: &Answer, out: &mut dyn Write) -> io::Result<()>;

    /// Writes what was held back, and leaves the document open.
    fn abandon(self: Box<Self>, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}
