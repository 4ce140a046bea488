//! The maps in one policy's RAM: its slots, or the table of `best`.

use std::collections::HashMap;

use cardlab_core::bytecode::Label;
use cardlab_core::labs::cache::{Lane, MapLocation, MapState, explain};
use cardlab_core::memory::PolicyName;
use cardlab_core::text::count;
use cardlab_core::verify::Type;

use super::{CacheStage, Trace, label_link};
use crate::shell::prelude::*;

const ROW_REM: f64 = 1.625;
/// Up to so many slots, or rows of the table, are all drawn, each as tall as it needs to be. More than that scroll.
const FEW_SLOTS: usize = 6;
/// Runs of equal types that a row has room for.
const SHOWN_RUNS: usize = 8;
/// Labels of a row of the table that its tooltip names, and that it lights.
const NAMED_LABELS: usize = 40;

/// A lane that is not wide leaves out the types of its maps.
pub fn contents(stage: &CacheStage, index: usize, is_wide: bool) -> Html {
    let lane = &stage.trace.race.lanes[index];
    if lane.racer.policy == PolicyName::Best {
        return table(stage, lane, is_wide);
    }
    let (count, label) = (lane.plan.slots, format!("Slots of policy {}", index + 1));
    if count == 0 {
        return html! { <p class="empty cache-slots">{"No slots."}</p> };
    }
    if count <= FEW_SLOTS {
        let row = |number| html! { <li>{slot(stage, lane, number, is_wide)}</li> };
        return html! { <ul class="cache-slots" aria-label={label}>{for (0..count).map(row)}</ul> };
    }
    let requested = lane.step(stage.step).map(|step| step.label);
    let current =
        requested.and_then(|label| (0..count).find(|&slot| lane.slot(slot, stage.step) == Some(label)));
    let row =
        stage.callback(move |stage, number| slot(stage, &stage.trace.race.lanes[index], number, is_wide));
    html! { <VirtualList class="cache-slots" {label} {count} {row} {current} row_rem={ROW_REM} /> }
}

fn slot(stage: &CacheStage, lane: &Lane, slot: usize, is_wide: bool) -> Html {
    let number = html! { <span class="cache-slot-number">{slot + 1}</span> };
    let Some((label, map)) =
        lane.slot(slot, stage.step).and_then(|label| Some((label, lane.map(label, stage.step)?)))
    else {
        return html! { <div class="cache-slot cache-free muted">{number}{"free"}</div> };
    };
    let is_requested = lane.step(stage.step).is_some_and(|step| step.label == label);
    let is_dirty = map.location == MapLocation::DirtyInRam;
    html! {
        <div class="cache-slot" aria-current={is_requested.then_some("true")} data-link={label_link(label)}>
            {number}
            <strong class="mono">{stage.trace.race.workload.label_name(label)}</strong>
            <span class={if is_dirty { "cache-dirty" } else { "cache-clean" }}>
                {if is_dirty { "dirty" } else { "clean" }}
            </span>
            if is_wide && let Some(map) = map.types.clone() {
                <Types trace={&stage.trace} {map} />
            }
            <span class="muted cache-fact">{fact(lane, label, map, stage.step)}</span>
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
        (PolicyName::Fifo, _) => format!("came at {}", map.entered),
        (PolicyName::Lfu, _) => format!("{}, last at {}", count(map.uses, "use"), map.used),
        (PolicyName::Clock | PolicyName::Sieve, _) => {
            format!("came at {}, used at {}", map.entered, map.used)
        }
        _ => format!("used at {}", map.used),
    }
}

/// A row for each distinct map, with the labels that share it.
fn table(stage: &CacheStage, lane: &Lane, is_wide: bool) -> Html {
    let mut rows: Vec<(Rc<[Type]>, Vec<Label>)> = Vec::new();
    let mut row_of_map = HashMap::new();
    for (label, map) in lane.maps(stage.step) {
        if let (Some(types), true) = (&map.types, map.location.is_ram()) {
            let row = *row_of_map.entry(types).or_insert(rows.len());
            if row == rows.len() {
                rows.push((types.clone(), Vec::new()));
            }
            rows[row].1.push(label);
        }
    }
    if rows.is_empty() {
        return html! { <p class="empty cache-slots">{"The table is empty."}</p> };
    }
    let requested = lane.step(stage.step).map(|step| step.label);
    let current = rows.iter().position(|(_, labels)| requested.is_some_and(|label| labels.contains(&label)));
    let (distinct, trace) = (rows.len(), stage.trace.clone());
    let label_count: usize = rows.iter().map(|(_, labels)| labels.len()).sum();
    let row = Callback::from(move |index: usize| {
        let (map, labels) = rows[index].clone();
        html! { <TableRow trace={&trace} {map} {labels} {is_wide} is_current={current == Some(index)} /> }
    });
    if is_wide && distinct > FEW_SLOTS {
        return html! {
            <VirtualList class="cache-slots" label="Distinct maps" count={distinct} {row} {current} row_rem={ROW_REM} />
        };
    }
    // Without their types the rows look alike, so of many only the one in hand is drawn.
    let shown = if is_wide || distinct <= 2 { (0..distinct).collect() } else { Vec::from_iter(current) };
    html! {
        <ul class="cache-slots" aria-label="Distinct maps">
            <li class="muted">{format!("{} for {}", count(distinct, "distinct map"), count(label_count, "label"))}</li>
            for index in shown { <li>{row.emit(index)}</li> }
        </ul>
    }
}

#[derive(Properties, PartialEq)]
struct TableRowProps {
    trace: Shared<Trace>,
    map: Rc<[Type]>,
    labels: Vec<Label>,
    is_wide: bool,
    is_current: bool,
}

#[component]
fn TableRow(TableRowProps { trace, map, labels, is_wide, is_current }: &TableRowProps) -> Html {
    let named = || labels.iter().copied().take(NAMED_LABELS);
    let names: Vec<String> = named().map(|label| trace.race.workload.label_name(label)).collect();
    let links: Vec<String> = named().map(label_link).collect();
    let shown = match &names[..] {
        [first, _, _, ..] => format!("{first} and {} more", labels.len() - 1),
        names => names.join(", "),
    };
    html! {
        <div class="cache-slot" aria-current={is_current.then_some("true")} data-link={links.join(" ")}>
            <strong class="mono" title={names.join(", ")}>{shown}</strong>
            if *is_wide { <Types {trace} map={map.clone()} /> }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct TypesProps {
    trace: Shared<Trace>,
    map: Rc<[Type]>,
}

#[component]
fn Types(props: &TypesProps) -> Html {
    let mut runs = props.map.chunk_by(|a, b| a == b);
    let chip = |run: &[Type]| {
        let (kind, name) = props.trace.type_name(run[0])?;
        let text = if run.len() > 1 { format!("{name}×{}", run.len()) } else { name };
        Some(html! { <span class={classes!("chip", type_class(kind))}>{text}</span> })
    };
    let chips: Html = runs.by_ref().take(SHOWN_RUNS).filter_map(chip).collect();
    let rest: usize = runs.map(<[Type]>::len).sum();
    html! {
        <span class="cache-types">
            {chips}
            if rest > 0 { <span class="muted">{format!("{rest} more")}</span> }
        </span>
    }
}
