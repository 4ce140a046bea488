//! A write-back cache: slots of RAM that hold whole stack maps, byte for byte as EEPROM would.

use cardlab_cap::bytecode::Label;

use super::changed_labels::ChangedLabels;
use super::eeprom::BLANK;
use super::flow_distances::FlowDistances;
use super::map_places::MapPlaces;
use super::metered_eeprom::MeteredEeprom;
use super::policy::{Choice, Facts, Incoming, Policy, Reason, Slot};
use super::{Eeprom, Event, EvictionOutcome, Found, Layout, RamPlan};

pub(super) struct Slots<'c> {
    policy: Box<dyn Policy>,
    contents: SlotContents<'c>,
    capacity: usize,
    /// What a card would find by comparing the tags one by one.
    slot_of: Vec<Option<Slot>>,
    requests: usize,
}

struct SlotContents<'c> {
    ram: Vec<u8>,
    tags: Vec<Tag>,
    map_places: MapPlaces,
    /// A replayed trace has no flow graph.
    flow_distances: Option<FlowDistances<'c>>,
}

#[derive(Clone, Copy)]
struct Tag {
    label: Label,
    is_dirty: bool,
}

impl<'c> Slots<'c> {
    pub fn new(
        policy: Box<dyn Policy>,
        layout: Layout,
        plan: &RamPlan,
        flow_distances: Option<FlowDistances<'c>>,
    ) -> Self {
        let map_places = MapPlaces::new(layout, plan.page_marks > 0);
        Self {
            policy,
            contents: SlotContents { ram: Vec::new(), tags: Vec::new(), map_places, flow_distances },
            capacity: plan.slots,
            slot_of: vec![None; layout.first_label.index() + layout.labels],
            requests: 0,
        }
    }

    /// Copies a label's map into `map`. It is all ones if the label has not been reached.
    pub fn read(
        &mut self,
        metered_eeprom: &mut MeteredEeprom,
        changed_labels: &ChangedLabels,
        label: Label,
        map: &mut [u8],
    ) {
        self.requests += 1;
        if let Some(slot) = self.slot_of[label.index()] {
            metered_eeprom.count_request(Found::InRam);
            self.policy.hit(slot, self.requests - 1);
            map.copy_from_slice(self.contents.map(slot));
            return;
        }
        self.contents.map_places.read(metered_eeprom, label, map);
        let is_blank = map.iter().all(|&byte| byte == BLANK);
        metered_eeprom.count_request(if is_blank { Found::Nowhere } else { Found::InEeprom });
        if let Ok(slot) = self.admit(metered_eeprom, changed_labels, Incoming { label, is_dirty: false }) {
            self.contents.map_mut(slot).copy_from_slice(map);
        }
    }

    /// Replaces the map that was read last.
    pub fn write(
        &mut self,
        metered_eeprom: &mut MeteredEeprom,
        changed_labels: &ChangedLabels,
        label: Label,
        map: &[u8],
    ) {
        let placed = match self.slot_of[label.index()] {
            Some(slot) => Ok(slot),
            None => self.admit(metered_eeprom, changed_labels, Incoming { label, is_dirty: true }),
        };
        match placed {
            Ok(slot) => {
                self.contents.map_mut(slot).copy_from_slice(map);
                self.contents.tags[slot].is_dirty = true;
                self.policy.dirtied(slot);
            }
            Err(reason) => {
                metered_eeprom.record_event(|| Event::WrittenThrough(reason));
                self.contents.map_places.write(metered_eeprom, label, map);
            }
        }
    }

    pub fn holds(&self, label: Label) -> bool {
        self.slot_of[label.index()].is_some()
    }

    pub fn filled(&self) -> usize {
        self.contents.tags.len()
    }

    pub fn dirty_labels(&self) -> Vec<Label> {
        self.contents.tags.iter().filter(|tag| tag.is_dirty).map(|tag| tag.label).collect()
    }

    /// Takes a map out of RAM, and writes it back if it has to be.
    pub fn evict(&mut self, metered_eeprom: &mut MeteredEeprom, label: Label, reason: Reason, is_dead: bool) {
        let Some(slot) = self.slot_of[label.index()].take() else { return };
        debug_assert_eq!(self.contents.tags[slot].label, label, "`slot_of` agrees with the tags");
        let outcome = if is_dead {
            EvictionOutcome::Dropped
        } else if self.contents.tags[slot].is_dirty {
            EvictionOutcome::WrittenBack
        } else {
            EvictionOutcome::Clean
        };
        metered_eeprom.record_event(|| Event::Evicted { label, reason, outcome });
        if outcome == EvictionOutcome::WrittenBack {
            let map = self.contents.map(slot).to_vec();
            self.contents.map_places.write(metered_eeprom, label, &map);
        }
    }

    /// Finds a slot for a map, or else the reason why it gets none.
    fn admit(
        &mut self,
        metered_eeprom: &mut MeteredEeprom,
        changed_labels: &ChangedLabels,
        incoming: Incoming,
    ) -> Result<Slot, Reason> {
        let tag = Tag { label: incoming.label, is_dirty: false };
        let slot = if self.filled() < self.capacity {
            self.contents.tags.push(tag);
            self.contents.ram.resize(self.filled() * self.contents.map_places.layout.frame_bytes, BLANK);
            self.filled() - 1
        } else if self.capacity == 0 {
            return Err(Reason::NoSlots);
        } else {
            let facts = CacheFacts {
                contents: &self.contents,
                eeprom: &metered_eeprom.eeprom,
                changed_labels,
                incoming,
            };
            let scores =
                if metered_eeprom.journal.is_some() { self.policy.scores(&facts) } else { Vec::new() };
            let choice = self.policy.evict(&facts);
            if !scores.is_empty() {
                metered_eeprom.record_event(|| {
                    Event::Scored(self.contents.tags.iter().map(|tag| tag.label).zip(scores).collect())
                });
            }
            let searched = match &self.contents.flow_distances {
                Some(flow_distances) => flow_distances.work.take(),
                None => 0,
            };
            metered_eeprom.count_work(searched + self.policy.effort(self.capacity));
            let (slot, reason) = match choice {
                Choice::Evict(slot, reason) | Choice::Drop(slot, reason) => (slot, reason),
                Choice::Bypass(reason) => return Err(reason),
            };
            self.evict(
                metered_eeprom,
                self.contents.tags[slot].label,
                reason,
                matches!(choice, Choice::Drop(..)),
            );
            self.contents.tags[slot] = tag;
            slot
        };
        self.slot_of[incoming.label.index()] = Some(slot);
        self.policy.filled(slot, self.requests - 1);
        metered_eeprom.record_event(|| Event::Loaded(slot));
        Ok(slot)
    }
}

impl SlotContents<'_> {
    fn map(&self, slot: Slot) -> &[u8] {
        let size = self.map_places.layout.frame_bytes;
        &self.ram[slot * size..][..size]
    }

    fn map_mut(&mut self, slot: Slot) -> &mut [u8] {
        let size = self.map_places.layout.frame_bytes;
        &mut self.ram[slot * size..][..size]
    }
}

/// What a policy sees of the cache when it has to choose.
struct CacheFacts<'a> {
    contents: &'a SlotContents<'a>,
    eeprom: &'a Eeprom,
    changed_labels: &'a ChangedLabels,
    incoming: Incoming,
}

impl Facts for CacheFacts<'_> {
    fn slots(&self) -> usize {
        self.contents.tags.len()
    }

    fn incoming(&self) -> Incoming {
        self.incoming
    }

    fn label(&self, slot: Slot) -> Label {
        self.contents.tags[slot].label
    }

    fn is_dirty(&self, slot: Slot) -> bool {
        self.contents.tags[slot].is_dirty
    }

    fn needs_erase(&self, slot: Slot) -> bool {
        self.is_dirty(slot)
            && self.contents.map_places.would_erase(self.eeprom, self.label(slot), self.contents.map(slot))
    }

    fn current(&self) -> Label {
        self.changed_labels.current
    }

    fn is_waiting(&self, label: Label) -> bool {
        self.changed_labels.is_waiting(label)
    }

    fn distance(&self, label: Label) -> Option<u32> {
        match &self.contents.flow_distances {
            Some(flow_distances) => flow_distances.distance(self.changed_labels, label),
            None => Some(0),
        }
    }
}
