//! The room that the policies share in a pane.

use crate::shell::prelude::*;

/// The lanes side by side, or in rows where they would be too narrow, with a key to their signs below.
pub fn lanes(label: &'static str, count: usize, lane: impl Fn(usize) -> Html, key: Html) -> Html {
    html! {
        <div class="cache-room" data-lanes={count.to_string()} tabindex="0" role="group" aria-label={label}>
            <div class="cache-lanes">{for (0..count).map(lane)}</div>
            {key}
        </div>
    }
}
