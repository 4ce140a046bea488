//! The Cache lab's kinds of question.

mod budget;
mod eviction;
mod least_ram;
mod price;

use cardlab_base::{Diagnostic, Result};
use cardlab_models::memory::PolicyName;
use serde::{Deserialize, Serialize};

use super::{CacheSetup, Lane, Race, Screen};
use crate::scenario::{Mark, Posed, Scenario, Seed, Task, codes};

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

/// A question as one seed poses it.
trait Variant {
    fn pose(&self) -> Posed<CacheSetup>;
    fn check(&self, answer: &str) -> Mark;
    fn solve(&self) -> Option<String>;
}

impl CacheTask {
    fn variant(&self, scenario: &Scenario<CacheSetup>, seed: Seed) -> Result<Box<dyn Variant>> {
        Ok(match *self {
            Self::PickEviction { step, racer } => {
                Box::new(eviction::Pick::new(Runner::new(scenario, racer)?, step, seed)?)
            }
            Self::PredictCost { step, racer } => {
                Box::new(price::Price::new(Runner::new(scenario, racer)?, step, seed)?)
            }
            Self::UnderBudget { ms, ref allow } => Box::new(budget::Budget::new(scenario, ms, allow, seed)?),
            Self::LeastRam { racer } => Box::new(least_ram::LeastRam::new(scenario, racer, seed)?),
        })
    }
}

impl Task<CacheSetup> for CacheTask {
    fn pose(&self, scenario: &Scenario<CacheSetup>, seed: Seed) -> Result<Posed<CacheSetup>> {
        let mut posed = self.variant(scenario, seed)?.pose();
        if posed.step.is_some() && scenario.setup.show != Screen::Race {
            posed.start = Some(CacheSetup { show: Screen::Race, ..scenario.setup.clone() });
        }
        Ok(posed)
    }

    fn check(&self, scenario: &Scenario<CacheSetup>, seed: Seed, answer: &str) -> Result<Mark> {
        Ok(self.variant(scenario, seed)?.check(answer))
    }

    fn solve(&self, scenario: &Scenario<CacheSetup>, seed: Seed) -> Option<String> {
        self.variant(scenario, seed).ok()?.solve()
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
        offers.into_iter().filter(|task| task.variant(scenario, Seed::NONE).is_ok()).collect()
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
struct Runner {
    race: Race,
    index: usize,
}

impl Runner {
    fn new(scenario: &Scenario<CacheSetup>, racer: usize) -> Result<Self> {
        let race = Race::checked(scenario).map_err(|fault| fault.diagnostic)?;
        if !(1..=race.lanes.len()).contains(&racer) {
            return Err(unfit(format!(
                "`racer` counts the policies from 1 to {}, and is {racer}.",
                race.lanes.len()
            )));
        }
        Ok(Self { race, index: racer - 1 })
    }

    fn lane(&self) -> &Lane {
        &self.race.lanes[self.index]
    }

    /// The first step from `step` on that fits or, for a seed, one of the first twelve.
    fn step_from(&self, step: usize, seed: Seed, fits: fn(&Lane, usize) -> bool) -> Option<usize> {
        let steps: Vec<usize> =
            (step..=self.lane().steps.len()).filter(|&it| fits(self.lane(), it)).take(12).collect();
        steps.get(seed.pick(steps.len())).copied()
    }
}

fn unfit(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::BAD_QUESTION, message)
}

fn not_offered() -> Mark {
    Mark::wrong("Choose one of the answers that are offered.")
}
