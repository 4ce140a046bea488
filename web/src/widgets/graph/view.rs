//! A graph that scrolls, zooms and follows the current node.

use std::collections::HashMap;

use web_sys::Element;
use yew::prelude::*;

use super::Graph;
use super::drawing::{Bundle, EdgeShape, NodeShape};
use super::layout::{Layout, Rectangle};
use crate::browser::listen;
use crate::shared::Shared;
use crate::widgets::pane::DrawAll;
use crate::widgets::{IconButton, IconName, Scroller, Tone, Viewport, use_former, use_scroller, use_steady};

/// The scale of a graph that has to scroll, and the largest for one that has room.
const READABLE: (f64, f64) = (0.78, 1.15);
/// Seeing all of a graph is worth text that is this much smaller.
const SMALLEST_WHOLE: f64 = 0.66;
const ZOOM_RANGE: (f64, f64) = (0.15, 3.0);
/// Drawn beyond each edge of the view, in the graph's units.
const SPARE: f64 = 60.0;
/// With more edges than this in view, the plain ones are drawn as one shape.
const MOST_SEPARATE_EDGES: usize = 40;

/// A dot that travels along an edge, once for each `key`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub edge: usize,
    pub key: usize,
}

#[derive(Properties, PartialEq)]
pub struct GraphViewProps {
    pub label: AttrValue,
    pub graph: Shared<Graph>,
    #[prop_or_default]
    pub current: Option<usize>,
    /// Of two tones for one node or edge, the later shows.
    #[prop_or_default]
    pub nodes: Vec<(usize, Tone)>,
    #[prop_or_default]
    pub edges: Vec<(usize, Tone)>,
    #[prop_or_default]
    pub badges: Vec<(usize, String)>,
    #[prop_or_default]
    pub token: Option<Token>,
    #[prop_or_default]
    pub on_select: Option<Callback<usize>>,
}

#[component]
pub fn GraphView(props: &GraphViewProps) -> Html {
    let node = use_node_ref();
    let scroller = use_scroller(&node);
    let zoom = use_state_eq(|| None::<f64>);
    let draw_all = use_context::<DrawAll>().is_some_and(|DrawAll(all)| all);
    let select = use_steady(props.on_select.clone().unwrap_or_default());
    let on_select = props.on_select.is_some().then_some(select);
    let layout = props.graph.layout();
    let scale = zoom.unwrap_or_else(|| natural_scale(layout, &scroller.viewport()));
    let set_zoom = {
        let zoom = zoom.setter();
        Callback::from(move |scale: Option<f64>| zoom.set(scale.map(|s| s.clamp(ZOOM_RANGE.0, ZOOM_RANGE.1))))
    };
    use_gestures(&node, scale, set_zoom.clone());
    use_following(&scroller, scale, props);
    let viewport = scroller.viewport();

    let in_view = Rectangle {
        x: viewport.left / scale - SPARE,
        y: viewport.top / scale - SPARE,
        width: viewport.width / scale + 2.0 * SPARE,
        height: viewport.height / scale + 2.0 * SPARE,
    };
    let is_drawn = |bounds: Rectangle| draw_all || bounds.meets(in_view);
    let node_tones: HashMap<usize, Tone> = props.nodes.iter().copied().collect();
    let edge_tones: HashMap<usize, Tone> = props.edges.iter().copied().collect();
    let edges: Vec<usize> = (0..layout.edges.len())
        .filter(|&index| layout.edges[index].as_ref().is_some_and(|route| is_drawn(route.bounds)))
        .collect();
    let is_bundled = |&index: &usize| {
        edges.len() > MOST_SEPARATE_EDGES && !draw_all && props.graph.edges[index].is_plain()
    };
    let bundled: Vec<usize> = edges.iter().copied().filter(is_bundled).collect();
    let edges =
        edges.iter().filter(|index| edge_tones.contains_key(index) || !is_bundled(index)).map(|&index| {
            let tone = edge_tones.get(&index).copied();
            html! { <EdgeShape key={index} graph={&props.graph} {index} {tone} /> }
        });
    let nodes = (0..layout.nodes.len()).filter(|&index| is_drawn(layout.nodes[index])).map(|index| {
        let badge = props.badges.iter().find(|(node, _)| *node == index).map(|(_, text)| text.clone());
        html! {
            <NodeShape key={index} graph={&props.graph} {index} tone={node_tones.get(&index).copied()}
                is_current={props.current == Some(index)} {badge} on_select={on_select.clone()} />
        }
    });
    let token = props.token.and_then(|Token { edge, key }| {
        let route = layout.edges.get(edge)?.as_ref()?;
        let tone = edge_tones.get(&edge).copied().unwrap_or(Tone::Accent);
        Some(html! {
            <circle key={format!("{key} {edge}")} class={classes!("graph-token", tone.class())} r="6"
                data-screen-only="" ~style={format!("offset-path:path('{}')", route.path)} />
        })
    });
    // A second press of Fit goes back to the readable size.
    let whole = zoom.is_none().then(|| fitting_scale(layout, &viewport).min(READABLE.1));
    html! {
        <div class="graph">
            <div ref={node} class="graph-scroll" tabindex="0" role="group"
                aria-label={format!("{}, scrollable", props.label)}>
                <svg class="diagram" role="group" aria-label={&props.label}
                    viewBox={format!("0 0 {} {}", layout.width, layout.height)}
                    width={(layout.width * scale).floor().to_string()}
                    height={(layout.height * scale).floor().to_string()}>
                    if !bundled.is_empty() { <Bundle graph={&props.graph} edges={bundled} /> }
                    <g>{for edges}</g>
                    <g>{for nodes}</g>
                    <g>{for token}</g>
                </svg>
            </div>
            <div class="graph-zoom">
                <IconButton icon={IconName::Minus} label="Zoom out"
                    onclick={set_zoom.reform(move |_| Some(scale / 1.25))} />
                <IconButton icon={IconName::Fit}
                    label={if zoom.is_none() { "Zoom to fit" } else { "Zoom to normal" }}
                    onclick={set_zoom.reform(move |_| whole)} />
                <IconButton icon={IconName::Plus} label="Zoom in"
                    onclick={set_zoom.reform(move |_| Some(scale * 1.25))} />
            </div>
        </div>
    }
}

fn fitting_scale(layout: &Layout, viewport: &Viewport) -> f64 {
    (viewport.width / layout.width).min(viewport.height / layout.height)
}

/// The whole graph if it can be read at that size, and else a readable size that scrolls.
fn natural_scale(layout: &Layout, viewport: &Viewport) -> f64 {
    let type_size = (viewport.rem / 16.0).max(0.5);
    let fitting = fitting_scale(layout, viewport) / type_size;
    type_size * if fitting >= SMALLEST_WHOLE { fitting.min(READABLE.1) } else { READABLE.0 }
}

/// Scrolls the current node into view, and keeps the middle of the view in place during a zoom.
#[hook]
fn use_following(scroller: &Scroller, scale: f64, props: &GraphViewProps) {
    let (graph, Viewport { left, top, width, height, .. }) = (&props.graph, scroller.viewport());
    let Some((former_graph, _, former_scale, ..)) =
        use_former((graph.clone(), props.current, scale, width, height))
    else {
        return;
    };
    let (layout, growth) = (graph.layout(), scale / former_scale);
    let is_untouched = (former_graph != *graph && *former_graph != **graph) || (left, top) == (0.0, 0.0);
    let mut left = (left + width / 2.0) * growth - width / 2.0;
    let mut top = (top + height / 2.0) * growth - height / 2.0;
    if let Some(node) = props.current.or(is_untouched.then_some(0)).and_then(|at| layout.nodes.get(at)) {
        left = revealing(left, width, node.x * scale, node.width * scale);
        top = revealing(top, height, node.y * scale, node.height * scale);
    }
    let end = |length: f64, window: f64| (length * scale).floor() - window;
    scroller.scroll_to(left.min(end(layout.width, width)), top.min(end(layout.height, height)));
}

/// The scroll position on one axis: unchanged if the node is well in view, and else centred on it.
fn revealing(scrolled: f64, window: f64, start: f64, length: f64) -> f64 {
    let margin = window / 10.0;
    let is_in_view = scrolled + margin <= start && start + length <= scrolled + window - margin;
    if is_in_view { scrolled } else { (start + (length - window) / 2.0).max(0.0) }
}

/// Dragging with the mouse pans. A pinch, or the wheel with Ctrl, zooms.
#[hook]
fn use_gestures(scroller: &NodeRef, scale: f64, set_zoom: Callback<Option<f64>>) {
    use_effect_with((scroller.clone(), scale), move |(scroller, _)| {
        let listeners = scroller.cast::<Element>().map(|element| {
            let zooming = listen(&element, "wheel", move |event: &WheelEvent| {
                if event.ctrl_key() {
                    event.prevent_default();
                    set_zoom.emit(Some(scale * (-event.delta_y().clamp(-25.0, 25.0) / 150.0).exp()));
                }
            });
            let panned = element.clone();
            let panning = listen(&element, "mousemove", move |event: &MouseEvent| {
                if event.buttons() == 1 && crate::browser::closest(event, "svg").is_some() {
                    panned.scroll_by_with_x_and_y(
                        -f64::from(event.movement_x()),
                        -f64::from(event.movement_y()),
                    );
                }
            });
            (zooming, panning)
        });
        move || drop(listeners)
    });
}
