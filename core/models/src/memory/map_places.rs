//! Each label's own place in EEPROM. Every method starts again at the first scratch page.

use std::ops::Range;

use cardlab_cap::bytecode::Label;
use cardlab_verify::MethodVerifier;
use fixedbitset::FixedBitSet;

use super::eeprom::BLANK;
use super::metered_eeprom::MeteredEeprom;
use super::{Eeprom, PageOperations, Settings};

/// Where the maps of one method lie. No map crosses the edge of a page if it need not, since that
/// would double its cost: a group is one page of small maps, or the pages of one large map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// How many labels have a stack map. The entry has none unless something jumps to it.
    pub labels: usize,
    /// The first label that has a map: the entry, or the label after it.
    pub first_label: Label,
    /// The bytes of one map, with room for every local and a full stack.
    pub frame_bytes: usize,
    /// The bytes of one page.
    pub page_bytes: usize,
}

impl Layout {
    /// The layout of a method's maps under these settings.
    pub fn of(verifier: &MethodVerifier, settings: &Settings) -> Self {
        let first_label = Label(u32::from(!verifier.code.entry_is_target()));
        // A method with no locals is given one, or a map with an empty stack would look erased.
        let cells = verifier.body().locals().max(1) + usize::from(verifier.body().max_stack);
        Self {
            labels: verifier.code.label_count() - first_label.index(),
            first_label,
            frame_bytes: cells * settings.type_bytes,
            page_bytes: settings.chip.page_bytes,
        }
    }

    /// The RAM for every map and the working frame: the paper's `T * (S + L) * (J + 1)`.
    pub fn all_in_ram_bytes(&self) -> usize {
        self.frame_bytes * (self.labels + 1)
    }

    /// Where a label's map starts, in bytes from the first scratch page. The label must have a map.
    pub fn address(&self, label: Label) -> usize {
        let index = label.index() - self.first_label.index();
        self.pages_of(label).start * self.page_bytes + index % self.maps_per_group() * self.frame_bytes
    }

    /// The pages of the group that holds a label's map.
    pub(crate) fn pages_of(&self, label: Label) -> Range<usize> {
        let first = self.group_of(label) * self.pages_per_group();
        first..first + self.pages_per_group()
    }

    /// The labels whose maps lie in a page, wholly or in part.
    pub fn labels_in(&self, page: usize) -> impl Iterator<Item = Label> + use<> {
        let (first, skipped) = (page / self.pages_per_group() * self.maps_per_group(), self.first_label.0);
        (first..self.labels.min(first + self.maps_per_group()))
            .map(move |index| Label(index as u32 + skipped))
    }

    /// How many pages all the maps take.
    pub fn pages(&self) -> usize {
        self.groups() * self.pages_per_group()
    }

    pub(super) fn groups(&self) -> usize {
        self.labels.div_ceil(self.maps_per_group())
    }

    fn group_of(&self, label: Label) -> usize {
        (label.index() - self.first_label.index()) / self.maps_per_group()
    }

    fn maps_per_group(&self) -> usize {
        (self.page_bytes / self.frame_bytes).max(1)
    }

    fn pages_per_group(&self) -> usize {
        self.frame_bytes.div_ceil(self.page_bytes)
    }
}

/// Reads and writes maps at their places. What an earlier method left in a group counts as erased,
/// and is really erased when the first map goes there.
pub(super) struct MapPlaces {
    pub layout: Layout,
    /// The groups that hold this method's maps.
    claimed: FixedBitSet,
    /// With no RAM for a mark on each group, the first write has to claim them all.
    claims_all_at_once: bool,
}

impl MapPlaces {
    pub fn new(layout: Layout, has_marks: bool) -> Self {
        Self { layout, claimed: FixedBitSet::with_capacity(layout.groups()), claims_all_at_once: !has_marks }
    }

    pub fn read(&self, metered_eeprom: &mut MeteredEeprom, label: Label, map: &mut [u8]) {
        if self.is_claimed(label) {
            metered_eeprom.read(self.layout.address(label), map);
        } else {
            map.fill(BLANK);
        }
    }

    pub fn write(&mut self, metered_eeprom: &mut MeteredEeprom, label: Label, map: &[u8]) {
        debug_assert_eq!(map.len(), self.layout.frame_bytes, "a map fills its place exactly");
        metered_eeprom.counts.write_backs += 1;
        let (pages, bytes) =
            (self.layout.pages_of(label), self.group_with(&metered_eeprom.eeprom, label, map));
        if self.claims_all_at_once {
            self.claims_all_at_once = false;
            let blank = vec![BLANK; self.layout.page_bytes];
            let used = self.layout.pages().min(metered_eeprom.eeprom.wear().len());
            for page in (0..used).filter(|page| !pages.contains(page)) {
                metered_eeprom.program(page, &blank);
            }
            self.claimed.insert_range(..);
        }
        self.claimed.insert(self.layout.group_of(label));
        for (page, bytes) in pages.zip(bytes.chunks(self.layout.page_bytes)) {
            metered_eeprom.program(page, bytes);
        }
    }

    pub fn would_erase(&self, eeprom: &Eeprom, label: Label, map: &[u8]) -> bool {
        let bytes = self.group_with(eeprom, label, map);
        let mut pages = self.layout.pages_of(label).zip(bytes.chunks(self.layout.page_bytes));
        pages.any(|(page, new)| PageOperations::between(eeprom.page(page), new).erases > 0)
    }

    /// The bytes that a group must have once it holds `map`. A chip builds them in its page latch.
    fn group_with(&self, eeprom: &Eeprom, label: Label, map: &[u8]) -> Vec<u8> {
        let pages = self.layout.pages_of(label);
        let start = pages.start * self.layout.page_bytes;
        let mut bytes = vec![BLANK; pages.len() * self.layout.page_bytes];
        if self.is_claimed(label) {
            eeprom.read(start, &mut bytes);
        }
        bytes[self.layout.address(label) - start..][..map.len()].copy_from_slice(map);
        bytes
    }

    fn is_claimed(&self, label: Label) -> bool {
        self.claimed.contains(self.layout.group_of(label))
    }
}
