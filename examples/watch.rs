//! Watches Beale's example cycle, and the guard lead out of the cycle.

use pivotrace::study::generate::beale;
use pivotrace::trace::{Observer, Step};
use pivotrace::{Method, Options, Solver};
use std::ops::ControlFlow;

struct Narrator;

impl Observer for Narrator {
    fn observe(&mut self, step: Step) -> ControlFlow<()> {
        println!(
            "{:>2}  z = {:<7} {}",
            step.number, step.state.objective, step.reason
        );
        step.notes.iter().for_each(|note| println!("    {note}"));
        ControlFlow::Continue(())
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let answer = Solver::new(&beale(), &Options::new(Method::Primal))
        .observer(&mut Narrator)
        .run()?;
    println!("{} after {} steps", answer.status(), answer.iterations);
    Ok(())
}
