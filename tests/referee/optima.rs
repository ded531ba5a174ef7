//! The optimal set, against brute force and the definitions.

use crate::common::{dense_problem, general_problem, numbers, pivotrace, seeded};
use crate::support::{dot, flat_problem, members, only_solution};
use pivotrace::format::parse_lp;
use pivotrace::linalg::directing::{Eliminator, Matrix, Sets};
use pivotrace::study::optima::{Caps, Cut, Optima, OptimaError, optima};
use pivotrace::{Bounds, Method, Options, Outcome, Problem, Rational, Sense, certificate, solve};
use proptest::prelude::*;
use serde_json::json;
use std::collections::BTreeSet;

type Constraints = Vec<(Vec<Rational>, Bounds)>;

/// The vertices of a polyhedron in n variables: every choice of n bounds is tried.
fn brute_vertices(constraints: &Constraints, n: usize) -> BTreeSet<Vec<Rational>> {
    let sides = constraints.iter().flat_map(|(row, it)| {
        [&it.lower, &it.upper]
            .into_iter()
            .flatten()
            .map(|rhs| [&row[..], std::slice::from_ref(rhs)].concat())
    });
    let sides: Vec<Vec<Rational>> = BTreeSet::from_iter(sides).into_iter().collect();
    let choices = (0u32..1 << sides.len()).filter(|mask| mask.count_ones() as usize == n);
    let points = choices.filter_map(|mask| {
        only_solution(
            (0..sides.len())
                .filter(|k| mask >> k & 1 == 1)
                .map(|k| sides[k].clone())
                .collect(),
            n,
        )
    });
    points
        .filter(|point| {
            constraints
                .iter()
                .all(|(row, bounds)| bounds.contains(&dot(row, point)))
        })
        .collect()
}

/// The extreme rays of a pointed polyhedron are the vertices of its recession cone, cut where its
/// slacks sum to 1.
fn assert_rays(constraints: &Constraints, n: usize, rays: &[Vec<Rational>]) {
    let homogeneous = |it: &Bounds| Bounds {
        lower: it.lower.as_ref().map(|_| 0.into()),
        upper: it.upper.as_ref().map(|_| 0.into()),
    };
    let mut cone: Constraints = constraints
        .iter()
        .map(|(row, bounds)| (row.clone(), homogeneous(bounds)))
        .collect();
    let sign = |bounds: &Bounds| {
        Rational::from(i64::from(bounds.lower.is_some()) - i64::from(bounds.upper.is_some()))
    };
    let sum: Vec<Rational> = (0..n)
        .map(|j| {
            cone.iter()
                .map(|(row, bounds)| &row[j] * &sign(bounds))
                .sum()
        })
        .collect();
    let mut cut: Vec<Vec<Rational>> = rays
        .iter()
        .map(|ray| ray.iter().map(|entry| entry / &dot(&sum, ray)).collect())
        .collect();
    assert!(rays.iter().all(|ray| dot(&sum, ray).is_positive()));
    cut.sort();
    cone.push((sum, Bounds::exactly(1)));
    assert_eq!(cut, Vec::from_iter(brute_vertices(&cone, n)));
}

fn rank(rows: impl IntoIterator<Item = Vec<Rational>>, n: usize) -> usize {
    let matrix = Matrix::from_rows(n, rows).unwrap();
    Eliminator::new(&Sets::Single)
        .decompose(&matrix)
        .unwrap()
        .rank
}

/// The lines are a basis of the directions that no constraint feels. Cut across them, the set has
/// a vertex for each anchor.
fn assert_lines(face: &Constraints, n: usize, set: &Optima) {
    let bounded = face.iter().filter(|(_, bounds)| *bounds != Bounds::FREE);
    let nullity = n - rank(bounded.map(|(row, _)| row.clone()), n);
    assert_eq!([set.lines.len(), rank(set.lines.clone(), n)], [nullity; 2]);

    let mut cut = face.clone();
    cut.extend(
        set.lines
            .iter()
            .map(|line| (line.clone(), Bounds::exactly(0))),
    );
    assert_eq!(
        set.anchors.len() + set.vertices.len(),
        brute_vertices(&cut, n).len()
    );
}

/// The points, rays and lines span the dimension. So do the directions along the constraints that
/// are tight at the strictly complementary point, since that is inside the set.
fn assert_dimension(face: &Constraints, n: usize, set: &Optima) {
    let inside = &set.strictly_complementary.primal;
    let mut spanning = [&set.rays[..], &set.lines].concat();
    for point in set.vertices.iter().chain(&set.anchors) {
        spanning.push(point.iter().zip(inside).map(|(x, y)| x - y).collect());
    }
    let mut tight = Vec::new();
    for (row, bounds) in face {
        if [&bounds.lower, &bounds.upper].contains(&&Some(dot(row, inside))) {
            tight.push(row.clone());
        }
    }
    assert_eq!([rank(spanning, n), n - rank(tight, n)], [set.dimension; 2]);
}

fn assert_describes(problem: &Problem, set: &Optima) {
    let (n, pair) = (problem.variables().len(), &set.strictly_complementary);
    let mut face = members(problem);
    let costs: Vec<Rational> = problem
        .variables()
        .iter()
        .map(|it| it.cost.clone())
        .collect();
    face.push((costs, Bounds::exactly(&pair.objective - problem.constant())));

    assert_eq!(set.vertices, Vec::from_iter(brute_vertices(&face, n)));
    assert_eq!(set.lines.is_empty(), !set.vertices.is_empty());
    assert_eq!(
        set.is_unique(),
        set.vertices.len() == 1 && set.rays.is_empty()
    );
    if set.lines.is_empty() {
        assert_rays(&face, n, &set.rays);
    }
    assert_lines(&face, n, set);
    assert_dimension(&face, n, set);
    for (row, bounds) in face.iter().filter(|(_, bounds)| *bounds != Bounds::FREE) {
        assert!(set.lines.iter().all(|line| dot(row, line).is_zero()));
        assert!(
            set.anchors
                .iter()
                .chain([&set.normal])
                .all(|point| bounds.contains(&dot(row, point)))
        );
    }

    // x is the least point of a convex set exactly when x·y ≥ x·x throughout it.
    let columns = set
        .normal
        .iter()
        .map(|cost| (cost.clone(), Bounds::FREE))
        .collect();
    let least = solve(
        &dense_problem(Sense::Minimize, columns, face),
        &Options::new(Method::Primal),
    )
    .unwrap();
    assert_eq!(
        least.optimum().map(|it| &it.objective),
        Some(&dot(&set.normal, &set.normal))
    );

    certificate::check(problem, &Outcome::Optimal(pair.clone())).unwrap();
    for ((row, bounds), multiplier) in members(problem)
        .iter()
        .zip(pair.reduced_costs.iter().chain(&pair.dual))
    {
        let on_bound = [&bounds.lower, &bounds.upper].contains(&&Some(dot(row, &pair.primal)));
        assert!(bounds.is_fixed() || on_bound != multiplier.is_zero());
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_set_matches_brute_force(problem in prop_oneof![4 => flat_problem(4), 1 => general_problem(3)]) {
        match optima(&problem, &Caps::default()) {
            Ok(set) => assert_describes(&problem, &set),
            Err(error) => prop_assert_eq!(error, OptimaError::NoOptimum(solve(&problem, &Options::new(Method::Primal)).unwrap().status())),
        }
    }
}

/// |x1| + |x2| + |x3| ≤ 1 about the point (2, 1, 0): each of its 6 vertices lies on 4 faces.
fn octahedron() -> Problem {
    let face = |signs: u32| {
        let row: Vec<Rational> = (0..3)
            .map(|j| {
                if signs >> j & 1 == 1 {
                    (-1).into()
                } else {
                    1.into()
                }
            })
            .collect();
        let rhs = dot(&row, &numbers("2 1 0")) + Rational::ONE;
        (row, Bounds::at_most(rhs))
    };
    dense_problem(
        Sense::Minimize,
        vec![(Rational::ZERO, Bounds::FREE); 3],
        (0..8).map(face).collect(),
    )
}

#[test]
fn a_degenerate_vertex_is_listed_once() {
    let set = optima(&octahedron(), &Caps::default()).unwrap();
    assert_eq!(
        set.vertices,
        ["1 1 0", "2 0 0", "2 1 -1", "2 1 1", "2 2 0", "3 1 0"].map(numbers)
    );
    assert_eq!((set.dimension, set.normal), (3, numbers("1 1 0")));
}

#[test]
fn a_cap_is_reported_only_when_it_cuts_the_list() {
    let listed = |vertices: usize, bases: usize| {
        let mut caps = Caps::default();
        (caps.vertices, caps.bases) = (vertices, bases);
        let set = optima(&octahedron(), &caps).unwrap();
        (set.vertices.len(), set.cut)
    };
    assert_eq!(
        [listed(6, 100), listed(5, 100), listed(6, 1)],
        [
            (6, None),
            (5, Some(Cut::Vertices(5))),
            (1, Some(Cut::Bases(1)))
        ]
    );
}

/// Perturbed, the octahedron is a simple polytope with 8 faces, which has 2·8 − 4 vertices.
#[test]
fn the_walk_visits_the_bases_of_the_perturbed_set_alone() {
    for (bases, cut) in [(12, None), (11, Some(Cut::Bases(11)))] {
        let mut caps = Caps::default();
        caps.bases = bases;
        assert_eq!(optima(&octahedron(), &caps).unwrap().cut, cut);
    }
}

/// The random problems are too small for a multiplier's rate to decide a release.
#[test]
fn the_least_point_is_found_when_an_active_bound_must_be_released() {
    let rows = [
        ("-2 -2 0 -3", 6),
        ("0 3 -1 -3", -1),
        ("-3 1 2 1", -7),
        ("-2 0 2 -3", 9),
        ("1 -1 0 -2", 8),
        ("2 -2 -2 -3", 11),
    ];
    let rows = rows.map(|(entries, rhs)| (numbers(entries), Bounds::at_least(rhs)));
    let columns = vec![(Rational::ZERO, Bounds::FREE); 4];
    let problem = dense_problem(Sense::Minimize, columns, rows.to_vec());
    assert_describes(&problem, &optima(&problem, &Caps::default()).unwrap());
}

#[test]
fn rays_are_in_coprime_integers_and_have_a_cap_of_their_own() {
    // The cone between the lines 3y = 2x and 2y = 5x, with x and y negative.
    let text =
        "min\n 0 x + 0 y\nst\n 4 x - 6 y >= 0\n 10 x - 4 y <= 0\nbounds\n x free\n y free\nend";
    let problem = parse_lp(text).unwrap();
    let set = optima(&problem, &Caps::default()).unwrap();
    assert_eq!(set.rays, ["-3 -2", "-2 -5"].map(numbers));

    let mut caps = Caps::default();
    caps.vertices = 1;
    let set = optima(&problem, &caps).unwrap();
    assert_eq!((set.rays.len(), set.cut), (1, Some(Cut::Rays(1))));
}

#[test]
fn a_set_with_a_line_has_no_vertex() {
    let problem =
        parse_lp("Minimize\n x + y\nSubject To\n x + y >= 2\nBounds\n x free\n y free\nEnd")
            .unwrap();
    let set = optima(&problem, &Caps::default()).unwrap();
    assert_eq!(
        (
            set.vertices.len(),
            set.anchors.len(),
            set.lines.len(),
            set.normal
        ),
        (0, 1, 1, numbers("1 1"))
    );
}

#[test]
fn example_4_has_three_vertices_and_the_papers_normal_solution() {
    let run = pivotrace()
        .args(["optima", "examples/problems/sviridenko-4.lp", "--json"])
        .assert()
        .success();
    let set: serde_json::Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
    assert_eq!((&set["unique"], &set["rays"]), (&json!(false), &json!([])));
    assert_eq!(
        set["vertices"],
        json!([{"x2": "2/3", "x4": "4/3"}, {"x2": "2/3", "x3": "4/3"}, {"x2": "2", "x5": "4/3"}])
    );
    assert_eq!(
        set["normal"],
        json!({"x2": "2/3", "x3": "2/3", "x4": "2/3"})
    );
    assert_eq!(
        set["strictly_complementary"]["reduced_costs"],
        json!({"x1": "2/3"})
    );
}

#[test]
fn a_problem_with_no_optimum_is_an_answer() {
    let unbounded = "Maximize\n x\nSubject To\n x >= 1\nEnd";
    pivotrace()
        .args(["optima", "-"])
        .write_stdin(unbounded)
        .assert()
        .success()
        .stdout("status: unbounded\n\nThere is no optimal point.\n");
}
