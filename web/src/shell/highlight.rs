//! Pointing at a thing lights the same thing in every pane.
//!
//! Elements name what they show in `data-link`. Those that share a key with the one under the pointer, or
//! with the focus, get `data-lit`. This goes past Yew, so that moving the mouse draws nothing anew.

use std::cell::RefCell;

use gloo::events::EventListener;
use gloo::utils::{document, document_element};
use web_sys::{Element, Event};

use crate::browser::{closest, listen, select_all};

thread_local! {
    static SOURCE: RefCell<Option<Element>> = const { RefCell::new(None) };
}

pub fn watch() -> [EventListener; 4] {
    let enter = |event: &Event| point_at(closest(event, "[data-link]"));
    let leave = |_: &Event| point_at(None);
    [
        listen(&document(), "pointerover", enter),
        listen(&document(), "focusin", enter),
        listen(&document(), "focusout", leave),
        listen(&document_element(), "mouseleave", leave),
    ]
}

/// To be called after a step, which may have given elements other keys.
pub fn refresh() {
    if SOURCE.with_borrow(Option::is_some) {
        light();
    }
}

fn point_at(source: Option<Element>) {
    if SOURCE.replace(source.clone()) != source {
        light();
    }
}

fn light() {
    let root = document_element();
    for element in select_all(&root, "[data-lit]") {
        _ = element.remove_attribute("data-lit");
    }
    let source = SOURCE.with_borrow(Option::clone).filter(|source| source.is_connected());
    let keys = source.and_then(|source| source.get_attribute("data-link")).unwrap_or_default();
    for key in keys.split_whitespace() {
        let selector = format!(r#"[data-link~="{}"]"#, key.replace('\\', r"\\").replace('"', r#"\""#));
        for element in select_all(&root, &selector) {
            _ = element.set_attribute("data-lit", "");
        }
    }
}
