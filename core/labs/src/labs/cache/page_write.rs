//! What one step did to one page of EEPROM, type by type.

use std::ops::Range;

use cardlab_cap::bytecode::Label;
use cardlab_models::memory::{Found, PageOperations, PolicyName};
use cardlab_verify::Type;

use super::Lane;

/// The change of one page in one step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PageWrite {
    /// The writes and erases that this page had in the step.
    pub page_operations: PageOperations,
    /// The places that change, in the order of the page.
    pub changes: Vec<BitChange>,
}

/// The bits of one type before and after a write, or of a run of neighbours that all change alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitChange {
    /// The bytes of the whole run, counted from the start of the page.
    pub bytes: Range<usize>,
    /// The map and the numbers of its cells that lie there. `None` in a log, a trace or unused room.
    pub cells: Option<(Label, Range<usize>)>,
    /// How many bits `held` and `wanted` have.
    pub width: u32,
    /// What the page held.
    pub held: Bits,
    /// What it is to hold.
    pub wanted: Bits,
}

/// Up to 32 bits of a page, and what they stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bits {
    /// The bits, with those of the first byte highest.
    pub value: u32,
    /// What they stand for.
    pub meaning: BitsMeaning,
}

/// What some bits of a page stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BitsMeaning {
    /// Nothing: they are all ones, as after an erase.
    Erased,
    /// An earlier method left them there.
    LeftOver,
    /// They are the code of this type.
    Type(Type),
    /// They are a part of a log, of an object of a trace, or of a type that crosses the page's edge.
    Data,
}

impl BitChange {
    /// The bits that go from 1 to 0, which a write can do.
    pub fn falling(&self) -> u32 {
        self.held.value & !self.wanted.value
    }

    /// The bits that go from 0 to 1, which only an erase can do.
    pub fn rising(&self) -> u32 {
        !self.held.value & self.wanted.value
    }

    /// Takes in the place that follows this run, if it changes in the same way.
    fn absorb(&mut self, next: &Self) -> bool {
        let is_alike = (self.width, self.held, self.wanted) == (next.width, next.held, next.wanted);
        if !is_alike || self.bytes.end != next.bytes.start {
            return false;
        }
        match (&mut self.cells, &next.cells) {
            (Some((label, cells)), Some((other, more))) if label == other => cells.end = more.end,
            (None, None) => {}
            _ => return false,
        }
        self.bytes.end = next.bytes.end;
        true
    }
}

impl PageWrite {
    /// The `count` changes that say most, in the order of the page. Those that force an erase are chosen
    /// first, and then those that write a type.
    pub fn most_telling(&self, count: usize) -> Vec<&BitChange> {
        let mut changes: Vec<&BitChange> = self.changes.iter().collect();
        changes.sort_by_key(|change| (change.rising() == 0, change.wanted.meaning == BitsMeaning::Erased));
        changes.truncate(count);
        changes.sort_by_key(|change| change.bytes.start);
        changes
    }
}

impl Lane {
    /// What `step` did to a page. `None` if it left the page as it was.
    pub fn page_write(&self, page: usize, step: usize) -> Option<PageWrite> {
        if !self.step(step)?.pages.contains(&page) {
            return None;
        }
        let (held, wanted) = (self.page(page, step - 1).0, self.page(page, step).0);
        let (old_cells, new_cells) = (self.cells_of_page(page, step - 1), self.cells_of_page(page, step));
        let untyped =
            if self.has_changed(page, step - 1) { BitsMeaning::Data } else { BitsMeaning::LeftOver };
        let mut changes: Vec<BitChange> = Vec::new();
        let (mut start, mut cell_index) = (0, 0);
        while start < wanted.len() {
            let (cell, end) = match new_cells.get(cell_index) {
                Some(cell) if cell.bytes.start == start => (Some(cell), cell.bytes.end),
                Some(later) => (None, later.bytes.start.min(start + self.settings.type_bytes)),
                None => (None, wanted.len().min(start + self.settings.type_bytes)),
            };
            let old_type = cell.and(old_cells.get(cell_index)).and_then(|old| old.holds);
            let new_type = cell.and_then(|cell| cell.holds);
            let is_typed = old_type.is_some() || new_type.is_some();
            let change = BitChange {
                bytes: start..end,
                cells: match cell {
                    Some(cell) if is_typed => Some((cell.label, cell.cell..cell.cell + 1)),
                    _ => None,
                },
                width: 8 * (end - start) as u32,
                held: bits(&held[start..end], old_type, untyped),
                wanted: bits(&wanted[start..end], new_type, BitsMeaning::Data),
            };
            let is_changed = change.held.value != change.wanted.value;
            if is_changed && !changes.last_mut().is_some_and(|run| run.absorb(&change)) {
                changes.push(change);
            }
            cell_index += usize::from(cell.is_some());
            start = end;
        }
        if changes.is_empty() {
            return None;
        }
        Some(PageWrite { page_operations: self.operations_on(page, step), changes })
    }

    /// The page on which a label's map starts. `None` under `best`, whose maps have no fixed place.
    pub fn home_page(&self, label: Label) -> Option<usize> {
        if self.racer.policy == PolicyName::Best || label < self.layout.first_label {
            return None;
        }
        Some(self.layout.address(label) / self.layout.page_bytes)
    }

    /// The page to look at after `step`: one that it writes, or else the one that it reads, or else the one
    /// that was written last.
    pub fn page_in_hand(&self, step: usize) -> usize {
        if let Some(request) = self.step(step)
            && request.pages.is_empty()
            && request.found == Some(Found::InEeprom)
            && let Some(page) = self.home_page(request.label)
        {
            return page;
        }
        let written_at = self.latest_write(step);
        let pages = self.step(written_at).map_or(&[][..], |write| &write.pages);
        // Of several pages, one that is written says more than one that is only erased.
        let rank = |&page: &usize| {
            let operations = self.operations_on(page, written_at);
            (operations.writes == 0, operations.erases == 0)
        };
        pages.iter().copied().min_by_key(rank).unwrap_or(0)
    }

    fn operations_on(&self, page: usize, step: usize) -> PageOperations {
        let (before, after) = (self.page(page, step - 1).1, self.page(page, step).1);
        PageOperations { writes: after.writes - before.writes, erases: after.erases - before.erases }
    }
}

/// `untyped` is what the bytes stand for if they spell no type and are not erased.
fn bits(bytes: &[u8], spelled: Option<Type>, untyped: BitsMeaning) -> Bits {
    let meaning = match spelled {
        Some(spelled) => BitsMeaning::Type(spelled),
        None if bytes.iter().all(|&byte| byte == u8::MAX) => BitsMeaning::Erased,
        None => untyped,
    };
    Bits { value: bytes.iter().fold(0, |value, &byte| value << 8 | u32::from(byte)), meaning }
}
