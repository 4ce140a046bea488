//! Nodes and edges as SVG.

use yew::prelude::*;

use super::layout::{Rectangle, SMALL_CHARACTER, SMALL_LINE, TITLE_LINE};
use super::sheet::Sheet;
use super::{Direction, Edge, shortened};
use crate::shared::Shared;
use crate::widgets::{Tone, unless_empty};

/// The classes that colour the ranges, in turn.
const RANGE_COLOURS: [&str; 3] = ["range-first", "range-second", "range-third"];

/// Each node and edge is a component, so a step draws again only those whose look has changed.
#[derive(Properties, PartialEq)]
pub struct NodeProps {
    pub sheet: Shared<Sheet>,
    pub index: usize,
    pub tone: Option<Tone>,
    pub is_current: bool,
    pub is_spoken: bool,
    pub badge: Option<String>,
    pub on_select: Option<Callback<usize>>,
}

#[component]
pub fn NodeShape(props: &NodeProps) -> Html {
    let (sheet, index) = (&props.sheet, props.sheet.part.nodes[props.index]);
    let (node, bounds) = (&sheet.part.graph.nodes[props.index], sheet.layout.nodes[props.index]);
    let (middle, centre) = bounds.centre();
    let title_line = centre - node.details.len() as f64 * SMALL_LINE / 2.0;
    let tone = match props.tone {
        Some(tone) => tone.class(),
        None if node.class.is_empty() => Tone::Plain.class(),
        None => node.class,
    };
    let onkeydown = props.on_select.clone().map(|select| {
        Callback::from(move |event: KeyboardEvent| {
            if ["Enter", " "].contains(&event.key().as_str()) {
                event.prevent_default();
                select.emit(index);
            }
        })
    });
    let entrance = node.is_initial.then(|| match sheet.part.graph.direction {
        Direction::Down => format!("M{middle} {}m0-17v16m-4-5l4 5 4-5", bounds.y),
        Direction::Right => format!("M{} {centre}m-17 0h16m-5-4l5 4-5 4", bounds.x),
    });
    html! {
        <g class={classes!("graph-node", tone, props.is_current.then_some("current"))}
            data-spoken={props.is_spoken.then_some("")}
            data-link={unless_empty(&node.link)} aria-current={props.is_current.then_some("true")}
            role={props.on_select.as_ref().map(|_| "button")} tabindex={props.on_select.as_ref().map(|_| "0")}
            onclick={props.on_select.as_ref().map(|select| select.reform(move |_| index))} {onkeydown}>
            if !node.tooltip.is_empty() { {tooltip(&node.tooltip)} }
            if let Some(entrance) = entrance { <path class="graph-entrance" d={entrance} /> }
            {rectangle(bounds, if node.is_round { (bounds.height / 2.0).min(16.0) } else { 6.0 })}
            <text class="graph-title" x={middle.to_string()} y={title_line.to_string()}>
                {shortened(&node.title)}
            </text>
            {small_lines(&node.details, middle, title_line + TITLE_LINE / 2.0)}
            if let Some(text) = &props.badge { {badge(text, bounds, sheet)} }
        </g>
    }
}

/// `html!` would take a `<title>` for that of an HTML document, unless its name is computed.
fn tooltip(text: &str) -> Html {
    html! { <@{"title"} xmlns="http://www.w3.org/2000/svg">{text}</@> }
}

fn badge(text: &str, node: Rectangle, sheet: &Sheet) -> Html {
    let width = text.chars().count() as f64 * SMALL_CHARACTER + 8.0;
    let mut x = node.x + node.width + 9.0 - width;
    if sheet.part.graph.direction == Direction::Down {
        // It stays clear of an arrow that comes in from above.
        x = x.max(node.centre().0 + 6.0);
    }
    let x = x.min(sheet.layout.width - width - 1.0).max(1.0);
    let bounds = Rectangle { x, y: node.y - 10.5, width, height: 13.0 };
    let (x, y) = bounds.centre();
    html! {
        <g class="graph-badge">
            {rectangle(bounds, 6.5)}<text x={x.to_string()} y={y.to_string()}>{text}</text>
        </g>
    }
}

#[derive(Properties, PartialEq)]
pub struct EdgeProps {
    pub sheet: Shared<Sheet>,
    pub index: usize,
    pub tone: Option<Tone>,
}

#[component]
pub fn EdgeShape(props: &EdgeProps) -> Html {
    let (edge, route) = (&props.sheet.part.graph.edges[props.index], props.sheet.route(props.index));
    let is_lit = props.tone.is_some_and(|tone| !matches!(tone, Tone::Plain | Tone::Muted));
    let tone = props.tone.unwrap_or(Tone::Plain);
    let colour = edge.range.map(range_colour);
    let dashed = edge.is_dashed.then_some("dashed");
    html! {
        <g
            class={classes!("graph-edge", tone.class(), is_lit.then_some("lit"), dashed, colour)}
            data-link={unless_empty(&edge.link)}>
            <path class="graph-line" d={&route.path} />
            if !edge.is_headless { <path class="graph-arrowhead" d={&route.arrowhead} /> }
            if !edge.label.is_empty() {
                {rectangle(route.label, 3.0)}
                {small_lines(&edge.label, route.label.centre().0, route.label.y + 1.0)}
            }
        </g>
    }
}

#[derive(Properties, PartialEq)]
pub struct BundleProps {
    pub sheet: Shared<Sheet>,
    pub edges: Vec<usize>,
}

/// A crowd of plain edges.
#[component]
pub fn Bundle(BundleProps { sheet, edges }: &BundleProps) -> Html {
    let (mut lines, mut arrowheads) = (String::new(), String::new());
    for &index in edges {
        let route = sheet.route(index);
        lines.push_str(&route.path);
        if !sheet.part.graph.edges[index].is_headless {
            arrowheads.push_str(&route.arrowhead);
        }
    }
    html! {
        <g class="graph-edge graph-bundle tone-plain">
            <path class="graph-line" d={lines} />
            <path class="graph-arrowhead" d={arrowheads} />
        </g>
    }
}

pub fn range_colour(range: usize) -> &'static str {
    RANGE_COLOURS[range % RANGE_COLOURS.len()]
}

#[derive(Properties, PartialEq)]
pub struct BackdropProps {
    pub sheet: Shared<Sheet>,
    /// The nodes that are drawn, in rising order.
    pub nodes: Vec<usize>,
}

/// What lies behind the nodes: the bands of the ranges, and a stub wherever edges have been left out.
#[component]
pub fn Backdrop(BackdropProps { sheet, nodes }: &BackdropProps) -> Html {
    let graph = &sheet.part.graph;
    let mut ranges: Vec<(usize, &Vec<usize>)> = graph.ranges.iter().enumerate().collect();
    ranges.retain(|(_, members)| nodes.iter().any(|node| members.binary_search(node).is_ok()));
    // Ranges nest, and the index of an outer one is lower. Its band is wider, and shows around the inner.
    let mut bands = Vec::new();
    for (place, &(range, members)) in ranges.iter().enumerate() {
        let is_member = |node: &usize| members.binary_search(node).is_ok();
        let inner = ranges[place + 1..].iter().filter(|(_, others)| others.iter().any(is_member));
        let width = 10 + 4 * inner.take(2).count();
        let (mut outlines, mut joins) = (String::new(), String::new());
        for &node in nodes.iter().filter(|node| is_member(node)) {
            let Rectangle { x, y, width, height } = sheet.layout.nodes[node];
            outlines += &format!("M{x} {y}h{width}v{height}h-{width}z");
            for &edge in &graph.outgoing[node] {
                let Edge { to, range, .. } = graph.edges[edge];
                if range.is_none() && is_member(&to) && nodes.binary_search(&to).is_ok() {
                    joins += &sheet.route(edge).path;
                }
            }
        }
        bands.push(html! {
            <path key={range} class={classes!("graph-range", range_colour(range))} d={outlines + &joins}
                stroke-width={width.to_string()} />
        });
    }

    let mut stubs = String::new();
    for &node in nodes {
        let (Rectangle { x, y, width, height }, ends) = (sheet.layout.nodes[node], sheet.loose_ends[node]);
        if ends.incoming {
            stubs += &format!("M{} {}l-7 -9", x + 7.0, y + 2.0);
        }
        if ends.outgoing {
            stubs += &format!("M{} {}l7 9", x + width - 7.0, y + height - 2.0);
        }
    }
    html! { <><g>{for bands}</g><path class="graph-stubs" d={stubs} /></> }
}

fn rectangle(Rectangle { x, y, width, height }: Rectangle, radius: f64) -> Html {
    html! {
        <rect x={x.to_string()} y={y.to_string()} width={width.to_string()} height={height.to_string()}
            rx={radius.to_string()} />
    }
}

fn small_lines(lines: &[String], middle: f64, top: f64) -> Html {
    let line = |(index, text): (usize, &String)| {
        html! {
            <text x={middle.to_string()} y={(top + (index as f64 + 0.5) * SMALL_LINE).to_string()}>
                {text}
            </text>
        }
    };
    lines.iter().enumerate().map(line).collect()
}
