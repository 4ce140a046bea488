//! One request's way through RAM: a map comes into a slot, and pushes another out.

use cardlab_core::labs::cache::captions::{self, Station, StationKind};
use cardlab_core::labs::cache::{Lane, explain};
use cardlab_core::memory::EvictionOutcome;

use super::{CacheStage, label_link};
use crate::shell::prelude::*;

/// The drawing, and under it the reason. Every step has the same elements, so only words and classes change.
pub fn draw(stage: &CacheStage, lane: &Lane) -> Html {
    let workload = &stage.trace.race.workload;
    let (Some(step), Some(passage)) = (lane.step(stage.step), captions::passage(workload, lane, stage.step))
    else {
        let words = match stage.step {
            0 => lane.racer.policy.summary(),
            _ if lane.is_cut_off => "The recording has ended.",
            _ => "Finished.",
        };
        return html! { <div class="cache-event"><p class="cache-idle">{words}</p></div> };
    };
    let tone = match step.page_operations {
        _ if passage.exit.is_none() => Tone::Muted,
        operations if operations.erases > 0 => Tone::Bad,
        operations if operations.writes > 0 => Tone::Accent,
        _ => Tone::Good,
    };
    let mut reason = explain::departures(workload, step);
    if reason.is_empty() {
        reason.push_str("Nothing leaves RAM.");
    }
    // An animation starts again only if its name changes, so odd and even steps have a name each.
    let turn = if stage.step.is_multiple_of(2) { "even" } else { "odd" };
    html! {
        <div class="cache-event">
            <div class="cache-passage" data-spoken="">
                {station("cache-source", passage.source, Tone::Muted, turn)}
                {station("cache-middle", Some(passage.ram), Tone::Plain, turn)}
                {station("cache-exit", passage.exit, tone, turn)}
            </div>
            <p class={classes!("cache-reason", tone.class())} data-spoken="">{rich_text(&reason)}</p>
        </div>
    }
}

fn station(position: &'static str, station: Option<Station>, tone: Tone, turn: &'static str) -> Html {
    let (kind, moves) = match station.as_ref().map(|station| station.kind) {
        None => ("cache-absent", false),
        Some(StationKind::Place) => ("cache-place", false),
        Some(StationKind::Stays) => ("cache-stays", false),
        Some(StationKind::Enters) => ("cache-enters", true),
        Some(StationKind::Passes) => ("cache-passes", false),
        Some(StationKind::Leaves(EvictionOutcome::WrittenBack)) => ("cache-written-back", true),
        Some(StationKind::Leaves(EvictionOutcome::Clean)) => ("cache-let-go", true),
        Some(StationKind::Leaves(EvictionOutcome::Dropped)) => ("cache-dropped", true),
    };
    let link = station.as_ref().map(|station| label_link(station.label));
    let (heading, name, caption) = station.map(|it| (it.heading, it.name, it.caption)).unwrap_or_default();
    html! {
        <div class={classes!("cache-station", position, kind, tone.class())}>
            <small>{heading}</small>
            <strong data-link={link} data-turn={moves.then_some(turn)}>{name}</strong>
            <small>{caption}</small>
        </div>
    }
}
