//! The choice of a pivot: a violated row by the pricing rule, then a column by the ratio test.

use super::basis::{DualBasis, Extent, PivotRow, Violation};
use super::pricing::{Pricing, RowRule};
use super::ratio_test::{BreakPoint, BreakPoints, Test};
use crate::choice::Ties;
use crate::method::choose::Ballot;
use crate::method::view::listed;
use crate::method::{Flow, Pivot, Run};
use crate::model::Var;
use crate::number::{BigM, Field, Rational, Symbol, Value};
use crate::record::{
    Blocking, Contender, Decision, Exchange, Measure, Merit, Note, Offer, OwnTable, Quantity,
    Quotient, Reason, Side, Standing, TableKind, Turn,
};

pub(super) enum Selection<F> {
    /// No row is violated.
    Feasible,
    /// No column can mend this row.
    Infeasible {
        violation: Violation<F>,
        row: PivotRow<F>,
    },
    Pivot(DualPivot<F>),
}

pub(super) struct DualPivot<F> {
    pub violation: Violation<F>,
    pub row: PivotRow<F>,
    pub entering: BreakPoint<F>,
    /// The variables that a long step moves to their other bounds.
    pub flips: Vec<usize>,
}

pub(super) fn select<F: Field>(
    basis: &DualBasis<F>,
    pricing: &Pricing<F>,
    test: &Test<F>,
    run: &mut Run,
) -> Flow<Selection<F>> {
    let by_guard = run.is_guarding();
    let (rule, test) = if by_guard {
        (RowRule::Bland, &Test::Textbook)
    } else {
        (pricing.rule, test)
    };
    let ties = run.ties(Ties::Largest);

    let violations = basis.violations();
    let mut scores = Vec::new();
    for violation in &violations {
        scores.push(pricing.score(rule, basis, violation, run.clock)?);
    }
    let Some(best) = (0..scores.len()).rev().max_by_key(|&index| &scores[index]) else {
        return Ok(Selection::Feasible);
    };
    let contest = Contest {
        basis,
        test,
        rule,
        ties,
        by_guard,
        violations,
        scores,
        best,
    };

    let (mut row, mut points) = contest.examine(best, pricing.extent());
    let own = points.as_ref().map(|points| Pair {
        row: best,
        point: points.winner(ties),
    });
    let Some(taken) = run.choose_or_end(Turn::Pivot, &contest, own)? else {
        return Ok(Selection::Infeasible {
            violation: contest.violations[best].clone(),
            row,
        });
    };
    if taken.row != best {
        (row, points) = contest.examine(taken.row, pricing.extent());
    }
    let points = points.expect("a pivot's row has break points");
    Ok(Selection::Pivot(DualPivot {
        violation: contest.violations[taken.row].clone(),
        row,
        entering: points.all[taken.point].clone(),
        flips: points.flips(taken.point),
    }))
}

/// The violated rows of one step, with the rule's view of them.
struct Contest<'c, F> {
    basis: &'c DualBasis<'c, F>,
    test: &'c Test<F>,
    rule: RowRule,
    ties: Ties,
    by_guard: bool,
    violations: Vec<Violation<F>>,
    scores: Vec<BigM<F>>,
    best: usize,
}

/// A pivot: an index into the violations, and one into that row's break points.
#[derive(Clone, Copy)]
struct Pair {
    row: usize,
    point: usize,
}

fn shown<F: Field>(value: &BigM<F>) -> Value {
    Value::new(value, Symbol::M)
}

impl<F: Field> Contest<'_, F> {
    /// A violated row of the tableau, and its ratio test.
    fn examine(&self, index: usize, extent: Extent) -> (PivotRow<F>, Option<BreakPoints<F>>) {
        let violation = &self.violations[index];
        let row = self.basis.row(violation.position, extent);
        let points = self.test.apply(self.basis, violation, &row);
        (row, points)
    }

    /// The ratio test as it is shown: that of the row itself, and not of a multiple.
    fn shown_test(&self, index: usize) -> Option<BreakPoints<F>> {
        let (_, points) = self.examine(index, Extent::MOVABLE);
        points
    }

    fn variable(&self, point: &BreakPoint<F>) -> &Var {
        &self.basis.form.variables[point.variable]
    }

    /// A row's measure, and its value under it.
    fn measured(&self, index: usize) -> (Measure, Value) {
        match self.rule {
            RowRule::Dantzig | RowRule::Bland => {
                (Measure::Violation, shown(&self.violations[index].size))
            }
            RowRule::Devex | RowRule::SteepestEdge | RowRule::ProjectedSteepestEdge => {
                (Measure::WeightedViolation, shown(&self.scores[index]))
            }
        }
    }

    fn reason(&self, taken: Pair, points: &BreakPoints<F>, by_rule: bool) -> Reason {
        let merit = if !by_rule {
            Merit::Choice
        } else if self.rule == RowRule::Bland {
            Merit::LeastIndex {
                by_guard: self.by_guard,
            }
        } else {
            let (_, value) = self.measured(taken.row);
            Merit::Best(value)
        };
        let ratio = points.all[taken.point].ratio.to_rational();
        let flips = listed(&self.basis.form.variables, &points.flips(taken.point));
        let blocking = match self.test {
            Test::Harris(_) if by_rule => Blocking::LargestPivot(ratio),
            Test::Harris(_) => Blocking::Tolerated(ratio),
            Test::LongStep if !flips.is_empty() => Blocking::PastFlips(ratio, flips),
            Test::LongStep | Test::Textbook => Blocking::Least(ratio),
        };
        let ties = match (self.test, self.ties) {
            // Harris's test ties only on pivots of one size, and then their order decides.
            (Test::Harris(_), Ties::Largest) => Ties::First,
            (_, ties) => ties,
        };
        let tie = (by_rule && points.best.len() > 1).then(|| ties.into());
        Reason::Pivot {
            merit,
            blocking: Some(blocking),
            tie,
        }
    }

    /// The break points that a long step met, if it could have passed any.
    fn long_step_table(&self, taken: Pair, points: &BreakPoints<F>) -> Option<OwnTable> {
        points.stages.first()?.slope.as_ref()?;
        let columns = [
            Quantity::Ratio,
            Quantity::SlopeBefore,
            Quantity::Gain,
            Quantity::Flips,
        ];
        let mut table = OwnTable::new(TableKind::BreakPoints, columns);
        let flips = points.flips(taken.point);
        let mut slope = &self.violations[taken.row].size;
        for (point, stage) in points.all.iter().zip(&points.stages) {
            let flipped = Rational::from(u32::from(flips.contains(&point.variable)));
            let cells = vec![
                Value::of(&point.ratio),
                shown(slope),
                shown(&stage.gain),
                flipped.into(),
            ];
            table.push(self.variable(point), cells);
            slope = stage.slope.as_ref().unwrap_or(slope);
        }
        Some(table)
    }
}

impl<F: Field> Ballot for Contest<'_, F> {
    type Move = Pair;

    fn offers(&self, _wish: Option<&Pivot>) -> Flow<Vec<(Pair, Offer)>> {
        let mut offers = Vec::new();
        for (row, violation) in self.violations.iter().enumerate() {
            let Some(points) = self.shown_test(row) else {
                continue;
            };
            let winner = points.winner(self.ties);
            let is_level = self.scores[row] == self.scores[self.best];
            for &point in &points.valid {
                let wins = point == winner;
                let ties = self.rule != RowRule::Bland && points.best.contains(&point);
                let entering = &points.all[point];
                let offer = Offer {
                    exchange: Exchange::new(self.variable(entering), self.basis.leaving(violation)),
                    rate: shown(&violation.size.negated()),
                    ratio: Value::of(&entering.ratio),
                    element: entering.element.to_rational(),
                    gain: shown(&points.gain(point, violation)),
                    standing: Standing::of(row == self.best && wins, is_level && (wins || ties)),
                };
                offers.push((Pair { row, point }, offer));
            }
        }
        Ok(offers)
    }

    fn explain(&self, &taken: &Pair, by_rule: bool) -> Flow<Decision> {
        let points = self
            .shown_test(taken.row)
            .expect("a pivot's row has break points");
        let entering = &points.all[taken.point];
        let leaving = self.basis.leaving(&self.violations[taken.row]);
        let mut decision = Decision {
            exchange: Exchange::new(self.variable(entering), leaving),
            lead: Side::Leaving,
            reason: Some(self.reason(taken, &points, by_rule)),
            workings: Vec::from_iter(self.long_step_table(taken, &points)),
            ..Decision::default()
        };

        for (row, violation) in self.violations.iter().enumerate() {
            let (measure, value) = self.measured(row);
            decision.measure = Some(measure);
            decision.contenders.push(Contender::new(
                self.basis.leaving(violation),
                value,
                row == taken.row,
            ));
        }
        for (index, point) in points.all.iter().enumerate() {
            decision.quotients.push(Quotient {
                blocker: self.variable(point).into(),
                room: Value::of(&point.room),
                element: point.element.to_rational(),
                ratio: Value::of(&point.ratio),
                chosen: index == taken.point,
            });
        }
        if entering.room.is_negative() {
            let by = entering.room.abs().to_rational();
            decision.notes.push(Note::CostShifted {
                variable: self.variable(entering).clone(),
                by,
            });
        }
        Ok(decision)
    }
}
