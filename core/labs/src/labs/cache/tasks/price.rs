//! Predict what a request costs.

use cardlab_base::Result;
use cardlab_models::memory::{Encoding, EvictionOutcome, Found, PolicyName};

use super::{PolicyRun, not_offered};
use crate::labs::cache::{CacheSetup, Lane, Step, explain};
use crate::scenario::{Mark, Posed, Seed, SeededQuestion, bad_question};

/// Asks whether the request of one step is a hit, and whether it costs a write or an erase.
pub struct PredictCostQuestion {
    run: PolicyRun,
    step: usize,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Cost {
    Hit,
    FreeMiss,
    Write,
    Erase,
}

const CHOICES: [(Cost, &str); 4] = [
    (Cost::Hit, "Nothing: it is a hit"),
    (Cost::FreeMiss, "A miss, but no write"),
    (Cost::Write, "Writing, with no erase"),
    (Cost::Erase, "An erase as well"),
];

pub fn can_be_priced(lane: &Lane, step: usize) -> bool {
    lane.step(step).is_some_and(|step| step.found.is_some())
}

impl PredictCostQuestion {
    pub fn new(run: PolicyRun, step: usize, seed: Seed) -> Result<Self> {
        let Some(found) = run.step_from(step, seed, can_be_priced) else {
            return Err(bad_question(format!("From step {step} on, `{}` has no request.", run.lane().racer)));
        };
        Ok(Self { run, step: found })
    }

    fn asked(&self) -> &Step {
        &self.run.lane().steps[self.step - 1]
    }

    fn cost(&self) -> Cost {
        match self.asked() {
            step if step.page_operations.erases > 0 => Cost::Erase,
            step if step.page_operations.writes > 0 => Cost::Write,
            step if step.found == Some(Found::InRam) => Cost::Hit,
            _ => Cost::FreeMiss,
        }
    }

    fn hint(&self, chosen: Cost) -> String {
        let (lane, step, workload) = (self.run.lane(), self.asked(), &self.run.race.workload);
        let (name, noun) = (workload.label_name(step.label), workload.noun());
        let outcome = step.evictions.last().map(|eviction| eviction.outcome);
        match (self.cost(), chosen) {
            (Cost::Hit, _) => {
                format!("Look for `{name}` in RAM. A change to a {noun} in RAM only marks it dirty.")
            }
            (_, Cost::Hit) if step.found != Some(Found::InRam) => {
                format!("A hit needs `{name}` to be in RAM. Is it?")
            }
            (Cost::FreeMiss, _) => match outcome {
                Some(EvictionOutcome::Clean) => format!("One {noun} has to leave. Is it dirty?"),
                Some(EvictionOutcome::Dropped) => {
                    "One map has to leave. Will anything ever ask for it again?".to_owned()
                }
                Some(EvictionOutcome::WrittenBack) => {
                    "A map is stored, but compare it with what the page holds.".to_owned()
                }
                None if step.changes_map || step.loaded_into.is_some() => "Is RAM full yet?".to_owned(),
                None => "Reading EEPROM costs nothing here. Does anything change?".to_owned(),
            },
            (_, Cost::Hit | Cost::FreeMiss) if step.written_through.is_some() => {
                format!("`{name}` changes, and gets no room in RAM. Where does it go?")
            }
            (_, Cost::Hit | Cost::FreeMiss) => format!("RAM is full. Is the {noun} that has to leave dirty?"),
            (Cost::Write, _) => {
                "An erase is needed only if some bit has to go from 0 to 1. Does any?".to_owned()
            }
            _ if step.pages.iter().any(|&page| lane.page(page, self.step - 1) == lane.page(page, 0)) => {
                "Look at the page. It still holds what an earlier method left there.".to_owned()
            }
            _ if lane.settings.encoding == Encoding::Plain && lane.racer.policy != PolicyName::Best => {
                "The plain codes are 0, 1, 2 and so on. Can the new code be made from the old by clearing \
                 bits?"
                    .to_owned()
            }
            _ => {
                "The non-stressing encoding covers all merges but one kind. Which types meet here?".to_owned()
            }
        }
    }
}

impl SeededQuestion<CacheSetup> for PredictCostQuestion {
    fn pose(&self) -> Posed<CacheSetup> {
        let request = explain::request(&self.run.race.workload, self.asked());
        let prompt = format!("Next step: {request} What does that cost `{}`?", self.run.lane().racer);
        self.run.pose_before(self.step, prompt, CHOICES.map(|(_, text)| text.to_owned()).into())
    }

    fn check(&self, answer: &str) -> Mark {
        match CHOICES.into_iter().find(|(_, text)| *text == answer.trim()) {
            Some((chosen, _)) if chosen == self.cost() => {
                Mark::right(explain::outcome(&self.run.race.workload, self.run.lane(), self.asked()))
            }
            Some((chosen, _)) => Mark::wrong(self.hint(chosen)),
            None => not_offered(),
        }
    }

    fn solve(&self) -> Option<String> {
        Some(CHOICES[self.cost() as usize].1.to_owned())
    }
}
