//! All of a graph or a part of it, laid out.

use std::borrow::Cow;

use super::layout::{Layout, Rectangle, Route, Spacing};
use super::nearby::Focus;
use super::{Direction, Edge, Graph};

/// How far a badge, a band or the arrow of an initial node stands out from its node.
const NODE_SURROUND: f64 = 18.0;

/// Some nodes of a graph and edges between them, as a graph of their own.
#[derive(Debug)]
pub struct Part {
    pub graph: Graph,
    /// The index in the whole graph of each node, in rising order.
    pub nodes: Vec<usize>,
    /// The index in the whole graph of each edge.
    pub edges: Vec<usize>,
}

/// Which edges a part has. In very little room they give way to the nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    AllEdges,
    FocusEdges,
    FocusEdgesWithoutLabels,
}

impl Part {
    /// The link of a range starts at the centre of the focus, if that is in the range.
    pub fn new(
        whole: &Graph,
        mut nodes: Vec<usize>,
        focus: &Focus,
        direction: Direction,
        detail: Detail,
    ) -> Self {
        nodes.sort_unstable();
        let place = |node: usize| nodes.binary_search(&node).ok();
        let mut graph = Graph::new(direction);
        let mut edges = Vec::new();
        for &node in &nodes {
            graph.add_node(whole.nodes[node].clone());
            edges.extend(whole.outgoing[node].iter().filter(|&&edge| place(whole.edges[edge].to).is_some()));
        }
        for members in &whole.ranges {
            graph.add_range(members.iter().filter_map(|&node| place(node)).collect());
        }
        edges.retain(|edge| detail == Detail::AllEdges || focus.edges.contains(edge));
        edges.sort_by_key(|&index| {
            let edge: &Edge = &whole.edges[index];
            (edge.range.is_some() && focus.nodes.first() == Some(&edge.from), index)
        });
        for &index in &edges {
            let mut edge = whole.edges[index].clone();
            [edge.from, edge.to] = [edge.from, edge.to].map(|node| nodes.partition_point(|&it| it < node));
            if detail == Detail::FocusEdgesWithoutLabels {
                edge.label.clear();
            }
            graph.add_edge(edge);
        }
        Self { graph, nodes, edges }
    }
}

/// Whether a node has edges that are not on the sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LooseEnds {
    pub incoming: bool,
    pub outgoing: bool,
}

#[derive(Debug)]
pub struct Sheet {
    pub part: Part,
    pub layout: Layout,
    /// For each node of the part.
    pub loose_ends: Vec<LooseEnds>,
}

impl Sheet {
    pub fn new(whole: &Graph, part: Part, spacing: Spacing) -> Self {
        let mut loose_ends = Vec::new();
        for (index, &node) in part.nodes.iter().enumerate() {
            // A node's band already says that it leads to the range's end.
            let own_edges = |graph: &Graph, node: usize| {
                graph.outgoing[node].iter().filter(|&&edge| graph.edges[edge].range.is_none()).count()
            };
            loose_ends.push(LooseEnds {
                incoming: part.graph.incoming[index].len() < whole.incoming[node].len(),
                outgoing: own_edges(&part.graph, index) < own_edges(whole, node),
            });
        }
        Self { layout: Layout::of(&part.graph, spacing), part, loose_ends }
    }

    pub fn of_whole(whole: &Graph, spacing: Spacing) -> Self {
        let nodes = (0..whole.nodes.len()).collect();
        Self::new(
            whole,
            Part::new(whole, nodes, &Focus::default(), whole.direction, Detail::AllEdges),
            spacing,
        )
    }

    /// The way of one of the part's edges.
    pub fn route(&self, index: usize) -> Cow<'_, Route> {
        match &self.layout.edges[index] {
            Some(route) => Cow::Borrowed(route),
            None => Cow::Owned(self.layout.detour(&self.part.graph.edges[index])),
        }
    }

    pub fn shows(&self, focus: &Focus) -> bool {
        focus.nodes.iter().all(|node| self.part.nodes.contains(node))
            && focus.edges.iter().all(|edge| self.part.edges.contains(edge))
    }

    /// The room that these nodes of the whole graph take together, if any is on the sheet.
    pub fn extent(&self, nodes: &[usize]) -> Option<Rectangle> {
        let places = nodes.iter().filter_map(|node| self.part.nodes.binary_search(node).ok());
        places.map(|place| self.layout.nodes[place].widened(NODE_SURROUND)).reduce(Rectangle::union)
    }

    /// The room that the focus takes with the labels of its edges.
    pub fn extent_with_labels(&self, focus: &Focus) -> Option<Rectangle> {
        let mut extent = self.extent(&focus.nodes)?;
        for (index, edge) in self.part.edges.iter().enumerate() {
            if !self.part.graph.edges[index].label.is_empty() && focus.edges.contains(edge) {
                extent = extent.union(self.route(index).label);
            }
        }
        Some(extent)
    }
}
