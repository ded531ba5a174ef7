//! Tests a claim of your own on generated problems, and prints a shrunk counterexample.
//!
//!     cargo run --release --example own_claim

use pivotrace::study::claims::{Claim, Finding, Search};
use pivotrace::{Method, Options, Problem, Rule, render, solve};

fn pivots(problem: &Problem, rule: Rule) -> u64 {
    let mut options = Options::new(Method::Primal);
    options.rule = Some(rule);
    solve(problem, &options)
        .expect("the primal method has this rule")
        .iterations
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let claim = Claim::new(
        "greed-pays",
        "The greatest gain never takes more pivots than Dantzig's rule.",
        |problem| {
            let (greatest, dantzig) = (
                pivots(problem, Rule::Greatest),
                pivots(problem, Rule::Dantzig),
            );
            Finding::expect(greatest <= dantzig, || {
                format!("it takes {greatest} pivots against {dantzig}")
            })
        },
    );
    print!(
        "{}",
        render::claims::to_text(&[claim.test(&Search::default())], None)?
    );
    Ok(())
}
