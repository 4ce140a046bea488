//! The coloured copy of the text, which lies under the editor's transparent text area.

use web_sys::Element;
use yew::prelude::*;

use super::Syntax;

/// A longer text is drawn as one plain block until it is edited.
const COLOURED_LINES: usize = 400;

/// A line, a column and a length. The first two count from 1, the last two in characters.
pub(super) type TextPlace = [u32; 3];

#[derive(PartialEq, Properties)]
pub(super) struct PreviewProps {
    pub text: AttrValue,
    pub syntax: &'static Syntax,
    pub faults: Vec<TextPlace>,
    pub active_line: Option<u32>,
    /// The text area.
    pub children: Html,
}

#[component]
pub(super) fn Preview(props: &PreviewProps) -> Html {
    let (scroller, bar) = (use_node_ref(), use_node_ref());
    use_effect_with((props.active_line, scroller.clone(), bar.clone()), |(_, scroller, bar)| {
        if let (Some(scroller), Some(bar)) = (scroller.cast(), bar.cast()) {
            keep_in_view(&bar, &scroller);
        }
    });
    let fault = |&[line, column, length]: &TextPlace| {
        html! { <div class="editor-fault" ~style={format!("--line:{line};--column:{column};--length:{length}")} /> }
    };
    html! {
        <div class="editor-preview" ref={scroller}>
            <div class="editor-sheet">
                <div class="editor-marks">
                    if let Some(line) = props.active_line {
                        <div class="editor-active" ref={bar} ~style={format!("--line:{line}")} />
                    }
                    {for props.faults.iter().map(fault)}
                </div>
                <Coloured text={&props.text} syntax={props.syntax} />
                {props.children.clone()}
            </div>
        </div>
    }
}

/// Unlike `scrollIntoView`, this never moves the page.
fn keep_in_view(line: &Element, scroller: &Element) {
    let (line, view) = (line.get_bounding_client_rect(), scroller.get_bounding_client_rect());
    if line.top() < view.top() || line.bottom() > view.bottom() {
        scroller
            .set_scroll_top(scroller.scroll_top() + (line.top() - view.top() - view.height() / 2.0) as i32);
    }
}

#[derive(PartialEq, Properties)]
struct ColouredProps {
    text: AttrValue,
    syntax: &'static Syntax,
}

#[component]
fn Coloured(ColouredProps { text, syntax }: &ColouredProps) -> Html {
    let count = text.split('\n').count();
    let numbers = (1..=count).fold(String::new(), |numbers, number| numbers + &number.to_string() + "\n");
    let mut parts: Vec<Html> = Vec::new();
    let (mut drawn, mut line_start) = (0, 0);
    for line in text.split('\n').filter(|_| count <= COLOURED_LINES) {
        for (range, token) in syntax.tokens(line) {
            parts.push(text[drawn..line_start + range.start].into());
            drawn = line_start + range.end;
            parts.push(html! { <span class={token.class()}>{&line[range]}</span> });
        }
        line_start += line.len() + 1;
    }
    html! {
        <>
            <div class="editor-numbers" aria-hidden="true">{numbers}</div>
            <div class="editor-text" aria-hidden="true">{for parts}{&text[drawn..]}</div>
        </>
    }
}
