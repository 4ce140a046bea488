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

use super::{Direction, Graph, Node, shortened};

/// Text is monospaced, so its size is known without asking the browser. These match `graph.css`.
const TITLE_CHARACTER: f64 = 7.9;
const SMALL_CHARACTER: f64 = 6.7;
pub const TITLE_LINE: f64 = 17.0;
pub const SMALL_LINE: f64 = 14.0;

#[derive(Debug)]
pub struct Layout {
    pub width: f64,
    pub height: f64,
    pub nodes: Vec<Rectangle>,
    /// `None` for an edge with a missing end.
    pub edges: Vec<Option<Route>>,
}

#[derive(Debug)]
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

    pub fn meets(self, other: Self) -> bool {
        self.x < other.x + other.width
            && other.x < self.x + self.width
            && self.y < other.y + other.height
            && other.y < self.y + self.height
    }

    fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        let width = (self.x + self.width).max(other.x + other.width) - x;
        Self { x, y, width, height: (self.y + self.height).max(other.y + other.height) - y }
    }
}

impl Layout {
    pub fn of(graph: &Graph) -> Self {
        let mut layered = layers::Layered::of(graph);
        order::reduce_crossings(&mut layered);
        route::draw(graph, &layered, &align::positions(&layered))
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Size {
    across: f64,
    along: f64,
}

impl Size {
    fn of_node(node: &Node, direction: Direction) -> Self {
        let title = shortened(&node.title).chars().count() as f64 * TITLE_CHARACTER;
        let width = title.max(longest(&node.details)) + if node.is_round { 28.0 } else { 20.0 };
        Self::new(width.max(44.0), TITLE_LINE + node.details.len() as f64 * SMALL_LINE + 12.0, direction)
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
