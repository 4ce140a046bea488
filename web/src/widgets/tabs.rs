//! A strip of tabs. The caller draws what the chosen one shows.

use yew::prelude::*;

use super::aria;
use crate::browser::{focus, select_all};

#[derive(Properties, PartialEq)]
pub struct TabsProps {
    pub label: AttrValue,
    pub tabs: Vec<AttrValue>,
    pub selected: usize,
    pub on_select: Callback<usize>,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Tabs(props: &TabsProps) -> Html {
    let strip = use_node_ref();
    // After a click the arrow keys stay with the player, which is what someone with a mouse expects.
    let was_clicked = use_mut_ref(|| false);
    let onkeydown = {
        let (strip, was_clicked, on_select) = (strip.clone(), was_clicked.clone(), props.on_select.clone());
        let (selected, count) = (props.selected, props.tabs.len().max(1));
        move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                _ if *was_clicked.borrow() => return,
                "ArrowRight" => (selected + 1) % count,
                "ArrowLeft" => (selected + count - 1) % count,
                "Home" => 0,
                "End" => count - 1,
                _ => return,
            };
            event.prevent_default();
            on_select.emit(next);
            if let Some(strip) = strip.cast()
                && let Some(tab) = select_all(&strip, "[role=tab]").get(next)
            {
                focus(tab);
            }
        }
    };
    let tab = |(index, title): (usize, &AttrValue)| {
        let (was_clicked, is_selected) = (was_clicked.clone(), index == props.selected);
        let onclick = props.on_select.reform(move |event: MouseEvent| {
            was_clicked.replace(event.detail() > 0);
            index
        });
        html! {
            <button type="button" role="tab" aria-selected={aria(is_selected)} disabled={props.disabled}
                tabindex={if is_selected { "0" } else { "-1" }} {onclick}>{title}</button>
        }
    };
    let tabs: Html = props.tabs.iter().enumerate().map(tab).collect();
    html! {
        <div ref={strip} class="tabs" role="tablist" aria-label={&props.label} {onkeydown}
            onfocusout={move |_| _ = was_clicked.replace(false)}>{tabs}</div>
    }
}
