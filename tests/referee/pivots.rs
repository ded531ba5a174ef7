//! The verdict on pivots, and going on after a wrong one.

use crate::support::{WORKSHOP, lines, verify, workshop};

fn steps(pivots: &str) -> String {
    let step = |(enter, leave)| format!("[[step]]\nenter = \"{enter}\"\nleave = \"{leave}\"\n");
    pivots
        .split(' ')
        .filter_map(|pivot| pivot.split_once(':'))
        .map(step)
        .collect()
}

#[test]
fn a_valid_pivot_is_wrong_only_against_a_stated_rule() {
    let body = steps("y:time x:wood") + "objective = 13";
    assert_eq!(workshop(&body), [""; 0]);
    assert_eq!(
        workshop(&format!("rule = \"dantzig\"\n{body}")),
        ["1 pivot y:time x:wood pivot"]
    );
    assert_eq!(
        workshop(&format!(
            "rule = \"dantzig\"\n{}by_choice = true",
            steps("y:time")
        )),
        [""; 0]
    );
}

#[test]
fn another_tie_break_is_wrong_only_if_one_is_stated() {
    let head = "problem_text = \"Maximize\\n x\\nSubject To\\n a: x <= 1\\n b: 2 x <= 2\\nEnd\"\nmethod = \"primal\"\nrule = \"dantzig\"";
    let findings = |ties: &str| lines(&verify(&format!("{head}\n{ties}\n{}", steps("x:b"))));
    assert_eq!(findings(""), [""; 0]);
    assert_eq!(findings("ties = \"largest\""), [""; 0]);
    assert_eq!(findings("ties = \"first\""), ["1 pivot x:b x:a pivot"]);
}

#[test]
fn a_pivot_that_fails_the_ratio_test_is_followed() {
    // x = 9 − 3y − time and wood = −10 + 5y + 2 time.
    let first =
        steps("x:time") + "objective = 27\nvalues = { x = 9, wood = -11 }\nrows.wood.y = 5\n";
    let report = verify(&format!(
        "{WORKSHOP}method = \"primal\"\n{first}{}values.y = 2.2\ncosts.time = \"-1/5\"",
        steps("y:wood")
    ));
    assert_eq!(
        lines(&report),
        [
            "1 pivot x:time x:wood pivot",
            "1 values.wood -11 -10 misprint",
            "2 values.y 2.2 2 carried"
        ]
    );
    assert_eq!(
        report
            .unchecked
            .iter()
            .map(|it| (it.step, it.items.concat()))
            .collect::<Vec<_>>(),
        [(2, "pivot".to_owned())]
    );
}

#[test]
fn the_method_takes_over_again_at_a_feasible_basis() {
    // The second pivot goes back to the start, from which the third is against the rule.
    let body = format!(
        "rule = \"dantzig\"\n{}objective = 6",
        steps("x:wood wood:x y:time")
    );
    assert_eq!(
        workshop(&body),
        ["2 pivot wood:x y:time pivot", "3 pivot y:time x:wood pivot"]
    );
}

#[test]
fn a_pivot_on_nothing_ends_the_replay_and_says_what_is_left() {
    let report = verify(&format!(
        "{WORKSHOP}method = \"primal\"\n{}objective = 1\n[result]\nobjective = 14",
        steps("x:y y:time")
    ));
    assert_eq!(
        lines(&report),
        [
            "1 pivot x:y x:wood pivot",
            "2 result.objective 14 13 misprint"
        ]
    );
    assert_eq!(report.unchecked[0].items, ["pivot", "objective"]);
}

#[test]
fn a_step_after_the_end_is_wrong() {
    assert_eq!(
        workshop(&steps("x:wood y:time time:y")),
        ["3 pivot time:y none pivot"]
    );
}

#[test]
fn the_c0_step_may_be_left_out() {
    for pivots in ["x1:x0 x3:r3 x0:x1", "x3:r3 x0:x1"] {
        let report = verify(&format!(
            "problem = \"sviridenko-3.lp\"\nmethod = \"direct\"\n{}objective = -125",
            steps(pivots)
        ));
        assert_eq!((lines(&report), report.unchecked), (vec![], vec![]));
    }
}

#[test]
fn an_equation_solved_for_the_wrong_variable_is_followed() {
    // x3 = 2 − x2 − x4 makes the cost of x2 negative.
    let body = steps("x3:r1") + "values.x3 = 2\ncosts.x2 = -1\nobjective = 5";
    let report = verify(&format!(
        "problem = \"sviridenko-4.lp\"\nmethod = \"direct\"\n{body}"
    ));
    assert_eq!(
        lines(&report),
        ["1 pivot x3:r1 x2:r1 pivot", "1 objective 5 4 misprint"]
    );
}

#[test]
fn two_names_with_the_same_parts_are_two_variables() {
    let transcript = |candidates: &str| {
        format!(
            r#"problem_text = """
NAME T
OBJSENSE
 MAX
ROWS
 N z
 L r1
 L r2
COLUMNS
 a+b z 1 r1 1
 b+a z 2 r2 1
RHS
 RHS r1 3 r2 5
ENDATA
"""
method = "primal"
[[step]]
enter = "b+a"
leave = "r2"
candidates = {{ {candidates} }}
"#
        )
    };
    let right = verify(&transcript(r#""a+b" = "1", "b+a" = "2""#));
    assert_eq!((right.checked, right.findings.len()), (3, 0));
    let swapped = verify(&transcript(r#""a+b" = "2", "b+a" = "1""#));
    assert_eq!(swapped.findings.len(), 2);
}

#[test]
fn stage_one_is_right_with_the_test_of_the_main_rows_or_without_it() {
    let problem =
        r"min\n 0 x1 + x2 + x3 + 2 x4\nst\n a: x1 + x2 + x3 = 2\n b: x3 = 2\n c: x2 + x4 = 1\nend";
    for pivots in ["x1:a x3:b x4:c", "x1:a x3:b x2:c"] {
        let report = verify(&format!(
            "problem_text = \"{problem}\"\nmethod = \"direct\"\n{}",
            steps(pivots)
        ));
        assert_eq!(
            (report.checked, lines(&report)),
            (3, Vec::new()),
            "{pivots}"
        );
    }
}

/// Each variable alone gains 13/4, and all together gain as much as there are variables.
fn rule_a(count: usize, taken: usize, as_published: bool) -> pivotrace::study::transcript::Report {
    let names: Vec<String> = (1..=count).map(|j| format!("x{j}")).collect();
    let sum = names.join(" + ");
    let caps: String = names.iter().map(|it| format!(r" {it} <= 13/4\n")).collect();
    verify(&format!(
        "problem_text = \"max {sum}\\nst\\n all: {sum} <= {count}\\n{caps}end\"\nmethod = \"tuniev\"\n\
         rule = \"a\"\nas_published = {as_published}\n[[step]]\nenter = \"{}\"\n",
        names[..taken].join("+")
    ))
}

#[test]
fn rule_a_is_judged_over_all_columns_or_not_at_all() {
    let counts = |report: pivotrace::study::transcript::Report| {
        (report.findings.len(), report.unchecked.len())
    };
    assert_eq!(counts(rule_a(10, 10, true)), (0, 0));
    assert_eq!(counts(rule_a(10, 1, true)), (1, 0));
    assert_eq!(counts(rule_a(10, 10, false)), (0, 1));
}

#[test]
fn weights_must_give_the_normal_solution() {
    let findings = |weights: &str| {
        let problem = r"max x + y\nst\n x + y <= 2\nend";
        let vertices = "[{ x = 2, y = 0 }, { x = 0, y = 2 }]";
        let result = format!("[result]\nvertices = {vertices}\nweights = [{weights}]");
        lines(&verify(&format!(
            "problem_text = \"{problem}\"\nmethod = \"primal\"\n{result}"
        )))
        .len()
    };
    assert_eq!(
        [r#""1/2", "1/2""#, r#""1/3", "2/3""#, "1, 1"].map(findings),
        [0, 1, 1]
    );
}
