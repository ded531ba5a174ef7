//! The named choices of a run, as the command line and transcripts spell them.

use std::fmt;
use std::str::FromStr;

/// A name that is not among a choice's.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("there is no {kind} `{given}`; choose from: {known}")]
pub struct UnknownName {
    kind: &'static str,
    given: String,
    known: String,
}

/// Lists names for a message.
pub(super) fn listed<T: fmt::Display>(items: &[T]) -> String {
    items
        .iter()
        .map(T::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

/// An enum with a name for each variant, to print it and to read it.
macro_rules! choice {
    ($(#[$meta:meta])* $choice:ident, $kind:literal { $($(#[$doc:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $choice {
            $($(#[$doc])* $variant,)*
        }

        impl $choice {
            /// Every choice.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The name on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl fmt::Display for $choice {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.pad(self.name())
            }
        }

        impl FromStr for $choice {
            type Err = UnknownName;

            fn from_str(given: &str) -> Result<Self, UnknownName> {
                let found = Self::ALL.iter().find(|choice| choice.name().eq_ignore_ascii_case(given));
                found.copied().ok_or_else(|| UnknownName { kind: $kind, given: given.to_owned(), known: listed(Self::ALL) })
            }
        }
    };
}

choice! {
    /// A way to solve a problem. Every method takes every problem.
    Method, "method" {
        /// The fast engine: floats propose a basis, and exact arithmetic decides.
        Auto = "auto",
        /// Sviridenko's two-stage direct algorithm (§2).
        Direct = "direct",
        /// The direct algorithm in simplex terms (§3.2–3.3).
        DirectRevised = "direct-revised",
        /// Malkov's multiplicative simplex method (Sviridenko, §3.1).
        Malkov = "malkov",
        /// The textbook two-phase primal simplex method.
        Primal = "primal",
        /// The bounded dual simplex method of Makhorin's note on GLPK.
        Dual = "dual",
        /// Kustova's dual method.
        Kustova = "kustova",
        /// Tuniev's extended simplex method.
        Tuniev = "tuniev",
        /// Tuniev's extended inverse-matrix method.
        TunievInverse = "tuniev-inverse",
        /// Tuniev's extended dual simplex method.
        TunievDual = "tuniev-dual",
        /// Tuniev's projection method.
        TunievProjection = "tuniev-projection",
    }
}

choice! {
    /// How a method chooses among its candidates. [`Method::rules`] tells which it has.
    Rule, "rule" {
        /// The most negative reduced cost; in a dual method, the greatest violation.
        Dantzig = "dantzig",
        /// The least index, on both sides of the pivot. It cannot cycle.
        Bland = "bland",
        /// The greatest improvement of the objective.
        Greatest = "greatest",
        /// Dantzig's choice, with ties of the ratio test broken lexicographically. It cannot cycle.
        Lexicographic = "lexicographic",
        /// The lexicographic rule, shown as right-hand sides perturbed by powers of ε.
        Perturbation = "perturbation",
        /// The best rate per unit of the edge's length.
        SteepestEdge = "steepest-edge",
        /// Steepest edge within a reference space, with exactly updated weights.
        ProjectedSteepestEdge = "projected-steepest-edge",
        /// Harris's approximation of the projected steepest edge.
        Devex = "devex",
        /// Kustova's choice between the best expanding and the best exchanging trial.
        Groups = "groups",
        /// Tuniev's rule (a): the set of columns with the greatest gain.
        BestSet = "a",
        /// Tuniev's rule (b): the single column with the greatest gain.
        BestSingle = "b",
        /// Tuniev's method with all improving columns at once.
        All = "all",
        /// Tuniev's relaxed rule: any row and any set that keep the plan feasible.
        Relaxed = "relaxed",
    }
}

choice! {
    /// How a ratio test breaks a tie.
    Ties, "tie-break" {
        /// The top row; in a dual method, the leftmost column.
        First = "first",
        /// The variable of least index.
        Index = "index",
        /// The largest pivot element.
        Largest = "largest",
        /// The bottom row; in a dual method, the rightmost column.
        Last = "last",
    }
}

choice! {
    /// The ratio test of [`Method::Dual`].
    RatioTest, "ratio test" {
        /// The least ratio.
        Textbook = "textbook",
        /// Harris's two passes, which trade a small violation for a larger pivot.
        Harris = "harris",
        /// Passes break points while the dual objective still rises, flipping their bounds.
        LongStep = "long-step",
    }
}

choice! {
    /// How Kustova's test for unboundedness is read, when her method runs as published.
    UnboundedTest, "unboundedness test" {
        /// Unbounded if the start needed the artificial row.
        Literal = "literal",
        /// Unbounded if the artificial row is still active.
        Generous = "generous",
    }
}

choice! {
    /// The rational type that a method computes in. The results do not depend on it.
    FieldKind, "field" {
        /// malachite's rationals. They need the `malachite` feature.
        Malachite = "malachite",
        /// num-rational's.
        Num = "num",
    }
}

impl Default for FieldKind {
    fn default() -> Self {
        if cfg!(feature = "malachite") {
            Self::Malachite
        } else {
            Self::Num
        }
    }
}
