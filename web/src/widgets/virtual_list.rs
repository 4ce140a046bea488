//! A list that draws only the rows in view.

use std::ops::Range;

use yew::prelude::*;

use super::dock::use_spoken_in_sight;
use super::{use_former, use_scroller};

/// Browsers cannot scroll much further. A longer list moves more than a pixel for each one scrolled.
const TALLEST: f64 = 8_000_000.0;
/// Rows drawn beyond each edge, so that Tab reaches them and quick scrolling shows no gap.
const SPARE_ROWS: usize = 1;

/// How far into its rows a list is in view, in rem, for rows that are too long to be drawn whole.
#[derive(Clone, Copy, PartialEq)]
pub struct RightEdge(pub f64);

#[derive(Properties, PartialEq)]
pub struct VirtualListProps {
    pub label: AttrValue,
    pub count: usize,
    pub row: Callback<usize, Html>,
    /// The row to keep in view.
    #[prop_or_default]
    pub current: Option<usize>,
    /// For a short list whose rows seldom change. Scrolling it then draws nothing.
    #[prop_or_default]
    pub is_drawn_whole: bool,
    #[prop_or(1.5)]
    pub row_rem: f64,
    #[prop_or_default]
    pub class: Classes,
}

#[component]
pub fn VirtualList(props: &VirtualListProps) -> Html {
    let node = use_node_ref();
    let scroller = use_scroller(&node);
    let viewport = scroller.viewport();
    let rem = viewport.rem.max(1.0);
    let rows = Rows { count: props.count, height: props.row_rem * rem, window: viewport.height };
    let has_moved = use_former((props.current, rows)).is_some();
    if has_moved
        && let Some(current) = props.current
        && let Some(top) = rows.scroll_to_show(current, viewport.top)
    {
        scroller.scroll_to(viewport.left, top);
    }
    let (visible, offset) =
        if props.is_drawn_whole { (0..props.count, 0.0) } else { rows.visible(scroller.viewport().top) };
    use_spoken_in_sight(&node, viewport);
    let shift = use_key_shift(visible.clone());
    let row = |index: usize| {
        html! {
            <div key={index.wrapping_add(shift)} role="listitem"
                class={if props.current == Some(index) { "virtual-row current" } else { "virtual-row" }}
                aria-posinset={(index + 1).to_string()} aria-setsize={props.count.to_string()}>
                {props.row.emit(index)}
            </div>
        }
    };
    html! {
        <div ref={node} class={classes!("virtual-list", props.class.clone())} tabindex="0" role="group"
            aria-label={&props.label}>
            <div class="virtual-extent"
                ~style={format!("height:{}px;--row:{}rem", rows.extent(), props.row_rem)}>
                <div role="list" ~style={format!("top:{offset}px")}>
                    <ContextProvider<RightEdge>
                        context={RightEdge(((viewport.left + viewport.width) / rem).ceil())}>
                        {for visible.map(row)}
                    </ContextProvider<RightEdge>>
                </div>
            </div>
        </div>
    }
}

/// What to add to a row's index for its key. A row keeps its elements while it is drawn. After a jump,
/// the new rows take over those of the old, which costs far less than making them.
#[hook]
pub fn use_key_shift(visible: Range<usize>) -> usize {
    let shift = use_mut_ref(|| 0_usize);
    let former = use_former(visible.clone());
    if let Some(old) = former
        && (old.end <= visible.start || visible.end <= old.start)
    {
        shift.replace_with(|shift| shift.wrapping_add(old.start).wrapping_sub(visible.start));
    }
    *shift.borrow()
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
    fn scroll_ratio(self) -> f64 {
        ((self.count as f64 * self.height - self.window) / (TALLEST - self.window)).max(1.0)
    }

    /// The rows to draw, and where the first of them goes.
    fn visible(self, scrolled: f64) -> (Range<usize>, f64) {
        let scrolled = scrolled.min(self.extent() - self.window).max(0.0);
        let top = scrolled * self.scroll_ratio();
        let end = (((top + self.window) / self.height).ceil() as usize + SPARE_ROWS).min(self.count);
        let first = ((top / self.height) as usize).saturating_sub(SPARE_ROWS).min(end);
        (first..end, scrolled - top + first as f64 * self.height)
    }

    /// Where to scroll, unless the row is in view already with a neighbour on either side.
    fn scroll_to_show(self, row: usize, scrolled: f64) -> Option<f64> {
        let middle = (row as f64 + 0.5) * self.height;
        let from_centre = middle - scrolled * self.scroll_ratio() - self.window / 2.0;
        let is_in_view = from_centre.abs() <= self.window / 2.0 - 1.5 * self.height;
        let centred = ((middle - self.window / 2.0) / self.scroll_ratio()).min(self.extent() - self.window);
        (!is_in_view && self.window > 0.0).then_some(centred.max(0.0))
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
                let scrolled = rows.scroll_to_show(row, 0.0).unwrap_or(0.0).round();
                assert!((0.0..=(rows.extent() - rows.window).max(0.0)).contains(&scrolled));
                let (visible, offset) = rows.visible(scrolled);
                assert!(visible.contains(&row) && visible.len() < 25, "row {row} of {count}: {visible:?}");
                let top = offset + (row - visible.start) as f64 * rows.height - scrolled;
                assert!((-0.5..=276.5).contains(&top), "row {row} of {count} is at {top}");
            }
        }
    }
}
