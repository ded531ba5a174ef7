//! The settings of a written trace.

use crate::trace::{Detail, Layout};

/// How a trace is written.
///
/// ```
/// use pivotrace::render::{TraceFormat, TraceStyle};
/// use pivotrace::trace::Layout;
///
/// let mut style = TraceStyle::new(TraceFormat::Latex);
/// style.layout = Layout::Tableau;
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TraceStyle {
    /// The language of the output.
    pub format: TraceFormat,
    /// How a basis is shown. JSON always holds the dictionary.
    pub layout: Layout,
    /// How much of each state is shown.
    pub detail: Detail,
    /// Whether LaTeX comes without a preamble, to be included in another document.
    pub fragment: bool,
}

impl TraceStyle {
    /// The layout that sentences speak of. With no dictionaries there is no tableau either.
    pub(crate) fn shown_layout(&self) -> Layout {
        if self.detail == Detail::Path {
            Layout::Dictionary
        } else {
            self.layout
        }
    }

    /// The defaults of a format: whole dictionaries, in a whole document.
    pub fn new(format: TraceFormat) -> Self {
        Self {
            format,
            ..Self::default()
        }
    }
}

/// The languages that a trace is written in.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceFormat {
    /// Aligned plain text.
    #[default]
    Text,
    /// One JSON object, with a step to a line.
    Json,
    /// Markdown with GitHub's tables.
    Markdown,
    /// LaTeX for pdflatex.
    Latex,
    /// A self-contained web page with pictures. It is written when the run ends.
    Html,
}
