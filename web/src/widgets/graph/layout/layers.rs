//! Puts nodes in the even layers, and gives each edge a waypoint in every layer that it passes.
//!
//! The odd layers hold only waypoints. They make room for labels, and keep parallel edges apart.

use super::super::{Edge, Graph};
use super::{Size, Spacing};

/// Past this many waypoints, the longest edges go round the side of the graph.
const WAYPOINTS: usize = 40_000;
/// Up to this many implied edges get room of their own, which stays empty until they are shown.
const IMPLIED_EDGES: usize = 6;
/// How far a loop stands out from its node.
pub const LOOP_REACH: f64 = 22.0;

pub struct Layered {
    /// The graph's nodes, under their own indices, and then the waypoints.
    pub vertices: Vec<Vertex>,
    pub node_count: usize,
    pub layers: Vec<Vec<usize>>,
    /// One for each edge.
    pub courses: Vec<EdgeCourse>,
    pub spacing: Spacing,
    /// Whether bands are drawn around some of the nodes.
    pub has_ranges: bool,
}

#[derive(Default)]
pub struct Vertex {
    pub layer: usize,
    pub size: Size,
    /// The room that the node's loops take beside it.
    pub loops: Size,
    pub above: Vec<usize>,
    pub below: Vec<usize>,
}

pub enum EdgeCourse {
    /// Its vertices in the order of the layers, which is backwards for an edge that closes a cycle.
    Through {
        vertices: Vec<usize>,
        label: usize,
    },
    /// Back to its own node, outside the loops that take up `offset`.
    Loop {
        offset: f64,
    },
    Around,
    Missing,
}

impl Layered {
    pub fn of(graph: &Graph, spacing: Spacing) -> Self {
        let node_count = graph.nodes.len();
        let implied_count = (0..graph.edges.len()).filter(|&index| graph.is_implied(index)).count();
        let gets_room = |index: usize| {
            let edge = &graph.edges[index];
            edge.from.max(edge.to) < node_count
                && (implied_count <= IMPLIED_EDGES || !graph.is_implied(index))
        };
        let mut links: Vec<&Edge> = Vec::new();
        for (index, edge) in graph.edges.iter().enumerate() {
            if gets_room(index) && edge.from != edge.to {
                links.push(edge);
            }
        }
        let ranks = ranks(graph, &links);
        let longest = longest_affordable(links.iter().map(|edge| ranks[edge.from].abs_diff(ranks[edge.to])));

        let layer_count = ranks.iter().max().map_or(0, |rank| 2 * rank + 1);
        let layers = vec![Vec::new(); layer_count];
        let has_ranges = graph.ranges.iter().any(|nodes| !nodes.is_empty());
        let mut layered =
            Self { vertices: Vec::new(), node_count, layers, courses: Vec::new(), spacing, has_ranges };
        for (node, rank) in graph.nodes.iter().zip(&ranks) {
            layered.add_vertex(2 * rank, Size::of_node(node, graph.direction, spacing));
        }
        for (index, edge) in graph.edges.iter().enumerate() {
            let label = Size::of_label(&edge.label, graph.direction);
            let course = if !gets_room(index) {
                EdgeCourse::Missing
            } else if edge.from == edge.to {
                layered.add_loop(edge.from, label)
            } else if ranks[edge.from].abs_diff(ranks[edge.to]) > longest {
                EdgeCourse::Around
            } else {
                layered.add_waypoints(edge, label)
            };
            layered.courses.push(course);
        }
        layered
    }

    pub fn is_waypoint(&self, vertex: usize) -> bool {
        vertex >= self.node_count
    }

    /// Each vertex's place in its layer.
    pub fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.vertices.len()];
        for (place, &vertex) in self.layers.iter().flat_map(|layer| layer.iter().enumerate()) {
            places[vertex] = place;
        }
        places
    }

    fn add_vertex(&mut self, layer: usize, size: Size) -> usize {
        self.layers[layer].push(self.vertices.len());
        self.vertices.push(Vertex { layer, size, ..Vertex::default() });
        self.vertices.len() - 1
    }

    fn add_loop(&mut self, node: usize, label: Size) -> EdgeCourse {
        let loops = &mut self.vertices[node].loops;
        let offset = loops.across;
        *loops = Size { across: offset + LOOP_REACH + label.across, along: loops.along.max(label.along) };
        EdgeCourse::Loop { offset }
    }

    fn add_waypoints(&mut self, edge: &Edge, label: Size) -> EdgeCourse {
        let (tail, head) = (self.vertices[edge.from].layer, self.vertices[edge.to].layer);
        let (first, last) = if tail < head { (edge.from, edge.to) } else { (edge.to, edge.from) };
        // A label says when the edge is taken, so it stands where the edge starts.
        let label_layer = if tail < head { tail + 1 } else { tail - 1 };
        let mut vertices = vec![first];
        for layer in tail.min(head) + 1..tail.max(head) {
            vertices.push(self.add_vertex(layer, if layer == label_layer { label } else { Size::default() }));
        }
        vertices.push(last);
        for pair in vertices.windows(2) {
            self.vertices[pair[0]].below.push(pair[1]);
            self.vertices[pair[1]].above.push(pair[0]);
        }
        EdgeCourse::Through { label: vertices[label_layer - tail.min(head)], vertices }
    }
}

/// The length of the longest path to each node, with the edges that close cycles turned round.
fn ranks(graph: &Graph, links: &[&Edge]) -> Vec<usize> {
    let count = graph.nodes.len();
    let (mut successors, mut neighbours) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for edge in links {
        successors[edge.from].push(edge.to);
        neighbours[edge.from].push(edge.to);
        neighbours[edge.to].push(edge.from);
    }
    let initial = (0..count).filter(|&node| graph.nodes[node].is_initial);
    let order = reverse_postorder(initial.chain(0..count), &successors);

    let mut ranks: Vec<Option<usize>> = vec![None; count];
    for &node in &order {
        ranks[node] =
            Some(neighbours[node].iter().filter_map(|&other| ranks[other]).max().map_or(0, |r| r + 1));
    }
    let mut ranks: Vec<usize> = ranks.into_iter().flatten().collect();
    // A node that nothing leads to stands just before its successors, and not at the very top.
    for node in (0..count).filter(|&node| !graph.nodes[node].is_initial) {
        if ranks[node] == 0 && node > 0 {
            ranks[node] = neighbours[node].iter().map(|&other| ranks[other] - 1).min().unwrap_or(0);
        }
    }
    ranks
}

fn reverse_postorder(roots: impl Iterator<Item = usize>, successors: &[Vec<usize>]) -> Vec<usize> {
    let mut is_seen = vec![false; successors.len()];
    let mut order = Vec::with_capacity(successors.len());
    for root in roots {
        if std::mem::replace(&mut is_seen[root], true) {
            continue;
        }
        let mut path = vec![(root, successors[root].iter())];
        while let Some((node, rest)) = path.last_mut() {
            match rest.find(|&&next| !is_seen[next]) {
                Some(&next) => {
                    is_seen[next] = true;
                    path.push((next, successors[next].iter()));
                }
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order.reverse();
    order
}

/// The greatest span, in ranks, up to which all edges can have their waypoints.
fn longest_affordable(spans: impl Iterator<Item = usize>) -> usize {
    let mut spans: Vec<usize> = spans.collect();
    spans.sort_unstable();
    let mut waypoints = 0;
    for span in spans {
        waypoints += 2 * span - 1;
        if waypoints > WAYPOINTS {
            return (span - 1).max(1);
        }
    }
    usize::MAX
}
