//! The bounded dual simplex method of A. Makhorin's note on GLPK, in revised form. Section and
//! formula numbers in this folder are that note's.

mod basis;
mod form;
mod pricing;
mod ratio_test;
mod report;
#[cfg(test)]
mod tests;

use super::select::Policy;
use super::view::UNBOUNDED_IN_M;
use super::{Conclusion, Flow, Move, Pivot, RatioTest, Rule, Run, Standing, Start, Ties};
use crate::model::{Infeasibility, Optimum, Outcome, Place, Problem, Unboundedness};
use crate::number::{BigM, Field, Rational, Symbol, Value, ratio, uncounted};
use basis::{DualBasis, Extent, PivotRow, Violation};
use form::WorkingForm;
use pricing::Pricing;
use ratio_test::{Columns, Test};
use rustc_hash::FxHashSet;

pub(super) const RULES: &[Rule] = &[
    Rule::Devex,
    Rule::Dantzig,
    Rule::SteepestEdge,
    Rule::ProjectedSteepestEdge,
    Rule::Bland,
];

pub(super) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Conclusion> {
    solve_from::<F>(problem, run.options.start.as_ref(), run)
}

/// Runs the method from `start`, whatever start the options have.
pub(crate) fn solve_from<F: Field>(
    problem: &Problem,
    start: Option<&Start>,
    run: &mut Run,
) -> Flow<Conclusion> {
    let form = WorkingForm::<F>::new(problem);
    if run.is_watched() {
        run.allow_dense(form.rhs.len(), form.structurals())?;
    }
    let mut method = DualSimplex::new(&form, start, run)?;
    loop {
        if let Some(conclusion) = method.advance(run)? {
            return Ok(conclusion);
        }
    }
}

struct DualSimplex<'a, F> {
    basis: DualBasis<'a, F>,
    pricing: Pricing<F>,
    test: Test<F>,
    /// The bases at which Harris's test has shifted a cost. A second shift at one of them could be a loop.
    shifted_at: FxHashSet<Vec<usize>>,
    may_loop: bool,
}

/// The violated rows of one step, with the rule's view of them.
struct Rows<F> {
    policy: Policy,
    violations: Vec<Violation<F>>,
    scores: Vec<BigM<F>>,
    best: usize,
}

/// A pivot: an index into the violations, and one into that row's break points.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Pair {
    row: usize,
    point: usize,
}

impl<'a, F: Field> DualSimplex<'a, F> {
    fn new(form: &'a WorkingForm<'a, F>, start: Option<&Start>, run: &mut Run) -> Flow<Self> {
        let (basis, options) = (DualBasis::new(form, start)?, run.options);
        let test = match options.ratio_test {
            Some(RatioTest::Harris) => Test::Harris(F::from_rational(
                &options
                    .harris_tolerance
                    .clone()
                    .unwrap_or(ratio(1, 10_000_000)),
            )),
            Some(RatioTest::Textbook) => Test::Textbook,
            None if options.rule() == Rule::Bland => Test::Textbook,
            Some(RatioTest::LongStep) | None => Test::LongStep,
        };
        let method = Self {
            pricing: Pricing::new(options.rule(), &basis),
            basis,
            test,
            shifted_at: FxHashSet::default(),
            may_loop: false,
        };
        run.start(|detail| method.first_step(detail))?;
        run.open_phase("dual simplex", method.basis.key());
        Ok(method)
    }

    /// One step, or the conclusion if there is none to make.
    fn advance(&mut self, run: &mut Run) -> Flow<Option<Conclusion>> {
        if matches!(self.test, Test::Harris(_)) && (self.may_loop || run.is_guarding()) {
            self.clean_up(run)?;
        }
        let Some(rows) = self.choose_row(run)? else {
            return self.finish(run);
        };
        let test = if run.is_guarding() {
            &Test::Textbook
        } else {
            &self.test
        };
        let mut steered = None;
        if run.is_steered() {
            let (pairs, moves) = uncounted(|| self.moves(&rows, test));
            steered = run.steer(&moves)?.map(|index| pairs[index]);
        }
        let chosen = steered.map_or(rows.best, |pair| pair.row);
        let violation = &rows.violations[chosen];
        let row = self.basis.row(violation.position, self.pricing.extent());
        let Some(columns) = test.apply(&self.basis, violation, &row) else {
            let name = &self.basis.form.names[self.basis.basic[violation.position]];
            run.conclude(|| {
                format!(
                    "{name} is beyond a bound, and the variables of its row cannot bring it back."
                )
            });
            return Ok(Some(self.infeasible(violation, &row)));
        };
        let pair = steered.unwrap_or_else(|| Pair {
            row: chosen,
            point: columns.winner(rows.policy.ties),
        });
        // The trace shows the row itself, not a multiple of it.
        let shown = || {
            test.apply(
                &self.basis,
                violation,
                &self.basis.row(violation.position, Extent::MOVABLE),
            )
        };
        let explain = || Some(self.explain(&rows, &shown()?, pair, test, run.is_guarding()));
        let step = if run.is_watched() {
            uncounted(explain)
        } else {
            None
        };
        let renewed = self.pivot(violation, &row, &columns, pair.point);
        let progressed = !columns.points[pair.point].ratio.is_zero();
        run.pivot(self.basis.key(), progressed, |detail| {
            self.finish_step(step.unwrap_or_default(), renewed, detail)
        })?;
        Ok(None)
    }

    fn choose_row(&self, run: &Run) -> Flow<Option<Rows<F>>> {
        let (policy, violations) = (Policy::of(run, Ties::Largest), self.basis.violations());
        let score = |violation| {
            if policy.rule == Rule::SteepestEdge {
                run.clock.poll()?;
            }
            Ok(self.pricing.score(policy.rule, &self.basis, violation))
        };
        let scores = violations.iter().map(score).collect::<Flow<Vec<_>>>()?;
        let best = (0..scores.len()).rev().max_by_key(|&index| &scores[index]);
        Ok(best.map(|best| Rows {
            policy,
            violations,
            scores,
            best,
        }))
    }

    /// Makes the pivot, and tells whether the weights' reference space was renewed.
    fn pivot(
        &mut self,
        violation: &Violation<F>,
        row: &PivotRow<F>,
        columns: &Columns<F>,
        taken: usize,
    ) -> bool {
        let (basis, q) = (&mut self.basis, columns.points[taken].variable);
        if columns.points[taken].room.is_negative() {
            // A step back would push other reduced costs past the tolerance, so d_q is shifted to 0 instead.
            basis.costs[q] =
                basis.costs[q].minus(&std::mem::replace(&mut basis.reduced[q], F::zero()));
            let mut key: Vec<usize> = basis.key().collect();
            key.sort_unstable();
            self.may_loop = !self.shifted_at.insert(key);
        }
        basis.flip(&columns.flips(taken));
        let column = basis.column(q);
        self.pricing.update(basis, violation.position, row, &column);
        basis.exchange(violation.position, violation.bound, q, row, &column);
        self.pricing.renew(basis)
    }

    fn moves(&self, rows: &Rows<F>, test: &Test<F>) -> (Vec<Pair>, Vec<Move>) {
        let (mut pairs, mut moves, names) = (Vec::new(), Vec::new(), &self.basis.form.names);
        for (index, violation) in rows.violations.iter().enumerate() {
            let Some(columns) = test.apply(
                &self.basis,
                violation,
                &self.basis.row(violation.position, Extent::MOVABLE),
            ) else {
                continue;
            };
            let winner = columns.winner(rows.policy.ties);
            for &taken in &columns.valid {
                let equal = taken == winner
                    || (rows.policy.rule != Rule::Bland && columns.best.contains(&taken));
                let standing = match equal && rows.scores[index] == rows.scores[rows.best] {
                    true if index == rows.best && taken == winner => Standing::Chosen,
                    true => Standing::Tied,
                    false => Standing::Valid,
                };
                let point = &columns.points[taken];
                pairs.push(Pair {
                    row: index,
                    point: taken,
                });
                moves.push(Move {
                    pivot: Pivot::new(
                        &names[point.variable],
                        &names[self.basis.basic[violation.position]],
                    ),
                    rate: Value::new(&violation.size.negated(), Symbol::M),
                    ratio: Value::of(&point.ratio),
                    element: point.element.to_rational(),
                    gain: Value::new(&columns.gain(taken, violation), Symbol::M),
                    standing,
                });
            }
        }
        (pairs, moves)
    }

    /// At a feasible point: concludes, unless tolerances or artificial bounds are still to be cleared away.
    fn finish(&mut self, run: &mut Run) -> Flow<Option<Conclusion>> {
        if matches!(self.test, Test::Harris(_)) {
            return self.clean_up(run).map(|()| None);
        }
        let artificial = self.basis.artificial();
        if artificial.is_empty() {
            return Ok(Some(self.optimal()));
        }
        if artificial
            .iter()
            .any(|&variable| !self.basis.reduced[variable].is_zero())
        {
            run.conclude(|| UNBOUNDED_IN_M.to_owned());
            return Ok(Some(self.unbounded()));
        }
        self.basis.release(&artificial);
        let reason = format!(
            "The objective does not depend on M, so the artificial bounds of {} are dropped.",
            self.listed(&artificial)
        );
        self.report_adjustment(reason, run).map(|()| None)
    }

    /// Ends Harris's test: the true costs return, and the textbook test goes on from a basis made dual feasible again.
    fn clean_up(&mut self, run: &mut Run) -> Flow<()> {
        self.test = Test::Textbook;
        let moved = self.basis.restore_costs();
        if moved.is_empty() {
            run.open_phase("dual simplex", self.basis.key());
            return Ok(());
        }
        let reason = format!(
            "Harris's test left the wrong sign on the reduced costs of {}, which move to their other bounds.",
            self.listed(&moved)
        );
        self.report_adjustment(reason, run)
    }

    /// Reports a step that moves nonbasic variables and has no pivot.
    fn report_adjustment(&self, reason: String, run: &mut Run) -> Flow<()> {
        let (rate, ratio, element, gain) = Default::default();
        run.steer_routine(&[Move {
            pivot: Pivot::new("", ""),
            rate,
            ratio,
            element,
            gain,
            standing: Standing::Chosen,
        }])?;
        run.enter("clean-up");
        run.step(|detail| {
            self.finish_step(
                crate::trace::Step {
                    reason,
                    ..Default::default()
                },
                false,
                detail,
            )
        })?;
        run.open_phase("clean-up", self.basis.key());
        Ok(())
    }

    fn optimal(&self) -> Conclusion {
        let (form, problem) = (self.basis.form, self.basis.form.problem);
        let primal = self.basis.point()[..form.structurals()]
            .iter()
            .map(|value| value.constant().to_rational())
            .collect();
        let dual = self
            .basis
            .prices()
            .iter()
            .map(|price| problem.sense().orient(&price.to_rational()))
            .collect();
        Conclusion {
            outcome: Outcome::Optimal(Optimum::new(problem, primal, dual)),
            basis: Some(form.user_basis(&self.basis.places)),
        }
    }

    /// The point p + M·q is feasible for all large M, and its cost falls with M.
    fn unbounded(&self) -> Conclusion {
        let (form, point) = (self.basis.form, self.basis.point());
        let margins = |(variable, value): (usize, &BigM<F>)| {
            let above = form.lower[variable]
                .clone()
                .map(|lower| value.minus(&lower.into()));
            above.into_iter().chain(
                form.upper[variable]
                    .clone()
                    .map(|upper| BigM::from(upper).minus(value)),
            )
        };
        let m = BigM::large_enough(
            &point
                .iter()
                .enumerate()
                .flat_map(margins)
                .collect::<Vec<_>>(),
        );
        let structurals = point[..form.structurals()].iter();
        let (primal, ray) = structurals
            .map(|value| {
                (
                    value.at(&m).to_rational(),
                    value.coefficient(1).to_rational(),
                )
            })
            .unzip();
        Conclusion {
            outcome: Outcome::Unbounded(Unboundedness { primal, ray }),
            basis: None,
        }
    }

    /// The row of B⁻¹ combines the rows into one that no point within the bounds satisfies.
    fn infeasible(&self, violation: &Violation<F>, row: &PivotRow<F>) -> Conclusion {
        let signed = |weight: &F| -> Rational {
            if violation.bound == Place::Upper {
                weight.to_rational()
            } else {
                -weight.to_rational()
            }
        };
        let outcome = Outcome::Infeasible(Infeasibility::Farkas(
            row.inverse.iter().map(signed).collect(),
        ));
        Conclusion {
            outcome,
            basis: Some(self.basis.form.user_basis(&self.basis.places)),
        }
    }
}
