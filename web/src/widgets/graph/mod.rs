//! Directed graphs: flow graphs, automata, lattices.
//!
//! A [`Graph`] says what there is. A `Sheet` is all of it or a part, laid out. [`GraphView`] chooses the
//! sheet and the scale that suit its room (`fitting`, `nearby`), and draws it beside a map of the whole.

mod drawing;
mod fitting;
mod layout;
mod map;
mod nearby;
mod scrolling;
mod sheet;
mod view;

use std::cell::OnceCell;
use std::collections::BTreeMap;

use layout::Spacing;
use sheet::Sheet;
pub use view::{GraphView, Token};

use crate::shared::Shared;

/// What to draw. The whole of it is laid out when it is first shown, and not again.
#[derive(Debug)]
pub struct Graph {
    direction: Direction,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// For each node, the indices of the edges that leave it.
    outgoing: Vec<Vec<usize>>,
    incoming: Vec<Vec<usize>>,
    /// The nodes of each range, in rising order.
    ranges: Vec<Vec<usize>>,
    /// For a range and a node that it leads to, the one edge that is drawn for all.
    range_links: BTreeMap<(usize, usize), usize>,
    roomy_sheet: OnceCell<Shared<Sheet>>,
    tight_sheet: OnceCell<Shared<Sheet>>,
}

/// Where most edges point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Down,
    Right,
}

impl Graph {
    pub fn new(direction: Direction) -> Self {
        Self {
            direction,
            nodes: Vec::new(),
            edges: Vec::new(),
            outgoing: Vec::new(),
            incoming: Vec::new(),
            ranges: Vec::new(),
            range_links: BTreeMap::new(),
            roomy_sheet: OnceCell::new(),
            tight_sheet: OnceCell::new(),
        }
    }

    /// Returns the node's index.
    pub fn add_node(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.outgoing.push(Vec::new());
        self.incoming.push(Vec::new());
        self.nodes.len() - 1
    }

    /// Returns the edge's index. It is drawn only if both of its nodes have been added before.
    pub fn add_edge(&mut self, edge: Edge) -> usize {
        let index = self.edges.len();
        if edge.from.max(edge.to) < self.nodes.len() {
            self.outgoing[edge.from].push(index);
            self.incoming[edge.to].push(index);
        }
        // The last edge is the link, so that its end comes after the range. A loop would link nothing.
        if let Some(range) = edge.range
            && (edge.from != edge.to || !self.range_links.contains_key(&(range, edge.to)))
        {
            self.range_links.insert((range, edge.to), index);
        }
        self.edges.push(edge);
        index
    }

    /// Puts a band behind these nodes, and returns its index for [`Edge::of_range`].
    pub fn add_range(&mut self, mut nodes: Vec<usize>) -> usize {
        nodes.sort_unstable();
        self.ranges.push(nodes);
        self.ranges.len() - 1
    }

    /// Whether the link of its range stands for this edge, which is then drawn only while it has a tone.
    fn is_implied(&self, index: usize) -> bool {
        let edge = &self.edges[index];
        edge.range.is_some_and(|range| self.range_links[&(range, edge.to)] != index)
    }

    fn whole_sheet(&self, spacing: Spacing) -> &Shared<Sheet> {
        let sheet = if spacing == Spacing::Tight { &self.tight_sheet } else { &self.roomy_sheet };
        sheet.get_or_init(|| Shared::new(Sheet::of_whole(self, spacing)))
    }
}

impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        (self.direction, &self.nodes, &self.edges, &self.ranges)
            == (other.direction, &other.nodes, &other.edges, &other.ranges)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    title: String,
    details: Vec<String>,
    tooltip: String,
    link: String,
    class: &'static str,
    is_round: bool,
    is_initial: bool,
}

impl Node {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// Adds smaller lines under the title.
    #[must_use]
    pub fn detail(mut self, detail: impl Into<String>) -> Self {
        self.details.extend(detail.into().lines().map(shortened));
        self
    }

    /// What pointing at the node says.
    #[must_use]
    pub fn tooltip(self, tooltip: impl Into<String>) -> Self {
        Self { tooltip: tooltip.into(), ..self }
    }

    /// Keys for linked highlighting.
    #[must_use]
    pub fn link(self, link: impl Into<String>) -> Self {
        Self { link: link.into(), ..self }
    }

    /// A class that sets `--tone` and `--tone-soft`, such as a kind of type's.
    #[must_use]
    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    #[must_use]
    pub fn round(self) -> Self {
        Self { is_round: true, ..self }
    }

    /// Comes first, with an arrow from nowhere.
    #[must_use]
    pub fn initial(self) -> Self {
        Self { is_initial: true, ..self }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Edge {
    from: usize,
    to: usize,
    label: Vec<String>,
    link: String,
    range: Option<usize>,
    is_dashed: bool,
    is_headless: bool,
}

impl Edge {
    pub fn new(from: usize, to: usize) -> Self {
        Self { from, to, ..Self::default() }
    }

    /// May have several lines.
    #[must_use]
    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: label.into().lines().map(shortened).collect(), ..self }
    }

    #[must_use]
    pub fn link(self, link: impl Into<String>) -> Self {
        Self { link: link.into(), ..self }
    }

    #[must_use]
    pub fn dashed(self) -> Self {
        Self { is_dashed: true, ..self }
    }

    /// One of the edges by which all nodes of a range lead to the same node. Only one of them is drawn.
    #[must_use]
    pub fn of_range(self, range: usize) -> Self {
        Self { range: Some(range), ..self.dashed() }
    }

    /// A plain line, as in a Hasse diagram. Its direction still decides the layout.
    #[must_use]
    pub fn headless(self) -> Self {
        Self { is_headless: true, ..self }
    }

    fn is_plain(&self) -> bool {
        self.label.is_empty() && !self.is_dashed
    }
}

/// Keeps one long name from pushing the rest of the graph out of sight.
fn shortened(text: &str) -> String {
    match text.char_indices().nth(44) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}
