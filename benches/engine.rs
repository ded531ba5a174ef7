//! The fast engine beside QSopt_ex, which is exact, and Clp, which is not.
//!
//! `cargo bench --bench engine -- FOLDER`, with `esolver` and `clp` on the path.

mod common;

use common::Contender;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    common::race(
        &[
            Contender {
                name: "pivotrace",
                command: &[env!("CARGO_BIN_EXE_pivotrace"), "solve", "FILE", "--json"],
            },
            Contender {
                name: "esolver",
                command: &["esolver", "-O", "OUT", "FILE"],
            },
            Contender {
                name: "clp",
                command: &["clp", "FILE", "-solve"],
            },
        ],
        None,
    )
}
