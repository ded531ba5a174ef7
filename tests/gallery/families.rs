//! The data of each family.

use crate::common::{number, repository};
use pivotrace::format::parse_lp;
use pivotrace::study::generate::{Family, Request, generate};
use pivotrace::{Options, Problem, Rational, Status, solve};

fn made(family: Family, size: Option<usize>, seed: Option<u64>) -> Problem {
    let mut request = Request::new(family);
    (request.size, request.seed) = (size, seed);
    generate(&request).unwrap().problem
}

#[test]
fn the_paper_s_examples_equal_their_files() {
    for (family, example) in [
        (Family::ShevchenkoZolotykh1, 1),
        (Family::ShevchenkoZolotykh2, 2),
        (Family::KleeMinty, 3),
    ] {
        let text = std::fs::read_to_string(repository(&format!(
            "examples/problems/sviridenko-{example}.lp"
        )))
        .unwrap();
        assert_eq!(made(family, None, None), parse_lp(&text).unwrap());
    }
}

#[test]
fn the_classics_have_their_known_answers() {
    let known = [
        (Family::Beale, Some("-1/20")),
        (Family::Chvatal, Some("1")),
        (Family::MarshallSuurballe, Some("-1")),
        (Family::ShevchenkoZolotykh2, Some("-5")),
        (Family::Kuhn, None),
        (Family::HallMcKinnon, None),
    ];
    for (family, objective) in known {
        let answer = solve(&made(family, None, None), &Options::default()).unwrap();
        assert_eq!(
            answer.optimum().map(|optimum| optimum.objective.clone()),
            objective.map(number),
            "{family}"
        );
        assert_eq!(
            answer.status() == Status::Unbounded,
            objective.is_none(),
            "{family}"
        );
    }
}

#[test]
fn every_text_reads_back_as_its_problem() {
    for (&family, dual) in Family::ALL
        .iter()
        .flat_map(|family| [(family, false), (family, true)])
    {
        let mut request = Request::new(family);
        request.dual = dual;
        let generated = generate(&request).unwrap();
        assert_eq!(
            parse_lp(&generated.to_lp().unwrap()).unwrap(),
            generated.problem,
            "{family}"
        );
    }
}

#[test]
fn the_hilbert_problem_and_its_dual_are_solved_by_ones() {
    for n in [1, 2, 14] {
        let answer = solve(&made(Family::Hilbert, Some(n), None), &Options::default()).unwrap();
        let optimum = answer.optimum().unwrap();
        assert_eq!(
            (&optimum.primal, &optimum.dual),
            (&vec![Rational::ONE; n], &vec![Rational::ONE; n])
        );
    }
}

#[test]
fn the_seeded_families_have_the_size_asked_for_and_an_optimum() {
    for (family, sizes) in [
        (Family::Random, [1, 2, 3, 7, 10]),
        (Family::Transportation, [1, 2, 7, 101, 333]),
    ] {
        for (size, seed) in sizes
            .into_iter()
            .flat_map(|size| (0..6).map(move |seed| (size, seed)))
        {
            let problem = made(family, Some(size), Some(seed));
            assert_eq!(problem.variables().len(), size);
            assert_eq!(
                solve(&problem, &Options::default()).unwrap().status(),
                Status::Optimal
            );
        }
        assert_ne!(made(family, None, Some(5)), made(family, None, Some(6)));
    }
}

/// From the seed 0, SplitMix64's first outputs are 0.883, 0.432, 0.026, 0.971 and 0.106 of 2⁶⁴.
#[test]
fn a_seed_always_gives_the_same_problem() {
    // Drawn from 1 to 9, then from −3 to 9 and 5 to 15, then from 1 to 9 and 5 to 15.
    let random = "max\n gain: 8 x1\nst\n r1: 2 x1 <= 5\n r2: 9 x1 <= 6\nend";
    // The only supplier, then a flow from 1 to 20, a spare from 0 to 4 and a cost from 1 to 100.
    let transportation = "min\n cost: 98 x1_1\nst\n supply1: x1_1 <= 9\n demand1: x1_1 >= 9\nend";
    for (family, text) in [
        (Family::Random, random),
        (Family::Transportation, transportation),
    ] {
        assert_eq!(made(family, Some(1), Some(0)), parse_lp(text).unwrap());
    }
}

#[test]
fn a_transportation_problem_has_two_entries_in_each_column() {
    let problem = made(Family::Transportation, Some(20_000), None);
    assert_eq!(
        problem
            .rows()
            .iter()
            .map(|row| row.terms.len())
            .sum::<usize>(),
        40_000
    );
}
