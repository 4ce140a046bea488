//! Directed graphs: flow graphs, automata, lattices.

mod drawing;
mod layout;
mod view;

use std::cell::OnceCell;

use layout::Layout;
pub use view::{GraphView, Token};

/// What to draw. It is laid out when it is first shown, and only once.
#[derive(Debug)]
pub struct Graph {
    direction: Direction,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    layout: OnceCell<Layout>,
}

/// Where most edges point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Down,
    Right,
}

impl Graph {
    pub fn new(direction: Direction) -> Self {
        Self { direction, nodes: Vec::new(), edges: Vec::new(), layout: OnceCell::new() }
    }

    /// Returns the node's index.
    pub fn add_node(&mut self, node: Node) -> usize {
        self.layout.take();
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Returns the edge's index. An edge to a node that does not exist is not drawn.
    pub fn add_edge(&mut self, edge: Edge) -> usize {
        self.layout.take();
        self.edges.push(edge);
        self.edges.len() - 1
    }

    fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| Layout::of(self))
    }
}

impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        self.direction == other.direction && self.nodes == other.nodes && self.edges == other.edges
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    title: String,
    details: Vec<String>,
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

    /// A plain line, as in a Hasse diagram. Its direction still decides the layout.
    #[must_use]
    pub fn headless(self) -> Self {
        Self { is_headless: true, ..self }
    }

    fn is_plain(&self) -> bool {
        self.label.is_empty()
    }
}

/// Keeps one long name from pushing the rest of the graph out of sight.
fn shortened(text: &str) -> String {
    match text.char_indices().nth(44) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}
