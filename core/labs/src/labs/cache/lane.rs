//! One policy's run, cut into steps. A step is one request, with all that it causes.
//!
//! Each label, slot and page has a history of its own, so any step is found by binary search.

use std::ops::Range;
use std::rc::Rc;

use cardlab_base::{Diagnostic, Result};
use cardlab_cap::bytecode::Label;
use cardlab_models::memory::policy::Slot;
use cardlab_models::memory::{
    Codec, Eeprom, Event, EvictionOutcome, Found, Layout, PageOperations, PolicyName, Purpose, RamPlan,
    Settings,
};
use cardlab_verify::Type;

use super::history::{History, edit};
use super::workload::RecordedRun;
use super::{Eviction, MapLocation, MapState, Racer, Step, Tally, Total};

/// One policy's run in a race, with the state of RAM and EEPROM at every step.
#[derive(Debug)]
pub struct Lane {
    /// The policy, as the scenario names it.
    pub racer: Racer,
    /// The card that it ran on, with its own encoding and order.
    pub settings: Settings,
    /// What the whole scope came to. `None` if the policy cannot run at all.
    pub total: Option<Total>,
    /// Why there are no steps.
    pub failure: Option<Diagnostic>,
    /// Where the method's maps lie in EEPROM.
    pub layout: Layout,
    /// How the RAM budget is divided for this method.
    pub plan: RamPlan,
    /// The requests in order. Step 1 of the timeline is the first of these.
    pub steps: Vec<Step>,
    /// Whether the run went on after the last of the steps.
    pub is_cut_off: bool,
    eeprom_at_start: Eeprom,
    codec: Option<Codec>,
    maps: Vec<History<MapState>>,
    slots: Vec<History<Option<Label>>>,
    pages: Vec<History<PageState>>,
    table_bytes: History<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct PageState {
    bytes: Rc<[u8]>,
    /// Its writes and erases so far, with those of earlier methods.
    wear: PageOperations,
}

/// The place of one type on a page.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PageCell {
    /// The label whose map the type belongs to.
    pub label: Label,
    /// Its number in the map.
    pub cell: usize,
    /// The bytes that it takes up, counted from the start of the page.
    pub bytes: Range<usize>,
    /// The type that these bytes spell. `None` if they are erased.
    pub holds: Option<Type>,
}

impl Lane {
    pub(super) fn new(racer: Racer, settings: Settings, run: Result<(Total, Result<RecordedRun>)>) -> Self {
        let page_bytes = settings.chip.page_bytes;
        let (total, recorded) = match run {
            Ok((total, recorded)) => (Some(total), recorded),
            Err(fault) => (None, Err(fault)),
        };
        let mut lane = Self {
            racer,
            settings,
            total,
            failure: None,
            layout: Layout { labels: 0, first_label: Label::ENTRY, frame_bytes: 1, page_bytes },
            plan: RamPlan::default(),
            steps: Vec::new(),
            is_cut_off: false,
            eeprom_at_start: Eeprom::new(page_bytes),
            codec: None,
            maps: Vec::new(),
            slots: Vec::new(),
            pages: Vec::new(),
            table_bytes: History::default(),
        };
        match recorded {
            Ok(RecordedRun { layout, plan, recording, codec }) => {
                (lane.layout, lane.plan, lane.codec) = (layout, plan, codec);
                (lane.eeprom_at_start, lane.is_cut_off) = (recording.eeprom, recording.is_cut_off);
                for event in recording.events {
                    lane.record_event(event);
                }
            }
            Err(failure) => lane.failure = Some(failure),
        }
        lane
    }

    fn record_event(&mut self, event: Event) {
        if let Event::Requested { label, purpose } = event {
            self.steps.push(Step::new(label, purpose, self.tally(usize::MAX)));
        }
        let now = self.steps.len();
        let Some(step) = self.steps.last_mut() else { return };
        let map = edit(&mut self.maps, step.label.index(), now);
        match event {
            Event::Requested { purpose, .. } => {
                map.is_waiting &= purpose != Purpose::Follow;
                (map.used, map.uses) = (now, map.uses + 1);
            }
            Event::Found(found) => {
                step.found = Some(found);
                step.so_far.misses += u64::from(found != Found::InRam);
            }
            Event::Scored(scores) => step.scores = scores,
            Event::Evicted { label, reason, outcome } => {
                step.evictions.push(Eviction { label, reason, outcome });
                // `best` may move out the old version of the very map that it is storing.
                if label != step.label || !step.changes_map {
                    let location = if outcome == EvictionOutcome::Dropped {
                        MapLocation::Dropped
                    } else {
                        MapLocation::Eeprom
                    };
                    edit(&mut self.maps, label.index(), now).location = location;
                }
            }
            Event::Loaded(slot) => {
                step.loaded_into = Some(slot);
                map.location =
                    if step.changes_map { MapLocation::DirtyInRam } else { MapLocation::CleanInRam };
                (map.entered, map.uses) = (now, 1);
                *edit(&mut self.slots, slot, now) = Some(step.label);
            }
            Event::Changed { map: types } => {
                let cells = map.types.iter().flat_map(|old| old.iter()).zip(&types).enumerate();
                let mut changed = cells.filter(|(_, (old, new))| old != new);
                step.change =
                    changed.next().map(|(cell, (&old, &new))| (cell, [old, new], 1 + changed.count()));
                step.changes_map = true;
                (map.types, map.location) = (Some(types.into()), MapLocation::DirtyInRam);
                map.is_waiting = step.purpose != Purpose::Replay;
            }
            Event::WrittenThrough(reason) => {
                (step.written_through, map.location) = (Some(reason), MapLocation::Eeprom)
            }
            Event::Programmed { page, bytes, page_operations } => {
                step.pages.push(page);
                step.page_operations += page_operations;
                step.so_far.page_operations += page_operations;
                let state = edit(&mut self.pages, page, now);
                if state.bytes.is_empty() {
                    state.wear = self.eeprom_at_start.wear().get(page).copied().unwrap_or_default();
                }
                state.bytes = bytes.into();
                state.wear += page_operations;
            }
            Event::Packed { bytes } => *self.table_bytes.edit(now) = bytes.len(),
        }
    }

    /// The request of a step. `None` at the start, and once this policy has finished.
    pub fn step(&self, step: usize) -> Option<&Step> {
        self.steps.get(step.checked_sub(1)?)
    }

    /// The running counts after `step`. Past the lane's last step they stay as they were there.
    pub fn tally(&self, step: usize) -> Tally {
        self.step(step.min(self.steps.len())).map(|step| step.so_far).unwrap_or_default()
    }

    /// The EEPROM time that has been spent by the end of `step`.
    pub fn milliseconds(&self, step: usize) -> f64 {
        self.settings.chip.milliseconds(self.tally(step).page_operations)
    }

    /// The state of a label's map after `step`. `None` until the label is first requested.
    pub fn map(&self, label: Label, step: usize) -> Option<&MapState> {
        self.maps.get(label.index())?.at(step)
    }

    /// The state after `step` of every map that has been requested by then.
    pub fn maps(&self, step: usize) -> impl Iterator<Item = (Label, &MapState)> {
        (0..).map(Label).zip(&self.maps).filter_map(move |(label, history)| Some((label, history.at(step)?)))
    }

    /// The label whose map is in a slot of RAM after `step`. `None` if the slot is free.
    pub fn slot(&self, slot: Slot, step: usize) -> Option<Label> {
        let label = (*self.slots.get(slot)?.at(step)?)?;
        self.map(label, step)?.location.is_ram().then_some(label)
    }

    /// The pages that this run or an earlier method ever changes.
    pub fn page_count(&self) -> usize {
        self.pages.len().max(self.eeprom_at_start.wear().len())
    }

    /// The bytes of a page after `step`, and all the writes and erases that it has had by then.
    pub fn page(&self, page: usize, step: usize) -> (&[u8], PageOperations) {
        let start = &self.eeprom_at_start;
        match self.pages.get(page).and_then(|history| history.at(step)) {
            Some(state) => (&state.bytes, state.wear),
            None => (start.page(page), start.wear().get(page).copied().unwrap_or_default()),
        }
    }

    /// Whether this run has changed the page by then. If not, it is erased or holds another method's maps.
    pub fn has_changed(&self, page: usize, step: usize) -> bool {
        self.pages.get(page).is_some_and(|history| history.at(step).is_some())
    }

    /// The types that lie wholly on a page of this method's, as its bytes spell them. A log has none.
    pub fn cells_of_page(&self, page: usize, step: usize) -> Vec<PageCell> {
        if self.racer.policy == PolicyName::Best || !self.has_changed(page, step) {
            return Vec::new();
        }
        let Some(codec) = &self.codec else { return Vec::new() };
        let (bytes, width) = (self.page(page, step).0, self.settings.type_bytes);
        let cell = |(label, cell): (Label, usize)| {
            let start = (self.layout.address(label) + cell * width).checked_sub(page * bytes.len())?;
            let holds = codec.read(bytes.get(start..start + width)?);
            Some(PageCell { label, cell, bytes: start..start + width, holds })
        };
        let places = |label| (0..self.layout.frame_bytes / width).map(move |cell| (label, cell));
        self.layout.labels_in(page).flat_map(places).filter_map(cell).collect()
    }

    /// The latest step, up to `step`, to write or erase a page. 0 if none has.
    pub fn latest_write(&self, step: usize) -> usize {
        let page_operations = self.tally(step).page_operations;
        if page_operations.is_free() {
            return 0;
        }
        // The running count never falls, so the step that brought it to this figure is found by halves.
        let is_earlier = |it: &Step| it.so_far.page_operations.operations() < page_operations.operations();
        self.steps.partition_point(is_earlier) + 1
    }

    /// The first page that was changed by the latest step, up to `step`, to write or erase any.
    pub fn latest_page(&self, step: usize) -> Option<usize> {
        self.step(self.latest_write(step))?.pages.first().copied()
    }

    /// The size of the table that `best` keeps in RAM.
    pub fn table_bytes(&self, step: usize) -> usize {
        self.table_bytes.at(step).copied().unwrap_or(0)
    }
}
