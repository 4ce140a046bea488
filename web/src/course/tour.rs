//! A short tour for the first visit to a lab. It is one line in the page's flow, so it covers nothing, and it
//! takes neither the focus nor any key.

use super::{Tool, find, mark_until_cleanup};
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

/// How far the tour has come.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// It may be offered, as soon as no lesson is on screen.
    Unseen,
    Offered,
    AtStop(usize),
    Over,
}

#[derive(Properties, PartialEq)]
pub struct TourProps {
    pub tool: Option<Tool>,
    pub on_tool: Callback<Option<Tool>>,
    /// Whether the scenario on screen has a lesson around it.
    pub has_lesson: bool,
}

/// It keeps its own place, so that a button which it points at can be pressed without losing that.
#[component]
pub fn Tour(props: &TourProps) -> Html {
    // Without storage every visit would be the first.
    let phase = use_mut_ref(|| match local_storage() {
        Some(storage) if storage.get_item(SEEN_KEY) == Ok(None) => Phase::Unseen,
        _ => Phase::Over,
    });
    let redraw = use_force_update();
    let is_asked_for = props.tool == Some(Tool::Tour);
    let is_in_the_way = !is_asked_for && (props.has_lesson || props.tool == Some(Tool::Author));
    let was_asked_for = use_mut_ref(|| false).replace(is_asked_for);
    let now = match *phase.borrow() {
        _ if is_asked_for && !was_asked_for => Phase::AtStop(0),
        Phase::Unseen if is_in_the_way => Phase::Unseen,
        Phase::Unseen => {
            if let Some(storage) = local_storage() {
                _ = storage.set_item(SEEN_KEY, "1");
            }
            Phase::Offered
        }
        _ if is_in_the_way => Phase::Over,
        same => same,
    };
    phase.replace(now);
    let lit = if let Phase::AtStop(at) = now { Some(STOPS[at].0) } else { None };
    use_effect_with(lit, |selector| mark_until_cleanup(selector.and_then(find), "data-toured"));

    let go_to = |next: Phase| {
        let (phase, redraw, on_tool) = (phase.clone(), redraw.clone(), props.on_tool.clone());
        Callback::from(move |_: MouseEvent| {
            phase.replace(next);
            redraw.force_update();
            if next == Phase::Over && is_asked_for {
                on_tool.emit(None);
            }
        })
    };
    let (label, next) = match now {
        Phase::Unseen | Phase::Over => return Html::default(),
        Phase::Offered => ("Take the tour", Phase::AtStop(0)),
        Phase::AtStop(at) if at + 1 == STOPS.len() => ("Done", Phase::Over),
        Phase::AtStop(at) => ("Go on", Phase::AtStop(at + 1)),
    };
    html! {
        <aside class="tour" aria-label="Tour">
            <p aria-live="polite">
                if let Phase::AtStop(at) = now {
                    <strong>{format!("{} of {}", at + 1, STOPS.len())}</strong>{rich_text(STOPS[at].1)}
                } else {
                    <strong>{"New here?"}</strong>
                    {"See how a smart card decides to trust code, one step at a time."}
                }
            </p>
            <button class="small" onclick={go_to(next)}>{label}</button>
            <IconButton icon={IconName::Close} label="Dismiss the tour" onclick={go_to(Phase::Over)} />
        </aside>
    }
}
