//! What holds after every pivot of a method on the standard form. A debug build checks it.

use crate::model::standard::StandardForm;
use crate::number::{BigM, Field, Rational, uncounted};

/// Runs a method's checks in a debug build, without counting their arithmetic.
pub(super) fn in_debug_build(check: impl FnOnce()) {
    if cfg!(debug_assertions) {
        uncounted(check);
    }
}

/// Each of these rows has a·x + σ·(its logical) = b, for the values `x` by variable.
pub(super) fn rows_hold<F: Field>(
    form: &StandardForm,
    x: &[BigM<F>],
    rows: impl Iterator<Item = usize>,
) {
    for index in rows {
        let row = &form.rows[index];
        let logical = &x[form.structurals() + index];
        let mut sum = logical.times(&F::from_rational(&row.logical_sign()));
        for entry in &row.entries {
            sum.add_mul(&x[entry.index], &F::from_rational(&entry.value));
        }
        assert_eq!(sum, F::from_rational(&row.rhs).into(), "row {index} holds");
    }
}

/// `reduced`, by variable, is `weight`·c − Aᵀy for some y. That y shows in the logicals.
pub(super) fn costs_are_reduced<F: Field>(form: &StandardForm, reduced: &[F], weight: &F) {
    let weighted = |cost: &Rational| F::from_rational(cost).times(weight);
    let mut expected: Vec<F> = form.costs.iter().map(weighted).collect();
    for (row, price) in form.rows.iter().zip(form.prices(reduced)) {
        for entry in &row.entries {
            expected[entry.index].sub_mul(&price, &F::from_rational(&entry.value));
        }
    }
    assert_eq!(
        reduced[..form.structurals()],
        expected,
        "the reduced costs are c − Aᵀy"
    );
}
