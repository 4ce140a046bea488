//! Packed tables in EEPROM, one after another, each behind two bytes of length. There is no index:
//! a label is found by reading the log, and its last table counts.

use crate::memory::eeprom::BLANK;
use crate::memory::metered_eeprom::MeteredEeprom;

const HEADER_BYTES: usize = 2;

#[derive(Default)]
pub(super) struct Log {
    end: usize,
}

impl Log {
    /// The RAM in which a card remembers where the log ends.
    pub const RAM_BYTES: usize = 3;

    /// The longest table that is worth writing at once: one page, unless pages are very small.
    pub fn room(page_bytes: usize) -> usize {
        32_usize.next_multiple_of(page_bytes) - HEADER_BYTES
    }

    pub fn append(&mut self, metered_eeprom: &mut MeteredEeprom, table: &[u8]) {
        let page_bytes = metered_eeprom.eeprom.page_bytes();
        let entry = [&(table.len() as u16).to_be_bytes(), table].concat();
        // Crossing the edge of a page would cost a second write, so the rest of the page is skipped.
        if self.end % page_bytes + entry.len() > page_bytes {
            self.end = self.end.next_multiple_of(page_bytes);
        }
        // All that follows the entry in its page is made blank, so the next one needs no erase.
        let (first_page, kept) = (self.end / page_bytes, self.end % page_bytes);
        let mut bytes = [&metered_eeprom.eeprom.page(first_page)[..kept], &entry].concat();
        bytes.resize(bytes.len().next_multiple_of(page_bytes), BLANK);
        for (bytes, page) in bytes.chunks(page_bytes).zip(first_page..) {
            metered_eeprom.program(page, bytes);
        }
        self.end += entry.len();
    }

    /// The last table that is `wanted`.
    pub fn newest(
        &self,
        metered_eeprom: &mut MeteredEeprom,
        wanted: impl Fn(&[u8]) -> bool,
    ) -> Option<Vec<u8>> {
        let page_bytes = metered_eeprom.eeprom.page_bytes();
        let mut log = vec![BLANK; self.end];
        metered_eeprom.read(0, &mut log);
        metered_eeprom.count_work(self.end);
        let (mut at, mut newest) = (0, None);
        while let Some(&[high, low]) = log.get(at..at + HEADER_BYTES) {
            if high == BLANK {
                at = (at + 1).next_multiple_of(page_bytes);
                continue;
            }
            let table = log.get(at + HEADER_BYTES..)?.get(..u16::from_be_bytes([high, low]).into())?;
            if wanted(table) {
                newest = Some(table);
            }
            at += HEADER_BYTES + table.len();
        }
        newest.map(<[u8]>::to_vec)
    }
}
