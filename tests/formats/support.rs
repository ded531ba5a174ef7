//! Short ways to read a text and to say what should come of it.

use pivotrace::format::{self, Format, ReadError, ReadOptions, Reading};
use pivotrace::{Answer, Method, Options, Problem};
use std::io::Write;
use tempfile::NamedTempFile;

pub fn read(format: Format, text: &str) -> Result<Reading, ReadError> {
    let mut options = ReadOptions::default();
    options.format = Some(format);
    format::parse(text, &options)
}

/// The problem in a file of any format.
#[track_caller]
pub fn problem(contents: impl Into<Vec<u8>>) -> Problem {
    format::parse(contents, &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error}"))
        .problem
}

#[track_caller]
pub fn assert_error(error: &ReadError, line: usize, cause: &str) {
    assert!(
        error.line() == Some(line) && error.cause.contains(cause),
        "expected line {line}: {cause}; got {error}"
    );
}

#[track_caller]
pub fn assert_refused(format: Format, text: &str, line: usize, cause: &str) {
    match read(format, text) {
        Ok(reading) => panic!("{text}\nwas read as {:?}", reading.problem),
        Err(error) => assert_error(&error, line, cause),
    }
}

/// The reading has exactly these warnings, each given by its line and a part of its message.
#[track_caller]
pub fn assert_warnings(reading: &Reading, expected: &[(usize, &str)]) {
    let found = &reading.warnings;
    let same = found
        .iter()
        .zip(expected)
        .all(|(it, &(line, part))| it.line == line && it.message.contains(part));
    assert!(
        same && found.len() == expected.len(),
        "expected {expected:?}; got {found:?}"
    );
}

pub fn solved(problem: &Problem) -> Answer {
    pivotrace::solve(problem, &Options::new(Method::Primal)).unwrap()
}

/// The optimum as a fraction, or else the status.
pub fn verdict(problem: &Problem) -> String {
    let answer = solved(problem);
    answer
        .optimum()
        .map_or(answer.status().to_string(), |optimum| {
            optimum.objective.to_string()
        })
}

/// A temporary file whose name ends with `suffix`.
pub fn file(suffix: &str, contents: impl AsRef<[u8]>) -> NamedTempFile {
    let mut file = NamedTempFile::with_suffix(suffix).unwrap();
    file.write_all(contents.as_ref()).unwrap();
    file
}

pub fn gzip(contents: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(contents).unwrap();
    packer.finish().unwrap()
}

/// The problem that [`WORKSHOP`] gives in each format.
pub fn workshop() -> Problem {
    let problem = Problem::maximize([("chairs", 2), ("tables", 3)])
        .at_most("wood", [("chairs", 1), ("tables", 1)], 2)
        .at_least("time", [("chairs", "-1/2"), ("tables", "-1")], "-3/2");
    problem.build().unwrap().with_objective_name("gain")
}

/// An LP file, an MPS file, a table and a CSV file.
pub const WORKSHOP: [&str; 4] = [
    "Maximize\n gain: 2 chairs + 3 tables\nSubject To\n wood: chairs + tables <= 2\n time: -0.5 chairs - tables >= -1.5\nEnd\n",
    "NAME\nOBJSENSE\n MAX\nROWS\n N gain\n L wood\n G time\nCOLUMNS\n chairs gain 2 wood 1\n chairs time -0.5\n \
     tables gain 3 wood 1\n tables time -1\nRHS\n B wood 2 time -1.5\nENDATA\n",
    "          chairs  tables\nmax gain  2       3\nwood      1       1       <=  2\ntime      -1/2    -1      >=  -3/2\n",
    ",chairs,tables,,\nmax gain,2,3,,\nwood,1,1,<=,2\ntime,-0.5,-1,>=,-1.5\n",
];
