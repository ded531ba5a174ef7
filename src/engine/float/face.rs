//! A second guess, for an optimum that is too ill-conditioned to be told from its neighbours.
//!
//! At too low a precision such an optimum looks like a wide degenerate face: more rows seem tight,
//! and more variables seem to cost nothing, than the basis accounts for. If those are equal in
//! number they may be the true basis, which pivots would reach only at a far higher precision.

use super::real::Real;
use super::state::Simplex;
use crate::model::Place;

/// Well above the tolerances, since the point is off by more than its residuals.
const NEARLY_ZERO: f64 = 1e-4;

/// The basis with every costless variable basic and every tight row at its bound, if that is a
/// basis in number and not the present one.
pub(super) fn square<T: Real>(simplex: &Simplex<T>) -> Option<Vec<Place>> {
    let is_small = |value: T| value.abs() < T::shrunk(NEARLY_ZERO, 25);
    let structurals = simplex.lp.structurals();
    let mut places = simplex.places.clone();
    for (variable, place) in places[..structurals].iter_mut().enumerate() {
        if simplex.can_enter(variable) && is_small(simplex.reduced[variable]) {
            *place = Place::Basic;
        }
    }
    for row in simplex
        .basics
        .iter()
        .filter(|it| it.variable >= structurals)
    {
        if is_small(row.value - row.bounds.lower) {
            places[row.variable] = Place::Lower;
        } else if is_small(row.value - row.bounds.upper) {
            places[row.variable] = Place::Upper;
        }
    }
    let basic = places.iter().filter(|&&it| it == Place::Basic).count();
    (basic == simplex.lp.height && places != simplex.places).then_some(places)
}
