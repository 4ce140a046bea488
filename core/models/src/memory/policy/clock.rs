//! CLOCK: first in, first out, but a map that was used again gets a second chance.

use super::{Choice, Facts, Policy, Reason, Slot, set};
use crate::bits::bits_for;

#[derive(Default)]
pub(super) struct Clock {
    used: Vec<bool>,
    hand: Slot,
}

impl Policy for Clock {
    fn bookkeeping_bits(&self, slots: usize) -> usize {
        slots + bits_for(slots)
    }

    fn filled(&mut self, slot: Slot, _: usize) {
        set(&mut self.used, slot, false);
    }

    fn hit(&mut self, slot: Slot, _: usize) {
        self.used[slot] = true;
    }

    fn evict(&mut self, facts: &dyn Facts) -> Choice {
        loop {
            let slot = self.hand;
            self.hand = (slot + 1) % facts.slots();
            if !self.used[slot] {
                return Choice::Evict(slot, Reason::NotUsedSinceHand);
            }
            self.used[slot] = false;
        }
    }
}
