//! Layered layout, after Sugiyama, Tagawa and Toda.
//!
//! Nodes are put in layers so that most edges point onward ([`layers`]), each layer is ordered to avoid
//! crossings ([`order`]), vertices are lined up across the layers ([`align`]), and the edges are drawn
//! through them ([`route`]). Each phase takes close to linear time and none recurses, so a method of
//! thousands of blocks can be laid out on the page's own thread.
//!
//! The phases speak of *along*, the way that edges point, and *across*.

mod align;
mod layers;
mod order;
mod route;
#[cfg(test)]
mod tests;

use yew::AttrValue;

use super::{Direction, Edge, Graph, Node, shortened};

/// Text is monospaced, so its size is known without asking the browser. These match `graph.css`.
const TITLE_CHARACTER: f64 = 7.9;
pub const SMALL_CHARACTER: f64 = 6.7;
pub const TITLE_LINE: f64 = 17.0;
pub const SMALL_LINE: f64 = 14.0;

/// How much room is left in and between the nodes. The text is the same size in both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    Roomy,
    Tight,
}

impl Spacing {
    fn choose(self, roomy: f64, tight: f64) -> f64 {
        if self == Self::Roomy { roomy } else { tight }
    }
}

#[derive(Debug)]
pub struct Layout {
    pub width: f64,
    pub height: f64,
    pub nodes: Vec<Rectangle>,
    /// `None` for an edge with a missing end, and for implied edges if there are many.
    pub edges: Vec<Option<Route>>,
}

#[derive(Clone, Debug)]
pub struct Route {
    /// SVG path data, from the tail to the head.
    pub path: AttrValue,
    pub arrowhead: AttrValue,
    pub label: Rectangle,
    pub bounds: Rectangle,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rectangle {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rectangle {
    pub fn centre(self) -> (f64, f64) {
        (self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    /// With a margin on every side.
    pub fn widened(self, margin: f64) -> Self {
        let (width, height) = (self.width + 2.0 * margin, self.height + 2.0 * margin);
        Self { x: self.x - margin, y: self.y - margin, width, height }
    }

    pub fn meets(self, other: Self) -> bool {
        self.x < other.x + other.width
            && other.x < self.x + self.width
            && self.y < other.y + other.height
            && other.y < self.y + self.height
    }

    pub fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        let width = (self.x + self.width).max(other.x + other.width) - x;
        Self { x, y, width, height: (self.y + self.height).max(other.y + other.height) - y }
    }
}

impl Layout {
    pub fn of(graph: &Graph, spacing: Spacing) -> Self {
        let layered = ordered_layers(graph, spacing);
        route::draw(graph, &layered, &align::positions(&layered))
    }

    /// The width and the height that the layout would have, without the work of drawing the edges.
    pub fn size_of(graph: &Graph, spacing: Spacing) -> (f64, f64) {
        let layered = ordered_layers(graph, spacing);
        route::size(graph, &layered, &align::positions(&layered))
    }

    /// A curve for an edge that was given no room.
    pub fn detour(&self, edge: &Edge) -> Route {
        route::detour(edge, self.nodes[edge.from], self.nodes[edge.to], self.width)
    }
}

fn ordered_layers(graph: &Graph, spacing: Spacing) -> layers::Layered {
    let mut layered = layers::Layered::of(graph, spacing);
    order::reduce_crossings(&mut layered);
    layered
}

#[derive(Clone, Copy, Debug, Default)]
struct Size {
    across: f64,
    along: f64,
}

impl Size {
    fn of_node(node: &Node, direction: Direction, spacing: Spacing) -> Self {
        let title = shortened(&node.title).chars().count() as f64 * TITLE_CHARACTER;
        let padding = if node.is_round { spacing.choose(28.0, 14.0) } else { spacing.choose(20.0, 12.0) };
        // A block has room for a badge beside the arrow that comes in.
        let narrowest = if node.details.is_empty() { spacing.choose(44.0, 32.0) } else { 56.0 };
        let height = TITLE_LINE + node.details.len() as f64 * SMALL_LINE + spacing.choose(12.0, 6.0);
        Self::new((title.max(longest(&node.details)) + padding).max(narrowest), height, direction)
    }

    fn of_label(lines: &[String], direction: Direction) -> Self {
        match lines.len() {
            0 => Self::default(),
            count => Self::new(longest(lines) + 6.0, count as f64 * SMALL_LINE + 2.0, direction),
        }
    }

    fn new(width: f64, height: f64, direction: Direction) -> Self {
        let (across, along) = turned(width.ceil(), height, direction);
        Self { across, along }
    }
}

fn longest(lines: &[String]) -> f64 {
    lines.iter().map(|line| line.chars().count()).max().unwrap_or(0) as f64 * SMALL_CHARACTER
}

/// Turns (across, along) into (x, y), and back.
fn turned(first: f64, second: f64, direction: Direction) -> (f64, f64) {
    match direction {
        Direction::Down => (first, second),
        Direction::Right => (second, first),
    }
}
