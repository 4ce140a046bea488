//! Each command with its answer. Those that are still to come show no answer.

use cardlab_core::labs::card::ends_of_edge;
use cardlab_core::os::{Exchange, explain};

use crate::labs::card::automaton::tone_of;
use crate::labs::card::{Stage, StageProps, links};
use crate::shell::prelude::*;

/// More of a command than this fits into no row.
const SHOWN_BYTES: usize = 24;

#[component]
pub fn Log(StageProps { stage }: &StageProps) -> Html {
    if stage.last_step == 0 {
        return html! {
            <p class="empty">
                {"Nothing has been sent yet. Type a command below, or press one of the buttons."}
            </p>
        };
    }
    let row = Callback::from({
        let stage = stage.clone();
        move |index: usize| row(&stage, index + 1, &stage.trace.script_run().exchanges()[index])
    });
    html! {
        <VirtualList class="card-log" label="Commands and answers" count={stage.last_step} {row}
            current={stage.step.saturating_sub(1)} row_rem={2.5} />
    }
}

fn row(stage: &Stage, step: usize, exchange: &Exchange) -> Html {
    let is_sent = step <= stage.step;
    let edge = if is_sent { ends_of_edge(exchange).map(|(from, to)| links::edge(from, to)) } else { None };
    let apdu = exchange.apdu();
    html! {
        <button type="button" class={classes!("list-row", "card-exchange", (!is_sent).then_some("unsent"))}
            aria-current={(step == stage.step).then_some("true")} data-link={edge}
            onclick={stage.callback(move |stage, _| stage.seek(step))}>
            <span class="card-number">{step}</span>
            <span class="card-command">{format!("{:.80}", exchange.words())}</span>
            <span class="card-reply">
                if is_sent {
                    {reply(exchange)}
                } else {
                    {explain::spaced_hex(&apdu[..apdu.len().min(SHOWN_BYTES)])}
                }
            </span>
        </button>
    }
}

fn reply(exchange: &Exchange) -> Html {
    let is_unexpected = exchange.is_as_expected() == Some(false);
    let missed = if is_unexpected { exchange.command.expected.as_ref() } else { None };
    html! {
        <span class={classes!("card-arrived", tone_of(exchange).class())}>
            if !exchange.response.data.is_empty() {
                <span class="card-data">{explain::brief_hex(&exchange.response.data)}</span>
            }
            <span class="toned">{exchange.response.code.to_string()}</span>
            if exchange.breaks.is_some() {
                <Badge tone={Tone::Bad} text="breaks a property" />
            } else if let Some(expected) = missed {
                <Badge tone={Tone::Bad} text={format!("expected {:.24}", expected.to_string())} />
            } else if exchange.command.expected.is_some() {
                <span class="card-as-expected">{"as expected"}</span>
            }
        </span>
    }
}
