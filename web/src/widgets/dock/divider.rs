//! The gap between two panes, which the pointer or the arrow keys move.

use web_sys::Element;
use yew::prelude::*;

use super::places::Border;

/// How far one press of an arrow key moves it, as a share of the dock.
const KEY_STEP: f64 = 0.03;

#[derive(Properties, PartialEq)]
pub struct DividerProps {
    pub border: Border,
    /// Is given the border and where it is to be, or `None` for its usual place.
    pub on_move: Callback<(Border, Option<f64>)>,
}

#[component]
pub fn Divider(DividerProps { border, on_move }: &DividerProps) -> Html {
    let node = use_node_ref();
    let (is_upright, position) = (border.is_upright, border.position());
    let move_to = on_move.reform({
        let border = border.clone();
        move |position| (border.clone(), position)
    });
    let onpointerdown = {
        let node = node.clone();
        move |event: PointerEvent| {
            if let Some(divider) = node.cast::<Element>() {
                _ = divider.set_pointer_capture(event.pointer_id());
            }
        }
    };
    let onpointermove = {
        let (node, move_to) = (node.clone(), move_to.clone());
        move |event: PointerEvent| {
            if let Some(divider) = node.cast::<Element>()
                && divider.has_pointer_capture(event.pointer_id())
                && let Some(dock) = divider.parent_element()
            {
                let room = dock.get_bounding_client_rect();
                move_to.emit(Some(if is_upright {
                    (f64::from(event.client_x()) - room.left()) / room.width()
                } else {
                    (f64::from(event.client_y()) - room.top()) / room.height()
                }));
            }
        }
    };
    let ondblclick = move_to.reform(|_| None);
    let onkeydown = move |event: KeyboardEvent| {
        let to = match (event.key().as_str(), is_upright) {
            ("ArrowLeft", true) | ("ArrowUp", false) => Some(position - KEY_STEP),
            ("ArrowRight", true) | ("ArrowDown", false) => Some(position + KEY_STEP),
            ("Enter", _) => None,
            _ => return,
        };
        event.prevent_default();
        move_to.emit(to);
    };
    // A drag must not take the focus, or the arrow keys would stop stepping.
    let onmousedown = |event: MouseEvent| event.prevent_default();
    html! {
        <div ref={node} class="dock-divider" role="separator" tabindex="0" aria-label={border.label.clone()}
            aria-orientation={if is_upright { "vertical" } else { "horizontal" }}
            aria-valuenow={format!("{:.0}", 100.0 * position)}
            title="Drag to resize. A double click or Enter brings back the usual sizes."
            ~style={border.area.style()} {onpointerdown} {onpointermove} {onmousedown} {ondblclick}
            {onkeydown} />
    }
}
