//! The point of least norm, by the dual active-set method of Goldfarb and Idnani.
//!
//! It begins at the least point of the affine hull. A negative slack is then raised to 0 along the
//! path on which the point stays the least one for the active slacks, and an active slack is released
//! when its multiplier falls to 0. The norm rises with each slack that is added, so no active set
//! comes back, degenerate or not.

use super::chart::Chart;
use crate::linalg::{Entry, ExactLu, dot, eliminate, sparse};
use crate::number::Rational;

pub(super) fn least_norm(mut chart: Chart) -> Vec<Rational> {
    // By direction, the multiplier of its coordinate if that is an active slack.
    let mut active: Vec<Option<Rational>> = vec![None; chart.directions.len()];
    let pull = |chart: &Chart, column: usize, vector: &[Rational]| {
        dot(&sparse(&chart.directions[column][..chart.width]), vector)
    };
    let descent = combine(&chart, &active, |column| pull(&chart, column, &chart.point));
    eliminate(&mut chart.point, &Rational::ONE, &sparse(&descent));

    while let Some(slack) = chart
        .slacks()
        .filter(|&it| chart.point[it].is_negative())
        .min_by_key(|&it| &chart.point[it])
    {
        let mut multiplier = Rational::ZERO;
        loop {
            // The rates of the point and of the active multipliers, per unit of the new multiplier.
            let path = combine(&chart, &active, |column| {
                chart.directions[column][slack].clone()
            });
            let rate =
                |column: usize| pull(&chart, column, &path) - &chart.directions[column][slack];
            let rates: Vec<Option<Rational>> = (0..active.len())
                .map(|it| active[it].as_ref().map(|_| rate(it)))
                .collect();
            let releases =
                active
                    .iter()
                    .zip(&rates)
                    .enumerate()
                    .filter_map(|(column, (value, rate))| {
                        Some((
                            -(value.as_ref()? / rate.as_ref().filter(|rate| rate.is_negative())?),
                            Some(column),
                        ))
                    });
            let arrival = path[slack]
                .is_positive()
                .then(|| (-(&chart.point[slack] / &path[slack]), None));
            let (step, released) = releases
                .chain(arrival)
                .min()
                .expect("the optimal set is not empty");

            eliminate(&mut chart.point, &-&step, &sparse(&path));
            active
                .iter_mut()
                .flatten()
                .zip(rates.iter().flatten())
                .for_each(|(value, rate)| *value += rate * &step);
            multiplier += step;
            match released {
                Some(column) => active[column] = None,
                None => break,
            }
        }
        let free = (0..active.len()).filter(|&column| active[column].is_none());
        let column = chart
            .sparsest(slack, free)
            .expect("a free direction moved the slack");
        chart.pivot(column, slack);
        active[column] = Some(multiplier);
    }
    chart.point.truncate(chart.width);
    chart.point
}

/// N·w for the free directions N, where (NᵀN)·w is `target` by direction. The products are over the variables alone.
fn combine(
    chart: &Chart,
    active: &[Option<Rational>],
    target: impl Fn(usize) -> Rational,
) -> Vec<Rational> {
    let free: Vec<usize> = (0..active.len())
        .filter(|&column| active[column].is_none())
        .collect();
    let gram_column = |&column: &usize| {
        let own = sparse(&chart.directions[column][..chart.width]);
        sparse(
            &free
                .iter()
                .map(|&other| dot(&own, &chart.directions[other]))
                .collect::<Vec<_>>(),
        )
    };
    let gram: Vec<Vec<Entry>> = free.iter().map(gram_column).collect();
    let lu = ExactLu::new(&gram.iter().map(Vec::as_slice).collect::<Vec<_>>())
        .expect("the directions are independent");
    let mut sum = vec![Rational::ZERO; chart.point.len()];
    for (&column, weight) in free
        .iter()
        .zip(lu.solve(free.iter().map(|&column| target(column)).collect()))
    {
        eliminate(&mut sum, &-weight, &sparse(&chart.directions[column]));
    }
    sum
}
