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
        assert_eq!(made(family, None, Some(5)), made(family, None, Some(5)));
        assert_ne!(made(family, None, Some(5)), made(family, None, Some(6)));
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
