//! What stage 1 of the direct algorithm detects, and the standard form's way back.

use crate::common::{numbers, record};
use crate::{lp, path};
use pivotrace::{Method, Options, Status};

#[test]
fn a_dependent_equation_is_dropped_and_an_inconsistent_one_ends_the_run() {
    let run = |rhs: u32| {
        record(
            &lp(&format!(
                "min\n x + 2 y\nst\n a: x + y = 1\n b: 2 x + 2 y = {rhs}\nend"
            )),
            &Options::new(Method::Direct),
        )
    };
    let (answer, steps) = run(2);
    assert_eq!(
        (path(&steps).as_str(), &answer.optimum().unwrap().primal),
        ("x:b :a", &numbers("1 0"))
    );
    assert!(steps[2].reason.contains("depends on the others"));
    let (answer, steps) = run(3);
    assert_eq!(answer.status(), Status::Infeasible);
    assert!(steps[2].reason.contains("inconsistent"));
}

#[test]
fn variables_forced_to_zero_are_dropped_and_still_get_their_duals() {
    // After x = 1 − y, b reads −y − u = 0. With b ignored y would replace x, so b's dual must be 1
    // or more.
    let problem = lp("min\n 2 x + y + u\nst\n a: x + y = 1\n b: x - u = 1\nend");
    let (answer, steps) = record(&problem, &crate::scripted(Method::Direct, "", "x:b"));
    assert_eq!(answer.optimum().unwrap().primal, numbers("1 0 0"));
    assert!(
        steps[2].reason.ends_with("forces y, u to zero."),
        "{}",
        steps[2].reason
    );
    assert!(
        steps[2]
            .state
            .dictionary
            .as_ref()
            .unwrap()
            .columns
            .is_empty()
    );

    let problem = lp("min\n - x - y\nst\n a: x + 3 y = 0\nend");
    let (answer, _) = record(&problem, &Options::new(Method::Direct));
    assert_eq!(answer.optimum().unwrap().dual, numbers("-1"));
}

#[test]
fn a_problem_in_standard_form_gets_nothing_added() {
    let problem = lp("max\n x + y\nst\n a: x + 2 y <= 4\n b: 3 x + y <= 6\nend");
    for method in [
        Method::Direct,
        Method::DirectRevised,
        Method::Malkov,
        Method::Primal,
    ] {
        let start = record(&problem, &Options::new(method)).1.remove(0);
        let dictionary = start.state.dictionary.unwrap();
        assert_eq!(
            (
                start.state.basis.join(" "),
                dictionary.columns.join(" "),
                start.notes.len()
            ),
            ("a b".into(), "x y".into(), 0)
        );
    }
}

#[test]
fn the_answer_is_in_the_user_s_terms_whatever_the_form_rewrote() {
    // At the optimum x = 3 is on its upper bound and the range is at its top, so y = 2 and u = 5.
    let problem = lp(
        "max\n 3 x + y + u + 10\nst\n range: 1 <= x + y <= 5\n link: u - y - f = 1\nbounds\n -1 <= x <= 3\n y free\n -inf <= u <= 9\n f = 2\nend",
    );
    for &method in Method::ALL {
        let answer = pivotrace::solve(&problem, &Options::new(method)).unwrap();
        let optimum = answer.optimum().unwrap();
        assert_eq!(
            (&optimum.primal, &optimum.dual, &optimum.reduced_costs),
            (&numbers("3 2 5 2"), &numbers("2 1"), &numbers("1 0 0 1")),
            "{method}"
        );
        assert_eq!(optimum.objective, 26.into());
    }
}

#[test]
fn added_names_keep_clear_of_the_user_s() {
    let problem = lp("max\n x0 + z + a\nst\n a: x0 + z + a <= 1\nend");
    let (_, steps) = record(&problem, &Options::new(Method::Direct));
    assert_eq!(path(&steps), "x0:x0' x0':a'");
    assert_eq!(
        steps[0].state.dictionary.as_ref().unwrap().objective.name,
        "z'"
    );
}
