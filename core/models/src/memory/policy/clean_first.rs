//! LRU that evicts a clean map if it can, since that costs no write. The paper mentions a "more
//! evolved" LRU without describing it; this is our reading.

use super::slot_queue::SlotQueue;
use super::{Choice, Facts, Policy, Reason, Slot, rank_bits};

#[derive(Default)]
pub(super) struct CleanFirst {
    clean: SlotQueue,
    dirty: SlotQueue,
}

impl Policy for CleanFirst {
    fn bookkeeping_bits(&self, slots: usize) -> usize {
        rank_bits(slots)
    }

    fn filled(&mut self, slot: Slot, _: usize) {
        self.dirty.remove(slot);
        self.clean.renew(slot);
    }

    fn hit(&mut self, slot: Slot, _: usize) {
        if self.dirty.contains(slot) { self.dirty.renew(slot) } else { self.clean.renew(slot) }
    }

    fn dirtied(&mut self, slot: Slot) {
        self.clean.remove(slot);
        self.dirty.renew(slot);
    }

    fn evict(&mut self, _: &dyn Facts) -> Choice {
        match self.clean.oldest() {
            Some(slot) => Choice::Evict(slot, Reason::CleanAndUnusedLongest),
            None => Choice::Evict(self.dirty.oldest().unwrap_or(0), Reason::AllDirtyAndUnusedLongest),
        }
    }
}
