//! The papers' claims: their verdicts, and their checks on problems whose answer is known.

use crate::common::{dense_problem, numbers, repository};
use crate::{claim, search};
use pivotrace::format::{self, Dialect, Format};
use pivotrace::study::claims::{Finding, Verdict, published};
use pivotrace::study::generate::{dual_of, klee_minty};
use pivotrace::{Bounds, Problem, Rational, Sense};
use rayon::prelude::*;

/// The default search is made in this many parts, of which a test needs only a few.
const PARTS: u64 = 51;

fn problem(sense: Sense, c: &str, a: &str, b: &str) -> Problem {
    let side = |rhs| {
        if sense == Sense::Minimize {
            Bounds::at_least(rhs)
        } else {
            Bounds::at_most(rhs)
        }
    };
    let columns = numbers(c)
        .into_iter()
        .map(|cost| (cost, Bounds::NONNEGATIVE))
        .collect();
    dense_problem(
        sense,
        columns,
        a.split(';')
            .map(numbers)
            .zip(numbers(b).into_iter().map(side))
            .collect(),
    )
}

fn covering(c: &str, a: &str, b: &str) -> Problem {
    problem(Sense::Minimize, c, a, b)
}

fn fails(reason: &str) -> Finding {
    Finding::Fails(reason.to_owned())
}

/// The column of a claim's measurement, from the top.
fn measured(name: &str, column: &str) -> Vec<Rational> {
    let table = claim(name)
        .test(&search(Some(0), 1, 1))
        .measurement
        .unwrap();
    table
        .rows
        .iter()
        .map(|row| {
            table
                .cell(&row.label, column)
                .unwrap()
                .as_rational()
                .unwrap()
                .clone()
        })
        .collect()
}

#[test]
fn the_documented_verdicts_are_the_computed_ones() {
    let page = std::fs::read_to_string(repository("docs/claims.md")).unwrap();
    let rows = page
        .lines()
        .filter(|line| line.starts_with("| `"))
        .map(|line| line.split('|').map(str::trim).collect::<Vec<_>>());
    let documented: Vec<_> = rows
        .filter(|cells| ["held", "refuted"].contains(&cells[2]))
        .map(|cells| (cells[1].trim_matches('`').to_owned(), cells[2].to_owned()))
        .collect();
    let claims = published();
    assert_eq!(
        documented.iter().map(|(name, _)| name).collect::<Vec<_>>(),
        claims.iter().map(|it| it.name()).collect::<Vec<_>>()
    );
    claims
        .par_iter()
        .zip(&documented)
        .for_each(|(claim, (name, verdict))| {
            let mut reports = (1..=PARTS).map(|index| claim.test(&search(None, index, PARTS)));
            let report = reports
                .find(|report| verdict == "held" || report.verdict() == Verdict::Refuted)
                .expect(name);
            assert_eq!(&report.verdict().to_string(), verdict, "{name}");
            if let Some(found) = report.counterexample {
                let text = format::write(&found.problem, Format::Lp, Dialect::Literal)
                    .unwrap()
                    .text;
                assert_eq!(
                    claim.check(&format::parse_lp(&text).unwrap()),
                    Finding::Fails(found.reason),
                    "{name} from its file"
                );
            }
        });
}

#[test]
fn statement_2_is_tested_only_within_its_conditions() {
    let check = |c, a, b| claim("sviridenko-statement-2").check(&covering(c, a, b));
    assert_eq!(
        check("1 1 1", "-1 -2 1; 1 3 2", "1 3"),
        fails("stage 2 takes 2 iterations with m = 2")
    );
    assert_eq!(check("1 1 1", "-1 -2 1; 1 3 2", "1 1"), Finding::Holds);
    // A zero entry, a vanishing minor of [c; N], one of [b N], and too few columns for the rank.
    assert_eq!(
        check("1 1 1", "0 -2 1; 1 3 2", "1 3"),
        Finding::Inapplicable
    );
    assert_eq!(
        check("1 1 1", "-1 -2 1; 1 3 3", "1 4"),
        Finding::Inapplicable
    );
    assert_eq!(
        check("1 1 1", "-1 -2 1; 1 3 2", "1 2"),
        Finding::Inapplicable
    );
    assert_eq!(check("1 1", "-2 1; 3 2", "1 3"), Finding::Inapplicable);
    assert_eq!(
        claim("sviridenko-statement-2").check(&dual_of(&klee_minty(3))),
        Finding::Inapplicable
    );
}

#[test]
fn the_perturbed_dual_cube_takes_exponentially_many_iterations() {
    assert_eq!(
        measured("sviridenko-statement-2", "dantzig"),
        numbers("3 7 15 31 63")
    );
}

#[test]
fn the_dual_of_beales_example_refutes_the_claim_about_cycling() {
    let dual = covering(
        "0 0 1",
        "1/4 1/2 0; -60 -90 0; -1/25 -1/50 1; 9 3 0",
        "3/4 -150 1/50 -6",
    );
    assert_eq!(
        claim("sviridenko-no-cycling").check(&dual),
        fails("step 6 returns to the basis of step 0")
    );
}

#[test]
fn the_saving_is_as_stated_for_products_and_smaller_for_additions() {
    // For m = 2, 3, 5, 10, 20: m² products against m + 1, and m² − m additions against m.
    assert_eq!(
        measured("sviridenko-saving", "saved"),
        numbers("1 5 19 89 379")
    );
    assert_eq!(
        measured("sviridenko-saving", "additions saved"),
        numbers("0 3 15 80 360")
    );
}

#[test]
fn each_of_kustovas_lemmas_fails_on_its_own_example() {
    let exchanges = covering("0 1 1", "1 0 1; 2 -1 0; -2 0 2; -3 2 0; 0 1 0", "2 0 1 1 1");
    let expansion = covering("0 1 1", "-2 0 1; 1 0 1; 2 1 -2; -1 -2 3", "0 2 0 1");
    let both = covering(
        "1 0 2",
        "3 -1 -1; 1 1 0; 1 -2 0; -3 2 1; 0 -2 2",
        "1 2 0 0 -1",
    );
    let findings =
        |problem| [2, 3, 4].map(|lemma| claim(&format!("kustova-lemma-{lemma}")).check(problem));
    let r3 = fails("r3 is released in step 4, and violated at (1, 2, 1) in step 5");
    let r4 = fails("r4 is released in step 3, and violated at (2/3, 4/3, 4/3) in step 4");
    let r1 = fails("r1 is released in step 3, and violated at (4/3, 2/3, 8/3) in step 5");
    assert_eq!(
        findings(&exchanges),
        [r3.clone(), Finding::Inapplicable, r3]
    );
    assert_eq!(
        findings(&expansion),
        [Finding::Inapplicable, r4, Finding::Inapplicable]
    );
    assert_eq!(findings(&both), [Finding::Inapplicable, Finding::Holds, r1]);
}

#[test]
fn kustovas_theorem_holds_of_the_counter_and_not_of_the_pivots() {
    let problem = covering("1 2", "1 3; -1 2; 0 3; 3 -5; 3 -1", "6 0 5 2 7");
    assert_eq!(
        claim("kustova-pivots").check(&problem),
        fails("4 pivots follow step 1, and min(m, n) = 2")
    );
    assert_eq!(claim("kustova-counter").check(&problem), Finding::Holds);
    assert_eq!(claim("kustova-lemma-1").check(&problem), Finding::Holds);
}

#[test]
fn kustovas_corollary_fixes_a_variable_that_is_needed() {
    let finding =
        claim("kustova-corollary-1").check(&covering("1 2 1", "3 1 -3; 1 1 0; -3 0 4", "4 2 -1"));
    assert_eq!(
        finding,
        fails("step 4 fixes x1 at 0; then the best value is 8, but the optimum is 19/3")
    );
}

#[test]
fn two_paths_give_tunievs_pseudo_basis_two_plans() {
    let finding =
        claim("tuniev-plans").check(&problem(Sense::Maximize, "3 1 2", "2 2 2; 0 3 1", "4 2"));
    assert!(matches!(finding, Finding::Fails(_)), "{finding:?}");
}

#[test]
fn rule_a_crosses_the_cube_with_one_ordinary_pivot() {
    assert_eq!(
        measured("tuniev-klee-minty", "dantzig"),
        numbers("3 7 15 31 63 127 255")
    );
    for column in ["greatest", "rule (a)", "largest set"] {
        assert_eq!(
            measured("tuniev-klee-minty", column),
            numbers("1 1 1 1 1 1 1"),
            "{column}"
        );
    }
}

#[test]
fn a_problem_of_another_form_is_outside_every_claim() {
    let ranged = Problem::minimize([("x", 1)])
        .row("r", [("x", 1)], Bounds::between(1, 2))
        .build()
        .unwrap();
    let empty = Problem::maximize([("x", 1)]).build().unwrap();
    for claim in published() {
        assert_eq!(
            [&ranged, &empty].map(|problem| claim.check(problem)),
            [Finding::Inapplicable, Finding::Inapplicable]
        );
    }
}
