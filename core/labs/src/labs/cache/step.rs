//! One request under one policy, and the state of a stack map after it.

use std::rc::Rc;

use cardlab_cap::bytecode::Label;
use cardlab_models::memory::policy::{Reason, Slot};
use cardlab_models::memory::{EvictionOutcome, Found, PageOperations, Purpose};
use cardlab_verify::Type;

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub label: Label,
    pub purpose: Purpose,
    /// `None` for the write-back at the end of a trace.
    pub found: Option<Found>,
    pub changes_map: bool,
    /// The first cell of an older map that it changes, with its old and new type, and how many do.
    pub change: Option<(usize, [Type; 2], usize)>,
    /// What the policy made of each map in RAM: a typed score, or under `flow` the distance.
    pub scores: Vec<(Label, f64)>,
    pub evictions: Vec<Eviction>,
    pub loaded_into: Option<Slot>,
    pub written_through: Option<Reason>,
    pub pages: Vec<usize>,
    pub page_operations: PageOperations,
    /// With this step.
    pub so_far: Tally,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Eviction {
    pub label: Label,
    pub reason: Reason,
    pub fate: EvictionOutcome,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub page_operations: PageOperations,
    pub misses: u64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct MapState {
    /// `None` until a path reaches the label. An object of a trace has no types.
    pub types: Option<Rc<[Type]>>,
    pub location: MapLocation,
    pub is_waiting: bool,
    /// The steps at which it last came into RAM, and was last requested.
    pub entered: usize,
    pub used: usize,
    /// Since it came in.
    pub uses: usize,
}

/// Where the newest version of a map is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MapLocation {
    #[default]
    Nowhere,
    CleanInRam,
    DirtyInRam,
    Eeprom,
    Dropped,
}

impl MapLocation {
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
        let leaves = |eviction: &Eviction| (eviction.label, eviction.fate);
        outline(self) == outline(other)
            && self.evictions.iter().map(leaves).eq(other.evictions.iter().map(leaves))
    }
}
