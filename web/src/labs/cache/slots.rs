//! The maps in one policy's RAM: its slots, or the table of `best`.

use cardlab_core::bytecode::Label;
use cardlab_core::labs::cache::{Lane, MapLocation, MapState, explain};
use cardlab_core::memory::{EvictionOutcome, PolicyName};
use cardlab_core::text::count;
use cardlab_core::verify::Type;

use super::{CacheStage, label_link};
use crate::shell::prelude::*;

const ROW_REM: f64 = 1.625;
/// Runs of equal types that a row has room for.
const SHOWN_RUNS: usize = 8;

pub fn contents(stage: &CacheStage, index: usize) -> Html {
    let (lane, owned) = (&stage.trace.race.lanes[index], stage.clone());
    if lane.racer.policy == PolicyName::Best {
        return table(stage, lane);
    }
    if lane.plan.slots == 0 {
        return html! { <p class="empty">{"No slots."}</p> };
    }
    let label = lane.step(stage.step).map(|step| step.label);
    let current =
        label.and_then(|label| (0..lane.plan.slots).find(|&slot| lane.slot(slot, stage.step) == Some(label)));
    let row = Callback::from(move |number| slot(&owned, &owned.trace.race.lanes[index], number));
    html! {
        <VirtualList label={format!("Slots of policy {}", index + 1)} count={lane.plan.slots} {row} {current}
            row_rem={ROW_REM} />
    }
}

fn slot(stage: &CacheStage, lane: &Lane, slot: usize) -> Html {
    let Some((label, map)) =
        lane.slot(slot, stage.step).and_then(|label| Some((label, lane.map(label, stage.step)?)))
    else {
        return html! { <div class="cache-slot cache-free muted">{"free"}</div> };
    };
    let (workload, step) =
        (&stage.trace.race.workload, lane.step(stage.step).filter(|step| step.label == label));
    let is_new = step.is_some_and(|step| step.loaded_into.is_some());
    let leaving = step.and_then(|step| step.evictions.first()).map(|eviction| {
        let way = match eviction.outcome {
            EvictionOutcome::WrittenBack => "cache-sinks",
            EvictionOutcome::Clean | EvictionOutcome::Dropped => "cache-fades",
        };
        html! {
            <span class={classes!("cache-ghost", way)} aria-hidden="true">
                {workload.label_name(eviction.label)}
            </span>
        }
    });
    let is_dirty = map.location == MapLocation::DirtyInRam;
    html! {
        <div key={step.map_or(0, |_| stage.step)}
            class={classes!("cache-slot", is_new.then_some("cache-filled"))}
            aria-current={step.map(|_| "true")} data-link={label_link(label)}>
            <strong class="mono">{workload.label_name(label)}</strong>
            <span class={if is_dirty { "cache-dirty" } else { "cache-clean" }}>
                {if is_dirty { "dirty" } else { "clean" }}
            </span>
            {types(stage, map.types.as_deref().unwrap_or_default())}
            <span class="muted cache-fact">{fact(lane, label, map, stage.step)}</span>
            {leaving}
        </div>
    }
}

/// What the policy goes by.
fn fact(lane: &Lane, label: Label, map: &MapState, step: usize) -> String {
    let score = lane.step(step).and_then(|step| step.scores.iter().find(|(other, _)| *other == label));
    match (lane.racer.policy, score) {
        (PolicyName::Custom, Some(&(_, score))) => format!("score {}", explain::number(score)),
        (PolicyName::Flow | PolicyName::PerMethod | PolicyName::AllInRam, _) => {
            if map.is_waiting { "waits" } else { "" }.to_owned()
        }
        (PolicyName::Fifo, _) => format!("in at {}", map.entered),
        (PolicyName::Lfu, _) => format!("{}, last {}", count(map.uses, "use"), map.used),
        (PolicyName::Clock | PolicyName::Sieve, _) => format!("in {}, used {}", map.entered, map.used),
        _ => format!("used {}", map.used),
    }
}

/// A row for each distinct map, with the labels that share it.
fn table(stage: &CacheStage, lane: &Lane) -> Html {
    let mut rows: Vec<(Rc<[Type]>, Vec<Label>)> = Vec::new();
    for (label, map) in lane.maps(stage.step).filter(|(_, map)| map.location.is_ram()) {
        match rows.iter_mut().find(|(types, _)| Some(types) == map.types.as_ref()) {
            Some((_, labels)) => labels.push(label),
            None => rows.push((map.types.clone().unwrap_or_default(), vec![label])),
        }
    }
    if rows.is_empty() {
        return html! { <p class="empty">{"The table is empty."}</p> };
    }
    let requested = lane.step(stage.step).map(|step| step.label);
    let current = rows.iter().position(|(_, labels)| requested.is_some_and(|label| labels.contains(&label)));
    let (count, stage) = (rows.len(), stage.clone());
    let row = Callback::from(move |index: usize| {
        let (map, labels) = &rows[index];
        let name = |&label: &Label| stage.trace.race.workload.label_name(label);
        let names: Vec<String> = labels.iter().take(40).map(name).collect();
        let links: Vec<String> = labels.iter().take(40).map(|&label| label_link(label)).collect();
        let shown = if let [first, _, _, ..] = &names[..] {
            format!("{first} +{}", labels.len() - 1)
        } else {
            names.join(" ")
        };
        html! {
            <div class="cache-slot" aria-current={(current == Some(index)).then_some("true")}
                data-link={links.join(" ")}>
                <strong key={labels.len()} class="mono pop" title={names.join(" ")}>{shown}</strong>
                {types(&stage, map)}
            </div>
        }
    });
    html! { <VirtualList label="Distinct maps" {count} {row} {current} row_rem={ROW_REM} /> }
}

fn types(stage: &CacheStage, map: &[Type]) -> Html {
    let mut runs = map.chunk_by(|a, b| a == b);
    let chip = |run: &[Type]| {
        let (kind, name) = stage.trace.type_name(run[0])?;
        let text = if run.len() > 1 { format!("{name}×{}", run.len()) } else { name };
        Some(html! { <span class={chip_classes(kind, &text)}>{text}</span> })
    };
    let chips: Html = runs.by_ref().take(SHOWN_RUNS).filter_map(chip).collect();
    html! { <span class="cache-types">{chips}{runs.next().map(|_| "…")}</span> }
}
