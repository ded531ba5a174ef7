//! Runs a pivot rule of your own, then searches for a problem on which it is slow.
//!
//!     cargo run --release --example own_rule

use pivotrace::study::claims::{Claim, Finding, Search};
use pivotrace::study::generate::klee_minty;
use pivotrace::{Choice, Method, Move, Options, Problem, Solver, render};

/// Of the valid pivots, the one that makes the longest step.
fn longest_step(moves: &[Move]) -> Choice {
    (0..moves.len())
        .max_by_key(|&index| moves[index].ratio.terms())
        .map_or(Choice::Defer, Choice::Take)
}

fn pivots(problem: &Problem) -> u64 {
    let (options, mut rule) = (Options::new(Method::Primal), longest_step);
    Solver::new(problem, &options)
        .pivot_rule(&mut rule)
        .run()
        .expect("the primal method takes a rule")
        .iterations
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!(
        "Pivots on the Klee-Minty cube of dimension 10: {}",
        pivots(&klee_minty(10))
    );
    let claim = Claim::new(
        "long-steps",
        "The longest step needs at most twice as many pivots as there are rows.",
        |problem| {
            let (taken, rows) = (pivots(problem), problem.rows().len() as u64);
            Finding::expect(taken <= 2 * rows, || {
                format!("it takes {taken} pivots with m = {rows}")
            })
        },
    );
    print!(
        "{}",
        render::claims::to_text(&[claim.test(&Search::default())], None)?
    );
    Ok(())
}
