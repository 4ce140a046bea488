//! One command's bytes, and the three questions that the card asks of it.

use cardlab_core::labs::card::ends_of_edge;
use cardlab_core::os::explain::{self, Answer, Outcome};
use cardlab_core::os::{Exchange, Field, Operation};

use super::automaton::tone_of;
use super::{StageProps, links};
use crate::shell::prelude::*;

/// Bytes of one field that are written out. The rest is in its tooltip.
const SHOWN_BYTES: usize = 6;

const QUESTIONS: [(&str, &str); 3] = [
    ("Allowed?", "If the state has no edge for the command, nothing changes."),
    ("Precondition?", "If it fails, the card takes the fail edge."),
    ("Effect", "Otherwise the command acts, and the card takes the ok edge."),
];

#[component]
pub fn DecisionPane(StageProps { stage }: &StageProps) -> Html {
    let exchange = stage.trace.script_run().exchange(stage.step);
    let answers = match exchange {
        Some(exchange) => {
            let decision = explain::decision(stage.trace.card(), exchange);
            [decision.allowed, decision.precondition, decision.effect]
        }
        None => QUESTIONS.map(|(_, text)| Answer { outcome: Outcome::NotAsked, text: text.to_owned() }),
    };
    let links = exchange.map(links_of).unwrap_or_default();
    let questions = QUESTIONS.into_iter().zip(answers).zip(links);
    let questions = questions.map(|(((title, _), answer), link)| question(title, &answer, link));
    html! {
        <Pane id="decision" title="Decision" class="card-decision">
            for step in [stage.step] {
                <div key={step}>
                    if let Some(exchange) = exchange {
                        {command_and_answer(exchange)}
                    } else {
                        <p class="card-wire muted">{"Press Step, or send a command. Its bytes show here."}</p>
                    }
                    <ol class="card-questions">
                        {for questions.clone()}
                    </ol>
                </div>
            }
        </Pane>
    }
}

/// What each of the three answers is about.
fn links_of(exchange: &Exchange) -> [Option<String>; 3] {
    let subject = exchange.input().operation().map(|operation| match operation {
        Operation::Verify => links::COUNTER.to_owned(),
        _ => links::file(exchange.after.selected),
    });
    let edge = ends_of_edge(exchange).map(|(from, to)| links::edge(from, to));
    [Some(links::state(exchange.before.state)), subject, edge]
}

fn question(title: &'static str, answer: &Answer, link: Option<String>) -> Html {
    let (tone, icon, word) = match answer.outcome {
        Outcome::Yes => (Tone::Good, IconName::Check, "Yes."),
        Outcome::No => (Tone::Warn, IconName::Cross, "No."),
        Outcome::NotAsked => (Tone::Muted, IconName::Minus, ""),
    };
    html! {
        <li class={tone.class()} data-link={link}>
            <strong class="toned"><Icon name={icon} />{title}</strong>
            <span>
                if title.ends_with('?') { <span class="visually-hidden">{word}{" "}</span> }
                {rich_text(&answer.text)}
            </span>
        </li>
    }
}

fn command_and_answer(exchange: &Exchange) -> Html {
    let (apdu, response) = (exchange.apdu(), &exchange.response);
    let command = Field::all_of(apdu).into_iter().map(|field| {
        let tone = match field.name {
            _ if field.at_fault => Tone::Bad,
            "CLA" | "INS" | "P1" | "P2" | "P1 P2" => Tone::Accent,
            "Lc" | "Le" => Tone::Muted,
            _ => Tone::Other,
        };
        labelled(field.name, &apdu[field.range], &field.meaning, tone)
    });
    html! {
        <div class="card-wire">
            if apdu.is_empty() {
                <span class="muted">{"A reset is no APDU: the power goes off and on."}</span>
            } else {
                <div class="card-bytes" role="group" aria-label="Command">{for command}</div>
                <div class="card-bytes card-answer" role="group" aria-label="Answer">
                    <Icon name={IconName::ArrowRight} />
                    if !response.data.is_empty() { {labelled("data", &response.data, "", Tone::Other)} }
                    {labelled("SW", &response.code.status_word(), response.code.name(), tone_of(exchange))}
                </div>
            }
        </div>
    }
}

fn labelled(name: &'static str, bytes: &[u8], meaning: &str, tone: Tone) -> Html {
    let is_cut = bytes.len() > SHOWN_BYTES;
    let shown =
        explain::spaced_hex(&bytes[..bytes.len().min(SHOWN_BYTES)]) + if is_cut { " …" } else { "" };
    html! {
        <span class={classes!("card-field", tone.class())} title={is_cut.then(|| explain::spaced_hex(bytes))}>
            <small class="toned">{name}</small>
            <span class="mono">{shown}</span>
            <small class="muted">{meaning}</small>
        </span>
    }
}
