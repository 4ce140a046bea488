//! The Cache lab's trace.

use super::{CacheSetup, Race, Screen, Step, explain};
use crate::scenario::{Fault, Scenario, Trace};

/// A race of policies, step by step. A sweep has no steps, and the worker makes its rows with a `Survey`.
#[derive(Debug)]
pub struct CacheTrace {
    /// The scenario that this is the trace of.
    pub scenario: Scenario<CacheSetup>,
    /// What each policy does at each request.
    pub race: Race,
}

impl CacheTrace {
    pub(super) fn new(scenario: &Scenario<CacheSetup>, previous: Option<&Self>) -> Result<Self, Fault> {
        let race = Race::new(scenario, previous.map(|previous| &previous.race.workload))?;
        Ok(Self { scenario: scenario.clone(), race })
    }

    /// Whether the scenario shows a sweep over many budgets, and not one race.
    pub fn is_sweep(&self) -> bool {
        self.scenario.setup.show == Screen::Sweep
    }

    /// The steps at which any policy does this.
    pub fn steps_where(&self, does: fn(&Step) -> bool) -> Vec<usize> {
        let any_does = |&step: &usize| self.race.lanes.iter().any(|lane| lane.step(step).is_some_and(does));
        (1..=self.race.last_step()).filter(any_does).collect()
    }
}

impl Trace for CacheTrace {
    fn last_step(&self) -> usize {
        if self.is_sweep() { 0 } else { self.race.last_step() }
    }

    fn sentence(&self, step: usize) -> String {
        if self.is_sweep() {
            "Each point is one whole run. Choose a point, or a row of the table, to watch that run."
                .to_owned()
        } else {
            explain::sentence(&self.race, step)
        }
    }
}
