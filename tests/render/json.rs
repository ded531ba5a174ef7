//! Answers and traces as JSON.

use crate::common::{general_problem, seeded};
use crate::support::{BEALE, GENERAL, assert_says, lp, methods, run, trace};
use pivotrace::render::{AnswerReport, TraceFormat};
use pivotrace::trace::Layout;
use pivotrace::{Options, Rational, solve};
use proptest::prelude::*;
use serde_json::{Value as Json, json};

#[test]
fn an_optimum_has_its_certificate_and_no_zeros() {
    let expected = json!({
        "schema": 1, "status": "optimal", "objective": "-1/20", "iterations": 6,
        "primal": {"x1": "1/25", "x3": "1"}, "dual": {"s2": "-3/2", "s3": "-1/20"}, "reduced_costs": {"x2": "15", "x4": "21/2"},
    });
    assert_eq!(
        run(&format!("solve {BEALE} -m primal --rule bland --json"), "").json(),
        expected
    );
}

#[test]
fn decimals_stand_beside_the_exact_numbers() {
    let answer = run(&format!("solve {BEALE} --decimals 1 --json"), "").json();
    assert_eq!(answer["objective"], "-1/20");
    assert_eq!(answer["decimals"]["objective"], "-0.1");
    assert_eq!(
        answer["decimals"]["dual"],
        json!({"s2": "-1.5", "s3": "-0.1"})
    );
}

#[test]
fn each_other_outcome_has_its_evidence() {
    let crossed = run("solve - --json", "min x\nst\nbounds\n 3 <= x <= 2\nend").json();
    assert_eq!(
        (&crossed["status"], &crossed["crossed"]),
        (&json!("infeasible"), &json!({"variable": "x"}))
    );
    let crossed = run("trace - --json", "min x\nst\n r: 3 <= x <= 2\nend").json();
    assert_eq!(
        (&crossed["start"], &crossed["steps"]),
        (&Json::Null, &json!([]))
    );
    assert_eq!(crossed["result"]["crossed"], json!({"row": "r"}));
    assert_eq!(
        run("solve - -m primal --json", "min x\nst\n r: x <= -1\nend").json()["farkas"],
        json!({"r": "-1"})
    );
    let unbounded = run("solve - -m primal --json", "max x\nst\n r: x >= 2\nend").json();
    assert_eq!(
        (&unbounded["primal"], &unbounded["ray"]),
        (&json!({"x": "2"}), &json!({"x": "1"}))
    );
    let cycling = run(
        &format!("solve {BEALE} -m primal --as-published --json"),
        "",
    )
    .json();
    assert_eq!(cycling["cycle"], json!({"start": 0, "length": 6}));
}

#[test]
fn a_trace_has_a_step_for_each_iteration_of_every_method() {
    for method in methods() {
        let trace: Json = serde_json::from_str(&trace(
            &lp(GENERAL),
            method,
            TraceFormat::Json,
            Layout::Dictionary,
        ))
        .unwrap();
        let steps = trace["steps"].as_array().unwrap();
        assert_eq!(
            (&trace["schema"], &trace["method"]),
            (&json!(1), &json!(method.name()))
        );
        assert_eq!(
            (
                &trace["result"]["iterations"],
                &trace["result"]["objective"]
            ),
            (&json!(steps.len()), &json!("9"))
        );
        assert!(trace["start"]["point"].is_object() && trace["start"]["enter"].is_null());
        assert!(
            steps
                .iter()
                .all(|step| step["enter"].is_array() && step["leave"].is_array()),
            "{method}"
        );
        assert!(
            steps
                .iter()
                .all(|step| step["objective"].is_string() && step["point"].is_object()),
            "{method}"
        );
    }
}

#[test]
fn a_step_holds_its_reasons_and_its_dictionary() {
    let trace = run(&format!("trace {BEALE} -m primal --json"), "").json();
    let step = &trace["steps"][0];
    assert_eq!(
        (&step["enter"], &step["leave"], &step["degenerate"]),
        (&json!(["x1"]), &json!(["s1"]), &json!(true))
    );
    assert_eq!(
        step["candidates"][1],
        json!({"name": "x3", "value": "-1/50", "chosen": false})
    );
    assert_eq!(
        step["ratios"][0],
        json!({"name": "s1", "room": "0", "element": "1/4", "ratio": "0", "chosen": true})
    );
    assert_eq!(
        step["dictionary"]["columns"],
        json!(["x2", "x3", "x4", "s1"])
    );
    assert_eq!(
        step["dictionary"]["rows"][0],
        json!({"name": "x1", "constant": "0", "coefficients": ["240", "4/25", "-36", "-4"]})
    );
    assert_eq!(
        (&trace["steps"][5]["repeats"], &trace["steps"][6]["guarded"]),
        (&json!(0), &json!(true))
    );
    assert_eq!(
        run(&format!("trace {BEALE} --json"), "").json()["steps"][0]["point"],
        json!({"x1": "4/3*c0"})
    );
}

#[test]
fn a_failed_trace_is_not_a_document() {
    let ran = run(
        &format!("trace {BEALE} -m primal --pivots x1:s1,x4:s3 --json"),
        "",
    );
    assert_says(&ran.err, "the pivot x4:s3 is not valid at step 2");
    assert!(
        ran.status == 2
            && ran.out.contains("\"number\":1")
            && serde_json::from_str::<Json>(&ran.out).is_err()
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_number_is_read_back_as_it_was(problem in general_problem(4)) {
        let answer = solve(&problem, &Options::default()).unwrap();
        let mut bytes = Vec::new();
        AnswerReport::new(&problem, &answer).write_json(&mut bytes).unwrap();
        let written: Json = serde_json::from_slice(&bytes).unwrap();
        prop_assert_eq!(&written["status"], &json!(answer.status()));
        let read = |key: &str, letter: char, count: usize| -> Vec<Rational> {
            (1..=count).map(|at| written[key][format!("{letter}{at}")].as_str().unwrap_or("0").parse().unwrap()).collect()
        };
        let (n, m) = (problem.variables().len(), problem.rows().len());
        match &answer.outcome {
            pivotrace::Outcome::Optimal(it) => prop_assert_eq!(
                [&read("primal", 'x', n), &read("dual", 'r', m), &read("reduced_costs", 'x', n)],
                [&it.primal, &it.dual, &it.reduced_costs]
            ),
            pivotrace::Outcome::Unbounded(it) => prop_assert_eq!([&read("primal", 'x', n), &read("ray", 'x', n)], [&it.primal, &it.ray]),
            other => prop_assert_eq!(other, &pivotrace::Outcome::Infeasible(pivotrace::Infeasibility::Farkas(read("farkas", 'r', m)))),
        }
    }
}
