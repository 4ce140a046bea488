//! Moving about in a graph that is larger than its room.

use web_sys::Element;
use yew::prelude::*;

use super::fitting::{Arrangement, Fit};
use super::nearby::Focus;
use crate::browser::listen;
use crate::widgets::{Scroller, Viewport, use_former};

/// Scrolls the focus into view when it or the room changes, and keeps the middle in place during a zoom.
/// An export draws another sheet for a moment, so the focus is also sought after one.
#[hook]
pub fn use_following(scroller: &Scroller, fit: &Fit, focus: &Focus, is_exporting: bool) {
    let Viewport { left, top, width, height, .. } = scroller.viewport();
    let is_at_start = (left, top) == (0.0, 0.0);
    let former = use_former((fit.clone(), focus.clone(), [width, height], is_exporting));
    let (Some((former_fit, ..)), Arrangement::Scrolling) = (former, fit.arrangement) else { return };
    let (layout, scale, growth) = (&fit.sheet.layout, fit.scale, fit.scale / former_fit.scale);
    let mut left = (left + width / 2.0) * growth - width / 2.0;
    let mut top = (top + height / 2.0) * growth - height / 2.0;

    let is_untouched = former_fit.arrangement != Arrangement::Scrolling || is_at_start;
    let first = Focus::on(0);
    let focus = if focus.nodes.is_empty() && is_untouched { &first } else { focus };
    // Of the label, the nodes and the centre alone, as much as there is room for.
    let wanted = [
        fit.sheet.extent_with_labels(focus),
        fit.sheet.extent(&focus.nodes),
        fit.sheet.extent(&focus.nodes[..focus.nodes.len().min(1)]),
    ];
    let fitting = wanted.iter().flatten().find(|it| it.width * scale <= width && it.height * scale <= height);
    if let Some(&extent) = fitting.or(wanted[2].as_ref()) {
        left = revealing(left, width, extent.x * scale, extent.width * scale);
        top = revealing(top, height, extent.y * scale, extent.height * scale);
    }
    let end = |length: f64, window: f64| (length * scale).floor() - window;
    scroller.scroll_to(left.min(end(layout.width, width)), top.min(end(layout.height, height)));
}

/// The scroll position on one axis: unchanged if the extent is well in view, and else centred on it.
fn revealing(scrolled: f64, window: f64, start: f64, length: f64) -> f64 {
    let margin = window / 10.0;
    let is_in_view = scrolled + margin <= start && start + length <= scrolled + window - margin;
    if is_in_view { scrolled } else { (start + (length - window) / 2.0).max(0.0) }
}

/// Dragging with the mouse pans. A pinch, or the wheel with Ctrl, zooms.
#[hook]
pub fn use_gestures(scroller: &NodeRef, scale: f64, set_zoom: Callback<Option<f64>>) {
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
