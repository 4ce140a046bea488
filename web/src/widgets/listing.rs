//! Code with a current line and breakpoints.

use yew::prelude::*;

use super::{Tone, VirtualList, aria, unless_empty};

/// One line of a listing. Any part may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ListingRow {
    /// An offset or a line number.
    pub gutter: String,
    pub label: String,
    pub operation: String,
    pub operands: String,
    pub comment: String,
    /// Keys for linked highlighting.
    pub link: String,
    pub tone: Tone,
    /// Whether a breakpoint is set, on a line that can have one.
    pub breakpoint: Option<bool>,
    /// Shown on hover.
    pub title: String,
    /// Drawn at the right edge.
    pub extra: Html,
}

#[derive(Properties, PartialEq)]
pub struct ListingProps {
    pub label: AttrValue,
    pub count: usize,
    pub line: Callback<usize, ListingRow>,
    #[prop_or_default]
    pub current: Option<usize>,
    /// Whether the step's sentence speaks of the current line. It then wraps, and is never cut short.
    #[prop_or_default]
    pub is_spoken: bool,
    #[prop_or_default]
    pub on_breakpoint: Option<Callback<usize>>,
    #[prop_or_default]
    pub on_select: Option<Callback<usize>>,
    #[prop_or_default]
    pub class: Classes,
}

#[component]
pub fn Listing(props: &ListingProps) -> Html {
    let (line, current, is_spoken) = (props.line.clone(), props.current, props.is_spoken);
    let (on_breakpoint, on_select) = (props.on_breakpoint.clone(), props.on_select.clone());
    let row = Callback::from(move |index: usize| {
        let line = line.emit(index);
        let breakpoint = on_breakpoint.as_ref().zip(line.breakpoint).map(|(toggle, is_set)| {
            html! {
                <button type="button" class="line-breakpoint" aria-pressed={aria(is_set)}
                    aria-label={format!("Breakpoint at {}", line.gutter.trim())} title="Breakpoint"
                    onclick={toggle.reform(move |_| index)} />
            }
        });
        // A narrow pane cuts the line short.
        let whole = || unless_empty(format!("{} {} {}", line.operation, line.operands, line.comment).trim());
        let title = unless_empty(&line.title).or_else(whole);
        let code = html! {
            <>
                <span class="line-gutter">{line.gutter}</span>
                <span class="line-label">{line.label}</span>
                <span class="line-code">
                    <span class="line-operation">{line.operation}</span>{" "}{line.operands}
                    <span class="line-comment">{line.comment}</span>
                </span>
            </>
        };
        html! {
            <div class={classes!("line", line.tone.class())} data-link={unless_empty(&line.link)}
                aria-current={(current == Some(index)).then_some("true")}
                data-spoken={(is_spoken && current == Some(index)).then_some("")} {title}>
                {breakpoint.unwrap_or_else(|| html! { <span class="line-margin" /> })}
                if let Some(select) = &on_select {
                    <button type="button" class="line-text" onclick={select.reform(move |_| index)}>
                        {code}
                    </button>
                } else {
                    <span class="line-text">{code}</span>
                }
                {line.extra}
            </div>
        }
    });
    let class = classes!("listing", props.class.clone());
    html! { <VirtualList {class} label={&props.label} count={props.count} {current} {row} /> }
}
