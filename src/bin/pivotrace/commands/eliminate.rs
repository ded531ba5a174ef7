//! `pivotrace eliminate`.

use crate::exit::{Exit, Failure};
use crate::input::TextArgs;
use crate::output::Output;
use crate::watch::{TimeLimit, Watch};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use pivotrace::linalg::directing::{EliminationError, Eliminator, Event, Matrix, Sets, Sweep};
use pivotrace::number::Field;
use pivotrace::render::elimination::Report;
use pivotrace::{FieldKind, Rational};
use std::fmt::Display;
use std::path::PathBuf;

/// The most numbers in one dense matrix, and in all the steps that are shown.
const CELL_LIMIT: usize = 4_000_000;

#[derive(clap::Subcommand, Clone)]
#[command(after_help = "Example:\n  pivotrace eliminate solve system.txt --sets \"1,2;2,3\"")]
pub enum Task {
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

#[derive(clap::Args, Clone)]
pub struct Job {
    /// A table of numbers; - is standard input
    matrix: PathBuf,
    /// `full`, `single`, or each row's columns counted from 1, such as "1,2;2,3"
    #[arg(long, default_value = "full", value_parser = sets)]
    sets: Sets,
    /// Print the result alone
    #[arg(long)]
    no_steps: bool,
    /// The rational type to compute in; the output is the same
    #[arg(long, value_parser = field_parser())]
    field: Option<FieldKind>,
    /// Report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    text: TextArgs,
    #[command(flatten)]
    time_limit: TimeLimit,
}

impl Job {
    /// A failure that names the matrix's file.
    fn refusal(&self, cause: impl Display) -> Failure {
        Failure::message(format!("{}: {cause}", self.matrix.display()))
    }
}

impl Task {
    pub fn run(&self) -> Result<Exit, Failure> {
        let job = self.job();
        let rows = job.text.load_matrix(&job.matrix)?;
        let width = rows.first().map_or(0, Vec::len);
        let matrix = Matrix::from_rows(width, rows).map_err(|error| job.refusal(error))?;
        self.admit(&matrix)?;

        let task = self.clone();
        let text = Watch::start(true)
            .within(job.time_limit)
            .wait_for("eliminating", move || task.report(&matrix))?;
        let text = text.ok_or(Failure::Stopped)??;
        Output::stdout().write_whole(&text)?;
        Ok(Exit::Success)
    }

    fn job(&self) -> &Job {
        let (Self::Solve { job, .. } | Self::Decompose(job) | Self::Pinv { job, .. }) = self;
        job
    }

    fn report(&self, matrix: &Matrix) -> Result<String, Failure> {
        let job = self.job();
        let report = match job.field.unwrap_or_default() {
            FieldKind::Num => self.report_in::<num_rational::BigRational>(matrix),
            #[cfg(feature = "malachite")]
            FieldKind::Malachite => self.report_in::<malachite::Rational>(matrix),
            _ => return Err(pivotrace::SolveError::NoMalachite.into()),
        };
        let report = report.map_err(|error| job.refusal(error))?;
        Ok(if job.json {
            report.to_json()
        } else {
            report.to_text()
        })
    }

    /// Refuses a matrix of the wrong shape, or one whose work would not fit in memory.
    fn admit(&self, matrix: &Matrix) -> Result<(), Failure> {
        let job = self.job();
        let (m, n) = (matrix.height(), matrix.width());
        if matches!(self, Self::Solve { .. }) && n < 2 {
            let cause = "a system needs a column of coefficients before its right-hand side";
            return Err(job.refusal(cause));
        }

        // The size of the matrix that is eliminated in: A itself, [A | I] or [AᵀA | Aᵀ].
        let worked = match self {
            Self::Solve { .. } | Self::Decompose(_) => m.saturating_mul(n),
            Self::Pinv { right_inverse, .. } if *right_inverse => m.saturating_mul(n + m),
            Self::Pinv { .. } => n.saturating_mul(n + m),
        };
        // The side of the square matrix in the result: P, L or G·A.
        let side = match self {
            Self::Solve { .. } => n - 1,
            Self::Decompose(_) => m,
            Self::Pinv { .. } => n,
        };
        let cells = worked.max(side.saturating_mul(side));
        if cells > CELL_LIMIT {
            return Err(job.refusal(format!(
                "this needs a dense matrix of {cells} numbers, and the limit is {CELL_LIMIT}"
            )));
        }

        // The matrix is shown at the start, and after each step.
        let shown = worked.saturating_mul(m.min(n) + 1);
        if shown > CELL_LIMIT && !job.no_steps {
            return Err(job.refusal(format!(
                "the steps may show {shown} numbers, and the limit is {CELL_LIMIT}; use --no-steps"
            )));
        }
        Ok(())
    }

    fn report_in<F: Field>(&self, matrix: &Matrix<Rational>) -> Result<Report, EliminationError> {
        let matrix = matrix.map(F::from_rational);
        let mut report = Report::default();
        let mut record = |event: Event<F>| report.record(&event);
        let mut eliminator = Eliminator::new(&self.job().sets);
        if !self.job().no_steps {
            eliminator = eliminator.observer(&mut record);
        }

        match self {
            Self::Solve { gauss, .. } => {
                let unknowns = matrix.width() - 1;
                let a = Matrix::from_fn(matrix.height(), unknowns, |i, j| matrix.row(i)[j].clone());
                let sweep = if *gauss { Sweep::Gauss } else { Sweep::Jordan };
                let solved = eliminator.solve(&a, &matrix.column(unknowns), sweep)?;
                Ok(report.with_solution(&solved))
            }
            Self::Decompose(_) => {
                let factors = eliminator.decompose(&matrix)?;
                Ok(report.with_decomposition(&factors))
            }
            Self::Pinv { right_inverse, .. } => {
                let inverse = if *right_inverse {
                    eliminator.right_inverse(&matrix)?
                } else {
                    eliminator.pseudo_inverse(&matrix)?
                };
                Ok(report.with_inverse(&inverse))
            }
        }
    }
}

fn field_parser() -> impl TypedValueParser<Value = FieldKind> {
    let names = FieldKind::ALL.iter().map(|field| field.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<FieldKind>())
}

fn sets(text: &str) -> Result<Sets, String> {
    match text.trim().to_ascii_lowercase().as_str() {
        "single" => Ok(Sets::Single),
        "full" => Ok(Sets::Full),
        lists => {
            let sets: Result<_, _> = lists.split_terminator(';').map(set).collect();
            sets.map(Sets::Given)
        }
    }
}

/// Reads columns that are counted from 1.
fn set(list: &str) -> Result<Vec<usize>, String> {
    let mut columns = Vec::new();
    for word in list.split([',', ' ']).filter(|word| !word.is_empty()) {
        let Ok(number @ 1..) = word.parse::<usize>() else {
            return Err(format!(
                "`{word}` is not a column, counted from 1; \
                 expected `full`, `single` or sets like \"1,2;2,3\""
            ));
        };
        columns.push(number - 1);
    }
    Ok(columns)
}
