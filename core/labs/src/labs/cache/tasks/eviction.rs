//! Pick the map that a policy evicts.

use cardlab_base::Result;
use cardlab_base::text::count;
use cardlab_cap::bytecode::Label;
use cardlab_models::memory::PolicyName;
use cardlab_models::memory::policy::Reason;

use super::{PolicyRun, not_offered};
use crate::labs::cache::{CacheSetup, Eviction, Lane, MapLocation, Step, explain};
use crate::scenario::{Mark, Posed, Seed, SeededQuestion, bad_question};

/// Asks which map a policy takes out of RAM at one step.
pub struct PickEvictionQuestion {
    run: PolicyRun,
    step: usize,
}

/// Whether a step has an eviction to ask about. Chance cannot be reasoned about, `best` has no slots, and one
/// slot leaves no choice.
pub fn can_be_picked(lane: &Lane, step: usize) -> bool {
    let is_choice = |it: &Eviction| !matches!(it.reason, Reason::Chance | Reason::TraceEnded);
    lane.plan.slots > 1 && lane.step(step).is_some_and(|step| step.evictions.iter().any(is_choice))
}

impl PickEvictionQuestion {
    pub fn new(run: PolicyRun, step: usize, seed: Seed) -> Result<Self> {
        let Some(found) = run.step_from(step, seed, can_be_picked) else {
            let message = format!("From step {step} on, `{}` has no eviction to choose.", run.lane().racer);
            return Err(bad_question(message)
                .with_hint("It takes two slots or more, and a policy other than random and best."));
        };
        Ok(Self { run, step: found })
    }

    fn asked(&self) -> &Step {
        &self.run.lane().steps[self.step - 1]
    }

    fn name(&self, label: Label) -> String {
        self.run.race.workload.label_name(label)
    }

    fn in_ram(&self) -> impl Iterator<Item = Label> {
        (0..self.run.lane().plan.slots).filter_map(|slot| self.run.lane().slot(slot, self.step - 1))
    }

    /// Where the policy leaves a tie open, any of the equals is right.
    fn is_as_good(&self, chosen: Label) -> bool {
        let (lane, victim) = (self.run.lane(), self.asked().evictions[0]);
        let is_requested =
            || lane.steps[self.step..].iter().any(|it| it.label == chosen && it.found.is_some());
        chosen == victim.label
            || match victim.reason {
                Reason::NextUse(None) => !is_requested() && !lane.is_cut_off,
                Reason::HighestScore(score) => self.asked().scores.contains(&(chosen, score)),
                Reason::Unreachable => !self.is_reachable(chosen),
                _ => false,
            }
    }

    fn is_reachable(&self, label: Label) -> bool {
        self.asked().scores.iter().all(|&(other, distance)| other != label || distance.is_finite())
    }

    /// Says what speaks against the chosen map, and does not name the right one.
    fn hint(&self, chosen: Label) -> String {
        let (lane, name, noun) = (self.run.lane(), self.name(chosen), self.run.race.workload.noun());
        let map = lane.map(chosen, self.step - 1).cloned().unwrap_or_default();
        let is_dirty = map.location == MapLocation::DirtyInRam;
        match self.asked().evictions[0].reason {
            Reason::InLongest => format!(
                "`{name}` came in at step {}, and another before it. Later uses do not count for FIFO.",
                map.entered
            ),
            Reason::CleanAndUnusedLongest | Reason::Clean if is_dirty => {
                format!("`{name}` is dirty, so evicting it costs a write. Is there a {noun} that costs none?")
            }
            Reason::UnusedLongest | Reason::CleanAndUnusedLongest | Reason::AllDirtyAndUnusedLongest => {
                format!("`{name}` was used at step {}. Another {noun} has gone unused for longer.", map.used)
            }
            Reason::FewestUses(fewest) if usize::from(fewest) == map.uses => {
                format!(
                    "`{name}` has the fewest uses, but so has another. Of equals, the one unused longest \
                     goes."
                )
            }
            Reason::FewestUses(_) => {
                format!("`{name}` has had {} since it came in. Another has fewer.", count(map.uses, "use"))
            }
            Reason::NotUsedSinceHand => {
                let way =
                    if lane.racer.policy == PolicyName::Clock { "down the slots" } else { "from old to new" };
                format!(
                    "`{name}` came in at step {} and was last used at step {}. The hand goes on {way} from \
                     the last eviction, and spares once each {noun} that was used again.",
                    map.entered, map.used
                )
            }
            Reason::Unreachable if map.is_waiting => {
                format!("`{name}` is waiting: its block is still to be followed, so its map is needed.")
            }
            Reason::Unreachable => format!(
                "In the flow graph, a path still leads to `{name}` from the block in hand or from a \
                 waiting label."
            ),
            Reason::Clean => {
                format!("`{name}` is clean, but another clean map is further off in the flow graph.")
            }
            Reason::NeededLast => format!(
                "All are dirty and can be reached, and `{name}` is not needed last. A label that is not \
                 waiting comes after those that are, and otherwise the later in the code goes."
            ),
            Reason::NextUse(_) => match lane.steps[self.step..].iter().position(|it| it.label == chosen) {
                Some(ahead) => format!(
                    "`{name}` is requested again at step {}. Another is needed later than that, or never.",
                    self.step + ahead + 1
                ),
                None => format!("Another {noun} is needed later than `{name}`."),
            },
            _ => {
                let score =
                    self.asked().scores.iter().find(|(label, _)| *label == chosen).map_or(0.0, |it| it.1);
                format!("`{name}` scores {}. Another {noun} scores higher.", explain::number(score))
            }
        }
    }
}

impl SeededQuestion<CacheSetup> for PickEvictionQuestion {
    fn pose(&self) -> Posed<CacheSetup> {
        let (workload, racer) = (&self.run.race.workload, self.run.lane().racer);
        let prompt = format!(
            "Next step: {} Every slot is full. Which {} does `{racer}` take out of RAM?",
            explain::request(workload, self.asked()),
            workload.noun()
        );
        self.run.pose_before(self.step, prompt, self.in_ram().map(|label| self.name(label)).collect())
    }

    fn check(&self, answer: &str) -> Mark {
        let Some(chosen) = self.in_ram().find(|&label| self.name(label) == answer.trim()) else {
            return not_offered();
        };
        let why = explain::departures(&self.run.race.workload, self.asked());
        if chosen == self.asked().evictions[0].label {
            Mark::right(why)
        } else if self.is_as_good(chosen) {
            Mark::right(format!("`{}` is as good as the one that the engine takes. {why}", self.name(chosen)))
        } else {
            Mark::wrong(self.hint(chosen))
        }
    }

    fn solve(&self) -> Option<String> {
        Some(self.name(self.asked().evictions[0].label))
    }
}
