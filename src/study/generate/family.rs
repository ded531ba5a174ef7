//! The families by name, with their sizes and limits.

use std::fmt;

/// A problem, or a series of them, that [`generate`](super::generate) makes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Beale's cycling example.
    Beale,
    /// Chvátal's cycling example.
    Chvatal,
    /// Hall and McKinnon's example, which cycles when ties go to the largest pivot.
    HallMcKinnon,
    /// Kuhn's cycling example.
    Kuhn,
    /// Marshall and Suurballe's cycling example, in equations.
    MarshallSuurballe,
    /// Sviridenko's Example 1.
    ShevchenkoZolotykh1,
    /// Sviridenko's Example 2.
    ShevchenkoZolotykh2,
    /// The Klee–Minty cube of Sviridenko's Example 3.
    KleeMinty,
    /// A problem whose matrix is Hilbert's.
    Hilbert,
    /// A dense problem in small integers that has an optimum.
    Random,
    /// A sparse transportation problem that has an optimum.
    Transportation,
}

/// The sizes that a family comes in. A size is a number of variables, from 1 up.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Sizes {
    /// The size when none is given.
    pub default: usize,
    /// The greatest size.
    pub limit: usize,
}

impl Family {
    /// Every family.
    pub const ALL: &'static [Self] = &[
        Self::Beale,
        Self::Chvatal,
        Self::HallMcKinnon,
        Self::Kuhn,
        Self::MarshallSuurballe,
        Self::ShevchenkoZolotykh1,
        Self::ShevchenkoZolotykh2,
        Self::KleeMinty,
        Self::Hilbert,
        Self::Random,
        Self::Transportation,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Beale => "beale",
            Self::Chvatal => "chvatal",
            Self::HallMcKinnon => "hall-mckinnon",
            Self::Kuhn => "kuhn",
            Self::MarshallSuurballe => "marshall-suurballe",
            Self::ShevchenkoZolotykh1 => "shevchenko-zolotykh-1",
            Self::ShevchenkoZolotykh2 => "shevchenko-zolotykh-2",
            Self::KleeMinty => "klee-minty",
            Self::Hilbert => "hilbert",
            Self::Random => "random",
            Self::Transportation => "transportation",
        }
    }

    /// What the family is, in a few words.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Beale => "Beale's cycling example",
            Self::Chvatal => "Chvatal's cycling example",
            Self::HallMcKinnon => "Hall and McKinnon's cycling example",
            Self::Kuhn => "Kuhn's cycling example",
            Self::MarshallSuurballe => "Marshall and Suurballe's cycling example",
            Self::ShevchenkoZolotykh1 => "Sviridenko's Example 1, as printed",
            Self::ShevchenkoZolotykh2 => "Sviridenko's Example 2, with h3 = -1",
            Self::KleeMinty => "Klee and Minty's cube",
            Self::Hilbert => "Hilbert's ill-conditioned matrix as an LP",
            Self::Random => "A dense random problem",
            Self::Transportation => "A sparse transportation problem",
        }
    }

    /// The family's sizes, unless it is a single problem.
    pub fn sizes(self) -> Option<Sizes> {
        let (default, limit) = match self {
            Self::KleeMinty => (3, 500),
            Self::Hilbert => (12, 1_000),
            Self::Random => (3, 1_000),
            Self::Transportation => (100, 1_000_000),
            Self::Beale
            | Self::Chvatal
            | Self::HallMcKinnon
            | Self::Kuhn
            | Self::MarshallSuurballe
            | Self::ShevchenkoZolotykh1
            | Self::ShevchenkoZolotykh2 => return None,
        };
        Some(Sizes { default, limit })
    }

    /// Whether the problem depends on a seed.
    pub fn is_seeded(self) -> bool {
        matches!(self, Self::Random | Self::Transportation)
    }

    pub(super) fn names() -> String {
        let names: Vec<&str> = Self::ALL.iter().map(|family| family.name()).collect();
        names.join(", ")
    }
}

impl fmt::Display for Family {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}
