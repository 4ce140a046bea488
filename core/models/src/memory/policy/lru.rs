//! Least recently used.

use super::slot_queue::SlotQueue;
use super::{Choice, Facts, Policy, Reason, Slot, rank_bits};

#[derive(Default)]
pub(super) struct Lru {
    by_use: SlotQueue,
}

impl Policy for Lru {
    fn bookkeeping_bits(&self, slots: usize) -> usize {
        rank_bits(slots)
    }

    fn filled(&mut self, slot: Slot, _: usize) {
        self.by_use.renew(slot);
    }

    fn hit(&mut self, slot: Slot, _: usize) {
        self.by_use.renew(slot);
    }

    fn evict(&mut self, _: &dyn Facts) -> Choice {
        Choice::Evict(self.by_use.oldest().unwrap_or(0), Reason::UnusedLongest)
    }
}
