//! Keeps what the step's sentence speaks of in sight. A pane marks that with the attribute `data-spoken`.

use web_sys::Element;
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::browser::{computed_style, select_all};
use crate::widgets::{Viewport, use_viewport};

/// The room that is left between it and the edge, in pixels.
const MARGIN: f64 = 4.0;

/// Scrolls within the panes, and never the page or the page that embeds it.
pub fn reveal_spoken(dock: &Element) {
    // The first of them is dealt with last, so it is the one in sight if they do not all fit.
    for spoken in select_all(dock, ".dock-place:not([hidden]) [data-spoken]:not(svg *)").iter().rev() {
        let mut outer = spoken.parent_element();
        while let Some(scroller) = outer {
            if scroller.class_list().contains("pane") {
                break;
            }
            if can_scroll(&scroller) {
                scroll_to_show(&scroller, spoken);
            }
            outer = scroller.parent_element();
        }
    }
}

/// Measures a part of a pane that lays itself out by its size.
#[hook]
pub fn use_spoken_room(node: &NodeRef) -> Viewport {
    let room = use_viewport(node);
    use_spoken_in_sight(node, room);
    room
}

/// A part of a pane learns of its `room` after the dock is drawn, so what is spoken of in it is brought into
/// sight once more.
#[hook]
pub fn use_spoken_in_sight(node: &NodeRef, room: Viewport) {
    use_effect_with((node.clone(), room.width, room.height), |(node, ..)| {
        if let Some(element) = node.cast::<Element>() {
            spawn_local(async move { reveal_spoken(&element) });
        }
    });
}

fn can_scroll(element: &Element) -> bool {
    let overflows =
        element.scroll_height() > element.client_height() || element.scroll_width() > element.client_width();
    overflows && computed_style(element, "overflow").contains("auto")
}

fn scroll_to_show(scroller: &Element, wanted: &Element) {
    let (inner, outer) = (wanted.get_bounding_client_rect(), scroller.get_bounding_client_rect());
    let across = distance(inner.left() - outer.left(), inner.width(), scroller.client_width().into());
    let down = distance(inner.top() - outer.top(), inner.height(), scroller.client_height().into());
    if across != 0.0 || down != 0.0 {
        scroller.scroll_by_with_x_and_y(across, down);
    }
}

/// How far to scroll so that `length` pixels from `start` lie within `room`. If they cannot, the start does.
fn distance(start: f64, length: f64, room: f64) -> f64 {
    if start < 0.0 {
        start - MARGIN
    } else if start + length > room {
        (start + length - room + MARGIN).min(start)
    } else {
        0.0
    }
}
