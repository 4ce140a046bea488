//! Text for the clipboard.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Icon, IconName};
use crate::browser::try_to_copy;

#[derive(Properties, PartialEq)]
pub struct CopyProps {
    /// What the text is, such as "Link".
    pub label: AttrValue,
    pub text: AttrValue,
}

/// Says "Copied" only if the browser did copy.
#[component]
pub fn CopyButton(CopyProps { label, text }: &CopyProps) -> Html {
    let attempt = use_state(|| None::<(AttrValue, bool)>);
    let outcome = attempt.as_ref().filter(|(copied, _)| copied == text).map(|&(_, succeeded)| succeeded);
    let text = text.clone();
    let onclick = move |_| {
        let (copying, text, attempt) = (try_to_copy(&text), text.clone(), attempt.setter());
        yew::platform::spawn_local(async move { attempt.set(Some((text, copying.succeeded().await))) });
    };
    let (name, words) = match outcome {
        None => (IconName::Copy, format!("Copy {}", label.to_lowercase())),
        Some(true) => (IconName::Check, "Copied".to_owned()),
        Some(false) => (IconName::Warning, "Copy it by hand".to_owned()),
    };
    html! {
        <button type="button" class="primary" aria-live="polite" {onclick}><Icon {name} />{words}</button>
    }
}

/// One line to read and to copy.
#[component]
pub fn CopyField(CopyProps { label, text }: &CopyProps) -> Html {
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <div class="copy-field">
            <input type="text" class="mono" readonly=true aria-label={label} value={text} {onfocus} />
            <CopyButton {label} {text} />
        </div>
    }
}
