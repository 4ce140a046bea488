//! The Card lab's kinds of question.

mod apdu;
mod holes;
mod predict;
mod repair;

use cardlab_base::{Diagnostic, Result};
use cardlab_models::os::{self, codes};
use holes::CardWithHole;
use predict::{Asked, PredictQuestion};
use serde::{Deserialize, Serialize};

use super::CardSetup;
use crate::scenario::{Need, Scenario, Seed, SeededQuestion, Task, TimelineUse};

/// What a question of the Card lab asks. The variant is the key `kind`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CardTask {
    /// Which status word does the command of `step` get?
    PredictAnswer {
        /// The command of the script, counted from 1. A seed puts another in its place.
        step: usize,
    },
    /// In which state does the command of `step` leave the card?
    PredictState {
        /// The command of the script, counted from 1. A seed puts another in its place.
        step: usize,
    },
    /// Spell a command in words as an APDU.
    WriteApdu {
        /// One instruction, such as `read 2 4`. A seed gives it other arguments.
        command: String,
    },
    /// Write a script that breaks a security property.
    BreakIn,
    /// Edit the automaton so that the security properties hold, and honest use goes on working.
    CloseHole {
        /// A script whose answers must stay as they are.
        #[serde(default, skip_serializing_if = "String::is_empty")]
        honest: String,
    },
}

impl Task<CardSetup> for CardTask {
    fn seeded(
        &self,
        scenario: &Scenario<CardSetup>,
        seed: Seed,
    ) -> Result<Box<dyn SeededQuestion<CardSetup>>> {
        let setup = &scenario.setup;
        Ok(match self {
            Self::PredictAnswer { step } => {
                Box::new(PredictQuestion::new(setup, *step, Asked::Answer, seed)?)
            }
            Self::PredictState { step } => Box::new(PredictQuestion::new(setup, *step, Asked::State, seed)?),
            Self::WriteApdu { command } => Box::new(apdu::WriteApduQuestion::new(command, seed)?),
            Self::BreakIn => Box::new(holes::BreakInQuestion(CardWithHole::new(setup, "", seed)?)),
            Self::CloseHole { honest } => {
                Box::new(holes::CloseHoleQuestion(CardWithHole::new(setup, honest, seed)?))
            }
        })
    }

    fn needs(&self, _: &Scenario<CardSetup>, _: Seed) -> Vec<Need> {
        match self {
            Self::PredictAnswer { .. } => Need::to_see(&["automaton", "memory"], "see how the card stands"),
            Self::PredictState { .. } => Need::to_see(&["automaton"], "follow the edges"),
            Self::WriteApdu { .. } => Vec::new(),
            Self::BreakIn => Need::to_change(&["terminal"], "script", "type a script"),
            Self::CloseHole { .. } => [
                Need::to_see(&["automaton"], "press Edit card"),
                Need::to_change(&["editor"], "automaton", "edit the automaton"),
            ]
            .concat(),
        }
    }

    fn timeline_use(&self) -> TimelineUse {
        match self {
            Self::PredictAnswer { .. } | Self::PredictState { .. } => TimelineUse::Predicts,
            Self::WriteApdu { .. } => TimelineUse::Unused,
            Self::BreakIn | Self::CloseHole { .. } => TimelineUse::Explores,
        }
    }

    fn work(&self, current: &Scenario<CardSetup>) -> String {
        match self {
            Self::CloseHole { .. } => holes::policy_text(&current.setup),
            _ => current.setup.script.clone(),
        }
    }

    fn offers(scenario: &Scenario<CardSetup>, step: usize) -> Vec<Self> {
        let commands = scenario.setup.commands().map(|script| script.commands).unwrap_or_default();
        let step = (step + 1).min(commands.len());
        let input = step.checked_sub(1).map(|index| os::Input::from(&commands[index].action));
        let command = input.map(|input| input.to_string()).unwrap_or_default();
        let offers = [
            Self::PredictAnswer { step },
            Self::PredictState { step },
            Self::WriteApdu { command },
            Self::BreakIn,
            Self::CloseHole { honest: String::new() },
        ];
        offers.into_iter().filter(|task| task.solve(scenario, Seed::NONE).is_some()).collect()
    }

    fn predict(scenario: &Scenario<CardSetup>, step: usize) -> Option<Self> {
        let script = scenario.setup.commands().ok()?;
        let is_reset = script.commands.get(step)?.action == cardlab_base::script::Action::Reset;
        (!is_reset).then_some(Self::PredictAnswer { step: step + 1 })
    }
}

/// The error of a question that does not fit its card. This lab has a code of its own for it.
fn bad_card_question(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::CARD_QUESTION, message)
}
