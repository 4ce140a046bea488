//! Searches among small changes to an automaton, for one that closes a hole or one that opens it.

use cardlab_base::script::Command;
use cardlab_models::os::{
    self, Access, CardDefinition, Finding, Operation, Reach, Report, ScriptRun, StateId, Transition,
};

use crate::scenario::Seed;

/// Steps of the checker that one search may spend.
const BUDGET: usize = 3_000_000;
const MOST_CHANGES: usize = 3;

/// What honest users can do with the author's card.
pub struct HonestUse {
    reach: Report,
    script: ScriptRun,
}

impl HonestUse {
    pub fn new(card: &CardDefinition, report: &Report, script: Vec<Command>) -> Self {
        Self { reach: report.clone(), script: ScriptRun::of(card.clone(), script) }
    }

    /// A clause that says what `card` takes away from them, if it does.
    pub fn harm(&self, card: &CardDefinition, report: &Report) -> Option<String> {
        for (address, file) in card.directory.iter() {
            for access in Access::ALL {
                let rightful = if file.needs_pin(access) { Reach::WithPin } else { Reach::Anybody };
                let (now, done) = (report.reach(address, access), access.participle());
                if now < self.reach.reach(address, access).min(rightful) {
                    return Some(match now {
                        Reach::Nobody => format!("{file} can no longer be {done}, even with the PIN"),
                        _ => format!("{file} is public, and now cannot be {done} without the PIN"),
                    });
                }
            }
        }
        let before = self.script.exchanges();
        let after = ScriptRun::of(card.clone(), before.iter().map(|exchange| exchange.command.clone()));
        debug_assert_eq!(before.len(), after.exchanges().len(), "every command gets an answer");
        let index =
            before.iter().zip(after.exchanges()).position(|(old, new)| old.response != new.response)?;
        let script: Vec<String> =
            before[..=index].iter().map(|exchange| format!("`{}`", exchange.words())).collect();
        Some(format!(
            "an honest user who sends {} now gets {} in place of {}",
            script.join(", "),
            after.exchanges()[index].response.code,
            before[index].response.code
        ))
    }
}

/// A search among changes of the automaton's edges, which ends when its budget is spent.
pub struct RepairSearch<'a> {
    honest: &'a HonestUse,
    budget: usize,
}

type Change = (StateId, Operation, Option<Transition>);

impl<'a> RepairSearch<'a> {
    pub fn new(honest: &'a HonestUse) -> Self {
        Self { honest, budget: BUDGET }
    }

    /// The card with no hole and no harm to honest use, by the fewest changes.
    pub fn repair(&mut self, card: &CardDefinition) -> Option<CardDefinition> {
        (0..=MOST_CHANGES).find_map(|changes| self.repair_within(card, changes))
    }

    /// A repair of at most `changes` changes. Any repair has to change one of the edges that the
    /// counterexample follows.
    fn repair_within(&mut self, card: &CardDefinition, changes: usize) -> Option<CardDefinition> {
        let report = self.harmless(card)?;
        let Some(hole) = report.hole() else { return Some(card.clone()) };
        let changes = changes.checked_sub(1)?;
        let mut machine = card.fresh();
        for input in &hole.counterexample {
            let state = machine.state;
            card.respond(&mut machine, input);
            let Some(operation) = input.operation() else { continue };
            for change in changes_at(card, state, operation) {
                if self.budget == 0 {
                    return None;
                }
                if let Some(sound) = self.repair_within(&changed(card, change), changes) {
                    return Some(sound);
                }
            }
        }
        None
    }

    /// A sound card with one edge changed so that it has a hole, which honest use does not show.
    pub fn plant(&mut self, sound: &CardDefinition, seed: Seed) -> Option<(CardDefinition, Finding)> {
        let (states, mut rng): (Vec<StateId>, _) = (sound.automaton.states().collect(), seed.rng());
        let mut pick = |count: usize| rng.u32(..count as u32) as usize;
        while self.budget > 0 {
            let (state, operation) = (states[pick(states.len())], Operation::ALL[pick(Operation::ALL.len())]);
            let changes = changes_at(sound, state, operation);
            let card = changed(sound, changes[pick(changes.len())]);
            if let Some(hole) = self.harmless(&card).and_then(|report| report.hole().cloned()) {
                return Some((card, hole));
            }
        }
        None
    }

    /// The card's report, unless it harms honest use or the budget runs out.
    fn harmless(&mut self, card: &CardDefinition) -> Option<Report> {
        let report = os::check(card);
        // Copying a card and running the honest script cost something too.
        let bytes: usize = card.directory.iter().map(|(_, file)| 8 + file.issued_data().len() / 64).sum();
        let overhead =
            1_000 + bytes + 8 * (card.automaton.states().len() + self.honest.script.exchanges().len());
        self.budget = self.budget.saturating_sub(report.transitions + overhead);
        let is_harmless = report.complete && self.honest.harm(card, &report).is_none();
        is_harmless.then_some(report)
    }
}

/// Moving one end of an edge, taking the edge away, or allowing the command where it was not.
fn changes_at(card: &CardDefinition, state: StateId, operation: Operation) -> Vec<Change> {
    let Some(now) = card.automaton.transition(state, operation) else {
        return vec![(state, operation, Some(Transition { ok: state, fail: state }))];
    };
    let moved = card
        .automaton
        .states()
        .flat_map(|end| [Transition { fail: end, ..now }, Transition { ok: end, ..now }]);
    moved
        .filter(|&moved| moved != now)
        .map(Some)
        .chain([None])
        .map(|moved| (state, operation, moved))
        .collect()
}

fn changed(card: &CardDefinition, (state, operation, transition): Change) -> CardDefinition {
    let mut card = card.clone();
    card.automaton.set(state, operation, transition);
    card
}
