//! From the middle of the optimal face to a basis, by Megiddo's pushes.
//!
//! A first basis holds as many interior variables as are independent. Then each basic variable's
//! reduced cost is pushed to 0, and each nonbasic one's value to a bound. Whatever blocks a push
//! changes places with the variable pushed, so the point stays optimal throughout.

use super::form::{Form, Point};
use crate::engine::float::Lp;
use crate::engine::float::pivoting::Floats;
use crate::engine::float::race::Lane;
use crate::engine::float::state::Simplex;
use crate::engine::float::vector::dot;
use crate::linalg::lu::Elimination;
use crate::linalg::{Entry, Packed};
use crate::method::{Flow, Run};
use crate::model::Place;

/// A smaller entry blocks no push. What that lets through is left to the simplex method.
const SMALLEST_PIVOT: f64 = 1e-5;
/// How far a push may take a value past its bound, or a reduced cost past 0.
const TOLERANCE: f64 = 1e-8;
/// For the first basis. A column left out needlessly costs a push, but one that is nearly dependent
/// spoils them all.
const FIRM_PIVOTS: Floats<f64> = Floats {
    share: 0.3,
    smallest: 1e-4,
};

/// A nearly optimal point with its reduced costs, by variable.
pub(super) struct Centre {
    values: Vec<f64>,
    reduced: Vec<f64>,
    /// Whether the variable seems to be off its bounds at some optimum.
    is_interior: Vec<bool>,
}

/// Makes an iterate complementary: of each side's gap and multiplier, the smaller becomes 0.
pub(super) fn centre(lp: &Lp, form: &Form, point: &Point) -> Centre {
    let mut centre = Centre {
        values: lp.bounds.iter().map(|it| it.lower).collect(),
        reduced: (lp.columns.lines().zip(&lp.costs))
            .map(|(column, cost)| cost - dot(column, &point.prices))
            .collect(),
        is_interior: vec![false; lp.width()],
    };
    for (&variable, value) in form.variables.iter().zip(&point.values) {
        let bounds = lp.bounds[variable];
        centre.values[variable] = value.max(bounds.lower).min(bounds.upper);
        (centre.reduced[variable], centre.is_interior[variable]) = (0.0, true);
    }
    let mut nets = vec![0.0; form.variables.len()];
    for (side, multiplier) in form.sides.iter().zip(&point.multipliers) {
        nets[side.variable] += side.sign * multiplier;
    }
    for (side, &gap) in form.sides.iter().zip(&point.gaps) {
        let (variable, net) = (form.variables[side.variable], nets[side.variable]);
        if side.sign * net > gap {
            centre.values[variable] = side.bound;
            (centre.reduced[variable], centre.is_interior[variable]) = (net, false);
        }
    }
    centre
}

struct Crossover<'a> {
    simplex: Simplex<'a, f64>,
    centre: Centre,
}

/// A basis that is optimal, as nearly as the centre was.
pub(super) fn cross<'a>(
    lp: &'a Lp,
    centre: Centre,
    run: &mut Run,
    lane: &Lane,
) -> Flow<Simplex<'a, f64>> {
    let places = first_basis(lp, &centre, lane)?;
    let mut crossover = Crossover {
        simplex: Simplex::new(lp, places, run.clock)?.in_lane(lane),
        centre,
    };
    for position in 0..lp.height {
        if crossover.centre.reduced[crossover.simplex.basics[position].variable] != 0.0 {
            crossover.push_reduced_cost(position, run)?;
        }
    }
    crossover.simplex.pivot_row.clear();
    for variable in 0..lp.width() {
        if crossover.is_superbasic(variable) {
            crossover.push_value(variable, run)?;
        }
    }
    Ok(crossover.into_simplex())
}

/// Independent interior variables, and the slacks of the rows that those leave over.
fn first_basis(lp: &Lp, centre: &Centre, lane: &Lane) -> Flow<Vec<Place>> {
    let mut places: Vec<Place> = (0..lp.width())
        .map(|variable| nearer_bound(lp, variable, centre.values[variable]))
        .collect();
    let interior: Vec<usize> = (0..lp.width())
        .filter(|&it| centre.is_interior[it])
        .collect();
    // The rows are the elimination's columns, so that each takes one of its larger entries.
    let (mut rows, mut elimination) = (Packed::default(), Elimination::new());
    let columns = interior.iter().map(|&it| lp.columns.line(it));
    rows.set_transpose(columns.enumerate(), lp.height.max(interior.len()));
    elimination.factor(&FIRM_PIVOTS, &rows.lines().collect::<Vec<_>>(), &|| {
        lane.spend(0)
    })?;
    lane.spend(elimination.work())?;
    let mut is_covered = vec![false; lp.height];
    for pivot in &elimination.factors.pivots {
        (places[interior[pivot.row]], is_covered[pivot.column]) = (Place::Basic, true);
    }
    for row in (0..lp.height).filter(|&row| !is_covered[row]) {
        places[lp.structurals() + row] = Place::Basic;
    }
    Ok(places)
}

fn nearer_bound(lp: &Lp, variable: usize, value: f64) -> Place {
    let bounds = lp.bounds[variable];
    if bounds.upper - value < value - bounds.lower {
        Place::Upper
    } else {
        Place::Lower
    }
}

/// What may stop a push: an entry of the pivot row or column, and the room that it has.
#[derive(Clone, Copy)]
struct Block {
    index: usize,
    size: f64,
    room: f64,
}

/// Harris's choice among the blocks of a step of this length, if any is in its way.
fn blocking(blocks: impl Iterator<Item = Block> + Clone, length: f64) -> Option<Block> {
    let blocks = blocks.filter(|block| block.size > SMALLEST_PIVOT);
    let shorter = |reach: f64, block: Block| reach.min((block.room + TOLERANCE) / block.size);
    let reach = blocks.clone().fold(length, shorter);
    blocks
        .filter(|block| reach < length && block.room <= reach * block.size)
        .max_by(|a, b| a.size.total_cmp(&b.size))
}

impl<'a> Crossover<'a> {
    /// With the centre's reduced costs as its working costs. They stand for nearly the true ones,
    /// and suit the basis even where that is so ill-conditioned that its own do not.
    fn into_simplex(mut self) -> Simplex<'a, f64> {
        self.simplex.costs = self.centre.reduced;
        self.simplex.compute_reduced_costs();
        self.simplex
    }

    fn is_superbasic(&self, variable: usize) -> bool {
        self.simplex.places[variable] != Place::Basic
            && self.centre.values[variable] != self.simplex.resting_value(variable)
    }

    /// Whether a nonbasic variable's reduced cost must stay 0.
    fn is_pinned(&self, variable: usize) -> bool {
        self.is_superbasic(variable) || self.simplex.places[variable] == Place::Zero
    }

    fn push_reduced_cost(&mut self, position: usize, run: &mut Run) -> Flow<()> {
        let simplex = &mut self.simplex;
        let leaving = simplex.basics[position].variable;
        simplex.compute_inverse_row(position);
        simplex.compute_pivot_row();
        let (simplex, whole) = (&self.simplex, self.centre.reduced[leaving]);
        let blocks = simplex.pivot_row.iter().map(|&Entry { index, value }| {
            let direction = simplex.directions[index];
            let (size, room) = if self.is_pinned(index) {
                (value.abs(), 0.0)
            } else {
                let room = direction * self.centre.reduced[index];
                (direction * value * whole.signum(), room.max(0.0))
            };
            Block { index, size, room }
        });
        let block = blocking(blocks, whole.abs());
        let step = block.map_or(whole, |it| whole.signum() * it.room / it.size);
        if step != 0.0 {
            for entry in &simplex.pivot_row {
                self.centre.reduced[entry.index] -= step * entry.value;
            }
            self.centre.reduced[leaving] -= step;
        }
        let Some(Block {
            index: entering,
            size,
            ..
        }) = block
        else {
            return self.simplex.report_work();
        };
        self.centre.reduced[entering] = 0.0;
        self.simplex.compute_column(entering);
        self.exchange(position, entering, size, run)
    }

    fn push_value(&mut self, entering: usize, run: &mut Run) -> Flow<()> {
        let (simplex, values) = (&mut self.simplex, &mut self.centre.values);
        simplex.compute_column(entering);
        let whole = simplex.resting_value(entering) - values[entering];
        let blocks = simplex
            .column
            .nonzeros
            .iter()
            .map(|&Entry { index, value }| {
                let basic = &simplex.basics[index];
                let room = if value * whole > 0.0 {
                    values[basic.variable] - basic.bounds.lower
                } else {
                    basic.bounds.upper - values[basic.variable]
                };
                Block {
                    index,
                    size: value.abs(),
                    room: room.max(0.0),
                }
            });
        let block = blocking(blocks, whole.abs());
        let step = block.map_or(whole, |it| whole.signum() * it.room / it.size);
        for entry in &simplex.column.nonzeros {
            values[simplex.basics[entry.index].variable] -= step * entry.value;
        }
        let Some(Block {
            index: position,
            size,
            ..
        }) = block
        else {
            values[entering] = simplex.resting_value(entering);
            return simplex.report_work();
        };
        values[entering] += step;
        simplex.compute_inverse_row(position);
        self.exchange(position, entering, size, run)
    }

    /// Makes a pivot that should be of this size. The leaving variable is at a bound.
    fn exchange(&mut self, position: usize, entering: usize, size: f64, run: &mut Run) -> Flow<()> {
        let (simplex, values) = (&mut self.simplex, &mut self.centre.values);
        let is_sound = !simplex.disagree(size, simplex.column.values[position].abs());
        if simplex.column.values[position].abs() > 0.5 * size {
            let leaving = simplex.basics[position].variable;
            simplex.count(run)?;
            simplex.replace(
                position,
                nearer_bound(simplex.lp, leaving, values[leaving]),
                entering,
            );
            values[leaving] = simplex.resting_value(leaving);
        }
        if !is_sound || simplex.is_stale() {
            simplex.refactor(run.clock)?;
        }
        Ok(())
    }
}
