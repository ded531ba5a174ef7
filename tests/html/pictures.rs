//! What the pictures show, read back from their SVG.

use crate::common::{general_problem, seeded};
use crate::reading::{figure, page, page_with, select, text, texts};
use pivotrace::format::parse_lp;
use pivotrace::study::generate::{beale, klee_minty};
use pivotrace::trace::Layout;
use pivotrace::{Method, Options, Rule, Status, solve};
use proptest::prelude::*;

const WORKSHOP: &str =
    "max\n 3 x + 5 y\nst\n wood: x <= 4\n time: 2 y <= 12\n paint: 3 x + 2 y <= 18\nend";

fn region(problem: &str, method: Method) -> String {
    figure(&page(&parse_lp(problem).unwrap(), method), "region").to_owned()
}

/// The corners of the shaded area, in units that make its extent `size`, from its bottom left.
fn corners(region: &str, size: [f64; 2]) -> Vec<[i64; 2]> {
    let spots: Vec<[f64; 2]> = select(region, "polygon", "area")[0]
        .spots()
        .iter()
        .map(|&[x, y]| [x, -y])
        .collect();
    let scaled = |spot: &[f64; 2], axis: usize| {
        let values = || spots.iter().map(|spot| spot[axis]);
        let (low, high) = (
            values().fold(f64::MAX, f64::min),
            values().fold(f64::MIN, f64::max),
        );
        ((spot[axis] - low) / (high - low) * size[axis]).round() as i64
    };
    let mut corners: Vec<_> = spots
        .iter()
        .map(|spot| [scaled(spot, 0), scaled(spot, 1)])
        .collect();
    corners.sort_unstable();
    corners
}

#[test]
fn a_polygon_has_its_vertices_at_any_scale() {
    let expected = [[0, 0], [0, 6], [2, 6], [4, 0], [4, 3]];
    assert_eq!(
        corners(&region(WORKSHOP, Method::Primal), [4.0, 6.0]),
        expected
    );
    let extreme = "max\n x + y\nst\n 1e-400 x <= 4\n 2e400 y <= 12\n 3e-400 x + 2e400 y <= 18\nend";
    assert_eq!(
        corners(&region(extreme, Method::Primal), [4.0, 6.0]),
        expected
    );
}

#[test]
fn the_cube_has_six_faces_and_the_path_visits_its_eight_vertices() {
    let html = page(&klee_minty(3), Method::Primal);
    let cube = figure(&html, "region");
    let faces: Vec<usize> = select(cube, "polygon", "face")
        .iter()
        .map(|face| face.spots().len())
        .collect();
    assert_eq!(faces, [4; 6]);
    assert_eq!(select(cube, "circle", "stop vertex").len(), 8);
}

#[test]
fn a_region_with_no_interior_is_a_segment_or_a_point() {
    let count = |problem| {
        select(&region(problem, Method::Primal), "polygon", "area")[0]
            .spots()
            .len()
    };
    assert_eq!(count("max\n x\nst\n x + y = 2\nend"), 2);
    assert_eq!(count("max\n x\nst\n x + y = 2\n x - y = 0\nend"), 1);
}

#[test]
fn empty_and_unbounded_regions_say_so() {
    let empty = region(
        "max\n x + y\nst\n x + y <= 1\n x + y >= 2\nend",
        Method::Direct,
    );
    assert!(
        text(&empty).contains("The region is empty")
            && select(&empty, "polygon", "area").is_empty()
    );
    assert_eq!(select(&empty, "polygon", "allowed").len(), 2);
    let strip = region(
        "max\n x + y\nst\n 50 <= x - y <= 51\nbounds\n x free\n y free\nend",
        Method::Dual,
    );
    assert!(text(&strip).contains("The region is unbounded"));
    assert_eq!(
        (
            select(&strip, "polygon", "area").len(),
            select(&strip, "polyline", "ray").len()
        ),
        (1, 1)
    );
    assert!(!text(&region(WORKSHOP, Method::Primal)).contains("The region is"));
}

#[test]
fn points_that_are_not_vertices_are_told_apart() {
    let covering = region(
        "min\n 2 x + 3 y\nst\n x + y >= 4\n x + 3 y >= 6\nend",
        Method::Direct,
    );
    assert_eq!(
        texts(&covering, "circle", "stop outside"),
        ["step 0: (0, 0)", "step 1: (0, 2)"]
    );
    assert_eq!(
        texts(&region(WORKSHOP, Method::Direct), "circle", "stop far")[0],
        "step 1: (0, 1/5*c0)"
    );
    let mut options = Options::new(Method::Tuniev);
    options.rule = Some(Rule::All);
    let triangle = parse_lp("max\n 2 x + y\nst\n x + y <= 2\nend").unwrap();
    assert_eq!(
        texts(
            &page_with(&triangle, &options, Layout::Dictionary),
            "rect",
            "stop inner"
        ),
        ["step 1: (1, 1)"]
    );
}

#[test]
fn a_cycle_is_a_loop_that_the_guard_leaves() {
    let html = page(&beale(), Method::Primal);
    let graph = figure(&html, "bases");
    let steps = |tag, class| {
        select(graph, tag, class)
            .iter()
            .map(|it| it.attribute("data-steps"))
            .collect::<Vec<_>>()
    };
    assert_eq!(steps("path", "loop"), ["1", "2", "3", "4", "5", "6"]);
    assert_eq!(steps("path", "guard"), ["7", "8", "9", "10", "11"]);
    assert_eq!(
        steps("rect", "node"),
        ["0 6", "1 7", "2 8", "3 9", "4 10", "5", "11", "12"]
    );
    let stalls = select(figure(&html, "objective"), "polyline", "stall");
    assert_eq!(stalls.len(), 10);
    assert!(
        stalls
            .iter()
            .all(|line| line.spots()[0][1] == line.spots()[1][1])
    );
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_region_is_empty_when_the_solver_says_so_and_the_path_is_on_the_canvas(
        problem in general_problem(3).prop_filter("a picture", |problem| problem.variables().len() > 1),
        method in prop::sample::select(&[Method::Direct, Method::Dual, Method::Primal, Method::Kustova][..]),
    ) {
        let (html, status) = (page(&problem, method), solve(&problem, &Options::default()).unwrap().status());
        let region = figure(&html, "region");
        prop_assert_eq!(region.contains("The region is empty"), status == Status::Infeasible);
        prop_assert!(status != Status::Unbounded || region.contains("The region is unbounded"));
        prop_assert!(status == Status::Infeasible || !select(region, "polygon", "").is_empty());
        for [x, y] in select(region, "circle", "stop").iter().flat_map(|stop| stop.spots()) {
            prop_assert!((0.0..=480.0).contains(&x) && (0.0..=400.0).contains(&y), "{} {}", x, y);
        }
    }
}
