//! Writing results, so that a failed run leaves no file half-written or replaced.

use crate::exit::{Exit, Failure};
use std::fmt::Display;
use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// Standard output, or a file that takes its name only at [`finish`](Self::finish).
pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    pending: Option<Pending>,
}

/// A draft beside its destination. It is removed unless it was renamed.
struct Pending {
    draft: TempPath,
    destination: PathBuf,
}

impl Output {
    pub fn stdout() -> Self {
        Self::new(Box::new(io::stdout().lock()), None)
    }

    /// The file at `path`; standard output for `None` or `-`.
    pub fn create(path: Option<&Path>) -> Result<Self, Failure> {
        match path.filter(|path| *path != Path::new("-")) {
            Some(path) => Self::file(path).map_err(|error| cannot_write(path, &error)),
            None => Ok(Self::stdout()),
        }
    }

    fn new(sink: Box<dyn Write>, pending: Option<Pending>) -> Self {
        Self {
            writer: BufWriter::with_capacity(1 << 16, sink),
            pending,
        }
    }

    fn file(path: &Path) -> io::Result<Self> {
        let Ok(existing) = fs::metadata(path) else {
            return Self::draft(path.to_owned(), None);
        };
        // A device or a pipe cannot be replaced, and has no contents to protect.
        if !existing.is_file() {
            let device = File::options().write(true).open(path)?;
            return Ok(Self::new(Box::new(device), None));
        }
        // Renaming would replace a read-only file, and a link in place of the file that it names.
        if existing.permissions().readonly() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        Self::draft(fs::canonicalize(path)?, Some(existing.permissions()))
    }

    fn draft(destination: PathBuf, permissions: Option<Permissions>) -> io::Result<Self> {
        // The file is made as any other is, since tempfile's own are for their owner alone.
        let folder = destination.parent().unwrap_or(Path::new("."));
        let (file, draft) = tempfile::Builder::new()
            .prefix(".pivotrace-")
            .suffix(".tmp")
            .make_in(folder, |path| File::create_new(path))?
            .into_parts();
        if let Some(permissions) = permissions {
            file.set_permissions(permissions)?;
        }
        let pending = Pending { draft, destination };
        Ok(Self::new(Box::new(file), Some(pending)))
    }

    /// Writes all that there is to write, and finishes.
    pub fn write_whole(mut self, text: &str) -> Result<(), Failure> {
        self.write_all(text.as_bytes())?;
        self.finish()
    }

    /// Flushes the output, and gives a file its name.
    pub fn finish(mut self) -> Result<(), Failure> {
        let flushed = self.writer.flush();
        let Some(Pending { draft, destination }) = self.pending else {
            return Ok(flushed?);
        };
        drop(self.writer);
        flushed
            .and_then(|()| Ok(draft.persist(&destination)?))
            .map_err(|error| cannot_write(&destination, &error))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

pub fn save(path: &Path, text: &str) -> Result<(), Failure> {
    Output::create(Some(path))?.write_whole(text)
}

/// Prints the report of a check, whose verdict stands even if nobody reads it.
pub fn print_verdict(text: &str, exit: Exit) -> Result<Exit, Failure> {
    match Output::stdout().write_whole(text) {
        Ok(()) | Err(Failure::ClosedPipe) => Ok(exit),
        Err(failure) => Err(failure),
    }
}

pub fn warn(warning: impl Display) {
    // A warning that cannot be shown is no reason to stop.
    let _ = io::stderr().write_all(format!("warning: {warning}\n").as_bytes());
}

/// Refuses a destination that cannot be written, or that is the problem's own file.
pub fn check_destination(path: &Path, problem: &Path) -> Result<(), Failure> {
    if path.is_file() && path.canonicalize().ok() == problem.canonicalize().ok() {
        return Err(Failure::message(format!(
            "cannot write {}: it is the problem's own file",
            path.display()
        )));
    }
    // Opening a pipe only to close it would end its reader.
    if path.exists() && !path.is_file() && !path.is_dir() {
        Ok(())
    } else {
        Output::create(Some(path)).map(drop)
    }
}

/// The format that a file's extension names.
pub fn format_of<F: clap::ValueEnum>(path: Option<&Path>) -> Option<F> {
    F::from_str(path?.extension()?.to_str()?, true).ok()
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::message(format!("cannot write {}: {error}", path.display()))
}
