//! Many runs at once: every combination of policies, budgets, encodings and orders.

use serde::{Deserialize, Serialize};

use super::{Encoding, FileCost, Order, PolicyName, Settings, codes};
use crate::{Diagnostic, Place, Result, Verdict, limits, text};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Grid {
    pub policies: Vec<PolicyName>,
    pub budgets: Vec<usize>,
    pub encodings: Vec<Encoding>,
    pub orders: Vec<Order>,
}

impl Default for Grid {
    fn default() -> Self {
        Self {
            policies: PolicyName::built_in(),
            budgets: vec![
                96, 128, 160, 192, 256, 320, 384, 512, 640, 768, 1024, 1536, 2048, 3072, 4096, 8192,
            ],
            encodings: vec![Encoding::And],
            orders: vec![Order::First],
        }
    }
}

impl Grid {
    /// The settings of each run, checked. The budget varies fastest, and what is not swept comes from `base`.
    pub fn runs(&self, base: &Settings) -> Result<Vec<Settings>> {
        let sides = [self.policies.len(), self.encodings.len(), self.orders.len(), self.budgets.len()];
        text::within_limit(
            "The sweep",
            sides.into_iter().fold(1, usize::saturating_mul),
            limits::SWEEP_RUNS,
            "runs",
        )?;
        if let Some((_, what)) =
            sides.iter().zip(["policy", "encoding", "order", "budget"]).find(|(side, _)| **side == 0)
        {
            return Err(Diagnostic::new(codes::BAD_SETTING, format!("A sweep needs at least one {what}.")));
        }
        let mut runs = Vec::new();
        for &policy in &self.policies {
            for &encoding in &self.encodings {
                for &order in &self.orders {
                    runs.extend(self.budgets.iter().map(|&ram| Settings {
                        ram,
                        policy,
                        encoding,
                        order,
                        ..base.clone()
                    }));
                }
            }
        }
        runs.iter().try_for_each(Settings::check).map(|()| runs)
    }
}

/// Reads budgets such as `128, 256, 1k` or `64..512:32`, and sorts them. A range without a step doubles.
pub fn parse_budgets(list: &str) -> Result<Vec<usize>> {
    let list = text::straighten(list);
    let mut budgets = Vec::new();
    for item in list.split([',', ';', ' ', '\n', '\t']).filter(|item| !item.is_empty()) {
        let start = item.as_ptr().addr() - list.as_ptr().addr();
        let placed = |fault: Diagnostic| fault.at(Place::in_text(&list, start..start + item.len()));
        let (range, step) = item.split_once(':').map_or((item, None), |(range, step)| (range, Some(step)));
        let (first, last) = range.split_once("..").or(range.split_once('-')).unwrap_or((range, range));
        let [first, last, step] =
            [first, last, step.unwrap_or("0")].map(|it| parse_bytes(it).map_err(placed));
        let (first, last, step) = (first?, last?, step?);
        if first > last {
            return Err(placed(Diagnostic::new(
                codes::BAD_SETTING,
                format!("The range `{item}` runs backwards."),
            )));
        }
        let next = |&budget: &usize| budget.checked_add(if step == 0 { budget.max(1) } else { step });
        let values = std::iter::successors(Some(first), next).take_while(|&budget| budget <= last);
        budgets.extend(values.take(limits::SWEEP_RUNS + 1));
        if budgets.len() > limits::SWEEP_RUNS {
            let message = format!("This is more than the limit of {} budgets.", limits::SWEEP_RUNS);
            return Err(placed(Diagnostic::new(text::codes::TOO_LARGE, message)));
        }
    }
    budgets.sort_unstable();
    budgets.dedup();
    Ok(budgets)
}

/// Reads `512`, `512B`, `2k` or `1 KiB`. A kilobyte is 1,024 bytes, as on a card.
pub fn parse_bytes(word: &str) -> Result<usize> {
    let lower = word.trim().to_lowercase();
    let (digits, unit) = lower.split_at(lower.find(|c: char| !c.is_ascii_digit()).unwrap_or(lower.len()));
    let factor = match unit.trim() {
        "" | "b" | "bytes" => Some(1),
        "k" | "kb" | "kib" => Some(1 << 10),
        "m" | "mb" | "mib" => Some(1 << 20),
        _ => None,
    };
    factor.and_then(|factor| digits.parse::<usize>().ok()?.checked_mul(factor)).ok_or_else(|| {
        Diagnostic::new(codes::BAD_SETTING, format!("`{word}` is not a number of bytes, such as 512 or 2k."))
    })
}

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
        let score = settings.score.as_ref().filter(|_| settings.policy == PolicyName::Custom);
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
            score: score.map(ToString::to_string).unwrap_or_default(),
            seed: settings.seed,
            type_bytes: settings.type_bytes,
            page_bytes: settings.chip.page_bytes,
            write_ms: settings.chip.write_ms,
            erase_ms: settings.chip.erase_ms,
        }
    }
}

/// Rows as CSV that is safe to open in a spreadsheet.
pub fn csv(rows: &[Row], with_header: bool) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().has_headers(with_header).from_writer(Vec::new());
    for row in rows {
        let [file, method, score] =
            [&row.file, &row.method, &row.score].map(|it| text::spreadsheet_safe(it).into());
        // A flat row cannot fail to go into a `Vec`.
        let _ = writer.serialize(Row { file, method, score, ..row.clone() });
    }
    writer.into_inner().unwrap_or_default()
}
