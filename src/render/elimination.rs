//! The steps and the result of one of Tuniev's eliminations, as text or JSON. Both count rows and
//! columns from 1.

use super::page::{Align, Cell, Grid, GridKind, text};
use crate::linalg::directing::{Decomposition, Event, Inverse, Matrix, Solution, Solvability};
use crate::number::{Field, Rational};
use serde::Serialize;

type Rows = Vec<Vec<Rational>>;

/// The place of the bar in a matrix that has no right-hand sides: beyond every column.
const NO_BAR: usize = usize::MAX;

/// A report, put together from an elimination's events and then its result.
///
/// ```
/// use pivotrace::Rational;
/// use pivotrace::linalg::directing::{Eliminator, Matrix, Sets};
/// use pivotrace::render::elimination::Report;
///
/// let mut report = Report::default();
/// let factors = Eliminator::new(&Sets::Full)
///     .observer(&mut |event| report.record(&event))
///     .decompose(&Matrix::<Rational>::identity(2))?;
/// assert!(report.with_decomposition(&factors).to_text().contains("Step 1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Report {
    start: Option<Opening>,
    steps: Vec<Stage>,
    result: Option<Ending>,
}

#[derive(Debug, Clone, Serialize)]
struct Opening {
    unknowns: usize,
    matrix: Rows,
}

/// An [`Event`] after the start, with its own copy of the numbers.
#[derive(Debug, Clone, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Stage {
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
enum Ending {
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
struct JsonReport<'a> {
    schema: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: &'a Option<Opening>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<&'a [Stage]>,
    result: &'a Option<Ending>,
}

impl Report {
    /// Adds an event.
    pub fn record<F: Field>(&mut self, event: &Event<F>) {
        let stage = match *event {
            Event::Start { matrix, unknowns } => {
                let matrix = rows(matrix);
                self.start = Some(Opening { unknowns, matrix });
                return;
            }
            Event::Pivot {
                row,
                set,
                direction,
                matrix,
            } => Stage::Pivot {
                row: row + 1,
                set: from_one(set),
                direction: vector(direction),
                matrix: rows(matrix),
            },
            Event::ZeroRow { row, rest } => Stage::ZeroRow {
                row: row + 1,
                rest: vector(rest),
            },
            Event::Substitution { row, point } => Stage::Substitution {
                row: row + 1,
                point: vector(point),
            },
        };
        self.steps.push(stage);
    }

    /// Ends the report with a system's solution and its projector, or the proof that there is none.
    #[must_use]
    pub fn with_solution<F: Field>(self, solved: &Solvability<F>) -> Self {
        self.ended(match solved {
            Solvability::Inconsistent(proof) => Ending::Inconsistent {
                rank: proof.rank,
                row: proof.row + 1,
                multipliers: vector(&proof.multipliers),
                residual: proof.residual.to_rational(),
            },
            Solvability::Consistent(solution) if solution.rank == solution.point.len() => {
                Ending::Unique(Solved::new(solution))
            }
            Solvability::Consistent(solution) => Ending::Underdetermined(Solved::new(solution)),
        })
    }

    /// Ends the report with a decomposition.
    #[must_use]
    pub fn with_decomposition<F: Field>(self, factors: &Decomposition<F>) -> Self {
        self.ended(Ending::Decomposed {
            rank: factors.rank,
            dependent_rows: from_one(&factors.dependent),
            lower: rows(&factors.lower),
            upper: rows(&factors.upper),
        })
    }

    /// Ends the report with an inverse.
    #[must_use]
    pub fn with_inverse<F: Field>(self, found: &Inverse<F>) -> Self {
        self.ended(Ending::Inverted {
            rank: found.rank,
            moore_penrose: found.is_moore_penrose(),
            inverse: rows(&found.matrix),
            projector: rows(&found.projector),
        })
    }

    fn ended(mut self, ending: Ending) -> Self {
        self.result = Some(ending);
        self
    }

    /// The report as a JSON document. `start` and `steps` are there if events were recorded.
    pub fn to_json(&self) -> String {
        let steps = self.start.as_ref().map(|_| self.steps.as_slice());
        let document = JsonReport {
            schema: 1,
            start: &self.start,
            steps,
            result: &self.result,
        };
        serde_json::to_string_pretty(&document).expect("a report has no map") + "\n"
    }

    /// The report as aligned text.
    pub fn to_text(&self) -> String {
        let mut paragraphs = Vec::new();
        let mut unknowns = NO_BAR;
        if let Some(start) = &self.start {
            unknowns = start.unknowns;
            paragraphs.push(block("Start", &start.matrix, unknowns));
        }

        let mut pivots = 0;
        for stage in &self.steps {
            paragraphs.push(match stage {
                Stage::Pivot {
                    row,
                    set,
                    direction,
                    matrix,
                } => {
                    pivots += 1;
                    let (set, w) = (listed(set), listed(direction));
                    let title = format!(
                        "Step {pivots}, in row {row} on the columns {{{set}}}, with w = ({w})"
                    );
                    block(&title, matrix, unknowns)
                }
                Stage::ZeroRow { row, rest } => match rest.iter().find(|value| !value.is_zero()) {
                    Some(value) => format!("Row {row} reads 0 = {value}.\n"),
                    None => format!("Row {row} is zero, and is passed over.\n"),
                },
                Stage::Substitution { row, point } => {
                    format!("Substituting in row {row} gives x = ({}).\n", listed(point))
                }
            });
        }

        if let Some(ending) = &self.result {
            paragraphs.push(ending.summary());
            paragraphs.extend(ending.matrices());
        }
        paragraphs.join("\n")
    }
}

impl Ending {
    fn summary(&self) -> String {
        match self {
            Self::Unique(solved) => {
                let rank = rank_line(solved.rank, &solved.dependent_rows);
                let point = listed(&solved.solution);
                format!("{rank}The only solution is x = ({point}).\n")
            }
            Self::Underdetermined(solved) => {
                let rank = rank_line(solved.rank, &solved.dependent_rows);
                let point = listed(&solved.solution);
                let kind = if solved.least_norm {
                    "normal (least-norm)"
                } else {
                    "partially normal"
                };
                let dimension = solved.solution.len() - solved.rank;
                format!(
                    "{rank}The {kind} solution is x = ({point}).\n\
                     The solutions have dimension {dimension}: they are x + (I - P) y, for any y.\n"
                )
            }
            Self::Inconsistent {
                rank,
                row,
                multipliers,
                residual,
            } => {
                let rank = rank_line(*rank, &[]);
                let multipliers = listed(multipliers);
                format!(
                    "{rank}The system is inconsistent: row {row} contradicts those above it.\n\
                     The rows times ({multipliers}) sum to 0 = {residual}.\n"
                )
            }
            Self::Decomposed {
                rank,
                dependent_rows,
                ..
            } => rank_line(*rank, dependent_rows) + "A = L U.\n",
            Self::Inverted {
                rank,
                moore_penrose,
                ..
            } => {
                let kind = if *moore_penrose {
                    "G is the Moore-Penrose inverse.\n"
                } else {
                    "G is a partial pseudo-inverse: A G A = A, G A G = G, and A G is symmetric, \
                     but G A is not.\n"
                };
                rank_line(*rank, &[]) + kind
            }
        }
    }

    /// The matrices that the summary speaks of.
    fn matrices(&self) -> Vec<String> {
        let whole = |title: &str, matrix: &Rows| block(title, matrix, NO_BAR);
        match self {
            Self::Unique(_) | Self::Inconsistent { .. } => Vec::new(),
            Self::Underdetermined(solved) => vec![whole("P", &solved.projector)],
            Self::Decomposed { lower, upper, .. } => vec![whole("L", lower), whole("U", upper)],
            Self::Inverted {
                inverse, projector, ..
            } => vec![whole("G", inverse), whole("G A", projector)],
        }
    }
}

impl Solved {
    fn new<F: Field>(solution: &Solution<F>) -> Self {
        let projector = solution.projector();
        Self {
            rank: solution.rank,
            dependent_rows: from_one(&solution.dependent),
            solution: vector(&solution.point),
            // The least solution is the one that is orthogonal to the columns of I − P.
            least_norm: projector.transposed().apply(&solution.point) == solution.point,
            projector: rows(&projector),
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
    let width = matrix.first().map_or(0, Vec::len);
    let mut grid = Grid::new(GridKind::Table, vec![Align::Right; width]);
    grid.bars.push(unknowns);
    let cells = matrix.iter().map(|row| row.iter().map(Cell::from));
    text::block(&grid.with_rows(cells).captioned(title).into())
}

fn listed<T: ToString>(items: &[T]) -> String {
    let texts: Vec<String> = items.iter().map(T::to_string).collect();
    texts.join(", ")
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
