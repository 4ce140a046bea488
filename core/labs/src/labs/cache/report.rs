//! The results of a scenario, as `cardlab run` prints them and the page exports them.

use std::borrow::Cow;

use cardlab_base::text;
use cardlab_models::memory::sweep::{self, Row, Total};
use cardlab_models::memory::{Effort, PolicyName, Settings};
use serde::Serialize;
use serde_json::{Value, json};

use super::{Lane, Race, Survey, explain, totals};
use crate::scenario::{InKey, Outcome};

/// One policy's run over a trace, with all its parameters.
#[derive(Serialize)]
struct ReplayRow {
    file: String,
    policy: PolicyName,
    slots: usize,
    eeprom_ms: f64,
    page_writes: u64,
    page_erases: u64,
    requests: u64,
    misses: u64,
    score: String,
    seed: u32,
    page_bytes: usize,
    write_ms: f64,
    erase_ms: f64,
}

/// `None` unless the race is over a trace. `cell` treats the texts that users wrote.
fn replay_rows(race: &Race, cell: fn(&str) -> Cow<str>) -> Option<Vec<ReplayRow>> {
    let (_, slots) = race.workload.trace()?;
    let row = |lane: &Lane| {
        let (total, Settings { policy, seed, chip, .. }) = (lane.total.as_ref()?, &lane.settings);
        Some(ReplayRow {
            file: cell(race.workload.name()).into(),
            policy: *policy,
            slots,
            eeprom_ms: total.eeprom_ms,
            page_writes: total.page_operations.writes,
            page_erases: total.page_operations.erases,
            requests: total.requests,
            misses: total.misses,
            score: cell(&lane.settings.score_in_use()).into(),
            seed: *seed,
            page_bytes: chip.page_bytes,
            write_ms: chip.write_ms,
            erase_ms: chip.erase_ms,
        })
    };
    Some(race.lanes.iter().filter_map(row).collect())
}

/// A row for each policy, safe to open in a spreadsheet.
pub fn csv(race: &Race) -> Vec<u8> {
    match replay_rows(race, text::spreadsheet_safe) {
        Some(rows) => sweep::table(rows.into_iter(), true),
        None => sweep::csv(&race.rows(), true),
    }
}

/// The verdict, a row for each policy and the first step at which the policies differ.
pub fn json(race: &Race) -> Value {
    json!({
        "verdict": race.verdict(),
        "method": race.workload.method().map(|method| &method.key),
        "runs": replay_rows(race, |text| text.into()).map_or_else(|| json!(race.rows()), |rows| json!(rows)),
        "first_difference": race.differences.first(),
    })
}

pub(super) fn of_race(race: &Race) -> Outcome {
    let (mut json, bound) = (json(race), race.bound(Effort::Full));
    json["bound"] = json!(bound);
    let mut lines: Vec<String> =
        (0..=race.last_step()).map(|step| format!("{step:>4}  {}", explain::sentence(race, step))).collect();
    lines.push(String::new());
    for (lane, total) in race.lanes.iter().filter_map(|lane| Some((lane, lane.total.as_ref()?))) {
        let (verdict, page_operations) = (
            total.cost.as_ref().map(|it| format!("{}, ", it.verdict)),
            explain::page_operations(total.page_operations),
        );
        let (verdict, time, misses) = (verdict.unwrap_or_default(), total.eeprom_ms, total.misses);
        lines.push(format!(
            "{}: {verdict}{time} ms, {page_operations}, {misses} of {} missed",
            lane.racer, total.requests
        ));
    }
    if let Some(bound) = bound {
        lines.push(format!("On erased pages, {bound}."));
    }
    Outcome { json, text: lines.join("\n"), failures: Vec::new() }
}

pub(super) fn of_survey(survey: &Survey) -> Outcome {
    let (mut rows, mut failures) = (Vec::<Row>::new(), Vec::new());
    for file in &survey.files {
        match survey.rows(file) {
            Ok(more) => rows.extend(more),
            Err(mut fault) => {
                fault.message = format!("In `{file}`: {}", fault.message);
                failures.push(fault.in_key("files"));
            }
        }
    }
    let totals = totals(&survey.runs, &rows);
    let line = |total: &Total| {
        let Total { policy, encoding, order, ram, eeprom_ms, page_writes, page_erases, misses, .. } = total;
        let note = if total.short_of_ram > 0 { "  too little RAM" } else { "" };
        format!(
            "{policy:<12}{encoding:<10}{order:<8}{ram:>6}{eeprom_ms:>12.2}\
             {page_writes:>8}{page_erases:>8}{misses:>8}{note}"
        )
    };
    let heading = "policy      encoding  order      RAM          ms  writes  erases  misses".to_owned();
    let text = std::iter::once(heading).chain(totals.iter().map(line)).collect::<Vec<_>>().join("\n");
    Outcome { json: json!({ "runs": rows, "totals": totals }), text, failures }
}
