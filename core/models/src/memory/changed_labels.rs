//! The changed labels, and the heuristics that pick the next one. Unlike a worklist off the card,
//! this has to fit in a few bytes.

use std::collections::VecDeque;

use cardlab_cap::bytecode::Label;
use fixedbitset::FixedBitSet;

use super::metered_eeprom::MeteredEeprom;
use super::settings::choices;

choices! {
    /// Which changed label is followed next. It changes the cost, and never the result.
    Order, "an order" {
        /// The changed label nearest to the start of the code.
        First = "first",
        /// The changed label nearest to the end of the code.
        Last = "last",
        /// The next changed label after the block in hand, going round at the end.
        Onward = "onward",
        /// The first changed label whose map is in RAM, if there is one.
        Cached = "cached",
        /// The label that changed last, of the eight that are remembered.
        Stack = "stack",
        /// The label that has waited longest, of the eight that are remembered.
        Queue = "queue",
    }
}

/// Labels that `Stack` and `Queue` remember. Others are found by their changed bits.
const REMEMBERED: usize = 8;

impl Order {
    pub(super) fn remembered_labels(self) -> usize {
        if matches!(self, Self::Stack | Self::Queue) { REMEMBERED } else { 0 }
    }
}

/// The worklist: the labels whose maps have changed, and whose blocks are still to be followed.
pub(super) struct ChangedLabels {
    order: Order,
    pub changed: FixedBitSet,
    remembered: VecDeque<Label>,
    /// The label whose block is being followed.
    pub current: Label,
    /// How many blocks have been taken up.
    pub turn: u64,
}

impl ChangedLabels {
    pub fn new(labels: usize, order: Order) -> Self {
        let changed = FixedBitSet::with_capacity(labels);
        Self { order, changed, remembered: VecDeque::new(), current: Label::ENTRY, turn: 0 }
    }

    pub fn mark(&mut self, label: Label) {
        let was_waiting = self.changed.put(label.index());
        if was_waiting {
            return;
        }
        match self.order {
            Order::Stack => self.remembered.push_front(label),
            Order::Queue => self.remembered.push_back(label),
            _ => {}
        }
        self.remembered.truncate(REMEMBERED);
    }

    /// Takes the label to follow next off the list, or gives `None` if none is waiting.
    pub fn take(
        &mut self,
        metered_eeprom: &mut MeteredEeprom,
        is_cached: impl Fn(Label) -> bool,
    ) -> Option<Label> {
        metered_eeprom.count_work(self.changed.len() / 256);

        let preferred = match self.order {
            Order::First => None,
            Order::Last => self.changed.maximum().map(|index| Label(index as u32)),
            Order::Onward => self.first_where(metered_eeprom, |label| label > self.current),
            Order::Cached => self.first_where(metered_eeprom, is_cached),
            Order::Stack | Order::Queue => self.remembered.pop_front(),
        };
        self.current = preferred.or_else(|| self.first())?;
        self.changed.remove(self.current.index());
        self.turn += 1;
        Some(self.current)
    }

    /// The first waiting label that `is_wanted`. Each label that is looked at counts as work.
    fn first_where(
        &self,
        metered_eeprom: &mut MeteredEeprom,
        is_wanted: impl Fn(Label) -> bool,
    ) -> Option<Label> {
        for index in self.changed.ones() {
            metered_eeprom.count_work(1);
            let label = Label(index as u32);
            if is_wanted(label) {
                return Some(label);
            }
        }
        None
    }

    pub fn first(&self) -> Option<Label> {
        self.changed.minimum().map(|index| Label(index as u32))
    }

    pub fn is_waiting(&self, label: Label) -> bool {
        self.changed.contains(label.index())
    }
}
