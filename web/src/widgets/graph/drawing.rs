//! Nodes and edges as SVG.

use yew::prelude::*;

use super::layout::{Rectangle, SMALL_LINE, TITLE_LINE};
use super::{Direction, Graph, shortened};
use crate::shared::Shared;
use crate::widgets::{Tone, unless_empty};

/// Each node and edge is a component, so a step draws again only those whose look has changed.
#[derive(Properties, PartialEq)]
pub struct NodeProps {
    pub graph: Shared<Graph>,
    pub index: usize,
    pub tone: Option<Tone>,
    pub is_current: bool,
    pub badge: Option<String>,
    pub on_select: Option<Callback<usize>>,
}

#[component]
pub fn NodeShape(props: &NodeProps) -> Html {
    let index = props.index;
    let (node, bounds) = (&props.graph.nodes[index], props.graph.layout().nodes[index]);
    let (middle, centre) = bounds.centre();
    let title_line = bounds.y + 6.0 + TITLE_LINE / 2.0;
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
    let entrance = node.is_initial.then(|| match props.graph.direction {
        Direction::Down => format!("M{middle} {}m0-17v16m-4-5l4 5 4-5", bounds.y),
        Direction::Right => format!("M{} {centre}m-17 0h16m-5-4l5 4-5 4", bounds.x),
    });
    html! {
        <g class={classes!("graph-node", tone, props.is_current.then_some("current"))}
            data-link={unless_empty(&node.link)} aria-current={props.is_current.then_some("true")}
            role={props.on_select.as_ref().map(|_| "button")} tabindex={props.on_select.as_ref().map(|_| "0")}
            onclick={props.on_select.as_ref().map(|select| select.reform(move |_| index))} {onkeydown}>
            if let Some(entrance) = entrance { <path class="graph-entrance" d={entrance} /> }
            {rectangle(bounds, if node.is_round { (bounds.height / 2.0).min(16.0) } else { 6.0 })}
            <text class="graph-title" x={middle.to_string()} y={title_line.to_string()}>
                {shortened(&node.title)}
            </text>
            {small_lines(&node.details, middle, title_line + TITLE_LINE / 2.0)}
            if let Some(text) = &props.badge { {badge(text, bounds, props.graph.direction)} }
        </g>
    }
}

fn badge(text: &str, node: Rectangle, direction: Direction) -> Html {
    let width = text.chars().count() as f64 * 6.1 + 9.0;
    let at_the_corner = node.x + node.width + 9.0 - width;
    // It stays clear of an arrow that comes in from above.
    let x =
        if direction == Direction::Down { at_the_corner.max(node.centre().0 + 8.0) } else { at_the_corner };
    let bounds = Rectangle { x, y: node.y - 9.0, width, height: 15.0 };
    let (x, y) = bounds.centre();
    html! {
        <g class="graph-badge">
            {rectangle(bounds, 7.5)}<text x={x.to_string()} y={y.to_string()}>{text}</text>
        </g>
    }
}

#[derive(Properties, PartialEq)]
pub struct EdgeProps {
    pub graph: Shared<Graph>,
    pub index: usize,
    pub tone: Option<Tone>,
}

#[component]
pub fn EdgeShape(props: &EdgeProps) -> Html {
    let edge = &props.graph.edges[props.index];
    let Some(route) = &props.graph.layout().edges[props.index] else { return Html::default() };
    let is_lit = props.tone.is_some_and(|tone| !matches!(tone, Tone::Plain | Tone::Muted));
    let tone = props.tone.unwrap_or(Tone::Plain);
    let dashed = edge.is_dashed.then_some("dashed");
    html! {
        <g
            class={classes!("graph-edge", tone.class(), is_lit.then_some("lit"), dashed)}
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
    pub graph: Shared<Graph>,
    pub edges: Vec<usize>,
}

/// A crowd of plain edges. Dashes would run together, so those edges are paler instead.
#[component]
pub fn Bundle(BundleProps { graph, edges }: &BundleProps) -> Html {
    let (mut solid, mut dashed, mut arrowheads) = (String::new(), String::new(), String::new());
    for &index in edges {
        let (edge, Some(route)) = (&graph.edges[index], &graph.layout().edges[index]) else { continue };
        let lines = if edge.is_dashed { &mut dashed } else { &mut solid };
        lines.push_str(&route.path);
        if !edge.is_headless {
            arrowheads.push_str(&route.arrowhead);
        }
    }
    html! {
        <g class="graph-edge graph-bundle tone-plain">
            <path class="graph-line pale" d={dashed} />
            <path class="graph-line" d={solid} />
            <path class="graph-arrowhead" d={arrowheads} />
        </g>
    }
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
