//! Many runs at once: every combination of policies, budgets, encodings and orders.

mod rows;

use cardlab_base::{Diagnostic, Place, Result, limits, text};
pub use rows::{Row, Total, csv, table, totals_csv};
use serde::{Deserialize, Serialize};

use super::{Encoding, Order, PolicyName, Settings, codes};

/// The values that a sweep combines. It makes one run for each combination.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Grid {
    /// The policies to compare.
    pub policies: Vec<PolicyName>,
    /// The RAM budgets to try, in bytes.
    pub budgets: Vec<usize>,
    /// The encodings of types to try.
    pub encodings: Vec<Encoding>,
    /// The orders of labels to try.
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
        for settings in &runs {
            settings.check()?;
        }
        Ok(runs)
    }
}

/// Reads budgets such as `128, 256, 1k` or `64..512:32`, and sorts them. A range without a step doubles.
pub fn parse_budgets(list: &str) -> Result<Vec<usize>> {
    let list = text::straighten(list);
    let mut budgets = Vec::new();
    for item in list.split([',', ';', '\n']).flat_map(items).filter(|item| !item.is_empty()) {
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

/// A space sets two budgets apart only between digits, as in `128 256` but not in `1 KB` or `64 .. 128`.
fn items(part: &str) -> Vec<&str> {
    let is_one =
        |word: &str| word.starts_with(|c: char| c.is_ascii_digit()) && !word.ends_with(['.', '-', ':']);
    if part.split_whitespace().all(is_one) { part.split_whitespace().collect() } else { vec![part.trim()] }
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
        Diagnostic::new(
            codes::BAD_SETTING,
            format!("`{}` is not a number of bytes, such as 512 or 2k.", word.trim()),
        )
    })
}
