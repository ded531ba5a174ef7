//! Known problems: the classical cycling examples, the Klee–Minty cube, seeded families, and their
//! duals.
//!
//! ```
//! use pivotrace::study::generate::{self, Request};
//!
//! let mut request: Request = "dual-klee-minty".parse()?;
//! request.size = Some(4);
//! let generated = generate::generate(&request)?;
//! assert_eq!(generated.problem, generate::dual_of(&generate::klee_minty(4)));
//! assert!(generated.to_lp()?.contains("--method direct"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod classics;
mod comment;
mod dual;
mod family;
mod rng;
mod sized;

pub use classics::beale;
pub use dual::dual_of;
pub use family::{Family, Sizes};
pub(crate) use rng::Rng;
pub use sized::klee_minty;

use crate::format::{self, Dialect, Format, WriteError};
use crate::model::{Bounds, Problem, Row, Sense, Term, Variable};
use crate::number::Rational;
use std::str::FromStr;

/// The seed of a seeded family when none is given.
const DEFAULT_SEED: u64 = 1;

/// Which problem to make. It parses from a family's name, with `dual-` in front for the dual.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    /// The family.
    pub family: Family,
    /// The size, within [`Family::sizes`].
    pub size: Option<usize>,
    /// The seed, if the family [is seeded](Family::is_seeded). The default is 1.
    pub seed: Option<u64>,
    /// Whether to make the problem's dual.
    pub dual: bool,
}

impl Request {
    /// The family's problem, with the default size and seed.
    pub fn new(family: Family) -> Self {
        Self {
            family,
            size: None,
            seed: None,
            dual: false,
        }
    }
}

impl FromStr for Request {
    type Err = GenerateError;

    fn from_str(given: &str) -> Result<Self, GenerateError> {
        let lower = given.to_ascii_lowercase();
        let (name, dual) = match lower.strip_prefix("dual-") {
            Some(name) => (name, true),
            None => (lower.as_str(), false),
        };
        let Some(&family) = Family::ALL.iter().find(|family| family.name() == name) else {
            return Err(GenerateError::UnknownFamily(given.to_owned()));
        };
        Ok(Self {
            dual,
            ..Self::new(family)
        })
    }
}

/// Why a [`Request`] is refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// No family has this name.
    #[error(
        "there is no family `{0}`; choose from: {names}; `dual-` may precede any of them",
        names = Family::names()
    )]
    UnknownFamily(String),
    /// The family is a single problem.
    #[error("`{0}` is a single problem, and takes no size")]
    NoSize(Family),
    /// The family has nothing random in it.
    #[error("`{0}` has nothing random in it, and takes no seed")]
    NoSeed(Family),
    /// The size is 0, or beyond the family's limit.
    #[error("the size of `{family}` must be from 1 to the limit of {limit}")]
    Size {
        /// The family.
        family: Family,
        /// Its greatest size.
        limit: usize,
    },
}

/// A problem, and what is worth knowing about it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The problem.
    pub problem: Problem,
    /// Lines that say what it is, under which rule it misbehaves, and the command that shows it.
    pub comment: Vec<String>,
}

impl Generated {
    /// The problem as LP text, under its comment.
    pub fn to_lp(&self) -> Result<String, WriteError> {
        let mut text = String::new();
        for line in &self.comment {
            text += &format!("\\ {line}\n");
        }
        Ok(text + &format::write(&self.problem, Format::Lp, Dialect::Literal)?.text)
    }
}

/// Makes a problem. A request beyond a family's limit is refused before anything is built.
pub fn generate(request: &Request) -> Result<Generated, GenerateError> {
    let family = request.family;
    let size = match (family.sizes(), request.size) {
        (None, Some(_)) => return Err(GenerateError::NoSize(family)),
        (None, None) => 0,
        (Some(sizes), None) => sizes.default,
        (Some(sizes), Some(size)) if (1..=sizes.limit).contains(&size) => size,
        (Some(Sizes { limit, .. }), Some(_)) => return Err(GenerateError::Size { family, limit }),
    };
    if request.seed.is_some() && !family.is_seeded() {
        return Err(GenerateError::NoSeed(family));
    }
    let seed = request.seed.unwrap_or(DEFAULT_SEED);

    let primal = match family {
        Family::Beale => beale(),
        Family::Chvatal => classics::chvatal(),
        Family::HallMcKinnon => classics::hall_mckinnon(),
        Family::Kuhn => classics::kuhn(),
        Family::MarshallSuurballe => classics::marshall_suurballe(),
        Family::ShevchenkoZolotykh1 => classics::shevchenko_zolotykh_1(),
        Family::ShevchenkoZolotykh2 => classics::shevchenko_zolotykh_2(),
        Family::KleeMinty => klee_minty(size),
        Family::Hilbert => sized::hilbert(size),
        Family::Random => sized::random(size, seed),
        Family::Transportation => sized::transportation(size, seed),
    };
    let problem = if request.dual {
        dual_of(&primal)
    } else {
        primal
    };
    Ok(Generated {
        problem,
        comment: comment::lines(family, request.dual, size, seed),
    })
}

/// A problem whose names are known to be distinct.
fn assemble(sense: Sense, variables: Vec<Variable>, rows: Vec<Row>) -> Problem {
    let name = match sense {
        Sense::Minimize => "cost",
        Sense::Maximize => "gain",
    };
    Problem::new(sense, variables, rows)
        .expect("numbered names are distinct")
        .with_objective_name(name)
}

/// The problem in x1, x2, … ≥ 0 with these dense rows, which are named `prefix` and a number.
fn from_dense(
    sense: Sense,
    costs: impl IntoIterator<Item = Rational>,
    prefix: &str,
    rows: impl IntoIterator<Item = (Vec<Rational>, Bounds)>,
) -> Problem {
    let mut variables = Vec::new();
    for (j, cost) in (1..).zip(costs) {
        variables.push(Variable::new(format!("x{j}"), cost, Bounds::NONNEGATIVE));
    }
    let mut named_rows = Vec::new();
    for (i, (entries, bounds)) in (1..).zip(rows) {
        let terms = (0..).zip(entries).map(|(variable, coefficient)| Term {
            variable,
            coefficient,
        });
        named_rows.push(Row::new(format!("{prefix}{i}"), terms.collect(), bounds));
    }
    assemble(sense, variables, named_rows)
}

fn unit_term(variable: usize) -> Term {
    Term {
        variable,
        coefficient: Rational::ONE,
    }
}
