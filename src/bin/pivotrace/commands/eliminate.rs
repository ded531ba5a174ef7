//! `pivotrace eliminate`.

use crate::exit::{Exit, Failure};
use crate::input::TextArgs;
use crate::output::Output;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use pivotrace::linalg::directing::{EliminationError, Eliminator, Event, Matrix, Sets, Sweep};
use pivotrace::number::Field;
use pivotrace::render::elimination::Report;
use pivotrace::{FieldKind, Rational};
use std::path::PathBuf;

/// The most numbers in one dense matrix, and in all the steps that are shown.
const CELL_LIMIT: usize = 4_000_000;

/// Solve, decompose or invert a matrix by Tuniev's directing vectors
///
/// Each step takes a set of a row's entries as its directing vector, and makes the other rows orthogonal
/// to it. Single columns give Gauss's elimination, and full sets give Gram-Schmidt's.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pivotrace eliminate solve system.txt --sets \"1,2;2,3\"")]
pub struct Args {
    #[command(subcommand)]
    task: Task,
}

#[derive(clap::Subcommand)]
enum Task {
    /// Solve A x = b, where b is the last column; full sets give the solution of least norm
    #[command(after_help = "Example:\n  pivotrace eliminate solve system.txt --sets \"1,2;2,3\"")]
    Solve {
        /// Update only the rows below each pivot, then substitute back
        #[arg(long)]
        gauss: bool,
        #[command(flatten)]
        job: Job,
    },
    /// Find the partially orthogonal decomposition A = L U
    #[command(after_help = "Example:\n  pivotrace eliminate decompose matrix.txt --sets single")]
    Decompose(Job),
    /// Find a partial pseudo-inverse; full sets give the Moore-Penrose inverse
    #[command(after_help = "Example:\n  pivotrace eliminate pinv matrix.txt --no-steps")]
    Pinv {
        /// Eliminate in [A | I], not in [A'A | A']; the rows of A must be independent
        #[arg(long)]
        right_inverse: bool,
        #[command(flatten)]
        job: Job,
    },
}

#[derive(clap::Args)]
struct Job {
    /// A table of numbers; - is standard input
    matrix: PathBuf,
    /// `full`, `single`, or each row's columns counted from 1, such as "1,2;2,3"
    #[arg(long, default_value = "full", value_parser = sets)]
    sets: Sets,
    /// Print the result alone
    #[arg(long)]
    no_steps: bool,
    /// The rational type to compute in; the output is the same
    #[arg(long, value_parser = PossibleValuesParser::new(FieldKind::ALL.iter().map(|field| field.name())).try_map(|name| name.parse::<FieldKind>()))]
    field: Option<FieldKind>,
    /// Report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    text: TextArgs,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        let (Task::Solve { job, .. } | Task::Decompose(job) | Task::Pinv { job, .. }) = &self.task;
        let rows = job.text.load_matrix(&job.matrix)?;
        let in_file =
            |cause: String| Failure::message(format!("{}: {cause}", job.matrix.display()));
        let matrix = Matrix::from_rows(rows.first().map_or(0, Vec::len), rows)
            .map_err(|error| in_file(error.to_string()))?;
        self.task.admit(&matrix, job).map_err(in_file)?;
        let report = match job.field.unwrap_or_default() {
            FieldKind::Num => self.task.run::<num_rational::BigRational>(&matrix, job),
            #[cfg(feature = "malachite")]
            FieldKind::Malachite => self.task.run::<malachite::Rational>(&matrix, job),
            _ => return Err(pivotrace::SolveError::NoMalachite.into()),
        };
        let report = report.map_err(|error| in_file(error.to_string()))?;
        let text = if job.json {
            report.to_json()
        } else {
            report.to_text()
        };
        Output::stdout().write_whole(&text).map(|()| Exit::Success)
    }
}

impl Task {
    /// Refuses a matrix of the wrong shape, or one whose work would not fit in memory.
    fn admit(&self, matrix: &Matrix, job: &Job) -> Result<(), String> {
        let (m, n) = (matrix.height(), matrix.width());
        let (worked, result) = match self {
            Self::Solve { .. } if n < 2 => {
                return Err(
                    "a system needs a column of coefficients before its right-hand side".into(),
                );
            }
            Self::Solve { .. } => (m.saturating_mul(n), n - 1),
            Self::Decompose(_) => (m.saturating_mul(n), m),
            Self::Pinv { right_inverse, .. } => (
                (m + n).saturating_mul(if *right_inverse { m } else { n }),
                n,
            ),
        };
        let (cells, shown) = (
            worked.max(result.saturating_mul(result)),
            worked.saturating_mul(m.min(n) + 1),
        );
        if cells > CELL_LIMIT {
            Err(format!(
                "this needs a dense matrix of {cells} numbers, and the limit is {CELL_LIMIT}"
            ))
        } else if shown > CELL_LIMIT && !job.no_steps {
            Err(format!(
                "the steps may show {shown} numbers, and the limit is {CELL_LIMIT}; use --no-steps"
            ))
        } else {
            Ok(())
        }
    }

    fn run<F: Field>(
        &self,
        matrix: &Matrix<Rational>,
        job: &Job,
    ) -> Result<Report, EliminationError> {
        let (matrix, mut steps) = (matrix.map(F::from_rational), Report::default());
        let mut record = |event: Event<F>| steps.record(&event);
        let eliminator = Eliminator::new(&job.sets);
        let eliminator = if job.no_steps {
            eliminator
        } else {
            eliminator.observer(&mut record)
        };
        Ok(match self {
            Self::Solve { gauss, .. } => {
                let unknowns = matrix.width() - 1;
                let a = Matrix::from_fn(matrix.height(), unknowns, |row, column| {
                    matrix.row(row)[column].clone()
                });
                let solved = eliminator.solve(
                    &a,
                    &matrix.column(unknowns),
                    if *gauss { Sweep::Gauss } else { Sweep::Jordan },
                )?;
                steps.with_solution(&solved)
            }
            Self::Decompose(_) => {
                let factors = eliminator.decompose(&matrix)?;
                steps.with_decomposition(&factors)
            }
            Self::Pinv { right_inverse, .. } => {
                let inverse = if *right_inverse {
                    eliminator.right_inverse(&matrix)
                } else {
                    eliminator.pseudo_inverse(&matrix)
                }?;
                steps.with_inverse(&inverse)
            }
        })
    }
}

fn sets(text: &str) -> Result<Sets, String> {
    let column = |word: &str| {
        let number = word
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1));
        number.ok_or_else(|| {
            format!("`{word}` is not a column, counted from 1; expected `full`, `single` or sets like \"1,2;2,3\"")
        })
    };
    let set = |list: &str| {
        list.split([',', ' '])
            .filter(|word| !word.is_empty())
            .map(column)
            .collect()
    };
    match text.trim().to_ascii_lowercase().as_str() {
        "single" => Ok(Sets::Single),
        "full" => Ok(Sets::Full),
        lists => lists
            .split_terminator(';')
            .map(set)
            .collect::<Result<_, _>>()
            .map(Sets::Given),
    }
}
