//! What `cardlab run` prints for a cache scenario.

use serde_json::{Value, json};

use super::{Lane, Race, Survey, explain, totals};
use crate::memory::Effort;
use crate::memory::sweep::{Row, Total};
use crate::scenario::{InKey, Outcome};

pub(super) fn of_race(race: &Race) -> Outcome {
    let bound = race.bound(Effort::Full);
    let mut rows = race.rows().into_iter();
    let run = |lane: &Lane| match (rows.next(), &lane.total) {
        (Some(row), _) => json!(row),
        (None, total) => total.as_ref().map_or(Value::Null, |total| {
            json!({
                "policy": lane.racer.policy,
                "slots": race.workload.trace().map(|(_, slots)| slots),
                "eeprom_ms": total.eeprom_ms,
                "page_writes": total.toll.writes,
                "page_erases": total.toll.erases,
                "requests": total.requests,
                "misses": total.misses,
            })
        }),
    };
    let json = json!({
        "verdict": race.verdict(),
        "method": race.workload.method().map(|method| &method.key),
        "runs": race.lanes.iter().map(run).collect::<Vec<_>>(),
        "first_difference": race.differences.first(),
        "bound": bound,
    });

    let mut lines: Vec<String> =
        (0..=race.last_step()).map(|step| format!("{step:>4}  {}", explain::sentence(race, step))).collect();
    lines.push(String::new());
    for (lane, total) in race.lanes.iter().filter_map(|lane| Some((lane, lane.total.as_ref()?))) {
        let (verdict, toll) =
            (total.cost.as_ref().map(|it| format!("{}, ", it.verdict)), explain::toll(total.toll));
        let (verdict, time, misses) = (verdict.unwrap_or_default(), total.eeprom_ms, total.misses);
        lines.push(format!(
            "{}: {verdict}{time} ms, {toll}, {misses} of {} missed",
            lane.racer, total.requests
        ));
    }
    lines.extend(bound.map(|bound| format!("On erased pages, {bound}.")));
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
            "{policy:<12}{encoding:<10}{order:<8}{ram:>6}{eeprom_ms:>12.2}{page_writes:>8}{page_erases:>8}{misses:>8}{note}"
        )
    };
    let heading = "policy      encoding  order      RAM          ms  writes  erases  misses".to_owned();
    let text = std::iter::once(heading).chain(totals.iter().map(line)).collect::<Vec<_>>().join("\n");
    Outcome { json: json!({ "runs": rows, "totals": totals }), text, failures }
}
