//! The points at which Sviridenko's methods must follow his paper to the letter.

use crate::common::{number, numbers, record};
use crate::{lp, path};
use pivotrace::study::generate::{Family, Request, generate};
use pivotrace::{Method, Options, Outcome, RatioTest, Rule, Status, solve};

fn published(method: Method) -> Options {
    let mut options = Options::new(method);
    options.as_published = true;
    options
}

/// After the c0 step x = c0/3 − x0/3 − 2y/3 − u/3, so that the row is
/// r = 6 − 2·c0/3 + 2·x0/3 + y/3 + 5u/3. Both y and u have the ratio 0.
#[test]
fn while_x0_is_free_the_largest_coefficient_wins() {
    let problem = lp("min\n - 3 x - 2 y - u\nst\n r: 2 x + y - u <= 6\n s: u <= 1\nend");
    for method in [Method::Direct, Method::DirectRevised] {
        assert!(path(&record(&problem, &published(method)).1).starts_with("x:x0 u:r"));
    }
}

#[test]
fn both_forms_take_one_path_through_random_problems_that_need_the_c0_step() {
    for seed in 1..=3 {
        let mut request = Request::new(Family::Random);
        (request.size, request.seed) = (Some(12), Some(seed));
        let problem = generate(&request).unwrap().problem;
        let [direct, revised] = [Method::Direct, Method::DirectRevised]
            .map(|method| record(&problem, &published(method)));
        assert_eq!(direct.0.status(), Status::Optimal);
        assert_eq!(path(&direct.1), path(&revised.1));
    }
}

#[test]
fn a_random_problem_cycles_in_stage_one_under_the_papers_rule() {
    let mut request = Request::new(Family::Random);
    (request.size, request.seed) = (Some(30), Some(10));
    let problem = generate(&request).unwrap().problem;
    let answer = solve(&problem, &published(Method::DirectRevised)).unwrap();
    assert!(matches!(answer.outcome, Outcome::Cycling(cycle) if cycle.length == 223));
    let guarded = solve(&problem, &Options::new(Method::DirectRevised)).unwrap();
    assert_eq!(guarded.status(), Status::Optimal);
}

const STEP_FIVE: &str =
    "min\n 0 x1 + x2 + x3 + 2 x4\nst\n a: x1 + x2 + x3 = 2\n b: x3 = 2\n c: x2 + x4 = 1\nend";

/// After a and b, x1 = 0 − x2. So x2 goes, though it would be cheaper than x4 for c.
#[test]
fn a_main_row_forces_its_variables_to_zero() {
    let (answer, steps) = record(&lp(STEP_FIVE), &published(Method::Direct));
    assert_eq!(path(&steps), "x1:a x3:b x4:c");
    assert!(
        steps[2].notes[0].contains("forces x2 to zero"),
        "{:?}",
        steps[2].notes
    );
    assert_eq!(answer.optimum().unwrap().primal, numbers("0 0 2 1"));
}

/// After a and b, x1 = −1 − x2, and c is never brought in.
#[test]
fn an_inconsistent_main_row_ends_stage_one() {
    let problem = lp(
        "min\n 0 x1 + x2 + x3 + x4\nst\n a: x1 + x2 + x3 = 3\n b: x3 - 0 x1 = 4\n c: x4 = 1\nend",
    );
    let mut options = published(Method::Direct);
    options.pivots = ["x1:a", "x3:b"]
        .map(|it| pivotrace::Pivot::parse(it).unwrap())
        .into();
    let answer = solve(&problem, &options).unwrap();
    assert_eq!(
        (answer.status(), answer.iterations),
        (Status::Infeasible, 2)
    );
}

/// Dantzig's choice x gains 3·1, and y gains 2·5.
#[test]
fn a_gain_below_the_threshold_hands_the_step_to_the_greatest_gain() {
    let primal = lp("max\n 3 x + 2 y\nst\n a: x <= 1\n b: y <= 5\nend");
    let dual = lp("min\n a + 5 b\nst\n x: a >= 3\n y: b >= 2\nend");
    for (method, problem, [kept, changed]) in [
        (Method::Malkov, &primal, ["x:a y:b", "y:b x:a"]),
        (Method::Direct, &dual, ["a:x b:y", "b:y a:x"]),
        (Method::DirectRevised, &dual, ["a:x b:y", "b:y a:x"]),
    ] {
        for (threshold, expected) in [("3", kept), ("3.1", changed)] {
            let mut options = published(method);
            options.gain_threshold = Some(number(threshold));
            let steps = record(problem, &options).1;
            assert_eq!(path(&steps), expected, "{method}");
            let is_noted = steps[1].notes.iter().any(|it| it.contains("would gain 3,"));
            assert_eq!(is_noted, expected == changed);
        }
    }
}

/// The optimal basis has the columns (2, 1) and (1, 3), and the determinant 5.
#[test]
fn malkov_s_trace_shows_the_inverse() {
    let problem = lp("max\n 3 x + 2 y\nst\n a: 2 x + y <= 8\n b: x + 3 y <= 9\nend");
    let steps = record(&problem, &Options::new(Method::Malkov)).1;
    let inverse = steps[2].state.detail("inverse").unwrap();
    let cells = [("x", "a"), ("x", "b"), ("y", "a"), ("y", "b")];
    let found = cells.map(|(row, column)| inverse.cell(row, column).unwrap().to_string());
    assert_eq!(found, ["3/5", "-1/5", "-1/5", "2/5"]);
}

#[test]
fn an_equation_is_said_to_depend_on_the_others_only_if_it_does() {
    for (second, says) in [
        ("x1 - x2", "with x1, x2 at zero"),
        ("0 x1", "depends on the others"),
    ] {
        let problem = lp(&format!(
            "min\n x1 + x2\nst\n a: x1 + x2 = 0\n b: {second} = 0\nend"
        ));
        let reason = &record(&problem, &Options::new(Method::Direct)).1[2].reason;
        assert!(reason.contains(says), "{reason}");
    }
}

#[test]
fn a_bound_that_the_problem_lacks_is_called_artificial() {
    let problem = lp("min\n x1 + 3 x2\nst\n a: x1 + 2 x2 >= 4\n b: x1 >= 1\nend");
    let mut options = Options::new(Method::Dual);
    options.rule = Some(Rule::Dantzig);
    options.ratio_test = Some(RatioTest::Harris);
    options.harris_tolerance = Some(1.into());
    let reason = &record(&problem, &options).1[3].reason;
    assert!(
        reason.ends_with("an artificial one with M arbitrarily large: b <= M."),
        "{reason}"
    );
    assert!(!reason.contains("other bounds"), "{reason}");
}
