//! The history of one type.

use cardlab_core::labs::verify::trace::{Reason, Side, Spot};

use super::panes::{MethodProps, WhyQuestion};
use crate::shell::prelude::*;

/// Deeper merges are not indented further, or their text would have no room.
const INDENTED_LEVELS: usize = 4;

/// A path has its colour in every pane.
pub fn tone_of(side: Side) -> Tone {
    match side {
        Side::This => Tone::Accent,
        Side::Other => Tone::Other,
    }
}

#[component]
pub fn Why(MethodProps { stage, method, answer, on_ask, .. }: &MethodProps) -> Html {
    let Some((question, explanation)) = answer.as_deref() else { return Html::default() };
    let (trace, question) = (&method.trace, *question);
    let (WhyQuestion::Cell(asked_at, _) | WhyQuestion::Fault(asked_at)) = question;
    let go_to = |step: usize| {
        let on_ask = on_ask.clone();
        stage.callback(move |stage, _: MouseEvent| {
            on_ask.emit(Some(question));
            stage.seek(step);
        })
    };
    let topic = match question {
        WhyQuestion::Fault(step) => format!("The fault at step {step}"),
        WhyQuestion::Cell(step, spot) => {
            let name = trace.type_at(step, spot).map_or("", |cell| trace.type_name(cell));
            match spot {
                Spot::Map(label, cell) => {
                    format!("`{name}` in {} at {}", trace.cell_name(cell, step), trace.label_name(label))
                }
                Spot::Frame(cell) | Spot::Arriving(cell) => {
                    format!("`{name}` in {} at step {step}", trace.cell_name(cell, step))
                }
            }
        }
    };
    let item = |reason: &Reason| {
        html! {
            <li class={tone_of(reason.side).class()}
                ~style={format!("--depth:{}", reason.depth.min(INDENTED_LEVELS))}>
                <button type="button" class="verify-reason" onclick={go_to(reason.step)}
                    title={format!("Go to step {}", reason.step)}
                    aria-current={(reason.step == stage.step).then_some("step")}
                    data-link={trace.pc(reason.step).map(|pc| format!("pc-{pc}"))}>
                    {reason.cell.map(|cell| method.plain_chip(cell))}
                    <span>{rich_text(&reason.text)}</span>
                </button>
            </li>
        }
    };
    let tools = html! {
        <>
            if stage.step != asked_at {
                <button type="button" class="small quiet" onclick={go_to(asked_at)}>
                    {format!("Return to step {asked_at}")}
                </button>
            }
            if question != WhyQuestion::Fault(stage.step) {
                <IconButton icon={IconName::Close} label="Close Why?" onclick={on_ask.reform(|_| None)} />
            }
        </>
    };
    html! {
        <Pane id="why" title="Why?" class="verify-why" {tools}>
            <p class="verify-topic" aria-live="polite">{rich_text(&topic)}{", latest first:"}</p>
            <ol>{for explanation.reasons.iter().map(item)}</ol>
            if explanation.is_cut {
                <p class="muted">{"There is more. Go to one of these steps, and click the cell there."}</p>
            }
        </Pane>
    }
}
