//! Joins the verifier to a cache. No type is kept here: each map is decoded from the cache's bytes.

use cardlab_base::{Diagnostic, limits};
use cardlab_cap::bytecode::Label;
use cardlab_verify::{FrameStore, MethodVerifier, Type};

use super::accesses::Access;
use super::best::Best;
use super::changed_labels::ChangedLabels;
use super::eeprom::BLANK;
use super::flow_distances::FlowDistances;
use super::metered_eeprom::MeteredEeprom;
use super::policy::{self, NextUses};
use super::slots::Slots;
use super::{Codec, Event, Layout, Order, PolicyName, Purpose, RamPlan, Settings, codes};

pub(super) struct CacheStore<'a> {
    pub metered_eeprom: &'a mut MeteredEeprom,
    pub plan: RamPlan,
    /// `Some` if the requests are wanted afterwards.
    pub request_log: Option<RequestLog>,
    cache: Cache<'a>,
    changed_labels: ChangedLabels,
    codec: Codec,
    type_bytes: usize,
    /// Whether the maps start with a cell that is no local. See [`Layout::of`].
    is_padded: bool,
    /// The label that was read last, and what it is read for next.
    last_read: Option<Label>,
    next_purpose: Option<Purpose>,
    bytes: Vec<u8>,
    map: Vec<Type>,
}

#[allow(clippy::large_enum_variant)]
enum Cache<'a> {
    Slots(Slots<'a>),
    Best(Best),
}

/// The requests of one run.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct RequestLog {
    pub accesses: Vec<Access>,
    /// The bytes of each map that was written, for as many as the exact search takes on.
    pub versions: Vec<Box<[u8]>>,
    /// Whether the last version of each object has to reach EEPROM. Stack maps are thrown away instead.
    pub flushes: bool,
}

impl<'a> CacheStore<'a> {
    /// The caller checks that the plan is within the budget.
    pub fn new(
        metered_eeprom: &'a mut MeteredEeprom,
        verifier: &'a MethodVerifier<'a>,
        settings: &Settings,
        future: NextUses,
    ) -> Self {
        let layout = Layout::of(verifier, settings);
        let codec = Codec::new(verifier, settings.encoding, settings.type_bytes);
        let (plan, cache) = match policy::make(settings, Some(&layout), future) {
            Some(policy) => {
                let plan = RamPlan::with_slots(&layout, settings, &*policy);
                (
                    plan,
                    Cache::Slots(Slots::new(policy, layout, &plan, Some(FlowDistances::new(&verifier.code)))),
                )
            }
            None => {
                let plan = Best::plan(&layout, settings);
                (plan, Cache::Best(Best::new(verifier, &codec, &plan)))
            }
        };
        // Belady's rule needs the requests to be known beforehand, so they cannot depend on the cache.
        let order = match (settings.policy, settings.order) {
            (PolicyName::Belady, Order::Cached) => Order::First,
            (_, order) => order,
        };
        Self {
            metered_eeprom,
            plan,
            request_log: None,
            cache,
            changed_labels: ChangedLabels::new(verifier.code.label_count(), order),
            codec,
            type_bytes: settings.type_bytes,
            is_padded: verifier.body().locals() == 0,
            last_read: None,
            next_purpose: None,
            bytes: vec![BLANK; layout.frame_bytes],
            map: Vec::new(),
        }
    }

    /// The most RAM that was in use at once.
    pub fn peak_ram(&self) -> usize {
        let maps = match &self.cache {
            Cache::Slots(slots) => slots.filled() * self.bytes.len(),
            Cache::Best(best) => best.peak_bytes,
        };
        RamPlan { maps, ..self.plan }.total()
    }

    /// Puts the codes of `map` in `self.bytes`. It gives `None` if some type has no code that fits.
    fn encode(&mut self, map: &[Type]) -> Option<()> {
        self.bytes.fill(BLANK);
        let cells = self.is_padded.then_some(&Type::Top).into_iter().chain(map);
        for (bytes, &cell) in self.bytes.chunks_exact_mut(self.type_bytes).zip(cells) {
            let code = self.codec.encode(cell)?;
            for (byte, value) in bytes.iter_mut().rev().zip(code.to_le_bytes()) {
                *byte = value;
            }
        }
        Some(())
    }

    /// Reads `self.bytes` into `self.map`, and says whether the label has been reached. A map ends at the
    /// first cell of all ones, which gives the height of its stack.
    fn decode(&mut self) -> bool {
        self.map.extend(self.bytes.chunks_exact(self.type_bytes).map_while(|cell| self.codec.read(cell)));
        let is_reached = !self.map.is_empty();
        if is_reached && self.is_padded {
            self.map.remove(0);
        }
        is_reached
    }
}

impl FrameStore for CacheStore<'_> {
    fn stack_map(&mut self, label: Label) -> Option<&[Type]> {
        if self.metered_eeprom.failure.is_some() {
            return None;
        }
        let purpose =
            self.next_purpose.take().unwrap_or(Purpose::Merge { from: self.changed_labels.current });
        self.metered_eeprom.record_event(|| Event::Requested { label, purpose });
        self.last_read = Some(label);
        if let Some(request_log) = &mut self.request_log {
            request_log.accesses.push(Access { object: label.0, writes: false });
        }
        self.map.clear();
        let is_reached = match &mut self.cache {
            Cache::Slots(slots) => {
                slots.read(self.metered_eeprom, &self.changed_labels, label, &mut self.bytes);
                self.decode()
            }
            Cache::Best(best) => best.read(self.metered_eeprom, &self.codec, label, &mut self.map),
        };
        is_reached.then_some(&self.map)
    }

    fn update(&mut self, label: Label, map: &[Type]) {
        // Only the entry's first map is stored without being asked for.
        if self.last_read != Some(label) {
            self.next_purpose = Some(Purpose::Seed);
            self.stack_map(label);
        }
        if self.metered_eeprom.failure.is_some() {
            return;
        }
        if self.encode(map).is_none() {
            let message = format!("The types here cannot all be told apart in {} bits.", 8 * self.type_bytes);
            self.metered_eeprom.failure =
                Some(Diagnostic::new(codes::TYPE_TOO_WIDE, message).with_hint("Allow more bytes per type."));
            return;
        }
        if let Some(RequestLog { accesses, versions, .. }) = &mut self.request_log {
            if let Some(access) = accesses.last_mut() {
                debug_assert_eq!(access.object, label.0, "a map is read just before it is written");
                access.writes = true;
            }
            if versions.len() < limits::OPTIMUM_WRITES {
                versions.push(self.bytes.as_slice().into());
            }
        }
        self.metered_eeprom.record_event(|| Event::Changed { map: map.into() });
        self.changed_labels.mark(label);
        match &mut self.cache {
            Cache::Slots(slots) => slots.write(self.metered_eeprom, &self.changed_labels, label, &self.bytes),
            Cache::Best(best) => {
                best.write(self.metered_eeprom, &self.changed_labels, &self.codec, label, map)
            }
        }
    }

    fn next_label(&mut self) -> Option<Label> {
        self.next_purpose = Some(Purpose::Follow);
        self.changed_labels.take(self.metered_eeprom, |label| match &self.cache {
            Cache::Slots(slots) => slots.holds(label),
            // It relies on the order of the code, and reads from EEPROM at no cost.
            Cache::Best(_) => true,
        })
    }
}
