//! Counting, sharding and shrinking, on claims whose truth is plain.

use crate::search;
use pivotrace::format::parse_lp;
use pivotrace::study::claims::{Claim, Finding, Shard, Verdict};
use pivotrace::{Problem, Rational};
use std::sync::atomic::{AtomicU64, Ordering};

/// Case k is `max k·x`. Odd ones are outside the claim, and multiples of 10 refute it.
fn numbered() -> Claim {
    let check = |problem: &Problem| {
        let divides =
            |divisor: i64| (&problem.variables()[0].cost / Rational::from(divisor)).is_integer();
        divides(2)
            .then(|| Finding::expect(!divides(10), || "it is".to_owned()))
            .into()
    };
    Claim::new("tens", "No even cost is a multiple of 10.", check)
        .family(|case| Problem::maximize([("x", case.number)]).build().unwrap())
}

fn small_entries() -> Claim {
    Claim::new("small", "No coefficient is above 4.", |problem| {
        let mut terms = problem.rows().iter().flat_map(|row| &row.terms);
        terms
            .find(|term| term.coefficient > 4.into())
            .map_or(Finding::Holds, |term| {
                Finding::Fails(term.coefficient.to_string())
            })
    })
}

#[test]
fn each_case_is_counted_once_and_reported_to_the_progress_hook() {
    let seen = AtomicU64::new(0);
    let report = numbered().test_with_progress(&search(Some(35), 1, 1), || {
        _ = seen.fetch_add(1, Ordering::Relaxed)
    });
    assert_eq!(
        (
            report.cases,
            report.applicable,
            report.failures,
            seen.into_inner()
        ),
        (35, 17, 3, 35)
    );
    assert_eq!(report.counterexample.unwrap().case, 10);
}

#[test]
fn the_verdict_follows_the_counts() {
    let verdicts = [1, 9, 10].map(|budget| numbered().test(&search(Some(budget), 1, 1)).verdict());
    assert_eq!(
        verdicts,
        [Verdict::Untested, Verdict::Held, Verdict::Refuted]
    );
}

#[test]
fn the_shards_add_up_to_the_whole_search() {
    for (budget, count) in [(100, 7), (3, 5)] {
        let whole = small_entries().test(&search(Some(budget), 1, 1));
        let parts: Vec<_> = (1..=count)
            .map(|index| small_entries().test(&search(Some(budget), index, count)))
            .collect();
        assert_eq!(parts.iter().map(|part| part.cases).sum::<u64>(), budget);
        assert_eq!(
            parts.iter().map(|part| part.failures).sum::<u64>(),
            whole.failures
        );
        assert!(
            parts
                .iter()
                .any(|part| part.counterexample == whole.counterexample)
        );
    }
}

#[test]
fn a_shard_is_one_of_n_counted_from_one() {
    assert_eq!("2/8".parse(), Shard::new(2, 8));
    for text in ["0/4", "5/4", "1/0", "3", "a/b", "-1/2", ""] {
        assert!(text.parse::<Shard>().is_err(), "{text}");
    }
}

#[test]
fn another_seed_gives_other_cases() {
    let outcome = |seed| {
        let mut search = search(Some(200), 1, 1);
        search.seed = seed;
        let report = small_entries().test(&search);
        (report.failures, report.counterexample.unwrap().case)
    };
    assert_eq!(outcome(1), outcome(1));
    assert_ne!(outcome(1), outcome(2));
}

#[test]
fn a_counterexample_shrinks_to_the_least_one() {
    let large = "max 7 a + 3/4 b + 2 c\nst\n p: a + 2 b + 3 c <= 9\n q: 3 a + 1000 b - c <= 40\n r: a + c <= 1\nend";
    let claim = small_entries().family(|_| parse_lp(large).unwrap());
    let found = claim.test(&search(Some(1), 1, 1)).counterexample.unwrap();
    assert_eq!(
        found.problem,
        Problem::maximize([("x1", 1)])
            .at_most("r1", [("x1", 5)], 1)
            .build()
            .unwrap()
    );
    assert_eq!(found.reason, "5");
}
