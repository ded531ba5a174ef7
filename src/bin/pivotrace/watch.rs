//! Watching a long run: Ctrl-C, and a progress line on a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use pivotrace::Progress;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A run that ends sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);
/// The status that a shell gives to a command killed by Ctrl-C.
const KILLED: i32 = 130;

/// Set once there is no run left for Ctrl-C to cancel.
static STOPPED: AtomicBool = AtomicBool::new(false);

/// While it lives, the first Ctrl-C cancels the run. Before it, after it, or a second time, Ctrl-C
/// ends the program at once.
pub struct Watch {
    /// When the run began, if its progress is to be shown.
    began: Option<Instant>,
    line: OnceLock<ProgressBar>,
}

impl Watch {
    /// The progress line needs standard error to be a terminal, and one that is `free` of other
    /// output.
    pub fn start(free: bool) -> Self {
        // Without a handler Ctrl-C still ends the program, only with no report.
        let _ = ctrlc::set_handler(|| {
            if STOPPED.swap(true, Ordering::Relaxed) {
                std::process::exit(KILLED);
            }
        });
        Self {
            began: (free && io::stderr().is_terminal()).then(Instant::now),
            line: OnceLock::new(),
        }
    }

    pub fn poll(&self, progress: Progress) -> ControlFlow<()> {
        if let Some(began) = self.began.filter(|began| began.elapsed() >= PATIENCE) {
            let line = self.line.get_or_init(|| spinner(began));
            line.set_message(format!(
                "{}, {} iterations",
                progress.phase, progress.iterations
            ));
        }
        if self.was_interrupted() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    pub fn was_interrupted(&self) -> bool {
        STOPPED.load(Ordering::Relaxed)
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        STOPPED.store(true, Ordering::Relaxed);
        if let Some(line) = self.line.get() {
            line.finish_and_clear();
        }
    }
}

fn spinner(began: Instant) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
        .expect("the template is well formed");
    let line = ProgressBar::new_spinner()
        .with_style(style)
        .with_elapsed(began.elapsed());
    line.enable_steady_tick(Duration::from_millis(100));
    line
}
