//! Examples 1–4 of Sviridenko's paper, with the values as it prints them. A misprint is an
//! [`erratum`]: its printed value must differ from ours, and its right value follows from the
//! problem's data.

use crate::common::{number, numbers, record};
use crate::{example, lp, path, scripted, trace_snapshot};
use pivotrace::number::Value;
use pivotrace::trace::Step;
use pivotrace::{Method, Options, Rational, Status, solve};

fn values(list: &str) -> Vec<Value> {
    list.split(',').map(|text| text.parse().unwrap()).collect()
}

/// A variable's constant and main row after a step; `z` is the objective.
fn row(step: &Step, name: &str) -> Vec<Value> {
    let dictionary = step.state.dictionary.as_ref().unwrap();
    let row = dictionary.row(name).unwrap_or(&dictionary.objective);
    assert_eq!(row.name, name);
    std::iter::once(row.constant.clone())
        .chain(row.coefficients.iter().cloned().map(Value::from))
        .collect()
}

/// The constant and coefficients of the equation that a step of stage 1 brought in.
fn equation(step: &Step) -> Vec<Value> {
    step.state.detail("equation").unwrap().rows[0].cells.clone()
}

/// Asserts a line as printed. A `?` stands for an entry that is left to an erratum.
#[track_caller]
fn printed(ours: Vec<Value>, line: &str) {
    let entries: Vec<&str> = line.split(',').map(str::trim).collect();
    assert_eq!(ours.len(), entries.len());
    for (ours, entry) in ours.iter().zip(entries).filter(|(_, entry)| *entry != "?") {
        assert_eq!(*ours, entry.parse().unwrap(), "in {line}");
    }
}

#[track_caller]
fn erratum(ours: &Value, printed: &str, right: &str) {
    assert_ne!(*ours, printed.parse().unwrap());
    assert_eq!(*ours, right.parse().unwrap());
}

fn columns(step: &Step) -> String {
    step.state.dictionary.as_ref().unwrap().columns.join(" ")
}

fn one_by_hand() -> Options {
    scripted(Method::Direct, "", "x8:r4 x2:r1 x6:r2 x3:r3")
}

fn example_one() -> Vec<Step> {
    record(&example("sviridenko-1"), &one_by_hand()).1
}

fn two_from_its_basis() -> Options {
    scripted(Method::Direct, "x5 x6 x7 x8", "")
}

fn example_two() -> Vec<Step> {
    record(&example("sviridenko-2"), &two_from_its_basis()).1
}

#[test]
fn the_full_traces_are_the_same_under_both_fields() {
    trace_snapshot(
        "sviridenko_example_1",
        &example("sviridenko-1"),
        one_by_hand(),
    );
    trace_snapshot(
        "sviridenko_example_2",
        &example("sviridenko-2"),
        two_from_its_basis(),
    );
    trace_snapshot(
        "sviridenko_example_3",
        &example("sviridenko-3"),
        Options::new(Method::Direct),
    );
    trace_snapshot(
        "sviridenko_example_3_revised",
        &example("sviridenko-3"),
        Options::new(Method::DirectRevised),
    );
    trace_snapshot(
        "sviridenko_example_4",
        &example("sviridenko-4"),
        Options::new(Method::Direct),
    );
    trace_snapshot(
        "sviridenko_example_4_malkov",
        &example("sviridenko-4"),
        Options::new(Method::Malkov),
    );
}

/// The paper's step k is step k + 1 here, since the c0 step counts.
#[test]
fn example_1_as_printed() {
    let steps = example_one();
    assert_eq!(path(&steps), "x5:x0 x8:r4 x2:r1 x6:r2 x3:r3 x0:x5");

    assert_eq!(columns(&steps[1]), "x1 x2 x3 x4 x0 x6 x7 x8");
    printed(
        row(&steps[1], "x5"),
        "c0/200, 0, 0, 0, 0, -1/200, -7/8, 11/2, 1/100",
    );
    assert_eq!(steps[1].state.point, values("0, 0, 0, 0, c0/200, 0, 0, 0"));

    printed(equation(&steps[2]), "?, 0, 0, 0, 1, 0, 0, 0, 1");
    printed(row(&steps[2], "x8"), "1, 0, 0, 0, -1, 0, 0, 0");
    printed(
        row(&steps[2], "x5"),
        "1/100 + c0/200, 0, 0, 0, -1/100, -1/200, -7/8, 11/2",
    );
    assert_eq!(
        steps[2].state.point,
        values("0, 0, 0, 0, 1/100 + c0/200, 0, 0, 1")
    );

    printed(
        equation(&steps[3]),
        "-1/100 - 3/200 c0, 0, 1, 0, 1/100, 3/200, 11/8, -19/2",
    );
    printed(
        row(&steps[3], "x2"),
        "1/100 + 3/200 c0, 0, 0, -1/100, -3/200, -11/8, 19/2",
    );
    printed(row(&steps[3], "x8"), "1, 0, 0, -1, 0, 0, 0");
    printed(
        row(&steps[3], "x5"),
        "1/100 + c0/200, 0, 0, -1/100, -1/200, -7/8, 11/2",
    );
    assert_eq!(
        steps[3].state.point,
        values("0, 1/100 + 3/200 c0, 0, 0, 1/100 + c0/200, 0, 0, 1")
    );

    printed(
        equation(&steps[4]),
        "1/60 - c0/600, -1, 0, -1/60, 1/600, 1/8, -5/6",
    );
    printed(
        row(&steps[4], "x6"),
        "-2/15 + c0/75, 8, 0, 2/15, -1/75, 20/3",
    );
    printed(row(&steps[4], "x8"), "1, 0, 0, -1, 0, 0");
    printed(
        row(&steps[4], "x5"),
        "19/150 - c0/150, -7, 0, ?, 1/150, -1/3",
    );
    printed(
        row(&steps[4], "x2"),
        "29/150 - c0/300, -11, 0, -29/150, 1/300, 1/3",
    );
    assert_eq!(
        steps[4].state.point,
        values("0, 29/150 - c0/300, 0, 0, 19/150 - c0/150, -2/15 + 2/150 c0, 0, 1")
    );

    printed(equation(&steps[5]), "35/6 - c0/3, -625/2, 1, -35/6, 1/3, ?");
    printed(row(&steps[5], "x3"), "-35/6 + c0/3, 625/2, 35/6, -1/3, ?");
    printed(
        row(&steps[5], "x5"),
        "19/150 - c0/150, -7, -19/150, 1/150, -1/3",
    );
    printed(row(&steps[5], "x6"), "-2/15 + c0/75, 8, 2/15, -2/150, 20/3");
    printed(
        row(&steps[5], "x2"),
        "29/150 - c0/300, -11, -29/150, 1/300, 1/3",
    );
    printed(row(&steps[5], "x8"), "1, 0, -1, 0, 0");

    assert_eq!(columns(&steps[6]), "x1 x4 x5 x7");
    printed(row(&steps[6], "x0"), "-19 + c0, 1050, 19, 150, 50");
    printed(row(&steps[6], "x2"), "13/100, -15/2, -13/100, 1/2, 1/2");
    printed(row(&steps[6], "x3"), "1/2, -75/2, -1/2, -50, ?");
    printed(row(&steps[6], "x6"), "3/25, -6, -3/25, -2, 6");
    printed(row(&steps[6], "x8"), "1, 0, -1, 0, 0");
    assert_eq!(
        steps[6].state.point,
        values("0, 13/100, 1/2, 0, 0, 3/25, 0, 1")
    );
    assert_eq!(steps[6].state.objective, number("-19").into());
}

#[test]
fn example_1_by_the_rule_reaches_the_same_point_by_another_path() {
    let (answer, steps) = record(&example("sviridenko-1"), &Options::new(Method::Direct));
    assert_eq!(
        answer.optimum().unwrap().primal,
        numbers("0 13/100 1/2 0 0 3/25 0 1")
    );
    assert_ne!(path(&steps), path(&example_one()));
}

#[test]
fn erratum_1_sign_of_the_constant_in_step_1() {
    erratum(&equation(&example_one()[2])[0], "1", "-1");
}

#[test]
fn erratum_1_sign_of_x4_in_the_row_of_x5_in_step_3() {
    erratum(&row(&example_one()[4], "x5")[3], "19/150", "-19/150");
}

#[test]
fn erratum_1_coefficient_of_x7_in_step_4_carried_into_x3() {
    let steps = example_one();
    erratum(&equation(&steps[5])[5], "-325/6", "100/3");
    erratum(&row(&steps[5], "x3")[4], "325/6", "-100/3");
    erratum(&row(&steps[6], "x3")[4], "75/2", "-50");
}

#[test]
fn example_2_as_printed() {
    let steps = example_two();
    assert_eq!(path(&steps), "x2:x6 x6:x7");

    assert_eq!(columns(&steps[0]), "x1 x2 x3 x4");
    assert_eq!(
        steps[0].state.point,
        values("0, 0, 0, 0, 3, -8/25, -3/50, 1")
    );
    printed(row(&steps[0], "z"), "?, ?, 100, 100, 8");
    printed(row(&steps[0], "x5"), "3, ?, -100, 0, -3");
    printed(row(&steps[0], "x6"), "-8/25, ?, 12, -8, 8/25");
    printed(row(&steps[0], "x7"), "-3/50, ?, 2, -1, 3/50");
    printed(row(&steps[0], "x8"), "1, 0, 0, 0, -1");

    let least_ratio = |step: &Step| {
        step.ratios
            .iter()
            .find(|line| line.chosen)
            .unwrap()
            .ratio
            .clone()
    };
    assert_eq!(least_ratio(&steps[1]), number("25/3").into());
    assert_eq!(columns(&steps[1]), "x1 x6 x3 x4");
    printed(row(&steps[1], "x2"), "2/75, ?, 1/12, 2/3, -2/75");
    printed(row(&steps[1], "x5"), "1/3, ?, ?, -200/3, -1/3");
    printed(row(&steps[1], "x7"), "-1/150, ?, 1/6, 1/3, 1/150");
    printed(row(&steps[1], "x8"), "1, 0, 0, 0, -1");
    printed(row(&steps[1], "z"), "?, ?, 25/3, 500/3, 16/3");
    assert_eq!(
        steps[1].state.point,
        values("0, 2/75, 0, 0, 1/3, 0, -1/150, 1")
    );

    assert_eq!(least_ratio(&steps[2]), number("50").into());
    printed(row(&steps[2], "x6"), "1/25, ?, 6, -2, -1/25");
    printed(row(&steps[2], "x2"), "3/100, ?, 1/2, 1/2, -3/100");
    printed(row(&steps[2], "x5"), "0, ?, -50, -50, 0");
    printed(row(&steps[2], "x8"), "1, 0, 0, 0, -1");
    printed(row(&steps[2], "z"), "?, ?, 50, 150, 5");
    assert_eq!(
        steps[2].state.point,
        values("0, 3/100, 0, 0, 0, 1/25, 0, 1")
    );
}

#[test]
fn erratum_2_column_of_x1_carried_through_both_steps() {
    let steps = example_two();
    let column = [
        (0, "z", "1925", "1800"),
        (0, "x5", "1825/2", "-1575/2"),
        (0, "x6", "104", "84"),
        (0, "x7", "-35/2", "15"),
        (1, "z", "3175/3", "1100"),
        (1, "x5", "-275/6", "-175/2"),
        (1, "x2", "-26/3", "-7"),
        (1, "x7", "-209/6", "1"),
        (2, "z", "2800", "1050"),
        (2, "x5", "-3575/2", "-75/2"),
        (2, "x2", "35/4", "-15/2"),
        (2, "x6", "209", "-6"),
    ];
    for (step, name, printed, right) in column {
        erratum(&row(&steps[step], name)[1], printed, right);
    }
}

#[test]
fn erratum_2_sign_of_x6_in_the_row_of_x5_in_step_1() {
    erratum(&row(&example_two()[1], "x5")[2], "25/3", "-25/3");
}

#[test]
fn erratum_2_the_optimum_printed_is_the_value_one_step_earlier() {
    let steps = example_two();
    erratum(&steps[2].state.objective, "-16/3", "-5");
    assert_eq!(steps[1].state.objective, number("-16/3").into());
}

#[test]
fn errata_2_and_4_signs_of_h_make_the_problems_infeasible() {
    for (name, right, printed) in [
        ("sviridenko-2", "x8 = 1", "x8 = -1"),
        ("sviridenko-4", "= 2", "= -2"),
    ] {
        let text = std::fs::read_to_string(crate::common::repository(&format!(
            "examples/problems/{name}.lp"
        )))
        .unwrap();
        assert_eq!(
            solve(
                &lp(&text.replace(right, printed)),
                &Options::new(Method::Direct)
            )
            .unwrap()
            .status(),
            Status::Infeasible
        );
    }
}

/// The paper's formulas, for n = 3. Its x₂ₙ is the slack r3.
#[test]
fn example_3_as_printed() {
    for method in [Method::Direct, Method::DirectRevised] {
        let (_, steps) = record(&example("sviridenko-3"), &Options::new(method));
        assert_eq!(path(&steps), "x1:x0 x3:r3 x0:x1");
        printed(row(&steps[1], "x1"), "c0/4, -1/4, -1/2, -1/4");
        printed(row(&steps[1], "r3"), "125 - 2 c0, 2, 0, 1");
        assert_eq!(columns(&steps[2]), "x0 x2 r3");
        printed(row(&steps[2], "x3"), "-125 + 2 c0, -2, 0, 1");
        printed(row(&steps[2], "x1"), "-c0/4 + 125/4, 1/4, -1/2, -1/4");
        printed(row(&steps[3], "x0"), "-125 + c0, 4, 2, 1");
        printed(row(&steps[3], "x3"), "125, -8, -4, -1");
        assert_eq!(
            (&steps[3].state.point, &steps[3].state.objective),
            (&values("0, 0, 125"), &number("-125").into())
        );
    }
}

#[test]
fn example_4_as_printed() {
    let (_, steps) = record(&example("sviridenko-4"), &Options::new(Method::Direct));
    assert_eq!((steps.len(), columns(&steps[2]).as_str()), (3, "x1 x4 x5"));
    printed(row(&steps[2], "x2"), "2/3, 1/3, 0, 1");
    printed(row(&steps[2], "x3"), "4/3, -1/3, -1, -1");
    printed(row(&steps[2], "z"), "10/3, ?, 0, 0");
    assert_eq!(steps[2].state.point, values("0, 2/3, 4/3, 0, 0"));
}

#[test]
fn erratum_4_reduced_cost_of_x1_in_the_conclusion() {
    erratum(
        &row(
            &record(&example("sviridenko-4"), &Options::new(Method::Direct)).1[2],
            "z",
        )[1],
        "1",
        "2/3",
    );
}

#[test]
fn erratum_4_third_vertex_in_the_conclusion() {
    let problem = example("sviridenko-4");
    let third: Vec<Rational> = solve(&problem, &scripted(Method::Direct, "x2 x5", ""))
        .unwrap()
        .optimum()
        .unwrap()
        .primal
        .clone();
    assert_eq!(third, numbers("0 2 0 0 4/3"));
    assert!(!problem.is_feasible(&numbers("0 0 6/3 0 4/3")));
}
