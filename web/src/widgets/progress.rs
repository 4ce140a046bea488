//! How far long work has come.

use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ProgressProps {
    pub label: AttrValue,
    pub done: usize,
    /// 0 while it is not known.
    pub total: usize,
    pub on_cancel: Callback<()>,
}

#[component]
pub fn Progress(props: &ProgressProps) -> Html {
    html! {
        <div class="progress">
            <span>{&props.label}</span>
            if props.total == 0 {
                <progress aria-label={&props.label} />
            } else {
                <progress aria-label={&props.label} max={props.total.to_string()}
                    value={props.done.to_string()} />
                <span class="muted">{format!("{} of {}", props.done, props.total)}</span>
            }
            <button type="button" class="small" onclick={props.on_cancel.reform(|_| ())}>{"Cancel"}</button>
        </div>
    }
}
