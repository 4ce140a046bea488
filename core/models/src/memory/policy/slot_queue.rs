//! Slots in an order, from oldest to newest, with every change in constant time.

use super::{Slot, set};

#[derive(Default)]
pub(super) struct SlotQueue {
    /// A ring of links to the older and the newer neighbour. Index 0 joins the ends, and slot `n` has
    /// index `n + 1`. `None` for a slot that is not in the queue.
    links: Vec<Option<[u32; 2]>>,
}

const OLDER: usize = 0;
const NEWER: usize = 1;

impl SlotQueue {
    /// Makes `slot` the newest, whether it was in the queue or not.
    #[inline]
    pub fn renew(&mut self, slot: Slot) {
        self.remove(slot);
        let (index, newest) = (slot as u32 + 1, self.link(0, OLDER));
        set(&mut self.links, slot + 1, Some([newest, 0]));
        self.join(newest, index);
        self.join(index, 0);
    }

    #[inline]
    pub fn remove(&mut self, slot: Slot) {
        if let Some([older, newer]) = self.links.get_mut(slot + 1).and_then(Option::take) {
            self.join(older, newer);
        }
    }

    pub fn contains(&self, slot: Slot) -> bool {
        matches!(self.links.get(slot + 1), Some(Some(_)))
    }

    pub fn oldest(&self) -> Option<Slot> {
        (self.link(0, NEWER) as usize).checked_sub(1)
    }

    pub fn newer_than(&self, slot: Slot) -> Option<Slot> {
        (self.link(slot + 1, NEWER) as usize).checked_sub(1)
    }

    /// For each slot, how many others are newer.
    pub fn ranks(&self, slots: usize) -> Vec<usize> {
        let mut ranks = vec![0; slots];
        let oldest_first = std::iter::successors(self.oldest(), |&slot| self.newer_than(slot));
        for (slot, rank) in oldest_first.zip((0..slots).rev()) {
            ranks[slot] = rank;
        }
        ranks
    }

    #[inline]
    fn link(&self, index: usize, side: usize) -> u32 {
        self.links.get(index).copied().flatten().map_or(0, |links| links[side])
    }

    #[inline]
    fn join(&mut self, older: u32, newer: u32) {
        self.links[older as usize].get_or_insert_default()[NEWER] = newer;
        self.links[newer as usize].get_or_insert_default()[OLDER] = older;
    }
}
