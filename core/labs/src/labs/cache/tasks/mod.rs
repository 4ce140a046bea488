//! The Cache lab's kinds of question.

mod budget;
mod budget_needs;
mod eviction;
mod least_ram;
mod price;

use cardlab_base::Result;
use cardlab_models::memory::PolicyName;
use serde::{Deserialize, Serialize};

use super::{CacheSetup, Lane, Race, Screen};
use crate::scenario::{
    Form, Mark, Need, Posed, Scenario, Seed, SeededQuestion, Task, TimelineUse, bad_question,
};

/// What a question of the Cache lab asks. The variant is the key `kind`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CacheTask {
    /// Which map leaves RAM at the first eviction from `step` on?
    PickEviction {
        /// The step from which an eviction is looked for. A seed picks one of the first twelve.
        step: usize,
        /// The policy that is asked about, counted from 1 in the scenario's `policies`.
        #[serde(default = "first")]
        racer: usize,
    },
    /// Is the request of `step` a hit, and does it cost a write or an erase?
    PredictCost {
        /// The step from which a request is looked for. A seed picks one of the first twelve.
        step: usize,
        /// The policy that is asked about, counted from 1 in the scenario's `policies`.
        #[serde(default = "first")]
        racer: usize,
    },
    /// Choose a policy, a score, an encoding and an order that take at most `ms`.
    UnderBudget {
        /// The budget of EEPROM time, in milliseconds.
        ms: f64,
        /// The policies that count. If there are none, all do that a card could run, but `best`.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        allow: Vec<PolicyName>,
    },
    /// With how little RAM does the policy get by without a write?
    LeastRam {
        /// The policy that is asked about, counted from 1 in the scenario's `policies`.
        #[serde(default = "first")]
        racer: usize,
    },
}

fn first() -> usize {
    1
}

impl Task<CacheSetup> for CacheTask {
    fn seeded(
        &self,
        scenario: &Scenario<CacheSetup>,
        seed: Seed,
    ) -> Result<Box<dyn SeededQuestion<CacheSetup>>> {
        Ok(match *self {
            Self::PickEviction { step, racer } => {
                Box::new(eviction::PickEvictionQuestion::new(PolicyRun::new(scenario, racer)?, step, seed)?)
            }
            Self::PredictCost { step, racer } => {
                Box::new(price::PredictCostQuestion::new(PolicyRun::new(scenario, racer)?, step, seed)?)
            }
            Self::UnderBudget { ms, ref allow } => {
                Box::new(budget::UnderBudgetQuestion::new(scenario, ms, allow, seed)?)
            }
            Self::LeastRam { racer } => Box::new(least_ram::LeastRamQuestion::new(scenario, racer, seed)?),
        })
    }

    fn needs(&self, scenario: &Scenario<CacheSetup>, seed: Seed) -> Vec<Need> {
        match self {
            Self::PickEviction { .. } => Need::to_see(&["ram"], "see what is in the slots"),
            Self::PredictCost { .. } => Need::to_see(&["ram", "eeprom"], "see where the map is"),
            Self::UnderBudget { ms, allow } => budget_needs::needs(scenario, *ms, allow, seed),
            Self::LeastRam { .. } => Need::to_change(&["ram"], "ram", "try other budgets"),
        }
    }

    fn timeline_use(&self) -> TimelineUse {
        match self {
            Self::PickEviction { .. } | Self::PredictCost { .. } => TimelineUse::Predicts,
            Self::UnderBudget { .. } | Self::LeastRam { .. } => TimelineUse::Explores,
        }
    }

    fn work(&self, current: &Scenario<CacheSetup>) -> String {
        budget::choices_of(&current.setup)
    }

    fn offers(scenario: &Scenario<CacheSetup>, step: usize) -> Vec<Self> {
        let Ok(race) = Race::checked(scenario) else { return Vec::new() };
        let ms = race.leader().total.as_ref().map_or(0.0, |total| (total.eeprom_ms / 2.0).floor());
        let offers = [
            Self::PickEviction { step: step + 1, racer: 1 },
            Self::PredictCost { step: (step + 1).min(race.last_step()), racer: 1 },
            Self::UnderBudget { ms, allow: Vec::new() },
            Self::LeastRam { racer: 1 },
        ];
        offers.into_iter().filter(|task| task.seeded(scenario, Seed::NONE).is_ok()).collect()
    }

    fn predict(scenario: &Scenario<CacheSetup>, step: usize) -> Option<Self> {
        if scenario.setup.show != Screen::Race {
            return None;
        }
        let race = Race::checked(scenario).ok()?;
        let (step, lanes) = (step + 1, || (1..).zip(&race.lanes));
        if let Some((racer, _)) = lanes().find(|(_, lane)| eviction::can_be_picked(lane, step)) {
            return Some(Self::PickEviction { step, racer });
        }
        let (racer, _) = lanes().find(|(_, lane)| price::can_be_priced(lane, step))?;
        Some(Self::PredictCost { step, racer })
    }
}

/// The one policy of a race that a question is about.
struct PolicyRun {
    race: Race,
    index: usize,
    /// The keys that show the race, if the scenario shows the sweep, which has no steps.
    start: Option<CacheSetup>,
}

impl PolicyRun {
    fn new(scenario: &Scenario<CacheSetup>, racer: usize) -> Result<Self> {
        let race = Race::checked(scenario).map_err(|fault| fault.diagnostic)?;
        if !(1..=race.lanes.len()).contains(&racer) {
            return Err(bad_question(format!(
                "`racer` counts the policies from 1 to {}, and is {racer}.",
                race.lanes.len()
            )));
        }
        let setup = &scenario.setup;
        let start = (setup.show != Screen::Race).then(|| CacheSetup { show: Screen::Race, ..setup.clone() });
        Ok(Self { race, index: racer - 1, start })
    }

    fn lane(&self) -> &Lane {
        &self.race.lanes[self.index]
    }

    /// A choice that is asked just before `step` of the race.
    fn pose_before(&self, step: usize, prompt: String, choices: Vec<String>) -> Posed<CacheSetup> {
        Posed { start: self.start.clone(), ..Posed::new(prompt, Form::Choice(choices)).at_step(step - 1) }
    }

    /// The first step from `step` on that fits or, for a seed, one of the first twelve.
    fn step_from(&self, step: usize, seed: Seed, fits: fn(&Lane, usize) -> bool) -> Option<usize> {
        let steps: Vec<usize> =
            (step..=self.lane().steps.len()).filter(|&it| fits(self.lane(), it)).take(12).collect();
        steps.get(seed.pick(steps.len())).copied()
    }
}

fn not_offered() -> Mark {
    Mark::wrong("Choose one of the answers that are offered.")
}
