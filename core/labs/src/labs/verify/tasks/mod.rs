//! The Verify lab's kinds of question.

mod frame;
mod mend;
mod merge;
mod provoke;
mod rewrite;

use cardlab_base::Result;
use serde::{Deserialize, Serialize};

use super::VerifySetup;
use super::trace::Trace;
use crate::scenario::{Mark, Need, Scenario, Seed, SeededQuestion, Task, TimelineUse, bad_question};

/// What a question of the Verify lab asks. The variant is the key `kind`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum VerifyTask {
    /// What does the instruction of `step` make of the frame?
    PredictFrame {
        /// The step that is asked about. A seed may pick a later one.
        step: usize,
    },
    /// What does the merge of `step` make of the stack map?
    PredictMerge {
        /// The step that is asked about. A seed may pick a later one.
        step: usize,
    },
    /// What is the merge of two of the method's types?
    MergeTypes {
        /// The names of two types or more. The first two are asked about, or the pair that a seed picks.
        types: Vec<String>,
    },
    /// Get the method accepted by changing few instructions. One that is accepted is broken first.
    Mend {
        /// The most instructions that may be added, removed or replaced.
        #[serde(default = "default_changes")]
        changes: usize,
    },
    /// Get the method rejected with a diagnostic code: the first of these, or the one that a seed picks.
    GetRejected {
        /// Diagnostic codes, such as `stack-underflow`.
        reasons: Vec<String>,
    },
}

fn default_changes() -> usize {
    2
}

impl VerifyTask {
    /// The question about a step, if it has anything to predict.
    fn about(trace: &Trace, step: usize) -> Option<Self> {
        if frame::suits(trace, step) {
            Some(Self::PredictFrame { step })
        } else if merge::suits(trace, step) {
            Some(Self::PredictMerge { step })
        } else {
            None
        }
    }
}

impl Task<VerifySetup> for VerifyTask {
    fn seeded(
        &self,
        scenario: &Scenario<VerifySetup>,
        seed: Seed,
    ) -> Result<Box<dyn SeededQuestion<VerifySetup>>> {
        let trace = trace_of(scenario)?;
        Ok(match self {
            Self::PredictFrame { step } => Box::new(frame::PredictFrameQuestion::new(trace, *step, seed)?),
            Self::PredictMerge { step } => Box::new(merge::PredictMergeQuestion::new(trace, *step, seed)?),
            Self::MergeTypes { types } => Box::new(merge::MergeTypesQuestion::new(trace, types, seed)?),
            Self::Mend { changes } => {
                Box::new(mend::MendQuestion::new(&scenario.setup, trace, *changes, seed)?)
            }
            Self::GetRejected { reasons } => {
                Box::new(provoke::GetRejectedQuestion::new(trace, reasons, seed)?)
            }
        })
    }

    fn needs(&self, _: &Scenario<VerifySetup>, _: Seed) -> Vec<Need> {
        match self {
            Self::PredictFrame { .. } => Need::to_see(&["frame"], "see the types before the instruction"),
            Self::PredictMerge { .. } => {
                Need::to_see(&["maps", "frame", "lattice"], "see the types that meet")
            }
            Self::MergeTypes { .. } => Need::to_see(&["lattice"], "see which type lies above which"),
            Self::Mend { .. } | Self::GetRejected { .. } => {
                Need::to_change(&["bytecode"], "code", "edit the method")
            }
        }
    }

    fn timeline_use(&self) -> TimelineUse {
        match self {
            Self::PredictFrame { .. } | Self::PredictMerge { .. } => TimelineUse::Predicts,
            Self::MergeTypes { .. } => TimelineUse::Unused,
            Self::Mend { .. } | Self::GetRejected { .. } => TimelineUse::Explores,
        }
    }

    fn work(&self, current: &Scenario<VerifySetup>) -> String {
        rewrite::work(current)
    }

    fn offers(scenario: &Scenario<VerifySetup>, step: usize) -> Vec<Self> {
        let Ok(trace) = trace_of(scenario) else { return Vec::new() };
        let next = |suits: fn(&Trace, usize) -> bool| {
            (step + 1..=trace.last_step()).chain(1..=step).find(|&step| suits(&trace, step))
        };
        let offers = [
            next(frame::suits).map(|step| Self::PredictFrame { step }),
            next(merge::suits).map(|step| Self::PredictMerge { step }),
            merge::MergeTypesQuestion::offer(&trace).map(|types| Self::MergeTypes { types }),
            Some(Self::Mend { changes: default_changes() }),
            Some(Self::GetRejected { reasons: provoke::offer(&trace) }),
        ];
        offers.into_iter().flatten().filter(|task| task.seeded(scenario, Seed::NONE).is_ok()).collect()
    }

    fn predict(scenario: &Scenario<VerifySetup>, step: usize) -> Option<Self> {
        Self::about(&trace_of(scenario).ok()?, step + 1)
    }
}

fn trace_of(scenario: &Scenario<VerifySetup>) -> Result<Trace> {
    scenario.traced()?.1.ok_or_else(|| bad_question("The scenario has no method to ask about."))
}

/// The step of a question: as written, or for a seed any that suits from there on.
fn seeded_step(
    trace: &Trace,
    step: usize,
    seed: Seed,
    suits: fn(&Trace, usize) -> bool,
    what: &str,
) -> Result<usize> {
    let steps: Vec<usize> = (1..=trace.last_step()).filter(|&step| suits(trace, step)).collect();
    match steps.binary_search(&step) {
        Ok(first) => Ok(steps[first + seed.pick(steps.len() - first)]),
        Err(next) => {
            let hint = match steps.get(next).or(steps.last()) {
                Some(near) => format!("Step {near} is one."),
                None => "This method has none.".to_owned(),
            };
            Err(bad_question(format!("Step {step} is not {what}.")).with_hint(hint))
        }
    }
}

/// The index of the first line of an answer that is not the right one. An `Err` if lines are missing.
fn first_wrong(answer: &str, right: &[String]) -> Result<Option<(usize, String)>, Mark> {
    let lines: Vec<&str> = answer.trim().lines().map(str::trim).collect();
    if lines.len() != right.len() || lines.contains(&"") {
        return Err(Mark::wrong("Choose one of the options for each cell."));
    }
    Ok(lines.iter().zip(right).position(|(given, right)| given != right).map(|it| (it, lines[it].to_owned())))
}
