//! What a reason asserts is true of the state.

use crate::common::{general_problem, record, seeded};
use pivotrace::linalg::directing::{Eliminator, Matrix, Sets};
use pivotrace::trace::Step;
use pivotrace::{Method, Options, Problem, RatioTest, Rational, Status, ratio};
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// One step, the one before it, and how the run ended.
struct Scene<'a> {
    problem: &'a Problem,
    before: &'a Step,
    step: &'a Step,
    status: Status,
}

impl Scene<'_> {
    /// What follows a phrase in the reason, up to the end of its clause, if the clause goes on.
    fn after(&self, phrase: &str) -> Option<&str> {
        let (_, rest) = self.step.reason.split_once(phrase)?;
        if rest.starts_with("and ") {
            return None;
        }
        let ends = [", and ", ", past", " (", ". "].map(|end| rest.find(end).unwrap_or(rest.len()));
        Some(rest[..ends.into_iter().min()?].trim_end_matches('.'))
    }

    fn says(&self, phrase: &str) -> bool {
        self.step.reason.contains(phrase)
    }

    fn check_ratios(&self) {
        let ratios = &self.step.ratios;
        // A perturbation's terms only break ties.
        let plain = |index: usize| ratios[index].ratio.terms().constant();
        let Some(chosen) = ratios.iter().position(|it| it.chosen) else {
            return;
        };
        if let Some(quoted) = self
            .after("least ratio, ")
            .or(self.after("least squared ratio, "))
        {
            assert_eq!(quoted, plain(chosen).to_string());
            assert!((0..ratios.len()).all(|it| plain(it) >= plain(chosen)));
        }
        if self.says("the tie goes to") && self.says("within the tolerance") {
            let size = ratios[chosen].element.abs();
            assert!(ratios.iter().filter(|it| it.element.abs() == size).count() > 1);
            assert!(!self.says("largest pivot)"));
        } else if self.says("the tie goes to") && !self.says("released") {
            let tied: Vec<usize> = (0..ratios.len())
                .filter(|&it| plain(it) == plain(chosen))
                .collect();
            assert!(tied.len() > 1);
            if self.says("largest pivot)") {
                assert!(
                    tied.iter()
                        .all(|&it| ratios[it].element.abs() <= ratios[chosen].element.abs())
                );
            }
        }
    }

    fn check_candidates(&self) {
        let candidates = &self.step.candidates;
        let Some(own) = candidates
            .iter()
            .find(|it| it.chosen)
            .and_then(|it| it.value.as_ref())
        else {
            return;
        };
        for superlative in ["largest", "greatest", "most negative"] {
            if let Some(quoted) = self.after(&format!("{superlative} {}, ", self.step.measure)) {
                assert_eq!(quoted, own.to_string());
                let mut sizes = candidates
                    .iter()
                    .flat_map(|it| &it.value)
                    .map(|it| it.terms().abs());
                assert!(sizes.all(|size| size <= own.terms().abs()));
            }
        }
        if let Some(quoted) = self.after("least cost, ") {
            assert_eq!(quoted, own.to_string());
            assert!(
                candidates
                    .iter()
                    .flat_map(|it| &it.value)
                    .all(|it| it.terms() >= own.terms())
            );
        }
    }

    fn check_states(&self) {
        let (before, after) = (&self.before.state, &self.step.state);
        if self.says("is artificial and 0") {
            assert!(before.value(&self.step.leave[0]).unwrap().is_zero());
        }
        if self.says("point stays") || self.says("point does not move") || self.says("plan stays") {
            assert_eq!(before.point, after.point);
        }
        if self.says("objective is constant") || self.says("does not depend on M") {
            assert_eq!(before.objective, after.objective);
        }
        if self.says("it is inconsistent") {
            assert_eq!(self.status, Status::Infeasible);
        }
        if let Some(names) = self.after("their other bounds: ") {
            for name in names.split(", ") {
                assert!(after.value(name).unwrap().as_rational().is_some());
                assert_ne!(before.value(name), after.value(name));
            }
        }
        if self.says("coefficients of one sign") {
            let cells = &after.detail("equation").unwrap().rows[0].cells;
            let has =
                |test: fn(&Rational) -> bool| cells.iter().any(|it| test(it.terms().constant()));
            assert!(cells[0].is_zero() && has(Rational::is_positive) != has(Rational::is_negative));
        }
        if self.says("depends on the others") {
            assert!(self.equations_are_dependent());
        }
    }

    /// Over the variables that are not fixed.
    fn equations_are_dependent(&self) -> bool {
        let variables = self.problem.variables();
        let mut rows = Vec::new();
        for row in self.problem.rows().iter().filter(|it| it.bounds.is_fixed()) {
            let mut entries = vec![Rational::ZERO; variables.len()];
            for term in row
                .terms
                .iter()
                .filter(|it| !variables[it.variable].bounds.is_fixed())
            {
                entries[term.variable] = term.coefficient.clone();
            }
            rows.push(entries);
        }
        let matrix = Matrix::from_rows(variables.len(), rows).unwrap();
        Eliminator::new(&Sets::Single)
            .decompose(&matrix)
            .unwrap()
            .rank
            < matrix.height()
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn every_reason_is_true(problem in general_problem(4), rule: Index, test in select(RatioTest::ALL)) {
        for &method in Method::ALL.iter().filter(|&&it| it != Method::Auto) {
            let mut options = Options::new(method);
            options.rule = Some(*rule.get(method.rules()));
            if method == Method::Dual {
                options.ratio_test = Some(test);
                options.harris_tolerance = (test == RatioTest::Harris).then(|| ratio(3, 2));
            }
            let (answer, steps) = record(&problem, &options);
            for pair in steps.windows(2) {
                // Shown if a check fails.
                println!("{method}: {}", pair[1].reason);
                let scene = Scene { problem: &problem, before: &pair[0], step: &pair[1], status: answer.status() };
                scene.check_ratios();
                scene.check_candidates();
                scene.check_states();
            }
        }
    }
}
