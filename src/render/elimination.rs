//! The steps and the result of one of Tuniev's eliminations, as text or JSON. Both count rows and
//! columns from 1.

use super::page::{Align, Cell, Grid, GridKind, text};
use crate::linalg::directing::{Decomposition, Event, Inverse, Matrix, Solvability};
use crate::number::{Field, Rational};
use serde::Serialize;

type Rows = Vec<Vec<Rational>>;

/// A report, put together from an elimination's events and then its result.
///
/// ```
/// use pivotrace::Rational;
/// use pivotrace::linalg::directing::{Eliminator, Matrix, Sets};
/// use pivotrace::render::elimination::Report;
///
/// let (a, mut report) = (Matrix::<Rational>::identity(2), Report::default());
/// let factors = Eliminator::new(&Sets::Full).observer(&mut |event| report.record(&event)).decompose(&a)?;
/// assert!(report.with_decomposition(&factors).to_text().contains("Step 1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Report {
    start: Option<Start>,
    steps: Vec<Step>,
    result: Option<Finding>,
}

#[derive(Debug, Clone, Serialize)]
struct Start {
    unknowns: usize,
    matrix: Rows,
}

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Step {
    Pivot {
        row: usize,
        set: Vec<usize>,
        direction: Vec<Rational>,
        matrix: Rows,
    },
    ZeroRow {
        row: usize,
        rest: Vec<Rational>,
    },
    Substitution {
        row: usize,
        point: Vec<Rational>,
    },
}

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "status", rename_all = "snake_case")]
enum Finding {
    Unique(Solved),
    Underdetermined(Solved),
    Inconsistent {
        rank: usize,
        row: usize,
        multipliers: Vec<Rational>,
        residual: Rational,
    },
    Decomposed {
        rank: usize,
        dependent_rows: Vec<usize>,
        lower: Rows,
        upper: Rows,
    },
    Inverted {
        rank: usize,
        moore_penrose: bool,
        inverse: Rows,
        projector: Rows,
    },
}

#[derive(Debug, Clone, Serialize)]
struct Solved {
    rank: usize,
    dependent_rows: Vec<usize>,
    solution: Vec<Rational>,
    least_norm: bool,
    projector: Rows,
}

#[derive(Serialize)]
struct Document<'a> {
    schema: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: &'a Option<Start>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<&'a [Step]>,
    result: &'a Option<Finding>,
}

impl Report {
    /// Adds an event.
    pub fn record<F: Field>(&mut self, event: &Event<F>) {
        match *event {
            Event::Start { matrix, unknowns } => {
                self.start = Some(Start {
                    unknowns,
                    matrix: rows(matrix),
                })
            }
            Event::Pivot {
                row,
                set,
                direction,
                matrix,
            } => self.steps.push(Step::Pivot {
                row: row + 1,
                set: from_one(set),
                direction: vector(direction),
                matrix: rows(matrix),
            }),
            Event::ZeroRow { row, rest } => self.steps.push(Step::ZeroRow {
                row: row + 1,
                rest: vector(rest),
            }),
            Event::Substitution { row, point } => self.steps.push(Step::Substitution {
                row: row + 1,
                point: vector(point),
            }),
        }
    }

    /// Ends the report with a system's solution and its projector, or the proof that there is none.
    #[must_use]
    pub fn with_solution<F: Field>(self, solved: &Solvability<F>) -> Self {
        let finding = match solved {
            Solvability::Inconsistent(proof) => Finding::Inconsistent {
                rank: proof.rank,
                row: proof.row + 1,
                multipliers: vector(&proof.multipliers),
                residual: proof.residual.to_rational(),
            },
            Solvability::Consistent(solution) => {
                let (projector, point) = (solution.projector(), &solution.point);
                let kind = if solution.rank == point.len() {
                    Finding::Unique
                } else {
                    Finding::Underdetermined
                };
                kind(Solved {
                    rank: solution.rank,
                    dependent_rows: from_one(&solution.dependent),
                    solution: vector(point),
                    // The least solution is the one that is orthogonal to the columns of I − P.
                    least_norm: projector.transposed().apply(point) == *point,
                    projector: rows(&projector),
                })
            }
        };
        Self {
            result: Some(finding),
            ..self
        }
    }

    /// Ends the report with a decomposition.
    #[must_use]
    pub fn with_decomposition<F: Field>(self, factors: &Decomposition<F>) -> Self {
        let (lower, upper, dependent_rows) = (
            rows(&factors.lower),
            rows(&factors.upper),
            from_one(&factors.dependent),
        );
        Self {
            result: Some(Finding::Decomposed {
                rank: factors.rank,
                dependent_rows,
                lower,
                upper,
            }),
            ..self
        }
    }

    /// Ends the report with an inverse.
    #[must_use]
    pub fn with_inverse<F: Field>(self, found: &Inverse<F>) -> Self {
        let (inverse, projector, moore_penrose) = (
            rows(&found.matrix),
            rows(&found.projector),
            found.is_moore_penrose(),
        );
        Self {
            result: Some(Finding::Inverted {
                rank: found.rank,
                moore_penrose,
                inverse,
                projector,
            }),
            ..self
        }
    }

    /// The report as a JSON document. `start` and `steps` are there if events were recorded.
    pub fn to_json(&self) -> String {
        let steps = self.start.as_ref().map(|_| self.steps.as_slice());
        let document = Document {
            schema: 1,
            start: &self.start,
            steps,
            result: &self.result,
        };
        serde_json::to_string_pretty(&document).expect("a report has no map") + "\n"
    }

    /// The report as aligned text.
    pub fn to_text(&self) -> String {
        let unknowns = self
            .start
            .as_ref()
            .map_or(usize::MAX, |start| start.unknowns);
        let mut paragraphs = Vec::from_iter(
            self.start
                .iter()
                .map(|start| block("Start", &start.matrix, unknowns)),
        );
        let mut pivots = 0;
        paragraphs.extend(self.steps.iter().map(|step| match step {
            Step::Pivot {
                row,
                set,
                direction,
                matrix,
            } => {
                pivots += 1;
                let title = format!(
                    "Step {pivots}, in row {row} on the columns {{{}}}, with w = ({})",
                    listed(set),
                    listed(direction)
                );
                block(&title, matrix, unknowns)
            }
            Step::ZeroRow { row, rest } => match rest.iter().find(|value| !value.is_zero()) {
                Some(value) => format!("Row {row} reads 0 = {value}.\n"),
                None => format!("Row {row} is zero, and is passed over.\n"),
            },
            Step::Substitution { row, point } => {
                format!("Substituting in row {row} gives x = ({}).\n", listed(point))
            }
        }));
        paragraphs.extend(self.result.iter().flat_map(Finding::paragraphs));
        paragraphs.join("\n")
    }
}

impl Finding {
    fn paragraphs(&self) -> Vec<String> {
        let whole = |title: &str, matrix: &Rows| block(title, matrix, usize::MAX);
        match self {
            Self::Unique(solved) => {
                let rank = rank_line(solved.rank, &solved.dependent_rows);
                vec![format!(
                    "{rank}The only solution is x = ({}).\n",
                    listed(&solved.solution)
                )]
            }
            Self::Underdetermined(solved) => {
                let (rank, point) = (
                    rank_line(solved.rank, &solved.dependent_rows),
                    listed(&solved.solution),
                );
                let kind = if solved.least_norm {
                    "normal (least-norm)"
                } else {
                    "partially normal"
                };
                let all = format!(
                    "The solutions have dimension {}: they are x + (I - P) y, for any y.",
                    solved.solution.len() - solved.rank
                );
                vec![
                    format!("{rank}The {kind} solution is x = ({point}).\n{all}\n"),
                    whole("P", &solved.projector),
                ]
            }
            Self::Inconsistent {
                rank,
                row,
                multipliers,
                residual,
            } => vec![format!(
                "{}The system is inconsistent: row {row} contradicts those above it.\nThe rows times ({}) sum to 0 = {residual}.\n",
                rank_line(*rank, &[]),
                listed(multipliers),
            )],
            Self::Decomposed {
                rank,
                dependent_rows,
                lower,
                upper,
            } => {
                vec![
                    rank_line(*rank, dependent_rows) + "A = L U.\n",
                    whole("L", lower),
                    whole("U", upper),
                ]
            }
            Self::Inverted {
                rank,
                moore_penrose,
                inverse,
                projector,
            } => {
                let kind = if *moore_penrose {
                    "G is the Moore-Penrose inverse.\n"
                } else {
                    "G is a partial pseudo-inverse: A G A = A, G A G = G, and A G is symmetric, but G A is not.\n"
                };
                vec![
                    rank_line(*rank, &[]) + kind,
                    whole("G", inverse),
                    whole("G A", projector),
                ]
            }
        }
    }
}

fn rank_line(rank: usize, dependent: &[usize]) -> String {
    match dependent {
        [] => format!("The rank is {rank}.\n"),
        [row] => format!("The rank is {rank}: row {row} is a combination of those above it.\n"),
        rows => format!(
            "The rank is {rank}: rows {} are combinations of those above them.\n",
            listed(rows)
        ),
    }
}

/// A matrix under a title, with a bar after the first `unknowns` columns.
fn block(title: &str, matrix: &Rows, unknowns: usize) -> String {
    let mut grid = Grid::new(
        GridKind::Table,
        vec![Align::Right; matrix.first().map_or(0, Vec::len)],
    );
    grid.bars.push(unknowns);
    text::block(
        &grid
            .with_rows(matrix.iter().map(|row| row.iter().map(Cell::from)))
            .captioned(title)
            .into(),
    )
}

fn listed<T: ToString>(items: &[T]) -> String {
    items
        .iter()
        .map(T::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

fn from_one(indices: &[usize]) -> Vec<usize> {
    indices.iter().map(|index| index + 1).collect()
}

fn vector<F: Field>(entries: &[F]) -> Vec<Rational> {
    entries.iter().map(F::to_rational).collect()
}

fn rows<F: Field>(matrix: &Matrix<F>) -> Rows {
    matrix.rows().iter().map(|row| vector(row)).collect()
}
