//! The first guess, from no basis: the presolved problem is solved, and then the whole one.

use super::presolve::{Contradiction, Postsolve, Solution, presolve};
use super::race::{Attempt, Lane};
use super::state::Simplex;
use super::vector::dot;
use super::{Guess, Lp, Verdict, from_afar, from_near, sifting, slack_basis};
use crate::linalg::Entry;
use crate::method::{Flow, Run};
use crate::model::Place;
use crate::record::Phase;

/// Where a method has left the presolved problem.
pub(super) struct Vertex {
    /// For an infeasible problem, the row that proves it so: its basic variable rests on the bound
    /// that it cannot reach.
    solution: Solution,
    verdict: Verdict,
    is_smooth: bool,
}

impl Vertex {
    pub fn of(mut simplex: Simplex<f64>, verdict: Verdict, run: &Run) -> Flow<Self> {
        let (lp, is_smooth) = (simplex.lp, !simplex.watchdog.saw_mishaps());
        let solution = if let Verdict::Infeasible { variable } = verdict {
            let position = simplex.position_of(variable);
            simplex.compute_inverse_row(position);
            let basic = simplex.basics[position];
            let sign = (basic.value - basic.bounds.lower).signum();
            simplex.rest_toward(variable, sign);
            let prices: Vec<f64> = simplex
                .inverse_row
                .values
                .iter()
                .map(|it| sign * it)
                .collect();
            Solution {
                values: simplex.point(),
                places: simplex.places,
                reduced: lp.columns.lines().map(|it| -dot(it, &prices)).collect(),
                prices,
                is_ray: true,
            }
        } else {
            if let Some(places) = simplex.watchdog.take_best() {
                simplex = Simplex::new(lp, places, run.clock)?;
            }
            simplex.compute_values();
            simplex.costs.clone_from(&lp.costs);
            simplex.compute_reduced_costs();
            Solution {
                values: simplex.point(),
                prices: simplex.prices().to_vec(),
                places: simplex.places,
                reduced: simplex.reduced,
                is_ray: false,
            }
        };
        Ok(Self {
            solution,
            verdict,
            is_smooth,
        })
    }
}

fn by_simplex(lp: &Lp, run: &mut Run, lane: &Lane) -> Flow<Attempt<Vertex>> {
    let mut simplex = Simplex::new(lp, slack_basis(lp), run.clock)?.in_lane(lane);
    let verdict = from_afar(&mut simplex, run)?;
    let vertex = Vertex::of(simplex, verdict, run)?;
    Ok(match vertex.verdict {
        Verdict::GaveUp(_) => Attempt::Failed(vertex),
        _ => Attempt::Done(vertex),
    })
}

/// The basis at which a row that cannot hold comes nearest.
fn by_contradiction(lp: &Lp, contradiction: Contradiction, run: &Run) -> Flow<Vertex> {
    let Contradiction { row, sign } = contradiction;
    let helps = |it: &Entry<f64>| it.index == row && it.value * sign < 0.0;
    let mut places = slack_basis(lp);
    for variable in (0..lp.structurals()).filter(|&it| lp.columns.line(it).iter().any(helps)) {
        places[variable] = Place::Upper;
    }
    let mut simplex = Simplex::new(lp, places, run.clock)?;
    simplex.compute_values();
    let variable = lp.structurals() + row;
    Vertex::of(simplex, Verdict::Infeasible { variable }, run)
}

/// The presolved problem, by the simplex method or by the interior-point method, whichever needs
/// less work.
pub(super) fn solved(lp: Lp, contradiction: Option<Contradiction>, run: &mut Run) -> Flow<Vertex> {
    run.enter(Phase::FloatSimplex);
    if let Some(contradiction) = contradiction {
        return by_contradiction(&lp, contradiction, run);
    }
    #[cfg(feature = "faer")]
    if super::interior::is_worthwhile(&lp) {
        let lp = std::sync::Arc::new(lp);
        let shared = lp.clone();
        return super::race::race(
            run,
            |run, lane| by_simplex(&lp, run, lane),
            move |run, lane| super::interior::solve(&shared, run, lane),
        );
    }
    let (Attempt::Done(vertex) | Attempt::Failed(vertex)) = by_simplex(&lp, run, &Lane::new())?;
    Ok(vertex)
}

pub(in crate::engine) fn first_guess(lp: &Lp, run: &mut Run) -> Flow<Guess> {
    if sifting::is_worthwhile(lp) {
        run.enter(Phase::FloatSimplex);
        return sifting::solve(lp, slack_basis(lp), run);
    }
    run.enter(Phase::Presolve);
    let small = presolve(lp);
    let vertex = solved(small.lp, small.contradiction, run)?;
    undone(lp, &small.postsolve, vertex, run)
}

/// The whole problem's guess, from the presolved one's vertex.
pub(super) fn undone(lp: &Lp, postsolve: &Postsolve, vertex: Vertex, run: &mut Run) -> Flow<Guess> {
    run.enter(Phase::Postsolve);
    let (places, culprit) = whole_basis(lp, postsolve, &vertex.solution);
    let guess = |places, verdict, is_smooth| Guess {
        places,
        verdict,
        is_smooth,
        is_rough: false,
        second: None,
    };
    if let Verdict::GaveUp(_) = vertex.verdict {
        return Ok(guess(places, vertex.verdict, false));
    }

    run.enter(Phase::FloatSimplex);
    if let Some(variable) = culprit {
        let mut simplex = Simplex::new(lp, places.clone(), run.clock)?;
        if !simplex.watchdog.saw_mishaps() && is_hopeless(&mut simplex, variable) {
            let verdict = Verdict::Infeasible { variable };
            return Ok(guess(places, verdict, vertex.is_smooth));
        }
    }
    let mut guess = from_near(lp, places, usize::MAX, run)?;
    guess.is_smooth &= vertex.is_smooth;
    Ok(guess)
}

/// The whole problem's basis. If the solution is a ray, the basic variable whose row that is comes
/// with it.
fn whole_basis(lp: &Lp, postsolve: &Postsolve, small: &Solution) -> (Vec<Place>, Option<usize>) {
    let mut whole = postsolve.undo(small);
    let size = |variable: &usize| whole.reduced[*variable].abs();
    let culprit = (0..lp.width())
        .filter(|&variable| whole.is_ray && whole.places[variable] != Place::Basic)
        .max_by(|a, b| size(a).total_cmp(&size(b)));
    if let Some(variable) = culprit {
        whole.places[variable] = Place::Basic;
    }
    let basic = whole.places.iter().filter(|&&it| it == Place::Basic);
    let is_basis = basic.count() == lp.height;
    debug_assert!(is_basis);
    if is_basis {
        (whole.places, culprit)
    } else {
        (slack_basis(lp), None)
    }
}

/// Whether a basic variable stays out of bounds, wherever the nonbasic ones go.
fn is_hopeless(simplex: &mut Simplex<f64>, variable: usize) -> bool {
    /// A smaller entry is taken for 0, and a smaller violation for none.
    const NOISE: f64 = 1e-11;
    const CLEAR: f64 = 1e-7;
    let position = simplex.position_of(variable);
    simplex.compute_values();
    simplex.compute_inverse_row(position);
    simplex.compute_pivot_row();
    let basic = simplex.basics[position];
    let sign = (basic.value - basic.bounds.lower).signum();
    let entries = simplex.pivot_row.iter().filter(|it| it.value.abs() > NOISE);
    let helpful = entries.filter(|it| sign * it.value * simplex.directions[it.index] >= 0.0);
    let help = helpful.map(|it| it.value.abs() * simplex.bounds[it.index].width());
    basic.violation() - help.sum::<f64>() > CLEAR
}

#[cfg(test)]
mod tests {
    use crate::format::parse_lp;
    use crate::{Options, Status, solve};

    #[test]
    fn a_contradiction_that_presolve_lays_bare_needs_no_pivot() {
        // The first three rows make w = 2·x ≤ 6 and v ≥ 1. So w − v is at most 5.
        for last in ["w - v + u >= 8", "v - w - u <= -8"] {
            let text = format!(
                "min\n x + y + u + v\nst\n x + y = 3\n w - 2 x = 0\n 2 v >= 2\n {last}\n\
                x + u + 3 v + w >= 2\nbounds\n u <= 2\nend"
            );
            let answer = solve(&parse_lp(&text).unwrap(), &Options::default()).unwrap();
            assert_eq!(
                (answer.status(), answer.iterations),
                (Status::Infeasible, 0)
            );
        }
    }
}
