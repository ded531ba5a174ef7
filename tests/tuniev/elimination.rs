//! Theorems 1 to 4, on worked examples and on random matrices and sets.

use crate::common::{numbers, seeded, small_number};
use crate::support::{dot, matrix, rank};
use pivotrace::linalg::directing::{
    EliminationError, Eliminator, Event, Matrix, Sets, Solvability, Sweep,
};
use pivotrace::{Rational, ratio};
use proptest::collection::vec;
use proptest::prelude::*;

fn given(sets: &[&[usize]]) -> Sets {
    Sets::Given(sets.iter().map(|set| set.to_vec()).collect())
}

/// Each step's directing vector and matrix, and each point of the back substitution.
#[derive(Default)]
struct Seen {
    directions: Vec<Vec<Rational>>,
    matrices: Vec<Matrix>,
    points: Vec<Vec<Rational>>,
    zero_rows: Vec<usize>,
}

fn watch<T>(
    sets: &Sets,
    work: impl FnOnce(Eliminator) -> Result<T, EliminationError>,
) -> (T, Seen) {
    let mut seen = Seen::default();
    let mut observer = |event: Event| match event {
        Event::Start { matrix, .. } => seen.matrices.push(matrix.clone()),
        Event::Pivot {
            direction, matrix, ..
        } => {
            seen.directions.push(direction.to_vec());
            seen.matrices.push(matrix.clone());
        }
        Event::ZeroRow { row, .. } => seen.zero_rows.push(row),
        Event::Substitution { point, .. } => seen.points.push(point.to_vec()),
        _ => panic!("an unknown event"),
    };
    (
        work(Eliminator::new(sets).observer(&mut observer)).unwrap(),
        seen,
    )
}

#[test]
fn the_worked_system() {
    let (a, b, sets) = (
        matrix("1 2 1; 1 1 2"),
        numbers("5 6"),
        given(&[&[0, 1], &[1, 2]]),
    );
    let (solved, seen) = watch(&sets, |it| it.solve(&a, &b, Sweep::Jordan));
    assert_eq!(seen.directions, matrix("1 2 0; 0 1 -7").rows());
    assert_eq!(seen.matrices[1], matrix("1/5 2/5 1/5 1; 2/5 -1/5 7/5 3"));
    assert_eq!(
        seen.matrices[2],
        matrix("4/25 21/50 3/50 7/10; -1/25 1/50 -7/50 -3/10")
    );
    let solution = solved.solution().unwrap();
    assert_eq!(solution.point, numbers("7/10 11/10 21/10"));
    assert_eq!(
        solution.projector(),
        matrix("4/25 21/50 3/50; 7/25 43/50 -1/50; 7/25 -7/50 49/50")
    );

    let seen = watch(&sets, |it| it.solve(&a, &b, Sweep::Gauss)).1;
    assert_eq!(
        seen.matrices[2],
        matrix("1/5 2/5 1/5 1; -1/25 1/50 -7/50 -3/10")
    );
    assert_eq!(
        seen.points,
        matrix("0 -3/10 21/10; 7/10 11/10 21/10").rows()
    );

    let factors = Eliminator::new(&sets).decompose(&a).unwrap();
    assert_eq!(
        (factors.lower, factors.upper),
        (matrix("1 0; 3/5 1"), matrix("1 2 1; 2/5 -1/5 7/5"))
    );
    let least = Eliminator::new(&Sets::Full)
        .solve(&a, &b, Sweep::Jordan)
        .unwrap();
    assert_eq!(least.solution().unwrap().point, numbers("1 1 2"));
}

#[test]
fn the_worked_pseudo_inverse() {
    let a = matrix("1 1 0; 0 1 1; 1 2 1");
    let (inverse, seen) = watch(&given(&[&[0], &[1, 2]]), |it| it.pseudo_inverse(&a));
    assert_eq!(
        (seen.directions, seen.zero_rows),
        (matrix("1 0 0; 0 1 1").rows().to_vec(), vec![2])
    );
    assert_eq!(
        seen.matrices[0],
        matrix("2 3 1 1 0 1; 3 6 3 1 1 2; 1 3 2 0 1 1")
    );
    assert_eq!(
        seen.matrices[1],
        matrix("1 3/2 1/2 1/2 0 1/2; 0 3/2 3/2 -1/2 1 1/2; 0 3/2 3/2 -1/2 1 1/2")
    );
    assert_eq!(
        seen.matrices[2],
        matrix("1 1/2 -1/2 5/6 -2/3 1/6; 0 1/2 1/2 -1/6 1/3 1/6; 0 0 0 0 0 0")
    );
    assert_eq!(
        inverse.matrix,
        matrix("5/6 -2/3 1/6; -1/6 1/3 1/6; -1/6 1/3 1/6")
    );
    assert_eq!(
        a.times(&inverse.matrix),
        matrix("2 -1 1; -1 2 1; 1 1 2").map(|entry| entry * &ratio(1, 3))
    );
    assert_eq!(
        inverse.projector,
        matrix("1 1/2 -1/2; 0 1/2 1/2; 0 1/2 1/2")
    );
    assert!(inverse.rank == 2 && !inverse.is_moore_penrose());
    let full = Eliminator::new(&Sets::Full).pseudo_inverse(&a).unwrap();
    assert_eq!(
        full.matrix,
        matrix("5 -4 1; 1 1 2; -4 5 1").map(|entry| entry * &ratio(1, 9))
    );
}

#[test]
fn the_fourth_penrose_condition_can_fail() {
    let inverse = Eliminator::new(&Sets::Single)
        .pseudo_inverse(&matrix("1 1"))
        .unwrap();
    assert!(inverse.matrix == matrix("1; 0") && !inverse.is_moore_penrose());
}

#[test]
fn a_matrix_of_zeros_or_of_no_rows_has_rank_zero() {
    let inverse = Eliminator::new(&Sets::Full)
        .pseudo_inverse(&matrix("0 0 0; 0 0 0"))
        .unwrap();
    assert_eq!((inverse.rank, inverse.matrix), (0, matrix("0 0; 0 0; 0 0")));
    let solved = Eliminator::<Rational>::new(&Sets::Full).solve(
        &Matrix::from_rows(2, []).unwrap(),
        &[],
        Sweep::Jordan,
    );
    assert_eq!(solved.unwrap().solution().unwrap().point, numbers("0 0"));
}

/// Matrices up to 4 by 5. A product has the inner size for its rank at most, so low ranks are
/// common.
fn any_matrix() -> impl Strategy<Value = Matrix> {
    let sized = |m: usize, n: usize| {
        vec(vec(small_number(), n), m).prop_map(move |rows| Matrix::from_rows(n, rows).unwrap())
    };
    (1..=4usize, 1..=5usize, 1..=2usize).prop_flat_map(move |(m, n, inner)| {
        prop_oneof![2 => sized(m, n), 1 => (sized(m, inner), sized(inner, n)).prop_map(|(left, right)| left.times(&right))]
    })
}

/// Valid sets for the rows of `a`: those of the masks, each widened if its row is zero on it.
fn valid_sets(a: &Matrix, masks: &[u8]) -> Sets {
    let set = |mask: &u8| (0..a.width()).filter(|j| mask >> j & 1 == 1).collect();
    let mut sets: Vec<Vec<usize>> = masks[..a.height()].iter().map(set).collect();
    loop {
        match Eliminator::new(&Sets::Given(sets.clone())).solve(a, &a.column(0), Sweep::Jordan) {
            Err(EliminationError::ZeroPiece { row, usable }) => sets[row].push(usable[0]),
            _ => return Sets::Given(sets),
        }
    }
}

fn is_symmetric(matrix: &Matrix) -> bool {
    *matrix == matrix.transposed()
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn one_column_gives_the_gauss_pivot(a in any_matrix(), row in 0..4usize, column in 0..5usize) {
        let (row, column, mut after) = (row % a.height(), column % a.width(), a.clone());
        let (direction, element) = (after.pivot(row, &[column], Sweep::Jordan), &a.row(row)[column]);
        if element.is_zero() {
            prop_assert_eq!((direction, after), (None, a));
        } else {
            let entry = |i: usize, j: usize| {
                let scaled = &a.row(row)[j] / element;
                if i == row { scaled } else { &a.row(i)[j] - &(&a.row(i)[column] * &scaled) }
            };
            prop_assert_eq!(direction.unwrap(), Matrix::<Rational>::identity(a.width()).row(column).to_vec());
            prop_assert_eq!(after, Matrix::from_fn(a.height(), a.width(), entry));
        }
    }

    #[test]
    fn a_step_keeps_the_rows_span_and_clears_its_direction(a in any_matrix(), mask in 1..32u8) {
        let (set, mut after): (Vec<_>, _) = ((0..a.width()).filter(|j| mask >> j & 1 == 1).collect(), a.clone());
        let Some(w) = after.pivot(0, &set, Sweep::Jordan) else { return Err(TestCaseError::reject("a zero piece")) };
        let piece = (0..a.width()).map(|j| if set.contains(&j) { a.row(0)[j].clone() } else { Rational::ZERO }).collect();
        prop_assert!(w.iter().all(Rational::is_integer) && rank(&[piece, w.clone()]) == 1);
        prop_assert_eq!(after.apply(&w), Matrix::<Rational>::identity(a.height()).column(0));
        prop_assert_eq!([rank(after.rows()), rank(&[a.rows(), after.rows()].concat())], [rank(a.rows()); 2]);
    }

    #[test]
    fn both_sweeps_give_a_solution_and_a_projector(
        a in any_matrix(), masks in vec(0..32u8, 5), x in vec(small_number(), 5), y in vec(small_number(), 5),
    ) {
        let (b, y, sets) = (a.apply(&x[..a.width()]), &y[..a.width()], valid_sets(&a, &masks));
        let solve = |sweep: Sweep| Eliminator::new(&sets).solve(&a, &b, sweep).unwrap().solution().unwrap().clone();
        let (jordan, gauss) = (solve(Sweep::Jordan), solve(Sweep::Gauss));
        let (p, spread) = (jordan.projector(), jordan.directions.transposed());
        prop_assert_eq!((jordan.rank, jordan.dependent.len()), (rank(a.rows()), a.height() - rank(a.rows())));
        prop_assert_eq!(jordan.rows.times(&spread), Matrix::identity(jordan.rank));
        prop_assert!(p == spread.times(&jordan.rows) && p.times(&p) == p && a.times(&p) == a);
        prop_assert!(a.apply(&jordan.point) == b && p.apply(&jordan.point) == jordan.point);
        prop_assert_eq!((&gauss.directions, &gauss.point, &gauss.projector()), (&jordan.directions, &jordan.point, &p));
        let reached: Vec<_> = (0..y.len()).map(|j| &jordan.point[j] + &y[j] - dot(p.row(j), y)).collect();
        prop_assert_eq!([jordan.reached_from(y), gauss.reached_from(y)], [reached.clone(), reached]);
    }

    #[test]
    fn the_verdict_does_not_depend_on_the_sets(a in any_matrix(), masks in vec(0..32u8, 5), b in vec(small_number(), 4)) {
        let b = &b[..a.height()];
        let is_consistent = rank(&[a.transposed().rows(), &[b.to_vec()]].concat()) == rank(a.rows());
        for sets in [Sets::Single, Sets::Full, valid_sets(&a, &masks)] {
            for sweep in [Sweep::Jordan, Sweep::Gauss] {
                let solved = Eliminator::new(&sets).solve(&a, b, sweep).unwrap();
                prop_assert_eq!(solved.solution().is_some(), is_consistent);
                if let Solvability::Inconsistent(proof) = solved {
                    prop_assert!(a.transposed().apply(&proof.multipliers).iter().all(Rational::is_zero));
                    prop_assert!(!proof.residual.is_zero() && dot(&proof.multipliers, b) == proof.residual);
                    prop_assert_eq!(proof.rank, rank(a.rows()));
                }
            }
        }
    }

    #[test]
    fn the_decomposition_is_partially_orthogonal(a in any_matrix(), masks in vec(0..32u8, 5)) {
        let sets = valid_sets(&a, &masks);
        let (factors, Sets::Given(sets)) = (Eliminator::new(&sets).decompose(&a).unwrap(), &sets) else { unreachable!() };
        let (l, u) = (&factors.lower, &factors.upper);
        prop_assert_eq!((&l.times(u), factors.rank), (&a, rank(a.rows())));
        for (s, set) in sets.iter().enumerate() {
            prop_assert_eq!(&l.row(s)[s], &Rational::ONE);
            for i in s + 1..a.height() {
                prop_assert!(l.row(s)[i].is_zero());
                prop_assert!(set.iter().map(|&j| &u.row(i)[j] * &u.row(s)[j]).sum::<Rational>().is_zero());
            }
        }
    }

    #[test]
    fn any_sets_give_three_penrose_conditions(a in any_matrix(), masks in vec(0..32u8, 5)) {
        let inverse = Eliminator::new(&valid_sets(&a.transposed().times(&a), &masks)).pseudo_inverse(&a).unwrap();
        let (g, ag) = (&inverse.matrix, a.times(&inverse.matrix));
        prop_assert!(ag.times(&a) == a && g.times(&ag) == *g && is_symmetric(&ag));
        prop_assert_eq!((&inverse.projector, inverse.rank), (&g.times(&a), rank(a.rows())));
        prop_assert_eq!(inverse.is_moore_penrose(), rank(&[a.rows(), inverse.directions.rows()].concat()) == inverse.rank);
    }

    #[test]
    fn full_sets_give_all_four_and_the_least_solution(a in any_matrix(), x in vec(small_number(), 5)) {
        let g = Eliminator::new(&Sets::Full).pseudo_inverse(&a).unwrap().matrix;
        let (ag, ga, b) = (a.times(&g), g.times(&a), a.apply(&x[..a.width()]));
        prop_assert!(ag.times(&a) == a && g.times(&ag) == g && is_symmetric(&ag) && is_symmetric(&ga));
        let solved = Eliminator::new(&Sets::Full).solve(&a, &b, Sweep::Jordan).unwrap();
        prop_assert_eq!((&solved.solution().unwrap().point, solved.solution().unwrap().projector()), (&g.apply(&b), ga));
    }

    #[test]
    fn independent_rows_have_a_right_inverse(a in any_matrix(), masks in vec(0..32u8, 5)) {
        match Eliminator::new(&valid_sets(&a, &masks)).right_inverse(&a) {
            Ok(inverse) => prop_assert_eq!(a.times(&inverse.matrix), Matrix::identity(a.height())),
            Err(EliminationError::DependentRow { row }) => prop_assert_eq!(rank(&a.rows()[..=row]), row),
            Err(error) => panic!("{error}"),
        }
    }
}
