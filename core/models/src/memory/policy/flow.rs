//! The paper's control-flow policy: a map that no pending work can reach is dropped without a write.
//!
//! The paper does not say what goes when every map can still be reached. We give it the cheapest rule
//! that we found: a clean map; no eviction at all for a mere read; and otherwise the map that will
//! stay needed longest, which may be the incoming one.

use cardlab_cap::bytecode::Label;

use super::{Choice, Facts, Policy, Reason};

pub(super) struct Flow;

impl Policy for Flow {
    fn bookkeeping_bits(&self, _: usize) -> usize {
        0
    }

    fn effort(&self, slots: usize) -> usize {
        slots
    }

    fn scores(&self, facts: &dyn Facts) -> Vec<f64> {
        let distance = |slot| facts.distance(facts.label(slot)).map_or(f64::INFINITY, f64::from);
        (0..facts.slots()).map(distance).collect()
    }

    fn evict(&mut self, facts: &dyn Facts) -> Choice {
        let slots = || 0..facts.slots();
        if let Some(slot) = slots().find(|&slot| facts.distance(facts.label(slot)).is_none()) {
            return Choice::Drop(slot, Reason::Unreachable);
        }
        let clean = slots().filter(|&slot| !facts.is_dirty(slot));
        if let Some(slot) = clean.max_by_key(|&slot| facts.distance(facts.label(slot))) {
            return Choice::Evict(slot, Reason::Clean);
        }
        let incoming = facts.incoming();
        // A label that is not waiting has to wait for a loop to come round. Others go in code order.
        let lateness = |label: Label| (!facts.is_waiting(label), label);
        match slots().max_by_key(|&slot| lateness(facts.label(slot))) {
            Some(slot) if incoming.is_dirty && lateness(facts.label(slot)) > lateness(incoming.label) => {
                Choice::Evict(slot, Reason::NeededLast)
            }
            _ => Choice::Bypass(Reason::NeededLast),
        }
    }
}
