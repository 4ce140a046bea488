//! One request under one policy, and the state of a stack map after it.

use std::rc::Rc;

use cardlab_cap::bytecode::Label;
use cardlab_models::memory::policy::{Reason, Slot};
use cardlab_models::memory::{EvictionOutcome, Found, PageOperations, Purpose};
use cardlab_verify::Type;

/// One request for a stack map, and all that it caused.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// The label whose map is asked for, or the object of a trace.
    pub label: Label,
    /// Why it is asked for.
    pub purpose: Purpose,
    /// Where it was. `None` for the write-back at the end of a trace.
    pub found: Option<Found>,
    /// Whether the request gives the map new contents.
    pub changes_map: bool,
    /// The first cell of an older map that it changes, with its old and new type, and how many do.
    pub change: Option<(usize, [Type; 2], usize)>,
    /// What the policy made of each map in RAM: a typed score, or under `flow` the distance.
    pub scores: Vec<(Label, f64)>,
    /// The maps that left RAM, in order.
    pub evictions: Vec<Eviction>,
    /// The slot that the map was given, if it came into one.
    pub loaded_into: Option<Slot>,
    /// Why the changed map went straight to EEPROM, if it did.
    pub written_through: Option<Reason>,
    /// The pages of EEPROM that were programmed, in order.
    pub pages: Vec<usize>,
    /// The writes and erases of this step alone.
    pub page_operations: PageOperations,
    /// The running counts, with this step included.
    pub so_far: Tally,
}

/// A map that leaves RAM.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Eviction {
    /// The label whose map it is.
    pub label: Label,
    /// Why the policy chose it.
    pub reason: Reason,
    /// Whether it was written back.
    pub outcome: EvictionOutcome,
}

/// The running counts of a lane, from its first step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The page writes and erases.
    pub page_operations: PageOperations,
    /// The requests that did not find their map in RAM.
    pub misses: u64,
}

/// One label's stack map at one step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MapState {
    /// Its newest types. `None` until a path reaches the label, and for an object of a trace.
    pub types: Option<Rc<[Type]>>,
    /// Where its newest version is.
    pub location: MapLocation,
    /// Whether it has changed since its block was last followed.
    pub is_waiting: bool,
    /// The step at which it last came into a slot.
    pub entered: usize,
    /// The step at which it was last requested.
    pub used: usize,
    /// How often it has been requested since it came into a slot.
    pub uses: usize,
}

/// Where the newest version of a map is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MapLocation {
    /// It has not been stored anywhere yet.
    #[default]
    Nowhere,
    /// It is in RAM, and has not changed since it came in.
    CleanInRam,
    /// It is in RAM, and EEPROM does not have this version.
    DirtyInRam,
    /// It is in EEPROM alone.
    Eeprom,
    /// It left RAM without a write, since nothing will ask for it again.
    Dropped,
}

impl MapLocation {
    /// Whether the map is in RAM, clean or dirty.
    pub fn is_ram(self) -> bool {
        matches!(self, Self::CleanInRam | Self::DirtyInRam)
    }
}

impl Step {
    pub(super) fn new(label: Label, purpose: Purpose, so_far: Tally) -> Self {
        Self {
            label,
            purpose,
            found: None,
            changes_map: false,
            change: None,
            scores: Vec::new(),
            evictions: Vec::new(),
            loaded_into: None,
            written_through: None,
            pages: Vec::new(),
            page_operations: PageOperations::default(),
            so_far,
        }
    }

    /// Whether two policies did the same, for whatever reasons.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let outline = |it: &Self| (it.label, it.found, it.written_through.is_some(), it.page_operations);
        let leaves = |eviction: &Eviction| (eviction.label, eviction.outcome);
        outline(self) == outline(other)
            && self.evictions.iter().map(leaves).eq(other.evictions.iter().map(leaves))
    }
}
