//! A modal dialog.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{IconButton, IconName};

#[derive(Properties, PartialEq)]
pub struct DialogProps {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    #[prop_or_default]
    pub wide: bool,
    #[prop_or_default]
    pub children: Html,
}

/// Open for as long as it is rendered. The browser keeps the focus inside, and closes it on Escape.
#[component]
pub fn Dialog(props: &DialogProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = gloo::utils::document().active_element();
        if let Some(dialog) = node.cast::<HtmlDialogElement>() {
            _ = dialog.show_modal();
        }
        // The focus can go back only once the dialog has left the page.
        move || {
            yew::platform::spawn_local(async move {
                if let Some(opener) = opener {
                    crate::browser::focus(&opener);
                }
            });
        }
    });
    let close_on_backdrop = {
        let (node, on_close) = (node.clone(), props.on_close.clone());
        move |event: MouseEvent| {
            if event.target() == node.get().map(Into::into) {
                on_close.emit(());
            }
        }
    };
    html! {
        <dialog ref={node} class={classes!("dialog", props.wide.then_some("wide"))} aria-label={&props.title}
            onclose={props.on_close.reform(|_| ())} onmousedown={close_on_backdrop}>
            <div class="dialog-head">
                <h2>{&props.title}</h2>
                <IconButton icon={IconName::Close} label="Close" onclick={props.on_close.reform(|_| ())} />
            </div>
            <div class="dialog-body">{props.children.clone()}</div>
        </dialog>
    }
}
