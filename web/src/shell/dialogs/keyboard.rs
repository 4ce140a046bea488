//! The list of keys.

use crate::shell::prelude::*;

const MOVING: [(&str, &str); 3] = [
    ("← →", "One step back or forward"),
    ("Home End", "To the start or the end"),
    ("Space", "Play or pause"),
];
const OTHERS: [(&str, &str); 6] = [
    ("B", "Next breakpoint"),
    ("Shift", "With one of these letters: the one before"),
    ("Ctrl+Z Ctrl+Y", "Undo or redo a change"),
    ("P", "Presenter mode, where Page Up and Page Down step too"),
    ("Esc", "Close a menu, a dialog or an enlarged pane"),
    ("?", "This list"),
];

pub fn keys(timeline: &Timeline) -> Html {
    let entry = |(keys, meaning): (&str, &str)| {
        html! { <><dt>{for keys.split(' ').map(|key| html! { <kbd>{key}</kbd> })}</dt><dd>{meaning}</dd></> }
    };
    let jumps =
        timeline.jumps.iter().map(|jump| entry((&jump.key.to_ascii_uppercase().to_string(), &jump.label)));
    html! { <dl class="facts keys">{for MOVING.map(entry)}{for jumps}{for OTHERS.map(entry)}</dl> }
}
