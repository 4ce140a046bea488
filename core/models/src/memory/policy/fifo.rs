//! First in, first out. The slots are filled in order, so one hand that goes round is all it takes.

use super::{Choice, Facts, Policy, Reason, Slot};
use crate::bits::bits_for;

#[derive(Default)]
pub(super) struct Fifo {
    hand: Slot,
}

impl Policy for Fifo {
    fn bookkeeping_bits(&self, slots: usize) -> usize {
        bits_for(slots)
    }

    fn evict(&mut self, facts: &dyn Facts) -> Choice {
        let slot = self.hand;
        self.hand = (slot + 1) % facts.slots();
        Choice::Evict(slot, Reason::InLongest)
    }
}
