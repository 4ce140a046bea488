//! A list that draws only the rows in view.

use std::ops::Range;

use web_sys::Element;
use yew::prelude::*;

use super::{Viewport, use_viewport};

/// Browsers cannot scroll much further. A longer list moves more than a pixel for each one scrolled.
const TALLEST: f64 = 8_000_000.0;
/// Rows drawn beyond each edge, so that Tab reaches them and quick scrolling shows no gap.
const SPARE_ROWS: usize = 4;

#[derive(Properties, PartialEq)]
pub struct VirtualListProps {
    pub label: AttrValue,
    pub count: usize,
    pub row: Callback<usize, Html>,
    /// The row to keep in view.
    #[prop_or_default]
    pub current: Option<usize>,
    #[prop_or(1.5)]
    pub row_rem: f64,
    #[prop_or_default]
    pub class: Classes,
}

#[component]
pub fn VirtualList(props: &VirtualListProps) -> Html {
    let node = use_node_ref();
    let viewport = use_viewport(&node);
    let rows =
        Rows { count: props.count, height: props.row_rem * viewport.rem.max(1.0), window: viewport.height };
    {
        let (node, viewport) = (node.clone(), viewport.clone());
        use_effect_with((props.current, rows), move |&(current, rows)| {
            let top = current.and_then(|current| rows.scroll_to_show(current, viewport.top));
            if let Some((top, element)) = top.zip(node.cast::<Element>()) {
                element.scroll_to_with_x_and_y(viewport.left, top);
                viewport.set(Viewport::of(&element));
            }
        });
    }
    let (visible, offset) = rows.visible(viewport.top);
    let row = |index: usize| {
        html! {
            <div key={index} class="virtual-row" role="listitem" aria-posinset={(index + 1).to_string()}
                aria-setsize={props.count.to_string()}>{props.row.emit(index)}</div>
        }
    };
    html! {
        <div ref={node} class={classes!("virtual-list", props.class.clone())} tabindex="0" role="group"
            aria-label={&props.label}>
            <div class="virtual-extent" ~style={format!("height:{}px", rows.extent())}>
                <div role="list" ~style={format!("top:{offset}px;--row:{}rem", props.row_rem)}>
                    {for visible.map(row)}
                </div>
            </div>
        </div>
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Rows {
    count: usize,
    /// Of one row.
    height: f64,
    /// The height of the part in view.
    window: f64,
}

impl Rows {
    fn extent(self) -> f64 {
        (self.count as f64 * self.height).min(TALLEST)
    }

    /// Pixels of the list for each pixel scrolled.
    fn gearing(self) -> f64 {
        ((self.count as f64 * self.height - self.window) / (TALLEST - self.window)).max(1.0)
    }

    /// The rows to draw, and where the first of them goes.
    fn visible(self, scrolled: f64) -> (Range<usize>, f64) {
        let scrolled = scrolled.min(self.extent() - self.window).max(0.0);
        let top = scrolled * self.gearing();
        let end = (((top + self.window) / self.height).ceil() as usize + SPARE_ROWS).min(self.count);
        let first = ((top / self.height) as usize).saturating_sub(SPARE_ROWS).min(end);
        (first..end, scrolled - top + first as f64 * self.height)
    }

    /// Where to scroll, unless the row is in view already with a neighbour on either side.
    fn scroll_to_show(self, row: usize, scrolled: f64) -> Option<f64> {
        let middle = (row as f64 + 0.5) * self.height;
        let from_centre = middle - scrolled * self.gearing() - self.window / 2.0;
        let is_in_view = from_centre.abs() <= self.window / 2.0 - 1.5 * self.height;
        (!is_in_view && self.window > 0.0).then(|| (middle - self.window / 2.0).max(0.0) / self.gearing())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_row_of_any_list_can_be_brought_into_view() {
        for count in [1, 10, 1_000, 5_000_000] {
            let rows = Rows { count, height: 24.0, window: 300.0 };
            for row in [0, count / 3, count - 1] {
                let scrolled = rows.scroll_to_show(row, 0.0).unwrap_or(0.0);
                let scrolled = scrolled.min(rows.extent() - rows.window).max(0.0).round();
                let (visible, offset) = rows.visible(scrolled);
                assert!(visible.contains(&row) && visible.len() < 25, "row {row} of {count}: {visible:?}");
                let top = offset + (row - visible.start) as f64 * rows.height - scrolled;
                assert!((-0.5..=276.5).contains(&top), "row {row} of {count} is at {top}");
            }
        }
    }
}
