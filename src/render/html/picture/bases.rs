//! The graph of the bases visited. A cycle is laid out as a ring, and the rest as a winding chain.

use super::svg::{Figure, Mark, Spot, WIDTH, beside};
use super::{Visit, spans};
use crate::record::Set;
use std::f64::consts::{FRAC_PI_2, TAU};
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// The most nodes, the longest ring and the widest label with which nodes still show their bases.
const NAMED_NODES: usize = 24;
const NAMED_RING: usize = 8;
const NAMED_WIDTH: usize = 21;
const NODE_HEIGHT: f64 = 28.0;

pub fn bases(visits: &[Visit]) -> Figure {
    let graph = Graph::new(visits);
    let labels: Vec<String> = graph.nodes.iter().map(|node| spaced(&node.basis)).collect();
    let widest = labels.iter().map(|label| label.width()).max().unwrap_or(0);
    let room = if graph.rings.is_empty() {
        NAMED_WIDTH
    } else {
        NAMED_WIDTH * 2 / 3
    };
    let named = labels.len() <= NAMED_NODES
        && widest <= room
        && graph.rings.iter().all(|ring| ring.len() <= NAMED_RING);
    let node_width = if named {
        8.2 * widest.max(4) as f64 + 16.0
    } else {
        NODE_HEIGHT
    };

    let mut placement = Placement::new(node_width, named);
    placement.place(&graph);
    let mut figure = Figure::new("bases", "The bases visited", placement.depth);
    for edge in &graph.edges {
        let (from, to) = (placement.spots[edge.from], placement.spots[edge.to]);
        let in_ring = graph
            .rings
            .iter()
            .any(|ring| ring.contains(&edge.from) && ring.contains(&edge.to));
        let (class, bow) = match (edge.guarded, in_ring) {
            (true, true) => ("move arrow guard", -13.0),
            (true, false) => ("move arrow guard", 0.0),
            (false, true) => ("move arrow loop", 7.0),
            (false, false) => ("move arrow", 0.0),
        };
        figure.add(
            Mark::arc(class, from, to, bow)
                .at_steps(&edge.steps)
                .tip(format!("step {}", spans(&edge.steps))),
        );
        if named {
            // A number goes on the outside of a bow, and above a straight edge.
            let is_right = if in_ring {
                edge.guarded
            } else {
                to[0] < from[0] - 1.0
            };
            let at = beside(from, to, 0.5, bow + if is_right { -16.0 } else { 16.0 });
            figure.add(
                Mark::label("tick", at, [0.0; 2], edge.steps[0].to_string()).at_steps(&edge.steps),
            );
        }
    }
    for ((node, label), &at) in graph.nodes.iter().zip(labels).zip(&placement.spots) {
        let plate = Mark::plate("node", at, [node_width, NODE_HEIGHT], NODE_HEIGHT / 2.0)
            .at_steps(&node.steps);
        figure.add(plate.tip(format!(
            "step {}: {}",
            spans(&node.steps),
            abridged(&node.basis)
        )));
        let (class, text) = match named {
            true if label.is_empty() => ("name", "none".to_owned()),
            true => ("name", label),
            false => ("name small", node.steps[0].to_string()),
        };
        figure.add(Mark::label(class, at, [0.0; 2], text).at_steps(&node.steps));
    }
    figure.explain("loop", "cycle");
    figure.explain("guard", "the guard's pivot");
    figure.remarks.extend(
        (!named).then(|| "A basis is numbered by the step that first reached it.".to_owned()),
    );
    figure
}

fn spaced(basis: &[&Set]) -> String {
    Vec::from_iter(basis.iter().map(ToString::to_string)).join(" ")
}

fn abridged(basis: &[&Set]) -> String {
    const SHOWN: usize = 30;
    spaced(&basis[..basis.len().min(SHOWN)]) + if basis.len() > SHOWN { " …" } else { "" }
}

struct Node<'a> {
    /// In the order of the variables.
    basis: Vec<&'a Set>,
    steps: Vec<usize>,
}

struct Edge {
    from: usize,
    to: usize,
    guarded: bool,
    steps: Vec<usize>,
}

/// Nodes are in the order of their first visits, so the nodes of a cycle are a range.
#[derive(Default)]
struct Graph<'a> {
    nodes: Vec<Node<'a>>,
    edges: Vec<Edge>,
    rings: Vec<Range<usize>>,
}

impl<'a> Graph<'a> {
    fn new(visits: &'a [Visit]) -> Self {
        let (mut graph, mut from) = (Self::default(), 0);
        for (step, visit) in visits.iter().enumerate() {
            let mut basis = Vec::from_iter(&visit.basis);
            basis.sort_unstable();
            // With a nonbasic variable on another bound, the same names are another basis.
            let known = graph
                .nodes
                .iter()
                .position(|it| it.basis == basis && visits[it.steps[0]].point == visit.point);
            let to = known.unwrap_or(graph.nodes.len());
            graph.nodes.extend(known.is_none().then_some(Node {
                basis,
                steps: Vec::new(),
            }));
            graph.nodes[to].steps.push(step);
            if to != from {
                graph.join(from, to, visit.guarded, step);
            }
            from = to;
        }
        graph
    }

    fn join(&mut self, from: usize, to: usize, guarded: bool, step: usize) {
        match self
            .edges
            .iter_mut()
            .find(|edge| (edge.from, edge.to, edge.guarded) == (from, to, guarded))
        {
            Some(edge) => edge.steps.push(step),
            None => self.edges.push(Edge {
                from,
                to,
                guarded,
                steps: vec![step],
            }),
        }
        if to < from && self.rings.last().is_none_or(|ring| ring.end <= to) {
            self.rings.push(to..from + 1);
        }
    }
}

/// Chains and rings, stacked from the top down.
struct Placement {
    node_width: f64,
    /// The least distance between the centres of neighbours, across and down.
    pitch: [f64; 2],
    spots: Vec<Spot>,
    depth: f64,
}

impl Placement {
    fn new(node_width: f64, named: bool) -> Self {
        let pitch = if named {
            [node_width + 34.0, 66.0]
        } else {
            [46.0, 46.0]
        };
        Self {
            node_width,
            pitch,
            spots: Vec::new(),
            depth: 0.0,
        }
    }

    fn place(&mut self, graph: &Graph) {
        for ring in &graph.rings {
            self.chain(ring.start - self.spots.len());
            let exit = graph
                .edges
                .iter()
                .find(|edge| ring.contains(&edge.from) && edge.to >= ring.end);
            self.ring(ring.len(), exit.map(|edge| edge.from - ring.start));
        }
        self.chain(graph.nodes.len() - self.spots.len());
    }

    fn chain(&mut self, count: usize) {
        let fitting = ((WIDTH - 8.0 - self.node_width) / self.pitch[0]) as usize + 1;
        let columns = fitting.min(count).max(1);
        let across = ((WIDTH - 8.0 - self.node_width) / (columns - 1).max(1) as f64)
            .min(1.5 * self.pitch[0]);
        for (row, column) in (0..count).map(|index| (index / columns, index % columns)) {
            let offset = (column as f64 - (columns - 1) as f64 / 2.0)
                * if row % 2 == 0 { across } else { -across };
            self.spots.push([
                WIDTH / 2.0 + offset,
                self.depth + (row as f64 + 0.5) * self.pitch[1],
            ]);
        }
        self.depth += count.div_ceil(columns) as f64 * self.pitch[1];
    }

    /// Clockwise, with the node that the run leaves by at the bottom, or else the first at the top.
    fn ring(&mut self, count: usize, exit: Option<usize>) {
        let radii = [
            ((WIDTH - self.node_width) / 2.0 - 30.0).min(175.0),
            (14.0 * count as f64).clamp(40.0, 220.0),
        ];
        let centre = self.depth + self.pitch[1] / 2.0 + radii[1];
        let first = exit.map_or(-FRAC_PI_2, |exit| {
            FRAC_PI_2 - TAU * exit as f64 / count as f64
        });
        let angles = (0..count).map(|index| first + TAU * index as f64 / count as f64);
        self.spots.extend(angles.map(|angle| {
            [
                WIDTH / 2.0 + radii[0] * angle.cos(),
                centre + radii[1] * angle.sin(),
            ]
        }));
        self.depth = centre + radii[1] + self.pitch[1] / 2.0;
    }
}
