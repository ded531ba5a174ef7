//! The vertices and extreme rays, by a depth-first walk over the bases of the perturbed set.
//!
//! Each slack is relaxed by its own power of ε. The set is then simple, so its bases form a connected
//! graph with one neighbour for each direction. Every vertex is the limit of one of those bases, and
//! every extreme ray is an unbounded edge at one.

use super::chart::Chart;
use super::{Caps, Cut};
use crate::linalg::dense;
use crate::linalg::directing::primitive;
use crate::number::Rational;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

pub(super) struct Listing {
    pub points: Vec<Vec<Rational>>,
    pub rays: Vec<Vec<Rational>>,
    pub lines: Vec<Vec<Rational>>,
    pub cut: Option<Cut>,
}

/// A change of basis: the direction `column` is followed until `slack` is 0.
#[derive(Clone, Copy)]
struct Edge {
    column: usize,
    slack: usize,
}

struct Walk {
    chart: Chart,
    /// By direction, the slack that is its coordinate.
    tight: Vec<usize>,
    /// By entry, its power of ε.
    powers: Vec<usize>,
    points: BTreeSet<Vec<Rational>>,
    rays: BTreeSet<Vec<Rational>>,
}

pub(super) fn list(mut chart: Chart, caps: &Caps) -> Listing {
    let (mut tight, mut lines) = (Vec::new(), Vec::new());
    // Each direction is followed, either way, to the nearest bound. One that meets none is a line.
    while let Some(direction) = chart.directions.get(tight.len()) {
        let moved = chart.slacks().filter(|&slack| !direction[slack].is_zero());
        match moved.min_by_key(|&slack| &chart.point[slack] / &direction[slack].abs()) {
            Some(slack) => {
                chart.advance(tight.len(), slack);
                tight.push(slack);
            }
            None => lines.push(in_integers(
                &chart.directions.remove(tight.len())[..chart.width],
            )),
        }
    }
    lines.sort();
    // With the tight slacks perturbed least, this first basis stays feasible.
    let size = chart.point.len();
    let powers = (0..size)
        .map(|entry| {
            if tight.contains(&entry) {
                size + entry
            } else {
                entry
            }
        })
        .collect();
    let mut walk = Walk {
        chart,
        tight,
        powers,
        points: BTreeSet::new(),
        rays: BTreeSet::new(),
    };
    let cut = walk.explore(caps).err();
    Listing {
        points: walk.points.into_iter().collect(),
        rays: walk.rays.into_iter().collect(),
        lines,
        cut,
    }
}

impl Walk {
    fn explore(&mut self, caps: &Caps) -> Result<(), Cut> {
        let key = |tight: &[usize], edge: Option<Edge>| {
            let mut key: Vec<u32> = tight.iter().map(|&slack| slack as u32).collect();
            edge.into_iter()
                .for_each(|edge| key[edge.column] = edge.slack as u32);
            key.sort_unstable();
            key
        };
        let mut seen = FxHashSet::from_iter([key(&self.tight, None)]);
        // For each basis on the path, the edges left to try and the way back.
        let mut path = vec![(self.visit(caps)?, None)];
        while let Some((edges, back)) = path.last_mut() {
            match edges.pop() {
                Some(edge) if !seen.insert(key(&self.tight, Some(edge))) => {}
                Some(_) if seen.len() > caps.bases => return Err(Cut::Bases(caps.bases)),
                Some(edge) => {
                    let back = self.cross(edge);
                    path.push((self.visit(caps)?, Some(back)));
                }
                None => {
                    if let Some(back) = *back {
                        self.cross(back);
                    }
                    path.pop();
                }
            }
        }
        Ok(())
    }

    /// Crosses an edge, and returns the way back.
    fn cross(&mut self, Edge { column, slack }: Edge) -> Edge {
        self.chart.advance(column, slack);
        Edge {
            column,
            slack: std::mem::replace(&mut self.tight[column], slack),
        }
    }

    /// Records the basis's vertex and rays. Returns its bounded edges, the most promising last.
    fn visit(&mut self, caps: &Caps) -> Result<Vec<Edge>, Cut> {
        let record = |set: &mut BTreeSet<Vec<Rational>>, vector: Vec<Rational>, cut: Cut| {
            if set.len() >= caps.vertices && !set.contains(&vector) {
                return Err(cut);
            }
            set.insert(vector);
            Ok(())
        };
        let (width, mut edges) = (self.chart.width, Vec::new());
        record(
            &mut self.points,
            self.chart.point[..width].to_vec(),
            Cut::Vertices(caps.vertices),
        )?;
        for column in 0..self.tight.len() {
            match self.blocker(column) {
                Some(slack) => edges.push(Edge { column, slack }),
                None => record(
                    &mut self.rays,
                    in_integers(&self.chart.directions[column][..width]),
                    Cut::Rays(caps.vertices),
                )?,
            }
        }
        // Raising the sum of the slacks that are 0, as the simplex method would, soon finds a way out of a degenerate vertex.
        let Chart {
            point, directions, ..
        } = &self.chart;
        let zeros: Vec<usize> = self
            .chart
            .slacks()
            .filter(|&slack| point[slack].is_zero())
            .collect();
        let rise = |edge: &Edge| {
            zeros
                .iter()
                .map(|&slack| &directions[edge.column][slack])
                .sum::<Rational>()
        };
        edges.sort_by_cached_key(|edge| {
            if point[edge.slack].is_zero() {
                (false, rise(edge))
            } else {
                (true, Rational::ZERO)
            }
        });
        Ok(edges)
    }

    /// The slack that a direction brings to 0 first. A slack s is perturbed by ε_s − Σ rate · ε_tight.
    fn blocker(&self, column: usize) -> Option<usize> {
        let Chart {
            point, directions, ..
        } = &self.chart;
        let falls = &directions[column];
        let mut tied: Vec<usize> = self
            .chart
            .slacks()
            .filter(|&slack| falls[slack].is_negative())
            .collect();
        keep_least(&mut tied, |slack| -(&point[slack] / &falls[slack]));
        if tied.len() > 1 {
            let own = tied.iter().map(|&slack| (slack, None));
            let mut terms: Vec<_> = own
                .chain(
                    self.tight
                        .iter()
                        .zip(directions)
                        .map(|(&it, rates)| (it, Some(rates))),
                )
                .collect();
            terms.sort_by_key(|(slack, _)| self.powers[*slack]);
            for (perturbed, rates) in terms {
                match rates {
                    _ if tied.len() == 1 => break,
                    Some(rates) => keep_least(&mut tied, |slack| &rates[slack] / &falls[slack]),
                    None => tied.retain(|&slack| slack != perturbed),
                }
            }
        }
        tied.first().copied()
    }
}

fn keep_least(slacks: &mut Vec<usize>, measure: impl Fn(usize) -> Rational) {
    let measures: Vec<Rational> = slacks.iter().map(|&slack| measure(slack)).collect();
    let (least, mut measures) = (measures.iter().min(), measures.iter());
    slacks.retain(|_| measures.next() == least);
}

/// The positive multiple of a direction whose entries are coprime integers.
fn in_integers(direction: &[Rational]) -> Vec<Rational> {
    let scaled = dense(&primitive(direction.iter().enumerate()), direction.len());
    let turned = direction
        .iter()
        .find(|rate| !rate.is_zero())
        .is_some_and(Rational::is_negative);
    scaled
        .into_iter()
        .map(|rate| if turned { -rate } else { rate })
        .collect()
}
