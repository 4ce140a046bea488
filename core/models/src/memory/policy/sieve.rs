//! SIEVE. Unlike in CLOCK, a map that is spared keeps its place, and new maps always join at the end.

use super::slot_queue::SlotQueue;
use super::{Choice, Facts, Policy, Reason, Slot, rank_bits, set};
use crate::bits::bits_for;

#[derive(Default)]
pub(super) struct Sieve {
    by_arrival: SlotQueue,
    used: Vec<bool>,
    /// `None` starts again at the oldest.
    hand: Option<Slot>,
}

impl Policy for Sieve {
    fn bookkeeping_bits(&self, slots: usize) -> usize {
        rank_bits(slots) + slots + bits_for(slots + 1)
    }

    fn filled(&mut self, slot: Slot, _: usize) {
        self.by_arrival.renew(slot);
        set(&mut self.used, slot, false);
    }

    fn hit(&mut self, slot: Slot, _: usize) {
        self.used[slot] = true;
    }

    fn evict(&mut self, _: &dyn Facts) -> Choice {
        loop {
            let slot = self.hand.or(self.by_arrival.oldest()).unwrap_or(0);
            self.hand = self.by_arrival.newer_than(slot);
            if !self.used[slot] {
                return Choice::Evict(slot, Reason::NotUsedSinceHand);
            }
            self.used[slot] = false;
        }
    }
}
