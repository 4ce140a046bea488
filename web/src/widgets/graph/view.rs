//! A graph that fits its room, and keeps in view what the step is about.

use std::collections::HashMap;

use yew::prelude::*;

use super::Graph;
use super::drawing::{Backdrop, Bundle, EdgeShape, NodeShape};
use super::fitting::{Arrangement, Fit, Room, use_fit};
use super::layout::Rectangle;
use super::map::{Map, Mark};
use super::nearby::Focus;
use super::scrolling::{use_following, use_gestures};
use super::sheet::Sheet;
use crate::shared::Shared;
use crate::widgets::pane::DrawAll;
use crate::widgets::{IconButton, IconName, Tone, use_former, use_scroller, use_steady, use_viewport};

const ZOOM_RANGE: (f64, f64) = (0.15, 4.0);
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
    /// The nodes that the step's sentence speaks of. They are kept in view, as the current one is.
    #[prop_or_default]
    pub spoken: Vec<usize>,
    /// The node whose neighbours matter most, if that is not the current one.
    #[prop_or_default]
    pub centre: Option<usize>,
    /// A graph that is too large for its room is shown a neighbourhood at a time. With this it scrolls
    /// instead, as long as the nodes to keep in view are close enough together.
    #[prop_or_default]
    pub prefers_scrolling: bool,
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

impl GraphViewProps {
    fn focus(&self) -> Focus {
        let mut nodes = Vec::new();
        for &node in self.centre.iter().chain(&self.current).chain(&self.spoken) {
            if node < self.graph.nodes.len() && !nodes.contains(&node) {
                nodes.push(node);
            }
        }
        Focus { nodes, edges: self.edges.iter().map(|&(edge, _)| edge).collect() }
    }
}

#[component]
pub fn GraphView(props: &GraphViewProps) -> Html {
    let (frame, scrolled) = (use_node_ref(), use_node_ref());
    let room = Room::of(&use_viewport(&frame));
    let scroller = use_scroller(&scrolled);
    let zoom = use_state_eq(|| None::<f64>);
    let draw_all = use_context::<DrawAll>().is_some_and(|DrawAll(all)| all);
    let select = use_steady(props.on_select.clone().unwrap_or_default());

    // A visit to another place on the map lasts until the step or the room changes.
    let (visited, redraw) = (use_mut_ref(|| None::<usize>), use_force_update());
    let step_focus = props.focus();
    if use_former((props.graph.clone(), step_focus.clone(), room)).is_some() {
        visited.take();
    }
    let focus = visited.borrow().map_or(step_focus, Focus::on);
    let visit = use_steady(Callback::from(move |node| {
        visited.replace(node);
        redraw.force_update();
    }));

    let fit = use_fit(&props.graph, &focus, room, *zoom, props.prefers_scrolling);
    let Fit { sheet, scale, arrangement } = if draw_all { fit.for_export(&props.graph) } else { fit.clone() };
    let set_zoom = {
        let zoom = zoom.setter();
        Callback::from(move |scale: Option<f64>| zoom.set(scale.map(|s| s.clamp(ZOOM_RANGE.0, ZOOM_RANGE.1))))
    };
    use_gestures(&scrolled, scale, set_zoom.clone());
    use_following(&scroller, &fit, &focus, draw_all);

    let viewport = scroller.viewport();
    let window = Rectangle {
        x: viewport.left / scale,
        y: viewport.top / scale,
        width: viewport.width / scale,
        height: viewport.height / scale,
    };
    let scrolls = arrangement == Arrangement::Scrolling;
    let shapes = if room.is_empty() && !draw_all {
        Html::default()
    } else {
        let on_select = props.on_select.is_some().then_some(select);
        shapes(props, &sheet, (scrolls && !draw_all).then_some(window), on_select)
    };
    let mark = match arrangement {
        Arrangement::Scrolling => Some(Mark::Window(window)),
        Arrangement::Nearby => Some(Mark::Nodes(sheet.part.nodes.clone())),
        Arrangement::ButtonsBeside | Arrangement::ButtonsBelow => None,
    };
    let (middle_label, middle_zoom) = match (*zoom, arrangement) {
        (Some(_), _) => ("Zoom to normal", None),
        (None, Arrangement::Nearby) => ("Show the whole graph", Some(room.readable_scale(&props.graph))),
        (None, Arrangement::Scrolling) => ("Zoom to fit", Some(room.scale_beside_map(&sheet))),
        (None, _) => ("Zoom to fit", None),
    };
    let (width, height) = (sheet.layout.width, sheet.layout.height);
    html! {
        <div ref={frame} class={classes!("graph", arrangement.class())}>
            <div ref={scrolled} class="graph-scroll" tabindex="0" role="group"
                aria-label={format!("{}, scrollable", props.label)}>
                <svg class="diagram" role="group" aria-label={&props.label}
                    viewBox={format!("0 0 {width} {height}")}
                    width={(width * scale).floor().to_string()} height={(height * scale).floor().to_string()}>
                    {shapes}
                </svg>
            </div>
            <div class="graph-tools">
                if let Some(mark) = mark {
                    <Map graph={&props.graph} {mark} current={props.current}
                        centre={focus.centre()} on_visit={visit} />
                }
                <div class="graph-zoom">
                    <IconButton icon={IconName::Minus} label="Zoom out"
                        onclick={set_zoom.reform(move |_| Some(scale / 1.25))} />
                    <IconButton icon={IconName::Fit} label={middle_label}
                        onclick={set_zoom.reform(move |_| middle_zoom)} />
                    <IconButton icon={IconName::Plus} label="Zoom in"
                        onclick={set_zoom.reform(move |_| Some(scale * 1.25))} />
                </div>
            </div>
        </div>
    }
}

/// All that is on the sheet, or with a window only what is in it or close by.
fn shapes(
    props: &GraphViewProps,
    sheet: &Shared<Sheet>,
    window: Option<Rectangle>,
    on_select: Option<Callback<usize>>,
) -> Html {
    let (part, layout) = (&sheet.part, &sheet.layout);
    let is_drawn = |bounds: Rectangle| window.is_none_or(|window| bounds.meets(window.widened(SPARE)));
    let edge_tones: HashMap<usize, Tone> = props.edges.iter().copied().collect();
    let tone_of_edge = |index: usize| edge_tones.get(&part.edges[index]).copied();

    let mut edges: Vec<usize> = (0..part.edges.len()).collect();
    edges.retain(|&index| {
        (tone_of_edge(index).is_some() || !part.graph.is_implied(index))
            && is_drawn(sheet.route(index).bounds)
    });
    let mut bundled = Vec::new();
    if window.is_some() && edges.len() > MOST_SEPARATE_EDGES {
        bundled.extend(edges.iter().filter(|&&index| part.graph.edges[index].is_plain()));
        edges.retain(|&index| tone_of_edge(index).is_some() || !part.graph.edges[index].is_plain());
    }
    // A detour may cross nodes. Behind them it would seem to start there.
    let (routed, detours): (Vec<usize>, Vec<usize>) =
        edges.into_iter().partition(|&index| layout.edges[index].is_some());
    let edge = |index: usize| {
        html! { <EdgeShape key={part.edges[index]} {sheet} {index} tone={tone_of_edge(index)} /> }
    };

    let nodes: Vec<usize> = (0..part.nodes.len()).filter(|&index| is_drawn(layout.nodes[index])).collect();
    let node = |&index: &usize| {
        let number = part.nodes[index];
        let tone = props.nodes.iter().rfind(|(node, _)| *node == number).map(|&(_, tone)| tone);
        let badge = props.badges.iter().find(|(node, _)| *node == number).map(|(_, text)| text.clone());
        html! {
            <NodeShape key={number} {sheet} {index} {tone} {badge} on_select={on_select.clone()}
                is_current={props.current == Some(number)} is_spoken={props.spoken.contains(&number)} />
        }
    };
    let token = props.token.and_then(|Token { edge, key }| {
        let index = part.edges.iter().position(|&number| number == edge)?;
        let tone = tone_of_edge(index).unwrap_or(Tone::Accent);
        Some(html! {
            <circle key={format!("{key} {edge}")} class={classes!("graph-token", tone.class())} r="6"
                data-screen-only="" ~style={format!("offset-path:path('{}')", sheet.route(index).path)} />
        })
    });
    html! {<>
        <Backdrop {sheet} nodes={nodes.clone()} />
        if !bundled.is_empty() { <Bundle {sheet} edges={bundled} /> }
        <g>{for routed.into_iter().map(edge)}</g>
        <g>{for nodes.iter().map(node)}</g>
        <g>{for detours.into_iter().map(edge)}</g>
        <g>{for token}</g>
    </>}
}
