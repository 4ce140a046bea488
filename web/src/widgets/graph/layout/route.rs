//! Turns layers and positions into rectangles and curves.
//!
//! An edge runs straight through each layer and bends only in the gaps between, where it can meet no node.

use std::fmt::Write;

use super::super::{Direction, Edge, Graph};
use super::layers::{EdgeCourse, LOOP_REACH, Layered};
use super::{Layout, Rectangle, Route, Size, turned};

/// Around the graph, with room for a badge or a band.
const MARGIN: f64 = 11.0;
/// Room for the arrow of an initial node.
const ENTRANCE: f64 = 12.0;
const ARROWHEAD: f64 = 7.0;
/// Between edges that meet the same side of a node.
const PORT_GAP: f64 = 14.0;
/// Between the graph and the edges that go around it.
const BYPASS: f64 = 40.0;

/// (across, along)
type Point = (f64, f64);

pub fn draw(graph: &Graph, layered: &Layered, positions: &[f64]) -> Layout {
    debug_assert_eq!(positions.len(), layered.vertices.len(), "each vertex has a position");
    debug_assert_eq!(graph.edges.len(), layered.courses.len(), "each edge has a course");
    let placement = Placement::new(graph, layered, positions);
    let route = |(edge, course): (&Edge, &EdgeCourse)| match course {
        EdgeCourse::Through { vertices, label } => Some(placement.through(edge, vertices, *label)),
        EdgeCourse::Loop { offset } => Some(placement.back_to_itself(edge, *offset)),
        EdgeCourse::Around => Some(placement.around(edge)),
        EdgeCourse::Missing => None,
    };
    let (width, height) = placement.size();
    Layout {
        width,
        height,
        nodes: (0..layered.node_count).map(|node| placement.rectangle_of(node)).collect(),
        edges: graph.edges.iter().zip(&layered.courses).map(route).collect(),
    }
}

pub fn size(graph: &Graph, layered: &Layered, positions: &[f64]) -> (f64, f64) {
    Placement::new(graph, layered, positions).size()
}

/// From the side of one node to the side of the other, on whichever side the sheet has more room.
pub fn detour(edge: &Edge, from: Rectangle, to: Rectangle, sheet_width: f64) -> Route {
    let both = from.union(to);
    let (outward, turn) = if both.x > sheet_width - both.x - both.width {
        (-1.0, (both.x - BYPASS).max(0.0))
    } else {
        (1.0, (both.x + both.width + BYPASS).min(sheet_width))
    };
    let flank =
        |node: Rectangle, down: f64| (node.centre().0 + outward * node.width / 2.0, node.centre().1 + down);
    let (start, tip) = (flank(from, -5.0), flank(to, 5.0));
    let mut writer = PathWriter::at(start, Direction::Down);
    writer.curve((turn, start.1), (turn, tip.1), (tip.0 + outward * ARROWHEAD, tip.1));
    writer.finish(edge, tip, (-outward, 0.0), Rectangle { x: turn, y: start.1, width: 0.0, height: 0.0 })
}

struct Placement<'a> {
    graph: &'a Graph,
    layered: &'a Layered,
    across: Vec<f64>,
    far_side: f64,
    /// Where each layer starts and ends.
    bands: Vec<(f64, f64)>,
    /// For each waypoint, where its edge meets the node above it and the node below it.
    ports: Vec<[f64; 2]>,
}

impl<'a> Placement<'a> {
    fn new(graph: &'a Graph, layered: &'a Layered, positions: &[f64]) -> Self {
        let vertices = &layered.vertices;
        let near_sides = vertices.iter().zip(positions).map(|(vertex, at)| at - vertex.size.across / 2.0);
        let shift = MARGIN - near_sides.fold(f64::INFINITY, f64::min);
        let across: Vec<f64> = positions.iter().map(|at| at + shift).collect();
        let far_sides = vertices.iter().zip(&across).map(|(v, at)| at + v.size.across / 2.0 + v.loops.across);
        let far_side = far_sides.fold(MARGIN, f64::max);

        let mut start = MARGIN + if graph.nodes.iter().any(|node| node.is_initial) { ENTRANCE } else { 0.0 };
        let band = |layer: &Vec<usize>| {
            let thickness = layer.iter().map(|&v| vertices[v].size.along.max(vertices[v].loops.along));
            let band = (start, start + thickness.fold(0.0, f64::max));
            // Edges that go far sideways need a wider gap, or they run together.
            let swerves = layer.iter().flat_map(|&v| vertices[v].below.iter().map(move |&next| (v, next)));
            let swerve = swerves.map(|(v, next)| (positions[v] - positions[next]).abs()).fold(0.0, f64::max);
            let gap =
                layered.spacing.choose((14.0 + swerve * 0.14).min(70.0), (9.0 + swerve * 0.06).min(36.0));
            start = band.1 + gap.round();
            band
        };
        let bands = layered.layers.iter().map(band).collect();
        let mut placement =
            Self { graph, layered, far_side, bands, ports: vec![[0.0; 2]; across.len()], across };
        for node in 0..layered.node_count {
            placement.spread_ports(node);
        }
        placement
    }

    fn size(&self) -> (f64, f64) {
        let has_bypass = self.layered.courses.iter().any(|course| matches!(course, EdgeCourse::Around));
        let across = self.far_side + MARGIN + if has_bypass { BYPASS } else { 0.0 };
        let along = self.bands.last().map_or(0.0, |band| band.1) + MARGIN;
        turned(across.ceil(), along.ceil(), self.graph.direction)
    }

    /// Spreads a node's edges over its sides, in the order in which they leave.
    fn spread_ports(&mut self, node: usize) {
        let vertex = &self.layered.vertices[node];
        for (end, waypoints) in [&vertex.below, &vertex.above].into_iter().enumerate() {
            let mut waypoints = waypoints.clone();
            waypoints.sort_by(|&a, &b| self.across[a].total_cmp(&self.across[b]));
            let spaces = waypoints.len().saturating_sub(1) as f64;
            let gap = PORT_GAP.min(vertex.size.across * 0.55 / spaces.max(1.0));
            for (index, waypoint) in waypoints.into_iter().enumerate() {
                self.ports[waypoint][end] = self.across[node] + (index as f64 - spaces / 2.0) * gap;
            }
        }
    }

    fn centre_of(&self, vertex: usize) -> Point {
        let (start, end) = self.bands[self.layered.vertices[vertex].layer];
        (self.across[vertex], (start + end) / 2.0)
    }

    fn rectangle_of(&self, vertex: usize) -> Rectangle {
        self.rectangle(self.centre_of(vertex), self.layered.vertices[vertex].size)
    }

    fn rectangle(&self, centre: Point, size: Size) -> Rectangle {
        let direction = self.graph.direction;
        let (x, y) = turned(centre.0 - size.across / 2.0, centre.1 - size.along / 2.0, direction);
        let (width, height) = turned(size.across, size.along, direction);
        Rectangle { x, y, width, height }
    }

    /// The middle of the side that loops leave from.
    fn flank_of(&self, node: usize) -> Point {
        let (across, along) = self.centre_of(node);
        (across + self.layered.vertices[node].size.across / 2.0, along)
    }

    fn through(&self, edge: &Edge, vertices: &[usize], label: usize) -> Route {
        let last = vertices.len() - 1;
        let mut points = Vec::new();
        for (index, &vertex) in vertices.iter().enumerate() {
            let (start, end) = self.bands[self.layered.vertices[vertex].layer];
            let (middle, half) = ((start + end) / 2.0, self.layered.vertices[vertex].size.along / 2.0);
            let (across, start, end) = match index {
                0 => (self.ports[vertices[1]][0], middle + half, end),
                _ if index == last => (self.ports[vertices[last - 1]][1], start, middle - half),
                _ => (self.across[vertex], start, end),
            };
            points.extend([(across, start), (across, end)]);
        }
        let onward = if vertices[0] == edge.from { 1.0 } else { -1.0 };
        if onward < 0.0 {
            points.reverse();
        }
        // The line stops short, and is straight by then, so that the arrowhead sits square on it.
        let tip = points[points.len() - 1];
        for point in points.iter_mut().rev().take(2) {
            point.1 = tip.1 - onward * ARROWHEAD.max((tip.1 - point.1).abs());
        }

        let mut writer = PathWriter::at(points[0], self.graph.direction);
        for (index, pair) in points.windows(2).enumerate() {
            let (from, to, middle) = (pair[0], pair[1], (pair[0].1 + pair[1].1) / 2.0);
            if from.0 != to.0 {
                writer.curve((from.0, middle), (to.0, middle), to);
            } else if points.get(index + 2).is_none_or(|next| next.0 != to.0) {
                writer.line(to);
            }
        }
        writer.finish(edge, tip, (0.0, onward), self.rectangle_of(label))
    }

    fn back_to_itself(&self, edge: &Edge, offset: f64) -> Route {
        let (side, middle) = self.flank_of(edge.from);
        // A round node curves away from the ends of the loop.
        let is_curved = self.graph.nodes[edge.from].is_round && self.graph.direction == Direction::Down;
        let foot = side - if is_curved { 1.5 } else { 0.0 };
        let (apex, spread) = (side + offset + LOOP_REACH - 2.0, if offset == 0.0 { 6.0 } else { 11.0 });
        let label = Size::of_label(&edge.label, self.graph.direction);
        // An outer loop passes on either side of the labels of those within.
        let swell =
            if offset == 0.0 { 4.0 } else { self.layered.vertices[edge.from].loops.along / 2.0 + 4.0 };
        let mut writer = PathWriter::at((foot, middle - spread), self.graph.direction);
        let wide = spread + swell;
        writer.curve((foot + ARROWHEAD, middle - wide), (apex, middle - wide), (apex, middle));
        writer.curve(
            (apex, middle + wide),
            (foot + 1.5 * ARROWHEAD, middle + wide),
            (foot + ARROWHEAD, middle + spread + 1.0),
        );
        let label = self.rectangle((apex + 2.0 + label.across / 2.0, middle), label);
        writer.finish(edge, (foot, middle + spread), (-1.0, 0.0), label)
    }

    fn around(&self, edge: &Edge) -> Route {
        let (from, to) = (self.flank_of(edge.from), self.flank_of(edge.to));
        let (lane, turn) = (self.far_side + BYPASS, 20f64.copysign(to.1 - from.1));
        let mut writer = PathWriter::at(from, self.graph.direction);
        writer.curve((lane, from.1), (lane, from.1), (lane, from.1 + turn));
        writer.line((lane, to.1 - turn));
        writer.curve((lane, to.1), (lane, to.1), (to.0 + ARROWHEAD, to.1));
        let label = Size::of_label(&edge.label, self.graph.direction);
        let label = self.rectangle((lane - label.across / 2.0, from.1 + turn), label);
        writer.finish(edge, to, (-1.0, 0.0), label)
    }
}

/// Writes SVG path data, and keeps track of the room that it covers.
struct PathWriter {
    direction: Direction,
    path: String,
    bounds: Option<Rectangle>,
}

impl PathWriter {
    fn at(start: Point, direction: Direction) -> Self {
        let mut writer = Self { direction, path: String::new(), bounds: None };
        writer.write('M', &[start]);
        writer
    }

    fn line(&mut self, to: Point) {
        self.write('L', &[to]);
    }

    fn curve(&mut self, first_control: Point, second_control: Point, to: Point) {
        self.write('C', &[first_control, second_control, to]);
    }

    fn write(&mut self, command: char, points: &[Point]) {
        self.path.push(command);
        for &(across, along) in points {
            let (x, y) = turned(across, along, self.direction);
            _ = write!(self.path, "{} {} ", x.round() as i64, y.round() as i64);
            let dot = Rectangle { x: x - 1.0, y: y - 1.0, width: 2.0, height: 2.0 };
            self.bounds = Some(self.bounds.map_or(dot, |bounds| bounds.union(dot)));
        }
    }

    /// Ends with an arrowhead whose point is at `tip`. `heading` has length 1.
    fn finish(mut self, edge: &Edge, tip: Point, heading: Point, label: Rectangle) -> Route {
        if edge.is_headless {
            self.line(tip);
        }
        let base = (tip.0 - heading.0 * (ARROWHEAD + 1.0), tip.1 - heading.1 * (ARROWHEAD + 1.0));
        let barb = |side: f64| (base.0 + heading.1 * side, base.1 + heading.0 * side);
        let mut head = Self::at(tip, self.direction);
        head.write('L', &[barb(4.0), barb(-4.0)]);
        let bounds = self.bounds.into_iter().chain(head.bounds).fold(label, Rectangle::union);
        Route { path: self.path.into(), arrowhead: (head.path + "Z").into(), label, bounds }
    }
}
