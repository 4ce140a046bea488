//! A small map of the whole graph, which marks the part in view and leads to any other.

use std::collections::BTreeSet;
use std::fmt::Write;

use yew::prelude::*;

use super::Graph;
use super::drawing::range_colour;
use super::fitting::mapped_sheet;
use super::layout::{Layout, Rectangle};
use crate::browser::closest;
use crate::shared::Shared;

/// The map is a grid of so many points each way, stretched over its box. That bounds the size of its paths.
const GRID: f64 = 120.0;
const VIEW_BOX: &str = "0 0 120 120";

/// A miniature of more nodes than these is a blot. Their map lists them from top to bottom, which for a
/// flow graph is the order of the code, and indents each by its depth in the graph.
const MOST_MINIATURE_NODES: usize = 40;
/// The share of such a list's width that is left for the brackets of the ranges.
const BRACKET_SHARE: f64 = 0.3;

type Point = (i32, i32);

/// What is in view.
#[derive(Clone, PartialEq)]
pub enum Mark {
    Window(Rectangle),
    Nodes(Vec<usize>),
}

#[derive(Properties, PartialEq)]
pub struct MapProps {
    pub graph: Shared<Graph>,
    pub mark: Mark,
    pub current: Option<usize>,
    /// The node from which the arrow keys go on.
    pub centre: usize,
    /// Asks to see a node, or with `None` what the step is about.
    pub on_visit: Callback<Option<usize>>,
}

#[component]
pub fn Map(props: &MapProps) -> Html {
    let (graph, centre) = (&props.graph, props.centre);
    let layout = &mapped_sheet(graph).layout;
    let onclick = {
        let graph = graph.clone();
        props.on_visit.reform(move |event: MouseEvent| pointed_node(&mapped_sheet(&graph).layout, &event))
    };
    let (on_visit, last) = (props.on_visit.clone(), graph.nodes.len().saturating_sub(1));
    let onkeydown = move |event: KeyboardEvent| {
        let node = match event.key().as_str() {
            "ArrowUp" => centre.saturating_sub(1),
            "ArrowDown" => last.min(centre + 1),
            _ => return,
        };
        event.prevent_default();
        on_visit.emit(Some(node));
    };
    let (mark, caption) = match &props.mark {
        Mark::Window(window) if is_list(layout) => {
            let nodes = (0..layout.nodes.len()).filter(|&node| layout.nodes[node].meets(*window));
            (html! { <path class="graph-map-shown" d={dots(layout, nodes)} /> }, String::new())
        }
        Mark::Window(window) => {
            let (left, top) = on_grid((window.x / layout.width, window.y / layout.height));
            let (right, bottom) = on_grid((
                (window.x + window.width) / layout.width,
                (window.y + window.height) / layout.height,
            ));
            let outline = format!("M{left} {top}H{right}V{bottom}H{left}z");
            (html! { <path class="graph-map-window" d={outline} /> }, String::new())
        }
        Mark::Nodes(nodes) => (
            html! { <path class="graph-map-shown" d={dots(layout, nodes.iter().copied())} /> },
            format!("{} of {}", nodes.len(), graph.nodes.len()),
        ),
    };
    // A miniature may be stretched to twice its true height.
    let tallest = if is_list(layout) { 40.0 } else { 3.0 * (2.0 * layout.height / layout.width).max(1.0) };
    html! {<>
        <button type="button" class="graph-map" ~style={format!("max-height:{tallest:.1}rem")}
            aria-label="Map of the whole graph"
            title="Map of the whole graph. Click a place to see it, or use the up and down arrows."
            {onclick} {onkeydown}>
            <Terrain {graph} />
            <svg viewBox={VIEW_BOX} preserveAspectRatio="none" aria-hidden="true">
                {mark}
                <path class="graph-map-current" d={dots(layout, props.current)} />
            </svg>
        </button>
        <span class="graph-map-caption">{caption}</span>
    </>}
}

#[derive(Properties, PartialEq)]
struct TerrainProps {
    graph: Shared<Graph>,
}

/// The part of the map that no step changes.
#[component]
fn Terrain(TerrainProps { graph }: &TerrainProps) -> Html {
    let sheet = mapped_sheet(graph);
    let (graph, layout) = (&sheet.part.graph, &sheet.layout);
    let mut segments = BTreeSet::new();
    for edge in graph.edges.iter().filter(|edge| edge.range.is_none() && !is_list(layout)) {
        segments.insert([edge.from, edge.to].map(|node| on_grid(place(layout, node))));
    }
    let mut lines = String::new();
    for [from, to] in segments {
        _ = write!(lines, "M{} {}L{} {}", from.0, from.1, to.0, to.1);
    }
    let band = |(range, nodes): (usize, &Vec<usize>)| {
        let (class, path) = if is_list(layout) {
            ("graph-map-bracket", brackets(layout, range, nodes))
        } else {
            ("graph-map-range", dots(layout, nodes.iter().copied()))
        };
        html! { <path class={classes!(class, range_colour(range))} d={path} /> }
    };
    html! {
        <svg viewBox={VIEW_BOX} preserveAspectRatio="none" aria-hidden="true">
            {for graph.ranges.iter().enumerate().map(band)}
            <path class="graph-map-edges" d={lines} />
            <path class="graph-map-nodes" d={dots(layout, 0..layout.nodes.len())} />
        </svg>
    }
}

fn is_list(layout: &Layout) -> bool {
    layout.nodes.len() > MOST_MINIATURE_NODES
}

/// Where a node is on the map, in shares of the map's width and height.
fn place(layout: &Layout, node: usize) -> (f64, f64) {
    let (x, y) = layout.nodes[node].centre();
    if is_list(layout) {
        (BRACKET_SHARE + (1.0 - BRACKET_SHARE) * y / layout.height, node as f64 / layout.nodes.len() as f64)
    } else {
        (x / layout.width, y / layout.height)
    }
}

fn on_grid((across, down): (f64, f64)) -> Point {
    let round = |share: f64| (share.clamp(0.0, 1.0) * GRID).round() as i32;
    (round(across), round(down))
}

/// A bar beside each run of a range's nodes in the list. The ranges take three lanes in turn.
fn brackets(layout: &Layout, range: usize, nodes: &[usize]) -> String {
    let (lane, mut path) = (range % 3 * 10, String::new());
    for run in nodes.chunk_by(|a, b| a + 1 == *b) {
        let [(_, top), (_, bottom)] = [run[0], run[run.len() - 1]].map(|node| on_grid(place(layout, node)));
        _ = write!(path, "M{lane} {top}V{bottom}.01");
    }
    path
}

/// Strokes of almost no length, whose round caps stay round however the map is stretched.
fn dots(layout: &Layout, nodes: impl IntoIterator<Item = usize>) -> String {
    let known = nodes.into_iter().filter(|&node| node < layout.nodes.len());
    let points: BTreeSet<Point> = known.map(|node| on_grid(place(layout, node))).collect();
    let mut path = String::new();
    for (x, y) in points {
        _ = write!(path, "M{x} {y}h.01");
    }
    path
}

/// The node nearest to a click. A click by the keyboard has no place.
fn pointed_node(layout: &Layout, event: &MouseEvent) -> Option<usize> {
    if event.detail() == 0 {
        return None;
    }
    let map = closest(event, ".graph-map")?.last_element_child()?.get_bounding_client_rect();
    let distance = |node: usize| {
        let (x, y) = place(layout, node);
        let across = map.left() + map.width() * x - f64::from(event.client_x());
        let down = map.top() + map.height() * y - f64::from(event.client_y());
        across.hypot(down)
    };
    (0..layout.nodes.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}
