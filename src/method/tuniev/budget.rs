//! The bounds on steps that the finite driver would not make, where nothing else assures an end.

use crate::method::Options;
use crate::model::Limit;
use crate::number::Field;
use crate::record::Note;

/// The most such steps, unless a run as published has a limit on iterations of its own.
const STEPS: u64 = 1000;
/// The longest numerator or denominator, in bits, before a run as published stops.
const PUBLISHED_BITS: u64 = 10_000;
/// The same, before the finite driver takes over from the relaxed rule or a user's.
const GUARDED_BITS: u64 = 256;

#[derive(Default)]
pub(super) struct Budget {
    steps: u64,
    /// The bound that has been passed, if one has.
    pub spent: Option<Limit>,
}

impl Budget {
    /// Counts a step that has made these numbers, and says so if it passes a bound.
    pub fn charge<F: Field>(&mut self, numbers: &[F], options: &Options) -> Option<Note> {
        self.steps += 1;
        let bits = if options.as_published {
            PUBLISHED_BITS
        } else {
            GUARDED_BITS
        };
        let has_own_limit = options.as_published && options.max_iterations.is_some();
        if numbers
            .iter()
            .any(|number| number.to_rational().bits() > bits)
        {
            self.spent = Some(Limit::Size);
            Some(Note::NumbersOutgrown { bits })
        } else if self.steps >= STEPS && !has_own_limit {
            self.spent = Some(Limit::Iterations);
            Some(Note::StepsSpent { steps: STEPS })
        } else {
            None
        }
    }
}
