//! `dual_of` obeys the duality theorem on problems with every kind of row and bound.

use crate::common::{general_problem, seeded};
use pivotrace::format::parse_lp;
use pivotrace::study::generate::{beale, dual_of};
use pivotrace::{Method, Options, Problem, Rational, Status, solve};
use proptest::prelude::*;

fn verdict(problem: &Problem) -> (Status, Option<Rational>) {
    let answer = solve(problem, &Options::new(Method::Primal)).unwrap();
    (
        answer.status(),
        answer.optimum().map(|optimum| optimum.objective.clone()),
    )
}

#[test]
fn the_dual_of_beale_s_example_is_the_one_derived_by_hand() {
    let expected = "Maximize\n gain: 0 y1 + 0 y2 - y3\nSubject To\n s1: 0.25 y1 + 0.5 y2 >= 0.75\n \
        s2: - 60 y1 - 90 y2 >= -150\n s3: - 0.04 y1 - 0.02 y2 + y3 >= 0.02\n s4: 9 y1 + 3 y2 >= -6\nEnd";
    assert_eq!(dual_of(&beale()), parse_lp(expected).unwrap());
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_problem_its_dual_and_the_dual_s_dual_agree(problem in general_problem(4)) {
        let (primal, dual) = (verdict(&problem), verdict(&dual_of(&problem)));
        match primal.0 {
            Status::Optimal => prop_assert_eq!(&dual, &primal),
            Status::Unbounded => prop_assert_eq!(dual.0, Status::Infeasible),
            _ => prop_assert_ne!(dual.0, Status::Optimal),
        }
        prop_assert_eq!(verdict(&dual_of(&dual_of(&problem))), primal);
    }
}
