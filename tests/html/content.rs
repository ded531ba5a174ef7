//! What a page says.

use crate::common::{general_problem, pivotrace, record, seeded};
use crate::reading::{AWKWARD, awkward_problem, page, page_with, select, text, texts};
use pivotrace::study::generate::{beale, klee_minty};
use pivotrace::trace::Layout;
use pivotrace::{Bounds, Method, Options, Problem, Rule};
use proptest::prelude::*;

fn frames(html: &str) -> Vec<&str> {
    select(html, "section", "frame")
        .iter()
        .map(|frame| frame.inner)
        .collect()
}

fn methods() -> impl Iterator<Item = Method> {
    Method::ALL
        .iter()
        .copied()
        .filter(|method| *method != Method::Auto)
}

#[test]
fn a_dictionary_has_the_coming_pivot_and_its_ratios_marked() {
    let html = page(&beale(), Method::Primal);
    let start = frames(&html)[0];
    assert_eq!(
        texts(start, "tr", "")[0],
        "s1 = 0 − 1/4 x1 + 60 x2 + 1/25 x3 − 9 x4 0 ÷ 1/4 = 0"
    );
    assert_eq!(texts(start, "td", "pivot"), ["− 1/4 x1"]);
    assert_eq!(texts(start, "td", "ratio"), ["0 ÷ 1/4 = 0", "0 ÷ 1/2 = 0"]);
    assert_eq!(texts(start, "td", "ratio chosen"), ["0 ÷ 1/4 = 0"]);
    assert!(
        texts(start, "p", "reason")[0]
            .starts_with("Step 1. x1 enters with the most negative reduced cost, −3/4")
    );
}

#[test]
fn a_tableau_keeps_its_columns_in_place() {
    let html = page_with(&beale(), &Options::new(Method::Primal), Layout::Tableau);
    let rows = texts(frames(&html)[1], "tr", "");
    assert_eq!(rows[0], "basis x1 x2 x3 x4 s1 s2 s3 rhs ratio");
    assert_eq!(rows[1], "x1 1 −240 −4/25 36 4 0 0 0");
    assert_eq!(texts(frames(&html)[1], "td", "pivot"), ["30"]);
}

#[test]
fn an_equation_of_stage_one_is_the_pivot_row() {
    let problem = Problem::minimize([("x", 3), ("y", 4)])
        .equal("e", [("x", 1), ("y", 2)], 6)
        .build()
        .unwrap();
    let html = page(&problem, Method::Direct);
    assert_eq!(texts(frames(&html)[0], "tr", "")[0], "e: 0 = −6 + x + 2 y");
    assert_eq!(texts(frames(&html)[0], "td", "pivot"), ["+ 2 y"]);
}

#[test]
fn a_state_that_is_not_a_basis_has_its_pivot_in_the_method_s_own_tableau() {
    let mut options = Options::new(Method::Tuniev);
    options.rule = Some(Rule::All);
    let problem = Problem::maximize([("x", 2), ("y", 1)])
        .at_most("a", [("x", 1), ("y", 1)], 2)
        .build()
        .unwrap();
    let html = page_with(&problem, &options, Layout::Dictionary);
    assert_eq!(texts(frames(&html)[0], "td", "pivot"), ["− x", "− y"]);
    assert_eq!(texts(frames(&html)[1], "td", "pivot"), ["1/2"]);
}

#[test]
fn symbols_are_typeset() {
    let mut options = Options::new(Method::Primal);
    options.rule = Some(Rule::Perturbation);
    assert!(page_with(&beale(), &options, Layout::Dictionary).contains("<var>ε</var><sup>2</sup>"));
    assert!(page(&beale(), Method::Direct).contains("<var>c<sub>0</sub></var>"));
}

#[test]
fn a_long_trace_is_cut_and_says_so_and_still_has_its_answer() {
    let html = page(&klee_minty(9), Method::Primal);
    assert_eq!(frames(&html).len(), 301);
    assert!(texts(&html, "p", "cut")[0].contains("after step 300 of 511"));
    assert!(text(frames(&html)[300]).contains("The optimal value is −1953125."));
    assert!(texts(&page(&klee_minty(3), Method::Primal), "p", "cut").is_empty());
}

#[test]
fn an_answer_that_needs_no_step_has_a_page() {
    let problem = Problem::minimize([("x", 1), ("y", 1)])
        .bounds("x", Bounds::between(2, 1))
        .build()
        .unwrap();
    assert!(
        text(&page(&problem, Method::Dual))
            .contains("variable x has the lower bound 2, above its upper bound 1")
    );
}

#[test]
fn names_stay_text_and_nothing_is_fetched() {
    let layouts =
        methods().flat_map(|method| [(method, Layout::Dictionary), (method, Layout::Tableau)]);
    for (method, layout) in layouts {
        let html = page_with(&awkward_problem(), &Options::new(method), layout);
        assert_eq!(html.matches("</script>").count(), 1, "{method}");
        for markup in ["<img", "a_1&b", "q\"uote", "http:", "https:", "@import"] {
            assert!(!html.contains(markup), "{method}: {markup}");
        }
        let body = text(
            html.split_once("<body>")
                .unwrap()
                .1
                .split_once("<script>")
                .unwrap()
                .0,
        );
        AWKWARD
            .iter()
            .for_each(|name| assert!(body.contains(name), "{method}: {name}"));
    }
}

#[test]
fn a_comparison_has_each_run_s_pivots_and_marks_where_they_part() {
    let file = pivotrace().args(["generate", "beale"]).unwrap().stdout;
    let arguments = [
        "compare",
        "-",
        "--method",
        "primal",
        "--rule",
        "dantzig,bland",
        "--format",
        "html",
    ];
    let html = String::from_utf8(
        pivotrace()
            .args(arguments)
            .write_stdin(file)
            .unwrap()
            .stdout,
    )
    .unwrap();
    // The rules agree until Bland's takes x1 where Dantzig's takes s1.
    let pivots = select(&html, "table", "pivots")[0].inner;
    assert_eq!(texts(pivots, "tr", "")[5], "4 x4 for x2 0 x4 for x2 0");
    assert_eq!(texts(pivots, "td", "parting"), ["x1 for s3 −1/125"]);
    assert_eq!(select(&html, "polyline", "move run").len(), 2);
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn every_method_has_a_frame_for_each_state_and_a_mark_on_each_pivot(problem in general_problem(3)) {
        for method in methods() {
            let (html, steps) = (page(&problem, method), record(&problem, &Options::new(method)).1);
            prop_assert_eq!(frames(&html).len(), steps.len());
            prop_assert!(!html.contains("NaN") && !html.contains("inf,"), "{}", method);
            for (frame, pair) in frames(&html).into_iter().zip(steps.windows(2)) {
                let (Some(dictionary), [leave]) = (&pair[0].state.dictionary, &pair[1].leave[..]) else { continue };
                let columns = pair[1].enter.iter().filter(|name| dictionary.column(name).is_some()).count();
                if dictionary.row(leave).is_some() && columns > 0 {
                    prop_assert_eq!(select(frame, "td", "pivot").len(), columns, "{}", method);
                }
            }
        }
    }
}
