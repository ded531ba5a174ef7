//! The extended dual simplex method (§3.4), read as the extended method on the transposed tableau.
//!
//! That tableau has a row for each nonbasic variable, with its reduced cost for β, and a column for
//! every variable, since a step on a set makes nonbasic variables nonzero. Its estimates h satisfy
//! the problem's equations; its plan s is c − Aᵀy for a dual feasible y. So with no negative
//! estimate h is optimal, and a ray proves the problem infeasible.
//!
//! The paper starts from reduced costs that are not negative. Where some are, the nonbasic variables
//! are first bounded by an arbitrarily large sum M, which one pivot turns into such a start.

use super::extended::{End, Extended};
use super::optimal_basis;
use super::pricing::Pricing;
use super::pseudo_basis::{PseudoBasis, unit};
use super::report::Report;
use super::tableau::{Tableau, cost_of};
use crate::linalg::directing::Matrix;
use crate::linalg::{EtaFile, dense};
use crate::method::two_phase::{Scheme as _, Setup};
use crate::method::view::{UNBOUNDED_IN_M, View};
use crate::method::{Conclusion, Flow, Run, Standing, start, textbook};
use crate::model::standard::StandardForm;
use crate::number::{BigM, Field, Symbol, uncounted};
use crate::trace::{Side, Step};

pub(super) fn solve<F: Field>(form: &StandardForm, run: &mut Run) -> Flow<Conclusion> {
    run.allow_dense(form.structurals(), form.width())?;
    let (ordinary, mut notes) = ordinary_start::<F>(form, run)?;
    let (state, mut names, mut first_basis) = (
        transposed(form, &ordinary),
        form.names.clone(),
        ordinary.basis().to_vec(),
    );
    if state.width() > form.width() {
        names.extend(form.fresh_names(["x0"]));
        first_basis.push(form.width());
        let slack = &names[form.width()];
        notes.push(format!("A reduced cost has the wrong sign, so the nonbasic variables' sum is bounded by a large M, with slack {slack}."));
    }
    let view = View {
        form,
        names: &names,
        symbol: Symbol::M,
    };
    let report = Report {
        view,
        side: Side::Leaving,
        first_basis: &first_basis,
    };
    run.start(|detail| {
        let mut step = view.start(report.state(&state, detail));
        step.notes.extend(notes);
        step
    })?;
    let refuted = |ray: &[F]| Conclusion {
        outcome: form.infeasible(&prices(form, ordinary.basis(), |it| ray[it].negated())),
        basis: None,
    };
    // An equation that no variable can serve is a ray by itself.
    let mut broken =
        (0..form.width()).filter(|&it| form.is_fixed(it) && !state.estimates()[it].is_zero());
    if let Some(logical) = broken.next() {
        let mut ray = vec![F::zero(); form.width()];
        run.conclude(|| format!("Equation {} contradicts the others.", form.names[logical]));
        ray[logical] = state.estimates()[logical].constant().negated();
        return Ok(refuted(&ray));
    }
    let mut method = Extended::new(state, report, run);
    if method.state.width() > form.width() {
        bounding_step(&mut method, run)?;
    }
    if let End::Ray { ray, .. } = method.solve("dual", run)? {
        run.conclude(|| "A variable is negative, and nothing can raise it.".to_owned());
        return Ok(refuted(&ray));
    }
    let (values, reduced) = (method.state.estimates(), method.state.plan());
    if reduced.get(form.width()).is_some_and(F::is_positive) {
        run.conclude(|| UNBOUNDED_IN_M.to_owned());
        return Ok(Conclusion {
            outcome: form.unbounded_along(values),
            basis: None,
        });
    }
    let m = BigM::large_enough(values);
    let x: Vec<F> = values.iter().map(|value| value.at(&m)).collect();
    let costs = costs::<F>(form);
    let y = prices(form, ordinary.basis(), |variable| {
        costs[variable].minus(&reduced[variable])
    });
    // The tableau has no column for an equation's logical, whose reduced cost is −y.
    let of_logical = |variable: usize| y[variable - form.structurals()].negated();
    let reduced: Vec<F> = (0..form.width())
        .map(|it| {
            if form.is_fixed(it) {
                of_logical(it)
            } else {
                reduced[it].clone()
            }
        })
        .collect();
    let basis = optimal_basis(form, &x, &reduced, report.dual_basis(&method.state));
    Ok(Conclusion {
        outcome: form.optimal(&x, &y),
        basis,
    })
}

fn costs<F: Field>(form: &StandardForm) -> Vec<F> {
    form.costs
        .iter()
        .map(F::from_rational)
        .chain(std::iter::repeat_n(F::zero(), form.rows.len()))
        .collect()
}

/// The y by row whose product with each basic column is given.
fn prices<F: Field>(form: &StandardForm, basis: &[usize], product: impl Fn(usize) -> F) -> Vec<F> {
    let columns = form.columns::<F>();
    let basic: Vec<_> = basis
        .iter()
        .map(|&variable| columns[variable].as_slice())
        .collect();
    EtaFile::invert(&basic)
        .solve_transposed(basis.iter().map(|&variable| product(variable)).collect())
}

/// The tableau of the basis asked for, or of the slacks, and a note if it had to be completed. An
/// equation takes the variable of least |cost / entry|, which turns no reduced cost negative.
fn ordinary_start<F: Field>(
    form: &StandardForm,
    run: &Run,
) -> Flow<(textbook::Tableau<F>, Vec<String>)> {
    let basis = match &run.options.start {
        Some(start) => start::basis_in(form, start)?,
        None => (form.structurals()..form.width()).collect(),
    };
    let rhs = form
        .rows
        .iter()
        .map(|row| F::from_rational(&row.rhs))
        .collect();
    let setup = Setup {
        columns: form.columns(),
        names: form.names.clone(),
        rhs,
        basis,
        stands_for: Vec::new(),
    };
    let (mut tableau, mut taken) = (textbook::Tableau::new(&setup), Vec::new());
    tableau.set_costs(costs(form));
    for (position, &logical) in setup
        .basis
        .iter()
        .enumerate()
        .filter(|(_, basic)| form.is_fixed(**basic))
    {
        run.clock.poll()?;
        let row = tableau.row(position);
        let usable = (0..form.width())
            .filter(|&variable| !form.is_fixed(variable) && !row[variable].is_zero());
        let merit = |&it: &usize| {
            (
                tableau.reduced_costs()[it].over(&row[it]).abs(),
                setup.columns[it].len(),
            )
        };
        if let Some(variable) = usable.min_by_key(merit) {
            tableau.pivot(position, variable, &tableau.column(variable));
            taken.push(format!(
                "{} in {}",
                form.names[variable], form.names[logical]
            ));
        }
    }
    let note = (!taken.is_empty()).then(|| {
        format!(
            "An equation has no slack, so these start as basic: {}.",
            taken.join(", ")
        )
    });
    Ok((tableau, note.into_iter().collect()))
}

/// The row of the nonbasic k has 1 under k, and −X\[r, k\] under the basic variable of row r. If a
/// reduced cost is negative there is one more column, for the slack of the bound M.
fn transposed<F: Field>(form: &StandardForm, ordinary: &textbook::Tableau<F>) -> PseudoBasis<F> {
    let (basis, reduced) = (ordinary.basis(), ordinary.reduced_costs());
    let nonbasic: Vec<usize> = (0..form.width())
        .filter(|it| !form.is_fixed(*it) && !basis.contains(it))
        .collect();
    let width = form.width()
        + usize::from(
            nonbasic
                .iter()
                .any(|&variable| reduced[variable].is_negative()),
        );
    let row = |&variable: &usize| {
        let mut row: Vec<F> = dense(&unit(variable), form.width());
        basis
            .iter()
            .zip(ordinary.column(variable))
            .for_each(|(&basic, entry)| row[basic] = entry.negated());
        row.resize(width, F::one().negated());
        row.push(reduced[variable].clone());
        row
    };
    let rows =
        Matrix::from_rows(width + 1, nonbasic.iter().map(row)).expect("the rows are of one length");
    let mut estimates = vec![BigM::zero(); form.width()];
    basis
        .iter()
        .zip(ordinary.values())
        .for_each(|(&basic, value)| estimates[basic] = value.clone().into());
    estimates.resize(width, BigM::symbol());
    estimates.push(cost_of(form, ordinary).into());
    let movable = (0..width)
        .map(|variable| !form.is_fixed(variable))
        .collect();
    PseudoBasis::new(Box::new(Tableau { rows, estimates }), &nonbasic, movable)
}

/// The variable of the most negative reduced cost takes up the whole of M, and no reduced cost is negative after that.
fn bounding_step<F: Field>(method: &mut Extended<F>, run: &mut Run) -> Flow<()> {
    run.enter("M step");
    let (state, report, slack) = (&method.state, method.report, method.state.width() - 1);
    let least = state.values.iter().min();
    let tied: Vec<usize> = (0..state.values.len())
        .filter(|&row| Some(&state.values[row]) == least)
        .collect();
    let pricing = Pricing::new(state);
    let offer = |&row: &usize| {
        let standing = if row == tied[0] {
            Standing::Chosen
        } else {
            Standing::Tied
        };
        uncounted(|| report.offer(&pricing, &pricing.trial(row, vec![slack]), standing))
    };
    let row = tied[run
        .steer_routine(&tied.iter().map(offer).collect::<Vec<_>>())?
        .unwrap_or(0)];
    let (enter, leave) = (report.label(state.support(row)), report.label([slack]));
    let reason = format!(
        "{enter} enters with the best reduced cost, and {leave} leaves: the basis is now dual feasible."
    );
    let step = Step {
        enter: vec![enter],
        leave: vec![leave],
        reason,
        ..Step::default()
    };
    method.state.pivot(row, unit(slack));
    run.step(|detail| report.finish(step, &method.state, Some(row), detail))
}
