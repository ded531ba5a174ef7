//! The engine beside QSopt_ex, on problems that doubles cannot solve.
//!
//! `cargo bench --bench hard`, with `esolver` on the path.

mod common;
#[path = "common/hard.rs"]
mod hard;

use common::Contender;
use pivotrace::format::{self, Dialect, Format};
use pivotrace::study::generate::{Family, Request, generate};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut hilbert = Request::new(Family::Hilbert);
    hilbert.size = Some(50);
    let problems = [
        ("delsarte-100-20", hard::delsarte(100, 20)),
        ("delsarte-180-36", hard::delsarte(180, 36)),
        ("discounted-150-25", hard::discounted(150, 25)),
        ("hilbert-50", generate(&hilbert)?.problem),
        ("minimax-14-400", hard::minimax(14, 400)),
        ("minimax-28-800", hard::minimax(28, 800)),
        ("moments-14-200", hard::moments(14, 200)),
        ("moments-30-300", hard::moments(30, 300)),
    ];
    // Both programs read fractions in an MPS file.
    let folder = tempfile::tempdir()?;
    for (name, problem) in problems {
        let text = format::write(&problem, Format::Mps, Dialect::Literal)?.text;
        std::fs::write(folder.path().join(format!("{name}.mps")), text)?;
    }
    let ours = Contender {
        name: "pivotrace",
        command: &[env!("CARGO_BIN_EXE_pivotrace"), "solve", "FILE", "--json"],
    };
    let peer = Contender {
        name: "esolver",
        command: &["esolver", "-O", "OUT", "FILE"],
    };
    common::race(&[ours, peer], Some(folder.path()))
}
