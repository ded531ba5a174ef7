//! Reading and writing files: textbook notation, MPS, CPLEX LP and tables, with no digit lost.
//!
//! ```
//! use pivotrace::format::{self, Dialect, Format};
//!
//! let problem = format::parse_lp("Maximize\n x + 0.1 y\nSubject To\n cap: x + 1/3 y <= 2\nEnd")?;
//! let portable = format::write(&problem, Format::Lp, Dialect::Portable)?;
//! assert!(portable.text.contains("cap: 3 x + y <= 6"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod context;
mod detect;
mod error;
mod json;
mod limits;
mod lp;
mod mps;
mod names;
mod options;
mod source;
mod table;
mod text;
mod textbook;
pub mod vipr;
mod words;
mod write;

pub use error::{Excerpt, ReadError, Warning, WriteError};
pub use mps::write_basis;
pub use options::{DecimalMark, Dialect, Encoding, Format, ReadOptions};
pub(crate) use source::Source;
pub(crate) use text::plain_number;
pub use write::{Writing, write};

use crate::model::{Basis, Outcome, Problem};
use crate::number::Rational;
use context::Context;
use error::Fault;
use std::cmp::Ordering;
use std::path::Path;

/// A problem as it was read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reading {
    /// The problem.
    pub problem: Problem,
    /// The places where another solver might have read the file otherwise, from the top down.
    pub warnings: Vec<Warning>,
}

/// A matrix as it was read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct MatrixReading {
    /// The rows. There is at least one, and all have the same length.
    pub rows: Vec<Vec<Rational>>,
    /// The places where the reading rests on a guess.
    pub warnings: Vec<Warning>,
}

/// Reads a problem from a file, which may be gzipped. The path `-` is standard input.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Reading, ReadError> {
    let source = Source::read(path, options.encoding)?;
    problem_of(&source, Format::of_path(path), options)
}

/// Reads a problem from the contents of a file.
pub fn parse(contents: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<Reading, ReadError> {
    let source = Source::decode(None, contents.into(), options.encoding)?;
    problem_of(&source, None, options)
}

/// Reads a problem from text in the CPLEX LP format, and drops any warnings.
pub fn parse_lp(text: &str) -> Result<Problem, ReadError> {
    let options = ReadOptions {
        format: Some(Format::Lp),
        ..ReadOptions::default()
    };
    Ok(parse(text, &options)?.problem)
}

/// Reads a table of numbers alone. Of the options, the encoding and the decimal mark apply.
pub fn read_matrix(path: &Path, options: &ReadOptions) -> Result<MatrixReading, ReadError> {
    let source = Source::read(path, options.encoding)?;
    let mut context = Context::new(options);
    let rows =
        table::read_matrix(source.text(), &mut context).map_err(|fault| source.locate(fault))?;
    Ok(MatrixReading {
        rows,
        warnings: source.warnings(context.into_remarks()),
    })
}

/// Reads a basis of a problem from an MPS basis file.
pub fn read_basis(path: &Path, problem: &Problem) -> Result<Basis, ReadError> {
    let source = Source::read(path, None)?;
    mps::read_basis(source.text(), problem).map_err(|fault| source.locate(fault))
}

/// Reads the outcome that a JSON answer claims for a problem. Whether the claim is true is for
/// [`certificate::check`](crate::certificate::check) to say.
pub fn read_answer(path: &Path, problem: &Problem) -> Result<Outcome, ReadError> {
    let source = Source::read(path, None)?;
    answer::read(source.text(), problem).map_err(|fault| source.locate(fault))
}

fn problem_of(
    source: &Source,
    extension: Option<Format>,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    if source.text().trim_start().is_empty() {
        return Err(source.error(None, "the file is empty"));
    }
    if let Some(format) = options.format {
        return read_as(source, format, options);
    }

    let by_layout = read_by_layout(source, extension, options);
    let is_settled = by_layout
        .as_ref()
        .is_ok_and(|it| !has_factor_in_name(&it.problem));
    let may_be_typed = matches!(extension, None | Some(Format::Lp | Format::Table));
    if is_settled || !may_be_typed || !textbook::is_recognised(source.text()) {
        return by_layout;
    }
    if by_layout.is_err() && extension != Some(Format::Table) && detect::is_cut_lp(source.text()) {
        return by_layout;
    }
    match (by_layout, read_as(source, Format::Textbook, options)) {
        (Err(error), Ok(mut reading)) if extension == Some(Format::Lp) => {
            reading.warnings.push(Warning {
                line: error.line().unwrap_or(1),
                message: format!(
                    "the file is read in textbook notation, since it is not in the LP format: {}",
                    error.cause
                ),
                file: error.file,
            });
            reading.warnings.sort_by_key(|it| it.line);
            Ok(reading)
        }
        (_, Ok(reading)) | (Ok(reading), Err(_)) => Ok(reading),
        (Err(first), Err(_)) if detect::ends_like_lp(source.text()) => Err(first),
        // The error is that of the reader which got further. On one line, the file's name decides.
        (Err(first), Err(second)) => Err(match first.line().cmp(&second.line()) {
            Ordering::Less => second,
            Ordering::Equal
                if extension != Some(Format::Lp) && !table::is_recognised(source.text()) =>
            {
                second
            }
            Ordering::Equal | Ordering::Greater => first,
        }),
    }
}

/// Whether a variable has a name such as `(1/2)u`, which the LP format allows and nobody means.
fn has_factor_in_name(problem: &Problem) -> bool {
    problem.variables().iter().any(|variable| {
        let parts = variable
            .name
            .strip_prefix('(')
            .and_then(|it| it.split_once(')'));
        parts.is_some_and(|(factor, name)| !name.is_empty() && factor.parse::<Rational>().is_ok())
    })
}

/// Reads one of the formats that programs write.
fn read_by_layout(
    source: &Source,
    extension: Option<Format>,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    // `.txt` says too little to go by.
    let Some(named) = extension.filter(|&format| format != Format::Table) else {
        return match detect::format_of(source.text()).or(extension) {
            Some(format) => read_as(source, format, options),
            None => Err(source.error(None, detect::UNRECOGNISED)),
        };
    };

    // An extension can be wrong, but the content is asked only once it has failed.
    read_as(source, named, options).or_else(|error| match detect::format_of(source.text()) {
        Some(other) if other != named => read_as(source, other, options).map_err(|_| error),
        _ => Err(error),
    })
}

fn read_as(source: &Source, format: Format, options: &ReadOptions) -> Result<Reading, ReadError> {
    let text = source.text();
    let mut context = Context::new(options);
    let problem = match format {
        Format::Lp => lp::read(text, &mut context),
        Format::Mps => mps::read(text, &mut context),
        Format::FixedMps => mps::read_fixed(text, &mut context),
        Format::Csv | Format::Tsv | Format::Table => table::read(text, &mut context),
        Format::Textbook => textbook::read(text, &mut context),
    };
    let problem = problem.map_err(|fault| source.locate(fault))?;

    let sense = options.sense.unwrap_or(problem.sense());
    let mut remarks = context.into_remarks();
    remarks.extend(idle_option(format, options).map(Fault::of_file));
    Ok(Reading {
        problem: problem.with_sense(sense),
        warnings: source.warnings(remarks),
    })
}

/// The warning for an option that is set, and that a format has no use for.
fn idle_option(format: Format, options: &ReadOptions) -> Option<&'static str> {
    match format {
        Format::Lp | Format::Mps | Format::FixedMps if options.decimal_mark.is_some() => Some(
            "--decimal-mark has no effect: it is for tables, and LP and MPS files have a point",
        ),
        Format::Csv | Format::Tsv | Format::Table if options.sets_infinity() => {
            Some("--infinity has no effect: it is for bounds on variables, and a table has none")
        }
        Format::Textbook if options.sets_infinity() => {
            Some("--infinity has no effect: every number in textbook notation is finite")
        }
        _ => None,
    }
}
