//! Reading the files named on the command line.

use crate::exit::Failure;
use crate::output;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use pivotrace::format::{self, DecimalMark, Encoding, Format, ReadOptions, Warning};
use pivotrace::{Basis, Problem, Rational, Sense};
use std::path::{Path, PathBuf};

const HEADING: &str = "Input";

// A problem file and how to read it.
#[derive(clap::Args)]
pub struct ProblemArgs {
    /// The problem: a file in any format, gzipped or not; - for standard input; or the problem
    /// itself, as in "max 3x + 2y; x + y <= 4"
    pub file: PathBuf,
    /// The file's format [default: by its extension, or else its content]
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(), help_heading = HEADING)]
    input_format: Option<Format>,
    /// Maximise the objective, whatever the file says
    #[arg(long, alias = "maximise", help_heading = HEADING)]
    maximize: bool,
    /// Minimise the objective, whatever the file says
    #[arg(long, alias = "minimise", conflicts_with = "maximize", help_heading = HEADING)]
    minimize: bool,
    /// A variable's bound of this size or more, written with an exponent, is infinite; `none` for
    /// never [default: 1e30]
    #[arg(long, value_name = "NUMBER", value_parser = threshold, help_heading = HEADING)]
    infinity: Option<InfinityThreshold>,
    #[command(flatten)]
    text: TextArgs,
}

// How the characters and numbers of a file are written.
#[derive(clap::Args, Clone)]
pub struct TextArgs {
    /// The file's encoding, such as windows-1250 [default: UTF-8 or UTF-16, or else a guess]
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = HEADING)]
    encoding: Option<Encoding>,
    /// A table's decimal mark, where its numbers leave that open
    #[arg(long, value_name = "MARK", value_parser = decimal_mark_parser(), help_heading = HEADING)]
    decimal_mark: Option<DecimalMark>,
}

#[derive(Clone)]
struct InfinityThreshold(Option<Rational>);

impl ProblemArgs {
    /// The problem, if it was typed in place of a file's name.
    fn typed(&self) -> Option<&str> {
        let has_relation = |text: &&str| {
            text.contains(['<', '>', '=', '≤', '≥'])
                || text.contains("\\le")
                || text.contains("\\ge")
        };
        self.file
            .to_str()
            .filter(has_relation)
            .filter(|_| !self.file.exists())
    }

    /// The file that a transcript can name as its problem.
    pub fn stored_in(&self) -> Option<&Path> {
        self.typed().is_none().then_some(&self.file)
    }

    /// Reads the problem, and prints its warnings to stderr.
    pub fn load(&self) -> Result<Problem, Failure> {
        let mut options = self.text.options();
        options.format = self.input_format;
        if self.maximize {
            options.sense = Some(Sense::Maximize);
        } else if self.minimize {
            options.sense = Some(Sense::Minimize);
        }
        if let Some(InfinityThreshold(infinity)) = &self.infinity {
            options.infinity.clone_from(infinity);
        }
        let reading = match self.typed() {
            Some(text) => format::parse(text, &options)?,
            None => format::read(&self.file, &options)?,
        };
        warn(&reading.warnings);
        Ok(reading.problem)
    }
}

impl TextArgs {
    /// Reads the rows of a matrix, and prints its warnings to stderr.
    pub fn load_matrix(&self, path: &Path) -> Result<Vec<Vec<Rational>>, Failure> {
        let reading = format::read_matrix(path, &self.options())?;
        warn(&reading.warnings);
        Ok(reading.rows)
    }

    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.encoding = self.encoding;
        options.decimal_mark = self.decimal_mark;
        options
    }
}

/// Reads an MPS basis file.
pub fn load_basis(path: &Path, problem: &Problem) -> Result<Basis, Failure> {
    Ok(format::read_basis(path, problem)?)
}

/// Prints warnings to stderr.
pub fn warn(warnings: &[Warning]) {
    warnings.iter().for_each(output::warn);
}

/// The parser for a format's name, which lists them in help and completions.
pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name())).try_map(|name| {
        Format::ALL
            .iter()
            .copied()
            .find(|format| format.name() == name)
            .ok_or("unknown format")
    })
}

fn decimal_mark_parser() -> impl TypedValueParser<Value = DecimalMark> {
    PossibleValuesParser::new(["point", "comma"]).map(|name| {
        if name == "point" {
            DecimalMark::Point
        } else {
            DecimalMark::Comma
        }
    })
}

fn encoding(name: &str) -> Result<Encoding, &'static str> {
    Encoding::named(name)
        .ok_or("expected the name of an encoding, such as windows-1251, latin2 or shift_jis")
}

fn threshold(text: &str) -> Result<InfinityThreshold, &'static str> {
    if ["none", "off", "inf", "infinity"].contains(&text.to_ascii_lowercase().as_str()) {
        return Ok(InfinityThreshold(None));
    }
    match text.parse::<Rational>() {
        Ok(number) if number.is_positive() => Ok(InfinityThreshold(Some(number))),
        _ => Err("expected a positive number, or `none`"),
    }
}
