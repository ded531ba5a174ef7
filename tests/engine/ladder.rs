//! Each rung beyond doubles, each way to reach it, and each way to stop it.

use crate::common::{dense_problem, number, seeded, small_number};
use crate::{confirmed, hard, went_through};
use pivotrace::format::parse_lp;
use pivotrace::study::generate::{Family, Request, generate};
use pivotrace::{
    Answer, Bounds, Limit, Method, Options, Outcome, Problem, Progress, Rational, Sense, Solver,
    Status, ratio, solve,
};
use proptest::collection::vec;
use proptest::prelude::*;
use std::ops::ControlFlow;

/// Each rung, with a number of digits that it can tell apart and the one below it cannot.
const RUNGS: [(&str, u32); 7] = [
    ("128-bit simplex", 18),
    ("256-bit simplex", 35),
    ("512-bit simplex", 70),
    ("1024-bit simplex", 140),
    ("2048-bit simplex", 280),
    ("4096-bit simplex", 560),
    ("dual simplex", 1000),
];

fn solved(problem: &Problem) -> Answer {
    solve(problem, &Options::default()).unwrap()
}

fn highest_rung(answer: &Answer) -> Option<&'static str> {
    let mut names = RUNGS.iter().map(|(name, _)| *name);
    names.rfind(|name| went_through(answer, name))
}

/// Two rows that are parallel to so many digits. They meet where y = 2·10^digits.
fn wedge(digits: u32) -> Problem {
    let slope = Rational::ONE + ratio(1, 10).pow(digits);
    parse_lp(&format!(
        "max\n x + y\nst\n x - y <= 1\n - x + {slope} y <= 1\nend"
    ))
    .unwrap()
}

#[test]
fn the_precision_is_doubled_as_far_as_needed_and_no_further() {
    for (rung, digits) in RUNGS {
        let answer = solved(&wedge(digits));
        assert_eq!(
            answer.optimum().unwrap().primal[1],
            number(&format!("2e{digits}"))
        );
        assert_eq!(highest_rung(&answer), Some(rung));
    }
}

#[test]
fn each_rung_can_be_cancelled() {
    let problem = wedge(1000);
    for (rung, _) in RUNGS {
        let monitor = |progress: Progress| match progress.phase == rung {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        let options = Options::default();
        let answer = Solver::new(&problem, &options)
            .monitor(&monitor)
            .run()
            .unwrap();
        assert_eq!(answer.outcome, Outcome::Limit(Limit::Cancelled), "{rung}");
        assert_eq!(highest_rung(&answer), Some(rung));
    }
}

#[test]
fn a_long_check_can_be_cancelled() {
    let monitor = |progress: Progress| match progress.phase {
        "certificate" => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    let (problem, options) = (hard::minimax(2, 40), Options::default());
    let answer = Solver::new(&problem, &options)
        .monitor(&monitor)
        .run()
        .unwrap();
    assert_eq!(answer.outcome, Outcome::Limit(Limit::Cancelled));
}

#[test]
fn a_long_rung_proves_that_there_is_no_optimum() {
    let slope = "1.000000000000000000000000000001";
    // The first has feasible points only beyond y = 10³⁰, from where u is free to grow. In the
    // second x is 10³⁰ times too small, though in doubles the rows are one.
    let unbounded = format!("max\n u\nst\n x - y >= 1\n x - {slope} y <= 0\n u - x >= 0\nend");
    let infeasible = format!("min\n x\nst\n x - y >= 1\n x - {slope} y <= 0\n y <= 1e29\nend");
    let answer = confirmed(&parse_lp(&unbounded).unwrap());
    assert_eq!(answer.status(), Status::Unbounded);
    assert_eq!(highest_rung(&answer), Some("256-bit simplex"));
    let answer = confirmed(&parse_lp(&infeasible).unwrap());
    assert_eq!(answer.status(), Status::Infeasible);
    assert!(!went_through(&answer, "dual simplex"));
}

#[test]
fn data_that_no_scaling_brings_into_a_double_s_range_are_solved_in_floats() {
    let text = "max\n x + y\nst\n x - y <= 1\n y - x <= 1\n x + 2 y >= 1\n x <= 1e400\nend";
    let answer = solved(&parse_lp(text).unwrap());
    assert_eq!(answer.optimum().unwrap().primal[0], number("1e400"));
    assert!(!went_through(&answer, "dual simplex"));
}

/// The binary Golay code has 4096 words, which is Delsarte's bound for its length and distance.
#[test]
fn delsarte_s_bound_is_met_by_the_golay_code() {
    let answer = solved(&hard::delsarte(23, 7));
    assert_eq!(answer.optimum().unwrap().objective, 4095.into());
}

#[test]
fn doubles_in_trouble_hand_over_with_no_refinement() {
    let problem = hard::moments(22, 40);
    let answer = solved(&problem);
    assert!(went_through(&answer, "128-bit simplex") && !went_through(&answer, "refinement"));
    assert!(!went_through(&answer, "dual simplex"));
    assert!(answer.iterations < 1000, "{}", answer.iterations);

    let exact = solve(&problem, &Options::new(Method::Dual)).unwrap();
    assert_eq!(
        answer.optimum().unwrap().objective,
        exact.optimum().unwrap().objective
    );
    let again = solved(&problem);
    assert_eq!(
        (again.iterations, again.basis),
        (answer.iterations, answer.basis)
    );
}

#[test]
fn a_discount_that_doubles_take_for_1_needs_no_exact_pivots() {
    let answer = confirmed(&hard::discounted(12, 25));
    assert_eq!(answer.status(), Status::Optimal);
    assert!(highest_rung(&answer).is_some_and(|rung| rung.contains("bit")));
}

#[test]
fn an_ill_conditioned_optimum_is_guessed_from_the_face_that_doubles_see() {
    let mut request = Request::new(Family::Hilbert);
    request.size = Some(30);
    let answer = solved(&generate(&request).unwrap().problem);
    assert_eq!(answer.optimum().unwrap().primal, vec![Rational::ONE; 30]);
    assert_eq!(highest_rung(&answer), None);
}

/// By Chebyshev's theorem, the best polynomial of degree d has its greatest error at d + 2 points.
#[test]
fn a_tall_problem_is_sifted_in_each_precision() {
    let answer = solved(&hard::minimax(14, 150));
    let tight = answer
        .optimum()
        .unwrap()
        .dual
        .iter()
        .filter(|y| !y.is_zero());
    assert_eq!(tight.count(), 16);
    assert!(highest_rung(&answer).is_some_and(|rung| rung.contains("bit")));
    assert!(!went_through(&answer, "presolve"));
}

/// Up to 3 free variables under 60 rows, which `lean` tilts so that some direction may pass all.
fn tall_problem() -> impl Strategy<Value = Problem> {
    (1..=3usize, 0..=5i64, -1..=1i64).prop_flat_map(|(n, lean, least)| {
        let row = (vec(-4..=4i64, n), least..=30).prop_map(move |(entries, rhs)| {
            let entries = entries.into_iter().map(|it| (it + lean).into());
            (entries.collect(), Bounds::at_most(rhs))
        });
        let columns = vec((small_number(), Just(Bounds::FREE)), n);
        (columns, vec(row, 60))
            .prop_map(|(columns, rows)| dense_problem(Sense::Minimize, columns, rows))
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn sifting_finds_every_kind_of_answer_at_the_first_guess(problem in tall_problem()) {
        let (fast, slow) = (solved(&problem), solve(&problem, &Options::new(Method::Dual)).unwrap());
        let value = |answer: &Answer| answer.optimum().map(|it| it.objective.clone());
        prop_assert_eq!((fast.status(), value(&fast)), (slow.status(), value(&slow)));
        prop_assert_eq!(highest_rung(&fast), None);
    }
}
