//! Faults and sentences as the user reads them.

use cardlab_core::{Diagnostic, Place};
use yew::prelude::*;

use super::{Icon, Tone};

#[derive(Properties, PartialEq)]
pub struct DiagnosticViewProps {
    pub diagnostic: Diagnostic,
    #[prop_or(Tone::Bad)]
    pub tone: Tone,
    /// What was being done, or to which file.
    #[prop_or_default]
    pub heading: AttrValue,
    /// Ways on.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn DiagnosticView(props: &DiagnosticViewProps) -> Html {
    let Diagnostic { code, place, message, hint, .. } = &props.diagnostic;
    html! {
        <div class={classes!("diagnostic", "callout", props.tone.class())}>
            <Icon name={props.tone.icon()} />
            <div class="diagnostic-text">
                <p>
                    if !props.heading.is_empty() { <strong>{rich_text(&props.heading)}{" "}</strong> }
                    if *place != Place::Whole { <span class="diagnostic-place">{format!("{place}: ")}</span> }
                    {rich_text(message)}{" "}
                    <a class="diagnostic-code" href={format!("docs/diagnostics.html#{code}")} target="_blank"
                        rel="noopener" title="What the manual says about this">{code.as_str()}</a>
                </p>
                if let Some(hint) = hint { <p class="diagnostic-hint">{rich_text(hint)}</p> }
                <div class="row">{props.children.clone()}</div>
            </div>
        </div>
    }
}

/// Plain text, with what stands in backticks set as code.
pub fn rich_text(text: &str) -> Html {
    let part = |(is_code, part): (bool, &str)| {
        if is_code {
            html! { <code>{part}</code> }
        } else {
            part.into()
        }
    };
    code_spans(text).map(part).collect()
}

/// The parts of a text, and whether each stands in backticks. A backtick without a partner is text.
pub fn code_spans(mut text: &str) -> impl Iterator<Item = (bool, &str)> {
    std::iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let (before, code, rest) = if let Some((before, opened)) = text.split_once('`')
            && let Some((code, rest)) = opened.split_once('`')
        {
            (before, code, rest)
        } else {
            (text, "", "")
        };
        text = rest;
        Some([(false, before), (true, code)])
    })
    .flatten()
    .filter(|(_, part)| !part.is_empty())
}
