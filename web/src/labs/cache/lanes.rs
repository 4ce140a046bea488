//! The room that the policies share in a pane.
//!
//! It is measured when it is resized, and tells the style sheet by classes and variables. Container queries
//! would do the same, but the browser works those out again at every step, which triples the time of layout.

use crate::shell::prelude::*;

/// In rem: a lane of this width has room for the types of its maps.
const WIDTH_FOR_TYPES: f64 = 19.0;

#[derive(Properties, PartialEq)]
pub struct LanesProps {
    pub label: &'static str,
    pub count: usize,
    /// Draws the lane of this index, and is told whether it has room for types.
    pub lane: Callback<(usize, bool), Html>,
    /// The key to the lanes' signs.
    pub children: Html,
}

/// The lanes side by side, or in rows where they would be too narrow, with a key to their signs below.
#[component]
pub fn Lanes(props: &LanesProps) -> Html {
    let node = use_node_ref();
    let room = use_spoken_room(&node);
    let [width, height] = [room.width, room.height].map(|pixels| pixels / room.rem.max(1.0));
    let columns = columns(props.count, width, height);
    let lane_width = (width / columns as f64).floor() - 1.0;
    // A longer sentence takes a little of the height, which seldom changes this.
    let lane_height = (height / props.count.div_ceil(columns) as f64 / 2.0).round() * 2.0;
    let is_beside = lane_width >= 36.0 && lane_height <= 26.0;
    let slots_width = if is_beside { lane_width / 2.0 } else { lane_width };
    let shapes = [
        ("cache-slim", lane_width <= 11.0),
        ("cache-narrow", lane_width <= 20.0),
        ("cache-wide", lane_width > 34.0),
        ("cache-low", lane_height <= 12.0),
        ("cache-beside", is_beside),
        ("cache-long-slots", slots_width > 26.0),
    ];
    let mut class = classes!("cache-room");
    for (name, holds) in shapes {
        if holds {
            class.push(name);
        }
    }
    let lane = |index| props.lane.emit((index, lane_width >= WIDTH_FOR_TYPES));
    html! {
        <div ref={node} {class} tabindex="0" role="group" aria-label={props.label}
            ~style={format!("--columns:{columns};--lane-width:{lane_width}rem;--lane-height:{lane_height}rem")}>
            <div class="cache-lanes">{for (0..props.count).map(lane)}</div>
            {props.children.clone()}
        </div>
    }
}

/// How many lanes stand side by side in a room of so many rem. They go in two rows where they would be too
/// narrow, or where there is height to spare.
fn columns(lanes: usize, width: f64, height: f64) -> usize {
    match lanes {
        3.. if width <= 43.0 || (width <= 75.0 && height >= 34.0) => 2,
        2 if width <= 34.0 && height >= 30.0 => 1,
        _ => lanes.max(1),
    }
}
