//! Problems built to send the engine down each of its paths.

use crate::common::{dense_problem, number, numbers};
use crate::{confirmed, went_through};
use pivotrace::format::parse_lp;
use pivotrace::{
    Answer, Basis, Bounds, Options, Place, Problem, Rational, Sense, Start, Status, ratio, solve,
};

/// The primes of the lifting.
const PRIMES: [i64; 3] = [(1 << 60) - 93, (1 << 60) - 107, (1 << 60) - 173];

fn solved(text: &str) -> Answer {
    confirmed(&parse_lp(text).unwrap())
}

/// Two free variables, with the matrix (a, 1; 1, 1) and this right-hand side.
fn system(a: Rational, rhs: [Rational; 2]) -> Problem {
    let rows = [a, Rational::ONE]
        .into_iter()
        .zip(rhs)
        .map(|(first, rhs)| (vec![first, Rational::ONE], Bounds::exactly(rhs)));
    dense_problem(
        Sense::Minimize,
        vec![(Rational::ZERO, Bounds::FREE); 2],
        rows.collect(),
    )
}

/// Starts from the basis of these variables, so that no presolve comes between it and the lifting.
fn from_basis(problem: &Problem, names: &[&str]) -> Answer {
    let mut options = Options::default();
    options.start = Some(Start::Names(
        names.iter().map(|&name| name.to_owned()).collect(),
    ));
    solve(problem, &options).unwrap()
}

#[test]
fn a_cost_that_doubles_cannot_tell_from_its_rival_is_refined() {
    let answers = [
        "1.000000000000000000000000000001 x + y",
        "x + 1.000000000000000000000000000001 y",
    ]
    .map(|objective| solved(&format!("max\n {objective}\nst\n x + y <= 1\nend")));
    assert_eq!(
        answers
            .each_ref()
            .map(|answer| answer.optimum().unwrap().primal.clone()),
        [numbers("1 0"), numbers("0 1")]
    );
    // The two have the same image in doubles, so one guess was wrong.
    assert!(
        answers
            .iter()
            .any(|answer| went_through(answer, "refinement"))
    );
    assert!(
        answers
            .iter()
            .all(|answer| !went_through(answer, "dual simplex"))
    );
}

#[test]
fn an_infeasibility_of_1e_minus_30_is_found_by_refinement() {
    let answer =
        solved("min\n x\nst\n x + y >= 1.000000000000000000000000000001\n x + y <= 1\nend");
    assert_eq!(answer.status(), Status::Infeasible);
    assert!(went_through(&answer, "refinement") && !went_through(&answer, "dual simplex"));
}

#[test]
fn a_plain_infeasibility_is_proved_from_the_guess_alone() {
    let answer = solved("min\n x\nst\n x + y + u >= 3\n x + 2 y + u <= 1\nend");
    assert_eq!(answer.status(), Status::Infeasible);
    assert!(!went_through(&answer, "refinement") && !went_through(&answer, "128-bit simplex"));
}

#[test]
fn unboundedness_is_proved_by_the_ray_of_the_guess() {
    let answer = solved("max\n x + y\nst\n x - y <= 1\n x + y >= 4\nend");
    assert_eq!(answer.status(), Status::Unbounded);
    assert!(!went_through(&answer, "128-bit simplex") && !went_through(&answer, "dual simplex"));
}

#[test]
fn a_bound_too_far_for_the_first_guess_is_still_reached() {
    let answer =
        solved("max\n x + y\nst\n x - y <= 1\n y - x <= 1\n x + 2 y >= 1\nbounds\n x <= 1e25\nend");
    assert_eq!(answer.optimum().unwrap().primal[0], number("1e25"));
    assert!(!went_through(&answer, "dual simplex"));
}

#[test]
fn a_hilbert_system_is_solved_exactly() {
    for size in [6, 14, 20] {
        let row = |i: i64| (1..=size).map(|j| ratio(1, i + j)).collect::<Vec<_>>();
        let rows = (0..size).map(|i| (row(i), Bounds::exactly(row(i).iter().sum::<Rational>())));
        let problem = dense_problem(
            Sense::Maximize,
            vec![(Rational::ONE, Bounds::NONNEGATIVE); size as usize],
            rows.collect(),
        );
        assert_eq!(
            solve(&problem, &Options::default())
                .unwrap()
                .optimum()
                .unwrap()
                .primal,
            vec![Rational::ONE; size as usize]
        );
    }
}

#[test]
fn primes_that_divide_the_determinant_are_passed_over_and_the_exact_method_is_left_if_all_do() {
    for count in 1..=3 {
        // In integers the determinant is the product of the primes; as doubles the matrix is (2, 1;
        // 1, 1).
        let excess = PRIMES[..count]
            .iter()
            .fold(Rational::ONE, |product, &prime| {
                product * ratio(prime, 1 << 60)
            });
        let answer = from_basis(
            &system(&excess + Rational::ONE, [2.into(), 1.into()]),
            &["x1", "x2"],
        );
        assert_eq!(answer.optimum().unwrap().primal[0], excess.recip());
        assert_eq!(
            [
                went_through(&answer, "128-bit simplex"),
                went_through(&answer, "dual simplex")
            ],
            [count == 3; 2]
        );
    }
}

#[test]
fn a_lifting_that_stops_too_soon_is_caught_and_redone_with_another_prime() {
    // Both unknowns are 1 + p⁹, whose first digits in base p are those of 1.
    let value = Rational::from(PRIMES[0]).pow(9) + Rational::ONE;
    let answer = from_basis(
        &system(
            2.into(),
            [&value * Rational::from(3), &value * Rational::from(2)],
        ),
        &["x1", "x2"],
    );
    assert_eq!(answer.optimum().unwrap().primal, [value.clone(), value]);
    assert!(went_through(&answer, "refinement") && !went_through(&answer, "dual simplex"));
}

#[test]
fn a_dense_basis_is_solved_at_the_first_guess_and_a_singular_one_is_mended() {
    // The matrix is J + 2I, unless its last row repeats the first. The point of ones solves both.
    for repeats in [false, true] {
        let row = |i: usize| {
            let own = if repeats && i == 19 { 0 } else { i };
            let entries = (0..20).map(|j| if j == own { 3.into() } else { Rational::ONE });
            (entries.collect(), Bounds::exactly(22))
        };
        let columns = vec![(Rational::ZERO, Bounds::FREE); 20];
        let problem = dense_problem(Sense::Minimize, columns, (0..20).map(row).collect());
        let mut options = Options::default();
        let mut basis = Basis::of_slacks(&problem);
        basis.variables.fill(Place::Basic);
        basis.rows.fill(Place::Lower);
        options.start = Some(Start::Basis(basis));
        let answer = solve(&problem, &options).unwrap();
        assert!(!went_through(&answer, "refinement") && !went_through(&answer, "128-bit simplex"));
        assert!(repeats || answer.optimum().unwrap().primal == vec![Rational::ONE; 20]);
        assert_eq!(answer.basis.unwrap().rows.contains(&Place::Basic), repeats);
    }
}

#[test]
fn one_long_step_passes_thousands_of_break_points() {
    // A knapsack of 2500 and a half, for items of weight 1 and values 1 to 5000: the best are
    // taken, and half of the next.
    let items = || (1..=5000i64).map(|value| (format!("x{value}"), value));
    let builder =
        Problem::maximize(items()).at_most("room", items().map(|(name, _)| (name, 1)), "2500.5");
    let problem = items()
        .fold(builder, |builder, (name, _)| {
            builder.bounds(name, Bounds::between(0, 1))
        })
        .build()
        .unwrap();
    let answer = solve(&problem, &Options::default()).unwrap();
    assert_eq!(
        answer.optimum().unwrap().objective,
        Rational::from((2501..=5000i64).sum::<i64>() + 1250)
    );
    assert!(answer.iterations < 20);
}

#[test]
fn one_long_fraction_among_many_short_values_is_checked_as_it_is() {
    let builder = Problem::minimize([("y", 1)]).at_least("tiny", [("y", 1)], "1e-9999");
    let problem = (0..5000)
        .fold(builder, |builder, k| {
            builder.equal(format!("r{k}"), [(format!("x{k}"), 1)], 1)
        })
        .build()
        .unwrap();
    assert_eq!(
        solve(&problem, &Options::default())
            .unwrap()
            .optimum()
            .unwrap()
            .objective,
        number("1e-9999")
    );
}

#[test]
fn many_blocks_with_unrelated_denominators_need_no_common_one() {
    let blocks = 1..=300i64;
    let mut builder = Problem::minimize([("x1", 1)]);
    for k in blocks.clone() {
        let (x, y) = (format!("x{k}"), format!("y{k}"));
        builder = builder
            .equal(format!("a{k}"), [(&x, 1_000_001 + k), (&y, 1)], 2)
            .equal(format!("b{k}"), [(&x, 1), (&y, 1)], 1);
    }
    let answer = solve(&builder.build().unwrap(), &Options::default()).unwrap();
    let xs: Vec<Rational> = answer
        .optimum()
        .unwrap()
        .primal
        .iter()
        .step_by(2)
        .cloned()
        .collect();
    assert_eq!(
        xs,
        blocks.map(|k| ratio(1, 1_000_000 + k)).collect::<Vec<_>>()
    );
}
