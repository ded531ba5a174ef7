//! The bounds on steps that the finite driver would not make, where nothing else assures an end.

use crate::method::Options;
use crate::model::Limit;
use crate::number::Field;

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
    pub fn charge<'a, F: Field>(
        &mut self,
        numbers: impl IntoIterator<Item = &'a F>,
        options: &Options,
    ) -> Option<String> {
        self.steps += 1;
        let most_bits = if options.as_published {
            PUBLISHED_BITS
        } else {
            GUARDED_BITS
        };
        if numbers
            .into_iter()
            .any(|number| number.to_rational().bits() > most_bits)
        {
            self.spent = Some(Limit::Size);
            Some(format!(
                "The numbers have outgrown the bound of {most_bits} bits."
            ))
        } else if self.steps >= STEPS && !(options.as_published && options.max_iterations.is_some())
        {
            self.spent = Some(Limit::Iterations);
            Some(format!(
                "The bound of {STEPS} steps outside the finite driver is reached."
            ))
        } else {
            None
        }
    }
}
