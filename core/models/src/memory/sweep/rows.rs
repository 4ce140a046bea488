//! The results of a sweep as tables, in which each row has all its parameters.

use cardlab_base::{Verdict, text};
use serde::{Deserialize, Serialize};

use crate::memory::eeprom::to_the_nanosecond;
use crate::memory::{Encoding, FileCost, Order, PolicyName, Settings};

/// One run with all its parameters: a line of CSV, or an object of JSON.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// The name of the file that was verified.
    pub file: String,
    /// The name of the method. It is empty for a whole file.
    pub method: String,
    /// The policy of the run.
    pub policy: PolicyName,
    /// The RAM budget, in bytes.
    pub ram: usize,
    /// How types were written in stored maps.
    pub encoding: Encoding,
    /// How the next label was chosen.
    pub order: Order,
    /// The verdict, which is `undecided` if the modelled card could not finish valid code.
    pub verdict: Verdict,
    /// The milliseconds of all page writes and erases.
    pub eeprom_ms: f64,
    /// Times that a page was written.
    pub page_writes: u64,
    /// Times that a page was erased.
    pub page_erases: u64,
    /// Times that the verifier asked for a stack map.
    pub requests: u64,
    /// Requests for a map that was not in RAM.
    pub misses: u64,
    /// Those of the misses that were the first request for their label.
    pub cold_misses: u64,
    /// Maps that were sent to EEPROM.
    pub write_backs: u64,
    /// Bytes that were read from EEPROM.
    pub bytes_read: u64,
    /// The most erases that any one page took.
    pub worst_wear: u64,
    /// How many pages were used, up to the last one that changed.
    pub scratch_pages: usize,
    /// The most bytes of RAM that were in use at once.
    pub peak_ram: usize,
    /// The least budget with which this policy gets through every method.
    pub ram_needed: usize,
    /// The RAM that all the maps of the largest method take, by the paper's formula.
    pub all_in_ram_bytes: usize,
    /// Instructions that the verifier followed, repeats included.
    pub instructions: u64,
    /// Pairs of cells that met at a label.
    pub unifications: u64,
    /// Those of two different classes, or of arrays of them.
    pub class_unifications: u64,
    /// Those of them that gave a class other than `Object`.
    pub complex_unifications: u64,
    /// The scoring expression. It is empty unless the policy is `custom`.
    pub score: String,
    /// The seed of the policy `random`.
    pub seed: u32,
    /// The bytes of one type in a stored map.
    pub type_bytes: usize,
    /// The bytes of one page.
    pub page_bytes: usize,
    /// The milliseconds that writing one page takes.
    pub write_ms: f64,
    /// The milliseconds that erasing one page takes.
    pub erase_ms: f64,
}

impl Row {
    /// The row for a run under `settings` that came to `cost`. `method` is empty for a whole file.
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
    /// The policy of the runs.
    pub policy: PolicyName,
    /// The RAM budget, in bytes.
    pub ram: usize,
    /// How types were written in stored maps.
    pub encoding: Encoding,
    /// How the next label was chosen.
    pub order: Order,
    /// How many files were run.
    pub files: usize,
    /// How many of them were accepted.
    pub accepted: usize,
    /// Files with a method that the budget is too small for. The sums lack the cost of those methods.
    pub short_of_ram: usize,
    /// Files that were accepted with no page write and no erase.
    pub without_writes: usize,
    /// The milliseconds of all page writes and erases.
    pub eeprom_ms: f64,
    /// Times that a page was written.
    pub page_writes: u64,
    /// Times that a page was erased.
    pub page_erases: u64,
    /// Times that the verifier asked for a stack map.
    pub requests: u64,
    /// Requests for a map that was not in RAM.
    pub misses: u64,
    /// Pairs of cells that met at a label.
    pub unifications: u64,
    /// Those of two different classes, or of arrays of them.
    pub class_unifications: u64,
    /// Those of them that gave a class other than `Object`.
    pub complex_unifications: u64,
    /// The scoring expression. It is empty unless the policy is `custom`.
    pub score: String,
    /// The seed of the policy `random`.
    pub seed: u32,
    /// The bytes of one type in a stored map.
    pub type_bytes: usize,
    /// The bytes of one page.
    pub page_bytes: usize,
    /// The milliseconds that writing one page takes.
    pub write_ms: f64,
    /// The milliseconds that erasing one page takes.
    pub erase_ms: f64,
}

impl Total {
    /// The total of no files yet, for runs under `settings`.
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

    /// Adds the run of one more file, which had the same settings.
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

/// Totals as CSV that is safe to open in a spreadsheet.
pub fn totals_csv(totals: &[Total], with_header: bool) -> Vec<u8> {
    let safe = |total: &Total| Total { score: text::spreadsheet_safe(&total.score).into(), ..total.clone() };
    table(totals.iter().map(safe), with_header)
}

/// Any flat records as CSV. The caller makes their text safe for a spreadsheet.
pub fn table(rows: impl Iterator<Item = impl Serialize>, with_header: bool) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().has_headers(with_header).from_writer(Vec::new());
    for row in rows {
        // A flat row cannot fail to go into a `Vec`.
        let _ = writer.serialize(row);
    }
    writer.into_inner().unwrap_or_default()
}
