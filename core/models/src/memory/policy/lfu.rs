//! Least frequently used, and of equals the least recently used. A count is lost with its slot.

use std::collections::BTreeSet;

use super::{Choice, Facts, Policy, Reason, Slot, rank_bits, set};

#[derive(Default)]
pub(super) struct Lfu {
    /// For each slot, its uses and the time of the last.
    keys: Vec<(u16, usize)>,
    sorted: BTreeSet<((u16, usize), Slot)>,
}

impl Lfu {
    fn put(&mut self, slot: Slot, key: (u16, usize)) {
        if let Some(&old) = self.keys.get(slot) {
            self.sorted.remove(&(old, slot));
        }
        set(&mut self.keys, slot, key);
        self.sorted.insert((key, slot));
    }
}

impl Policy for Lfu {
    fn bookkeeping_bits(&self, slots: usize) -> usize {
        slots * u16::BITS as usize + rank_bits(slots)
    }

    fn filled(&mut self, slot: Slot, now: usize) {
        self.put(slot, (1, now));
    }

    fn hit(&mut self, slot: Slot, now: usize) {
        self.put(slot, (self.keys[slot].0.saturating_add(1), now));
    }

    fn evict(&mut self, _: &dyn Facts) -> Choice {
        let ((uses, _), slot) = self.sorted.first().copied().unwrap_or_default();
        Choice::Evict(slot, Reason::FewestUses(uses))
    }
}
