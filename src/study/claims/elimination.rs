//! Tuniev's four theorems on elimination by directing vectors. A case is a system Ax = b, written
//! as a problem; its costs serve as an arbitrary point, and seed the choice of the sets.

use super::data::{Data, Form, Spread};
use super::{Case, Claim, Finding, given};
use crate::linalg::directing::{Eliminator, Matrix, Sets, Solution, Sweep};
use crate::model::Problem;
use crate::number::Rational;
use crate::study::generate::Rng;

/// A theorem on one system under one list of sets: each of its parts, with whether it holds.
type Theorem = fn(&System, &[Vec<usize>]) -> Option<Vec<Part>>;

struct Part {
    says: &'static str,
    holds: bool,
}

fn part(says: &'static str, holds: bool) -> Part {
    Part { says, holds }
}

pub(super) fn claims() -> Vec<Claim> {
    let claim = |name, source, statement, theorem: Theorem| {
        Claim::of_paper(name, source, statement, move |_, problem| {
            check(problem, theorem)
        })
        .family(systems)
        .budget(2_000)
    };
    vec![
        claim(
            "tuniev-theorem-1",
            "Tuniev, Theorem 1",
            "After a step on one row of a consistent system, a solution plus any multiple of the \
             directing vector solves the other rows, and formula (4) turns a solution of the other \
             rows into one of the system.",
            step_keeps_solutions,
        ),
        claim(
            "tuniev-theorem-2",
            "Tuniev, Theorem 2",
            "A matrix with independent rows is LU, with L unit lower triangular, and each row of U \
             orthogonal to the piece of every row above it on that row's set. They are unique.",
            decomposes,
        ),
        claim(
            "tuniev-theorem-3",
            "Tuniev, Theorem 3",
            "Generalised Jordan elimination on a consistent system gives x and P with Ax = b, PP = \
             P, Px = x and AP = A. With full sets P is symmetric, so that x has the least norm. No \
             other solution combines the same directing vectors.",
            projects,
        ),
        claim(
            "tuniev-theorem-4",
            "Tuniev, Theorem 4",
            "The partial pseudo-inverse of any matrix meets the first three of Penrose's \
             conditions, and with full sets the fourth. It is the only one that combines its \
             directing vectors.",
            inverts,
        ),
    ]
}

/// Up to 5 rows and 6 unknowns. In every third, the last row is the sum of the first two.
fn systems(case: Case) -> Problem {
    let spread = Spread {
        rows: 1..=5,
        variables: 1..=6,
        costs: -9..=9,
        entries: -3..=3,
        rhs: -5..=5,
    };
    let mut data = Data::random(&mut Rng::new(case.seed), &spread);
    if let (true, [first, second, .., last]) = (case.number.is_multiple_of(3), &mut data.matrix[..])
    {
        *last = first.iter().zip(second).map(|(a, b)| a + &*b).collect();
        data.rhs[data.matrix.len() - 1] = &data.rhs[0] + &data.rhs[1];
    }
    data.problem(Form::Equations)
}

struct System {
    a: Matrix,
    b: Vec<Rational>,
    point: Vec<Rational>,
}

/// Tries full sets, then some random ones. A list that leaves a row zero on its set is not one that
/// the theorems cover.
fn check(problem: &Problem, theorem: Theorem) -> Option<Finding> {
    let Data { costs, matrix, rhs } = Data::of(problem, Form::Equations)?;
    let mixed = |seed: u64, cost: &Rational| seed.rotate_left(7) ^ cost.to_f64().to_bits();
    let mut rng = Rng::new(costs.iter().fold(0, mixed));
    let system = System {
        a: Matrix::from_rows(costs.len(), matrix).ok()?,
        b: rhs,
        point: costs,
    };
    let (width, mut finding) = (system.a.width(), None);
    for turn in 0..4 {
        let mut set = || {
            (0..width)
                .filter(|_| turn == 0 || rng.between(0..=2) > 0)
                .collect()
        };
        let sets: Vec<Vec<usize>> = (0..width.max(system.a.height())).map(|_| set()).collect();
        let Some(parts) = theorem(&system, &sets) else {
            continue;
        };
        if let Some(part) = parts.iter().find(|part| !part.holds) {
            let sets: Vec<String> = sets.iter().map(|set| listed(set)).collect();
            let (sets, says) = (sets.join(";"), part.says);
            let reason = format!("with the sets {sets}, it is false that {says}");
            return Some(Finding::Fails(reason));
        }
        finding = Some(Finding::Holds);
    }
    finding
}

/// Columns as `eliminate --sets` takes them.
fn listed(set: &[usize]) -> String {
    let numbers: Vec<String> = set.iter().map(|j| (j + 1).to_string()).collect();
    numbers.join(",")
}

fn first(sets: &[Vec<usize>], count: usize) -> Sets {
    Sets::Given(sets[..count].to_vec())
}

fn solution(a: &Matrix, b: &[Rational], sets: &Sets) -> Option<Solution> {
    Eliminator::new(sets)
        .solve(a, b, Sweep::Jordan)
        .ok()?
        .solution()
        .cloned()
}

/// Whether the only combination of the columns that is zero is the trivial one. Each theorem's
/// conditions are linear in its unknowns, so this is what makes its result unique.
fn has_independent_columns(matrix: &Matrix) -> bool {
    let factors = Eliminator::new(&Sets::Single).decompose(matrix);
    factors.is_ok_and(|it| it.rank == matrix.width())
}

fn is_symmetric(matrix: &Matrix) -> bool {
    *matrix == matrix.transposed()
}

fn are_full(sets: &[Vec<usize>], width: usize) -> bool {
    sets.iter().all(|set| set.len() == width)
}

fn step_keeps_solutions(System { a, b, point }: &System, sets: &[Vec<usize>]) -> Option<Vec<Part>> {
    let (m, n) = (a.height(), a.width());
    let x = solution(a, b, &Sets::Single)?.reached_from(point);
    let mut after = Matrix::from_fn(m, n + 1, |i, j| a.row(i).get(j).unwrap_or(&b[i]).clone());
    let w = after.pivot(0, &sets[0], Sweep::Jordan)?;
    let along = |from: &[Rational], length: &Rational| -> Vec<Rational> {
        from.iter()
            .zip(&w)
            .map(|(value, rate)| value + length * rate)
            .collect()
    };
    let others = Matrix::from_fn(m - 1, n, |i, j| after.row(i + 1)[j].clone());
    let rest = &after.column(n)[1..];
    let y = solution(&others, rest, &Sets::Single)?.reached_from(point);
    let reached = after
        .row(0)
        .iter()
        .zip(&y)
        .map(|(entry, value)| entry * value);
    let shortfall = &after.row(0)[n] - reached.sum::<Rational>();
    let stays = [0, 1]
        .into_iter()
        .all(|length| others.apply(&along(&x, &length.into())) == rest);
    Some(vec![
        part("the other rows hold along the directing vector", stays),
        part(
            "formula (4) gives a solution",
            a.apply(&along(&y, &shortfall)) == *b,
        ),
    ])
}

fn decomposes(System { a, .. }: &System, sets: &[Vec<usize>]) -> Option<Vec<Part>> {
    let m = a.height();
    let factors = Eliminator::new(&first(sets, m)).decompose(a).ok()?;
    given(factors.rank == m)?;
    let (lower, upper) = (&factors.lower, &factors.upper);
    let mut pairs = (0..m).flat_map(|s| (s + 1..m).map(move |i| (s, i)));
    // The multipliers of a row solve a system whose matrix is a leading part of this triangle.
    let products = Matrix::from_fn(m - 1, m - 1, |t, s| {
        sets[t]
            .iter()
            .map(|&j| &upper.row(t)[j] * &upper.row(s)[j])
            .sum()
    });
    let triangular = (0..m).all(|s| {
        lower.row(s)[s] == Rational::ONE && lower.row(s)[s + 1..].iter().all(Rational::is_zero)
    });
    let orthogonal = pairs.all(|(s, i)| {
        sets[s]
            .iter()
            .map(|&j| &upper.row(s)[j] * &upper.row(i)[j])
            .sum::<Rational>()
            .is_zero()
    });
    Some(vec![
        part("A = LU", lower.times(upper) == *a),
        part("L is unit lower triangular", triangular),
        part("the pieces of U are orthogonal", orthogonal),
        part("L and U are unique", has_independent_columns(&products)),
    ])
}

fn projects(System { a, b, .. }: &System, sets: &[Vec<usize>]) -> Option<Vec<Part>> {
    let solved = solution(a, b, &first(sets, a.height()))?;
    let (x, p) = (&solved.point, solved.projector());
    Some(vec![
        part("Ax = b", a.apply(x) == *b),
        part("PP = P", p.times(&p) == p),
        part("Px = x", p.apply(x) == *x),
        part(
            "no other solution combines the directing vectors",
            has_independent_columns(&a.times(&solved.directions.transposed())),
        ),
        part("AP = A", a.times(&p) == *a),
        part(
            "P is symmetric",
            !are_full(sets, a.width()) || is_symmetric(&p),
        ),
    ])
}

fn inverts(System { a, .. }: &System, sets: &[Vec<usize>]) -> Option<Vec<Part>> {
    let sets_of_rows = first(sets, a.width());
    let inverse = Eliminator::new(&sets_of_rows).pseudo_inverse(a).ok()?;
    let g = inverse.matrix;
    let (ag, ga) = (a.times(&g), g.times(a));
    Some(vec![
        part("AGA = A", ag.times(a) == *a),
        part("GAG = G", ga.times(&g) == g),
        part(
            "no other such G combines the directing vectors",
            has_independent_columns(&a.times(&inverse.directions.transposed())),
        ),
        part("AG is symmetric", is_symmetric(&ag)),
        part(
            "GA is symmetric",
            !are_full(sets, a.width()) || is_symmetric(&ga),
        ),
    ])
}
