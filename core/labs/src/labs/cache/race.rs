//! Up to four policies on one timeline.

use cardlab_base::{Diagnostic, Verdict};
use cardlab_models::memory::sweep::Row;
use cardlab_models::memory::{self, Bound, Effort, PolicyName, Settings, accesses};

use super::{CacheSetup, Lane, Workload};
use crate::scenario::{Fault, InKey, Scenario};

/// The runs of a scenario's policies over one workload, step beside step.
#[derive(Debug)]
pub struct Race {
    /// What every policy runs on.
    pub workload: Workload,
    /// The run of each policy, in the order of `policies`. There is at least one.
    pub lanes: Vec<Lane>,
    /// The steps at which the policies do not all do the same.
    pub differences: Vec<usize>,
    /// What is wrong with the typed policy, if one races.
    pub score_fault: Option<Diagnostic>,
}

impl Race {
    /// Runs every policy, and takes from `previous` what has not changed. What one of the page's editors can
    /// mend is no error here: see [`Self::checked`].
    pub fn new(scenario: &Scenario<CacheSetup>, previous: Option<&Workload>) -> Result<Self, Fault> {
        let (setup, workload) = (&scenario.setup, Workload::open(scenario, previous)?);
        let (card, racers) = (setup.settings()?, setup.racers()?);
        let is_typed = |policy| policy == PolicyName::Custom;
        let has_typed_policy = racers.iter().any(|racer| is_typed(racer.policy));
        let score_fault = if has_typed_policy { setup.expression().err() } else { None };
        let lane = |racer: &super::Racer| {
            let settings = racer.on(&card);
            let run = match (&workload.mistake, &score_fault) {
                (Some(mistake), _) => Err(mistake.diagnostic.clone()),
                (None, Some(fault)) if is_typed(racer.policy) => Err(fault.clone()),
                _ => workload.run(&settings),
            };
            Lane::new(*racer, settings, run)
        };
        let lanes: Vec<Lane> = racers.iter().map(lane).collect();
        Ok(Self { differences: differences(&lanes), workload, lanes, score_fault })
    }

    /// A race in which every policy can run.
    pub fn checked(scenario: &Scenario<CacheSetup>) -> Result<Self, Fault> {
        let race = Self::new(scenario, None)?;
        if let Some(mistake) = race.workload.mistake {
            return Err(mistake);
        }
        if let Some(fault) = race.score_fault {
            return Err(fault.in_key("score"));
        }
        if let Some(subject) = race.workload.subject() {
            subject.method(&scenario.setup.method)?;
        }
        for (index, lane) in race.lanes.iter().enumerate() {
            if let (None, Some(failure)) = (&lane.total, &lane.failure) {
                return Err(failure.clone().in_key(format!("policies.{index}")));
            }
        }
        Ok(race)
    }

    /// The last step of the lane that has most.
    pub fn last_step(&self) -> usize {
        self.lanes.iter().map(|lane| lane.steps.len()).max().unwrap_or(0)
    }

    /// The first policy that runs. The flow graph and the list of requests follow it.
    pub fn leader(&self) -> &Lane {
        debug_assert!(!self.lanes.is_empty(), "a race without a policy is refused");
        self.lanes.iter().find(|lane| lane.failure.is_none()).unwrap_or(&self.lanes[0])
    }

    /// The verdict on the code. The policies agree on it, unless one of them has too little RAM to say.
    pub fn verdict(&self) -> Verdict {
        let verdicts = || self.lanes.iter().filter_map(|lane| Some(lane.total.as_ref()?.verdict));
        verdicts().find(|&it| it != Verdict::Undecided).or(verdicts().next()).unwrap_or(Verdict::Unreadable)
    }

    /// The bound on the EEPROM time of the method alone or of the trace, in the leader's order. `None` if it
    /// cannot be run.
    pub fn bound(&self, effort: Effort) -> Option<Bound> {
        let settings = &self.leader().settings;
        if let Some((trace, slots)) = self.workload.trace() {
            let settings = Settings { policy: PolicyName::NoCache, ..settings.clone() };
            let (_, recording) = accesses::record(trace, slots, &settings).ok()?;
            if recording.is_cut_off {
                return None;
            }
            return Some(memory::bound(&recording, slots, &settings.chip, effort));
        }
        memory::bound_method(&self.workload.subject()?.package, self.workload.method()?.id, settings, effort)
    }

    /// A row with all the parameters for each policy. A trace has none.
    pub fn rows(&self) -> Vec<Row> {
        let (file, method) = (self.workload.name(), self.workload.counted_method());
        let row =
            |lane: &Lane| Some(Row::new(file, method, &lane.settings, lane.total.as_ref()?.cost.as_ref()?));
        self.lanes.iter().filter_map(row).collect()
    }
}

fn differences(lanes: &[Lane]) -> Vec<usize> {
    let running: Vec<&Lane> = lanes.iter().filter(|lane| lane.failure.is_none()).collect();
    // Nothing is known of a run past the end of its recording.
    let known = running.iter().filter(|lane| lane.is_cut_off).map(|lane| lane.steps.len()).min();
    let last = known.or(running.iter().map(|lane| lane.steps.len()).max()).unwrap_or(0);
    let differ = |&step: &usize| {
        running.windows(2).any(|pair| match (pair[0].step(step), pair[1].step(step)) {
            (Some(a), Some(b)) => !a.is_like(b),
            (a, b) => a.is_some() != b.is_some(),
        })
    };
    (1..=last).filter(differ).collect()
}
