//! How far the dictionary that the printed values imply has drifted from the exact one.
//!
//! A step is made on both, by the same formula, and the difference is kept. Whatever else a method
//! does in a step (flipping a bound, dropping a column) is the same on both sides, and cancels.

use super::content::{CONSTANT, EQUATION, Item};
use super::sheet::{Algebra, Head, Line, Number, Sheet};
use crate::number::Rational;
use crate::trace::{Layout, Side, State, Step};

/// A step, with the exact state before it.
pub(super) struct Transition<'a> {
    pub algebra: &'a Algebra<'a>,
    pub layout: Layout,
    pub before: Option<&'a State>,
    pub step: &'a Step,
}

/// The place of an item in the order of calculation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    Choice,
    Equation,
    PivotRow,
    PivotValue,
    Rows,
    Values,
    Objective,
    Tables,
}

/// Where an item is in a sheet, and the sign that it is printed with.
enum Spot<'i> {
    Coefficient(Head, &'i str, Rational),
    Constant(Head),
    /// The line's value at the point.
    Value(Head),
}

/// The drift through one step: each part is the printed less the exact.
#[derive(Debug, Clone, Default)]
pub(super) struct Drift {
    /// Of the dictionary before the step.
    pub before: Sheet,
    /// Of the line of what leaves.
    leaving: Line,
    /// Of the dictionary after the step.
    pub after: Sheet,
    /// The same, had the printed pivot row not been used for the others.
    direct: Sheet,
    stage: Option<Stage>,
}

impl Transition<'_> {
    pub fn stage(&self, item: &Item) -> Stage {
        let enters = |name: &str| self.step.enter == [name];
        match item {
            Item::Candidate(_) | Item::Ratio(_) => Stage::Choice,
            Item::Detail { key, .. } if key.text == EQUATION => Stage::Equation,
            Item::Coefficient { row: name, .. } | Item::Constant(name) if enters(&name.text) => {
                Stage::PivotRow
            }
            Item::Value(name) if enters(&name.text) => Stage::PivotValue,
            Item::Coefficient { .. } | Item::Constant(_) | Item::Cost(_) => Stage::Rows,
            Item::Value(_) => Stage::Values,
            Item::Objective => Stage::Objective,
            Item::Detail { .. } => Stage::Tables,
        }
    }

    fn spot<'i>(&self, item: &'i Item) -> Option<Spot<'i>> {
        let sign = if self.layout == Layout::Tableau {
            -Rational::ONE
        } else {
            Rational::ONE
        };
        let dictionary = self.step.state.dictionary.as_ref()?;
        let column = |name: &'i str| dictionary.column(name).map(|_| name);
        Some(match item {
            Item::Objective => Spot::Value(Head::Objective),
            Item::Value(name) => Spot::Value(Head::named(&dictionary.row(&name.text)?.name)),
            Item::Constant(name) => Spot::Constant(Head::named(&name.text)),
            Item::Cost(name) => {
                Spot::Coefficient(Head::Objective, column(&name.text)?, Rational::ONE)
            }
            Item::Coefficient { row, column: name } => {
                Spot::Coefficient(Head::named(&row.text), column(&name.text)?, sign)
            }
            _ => return None,
        })
    }

    fn exact_before(&self) -> Sheet {
        self.before.map(Sheet::of).unwrap_or_default()
    }

    fn leaving(&self, sheet: &Sheet) -> Option<Line> {
        let [leave] = self.step.leave.as_slice() else {
            return None;
        };
        self.algebra.line_of(leave, sheet)
    }

    /// ±1: the factor that turns the line of what leaves into the equation as the method shows it.
    fn equation_sign(&self) -> Option<Rational> {
        let (table, line) = (
            self.step.state.detail(EQUATION)?,
            self.leaving(&self.exact_before())?,
        );
        let (at, cell) = table
            .rows
            .first()?
            .cells
            .iter()
            .enumerate()
            .find(|(_, cell)| !cell.is_zero())?;
        let own = if at == 0 {
            line.constant
        } else {
            line.coefficient(&table.columns[at]).into()
        };
        Some(if own == *cell.terms() {
            Rational::ONE
        } else {
            -Rational::ONE
        })
    }

    /// The drift after the pivot, from that before it and that of the leaving line, or of the pivot row if given.
    fn pivoted(&self, drift: &Drift, pivot_row: Option<Line>) -> Option<Sheet> {
        let ([enter], [leave]) = (self.step.enter.as_slice(), self.step.leave.as_slice()) else {
            return None;
        };
        let (exact, one) = (self.exact_before(), Rational::ONE);
        let leaving = self.leaving(&exact)?;
        let exact_row = leaving.clone().solved(enter, leave)?;
        let row = match pivot_row {
            Some(row) => row.plus(&one, &exact_row),
            None => leaving.plus(&one, &drift.leaving).solved(enter, leave)?,
        };
        let printed = exact
            .clone()
            .plus(&one, &drift.before)
            .exchanged(enter, leave, &row);
        Some(printed.plus(&-one, &exact.exchanged(enter, leave, &exact_row)))
    }

    /// A drift without the lines that are 0, and without what the new dictionary does not have.
    fn trimmed(&self, mut drift: Sheet) -> Sheet {
        let Some(dictionary) = &self.step.state.dictionary else {
            return Sheet::default();
        };
        let rows = || dictionary.rows.iter().chain(&dictionary.auxiliary);
        drift.0.values_mut().for_each(|line| {
            line.terms
                .retain(|name, _| dictionary.column(name).is_some())
        });
        drift.0.retain(|head, line| {
            !line.is_zero()
                && (*head == Head::Objective || rows().any(|row| *head == Head::named(&row.name)))
        });
        drift
    }
}

impl Drift {
    /// The drift at the beginning of a step.
    pub fn new(before: Sheet, transition: &Transition) -> Self {
        let mut drift = Self {
            before,
            ..Self::default()
        };
        if !drift.before.0.is_empty() {
            let exact = transition.exact_before();
            let lines = transition
                .leaving(&exact.clone().plus(&Rational::ONE, &drift.before))
                .zip(transition.leaving(&exact));
            drift.leaving = lines
                .map(|(printed, exact)| printed.plus(&-Rational::ONE, &exact))
                .unwrap_or_default();
        }
        drift
    }

    /// Makes the calculations that come before a stage. Stages come in their order.
    pub fn reach(&mut self, stage: Stage, transition: &Transition) {
        let from = self.stage.replace(stage).unwrap_or(Stage::Choice);
        if from < Stage::PivotRow
            && stage >= Stage::PivotRow
            && !(self.before.0.is_empty() && self.leaving.is_zero())
        {
            let after = if transition.step.enter.is_empty() {
                Some(self.before.clone())
            } else {
                transition.pivoted(self, None)
            };
            self.after = transition.trimmed(after.unwrap_or_default());
            self.direct = self.after.clone();
        }
        if from < Stage::Rows && stage >= Stage::Rows && self.after != self.direct {
            let row = transition
                .step
                .enter
                .first()
                .map(|enter| self.after.line(&Head::named(enter)));
            if let Some(after) = transition.pivoted(self, row) {
                self.after = transition.trimmed(after);
            }
        }
    }

    /// The errors in an item that the values printed so far account for. The first is the plainest.
    pub fn errors(&self, item: &Item, exact: &Number, transition: &Transition) -> Vec<Number> {
        let state = &transition.step.state;
        let at = |spot: &Spot, sheet: &Sheet| match spot {
            Spot::Coefficient(head, name, sign) => sheet
                .0
                .get(head)
                .map_or(Rational::ZERO, |line| line.coefficient(name) * sign)
                .into(),
            Spot::Constant(head) => sheet.line(head).constant,
            Spot::Value(head) => sheet.line(head).at(state),
        };
        let mut errors: Vec<Number> = transition
            .spot(item)
            .iter()
            .flat_map(|spot| [at(spot, &self.after), at(spot, &self.direct)])
            .collect();
        match item {
            Item::Objective => errors.push(self.cost_of_values(transition.algebra, state)),
            Item::Candidate(name) | Item::Ratio(name) => {
                errors.extend(self.choice_error(
                    matches!(item, Item::Ratio(_)),
                    &name.text,
                    exact,
                    transition,
                ));
            }
            Item::Detail { key, column, .. } if key.text == EQUATION => {
                let Line { constant, .. } = &self.leaving;
                let error = if column.text == CONSTANT {
                    constant.clone()
                } else {
                    self.leaving.coefficient(&column.text).into()
                };
                errors.push(if error.is_zero() {
                    error
                } else {
                    error.times(&transition.equation_sign().unwrap_or_default())
                });
            }
            // A table's entry that is, but for its sign, an entry of the dictionary shares that one's error.
            Item::Detail { row, column, .. } if !self.after.0.is_empty() => {
                let (whole, one, name) = (Sheet::of(state), Rational::ONE, column.text.as_str());
                let mut spots = vec![
                    Spot::Value(Head::named(name)),
                    Spot::Coefficient(Head::Objective, name, one.clone()),
                ];
                spots.extend(
                    row.iter()
                        .map(|row| Spot::Coefficient(Head::named(&row.text), name, one.clone())),
                );
                for spot in &spots {
                    let (own, error) = (at(spot, &whole), at(spot, &self.after));
                    errors.extend((own == *exact).then(|| error.clone()));
                    errors.extend((own.negated() == *exact).then(|| error.negated()));
                }
            }
            _ => {}
        }
        errors
    }

    /// The error in c·x that the errors in x make.
    pub fn cost_of_values(&self, algebra: &Algebra, state: &State) -> Number {
        let mut error = Number::zero();
        for variable in algebra
            .problem
            .variables()
            .iter()
            .filter(|_| !self.after.0.is_empty())
        {
            error.add_mul(
                &self.after.line(&Head::named(&variable.name)).at(state),
                &variable.cost,
            );
        }
        error
    }

    /// The error in a candidate's cost or value, or in a ratio, each of which is read off the dictionary before the step.
    fn choice_error(
        &self,
        is_ratio: bool,
        name: &str,
        exact: &Number,
        transition: &Transition,
    ) -> Option<Number> {
        let (state, step) = (
            transition.before.filter(|_| !self.before.0.is_empty())?,
            transition.step,
        );
        let auxiliary = state.dictionary.as_ref()?.auxiliary.as_ref();
        let costs = auxiliary.map_or(Head::Objective, |row| Head::named(&row.name));
        let read = |sheet: &Sheet| {
            let line = |name: &str| transition.algebra.line_of(name, sheet);
            let (top, bottom): (Number, Rational) = match (is_ratio, step.lead) {
                (false, Side::Entering) => {
                    (sheet.line(&costs).coefficient(name).into(), Rational::ONE)
                }
                (false, Side::Leaving) => (line(name)?.at(state), Rational::ONE),
                (true, Side::Entering) => (
                    line(name)?.at(state),
                    line(name)?.coefficient(step.enter.first()?),
                ),
                (true, Side::Leaving) => (
                    sheet.line(&costs).coefficient(name).into(),
                    transition.leaving(sheet)?.coefficient(name),
                ),
            };
            (!bottom.is_zero()).then(|| top.over(&bottom))
        };
        let sheet = transition.exact_before();
        let (own, printed) = (
            read(&sheet)?,
            read(&sheet.plus(&Rational::ONE, &self.before))?,
        );
        let printed = if is_ratio && own.is_zero() {
            printed.abs()
        } else if own == *exact {
            printed
        } else {
            printed.negated()
        };
        (own.abs() == exact.abs()).then(|| printed.minus(exact))
    }

    /// Takes in a printed value by its error.
    pub fn adopt(&mut self, item: &Item, error: Number, transition: &Transition) {
        if let Item::Detail { key, column, .. } = item
            && key.text == EQUATION
            && !(error.is_zero() && self.leaving.is_zero())
            && let Some(sign) = transition.equation_sign()
        {
            match column.text.as_str() {
                CONSTANT => self.leaving.constant = error.times(&sign),
                name => self.leaving.set(name, error.constant() * &sign),
            }
        }
        let Some(spot) = transition.spot(item) else {
            return;
        };
        let (Spot::Coefficient(head, ..) | Spot::Constant(head) | Spot::Value(head)) = &spot;
        let mut line = self.after.0.remove(head).unwrap_or_default();
        match &spot {
            Spot::Coefficient(_, name, sign) => line.set(name, error.constant() * sign),
            Spot::Constant(_) => line.constant = error,
            Spot::Value(_) => {
                line.constant = line
                    .constant
                    .plus(&error)
                    .minus(&line.at(&transition.step.state))
            }
        }
        if !line.is_zero() {
            self.after.0.insert(head.clone(), line);
        }
    }
}
