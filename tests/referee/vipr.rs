//! VIPR certificates, read back by a checker that is written from the format's description alone.

use crate::common::{general_problem, seeded};
use crate::support::{dot, flat_problem, members};
use pivotrace::format::vipr;
use pivotrace::{Bounds, Method, Options, Problem, Rational, Sense, Status, solve};
use proptest::prelude::*;

struct Words<'a>(std::vec::IntoIter<&'a str>);

#[derive(Debug, PartialEq)]
struct Constraint {
    /// 1 for ≥, −1 for ≤ and 0 for =.
    sense: i64,
    rhs: Rational,
    row: Vec<Rational>,
}

impl Words<'_> {
    fn word(&mut self) -> &str {
        self.0.next().unwrap()
    }

    fn expect(&mut self, words: &str) {
        words
            .split(' ')
            .for_each(|word| assert_eq!(self.word(), word));
    }

    fn count(&mut self) -> usize {
        self.word().parse().unwrap()
    }

    fn number(&mut self) -> Rational {
        let word = self.word();
        let number: Rational = word.parse().unwrap();
        assert_eq!(
            number.to_string(),
            word,
            "not an integer or a reduced fraction"
        );
        number
    }

    fn vector(&mut self, length: usize) -> Vec<Rational> {
        let mut vector = vec![None; length];
        for _ in 0..self.count() {
            let index = self.count();
            assert_eq!(vector[index].replace(self.number()), None);
        }
        vector.into_iter().map(Option::unwrap_or_default).collect()
    }

    fn head(&mut self) -> (i64, Rational) {
        assert!(!self.word().starts_with('%'));
        let word = self.word();
        (
            ["L", "E", "G"]
                .iter()
                .position(|sense| *sense == word)
                .unwrap() as i64
                - 1,
            self.number(),
        )
    }
}

/// Checks a certificate, and that it states this problem. Returns the optimum that it proves, or
/// `None` for infeasibility.
fn check(certificate: &str, problem: &Problem) -> Option<Rational> {
    let lines = certificate
        .lines()
        .skip_while(|line| line.starts_with("% "));
    let mut words = Words(
        lines
            .flat_map(str::split_whitespace)
            .collect::<Vec<_>>()
            .into_iter(),
    );
    words.expect("VER 1.0 VAR");
    let n = words.count();
    (0..n).for_each(|_| assert!(!words.word().starts_with('%')));
    let toward = if problem.sense() == Sense::Minimize {
        1
    } else {
        -1
    };
    words.expect(if toward == 1 {
        "INT 0 OBJ min"
    } else {
        "INT 0 OBJ max"
    });
    let costs = words.vector(n);
    assert!(
        costs
            .iter()
            .eq(problem.variables().iter().map(|it| &it.cost))
    );

    words.expect("CON");
    let (m, bounds) = (words.count(), words.count());
    let read = |_| {
        let (sense, rhs) = words.head();
        Constraint {
            sense,
            rhs,
            row: words.vector(n),
        }
    };
    let constraints: Vec<Constraint> = (0..m).map(read).collect();
    assert!(
        constraints[..bounds].iter().all(|it| it
            .row
            .iter()
            .filter(|entry| !entry.is_zero())
            .count()
            == 1)
    );
    let stated = constraints.iter().flat_map(|it| {
        [1i64, -1]
            .into_iter()
            .filter(|side| it.sense != -side)
            .map(|side| (side, it.rhs.clone(), it.row.clone()))
    });
    let given = members(problem).into_iter().flat_map(|(row, it)| {
        [(1, it.lower), (-1, it.upper)]
            .into_iter()
            .filter_map(move |(side, rhs)| Some((side, rhs?, row.clone())))
    });
    assert!(stated.eq(given));

    words.expect("RTP");
    let claim = (words.word() == "range").then(|| {
        let value = words.number();
        words.expect(&format!("{value} SOL 1"));
        words.word();
        let point = words.vector(n);
        assert!(problem.is_feasible(&point) && dot(&costs, &point) == value);
        value
    });
    words.expect(if claim.is_some() {
        "DER 1"
    } else {
        "SOL 0 DER 1"
    });
    let (sense, rhs) = words.head();
    words.expect(if claim.is_some() {
        "OBJ { lin"
    } else {
        "0 { lin"
    });
    let weights = words.vector(m);
    words.expect("} -1");
    assert_eq!(words.0.next(), None);

    assert!(
        constraints
            .iter()
            .zip(&weights)
            .all(|(it, weight)| !(weight * &Rational::from(it.sense * sense)).is_negative())
    );
    let sum = |part: &dyn Fn(&Constraint) -> Rational| {
        dot(&weights, &constraints.iter().map(part).collect::<Vec<_>>())
    };
    let derived = Constraint {
        sense,
        rhs: sum(&|it| it.rhs.clone()),
        row: (0..n).map(|j| sum(&|it| it.row[j].clone())).collect(),
    };
    match &claim {
        Some(value) => {
            assert_eq!(
                (&derived, &rhs),
                (
                    &Constraint {
                        sense: toward,
                        rhs: value.clone(),
                        row: costs
                    },
                    value
                )
            )
        }
        None => assert!(
            rhs.is_positive()
                && derived
                    == Constraint {
                        sense: 1,
                        rhs,
                        row: vec![Rational::ZERO; n]
                    }
        ),
    }
    claim
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_certificate_proves_the_answer(problem in prop_oneof![3 => general_problem(4), 1 => flat_problem(4)], method in proptest::sample::select(Method::ALL)) {
        let answer = solve(&problem, &Options::new(method)).unwrap();
        match vipr::write(&problem, &answer.outcome) {
            Ok(certificate) => prop_assert_eq!(check(&certificate, &problem), answer.optimum().map(|it| &it.objective - problem.constant())),
            Err(error) => prop_assert!(answer.status() == Status::Unbounded && error.to_string().contains("`unbounded`")),
        }
    }
}

#[test]
fn crossed_bounds_and_awkward_names_are_written() {
    let builder = || Problem::minimize([("% a b", 1)]);
    for problem in [
        builder().bounds("% a b", Bounds::between(2, 1)),
        builder().row("a row", [("% a b", 3)], Bounds::between(2, 1)),
    ] {
        let problem = problem.build().unwrap();
        let certificate = vipr::write(
            &problem,
            &solve(&problem, &Options::default()).unwrap().outcome,
        )
        .unwrap();
        assert_eq!(check(&certificate, &problem), None);
    }
}
