//! The shape of the [normal equations](super::normal): which columns are their border, and the
//! order of their pivots.

use crate::engine::float::full_columns;
use crate::engine::float::race::Lane;
use crate::linalg::Packed;
use crate::method::Flow;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::perm::PermRef;
use faer::sparse::SymbolicSparseColMatRef;
use faer::sparse::linalg::amd;

/// The lengths beyond which columns are tried in the border.
const LONG_COLUMNS: [usize; 4] = [30, 150, 750, usize::MAX];
/// No pattern is built from more products, and no factor has more entries: about 1 GB each.
const MOST_PRODUCTS: usize = 60_000_000;
const MOST_ENTRIES: usize = 80_000_000;
/// A factorisation of more multiplications would take a minute.
const MOST_MULTIPLICATIONS: f64 = 1e12;

/// The lower triangle's pattern, by columns: the rows first, and then the border.
struct Pattern {
    border: Vec<usize>,
    /// The columns that are multiplied as a dense matrix. With any, there is no border.
    block: Vec<usize>,
    starts: Vec<u32>,
    indices: Vec<u32>,
    /// The multiplications that form the matrix, besides the block's.
    products: usize,
}

impl Pattern {
    /// With the columns longer than `longest` in the border.
    fn new(columns: &Packed<f64>, rows: &Packed<f64>, longest: usize) -> Self {
        let height = rows.len();
        let is_long = |column: &usize| columns.line(*column).len() > longest;
        let border: Vec<usize> = (0..columns.len()).filter(is_long).collect();
        let mut places = vec![None; columns.len()];
        for (place, &column) in (height as u32..).zip(&border) {
            places[column] = Some(place);
        }
        let (mut starts, mut indices) = (vec![0], Vec::new());
        let (mut passed, mut met) = (vec![0; columns.len()], vec![usize::MAX; height]);
        for (row, line) in rows.lines().enumerate() {
            let start = indices.len();
            indices.push(row as u32);
            for entry in line {
                if let Some(place) = places[entry.index] {
                    indices.push(place);
                    continue;
                }
                passed[entry.index] += 1;
                for below in &columns.line(entry.index)[passed[entry.index]..] {
                    if std::mem::replace(&mut met[below.index], row) != row {
                        indices.push(below.index as u32);
                    }
                }
            }
            indices[start..].sort_unstable();
            starts.push(indices.len() as u32);
        }
        for place in height..height + border.len() {
            indices.push(place as u32);
            starts.push(indices.len() as u32);
        }
        Self {
            border,
            block: Vec::new(),
            starts,
            indices,
            products: products(columns, longest),
        }
    }

    /// The whole triangle, for a block of the longest columns.
    fn full(columns: &Packed<f64>, height: usize, block: Vec<usize>) -> Self {
        let (mut starts, mut indices) = (vec![0], Vec::new());
        for row in 0..height as u32 {
            indices.extend(row..height as u32);
            starts.push(indices.len() as u32);
        }
        let shortest = block.iter().map(|&it| columns.line(it).len()).min();
        Self {
            border: Vec::new(),
            block,
            starts,
            indices,
            products: products(columns, shortest.map_or(usize::MAX, |it| it - 1)),
        }
    }

    fn order(&self) -> usize {
        self.starts.len() - 1
    }

    fn view(&self) -> SymbolicSparseColMatRef<'_, u32> {
        let order = self.order();
        SymbolicSparseColMatRef::new_checked(order, order, &self.starts, None, &self.indices)
    }
}

fn products(columns: &Packed<f64>, longest: usize) -> usize {
    let lengths = columns.lines().map(<[_]>::len).filter(|&it| it <= longest);
    lengths.map(|length| length * (length + 1) / 2).sum()
}

/// A pattern with an order of pivots, by approximate minimum degree.
pub(super) struct Plan {
    pattern: Pattern,
    forward: Vec<u32>,
    inverse: Vec<u32>,
    entries: usize,
    multiplications: f64,
}

impl Plan {
    fn new(pattern: Pattern) -> Option<Self> {
        let order = pattern.order();
        let (mut forward, mut inverse) = (vec![0; order], vec![0; order]);
        let needed = amd::order_scratch::<u32>(order, pattern.indices.len());
        let count = amd::order(
            &mut forward,
            &mut inverse,
            pattern.view(),
            amd::Control::default(),
            MemStack::new(&mut MemBuffer::try_new(needed).ok()?),
        )
        .ok()?;
        Some(Self {
            pattern,
            forward,
            inverse,
            entries: count.n_div as usize,
            multiplications: count.n_mult_subs_ldl,
        })
    }

    /// The long columns.
    pub fn border(&self) -> &[usize] {
        &self.pattern.border
    }

    pub fn block(&self) -> &[usize] {
        &self.pattern.block
    }

    pub fn lower_triangle(&self) -> SymbolicSparseColMatRef<'_, u32> {
        self.pattern.view()
    }

    pub fn ordering(&self) -> PermRef<'_, u32> {
        PermRef::new_checked(&self.forward, &self.inverse, self.pattern.order())
    }

    /// The step that pivots on each row, and then on each long column.
    pub fn steps(&self) -> &[u32] {
        &self.inverse
    }

    /// The work of finding the factor's pattern.
    pub fn analysis_work(&self) -> usize {
        5 * self.entries + 20 * self.pattern.indices.len()
    }

    /// The work of forming the matrix and factoring it.
    pub fn factor_work(&self) -> usize {
        let pattern = &self.pattern;
        let in_block = pattern.block.len() as f64 * pattern.indices.len() as f64;
        ((self.multiplications + in_block) * 0.075) as usize
            + pattern.block.len() * pattern.order()
            + 14 * self.entries
            + 60 * pattern.order()
            + 10 * pattern.indices.len()
            + 2 * pattern.products
    }

    pub fn solve_work(&self) -> usize {
        2 * self.entries + 25 * self.pattern.order()
    }

    /// The cheapest of a few borders. A shorter one is more stable, so it wins a close call.
    pub fn best(columns: &Packed<f64>, rows: &Packed<f64>, lane: &Lane) -> Flow<Option<Self>> {
        let (mut best, mut tried): (Option<Self>, _) = (None, None);
        let cost = |plan: &Self| plan.factor_work() + 6 * plan.solve_work();
        for longest in LONG_COLUMNS {
            let lengths = || columns.lines().map(<[_]>::len);
            let border = lengths().filter(|&it| it > longest).count();
            let clique = lengths().filter(|&it| it <= longest).max().unwrap_or(0) as f64;
            let least = (clique.powi(3) * 0.015 + clique.powi(2) * 15.0) as usize;
            let block = (border == 0)
                .then(|| full_columns::members(columns, rows.len()))
                .filter(|it| !it.is_empty());
            let products = match block {
                None => products(columns, longest),
                Some(_) => rows.len().pow(2) / 2,
            };
            if 2 * border > rows.len()
                || tried.replace(border) == Some(border)
                || products > MOST_PRODUCTS
                || best.as_ref().is_some_and(|it| least > 2 * cost(it))
            {
                continue;
            }
            lane.spend(4 * products)?;
            let pattern = match block {
                None => Pattern::new(columns, rows, longest),
                Some(block) => Pattern::full(columns, rows.len(), block),
            };
            lane.spend(60 * pattern.indices.len() + 200 * pattern.order())?;
            let is_good = |plan: &Self| {
                plan.entries <= MOST_ENTRIES
                    && plan.multiplications <= MOST_MULTIPLICATIONS
                    && best.as_ref().is_none_or(|it| 2 * cost(plan) < 3 * cost(it))
            };
            best = Self::new(pattern).filter(is_good).or(best);
        }
        Ok(best)
    }
}
