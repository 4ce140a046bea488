//! One command's bytes, and the three questions that the card asks of it.

use cardlab_core::labs::card::ends_of_edge;
use cardlab_core::os::explain::{self, Answer, Outcome};
use cardlab_core::os::{Exchange, Field, Operation};

use super::automaton::tone_of;
use super::{StageProps, links, words};
use crate::shell::prelude::*;

/// Bytes of one field that are written out, as many as a sentence quotes. The rest is in its tooltip.
const SHOWN_BYTES: usize = 16;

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
    // The sentence speaks of the answer that decided: a refusal, or else the effect.
    let deciding = exchange.map(|_| answers.iter().position(|it| it.outcome == Outcome::No).unwrap_or(2));
    let questions = answers.into_iter().zip(links).enumerate().map(|(index, (answer, link))| {
        html! { <Question title={QUESTIONS[index].0} {answer} {link} is_spoken={deciding == Some(index)} /> }
    });
    // The elements stay from step to step. An animation starts again only if its name changes, so odd and
    // even steps have a name each.
    let turn = if stage.step.is_multiple_of(2) { "card-even" } else { "card-odd" };
    html! {
        <Pane id="decision" title="Decision" class="card-decision" flush=true>
            <Room>
                if let Some(exchange) = exchange {
                    {command_and_answer(exchange)}
                } else {
                    <p class="card-wire muted">{"Press Step, or send a command. Its bytes show here."}</p>
                }
                <ol class={classes!("card-questions", turn)}>{for questions}</ol>
            </Room>
        </Pane>
    }
}

#[derive(Properties, PartialEq)]
struct RoomProps {
    children: Html,
}

/// Tells the style sheet how large the pane is. Container queries would be worked out again at every step.
#[component]
fn Room(RoomProps { children }: &RoomProps) -> Html {
    let node = use_node_ref();
    let room = use_spoken_room(&node);
    let [width, height] = [room.width, room.height].map(|pixels| (pixels / room.rem.max(1.0)).floor());
    let is_narrow = width <= 30.0;
    let class = classes!(
        "card-decision-room",
        (width >= 45.0 && height >= 14.0).then_some("card-ample"),
        (height <= 13.0 || (is_narrow && height <= 18.0)).then_some("card-tight"),
        (height <= 11.0 || (is_narrow && height <= 15.0)).then_some("card-low"),
        (is_narrow && height <= 10.0).then_some("card-lowest"),
    );
    html! {
        <div ref={node} {class} tabindex="0" role="group" aria-label="The command and the decision"
            ~style={format!("--room-width:{width}rem;--room-height:{height}rem")}>
            {children.clone()}
        </div>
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

#[derive(Properties, PartialEq)]
struct QuestionProps {
    title: &'static str,
    answer: Answer,
    link: Option<String>,
    is_spoken: bool,
}

#[component]
fn Question(&QuestionProps { title, ref answer, ref link, is_spoken }: &QuestionProps) -> Html {
    let (tone, icon, word) = match answer.outcome {
        Outcome::Yes => (Tone::Good, IconName::Check, "Yes."),
        Outcome::No => (Tone::Warn, IconName::Cross, "No."),
        Outcome::NotAsked => (Tone::Muted, IconName::Minus, ""),
    };
    html! {
        <li class={tone.class()} data-link={link.clone()} data-spoken={is_spoken.then_some("")}>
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
    if apdu.is_empty() {
        return html! { <p class="card-wire muted">{"A reset sends no bytes: the power goes off and on."}</p> };
    }
    let fields = Field::all_of(apdu);
    let mut key = String::new();
    for name in fields.iter().map(|field| field.name).chain(["SW"]) {
        if let Some(full_name) = words::field(name) {
            key += &format!("{name}\u{A0}{full_name} · ");
        }
    }
    let command = fields.into_iter().enumerate().map(|(index, field)| {
        let tone = match field.name {
            _ if field.at_fault => Tone::Bad,
            "CLA" | "INS" | "P1" | "P2" | "P1 P2" => Tone::Accent,
            "Lc" | "Le" => Tone::Muted,
            _ => Tone::Other,
        };
        html! { <Labelled key={index} name={field.name} bytes={apdu[field.range].to_vec()} meaning={field.meaning} {tone} /> }
    });
    html! {
        <>
            <div class="card-wire" data-spoken="">
                <div class="card-bytes" role="group" aria-label="Command">{for command}</div>
                <div class="card-bytes" role="group" aria-label="Answer">
                    <Icon name={IconName::ArrowRight} />
                    if !response.data.is_empty() {
                        <Labelled name="data" bytes={response.data.to_vec()} meaning="" tone={Tone::Other} />
                    }
                    <Labelled name="SW" bytes={response.code.status_word().to_vec()} meaning={response.code.name()}
                        tone={tone_of(exchange)} />
                </div>
            </div>
            <p class="card-wire-key muted">
                <span class="card-full-names">{key}</span>
                {format!("{}: {}", response.code.name(), words::return_code(response.code))}
            </p>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct LabelledProps {
    name: &'static str,
    bytes: Vec<u8>,
    meaning: AttrValue,
    tone: Tone,
}

/// In a wide pane the full name stands above the short one. In a narrow one it is in the key below.
#[component]
fn Labelled(&LabelledProps { name, ref bytes, ref meaning, tone }: &LabelledProps) -> Html {
    let is_cut = bytes.len() > SHOWN_BYTES;
    let shown =
        explain::spaced_hex(&bytes[..bytes.len().min(SHOWN_BYTES)]) + if is_cut { " …" } else { "" };
    html! {
        <span class={classes!("card-field", tone.class())} title={is_cut.then(|| explain::spaced_hex(bytes))}>
            <small class="muted card-full-name">{words::field(name).unwrap_or_default()}</small>
            <small class="toned">{name}</small>
            <span class="mono">{shown}</span>
            <small class="muted card-meaning">{meaning}</small>
        </span>
    }
}
