//! Each policy's RAM: where the budget goes, what is in it, and why something left.

use cardlab_core::labs::cache::{Lane, Racer, explain};
use cardlab_core::limits;
use cardlab_core::memory::{EvictionOutcome, PolicyName};

use super::chart::series_class;
use super::settings::names;
use super::{CachePage, CacheStage, LaneProps, Props, ensure_score, slots};
use crate::shell::prelude::*;

/// A new lane gets the first of these that does not race yet.
const POLICIES_TO_ADD: [PolicyName; 6] = [
    PolicyName::Flow,
    PolicyName::Best,
    PolicyName::Lru,
    PolicyName::CleanFirst,
    PolicyName::Belady,
    PolicyName::Fifo,
];

#[component]
pub fn RamPane(Props { stage }: &Props) -> Html {
    let race = &stage.trace.race;
    let first = race.differences.first().copied();
    let add = stage.callback(|stage, _| {
        let is_new = |&policy: &PolicyName| stage.setup().policies.iter().all(|racer| racer.policy != policy);
        let added = POLICIES_TO_ADD.into_iter().filter(|policy| offered(stage).contains(policy)).find(is_new);
        stage.edit(|it| {
            if let Some(added) = added {
                it.setup.policies.push(Racer::from(added));
            }
        });
    });
    let tools = html! {
        <>
            {room(stage)}
            <span class="spacer" />
            if race.lanes.len() > 1 {
                <button type="button" class="quiet small" disabled={first.is_none()}
                    onclick={stage.callback(move |stage, _| stage.seek(first.unwrap_or(0)))}>
                    {if first.is_some() { "First difference" } else { "No difference" }}
                </button>
            }
            if race.lanes.len() < limits::RACERS && !stage.is_locked("policies") {
                <button type="button" class="quiet small" onclick={add}>
                    <Icon name={IconName::Plus} />{"Add a policy"}
                </button>
            }
        </>
    };
    html! {
        <Pane id="ram" title="RAM" class="cache-ram" flush=true {tools}>
            <div class="cache-lanes">
                {for (0..race.lanes.len()).map(|index| html! { <RamLane {stage} {index} /> })}
            </div>
        </Pane>
    }
}

fn room(stage: &CacheStage) -> Html {
    let (setup, max, disabled) = (stage.setup(), limits::RAM_BYTES as f64, stage.is_locked("ram"));
    let (label, unit, value) = if setup.is_trace() {
        ("Slots", "", setup.slot_count() as f64)
    } else {
        ("Budget", "bytes", setup.ram as f64)
    };
    let on_change = stage.callback(|stage, value: f64| {
        stage.type_in("room", |it| {
            if it.setup.is_trace() {
                it.setup.slots = Some(value as usize)
            } else {
                it.setup.ram = value as usize
            }
        });
    });
    html! { <NumberField {label} {unit} {value} min=0.0 {max} {disabled} {on_change} /> }
}

fn offered(stage: &CacheStage) -> Vec<PolicyName> {
    let races = |policy| stage.setup().policies.iter().any(|racer| racer.policy == policy);
    PolicyName::ALL
        .iter()
        .copied()
        .filter(|&it| !stage.setup().is_trace() || it.can_replay() || races(it))
        .collect()
}

#[component]
fn RamLane(props: &LaneProps) -> Html {
    let (LaneProps { stage, index }, lane) = (props, props.lane());
    let workload = &stage.trace.race.workload;
    let body = match &lane.failure {
        Some(failure) => html! {
            <div class="cache-failure" tabindex="0">
                <DiagnosticView diagnostic={failure.clone()} tone={Tone::Warn} />
            </div>
        },
        None => html! {
            <>
                if workload.trace().is_none() { {budget(lane, stage.step)} }
                {slots::contents(stage, *index)}
                {reason(stage, lane)}
            </>
        },
    };
    html! {
        <div class={classes!("cache-lane", series_class(*index))} role="group"
            aria-label={format!("RAM under {}", lane.racer)}>
            <Heading stage={AnyStep(stage.clone())} {index} />
            {body}
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct HeadingProps {
    stage: AnyStep<CachePage>,
    index: usize,
}

#[component]
fn Heading(&HeadingProps { stage: AnyStep(ref stage), index }: &HeadingProps) -> Html {
    let lane = &stage.trace.race.lanes[index];
    let racer = lane.racer;
    let (policies, disabled) = (offered(stage), stage.is_locked("policies"));
    let selected = policies.iter().position(|&policy| policy == racer.policy).unwrap_or(0);
    let on_change = stage.callback(move |stage, chosen: usize| {
        let policy = offered(stage)[chosen];
        stage.edit(|it| {
            if let Some(racer) = it.setup.policies.get_mut(index) {
                racer.policy = policy;
            }
            if policy == PolicyName::Custom {
                ensure_score(&mut it.setup);
            }
        });
    });
    let remove = stage.callback(move |stage, _| {
        stage.edit(|it| {
            if index < it.setup.policies.len() {
                it.setup.policies.remove(index);
            }
        });
    });
    let own = [racer.encoding.map(|it| it.name()), racer.order.map(|it| it.name())];
    html! {
        <div class="cache-lane-head cache-racer" title={racer.policy.summary()}>
            <Select label={format!("Policy {}", index + 1)} options={names(&policies)} {selected} {disabled}
                {on_change} />
            {for own.into_iter().flatten().map(|text| html! { <Badge {text} /> })}
            {total(stage, lane)}
            if stage.setup().policies.len() > 1 && !disabled {
                <IconButton icon={IconName::Close} label={format!("Take {racer} out of the race")}
                    onclick={remove} />
            }
        </div>
    }
}

/// What the whole run comes to, which is more than is animated if it counts a file.
fn total(stage: &CacheStage, lane: &Lane) -> Html {
    let (Some(total), None) = (&lane.total, &lane.failure) else { return Html::default() };
    let workload = &stage.trace.race.workload;
    let scope =
        if workload.trace().is_none() && workload.counted_method().is_empty() { "File" } else { "In all" };
    let words = match lane.ram_needed_if_short() {
        Some(needed) => html! { {format!("needs {needed} bytes")} },
        None => {
            html! {
                <>
                    <strong>{format!("{} ms", total.eeprom_ms)}</strong>{format!(", {} missed", total.misses)}
                </>
            }
        }
    };
    html! { <p class="cache-total muted">{scope}{": "}{words}</p> }
}

/// The budget as a bar, with the same in words.
fn budget(lane: &Lane, step: usize) -> Html {
    let (plan, ram) = (lane.plan, lane.settings.ram.max(1));
    let bookkeeping = plan.worklist + plan.page_marks + plan.bookkeeping;
    let used = lane.map_bytes_in_ram(step);
    let (name, room) = match lane.racer.policy {
        PolicyName::Best => ("table", format!("{used} of {}", plan.maps)),
        _ => ("slots", format!("{} × {}", plan.slots, lane.layout.frame_bytes)),
    };
    let part = |class: &'static str, bytes: usize| {
        html! { <span {class} ~style={format!("width:{:.2}%", 100.0 * bytes as f64 / ram as f64)} /> }
    };
    let words = format!("working frame {} · bookkeeping {bookkeeping} · {name} {room}", plan.working_frame);
    let title = format!("Bytes of the {ram}: {words} · unused {}", ram.saturating_sub(plan.total()));
    html! {
        <div class="cache-budget" {title}>
            <div class="cache-bar">
                {part("cache-bar-frame", plan.working_frame)}
                {part("cache-bar-books", bookkeeping)}
                {part("cache-bar-used", used)}
                {part("cache-bar-free", plan.maps.saturating_sub(used))}
            </div>
            <p class="muted cache-long">{words}</p>
            <p class="muted cache-short">
                {format!("{} + {bookkeeping} + {name} {room}", plan.working_frame)}
            </p>
        </div>
    }
}

fn reason(stage: &CacheStage, lane: &Lane) -> Html {
    let step = lane.step(stage.step);
    let words = step.map(|step| explain::departures(&stage.trace.race.workload, step)).unwrap_or_default();
    let is_free = step.is_some_and(|it| {
        it.written_through.is_none()
            && it.evictions.iter().all(|it| it.outcome != EvictionOutcome::WrittenBack)
    });
    let (tone, words) = match step {
        None if stage.step == 0 => (Tone::Muted, lane.racer.policy.summary().to_owned()),
        None => {
            (Tone::Muted, if lane.is_cut_off { "The recording has ended." } else { "Finished." }.to_owned())
        }
        Some(_) if words.is_empty() => (Tone::Muted, "Nothing leaves RAM.".to_owned()),
        Some(step) if step.page_operations.erases > 0 => (Tone::Bad, words),
        Some(_) => (if is_free { Tone::Good } else { Tone::Accent }, words),
    };
    html! { <p class={classes!("cache-reason", tone.class())}>{rich_text(&words)}</p> }
}
