//! The results of a sweep as tables, in which each row has all its parameters.

use cardlab_base::{Verdict, text};
use serde::{Deserialize, Serialize};

use crate::memory::eeprom::to_the_nanosecond;
use crate::memory::{Encoding, FileCost, Order, PolicyName, Settings};

/// One run with all its parameters: a line of CSV, or an object of JSON.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub file: String,
    /// Empty for a whole file.
    pub method: String,
    pub policy: PolicyName,
    pub ram: usize,
    pub encoding: Encoding,
    pub order: Order,
    pub verdict: Verdict,
    pub eeprom_ms: f64,
    pub page_writes: u64,
    pub page_erases: u64,
    pub requests: u64,
    pub misses: u64,
    pub cold_misses: u64,
    pub write_backs: u64,
    pub bytes_read: u64,
    pub worst_wear: u64,
    pub scratch_pages: usize,
    pub peak_ram: usize,
    pub ram_needed: usize,
    pub all_in_ram_bytes: usize,
    pub instructions: u64,
    pub unifications: u64,
    pub class_unifications: u64,
    pub complex_unifications: u64,
    /// Empty unless the policy is `custom`.
    pub score: String,
    pub seed: u32,
    pub type_bytes: usize,
    pub page_bytes: usize,
    pub write_ms: f64,
    pub erase_ms: f64,
}

impl Row {
    pub fn new(file: &str, method: &str, settings: &Settings, cost: &FileCost) -> Self {
        Self {
            file: file.into(),
            method: method.into(),
            policy: settings.policy,
            ram: settings.ram,
            encoding: settings.encoding,
            order: settings.order,
            verdict: cost.verdict,
            eeprom_ms: cost.eeprom_ms,
            page_writes: cost.counts.page_writes,
            page_erases: cost.counts.page_erases,
            requests: cost.counts.requests,
            misses: cost.counts.misses,
            cold_misses: cost.counts.cold_misses,
            write_backs: cost.counts.write_backs,
            bytes_read: cost.counts.bytes_read,
            worst_wear: cost.worst_wear,
            scratch_pages: cost.scratch_pages,
            peak_ram: cost.peak_ram,
            ram_needed: cost.ram_needed,
            all_in_ram_bytes: cost.all_in_ram_bytes,
            instructions: cost.counts.instructions,
            unifications: cost.counts.unifications,
            class_unifications: cost.counts.class_unifications,
            complex_unifications: cost.counts.complex_unifications,
            score: settings.score_in_use(),
            seed: settings.seed,
            type_bytes: settings.type_bytes,
            page_bytes: settings.chip.page_bytes,
            write_ms: settings.chip.write_ms,
            erase_ms: settings.chip.erase_ms,
        }
    }
}

/// The sums over many files of the runs with the same settings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Total {
    pub policy: PolicyName,
    pub ram: usize,
    pub encoding: Encoding,
    pub order: Order,
    pub files: usize,
    pub accepted: usize,
    /// Files with a method that the budget is too small for. The sums lack the cost of those methods.
    pub short_of_ram: usize,
    /// Files that were accepted with no page write and no erase.
    pub without_writes: usize,
    pub eeprom_ms: f64,
    pub page_writes: u64,
    pub page_erases: u64,
    pub requests: u64,
    pub misses: u64,
    pub unifications: u64,
    pub class_unifications: u64,
    pub complex_unifications: u64,
    pub score: String,
    pub seed: u32,
    pub type_bytes: usize,
    pub page_bytes: usize,
    pub write_ms: f64,
    pub erase_ms: f64,
}

impl Total {
    /// Of no file yet.
    pub fn new(settings: &Settings) -> Self {
        Self {
            policy: settings.policy,
            ram: settings.ram,
            encoding: settings.encoding,
            order: settings.order,
            files: 0,
            accepted: 0,
            short_of_ram: 0,
            without_writes: 0,
            eeprom_ms: 0.0,
            page_writes: 0,
            page_erases: 0,
            requests: 0,
            misses: 0,
            unifications: 0,
            class_unifications: 0,
            complex_unifications: 0,
            score: settings.score_in_use(),
            seed: settings.seed,
            type_bytes: settings.type_bytes,
            page_bytes: settings.chip.page_bytes,
            write_ms: settings.chip.write_ms,
            erase_ms: settings.chip.erase_ms,
        }
    }

    pub fn add(&mut self, row: &Row) {
        let is_accepted = row.verdict == Verdict::Accepted;
        self.files += 1;
        self.accepted += usize::from(is_accepted);
        self.short_of_ram += usize::from(row.ram_needed > row.ram);
        self.without_writes += usize::from(is_accepted && row.page_writes + row.page_erases == 0);
        self.eeprom_ms = to_the_nanosecond(self.eeprom_ms + row.eeprom_ms);
        self.page_writes += row.page_writes;
        self.page_erases += row.page_erases;
        self.requests += row.requests;
        self.misses += row.misses;
        self.unifications += row.unifications;
        self.class_unifications += row.class_unifications;
        self.complex_unifications += row.complex_unifications;
    }
}

/// Rows as CSV that is safe to open in a spreadsheet.
pub fn csv(rows: &[Row], with_header: bool) -> Vec<u8> {
    let safe = |row: &Row| {
        let [file, method, score] =
            [&row.file, &row.method, &row.score].map(|it| text::spreadsheet_safe(it).into());
        Row { file, method, score, ..row.clone() }
    };
    table(rows.iter().map(safe), with_header)
}

pub fn totals_csv(totals: &[Total], with_header: bool) -> Vec<u8> {
    let safe = |total: &Total| Total { score: text::spreadsheet_safe(&total.score).into(), ..total.clone() };
    table(totals.iter().map(safe), with_header)
}

pub fn table(rows: impl Iterator<Item = impl Serialize>, with_header: bool) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().has_headers(with_header).from_writer(Vec::new());
    for row in rows {
        // A flat row cannot fail to go into a `Vec`.
        let _ = writer.serialize(row);
    }
    writer.into_inner().unwrap_or_default()
}
