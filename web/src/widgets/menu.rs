//! A button that opens a list of commands.

use gloo::utils::{document, document_element, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::{Icon, IconName, aria, unless_empty};
use crate::browser::{closest, focus, listen, select_all};

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub label: AttrValue,
    /// Shown in place of the label.
    #[prop_or_default]
    pub icon: Option<IconName>,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let (root, button) = (use_node_ref(), use_node_ref());
    let position = use_state_eq(|| None::<String>);
    let is_open = position.is_some();
    let close = {
        let position = position.setter();
        Callback::from(move |()| position.set(None))
    };
    use_dismissal(&root, is_open, close.clone());
    use_effect_with((root.clone(), is_open), |(root, _)| {
        // In the top layer, no pane can cut the list off or move it.
        let list = root.cast::<Element>().and_then(|root| select_all(&root, ".menu-list").pop());
        if let Some(list) = list {
            _ = list.unchecked_ref::<HtmlElement>().show_popover();
        }
        let items = items_of(root);
        if let Some(item) = items.iter().find(|item| item.has_attribute("aria-current")).or(items.first()) {
            focus(item);
        }
    });

    let toggle = {
        let (position, button) = (position.setter(), button.clone());
        move |_| match button.cast::<Element>() {
            Some(button) if !is_open => position.set(Some(beside(&button))),
            _ => position.set(None),
        }
    };
    let close_after_choice = {
        let (close, button) = (close.clone(), button.clone());
        move |event: MouseEvent| {
            if closest(&event, "[role=menuitem]").is_some() {
                close.emit(());
                if let Some(button) = button.cast::<Element>() {
                    focus(&button);
                }
            }
        }
    };
    let onkeydown = {
        let root = root.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Tab" {
                close.emit(());
            }
            move_focus(&event, &items_of(&root));
        }
    };
    html! {
        <div ref={root} class={classes!("menu", props.class.clone())}>
            <button ref={button} type="button" class={classes!("quiet", props.icon.map(|_| "icon-button"))}
                aria-haspopup="menu" aria-expanded={aria(is_open)} aria-label={&props.label}
                title={props.icon.map(|_| props.label.clone())} onclick={toggle}>
                if let Some(name) = props.icon {
                    <Icon {name} />
                } else {
                    {&props.label}<Icon name={IconName::ChevronDown} />
                }
            </button>
            if let Some(position) = (*position).clone() {
                <div class="menu-list" role="menu" popover="manual" aria-label={&props.label}
                    ~style={position}
                    onclick={close_after_choice} {onkeydown}>
                    {props.children.clone()}
                </div>
            }
        </div>
    }
}

/// The list opens towards the larger room.
fn beside(button: &Element) -> String {
    let bounds = button.get_bounding_client_rect();
    let width = f64::from(document_element().client_width());
    let height = f64::from(document_element().client_height());
    let across = if bounds.left() < width / 2.0 {
        format!("left:min({}px,100vw - var(--menu-width) - 8px)", bounds.left())
    } else {
        format!("right:min({}px,100vw - var(--menu-width) - 8px)", width - bounds.right())
    };
    let (side, offset) = if bounds.top() < height * 0.6 {
        ("top", bounds.bottom())
    } else {
        ("bottom", height - bounds.top())
    };
    format!("{across};{side}:{}px;max-height:{}px", offset + 4.0, height - offset - 12.0)
}

fn items_of(root: &NodeRef) -> Vec<Element> {
    root.cast().map(|root| select_all(&root, "[role=menuitem]:not(:disabled)")).unwrap_or_default()
}

fn move_focus(event: &KeyboardEvent, items: &[Element]) {
    let active = document().active_element();
    let at = items.iter().position(|item| Some(item) == active.as_ref()).unwrap_or(0);
    let item = match event.key().as_str() {
        "ArrowDown" => items.get(at + 1).or(items.first()),
        "ArrowUp" => items[..at].last().or(items.last()),
        "Home" => items.first(),
        "End" => items.last(),
        _ => return,
    };
    event.prevent_default();
    if let Some(item) = item {
        focus(item);
    }
}

/// Closes something that floats when the user presses Escape, or points outside `root`.
#[hook]
pub(crate) fn use_dismissal(root: &NodeRef, is_open: bool, close: Callback<()>) {
    use_effect_with((root.clone(), is_open), move |(root, is_open)| {
        let open_root = if *is_open { root.cast::<Element>() } else { None };
        let listeners = open_root.map(|root| {
            let (inside, close_outside) = (root.clone(), close.clone());
            let pointing = listen(&window(), "pointerdown", move |event: &Event| {
                if !inside.contains(event.target().as_ref().and_then(JsCast::dyn_ref)) {
                    close_outside.emit(());
                }
            });
            let escaping = listen(&document(), "keydown", move |event: &KeyboardEvent| {
                if event.key() == "Escape" {
                    event.prevent_default();
                    close.emit(());
                    if let Some(button) = select_all(&root, "button").first() {
                        focus(button);
                    }
                }
            });
            (pointing, escaping)
        });
        move || drop(listeners)
    });
}

#[derive(Properties, PartialEq)]
pub struct MenuItemProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub detail: AttrValue,
    pub onclick: Callback<()>,
    #[prop_or_default]
    pub current: bool,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn MenuItem(props: &MenuItemProps) -> Html {
    html! {
        <button type="button" role="menuitem" class="menu-item" disabled={props.disabled}
            aria-current={props.current.then_some("true")} onclick={props.onclick.reform(|_| ())}>
            <span>{&props.label}</span>
            if let Some(detail) = unless_empty(&props.detail) { <small>{super::rich_text(&detail)}</small> }
        </button>
    }
}
