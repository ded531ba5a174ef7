//! The normal equations A·Θ·Aᵀ·y = r, by a sparse Cholesky factorisation.
//!
//! One long column would make that matrix dense. So the long columns L stay outside the product,
//! as a border: the matrix factored is `[[S·Θ·Sᵀ, L], [Lᵀ, −1/Θ]]`, for the short columns S. It is
//! quasi-definite, so it has an L·D·Lᵀ in any order of pivots. Where long columns are
//! too many for that, they are multiplied as a dense [block](super::block).

use super::block::Block;
use super::cholesky::Cholesky;
use super::plan::Plan;
use crate::engine::float::race::Lane;
use crate::engine::float::vector::{add_multiple, dot};
use crate::linalg::{Entry, Packed};
use crate::method::Flow;
use faer::Side;

/// Each diagonal entry is raised by this share, so that rounding seldom makes a pivot negative.
const SHIFT: f64 = 2e-15;
/// Without a border, this share of the dual regularisation is enough.
const UNBORDERED_SHARE: f64 = 1e-3;

/// A column of the border.
pub(super) struct LongColumn {
    pub variable: usize,
    pub place: usize,
    entries: Vec<Entry<f64>>,
}

/// Each row and each long column has a *place* in the matrix and its vectors: the step at which it
/// is the pivot.
pub(super) struct Normal {
    /// By row.
    pub places: Vec<usize>,
    /// S by variable, with no entries for the long ones; and by place, without the block.
    pub short_columns: Packed<f64>,
    short_rows: Packed<f64>,
    block: Option<Block>,
    pub border: Vec<LongColumn>,
    /// The entries of L in each column of the matrix's triangle.
    couplings: Packed<f64>,
    cholesky: Cholesky,
    pub factor_work: usize,
    pub solve_work: usize,
}

impl Normal {
    /// `None` if the factor would be too large. Each column's entries must be in order. The work of
    /// the first factorisation is counted here.
    pub fn new(columns: &Packed<f64>, height: usize, lane: &Lane) -> Flow<Option<Self>> {
        let rows = columns.transposed(height);
        let Some(plan) = Plan::best(columns, &rows, lane)? else {
            return Ok(None);
        };
        lane.spend(plan.analysis_work())?;
        lane.spend_in_turn(plan.factor_work())?;
        Ok(Self::with_plan(columns, &rows, &plan))
    }

    fn with_plan(columns: &Packed<f64>, rows: &Packed<f64>, plan: &Plan) -> Option<Self> {
        let mut places: Vec<usize> = plan.steps().iter().map(|&it| it as usize).collect();
        let (order, long_places) = (places.len(), places.split_off(rows.len()));
        let (mut signs, mut is_apart) = (vec![1; order], vec![false; columns.len()]);
        let mut border = Vec::new();
        for (&variable, place) in plan.border().iter().zip(long_places) {
            (signs[place], is_apart[variable]) = (-1, true);
            let placed = |entry: &Entry<f64>| Entry {
                index: places[entry.index],
                value: entry.value,
            };
            border.push(LongColumn {
                variable,
                place,
                entries: columns.line(variable).iter().map(placed).collect(),
            });
        }
        let rows_without = |is_left_out: &[bool]| {
            let mut kept = Packed::default();
            for &row in plan.ordering().arrays().0 {
                let row = Some(row as usize).filter(|&row| row < rows.len());
                let entries = row.map_or(&[][..], |row| rows.line(row)).iter();
                kept.push_line(entries.filter(|it| !is_left_out[it.index]).cloned());
            }
            kept
        };
        let mut short_rows = rows_without(&is_apart);
        let short_columns = short_rows.transposed(columns.len());
        let block = Block::new(columns, plan.block(), &places);
        if block.is_some() {
            plan.block().iter().for_each(|&it| is_apart[it] = true);
            short_rows = rows_without(&is_apart);
        }
        let cholesky = Cholesky::new(plan, signs)?;
        Some(Self {
            places,
            short_columns,
            block,
            short_rows,
            couplings: couplings(&border, order, cholesky.side()),
            border,
            cholesky,
            factor_work: plan.factor_work(),
            solve_work: plan.solve_work(),
        })
    }

    /// The length of the vectors.
    pub fn order(&self) -> usize {
        self.short_rows.len()
    }

    /// Factors the matrix for these weights Θ, with up to `floor` added to each row's diagonal
    /// entry. Tells whether that worked.
    pub fn factor(&mut self, weights: &[f64], floor: f64) -> bool {
        let floor = match self.border.is_empty() {
            true => UNBORDERED_SHARE * floor,
            false => floor,
        };
        let (mut sums, mut diagonal) = (vec![0.0; self.order()], vec![floor; self.order()]);
        for long in &self.border {
            diagonal[long.place] = -1.0 / weights[long.variable];
        }
        let (side, mut passed) = (self.cholesky.side(), vec![0u32; weights.len()]);
        if let Some(block) = &mut self.block {
            block.form_product(weights, side);
        }
        for (place, row) in self.short_rows.lines().enumerate() {
            if let Some(block) = &self.block {
                add_multiple(&mut sums, 1.0, block.product(place));
            }
            for entry in row {
                let column = self.short_columns.line(entry.index);
                let part = match side {
                    Side::Lower => &column[passed[entry.index] as usize..],
                    Side::Upper => &column[..=passed[entry.index] as usize],
                };
                passed[entry.index] += 1;
                let factor = weights[entry.index] * entry.value;
                part.iter()
                    .for_each(|it| sums[it.index] += factor * it.value);
            }
            for entry in self.couplings.line(place) {
                sums[entry.index] = entry.value;
            }
            sums[place] = (sums[place] + diagonal[place]) * (1.0 + SHIFT);
            self.cholesky.take_column(place, &mut sums);
        }
        self.cholesky.factor()
    }

    /// Replaces a right-hand side by the solution, as nearly as the factors give it.
    pub fn solve(&mut self, vector: &mut [f64]) {
        self.cholesky.solve(vector);
    }

    /// The matrix times a vector, and the Δx that goes with that vector.
    pub fn multiply(
        &self,
        weights: &[f64],
        vector: &[f64],
        values: &mut [f64],
        product: &mut [f64],
    ) {
        product.fill(0.0);
        let add = |product: &mut [f64], factor: f64, column: &[Entry<f64>]| {
            column
                .iter()
                .for_each(|it| product[it.index] += factor * it.value);
        };
        for ((column, weight), value) in self.short_columns.lines().zip(weights).zip(&mut *values) {
            *value = weight * dot(column, vector);
            add(product, *value, column);
        }
        for long in &self.border {
            let value = vector[long.place];
            values[long.variable] = value;
            product[long.place] = dot(&long.entries, vector) - value / weights[long.variable];
            add(product, value, &long.entries);
        }
    }
}

/// The border's entries in each column of one triangle.
fn couplings(border: &[LongColumn], order: usize, side: Side) -> Packed<f64> {
    let mut entries = Vec::new();
    for long in border {
        for &Entry { index, value } in &long.entries {
            let (earlier, later) = (index.min(long.place), index.max(long.place));
            entries.push(match side {
                Side::Lower => (
                    earlier,
                    Entry {
                        index: later,
                        value,
                    },
                ),
                Side::Upper => (
                    later,
                    Entry {
                        index: earlier,
                        value,
                    },
                ),
            });
        }
    }
    entries.sort_by_key(|(column, _)| *column);
    let (mut couplings, mut entries) = (Packed::default(), entries.into_iter().peekable());
    for column in 0..order {
        let own = std::iter::from_fn(|| entries.next_if(|(it, _)| *it == column));
        couplings.push_line(own.map(|(_, entry)| entry));
    }
    couplings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::float::vector::largest;

    fn wave(k: usize) -> f64 {
        1.5 + (k as f64).sin()
    }

    /// The equations of the unit columns and of columns with entries in these rows, once a solve
    /// has been seen to undo a product.
    fn checked(height: usize, patterns: impl Iterator<Item = Vec<usize>>) -> Normal {
        let mut columns = Packed::default();
        for mut rows in (0..height).map(|row| vec![row]).chain(patterns) {
            rows.sort_unstable();
            rows.dedup();
            let offset = columns.len();
            let entry = |index| Entry {
                index,
                value: wave(index * 7 + offset),
            };
            columns.push_line(rows.into_iter().map(entry));
        }
        let mut normal = Normal::new(&columns, height, &Lane::new())
            .unwrap()
            .unwrap();
        let weights: Vec<f64> = (0..columns.len()).map(wave).collect();
        let wanted: Vec<f64> = (0..normal.order()).map(wave).collect();
        let (mut values, mut found) = (weights.clone(), wanted.clone());
        normal.multiply(&weights, &wanted, &mut values, &mut found);
        assert!(normal.factor(&weights, 0.0));
        normal.solve(&mut found);
        assert!(largest(found.iter().zip(&wanted).map(|(a, b)| a - b)) < 1e-9);
        normal
    }

    #[test]
    fn a_border_is_solved_with_and_without_supernodes() {
        const HEIGHT: usize = 400;
        // Columns that join neighbours leave the factor sparse, and scattered ones fill it.
        for (spread, side) in [(1, Side::Upper), (89, Side::Lower)] {
            let short = |row| Vec::from([row, row + 1, row * spread + 2].map(|it| it % HEIGHT));
            let long = (0..HEIGHT).collect();
            let normal = checked(HEIGHT, (0..HEIGHT).map(short).chain([long]));
            assert_eq!((normal.cholesky.side(), normal.border.len()), (side, 1));
        }
    }

    #[test]
    fn a_block_is_solved_with_and_without_supernodes() {
        for (height, side) in [(12, Side::Upper), (120, Side::Lower)] {
            let dense = |column| (0..height).filter(|row| (row + column) % 5 > 0).collect();
            let normal = checked(height, (0..90).map(dense).chain([vec![1, 7]]));
            assert_eq!(
                (normal.cholesky.side(), normal.block.is_some()),
                (side, true)
            );
        }
    }
}
