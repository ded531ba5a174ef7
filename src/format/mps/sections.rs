//! Telling the headers of an MPS file from its data.

use super::records::Record;
use crate::format::error::{Fault, Quoted, refuse};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Section {
    /// From the top of the file, whether or not it has a NAME line.
    Name,
    ObjectiveSense,
    ObjectiveName,
    Rows,
    Columns,
    Rhs,
    Ranges,
    Bounds,
    End,
    /// A section that is refused unless it is empty, with what it holds.
    Unsupported(&'static str),
}

const HEADERS: &[(&str, Section)] = &[
    ("NAME", Section::Name),
    ("ROWS", Section::Rows),
    ("COLUMNS", Section::Columns),
    ("RHS", Section::Rhs),
    ("RANGES", Section::Ranges),
    ("BOUNDS", Section::Bounds),
    ("ENDATA", Section::End),
    ("OBJSENSE", Section::ObjectiveSense),
    ("OBJSENS", Section::ObjectiveSense),
    ("OBJNAME", Section::ObjectiveName),
    ("LAZYCONS", Section::Rows),
    ("QUADOBJ", Section::Unsupported("quadratic terms (QUADOBJ)")),
    ("QMATRIX", Section::Unsupported("quadratic terms (QMATRIX)")),
    (
        "QSECTION",
        Section::Unsupported("quadratic terms (QSECTION)"),
    ),
    (
        "QCMATRIX",
        Section::Unsupported("quadratic terms (QCMATRIX)"),
    ),
    ("CSECTION", Section::Unsupported("cones (CSECTION)")),
    ("SOS", Section::Unsupported("special ordered sets (SOS)")),
    ("SETS", Section::Unsupported("special ordered sets (SOS)")),
    ("INDICATORS", Section::Unsupported("indicator constraints")),
    (
        "GENCONS",
        Section::Unsupported("general constraints (GENCONS)"),
    ),
    (
        "PWLOBJ",
        Section::Unsupported("piecewise-linear objectives (PWLOBJ)"),
    ),
    ("USERCUTS", Section::Unsupported("user cuts (USERCUTS)")),
];

impl Section {
    /// The section that a record begins, if it is a header. Indentation alone does not tell, since
    /// pasted text gains or loses it, and a column may be named RHS.
    #[inline]
    pub fn next(self, record: &Record) -> Result<Option<Self>, Fault> {
        let in_preamble = matches!(
            self,
            Self::Name | Self::ObjectiveSense | Self::ObjectiveName
        );
        if record.is_indented() && record.fields().len() > 1 && !in_preamble {
            return Ok(None);
        }
        let (word, count) = (record.fields()[0], record.fields().len());
        let named = HEADERS
            .iter()
            .find(|(header, _)| word.eq_ignore_ascii_case(header))
            .map(|&(_, section)| section);
        Ok(match named {
            Some(Self::Name) => in_preamble.then_some(Self::Name),
            Some(Self::Unsupported(_)) => named,
            Some(_) if count <= 2 => named,
            None if count == 1 && !in_preamble && !record.is_indented() => {
                refuse!(word, "{} is not a section of an MPS file", Quoted(word))
            }
            _ => None,
        })
    }
}
