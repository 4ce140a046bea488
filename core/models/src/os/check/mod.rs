//! The model checker: a breadth-first search of every situation that any script can bring about.
//!
//! It runs the real step function and judges only by what comes out, so it also finds the faults of
//! a step function that is wrong. Breadth first means that each counterexample is a shortest one.

mod probes;
mod property;

use std::collections::HashSet;
use std::hash::{BuildHasherDefault, Hasher};

use cardlab_base::{Verdict, limits};
pub use probes::Probes;
pub(super) use property::Observation;
pub use property::{Property, Situation};
use serde::{Deserialize, Serialize};

use super::{Access, Address, CardDefinition, Input, Machine, Response, ReturnCode, StateId};

/// Checks every property of a card, with its flaw if it has one, up to the limit on situations.
pub fn check(card: &CardDefinition) -> Report {
    check_with(card, limits::MODEL_STATES, |machine, input| card.respond(machine, input).0)
}

/// No fewer than the commands that [`check`] will try, and known at once.
pub fn check_bound(card: &CardDefinition) -> u64 {
    let counter_values = u64::from(card.max_failures) + 1;
    // Only a flaw lets the guesses differ from the card's own counter.
    let guess_values = if card.flaw.is_some() { counter_values + 1 } else { 1 };
    let pin_values = 2;
    let for_each_selection =
        card.automaton.states().len() as u64 * counter_values * guess_values * pin_values;
    for_each_selection * card.directory.iter().len() as u64 * Probes::MOST_PER_FILE
}

/// Checks `card` as `step` runs it, and gives up after `limit` situations.
pub fn check_with(
    card: &CardDefinition,
    limit: usize,
    mut step: impl FnMut(&mut Machine, &Input) -> Response,
) -> Report {
    let probes = Probes::new(card);
    let mut search = Search::new(card);
    let mut machine = card.fresh();
    let mut next = 0;
    while let Some(&Visit { situation: before, .. }) = search.visits.get(next)
        && next < limit
    {
        // Where SELECT by AID leads does not depend on the selection, so it is tried in full only
        // from the first, and hence nearest, situation that is otherwise the same.
        let every_aid =
            search.tried_every_aid.insert(Situation { selected: Address::MASTER, ..before }.key());
        for input in probes.at(before.selected, every_aid) {
            before.load_into(&mut machine);
            let response = step(&mut machine, input);
            let after = before.next(card, input, &response, &machine);
            let wrote = undo_write(card, before.selected, &mut machine);
            let seen = Observation { before, after, gave_data: !response.data.is_empty(), wrote };
            search.record(next, input, &seen, response.code);
        }
        next += 1;
    }
    search.report(next)
}

/// Restores the file, and says whether it had been written. The only probe that can write changes the
/// first byte of the selected file.
fn undo_write(card: &CardDefinition, file: Address, machine: &mut Machine) -> bool {
    let issued = card.directory[file].issued_data().first();
    let present = machine.memory.contents[file.index()].first_mut();
    let (Some(present), Some(&issued)) = (present, issued) else { return false };
    let was_written = *present != issued;
    *present = issued;
    was_written
}

/// What the model checker found out about a card.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// One finding for each of [`Property::ALL`], in that order.
    pub findings: Vec<Finding>,
    /// By address, then by [`Access`].
    reach: Vec<[Reach; 2]>,
    /// How many situations had their commands tried.
    pub situations: usize,
    /// How many commands were tried in all.
    pub transitions: usize,
    /// Whether every reachable situation was explored. It is false if the search stopped at its limit.
    pub complete: bool,
}

/// Whether one property holds, with the evidence if it does not.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    /// The property that was checked.
    pub property: Property,
    /// Accepted if it holds, rejected if it is broken, and undecided if the search stopped first.
    pub verdict: Verdict,
    /// A shortest script whose last command breaks the property, or leads into a dead end.
    pub counterexample: Vec<Input>,
    /// The states that are unreachable, or dead ends.
    pub states: Vec<StateId>,
}

/// Who can read, or update, a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Reach {
    /// No script can.
    Nobody,
    /// Only a script that presents the right PIN can.
    WithPin,
    /// Some script can without the right PIN since the last reset.
    Anybody,
}

impl Report {
    /// The gravest verdict of all the findings.
    pub fn verdict(&self) -> Verdict {
        self.findings.iter().map(|finding| finding.verdict).max().unwrap_or(Verdict::Accepted)
    }

    /// What was found for one property.
    pub fn finding(&self, property: Property) -> &Finding {
        &self.findings[property as usize]
    }

    /// The first security property that is broken.
    pub fn hole(&self) -> Option<&Finding> {
        let mut security = Property::SECURITY.into_iter().map(|property| self.finding(property));
        security.find(|finding| finding.verdict == Verdict::Rejected)
    }

    /// Who can read or update a file, as far as the search went.
    pub fn reach(&self, file: Address, access: Access) -> Reach {
        self.reach[file.index()][access as usize]
    }
}

struct Search<'a> {
    card: &'a CardDefinition,
    /// In the order of discovery, so this is also the queue.
    visits: Vec<Visit<'a>>,
    seen: KeySet,
    tried_every_aid: KeySet,
    /// By security property: the visit and the input that first broke it.
    broken: [Option<(usize, &'a Input)>; Property::SECURITY.len()],
    /// By state.
    first_visit: Vec<Option<usize>>,
    /// By state: whether some instruction succeeds in it, or leaves it.
    can_proceed: Vec<bool>,
    reach: Vec<[Reach; 2]>,
    transitions: usize,
}

struct Visit<'a> {
    situation: Situation,
    /// The earlier visit and the input that led here.
    via: Option<(usize, &'a Input)>,
}

impl<'a> Search<'a> {
    fn new(card: &'a CardDefinition) -> Self {
        let states = card.automaton.states().len();
        let mut search = Self {
            card,
            visits: Vec::new(),
            seen: KeySet::default(),
            tried_every_aid: KeySet::default(),
            broken: Default::default(),
            first_visit: vec![None; states],
            can_proceed: vec![false; states],
            reach: vec![[Reach::Nobody; 2]; card.directory.iter().len()],
            transitions: 0,
        };
        search.visit(Situation::fresh(card), None);
        search
    }

    fn visit(&mut self, situation: Situation, via: Option<(usize, &'a Input)>) {
        if self.seen.insert(situation.key()) {
            self.first_visit[situation.state.index()].get_or_insert(self.visits.len());
            self.visits.push(Visit { situation, via });
        }
    }

    fn record(&mut self, from: usize, input: &'a Input, seen: &Observation, code: ReturnCode) {
        let Observation { before, after, .. } = *seen;
        self.transitions += 1;
        for (property, broken) in Property::SECURITY.into_iter().zip(&mut self.broken) {
            if broken.is_none() && seen.breaks(self.card, property) {
                *broken = Some((from, input));
            }
        }
        for access in Access::ALL.into_iter().filter(|&access| seen.has(access)) {
            let reach = &mut self.reach[before.selected.index()][access as usize];
            *reach = (*reach).max(if before.pin_presented { Reach::WithPin } else { Reach::Anybody });
        }
        if input.instruction().is_some() && (code == ReturnCode::Ack || after.state != before.state) {
            self.can_proceed[before.state.index()] = true;
        }
        if after != before {
            self.visit(after, Some((from, input)));
        }
    }

    fn script(&self, last: Option<(usize, &Input)>) -> Vec<Input> {
        let backwards = std::iter::successors(last, |&(visit, _)| self.visits[visit].via);
        let mut script: Vec<Input> = backwards.map(|(_, input)| input.clone()).collect();
        script.reverse();
        script
    }

    fn report(self, explored: usize) -> Report {
        let complete = explored == self.visits.len();
        let first_visit = |state: StateId| self.first_visit[state.index()];
        // Only a finished search can say that something never happens.
        let states: Vec<StateId> = if complete { self.card.automaton.states().collect() } else { Vec::new() };
        let finding = |property: Property| {
            let (last, states): (_, Vec<StateId>) = match property {
                Property::NoUnreachableState => {
                    (None, states.iter().copied().filter(|&state| first_visit(state).is_none()).collect())
                }
                Property::NoDeadEnd => {
                    let is_dead =
                        |state: StateId| first_visit(state).is_some() && !self.can_proceed[state.index()];
                    let mut dead: Vec<StateId> =
                        states.iter().copied().filter(|&state| is_dead(state)).collect();
                    dead.sort_by_key(|&state| first_visit(state));
                    (dead.first().and_then(|&nearest| self.visits[first_visit(nearest)?].via), dead)
                }
                _ => {
                    debug_assert_eq!(
                        Property::SECURITY[property as usize],
                        property,
                        "these are declared first"
                    );
                    (self.broken[property as usize], Vec::new())
                }
            };
            let verdict = if last.is_some() || !states.is_empty() {
                Verdict::Rejected
            } else if complete {
                Verdict::Accepted
            } else {
                Verdict::Undecided
            };
            Finding { property, verdict, counterexample: self.script(last), states }
        };
        let findings = Property::ALL.map(finding).into();
        Report { findings, reach: self.reach, situations: explored, transitions: self.transitions, complete }
    }
}

type KeySet = HashSet<u64, BuildHasherDefault<KeyHasher>>;

/// One multiplication. The default hasher would take most of the search's time.
#[derive(Default)]
struct KeyHasher(u64);

impl Hasher for KeyHasher {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_u64(byte.into());
        }
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = (self.0 ^ key).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}
