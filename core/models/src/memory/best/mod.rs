//! Cardlab's own way to keep stack maps.
//!
//! - RAM holds one packed [`table`]. Each distinct map is in it once, at a few bits a run of cells.
//! - A label is forgotten once all pending work is past it and no jump leads back.
//! - When the table is full, as much of it as fills a page moves to a [`log`] in EEPROM. Nothing there is
//!   ever rewritten, so the encoding of types plays no part, and a page is erased at most once a method.
//!
//! All that it knows between two requests is the table's bytes, the end of the log and the changed
//! bits. It reads the flow graph and the signature, which are read-only. It does not use liveness,
//! which a card would have to compute and keep somewhere.

mod log;
mod table;

use cardlab_cap::bytecode::{FlowGraph, Label};
use cardlab_verify::{MethodVerifier, Type};

use self::log::Log;
use self::table::{MapFormat, Table};
use super::changed_labels::ChangedLabels;
use super::metered_eeprom::MeteredEeprom;
use super::policy::Reason;
use super::{Codec, Event, EvictionOutcome, Found, Layout, RamPlan, Settings};

/// The cache of the policy `best`: a packed table in RAM, and a log of tables in EEPROM.
pub(super) struct Best {
    format: MapFormat,
    /// Never longer than `capacity`.
    ram: Vec<u8>,
    capacity: usize,
    pub peak_bytes: usize,
    log: Log,
    earliest_reachable: Vec<Label>,
}

impl Best {
    pub fn plan(layout: &Layout, settings: &Settings) -> RamPlan {
        let least = RamPlan { page_marks: Log::RAM_BYTES, ..RamPlan::least(layout, settings) };
        RamPlan { maps: settings.ram.saturating_sub(least.total()), ..least }
    }

    pub fn new(verifier: &MethodVerifier, codec: &Codec, plan: &RamPlan) -> Self {
        let (format, earliest_reachable) =
            (MapFormat::new(verifier, codec), earliest_reachable(&FlowGraph::new(&verifier.code)));
        Self {
            format,
            ram: Vec::new(),
            capacity: plan.maps,
            peak_bytes: 0,
            log: Log::default(),
            earliest_reachable,
        }
    }

    /// Appends a label's map to `map`, if it has one. A map in the log is read where it lies.
    pub fn read(
        &mut self,
        metered_eeprom: &mut MeteredEeprom,
        codec: &Codec,
        label: Label,
        map: &mut Vec<Type>,
    ) -> bool {
        metered_eeprom.count_work(4 * self.ram.len());
        let (found, bytes) = if table::contains(&self.ram, label) {
            (Found::InRam, Some(self.ram.clone()))
        } else if let Some(logged) = self.log.newest(metered_eeprom, |logged| table::contains(logged, label))
        {
            (Found::InEeprom, Some(logged))
        } else {
            (Found::Nowhere, None)
        };
        metered_eeprom.count_request(found);
        let Some(bytes) = bytes else { return false };
        self.format.read_map(&bytes, codec, label, map).is_some()
    }

    pub fn write(
        &mut self,
        metered_eeprom: &mut MeteredEeprom,
        changed_labels: &ChangedLabels,
        codec: &Codec,
        label: Label,
        map: &[Type],
    ) {
        let mut table = self.format.unpack(&self.ram);
        let first_pending = changed_labels.first().unwrap_or(label).min(changed_labels.current);
        let first_needed = self.earliest_reachable[first_pending.index()];
        for passed in table.labels().take_while(|&other| other < first_needed) {
            metered_eeprom.record_event(|| Event::Evicted {
                label: passed,
                reason: Reason::Passed,
                outcome: EvictionOutcome::Dropped,
            });
        }
        table.retain(|other| other >= first_needed);

        let packed_map = self.format.pack_map(codec, map);
        loop {
            metered_eeprom.count_work(8 * table.len() + 8 * self.ram.len());
            // The old map stays until the next write, since a card reads it while it builds the new one.
            let bytes = table.with(label, &packed_map).pack();
            if bytes.len() <= self.capacity {
                self.ram = bytes;
                break;
            }
            if table.len() == 0 {
                metered_eeprom.record_event(|| Event::WrittenThrough(Reason::TableFull));
                metered_eeprom.counts.write_backs += 1;
                self.log.append(metered_eeprom, &bytes);
                self.ram.clear();
                break;
            }
            self.move_to_log(metered_eeprom, changed_labels, &mut table);
        }
        self.peak_bytes = self.peak_bytes.max(self.ram.len());
        metered_eeprom.record_event(|| Event::Packed { bytes: self.ram.as_slice().into() });
    }

    /// Moves as many labels to the log as one write will take, starting with those needed last.
    fn move_to_log(
        &mut self,
        metered_eeprom: &mut MeteredEeprom,
        changed_labels: &ChangedLabels,
        table: &mut Table,
    ) {
        let mut labels: Vec<Label> = table.labels().collect();
        labels.sort_by_key(|&label| (changed_labels.is_waiting(label), std::cmp::Reverse(label)));
        let part = |count: usize| {
            let mut chosen = labels[..count].to_vec();
            chosen.sort_unstable();
            let mut part = table.clone();
            part.retain(|label| chosen.binary_search(&label).is_ok());
            part
        };
        let counts: Vec<usize> = (1..=labels.len()).collect();
        let room = Log::room(metered_eeprom.eeprom.page_bytes());
        let part = part(counts.partition_point(|&count| part(count).pack().len() <= room).max(1));
        metered_eeprom.count_work(64 * labels.len());

        for label in part.labels() {
            metered_eeprom.record_event(|| Event::Evicted {
                label,
                reason: Reason::TableFull,
                outcome: EvictionOutcome::WrittenBack,
            });
            metered_eeprom.counts.write_backs += 1;
        }
        self.log.append(metered_eeprom, &part.pack());
        table.retain(|label| !part.has(label));
    }
}

/// For each label, how far back jumps from there or later can lead, step by step. A card finds this
/// with one register, by scanning the flow graph from its end; the table only saves us the scans.
fn earliest_reachable(graph: &FlowGraph) -> Vec<Label> {
    let mut earliest: Vec<Label> = (0..graph.label_count() as u32).map(Label).collect();
    let mut lowest = Label(u32::MAX);
    for index in (0..earliest.len()).rev() {
        let label = Label(index as u32);
        lowest = lowest.min(label);
        for successor in graph.successors(label) {
            lowest = lowest.min(successor);
        }
        earliest[index] = lowest;
    }
    for index in 0..earliest.len() {
        debug_assert!(earliest[index].index() <= index, "the entry that is looked up is final already");
        earliest[index] = earliest[earliest[index].index()];
    }
    earliest
}
