//! A certificate that has been tampered with is rejected.

use crate::common::{general_problem, numbers, seeded, small_number};
use crate::lp;
use pivotrace::certificate::check;
use pivotrace::{Infeasibility, Limit, Optimum, Options, Outcome, Unboundedness, solve};
use proptest::prelude::*;
use proptest::sample::Index;

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_tampered_certificate_is_rejected(problem in general_problem(5), place: Index, part in 0..4, change in small_number().prop_filter("a change", |change| !change.is_zero())) {
        let mut outcome = solve(&problem, &Options::default()).unwrap().outcome;
        prop_assert_eq!(check(&problem, &outcome), Ok(()));
        match &mut outcome {
            Outcome::Optimal(optimum) => {
                let (variable, rows) = (place.index(problem.variables().len()), problem.rows());
                match part {
                    0 if !problem.variables()[variable].cost.is_zero() => optimum.primal[variable] += change,
                    1 if !rows.is_empty() && !place.get(rows).terms.is_empty() => *place.get_mut(&mut optimum.dual) += change,
                    2 => optimum.reduced_costs[variable] += change,
                    _ => optimum.objective += change,
                }
            }
            // Some point is within the bounds of the variables, so no y and −y can both be
            // certificates.
            Outcome::Infeasible(Infeasibility::Farkas(y)) if problem.rows().iter().all(|row| !row.bounds.is_crossed()) => y.iter_mut().for_each(|y| *y *= -change.abs()),
            Outcome::Unbounded(Unboundedness { ray, .. }) => ray.iter_mut().for_each(|rate| *rate *= -change.abs()),
            other => panic!("unexpected outcome {other:?}"),
        }
        prop_assert!(check(&problem, &outcome).is_err());
    }
}

#[test]
fn each_false_claim_is_rejected_for_its_own_reason() {
    let problem = lp("max\n 2 x + 3 y\nst\n wood: x + y <= 2\n time: x + 2 y <= 3\nend");
    let optimal =
        |primal, dual| Outcome::Optimal(Optimum::new(&problem, numbers(primal), numbers(dual)));
    let unbounded = |primal, ray| {
        Outcome::Unbounded(Unboundedness {
            primal: numbers(primal),
            ray: numbers(ray),
        })
    };
    let infeasible = |y| Outcome::Infeasible(Infeasibility::Farkas(numbers(y)));
    assert_eq!(check(&problem, &optimal("1 1", "1 1")), Ok(()));
    let claims = [
        (
            optimal("-1 2", "1 1"),
            "variable `x` is -1, below its lower bound 0",
        ),
        (
            optimal("0 2", "1 1"),
            "row `time` comes to 4, above its upper bound 3",
        ),
        (
            optimal("2 0", "1 1"),
            "row `time` has the dual value 1, but is not at its upper bound",
        ),
        (
            optimal("2 0", "2 0"),
            "variable `y` has the reduced cost 1, but is not at its upper bound",
        ),
        (
            optimal("1 1", "-1 2"),
            "row `wood` has the dual value -1, but is not at its lower bound",
        ),
        (
            infeasible("1 0"),
            "row `wood` has the multiplier 1, but no lower bound",
        ),
        (
            infeasible("-1 0"),
            "the combined row asks for at least -2, and the variables can give 0",
        ),
        (
            infeasible("0 0"),
            "the combined row asks for at least 0, and the variables can give 0",
        ),
        (
            Outcome::Infeasible(Infeasibility::CrossedVariable(0)),
            "the bounds of `x` are not crossed",
        ),
        (
            unbounded("0 0", "1 0"),
            "the ray takes row `wood` past its upper bound",
        ),
        (
            unbounded("0 0", "-2 1"),
            "the ray takes variable `x` past its lower bound",
        ),
        (
            unbounded("0 0", "0 0"),
            "the ray does not improve the objective",
        ),
        (
            unbounded("0", "0 0"),
            "the point does not have one value for each variable",
        ),
        (
            Outcome::Limit(Limit::Time),
            "the status `limit` has no certificate",
        ),
    ];
    for (claim, reason) in claims {
        assert_eq!(check(&problem, &claim).unwrap_err().to_string(), reason);
    }
}

/// Each claim meets every condition but one, so that no other can reject it.
#[test]
fn a_claim_of_no_optimum_is_rejected_for_any_one_condition_that_fails() {
    let farkas = |y| Outcome::Infeasible(Infeasibility::Farkas(numbers(y)));
    let ray = |primal, ray| {
        Outcome::Unbounded(Unboundedness {
            primal: numbers(primal),
            ray: numbers(ray),
        })
    };
    let claims = [
        (
            "min\n x\nst\n a: x >= 1\nend",
            farkas("1"),
            "the combined row has the coefficient 1 on `x`, which has no upper bound",
        ),
        (
            "min\n x\nst\n a: 2 x >= 6\nbounds\n x <= 3\nend",
            farkas("1"),
            "the combined row asks for at least 6, and the variables can give 6",
        ),
        (
            "min\n x\nst\n a: x <= -1\nend",
            farkas("-1 0"),
            "there is not one multiplier for each row",
        ),
        (
            "max\n x + y\nst\n a: y <= -1\nend",
            ray("0 0", "1 0"),
            "row `a` comes to 0, above its upper bound -1",
        ),
        (
            "max\n x + y\nst\n a: y <= 1\nend",
            ray("0 0", "1 0 0"),
            "the ray does not have one value for each variable",
        ),
    ];
    for (text, claim, reason) in claims {
        assert_eq!(check(&lp(text), &claim).unwrap_err().to_string(), reason);
    }
}

#[test]
fn an_optimum_is_rejected_if_a_list_is_too_long_or_too_short() {
    let problem = lp("max\n x + y\nst\n a: x <= 1\nend");
    let reason = |optimum| {
        check(&problem, &Outcome::Optimal(optimum))
            .unwrap_err()
            .to_string()
    };
    let claim = Optimum::new(&problem, numbers("1 0"), numbers("1"));

    // The reduced cost that is left out is the one that shows the claim false.
    let mut short = claim.clone();
    short.reduced_costs.pop();
    assert_eq!(
        reason(short),
        "there is not one reduced cost for each variable"
    );

    let mut long = claim;
    long.dual.push(0.into());
    assert_eq!(reason(long), "there is not one dual value for each row");
}
