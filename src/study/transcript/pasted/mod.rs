//! Pasted work: a problem, and then its tableaux or dictionaries as they were printed.
//!
//! No method is replayed. Each tableau shows its own basis, and is held against the problem's
//! equations at that basis.
//!
//! | Step | In |
//! |---|---|
//! | From text to grids of numbers | [`plain`], [`cells`], [`blocks`], [`grid`] |
//! | The problem, and the writer's variables | [`statement`], [`system`], [`tableau`] |
//! | What is wrong | [`rows`], [`objectives`], [`pivots`] |
//! | The report | [`findings`], [`assumptions`] |

mod algebra;
mod assumptions;
mod blocks;
mod cells;
mod conventions;
mod findings;
mod grid;
mod objectives;
mod pivots;
mod plain;
mod question;
mod rows;
mod statement;
mod sums;
mod system;
mod tableau;
mod verdict;

use super::Report;
use crate::format::{ReadError, Reading, Source, Warning};
use crate::model::standard::{EqualRows, StandardForm};
use crate::model::{Bounds, Problem};
use blocks::{Block, Table};
use grid::Grid;
use question::Judged;
use rows::Stage;
use system::System;
use tableau::{Misfit, Tableau};
use verdict::{NEW_ERROR, doubt};

/// The blocks among which the first tableau is sought. A problem's own rows may look like one.
const FIRST_BLOCKS: usize = 8;
/// The most entries of a tableau.
const MOST_ENTRIES: usize = 20_000;

pub(super) struct Pasted {
    pub problem: Problem,
    pub warnings: Vec<Warning>,
    pub report: Report,
}

/// A tableau, and what has been made of it.
struct Step {
    tableau: Tableau,
    stage: Stage,
    objectives: Vec<Judged>,
}

impl Step {
    /// Whether an artificial variable is positive.
    fn is_infeasible(&self, system: &System) -> bool {
        let exact = &self.stage.exact;
        (0..exact.rows.len()).any(|row| {
            exact.basis[row].is_some_and(|it| system.is_artificial(it)) && !exact.rhs(row).is_zero()
        })
    }

    fn wrong(&self) -> impl Iterator<Item = &verdict::Wrong> {
        self.stage
            .wrong
            .iter()
            .chain(self.objectives.iter().flat_map(|it| &it.verdict.wrong))
    }
}

/// Tableaux in the same variables. A first phase may bring new ones in, and begin another run.
struct Run {
    system: System,
    /// Whether every variable is ≥ 0, so that a pivot can be judged by its ratio.
    is_standard: bool,
    steps: Vec<Step>,
}

/// A block that was not checked.
enum Skipped {
    /// It is halfway through a pivot.
    Partial {
        line: usize,
    },
    Unread {
        line: usize,
    },
}

pub(super) fn read(file: &Source) -> Result<Pasted, ReadError> {
    let lines = plain::lines(file.text());
    let blocks = blocks::find(&lines);
    let (first, reading, run) = opening(file, &lines, &blocks)?;
    let (mut runs, skipped) = follow(&reading.problem, run, &blocks[first + 1..]);
    for run in &mut runs {
        objectives::judge(&mut run.steps, &run.system);
    }

    // These methods make pivots that no ratio test allows.
    let text = file.text().to_lowercase();
    let has_ratio_test = !["criss-cross", "crisscross", "artificial bounds"]
        .iter()
        .any(|it| text.contains(it));
    let report = findings::report(&reading.problem, &runs, &skipped, has_ratio_test);
    let warnings = reading.warnings.into_iter().map(|it| file.adopted(it));
    Ok(Pasted {
        warnings: file
            .decoding_warnings()
            .into_iter()
            .chain(warnings)
            .collect(),
        problem: reading.problem,
        report,
    })
}

/// The first tableau's place among the blocks, the problem that it fits best, and the run that it
/// begins.
fn opening(
    file: &Source,
    lines: &[plain::PlainLine],
    blocks: &[Block],
) -> Result<(usize, Reading, Run), ReadError> {
    let mut error = None;
    let mut has_problem = false;
    let mut doubtful: Option<(usize, Reading, Run)> = None;
    for (index, block) in blocks.iter().enumerate().take(FIRST_BLOCKS) {
        let line = block.first_line();
        let readings = match statement::readings(file.text(), lines, line) {
            Ok(readings) => readings,
            Err(cause) => {
                error = error.or(cause.map(|it| file.adopted_error(it)));
                continue;
            }
        };
        let fits = readings
            .into_iter()
            .filter_map(|reading| Some((begin(&reading.problem, block)?, reading)));
        if let Some(((doubt, run), reading)) = fits.min_by_key(|((doubt, _), _)| *doubt) {
            // What looked like a tableau with slips may be some other matrix before the start.
            let is_tableau =
                |at: usize| next(&blocks[at], &run.steps[0].stage, &run.system).is_ok();
            if doubt == 0 {
                return Ok(doubtful
                    .filter(|it| is_tableau(it.0))
                    .unwrap_or((index, reading, run)));
            }
            doubtful.get_or_insert((index, reading, run));
        }
        if !std::mem::replace(&mut has_problem, true) {
            let cause = format!(
                "this is not a tableau of the problem above it: it needs a row for each of \
                 the problem's, a column for each variable and slack, and at most \
                 {MOST_ENTRIES} entries"
            );
            error = Some(file.error_in_line(line, cause));
        }
    }
    if let Some(opening) = doubtful {
        return Ok(opening);
    }
    Err(error.unwrap_or_else(|| {
        let missing = if blocks.is_empty() {
            "no tableau and no dictionary"
        } else {
            "no problem before the first tableau"
        };
        file.error(
            None,
            format_args!("the file has {missing}, and is not a transcript in TOML either"),
        )
    }))
}

/// The run that a block begins, in the form of the problem that it fits best, and the doubt there
/// is.
fn begin(problem: &Problem, block: &Block) -> Option<(usize, Run)> {
    if problem.all_bounds().any(Bounds::is_crossed)
        || problem.rows().len() * (problem.rows().len() + problem.variables().len()) > MOST_ENTRIES
    {
        return None;
    }
    // A writer may leave the variables as they are, and keep their bounds in mind.
    let mut variables = problem.variables().to_vec();
    variables
        .iter_mut()
        .for_each(|it| it.bounds = Bounds::NONNEGATIVE);
    let unbounded = Problem::new(problem.sense(), variables, problem.rows().to_vec())
        .ok()?
        .with_constant(problem.constant().clone());
    let has_bounds = unbounded.variables() != problem.variables();

    let mut best: Option<(usize, Run)> = None;
    let forms = [
        (problem, EqualRows::Keep),
        (problem, EqualRows::Split),
        (&unbounded, EqualRows::Keep),
    ];
    for (index, (source, equations)) in forms.into_iter().enumerate() {
        let form = StandardForm::new(source, equations);
        let mut known: Vec<String> = form.variables.iter().map(ToString::to_string).collect();
        if matches!(block, Block::Table(table) if table.header.is_none()) {
            known.truncate(form.structurals());
        }
        for (rank, fit) in [System::of_start, System::of_any_basis]
            .into_iter()
            .enumerate()
        {
            let grid = Grid::of(block, &known);
            let Some((system, grid)) = grid.and_then(|grid| Some((fit(&form, &grid)?, grid)))
            else {
                continue;
            };
            let Ok(tableau) = Tableau::new(grid, &system) else {
                continue;
            };
            let Some(stage) = Stage::of_problem(&system).next(&tableau, &system) else {
                continue;
            };
            let entries: usize = (0..tableau.grid.rows.len())
                .map(|row| tableau.figures(row).count())
                .sum();
            let mut steps = vec![Step {
                tableau,
                stage,
                objectives: Vec::new(),
            }];
            objectives::judge(&mut steps, &system);

            let errors = doubt(steps[0].wrong());
            let is_short = steps[0].stage.exact.rows.len() < form.rows.len();
            let doubt = 2 * (errors + usize::from(is_short) * NEW_ERROR) + rank;
            if 3 * errors <= NEW_ERROR * entries
                && best.as_ref().is_none_or(|(least, _)| doubt < *least)
            {
                steps[0].objectives.clear();
                best = Some((
                    doubt,
                    Run {
                        system,
                        is_standard: index < 2 || !has_bounds,
                        steps,
                    },
                ));
            }
            if best.as_ref().is_some_and(|(doubt, _)| *doubt == 0) {
                return best;
            }
        }
    }
    best
}

/// Takes the blocks after the first tableau into its run, and into any others that they begin.
fn follow(problem: &Problem, first: Run, blocks: &[Block]) -> (Vec<Run>, Vec<Skipped>) {
    let (mut runs, mut skipped) = (Vec::new(), Vec::new());
    let mut run = first;
    for (index, block) in blocks.iter().enumerate() {
        let line = block.first_line();
        let before = &run.steps[run.steps.len() - 1].stage;
        let (tableau, stage) = match next(block, before, &run.system) {
            Ok(step) => step,
            Err(Misfit::Foreign) => continue,
            Err(Misfit::Shape) => {
                match begin(problem, block) {
                    Some((_, new)) => runs.push(std::mem::replace(&mut run, new)),
                    None => skipped.push(Skipped::Unread { line }),
                }
                continue;
            }
        };

        let finishes =
            |block: &Block| next(block, before, &run.system).is_ok_and(|(_, it)| it.entered <= 1);
        if !stage.wrong.is_empty()
            && before.holds_in(&tableau)
            && blocks.get(index + 1).is_some_and(finishes)
        {
            skipped.push(Skipped::Partial { line });
        } else {
            run.steps.push(Step {
                tableau,
                stage,
                objectives: Vec::new(),
            });
        }
    }
    runs.push(run);
    (runs, skipped)
}

fn next(block: &Block, before: &Stage, system: &System) -> Result<(Tableau, Stage), Misfit> {
    let known: Vec<String> = system.unknowns.iter().map(|it| it.name.clone()).collect();
    let is_whole =
        matches!(block, Block::Table(table) if table.rows.len() > system.start.rows.len());
    let has_variables = match block {
        Block::Table(Table {
            header: Some(header),
            ..
        }) => {
            let found = header.words.iter().filter_map(|it| system.find(&it.text));
            found.count() == known.len()
        }
        Block::Table(_) | Block::Dictionary(_) => false,
    };
    let grid = Grid::of(block, &known).ok_or(if is_whole && has_variables {
        Misfit::Shape
    } else {
        Misfit::Foreign
    })?;
    let tableau = Tableau::new(grid, system)?;
    let stage = before.next(&tableau, system).ok_or(Misfit::Shape)?;
    Ok((tableau, stage))
}
