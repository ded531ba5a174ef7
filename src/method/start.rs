//! The starting basis that the user asked for, in a standard form's variables.

use super::{SolveError, Start};
use crate::linalg::{Entry, EtaFile};
use crate::model::standard::StandardForm;
use crate::model::{Basis, Names, Place, Problem};
use crate::number::Rational;

/// One independent variable for each row of the form, in the order that [`Start::Names`] describes.
pub(super) fn basis_in(form: &StandardForm, start: &Start) -> Result<Vec<usize>, SolveError> {
    let wanted = match start {
        Start::Names(names) => {
            let counts = [form.problem.rows().len(), form.rows.len()];
            resolve(names, &counts, |name| {
                // A row that was split is basic through both of its halves, which the completion supplies.
                form.find(name)
                    .map(Some)
                    .or(form.problem.row_index(name).map(|_| None))
            })?
            .into_iter()
            .flatten()
            .collect()
        }
        Start::Basis(basis) => {
            require_fit(basis, form.problem)?;
            form.basic_variables(basis)
        }
    };
    let columns = form.columns::<Rational>();
    let chosen: Vec<_> = wanted
        .iter()
        .map(|&variable| columns[variable].as_slice())
        .collect();
    let found = EtaFile::independent(&chosen, form.rows.len());
    if let (Start::Names(_), Some(index)) = (start, found.kept.iter().position(|kept| !kept)) {
        return Err(dependent(&form.names[wanted[index]]));
    }
    let kept = wanted
        .iter()
        .zip(&found.kept)
        .filter(|(_, kept)| **kept)
        .map(|(&variable, _)| variable);
    let mut basis: Vec<usize> = kept
        .chain(found.uncovered.iter().map(|row| form.structurals() + row))
        .collect();
    keep_rows(&mut basis, |variable| &columns[variable]);
    Ok(basis)
}

/// If each basic variable occurs in one row alone, the rows are a tableau as they stand, and keep their order.
pub(super) fn keep_rows<'a, F: 'a>(basis: &mut [usize], column: impl Fn(usize) -> &'a [Entry<F>]) {
    if basis.iter().all(|&variable| column(variable).len() == 1) {
        basis.sort_by_key(|&variable| column(variable)[0].index);
    }
}

/// The starting basis as places. Variables that are not named rest on a bound.
pub(crate) fn user_basis(problem: &Problem, start: &Start) -> Result<Basis, SolveError> {
    let names = match start {
        Start::Basis(basis) => return require_fit(basis, problem).map(|()| basis.clone()),
        Start::Names(names) => names,
    };
    let (structurals, slacks) = (problem.variables().len(), Names::with_slacks(problem).1);
    let find = |name: &str| {
        problem
            .variable_index(name)
            .or_else(|| Some(structurals + slacks.iter().position(|slack| slack == name)?))
    };
    let mut variables = vec![Place::Lower; structurals + slacks.len()];
    resolve(names, &[slacks.len()], find)?
        .into_iter()
        .for_each(|variable| variables[variable] = Place::Basic);
    Ok(Basis {
        rows: variables.split_off(structurals),
        variables,
    })
}

/// Looks up each name of a basis that must have one of these sizes.
pub(super) fn resolve<T>(
    names: &[String],
    sizes: &[usize],
    find: impl Fn(&str) -> Option<T>,
) -> Result<Vec<T>, SolveError> {
    let found = names
        .iter()
        .enumerate()
        .map(|(index, name)| match find(name) {
            _ if names[..index].contains(name) => {
                Err(SolveError::BadBasis(format!("`{name}` is named twice")))
            }
            Some(variable) => Ok(variable),
            None => Err(SolveError::BadBasis(format!(
                "`{name}` is neither a row nor a variable that can move"
            ))),
        });
    let found = found.collect::<Result<Vec<T>, _>>()?;
    if sizes.contains(&names.len()) {
        Ok(found)
    } else {
        Err(SolveError::BadBasis(format!(
            "it needs {} names, one for each row, and has {}",
            sizes[0],
            names.len()
        )))
    }
}

pub(super) fn require_fit(basis: &Basis, problem: &Problem) -> Result<(), SolveError> {
    let misfit = || {
        SolveError::BadBasis(
            "it must place each of this problem's variables and rows, with as many basic as there are rows".to_owned(),
        )
    };
    basis.fits(problem).then_some(()).ok_or_else(misfit)
}

pub(super) fn dependent(name: &str) -> SolveError {
    SolveError::BadBasis(format!(
        "the column of `{name}` is a combination of the others"
    ))
}
