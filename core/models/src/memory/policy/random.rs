//! Any slot. The generator is written out because its state has to fit the card, and because a shared
//! link must give the same run for ever.

use super::{Choice, Facts, Policy, Reason, Slot};

pub(super) struct Random {
    state: u32,
}

impl Random {
    pub fn new(seed: u32) -> Self {
        // Spreads the bits of a small seed. The state must not be 0.
        Self { state: seed.wrapping_mul(0x9E37_79B9).max(1) }
    }
}

impl Policy for Random {
    fn bookkeeping_bits(&self, _: usize) -> usize {
        u32::BITS as usize
    }

    fn evict(&mut self, facts: &dyn Facts) -> Choice {
        // Marsaglia's xorshift.
        self.state ^= self.state << 13;
        self.state ^= self.state >> 17;
        self.state ^= self.state << 5;
        Choice::Evict(((u64::from(self.state) * facts.slots() as u64) >> 32) as Slot, Reason::Chance)
    }
}
