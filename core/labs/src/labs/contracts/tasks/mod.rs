//! The Contracts lab's kinds of question.

mod order;
mod predict;
mod write;

use cardlab_base::Result;
use serde::{Deserialize, Serialize};

use super::{ContractsSetup, History, Moment, Shelf};
use crate::scenario::{Need, Scenario, Seed, SeededQuestion, Task, TimelineUse};

/// What a question of the Contracts lab asks. The variant is the key `kind`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ContractsTask {
    /// Does the card accept a change, and if not, why?
    PredictDecision {
        /// The entry of `steps` that is asked about, counted from 1.
        change: usize,
    },
    /// What does the PolicyChecker's deciding test for a change come to?
    PredictBits {
        /// The entry of `steps` that is asked about, counted from 1.
        change: usize,
    },
    /// Write the contract of `applet`, so that every step is accepted and nothing more is allowed.
    WriteContract {
        /// The name of an applet on the shelf that some step uses.
        applet: String,
        /// What its owner says that it cannot work without.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        needs: Vec<String>,
    },
    /// Name the shelf's applets in an order in which all can be installed.
    InstallOrder,
}

impl Task<ContractsSetup> for ContractsTask {
    fn seeded(
        &self,
        scenario: &Scenario<ContractsSetup>,
        seed: Seed,
    ) -> Result<Box<dyn SeededQuestion<ContractsSetup>>> {
        let (setup, shelf) = (&scenario.setup, Shelf::new(scenario, None)?);
        Ok(match self {
            Self::PredictDecision { change } => {
                Box::new(predict::PredictDecisionQuestion::new(setup, shelf, *change, seed)?)
            }
            Self::PredictBits { change } => {
                Box::new(predict::PredictBitsQuestion::new(setup, shelf, *change)?)
            }
            Self::WriteContract { applet, needs } => {
                Box::new(write::WriteContractQuestion::new(setup, shelf, applet, needs, seed)?)
            }
            Self::InstallOrder => Box::new(order::InstallOrderQuestion::new(setup, shelf, seed)?),
        })
    }

    fn needs(&self, _: &Scenario<ContractsSetup>, _: Seed) -> Vec<Need> {
        match self {
            Self::PredictDecision { .. } => Need::to_see(&["shelf", "installer"], "read the contracts"),
            Self::PredictBits { .. } => {
                Need::to_see(&["shelf", "installer", "card"], "see what is called and allowed")
            }
            Self::WriteContract { .. } => Need::to_change(&["shelf"], "contracts", "write the contract"),
            Self::InstallOrder => Need::to_see(&["shelf"], "read the contracts"),
        }
    }

    fn timeline_use(&self) -> TimelineUse {
        match self {
            Self::PredictDecision { .. } | Self::PredictBits { .. } => TimelineUse::Predicts,
            Self::WriteContract { .. } | Self::InstallOrder => TimelineUse::Explores,
        }
    }

    fn work(&self, current: &Scenario<ContractsSetup>) -> String {
        let Self::WriteContract { applet, .. } = self else { return String::new() };
        let text = |shelf: Shelf| Some(shelf.text(shelf.find(applet).ok()?, false));
        Shelf::new(current, None).ok().and_then(text).unwrap_or_default()
    }

    fn offers(scenario: &Scenario<ContractsSetup>, step: usize) -> Vec<Self> {
        let Ok(history) = History::new(scenario, None) else { return Vec::new() };
        let change = (history.decided_by(step) + 1).min(history.changes.len());
        let mut offers =
            vec![Self::PredictDecision { change }, Self::PredictBits { change }, Self::InstallOrder];
        if let Some(applet) = change.checked_sub(1).map(|index| &history.changes[index].applet) {
            let needs = applet.contract.iter().flat_map(|contract| &contract.needs);
            let needs = needs.map(|&need| history.shelf.name_table.spell_service(need)).collect();
            offers.push(Self::WriteContract { applet: applet.name.clone(), needs });
        }
        offers.into_iter().filter(|task| task.solve(scenario, Seed::NONE).is_some()).collect()
    }

    fn predict(scenario: &Scenario<ContractsSetup>, step: usize) -> Option<Self> {
        let history = History::new(scenario, None).ok()?;
        let (trace, moment) = history.at(step)?;
        let change = trace.index + 1;
        match moment {
            Moment::Request => Some(Self::PredictDecision { change }),
            _ if predict::step_before_test(&history, &trace).is_some_and(|(before, _)| before == step) => {
                Some(Self::PredictBits { change })
            }
            _ => None,
        }
    }
}
