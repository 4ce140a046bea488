//! Belady's rule: evict what is needed furthest in the future. Of the policies that give every
//! requested map a slot, it has the fewest misses. It is blind to what a write costs.

use std::collections::BTreeSet;

use super::{Choice, Facts, NEVER, NextUses, Policy, Reason, Slot, set};

pub(super) struct Belady {
    future: NextUses,
    next_uses: Vec<u32>,
    sorted: BTreeSet<(u32, Slot)>,
    now: usize,
}

impl Belady {
    pub fn new(future: NextUses) -> Self {
        Self { future, next_uses: Vec::new(), sorted: BTreeSet::new(), now: 0 }
    }
}

impl Policy for Belady {
    /// No amount of RAM would tell a card the future, so none is charged.
    fn bookkeeping_bits(&self, _: usize) -> usize {
        0
    }

    fn filled(&mut self, slot: Slot, now: usize) {
        if let Some(&old) = self.next_uses.get(slot) {
            self.sorted.remove(&(old, slot));
        }
        let next = self.future.get(now).copied().unwrap_or(NEVER);
        set(&mut self.next_uses, slot, next);
        self.sorted.insert((next, slot));
        self.now = now + 1;
    }

    fn hit(&mut self, slot: Slot, now: usize) {
        self.filled(slot, now);
    }

    fn evict(&mut self, _: &dyn Facts) -> Choice {
        let (next, slot) = self.sorted.last().copied().unwrap_or_default();
        Choice::Evict(slot, Reason::NextUse((next != NEVER).then(|| next.saturating_sub(self.now as u32))))
    }
}
