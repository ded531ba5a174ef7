//! The four methods of Tuniev's *The directing-vector method in linear programming* (§3).
//!
//! Each is the loop of [`extended`] on a [`PseudoBasis`]. The extended simplex method keeps the
//! whole [`tableau`]; the [`inverse`]-matrix method keeps only the product of its steps; the [`dual`]
//! method works on the transposed tableau; and the [`projection`] method crosses a face in place of
//! pivoting whenever the plan is not a vertex.
//!
//! The paper maximises. Its estimates Δ are the reduced costs of the standard form, which minimises.

mod budget;
mod dual;
mod explain;
mod extended;
mod face;
mod inverse;
mod pricing;
mod projection;
mod pseudo_basis;
mod report;
mod rules;
mod tableau;

use super::two_phase::{Scheme as _, TwoPhase};
use super::view::View;
use super::{Conclusion, Flow, Method, Rule, Run, SolveError, textbook};
use crate::linalg::EtaFile;
use crate::model::standard::{Equations, StandardForm};
use crate::model::{Basis, Problem};
use crate::number::{Field, Symbol, uncounted};
use crate::trace::Side;
use extended::{End, Extended};
use pseudo_basis::{PseudoBasis, Scheme};
use report::Report;

pub(super) const RULES: &[Rule] = &[
    Rule::BestSet,
    Rule::BestSingle,
    Rule::All,
    Rule::Dantzig,
    Rule::Bland,
    Rule::Relaxed,
];

pub(crate) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Conclusion> {
    let method = run.options.method;
    if run.options.set_limit == Some(0) {
        return Err(SolveError::Unsupported {
            method,
            what: "use for a set limit of 0",
        }
        .into());
    }
    let form = StandardForm::new(problem, Equations::Keep);
    run.allow_dense(form.rows.len(), form.width())?;
    if method == Method::TunievDual {
        dual::solve::<F>(&form, run)
    } else {
        primal::<F>(&form, run)
    }
}

/// The paper starts from a feasible basis, which an ordinary first phase supplies.
fn primal<F: Field>(form: &StandardForm, run: &mut Run) -> Flow<Conclusion> {
    let mut start = TwoPhase::<F, textbook::Tableau<F>>::start(form, run)?;
    if let Some(outcome) = start.first_phase(run)? {
        return Ok(Conclusion {
            outcome,
            basis: None,
        });
    }
    let TwoPhase {
        scheme: ordinary,
        setup,
        ..
    } = start;
    let scheme: Box<dyn Scheme<F>> = match run.options.method {
        Method::TunievInverse => Box::new(inverse::InverseMatrix::new(form, &setup, &ordinary)),
        _ => Box::new(tableau::Tableau::of(form, &ordinary)),
    };
    let movable =
        (0..setup.names.len()).map(|variable| variable < form.width() && !form.is_fixed(variable));
    let state = PseudoBasis::new(scheme, ordinary.basis(), movable.collect());
    let view = View {
        form,
        names: &setup.names,
        symbol: Symbol::M,
    };
    let mut method = Extended::new(
        state,
        Report {
            view,
            side: Side::Entering,
            first_basis: ordinary.basis(),
        },
        run,
    );
    Ok(match method.solve("phase 2", run)? {
        End::Ray { plan, ray } => {
            run.conclude(|| {
                "An improving column has no positive entry, so no row blocks it.".to_owned()
            });
            Conclusion {
                outcome: form.unbounded(&plan, &ray),
                basis: None,
            }
        }
        End::Optimal => {
            let plan = method.state.plan();
            let reduced: Vec<F> = method
                .state
                .estimates()
                .iter()
                .map(|estimate| estimate.constant().clone())
                .collect();
            let basis = optimal_basis(form, &plan, &reduced, method.state.singles());
            Conclusion {
                outcome: form.optimal(&plan, &form.prices(&reduced)),
                basis,
            }
        }
    })
}

/// A basis whose solution is the optimal `x` and whose reduced costs are `reduced`, if there is
/// one: it holds every positive variable, and none with a cost. `preferred` variables complete it first.
fn optimal_basis<F: Field>(
    form: &StandardForm,
    x: &[F],
    reduced: &[F],
    preferred: impl IntoIterator<Item = usize>,
) -> Option<Basis> {
    let mut is_preferred = vec![false; x.len()];
    preferred
        .into_iter()
        .for_each(|variable| is_preferred[variable] = true);
    let mut order: Vec<usize> = (0..form.width())
        .filter(|&variable| reduced[variable].is_zero())
        .collect();
    let columns = form.columns::<F>();
    order.sort_by_key(|&variable| {
        (
            x[variable].is_zero() && !is_preferred[variable],
            columns[variable].len(),
        )
    });
    order.sort_by_key(|&variable| x[variable].is_zero());
    let ordered: Vec<_> = order
        .iter()
        .map(|&variable| columns[variable].as_slice())
        .collect();
    let found = uncounted(|| EtaFile::independent(&ordered, form.rows.len()));
    let placed = || order.iter().copied().zip(&found.kept);
    let fits = found.uncovered.is_empty()
        && placed().all(|(variable, &kept)| kept || x[variable].is_zero());
    fits.then(|| {
        form.user_basis(
            placed()
                .filter(|(_, kept)| **kept)
                .map(|(variable, _)| variable),
        )
    })
}
