//! The line that says what is on screen and how it was judged.

use super::Command;
use crate::shell::prelude::*;

#[derive(Properties, PartialEq)]
pub struct VerdictProps {
    pub title: AttrValue,
    pub summary: AttrValue,
    pub status: Status,
    pub can_undo: bool,
    pub can_redo: bool,
    pub run: Callback<Command>,
    /// The lab's own controls.
    pub children: Html,
}

#[component]
pub fn Verdict(props: &VerdictProps) -> Html {
    let Status { tone, headline, subject, details } = &props.status;
    let title = if props.title.is_empty() { subject.as_str() } else { &props.title };
    let mut details = details.clone();
    if !subject.is_empty() && subject != title {
        details.insert(0, subject.clone());
    }
    let details = details.join(" · ");
    html! {
        <div class="verdict-line">
            if !title.is_empty() {
                <p class="verdict-title" title={format!("{title}\n{}", props.summary).trim_end().to_owned()}>{title}</p>
            }
            // The title stays outside, so that a title such as "Rejected code" is not taken for the verdict.
            <p class="verdict" role="status">
                <strong class={tone.class()}><Icon name={tone.icon()} />{headline}</strong>{" "}
                <span title={details.replace('`', "")}>{rich_text(&details)}</span>
            </p>
            <div class="verdict-tools">{props.children.clone()}</div>
            <div class="verdict-history">
                <IconButton icon={IconName::Undo} label="Undo" disabled={!props.can_undo}
                    onclick={props.run.reform(|_| Command::Undo)} />
                <IconButton icon={IconName::Redo} label="Redo" disabled={!props.can_redo}
                    onclick={props.run.reform(|_| Command::Redo)} />
            </div>
        </div>
    }
}
