//! A word of the glossary, explained on hover, focus or touch.

use std::sync::atomic::{AtomicU32, Ordering};

use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct TermProps {
    pub word: AttrValue,
    pub definition: AttrValue,
}

#[component]
pub fn Term(props: &TermProps) -> Html {
    let id = use_unique_id("term");
    let dismissed = use_state_eq(|| false);
    let onkeydown = {
        let dismissed = dismissed.setter();
        move |event: KeyboardEvent| dismissed.set(event.key() == "Escape")
    };
    let onmouseenter = {
        let dismissed = dismissed.setter();
        move |_| dismissed.set(false)
    };
    html! {
        <span class={classes!("term", dismissed.then_some("dismissed"))} {onmouseenter}>
            <dfn tabindex="0" aria-describedby={&id} {onkeydown}>{&props.word}</dfn>
            <span role="tooltip" {id}>{&props.definition}</span>
        </span>
    }
}

/// An id that no other element of the page has.
#[hook]
pub fn use_unique_id(prefix: &'static str) -> AttrValue {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    let id = use_memo((), |()| AttrValue::from(format!("{prefix}-{}", NEXT.fetch_add(1, Ordering::Relaxed))));
    (*id).clone()
}
