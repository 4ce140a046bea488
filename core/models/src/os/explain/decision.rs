//! The three questions of ξ, answered with the values of one step.

use cardlab_base::text::count;

use super::{brief_hex, listed};
use crate::os::{CardDefinition, Exchange, Input, Instruction, Property, ReturnCode, ScriptRun, VerifyRule};

/// The three questions that ξ asks of a command, each with its answer.
#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    /// Whether the state allows the command.
    pub allowed: Answer,
    /// Whether its precondition holds.
    pub precondition: Answer,
    /// What it does to the memory and the state.
    pub effect: Answer,
}

/// The answer to one question of a [`Decision`].
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    /// The answer in short.
    pub outcome: Outcome,
    /// The answer as a sentence, with the values of this step.
    pub text: String,
}

/// How a question of a [`Decision`] came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The command passed this point.
    Yes,
    /// The command was refused, or failed.
    No,
    /// The question did not arise.
    NotAsked,
}

/// How the card decided on one exchange.
pub fn decision(card: &CardDefinition, exchange: &Exchange) -> Decision {
    let answer = |outcome, text: &str| Answer { outcome, text: format!("{text}.") };
    let unchanged = answer(Outcome::NotAsked, "Nothing changes");
    let not_asked = answer(Outcome::NotAsked, "Not tested");
    let instruction = match exchange.input() {
        Input::Instruction(instruction) => instruction,
        Input::Malformed(malformed) => {
            let allowed = answer(Outcome::No, &format!("The bytes are no command: {}", malformed.reason()));
            return Decision { allowed, precondition: not_asked, effect: unchanged };
        }
        Input::Reset => {
            return Decision {
                allowed: answer(Outcome::Yes, "A reset cuts the power, so no state can refuse it"),
                precondition: answer(Outcome::NotAsked, "It has none"),
                effect: answer(Outcome::Yes, &format!("The reset {}", reset(card, exchange))),
            };
        }
    };
    let state = card.automaton.name(exchange.before.state);
    if exchange.response.code == ReturnCode::InvalidInstruction {
        let allowed = answer(Outcome::No, &format!("`{state}` allows {}", allowed_in(card, exchange)));
        return Decision { allowed, precondition: not_asked, effect: unchanged };
    }
    let outcome = if exchange.succeeded() { Outcome::Yes } else { Outcome::No };
    let effect = effect(card, exchange, &instruction);
    Decision {
        allowed: answer(Outcome::Yes, &format!("`{state}` allows `{}`", instruction.operation().name())),
        precondition: answer(outcome, &capitalised(&precondition(card, exchange, &instruction))),
        effect: answer(outcome, &format!("The card {effect}, and {}", edge(card, exchange))),
    }
}

/// What happened at `step`, and why.
pub fn sentence(run: &ScriptRun, step: usize) -> String {
    let card = &run.card;
    let Some(exchange) = run.exchange(step) else {
        return format!(
            "The card is fresh: it is in state `{}`, the master file is selected, and the PIN has {} left.",
            card.automaton.name(card.automaton.initial),
            count(card.max_failures.into(), "try")
        );
    };
    let state = card.automaton.name(exchange.before.state);
    let mut sentence = match exchange.input() {
        Input::Malformed(malformed) => {
            format!("The card refuses the bytes and changes nothing: {}.", malformed.reason())
        }
        Input::Reset => format!("The reset {}.", reset(card, exchange)),
        Input::Instruction(instruction) if exchange.response.code == ReturnCode::InvalidInstruction => {
            format!(
                "State `{state}` does not allow `{}`, so nothing changes.",
                instruction.operation().name()
            )
        }
        Input::Instruction(instruction) => format!(
            "{}, so the card {}, and {}.",
            capitalised(&precondition(card, exchange, &instruction)),
            effect(card, exchange, &instruction),
            edge(card, exchange)
        ),
    };
    if let Some(flaw) = exchange.flaw {
        sentence += &format!(" This is the planted flaw: {}.", flaw.description());
    }
    let file = &card.directory[exchange.before.selected];
    sentence += &match exchange.breaks {
        Some(Property::BlockedIsFinal) => " A blocked card must never do that.".to_owned(),
        Some(Property::GuessLimit) => " That is one guess more than the card allows.".to_owned(),
        Some(_) => {
            format!(" But {file} is protected, and the right PIN has not been given since the last reset.")
        }
        None => String::new(),
    };
    sentence
}

pub(super) fn allowed_in(card: &CardDefinition, exchange: &Exchange) -> String {
    let names: Vec<String> = card
        .automaton
        .allowed(exchange.before.state)
        .map(|(operation, _)| format!("`{}`", operation.name()))
        .collect();
    if names.is_empty() { "no command".to_owned() } else { format!("only {}", listed(names)) }
}

fn reset(card: &CardDefinition, exchange: &Exchange) -> String {
    let (before, after) = (exchange.before.errors, exchange.after.errors);
    let verb = if before == after { "leaves the error counter at" } else { "sets the error counter to" };
    let state = card.automaton.name(exchange.after.state);
    format!("puts the card in `{state}`, selects the master file, and {verb} {after}")
}

/// The fact that makes the precondition hold or fail.
pub(super) fn precondition(card: &CardDefinition, exchange: &Exchange, instruction: &Instruction) -> String {
    let (selected, code) = (&card.directory[exchange.before.selected], exchange.response.code);
    let (length, found) = (selected.issued_data().len(), exchange.succeeded());
    match instruction {
        _ if code == ReturnCode::Blocked => {
            format!("the error counter is at its limit of {}, which means blocked", card.max_failures)
        }
        Instruction::SelectAid(aid) => {
            format!("{} directory has the AID {}", if found { "a" } else { "no" }, brief_hex(aid))
        }
        Instruction::SelectChild(fid) => {
            format!("{selected} has {} child {fid}", if found { "a" } else { "no" })
        }
        Instruction::Verify(pin) if pin == card.pin.as_bytes() => "the PIN is right".to_owned(),
        Instruction::Verify(_) if card.verify == VerifyRule::Published => {
            "the PIN is wrong, but the published precondition asks only that the card is not blocked"
                .to_owned()
        }
        Instruction::Verify(_) => "the PIN is wrong".to_owned(),
        _ if code == ReturnCode::NotEf => {
            format!("the selected file {selected} is a directory, with no bytes")
        }
        _ => {
            let range = instruction.range(length).unwrap_or_default();
            let relation = if found { "≤" } else { ">" };
            let size = count(length, "byte");
            format!(
                "{selected} has {size}, and offset {} + length {} {relation} {length}",
                range.start,
                range.len()
            )
        }
    }
}

fn effect(card: &CardDefinition, exchange: &Exchange, instruction: &Instruction) -> String {
    let (before, after) = (exchange.before.errors, exchange.after.errors);
    match instruction {
        Instruction::Verify(_) if after > before && card.is_blocked(after) => {
            format!("counts failure {after} of {}, which blocks it for ever", card.max_failures)
        }
        Instruction::Verify(_) if after > before => {
            format!("counts failure {after} of {}", card.max_failures)
        }
        _ if !exchange.succeeded() => "leaves its memory alone".to_owned(),
        Instruction::Verify(_) => "sets the error counter to 0".to_owned(),
        Instruction::ReadBinary { .. } if exchange.response.data.is_empty() => "returns no bytes".to_owned(),
        Instruction::ReadBinary { .. } => format!("returns {}", brief_hex(&exchange.response.data)),
        Instruction::UpdateBinary { data, .. } => format!("writes {}", brief_hex(data)),
        _ => format!("selects {}", card.directory[exchange.after.selected]),
    }
}

fn edge(card: &CardDefinition, exchange: &Exchange) -> String {
    let kind = if exchange.succeeded() { "ok" } else { "fail" };
    let to = if exchange.after.state == exchange.before.state { "back to" } else { "to" };
    format!("takes the {kind} edge {to} `{}`", card.automaton.name(exchange.after.state))
}

fn capitalised(clause: &str) -> String {
    let mut characters = clause.chars();
    characters.next().map_or_else(String::new, |first| first.to_uppercase().chain(characters).collect())
}
