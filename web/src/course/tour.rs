//! A short tour for the first visit. It is one line in the page's flow, so it covers nothing, and it
//! takes neither the focus nor any key.

use super::{Tool, ToolProps, find, mark_until_cleanup};
use crate::prelude::*;

const SEEN_KEY: &str = "cardlab.tour-seen";

/// What each stop lights, and what it says.
const STOPS: [(&str, &str); 5] = [
    (".player", "Press `→` to take one step and `←` to go back. A sentence says what happened, and why."),
    (
        ".lab",
        "The panes show one moment. Point at a thing to light it in all of them, and edit to see what \
         breaks.",
    ),
    (
        "nav",
        "Five labs follow code onto a card: its types, the memory to check them, proofs, contracts and \
         the card's own rules.",
    ),
    (
        "[data-tour='lessons']",
        "The lessons lead through all five, with questions that the lab itself checks.",
    ),
    (
        "[data-tour='share']",
        "A link holds your work and this very step. Nothing that you load leaves your browser.",
    ),
];

#[component]
pub fn Tour(props: &ToolProps) -> Html {
    // Without storage every visit would be the first.
    let is_offered =
        use_state(|| local_storage().is_some_and(|storage| storage.get_item(SEEN_KEY) == Ok(None)));
    let at = use_state(|| 0);
    let stop = if props.tool == Some(Tool::Tour) { STOPS.get(*at) } else { None };
    use_effect_with((), |()| {
        if let Some(storage) = local_storage() {
            _ = storage.set_item(SEEN_KEY, "1");
        }
    });
    use_effect_with(stop.map(|&(selector, _)| selector), |selector| {
        mark_until_cleanup(selector.and_then(find), "data-toured")
    });
    if stop.is_none() && !*is_offered {
        return Html::default();
    }

    let close = Callback::from({
        let (is_offered, at, on_tool, is_running) =
            (is_offered.setter(), at.setter(), props.on_tool.clone(), stop.is_some());
        move |_: MouseEvent| {
            is_offered.set(false);
            at.set(0);
            if is_running {
                on_tool.emit(None);
            }
        }
    });
    let (label, onclick) = match stop {
        None => ("Take the tour", props.on_tool.reform(|_| Some(Tool::Tour))),
        Some(_) if *at + 1 == STOPS.len() => ("Done", close.clone()),
        Some(_) => {
            let at = at.clone();
            ("Go on", Callback::from(move |_| at.set(*at + 1)))
        }
    };
    html! {
        <aside class="tour" aria-label="Tour">
            <p aria-live="polite">
                if let Some((_, text)) = stop {
                    <strong>{format!("{} of {}", *at + 1, STOPS.len())}</strong>{rich_text(text)}
                } else {
                    <strong>{"New here?"}</strong>
                    {"See how a smart card decides to trust code, one step at a time."}
                }
            </p>
            <button class="small" {onclick}>{label}</button>
            <IconButton icon={IconName::Close} label="Dismiss the tour" onclick={close} />
        </aside>
    }
}
