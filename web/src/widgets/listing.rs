//! Code with a current line and breakpoints.

use yew::prelude::*;

use super::{Tone, VirtualList, aria, unless_empty, use_steady};

/// A listing of up to so many lines is drawn whole, so that a jump only scrolls it.
const DRAWN_WHOLE: usize = 120;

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
    let on_breakpoint = use_steady(props.on_breakpoint.clone().unwrap_or_default());
    let on_select = use_steady(props.on_select.clone().unwrap_or_default());
    let on_breakpoint = props.on_breakpoint.as_ref().and(Some(on_breakpoint));
    let on_select = props.on_select.as_ref().and(Some(on_select));
    let (line, current, is_spoken) = (props.line.clone(), props.current, props.is_spoken);
    let row = Callback::from(move |index: usize| {
        let is_current = current == Some(index);
        html! {
            <Line {index} line={line.emit(index)} {is_current} is_spoken={is_spoken && is_current}
                on_breakpoint={on_breakpoint.clone()} on_select={on_select.clone()} />
        }
    });
    html! {
        <VirtualList class={classes!("listing", props.class.clone())} label={&props.label} count={props.count}
            {current} {row} is_drawn_whole={props.count <= DRAWN_WHOLE} />
    }
}

/// None of these changes at a step that is not about the line, so the line is not drawn again then.
#[derive(Properties, PartialEq)]
struct LineProps {
    index: usize,
    line: ListingRow,
    is_current: bool,
    is_spoken: bool,
    on_breakpoint: Option<Callback<usize>>,
    on_select: Option<Callback<usize>>,
}

#[component]
fn Line(props: &LineProps) -> Html {
    let (index, line) = (props.index, &props.line);
    let breakpoint = props.on_breakpoint.as_ref().zip(line.breakpoint).map(|(toggle, is_set)| {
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
            <span class="line-gutter">{&line.gutter}</span>
            <span class="line-label">{&line.label}</span>
            <span class="line-code">
                <span class="line-operation">{&line.operation}</span>{format!(" {}", line.operands)}
                if !line.comment.is_empty() { <span class="line-comment">{&line.comment}</span> }
            </span>
        </>
    };
    html! {
        <div class={classes!("line", line.tone.class())} data-link={unless_empty(&line.link)} {title}
            aria-current={props.is_current.then_some("true")} data-spoken={props.is_spoken.then_some("")}>
            {breakpoint.unwrap_or_else(|| html! { <span class="line-margin" /> })}
            if let Some(select) = &props.on_select {
                <button type="button" class="line-text" onclick={select.reform(move |_| index)}>{code}</button>
            } else {
                <span class="line-text">{code}</span>
            }
            {line.extra.clone()}
        </div>
    }
}
