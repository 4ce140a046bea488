//! Keeps what a step changed in sight.

use gloo::utils::document;

/// Scrolls the element of `scroller`, and nothing around it, until the first of `wanted` in it shows.
pub fn reveal(scroller: &str, wanted: &str) {
    let Ok(Some(scroller)) = document().query_selector(scroller) else { return };
    let Ok(Some(wanted)) = scroller.query_selector(wanted) else { return };
    let (inner, outer) = (wanted.get_bounding_client_rect(), scroller.get_bounding_client_rect());
    let distance = |start: f64, end: f64| if start < 0.0 { start } else { end.max(0.0).min(start) };
    scroller.scroll_by_with_x_and_y(
        distance(inner.left() - outer.left() - 8.0, inner.right() - outer.right() + 24.0),
        distance(inner.top() - outer.top(), inner.bottom() - outer.bottom()),
    );
}
