//! Eviction policies, a file each. To add one, implement `Policy`, name it in [`PolicyName`] and
//! build it in `make`.

mod all_in_ram;
mod belady;
mod clean_first;
mod clock;
mod custom;
mod fifo;
mod flow;
mod lfu;
mod lru;
mod no_cache;
mod per_method;
mod random;
mod sieve;
mod slot_queue;

use cardlab_cap::bytecode::Label;

use super::settings::choices;
use super::{Layout, Settings};
use crate::bits::bits_for;

/// An index into the slots of RAM. They are filled in order, and stay full.
pub type Slot = usize;

/// Chooses what leaves a full cache. `now` counts the requests from 0.
#[allow(unused_variables)]
pub(super) trait Policy {
    /// What a card would have to remember for this policy, besides each slot's label and dirty bit.
    fn bookkeeping_bits(&self, slots: usize) -> usize;

    /// A map has entered the slot.
    fn filled(&mut self, slot: Slot, now: usize) {}

    /// The slot's map was requested again.
    fn hit(&mut self, slot: Slot, now: usize) {}

    /// The map that was just requested has changed.
    fn dirtied(&mut self, slot: Slot) {}

    /// Called only when there are slots and all are full. A slot that is chosen is filled next.
    fn evict(&mut self, facts: &dyn Facts) -> Choice;

    /// For the page: what `evict` makes of each slot, if it goes by a number.
    fn scores(&self, facts: &dyn Facts) -> Vec<f64> {
        Vec::new()
    }

    fn mapping(&self) -> Mapping {
        Mapping::Tagged
    }

    /// The work of one call of `evict`, which counts against a limit.
    fn effort(&self, slots: usize) -> usize {
        1
    }
}

/// What a policy may look at when it chooses. The defaults are for a bare trace, which has no method.
#[allow(unused_variables)]
pub(super) trait Facts {
    fn slots(&self) -> usize;
    fn incoming(&self) -> Incoming;
    fn label(&self, slot: Slot) -> Label;
    fn is_dirty(&self, slot: Slot) -> bool;

    /// Whether writing the slot back now would need an erase.
    fn needs_erase(&self, slot: Slot) -> bool {
        false
    }

    /// The label whose block is being followed.
    fn current(&self) -> Label {
        Label::ENTRY
    }

    /// Whether the label has changed, and its block is still to be followed.
    fn is_waiting(&self, label: Label) -> bool {
        false
    }

    /// In edges from the block in hand. `None` if no pending work can reach the label.
    fn distance(&self, label: Label) -> Option<u32> {
        Some(0)
    }
}

/// The map that wants a slot.
#[derive(Clone, Copy)]
pub(super) struct Incoming {
    pub label: Label,
    pub is_dirty: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Choice {
    Evict(Slot, Reason),
    /// Evict without a write, which is sound only for a label that no pending work can reach.
    Drop(Slot, Reason),
    /// Leave the slots alone: the incoming map is read from EEPROM, or written there, in place.
    Bypass(Reason),
}

/// How maps are given slots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mapping {
    /// Any map may be in any slot, so each slot has a tag.
    Tagged,
    /// Each label has a slot of its own.
    Direct,
    Uncached,
}

/// Why a map left RAM, or did not enter it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    /// The cache has no slots at all.
    NoSlots,
    /// It had been in RAM longest.
    InLongest,
    /// It had gone unused longest.
    UnusedLongest,
    /// Of the clean maps, it had gone unused longest.
    CleanAndUnusedLongest,
    /// Every map was dirty, and it had gone unused longest.
    AllDirtyAndUnusedLongest,
    /// It had not been used again since it came in, or since the hand last passed it.
    NotUsedSinceHand,
    /// It had the fewest uses, namely so many.
    FewestUses(u16),
    /// It was drawn at random.
    Chance,
    /// No pending work can reach its label.
    Unreachable,
    /// It was clean, so that evicting it costs no write.
    Clean,
    /// It is expected to be needed after the others. `flow` also says this of a map that is only read, and is
    /// not worth a write-back.
    NeededLast,
    /// Its next use is the furthest away: in so many requests, or with `None` never.
    NextUse(Option<u32>),
    /// It had the highest score under the user's expression, namely this.
    HighestScore(f64),
    /// `best` has moved on past the label, and no jump leads back.
    Passed,
    /// The table of `best` is full.
    TableFull,
    /// A replayed trace ended, and the object was still dirty.
    TraceEnded,
}

/// For each request, the index of the next one for the same object, or [`NEVER`].
pub(super) type NextUses = Vec<u32>;
pub(super) const NEVER: u32 = u32::MAX;

choices! {
    /// The ways to keep stack maps.
    PolicyName, "a policy" {
        /// Keeps every map in RAM, and gives up on a method that does not fit.
        AllInRam = "all-in-ram" | "ram" | "all-ram",
        /// Writes every change straight to EEPROM.
        NoCache = "no-cache" | "none",
        /// Evicts the map that has been in RAM longest.
        Fifo = "fifo",
        /// Evicts the map that has gone unused longest.
        Lru = "lru",
        /// Goes round the slots, and evicts the first map that was not used since the last round.
        Clock = "clock",
        /// Evicts the map with the fewest uses since it came in.
        Lfu = "lfu",
        /// Evicts any map, by a seeded sequence of random numbers.
        Random = "random",
        /// Moves a hand from old maps to new, and evicts the first that was not used since it last passed.
        Sieve = "sieve",
        /// LRU among the clean maps, if there are any. It stands in for the paper's "more evolved" LRU.
        CleanFirst = "clean-first",
        /// The paper's policy: drops without a write any map that no pending work can reach.
        Flow = "flow",
        /// The paper's choice for each method: all in RAM if it fits, and otherwise by control flow.
        PerMethod = "per-method",
        /// Evicts the map that is needed furthest in the future, which no card can know.
        Belady = "belady",
        /// Cardlab's own: packs each distinct map once, forgets passed labels, and writes full pages.
        Best = "best",
        /// Evicts the map for which your own expression gives the highest score.
        Custom = "custom",
    }
}

impl PolicyName {
    /// Every policy that needs nothing typed.
    pub fn built_in() -> Vec<Self> {
        Self::ALL.iter().copied().filter(|&policy| policy != Self::Custom).collect()
    }

    /// Whether it can run on a bare trace, which has no flow graph and no types.
    pub fn can_replay(self) -> bool {
        !matches!(self, Self::Flow | Self::PerMethod | Self::Best)
    }
}

/// `None` for `best`, which has no slots to choose among.
pub(super) fn make(
    settings: &Settings,
    layout: Option<&Layout>,
    future: NextUses,
) -> Option<Box<dyn Policy>> {
    Some(match settings.policy {
        PolicyName::AllInRam => Box::new(all_in_ram::AllInRam),
        PolicyName::NoCache => Box::new(no_cache::NoCache),
        PolicyName::Fifo => Box::new(fifo::Fifo::default()),
        PolicyName::Lru => Box::new(lru::Lru::default()),
        PolicyName::Clock => Box::new(clock::Clock::default()),
        PolicyName::Lfu => Box::new(lfu::Lfu::default()),
        PolicyName::Random => Box::new(random::Random::new(settings.seed)),
        PolicyName::Sieve => Box::new(sieve::Sieve::default()),
        PolicyName::CleanFirst => Box::new(clean_first::CleanFirst::default()),
        PolicyName::Flow => Box::new(flow::Flow),
        PolicyName::PerMethod => per_method::choose(layout?, settings),
        PolicyName::Belady => Box::new(belady::Belady::new(future)),
        PolicyName::Best => return None,
        PolicyName::Custom => Box::new(custom::Custom::new(settings.score.clone()?)),
    })
}

/// Sets a slot's entry in a policy's table, which grows as the slots are first filled.
fn set<T: Clone + Default>(table: &mut Vec<T>, slot: Slot, value: T) {
    if slot >= table.len() {
        table.resize(slot + 1, T::default());
    }
    table[slot] = value;
}

/// A card keeps an order of slots as a rank for each.
fn rank_bits(slots: usize) -> usize {
    slots * bits_for(slots)
}
