//! Predict the answer to a command, or the state that it leads to.

use cardlab_base::Result;
use cardlab_models::os::{Exchange, Input, Probes, ReturnCode, ScriptRun, VerifyRule, explain};

use super::bad_card_question;
use crate::labs::card::CardSetup;
use crate::scenario::{Form, Mark, Posed, Seed, SeededQuestion};

#[derive(Clone, Copy, PartialEq)]
pub enum Asked {
    Answer,
    State,
}

/// Asks for the card's answer to one command, or for the state that it leads to.
pub struct PredictQuestion {
    asked: Asked,
    step: usize,
    run: ScriptRun,
    exchange: Exchange,
    /// The scenario with another command at `step`, for a seeded variant.
    start: Option<CardSetup>,
}

impl PredictQuestion {
    pub fn new(setup: &CardSetup, step: usize, asked: Asked, seed: Seed) -> Result<Self> {
        let run = setup.script_run()?;
        let Some(exchange) = run.exchange(step).cloned() else {
            let commands = cardlab_base::text::count(run.exchanges().len(), "command");
            return Err(bad_card_question(format!(
                "The script has {commands}, so there is no step {step} to predict."
            )));
        };
        if seed.is_none() {
            return Ok(Self { asked, step, run, exchange, start: None });
        }
        let probes = Probes::new(&run.card);
        let others: Vec<&Input> =
            probes.at(exchange.before.selected, true).filter(|&input| *input != Input::Reset).collect();
        let earlier = run.exchanges()[..step - 1].iter().map(Exchange::words);
        let lines = earlier.chain([others[seed.pick(others.len())].to_string()]);
        let start = setup.with_script(lines.map(|line| line + "\n").collect::<String>());
        Ok(Self { start: Some(start.clone()), ..Self::new(&start, step, asked, Seed::NONE)? })
    }

    /// The answers that are offered. The right one is always among them, and nothing else gives it away.
    fn choices(&self) -> Vec<String> {
        let automaton = &self.run.card.automaton;
        if self.asked == Asked::State {
            return automaton.states().map(|state| automaton.name(state).to_owned()).collect();
        }
        let is_malformed = matches!(self.exchange.input(), Input::Malformed(_));
        let codes = ReturnCode::ALL.into_iter().filter(|&code| is_malformed || !is_about_form(code));
        codes.map(choice).collect()
    }

    fn right_choice(&self) -> String {
        match self.asked {
            Asked::Answer => choice(self.exchange.response.code),
            Asked::State => self.run.card.automaton.name(self.exchange.after.state).to_owned(),
        }
    }

    /// Points at the first of the card's questions that the student got wrong.
    fn hint(&self, chosen: Option<ReturnCode>) -> String {
        let (card, before) = (&self.run.card, self.exchange.before);
        let state = card.automaton.name(before.state);
        let Some(operation) = self.exchange.input().operation() else {
            return match self.exchange.input() {
                Input::Reset => "A reset is no instruction, so the automaton has no say in it.".to_owned(),
                _ => "Before the automaton has a say, the card checks CLA, then INS, then the lengths."
                    .to_owned(),
            };
        };
        let name = operation.name();
        let selected = &card.directory[before.selected];
        match (self.exchange.response.code, chosen) {
            (ReturnCode::InvalidInstruction, _) | (_, Some(ReturnCode::InvalidInstruction)) => {
                format!(
                    "The first question is whether the command is allowed. Does `{state}` have an edge for \
                     `{name}`?"
                )
            }
            (ReturnCode::Blocked, _) | (_, Some(ReturnCode::Blocked)) => format!(
                "Every precondition starts with the error counter. Before this command it is {} of {}.",
                before.errors, card.max_failures
            ),
            _ if name == "verify" && card.verify == VerifyRule::Published => {
                "This card has VERIFY as published. Is the PIN part of its precondition?".to_owned()
            }
            (_, None) => format!("`{name}` has two edges out of `{state}`. Does its precondition hold?"),
            _ if name == "verify" => "Compare the digits with the card's PIN.".to_owned(),
            (ReturnCode::NotEf, _) | (_, Some(ReturnCode::NotEf)) if name.ends_with("binary") => {
                format!("The selected file is {selected}. Is that a directory or an elementary file?")
            }
            _ if name.ends_with("binary") => {
                format!("Add the offset and the length, and compare the sum with the size of {selected}.")
            }
            _ if name == "select_aid" => "Compare the AID with those of the directories.".to_owned(),
            _ => format!(
                "A FID is looked up only among the children of the selected file, which is {selected}."
            ),
        }
    }
}

fn is_about_form(code: ReturnCode) -> bool {
    use ReturnCode::*;
    matches!(code, UnknownInstruction | UnknownClass | WrongLength | WrongParameters)
}

fn choice(code: ReturnCode) -> String {
    format!("{} {}", code.pattern(), code.name())
}

impl SeededQuestion<CardSetup> for PredictQuestion {
    fn pose(&self) -> Posed<CardSetup> {
        let question = match self.asked {
            Asked::Answer => "What does the card answer?",
            Asked::State => "Which state is the card in afterwards?",
        };
        let prompt = format!("The next command is `{:.80}`. {question}", self.exchange.words());
        Posed {
            start: self.start.clone(),
            ..Posed::new(prompt, Form::Choice(self.choices())).at_step(self.step - 1)
        }
    }

    fn check(&self, answer: &str) -> Mark {
        let answer = answer.trim();
        if answer == self.right_choice().trim() {
            Mark::right(explain::sentence(&self.run, self.step))
        } else if self.choices().iter().any(|choice| choice.trim() == answer) {
            Mark::wrong(self.hint(ReturnCode::ALL.into_iter().find(|&code| choice(code) == answer)))
        } else {
            Mark::wrong("Choose one of the answers that are offered.")
        }
    }

    fn solve(&self) -> Option<String> {
        Some(self.right_choice())
    }
}
