//! The method `dual` beside GLPK's exact simplex: both pivot in rational arithmetic throughout.
//!
//! `cargo bench --bench rational -- FOLDER --max-size 1000`, with `glpsol` on the path.

mod common;

use common::Contender;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    common::race(
        &[
            Contender {
                name: "pivotrace dual",
                command: &[
                    env!("CARGO_BIN_EXE_pivotrace"),
                    "solve",
                    "FILE",
                    "--json",
                    "--method",
                    "dual",
                ],
            },
            Contender {
                name: "glpsol --exact",
                command: &["glpsol", "--mps", "FILE", "--exact"],
            },
        ],
        None,
    )
}
