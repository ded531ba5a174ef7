//! Linear programs of the kinds that doubles cannot solve. The engine's tests use them too.

use pivotrace::{Bounds, Problem, Rational, Row, Sense, Term, Variable, ratio};

/// A constraint on a dense row of coefficients.
struct Constraint {
    coefficients: Vec<Rational>,
    bounds: Bounds,
}

fn assemble(
    sense: Sense,
    costs: Vec<Rational>,
    bounds: &Bounds,
    constraints: Vec<Constraint>,
) -> Problem {
    let mut variables = Vec::new();
    for (j, cost) in costs.into_iter().enumerate() {
        variables.push(Variable::new(format!("x{j}"), cost, bounds.clone()));
    }
    let mut rows = Vec::new();
    for (i, constraint) in constraints.into_iter().enumerate() {
        let coefficients = constraint.coefficients.into_iter().enumerate();
        let terms = coefficients.map(|(variable, coefficient)| Term {
            variable,
            coefficient,
        });
        rows.push(Row::new(
            format!("r{i}"),
            terms.collect(),
            constraint.bounds,
        ));
    }
    Problem::new(sense, variables, rows).expect("numbered names are distinct")
}

/// The row of Pascal's triangle.
fn binomials(n: i64) -> Vec<Rational> {
    let mut row = vec![Rational::ONE];
    for k in 0..n {
        row.push(&row[k as usize] * ratio(n - k, k + 1));
    }
    row
}

/// Delsarte's bound on the size of a binary code, less 1.
///
/// The Krawtchouk values of a distance i are the coefficients of (1 − z)ⁱ·(1 + z)ⁿ⁻ⁱ, so the next
/// distance's come from a product with (1 − z)/(1 + z).
pub fn delsarte(length: i64, distance: i64) -> Problem {
    let mut values = binomials(length);
    let mut constraints = Vec::new();
    for size in &values[1..] {
        constraints.push(Constraint {
            coefficients: Vec::new(),
            bounds: Bounds::at_least(-size),
        });
    }
    for i in 1..=length {
        let before = values.clone();
        for k in 1..values.len() {
            values[k] = &before[k] - &before[k - 1] - &values[k - 1];
            if i >= distance {
                constraints[k - 1].coefficients.push(values[k].clone());
            }
        }
    }
    let costs = vec![Rational::ONE; (length - distance + 1) as usize];
    assemble(Sense::Maximize, costs, &Bounds::NONNEGATIVE, constraints)
}

/// The least greatest error of a polynomial against 1/(2 − t), at `steps` + 1 points of \[0, 1\].
/// The variables are its coefficients, and then the error.
pub fn minimax(degree: u32, steps: i64) -> Problem {
    let mut constraints = Vec::new();
    for sign in [1, -1].map(Rational::from) {
        for t in (0..=steps).map(|step| ratio(step, steps)) {
            let mut coefficients: Vec<_> = (0..=degree).map(|k| t.pow(k) * &sign).collect();
            coefficients.push(Rational::ONE);
            let bounds = Bounds::at_least(&sign / (Rational::from(2) - t));
            constraints.push(Constraint {
                coefficients,
                bounds,
            });
        }
    }
    let mut costs = vec![Rational::ZERO; degree as usize + 1];
    costs.push(Rational::ONE);
    assemble(Sense::Minimize, costs, &Bounds::FREE, constraints)
}

/// The greatest chance of three fifths or more heads in some tosses, for any law on the count of
/// heads that has a fair coin's first moments.
pub fn moments(order: u32, tosses: i64) -> Problem {
    let (ways, outcomes) = (binomials(tosses), Rational::from(2).pow(tosses as u32));
    let mut constraints = Vec::new();
    for k in 0..=order {
        let coefficients: Vec<_> = (0..=tosses).map(|it| Rational::from(it).pow(k)).collect();
        let total: Rational = coefficients.iter().zip(&ways).map(|(a, b)| a * b).sum();
        constraints.push(Constraint {
            coefficients,
            bounds: Bounds::exactly(total / &outcomes),
        });
    }
    let costs = (0..=tosses).map(|heads| i64::from(5 * heads >= 3 * tosses).into());
    assemble(
        Sense::Maximize,
        costs.collect(),
        &Bounds::NONNEGATIVE,
        constraints,
    )
}

/// The values of the states of a decision process with the discount 1 − 10^−`digits`. A state has
/// two actions, each of which leads to one of two states by the toss of a coin.
pub fn discounted(states: usize, digits: u32) -> Problem {
    let share = (Rational::ONE - ratio(1, 10).pow(digits)) / Rational::from(2);
    let mut constraints = Vec::new();
    for action in 0..2 * states {
        let mut coefficients = vec![Rational::ZERO; states];
        coefficients[action / 2] = Rational::ONE;
        for next in [action * action + 1, 7 * action + 3] {
            coefficients[next % states] -= &share;
        }
        let reward = Rational::from(action * 37 % 101);
        constraints.push(Constraint {
            coefficients,
            bounds: Bounds::at_least(reward),
        });
    }
    let costs = vec![Rational::ONE; states];
    assemble(Sense::Minimize, costs, &Bounds::NONNEGATIVE, constraints)
}
