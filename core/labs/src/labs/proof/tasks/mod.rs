//! The Proofs lab's kinds of question.

mod balance;
mod fill;
mod forge;
mod mend;
mod predict;

use std::rc::Rc;

use cardlab_base::Result;
use serde::{Deserialize, Serialize};

use super::{MethodTrace, ProofSetup, ProofTrace, Show, Tampering};
use crate::labs::subject::Subject;
use crate::scenario::{Need, Scenario, Seed, SeededQuestion, Task, TimelineUse, bad_question};

/// What a question of the Proofs lab asks. The variant is the key `kind`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ProofTask {
    /// Which type does `step` give, or does its comparison hold?
    Predict {
        /// The step that is asked about. A seed picks any that asks the same kind of thing.
        step: usize,
    },
    /// Write the entry of a label so that the card accepts.
    FillEntry {
        /// The label, by its name, pp or offset. A seed picks any label that has an entry.
        label: String,
        /// Whether it must also claim no more than is needed.
        #[serde(default)]
        weakest: bool,
    },
    /// Tamper with the table so that the card refuses for this reason.
    GetRefused {
        /// The reason to bring about. A seed picks any that one change can.
        reason: forge::Reason,
    },
    /// Tamper with the table so that an unsound card accepts a method that inference rejects.
    Cheat,
    /// Change at most this many instructions of a FACADE program, so that it can be proved.
    MendProgram {
        /// The most instructions that may differ from the author's.
        changes: usize,
    },
    /// At which baud rate do stand-alone verification and a certificate take equally long?
    BreakEven,
}

/// The author's method, which can be traced again with another table.
struct AuthorsMethod {
    setup: ProofSetup,
    subject: Option<Rc<Subject>>,
    trace: MethodTrace,
}

impl AuthorsMethod {
    fn new(scenario: &Scenario<ProofSetup>) -> Result<Self> {
        if scenario.setup.shown() == Show::Comparison {
            return Err(bad_question(
                "This kind of question is about a method, and the scenario shows the comparison.",
            ));
        }
        let subject = ProofTrace::blank(scenario, None)?.subject;
        let trace = ProofTrace::record_method(subject.as_deref(), &scenario.setup)?;
        Ok(Self { setup: scenario.setup.clone(), subject, trace })
    }

    fn honest(scenario: &Scenario<ProofSetup>) -> Result<Self> {
        let setup = ProofSetup { tamper: Vec::new(), ..scenario.setup.clone() };
        Self::new(&Scenario { setup, ..scenario.clone() })
    }

    fn with(&self, tamper: Vec<Tampering>) -> Result<MethodTrace> {
        Ok(ProofTrace::record_method(self.subject.as_deref(), &ProofSetup { tamper, ..self.setup.clone() })?)
    }
}

impl Task<ProofSetup> for ProofTask {
    fn seeded(
        &self,
        scenario: &Scenario<ProofSetup>,
        seed: Seed,
    ) -> Result<Box<dyn SeededQuestion<ProofSetup>>> {
        Ok(match self {
            Self::Predict { step } => {
                Box::new(predict::PredictQuestion::new(AuthorsMethod::new(scenario)?.trace, *step, seed)?)
            }
            Self::FillEntry { label, weakest } => Box::new(fill::FillEntryQuestion::new(
                AuthorsMethod::honest(scenario)?,
                label,
                *weakest,
                seed,
            )?),
            Self::GetRefused { reason } => {
                Box::new(forge::GetRefusedQuestion::new(AuthorsMethod::honest(scenario)?, *reason, seed)?)
            }
            Self::Cheat => Box::new(forge::CheatQuestion::new(AuthorsMethod::honest(scenario)?)?),
            Self::MendProgram { changes } => {
                Box::new(mend::MendProgramQuestion::new(&scenario.setup, *changes)?)
            }
            Self::BreakEven => Box::new(balance::BreakEvenQuestion::new(scenario, seed)?),
        })
    }

    fn needs(&self, _: &Scenario<ProofSetup>, _: Seed) -> Vec<Need> {
        match self {
            Self::Predict { .. } => Need::to_see(&["code", "off-card", "on-card"], "follow the method"),
            Self::FillEntry { .. } => Need::to_see(&["code"], "read the code around the label"),
            Self::GetRefused { .. } | Self::Cheat => {
                Need::to_change(&["table"], "table", "change the label table")
            }
            Self::MendProgram { .. } => Need::to_change(&["code"], "code", "edit the program"),
            Self::BreakEven => [
                Need::to_see(&["times"], "compare the times"),
                Need::to_change(&["assumptions"], "assumptions", "try other baud rates"),
            ]
            .concat(),
        }
    }

    fn timeline_use(&self) -> TimelineUse {
        match self {
            Self::Predict { .. } => TimelineUse::Predicts,
            Self::FillEntry { .. }
            | Self::GetRefused { .. }
            | Self::Cheat
            | Self::MendProgram { .. }
            | Self::BreakEven => TimelineUse::Explores,
        }
    }

    fn work(&self, current: &Scenario<ProofSetup>) -> String {
        match self {
            Self::MendProgram { .. } => current.setup.facade.clone(),
            _ => forge::answer_text(&current.setup.tamper),
        }
    }

    fn offers(scenario: &Scenario<ProofSetup>, step: usize) -> Vec<Self> {
        let mut offers = Vec::new();
        if let Ok(AuthorsMethod { trace, .. }) = AuthorsMethod::new(scenario) {
            if let Some(step) = (step + 1..=trace.steps.len()).find(|&it| predict::suits(&trace, it)) {
                offers.push(Self::Predict { step });
            }
            if let Some(entry) = trace.entries.iter().find(|entry| entry.honest.is_some()) {
                offers.push(Self::FillEntry { label: entry.name.clone(), weakest: false });
            }
        }
        offers.extend([
            Self::GetRefused { reason: forge::Reason::FalseClaim },
            Self::Cheat,
            Self::MendProgram { changes: 1 },
            Self::BreakEven,
        ]);
        offers.into_iter().filter(|task| task.seeded(scenario, Seed::NONE).is_ok()).collect()
    }

    fn predict(scenario: &Scenario<ProofSetup>, step: usize) -> Option<Self> {
        predict::suits(&AuthorsMethod::new(scenario).ok()?.trace, step + 1)
            .then_some(Self::Predict { step: step + 1 })
    }
}

/// The types that a student chooses from. A trace's list does not depend on the answer.
fn type_options(trace: &MethodTrace) -> Vec<String> {
    trace.types.iter().map(|info| info.name.clone()).collect()
}
