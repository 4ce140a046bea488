//! The neighbourhood of a node: as much of the graph around it as can be read in the room there is.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use super::layout::{Layout, Spacing};
use super::sheet::{Detail, Part, Sheet};
use super::{Direction, Graph};

/// More nodes than these are a tangle again, however much room they have.
const MOST_NODES: usize = 16;
/// Each node that is tried costs a small layout, so the search ends when so many have not fitted.
const MOST_MISFITS: usize = 4;
/// Of the edges on one side of a node, so many are followed.
const MOST_NEIGHBOURS: usize = 8;

/// How far from the centre a step along an edge leads. The nearest nodes are taken first.
const ONWARD_DISTANCE: usize = 2;
const RANGE_DISTANCE: usize = 3;
const SIDEWAYS_DISTANCE: usize = 6;

/// What a step is about, by indices in the whole graph.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Focus {
    /// These must be in view. The first is the centre.
    pub nodes: Vec<usize>,
    /// These come next, as far as there is room.
    pub edges: Vec<usize>,
}

impl Focus {
    pub fn on(node: usize) -> Self {
        Self { nodes: vec![node], edges: Vec::new() }
    }

    pub fn centre(&self) -> usize {
        self.nodes.first().copied().unwrap_or(0)
    }
}

/// How the search came to a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    Start,
    Forward,
    Backward,
}

type Candidates = BinaryHeap<Reverse<(usize, Way, usize)>>;

/// The focus with what is nearest to it, on a sheet of at most `size` if the focus itself allows that.
pub fn neighbourhood(graph: &Graph, focus: &Focus, size: (f64, f64)) -> Sheet {
    let mut chosen = if focus.nodes.is_empty() { vec![0] } else { focus.nodes.clone() };
    let (direction, detail) = way_to_draw(graph, &chosen, focus, size);
    let part = |nodes: &[usize]| Part::new(graph, nodes.to_vec(), focus, direction, detail);

    let mut candidates = Candidates::new();
    for edge in focus.edges.iter().filter_map(|&edge| graph.edges.get(edge)) {
        candidates.extend([edge.from, edge.to].map(|node| Reverse((0, Way::Start, node))));
    }
    for (place, &node) in chosen.iter().enumerate() {
        add_neighbours(
            graph,
            node,
            Way::Start,
            if place == 0 { 0 } else { ONWARD_DISTANCE },
            &mut candidates,
        );
    }
    let (mut tried, mut misfits) = (BTreeSet::from_iter(chosen.iter().copied()), 0);
    while detail == Detail::AllEdges
        && chosen.len() < MOST_NODES
        && misfits < MOST_MISFITS
        && let Some(Reverse((distance, way, node))) = candidates.pop()
    {
        if node >= graph.nodes.len() || !tried.insert(node) {
            continue;
        }
        chosen.push(node);
        if share_of(size, &part(&chosen)) <= 1.0 {
            add_neighbours(graph, node, way, distance.max(ONWARD_DISTANCE), &mut candidates);
        } else {
            chosen.pop();
            misfits += 1;
        }
    }
    Sheet::new(graph, part(&chosen), Spacing::Tight)
}

/// How much of `size` a part takes, on the axis on which it takes more.
fn share_of(size: (f64, f64), part: &Part) -> f64 {
    let (width, height) = Layout::size_of(&part.graph, Spacing::Tight);
    (width / size.0).max(height / size.1)
}

/// The first way to draw these nodes in which they fit, or else that in which they come closest.
fn way_to_draw(graph: &Graph, nodes: &[usize], focus: &Focus, size: (f64, f64)) -> (Direction, Detail) {
    let turned = if graph.direction == Direction::Down { Direction::Right } else { Direction::Down };
    let mut best = (f64::INFINITY, (graph.direction, Detail::AllEdges));
    for detail in [Detail::AllEdges, Detail::FocusEdges, Detail::FocusEdgesWithoutLabels] {
        for direction in [graph.direction, turned] {
            let share = share_of(size, &Part::new(graph, nodes.to_vec(), focus, direction, detail));
            if share <= 1.0 {
                return (direction, detail);
            }
            if share < best.0 {
                best = (share, (direction, detail));
            }
        }
    }
    best.1
}

fn add_neighbours(graph: &Graph, node: usize, came: Way, distance: usize, candidates: &mut Candidates) {
    for (way, edges) in [(Way::Forward, &graph.outgoing[node]), (Way::Backward, &graph.incoming[node])] {
        let mut neighbours = Vec::new();
        for edge in edges.iter().map(|&edge| &graph.edges[edge]) {
            let step = match (edge.range, came) {
                (Some(_), Way::Start) if way == Way::Forward => RANGE_DISTANCE,
                (None, _) if came == Way::Start || came == way => ONWARD_DISTANCE,
                _ => SIDEWAYS_DISTANCE,
            };
            let other = if way == Way::Forward { edge.to } else { edge.from };
            neighbours.push((step, other.abs_diff(node), other));
        }
        neighbours.sort_unstable();
        // Each further neighbour counts as a little farther, so that one hub does not fill the sheet.
        for (place, &(step, _, other)) in neighbours.iter().take(MOST_NEIGHBOURS).enumerate() {
            let crowding = if came == Way::Start { place / 2 } else { 2 * place };
            candidates.push(Reverse((distance + step + crowding, way, other)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Edge, Node};
    use super::*;

    /// A chain of blocks with jumps, of which all but the last two lead to the last as their handler.
    fn protected_chain(count: usize) -> Graph {
        let mut graph = Graph::new(Direction::Down);
        for index in 0..count {
            graph.add_node(Node::new(format!("L{index}")).detail("100–120"));
        }
        let range = graph.add_range((0..count - 2).collect());
        for index in 0..count - 2 {
            graph.add_edge(Edge::new(index, index + 1));
            graph.add_edge(Edge::new(index, index * 7 % (count - 1)));
            graph.add_edge(Edge::new(index, count - 1).of_range(range));
        }
        graph
    }

    fn drawn_range_edges(sheet: &Sheet) -> Vec<usize> {
        let graph = &sheet.part.graph;
        let drawn =
            (0..graph.edges.len()).filter(|&at| graph.edges[at].range.is_some() && !graph.is_implied(at));
        drawn.map(|index| sheet.part.edges[index]).collect()
    }

    #[test]
    fn any_edge_is_shown_with_both_its_ends_in_any_room() {
        let graph = protected_chain(60);
        for size in [(260.0, 130.0), (260.0, 280.0), (1300.0, 1000.0)] {
            for (index, edge) in graph.edges.iter().enumerate().filter(|(_, edge)| edge.from != edge.to) {
                let focus = Focus { nodes: vec![edge.from, edge.to], edges: vec![index] };
                let sheet = neighbourhood(&graph, &focus, size);
                assert!(sheet.shows(&focus) && sheet.part.nodes.len() <= MOST_NODES);
                assert!(
                    sheet.layout.width <= size.0 && sheet.layout.height <= size.1,
                    "{edge:?} in {size:?}"
                );
                if edge.range.is_some() {
                    assert_eq!(drawn_range_edges(&sheet), [index], "the link starts at the centre");
                }
            }
        }
    }

    #[test]
    fn more_room_shows_more_and_what_is_left_out_is_marked() {
        let graph = protected_chain(60);
        let [small, large] =
            [(100.0, 70.0), (900.0, 900.0)].map(|size| neighbourhood(&graph, &Focus::on(31), size));
        assert_eq!(small.part.nodes, [31]);
        assert!(small.loose_ends[0].incoming && small.loose_ends[0].outgoing);
        let centre = large.part.nodes.binary_search(&31).unwrap();
        assert!(!large.loose_ends[centre].incoming && !large.loose_ends[centre].outgoing);
    }

    #[test]
    fn a_range_of_the_whole_graph_has_one_link() {
        let graph = protected_chain(60);
        assert_eq!(drawn_range_edges(graph.whole_sheet(Spacing::Roomy)), [graph.edges.len() - 1]);
    }
}
