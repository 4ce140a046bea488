//! The user's own policy: the slot with the highest score goes, and of equals the first.

use super::slot_queue::SlotQueue;
use super::{Choice, Facts, Policy, Reason, Slot, rank_bits, set};
use crate::memory::score::{Expression, Fact};

pub(super) struct Custom {
    score: Expression,
    by_use: SlotQueue,
    by_arrival: SlotQueue,
    uses: Vec<u16>,
}

impl Custom {
    pub fn new(score: Expression) -> Self {
        Self { score, by_use: SlotQueue::default(), by_arrival: SlotQueue::default(), uses: Vec::new() }
    }
}

impl Policy for Custom {
    /// A card would keep only what the expression reads.
    fn bookkeeping_bits(&self, slots: usize) -> usize {
        let costs = [
            (Fact::Age, rank_bits(slots)),
            (Fact::Stay, rank_bits(slots)),
            (Fact::Uses, slots * u16::BITS as usize),
        ];
        costs.into_iter().filter(|&(fact, _)| self.score.reads(fact)).map(|(_, bits)| bits).sum()
    }

    fn effort(&self, slots: usize) -> usize {
        slots.saturating_mul(self.score.size())
    }

    fn filled(&mut self, slot: Slot, _: usize) {
        self.by_use.renew(slot);
        self.by_arrival.renew(slot);
        set(&mut self.uses, slot, 1);
    }

    fn hit(&mut self, slot: Slot, _: usize) {
        self.by_use.renew(slot);
        self.uses[slot] = self.uses[slot].saturating_add(1);
    }

    fn scores(&self, facts: &dyn Facts) -> Vec<f64> {
        let (ages, stays) = (self.by_use.ranks(facts.slots()), self.by_arrival.ranks(facts.slots()));
        let mut stack = Vec::new();
        let scores = (0..facts.slots()).map(|slot| {
            let label = facts.label(slot);
            let value = |fact: Fact| match fact {
                Fact::Age => ages[slot] as f64,
                Fact::Stay => stays[slot] as f64,
                Fact::Uses => self.uses[slot].into(),
                Fact::Dirty => facts.is_dirty(slot).into(),
                Fact::Erase => facts.needs_erase(slot).into(),
                Fact::Waiting => facts.is_waiting(label).into(),
                Fact::Reachable => facts.distance(label).is_some().into(),
                Fact::Distance => facts.distance(label).map_or(Fact::UNREACHABLE_DISTANCE, f64::from),
                Fact::Label => label.0.into(),
                Fact::Current => facts.current().0.into(),
            };
            self.score.evaluate(value, &mut stack)
        });
        scores.collect()
    }

    fn evict(&mut self, facts: &dyn Facts) -> Choice {
        let scores = self.scores(facts).into_iter().enumerate();
        let (slot, score) =
            scores.reduce(|best, next| if next.1 > best.1 { next } else { best }).unwrap_or_default();
        if self.score.reads_flow_graph() && facts.distance(facts.label(slot)).is_none() {
            Choice::Drop(slot, Reason::HighestScore(score))
        } else {
            Choice::Evict(slot, Reason::HighestScore(score))
        }
    }
}
