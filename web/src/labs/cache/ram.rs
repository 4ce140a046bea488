//! Each policy's RAM: where the budget goes, what is in it, and why something left.

use cardlab_core::labs::cache::{Lane, Racer, captions};
use cardlab_core::limits;
use cardlab_core::memory::PolicyName;
use cardlab_core::text::count;

use super::chart::series_class;
use super::lanes::Lanes;
use super::settings::names;
use super::{CachePage, CacheStage, Props, ensure_score, passage, slots};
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
    let lane = stage.callback(|stage, (index, is_wide)| html! { <RamLane {stage} {index} {is_wide} /> });
    let tools = html! { <Tools stage={AnyStep(stage.clone())} /> };
    html! {
        <Pane id="ram" title="RAM" class="cache-ram" flush=true {tools}>
            <Lanes label="RAM of each policy" count={stage.trace.race.lanes.len()} {lane}><Key /></Lanes>
        </Pane>
    }
}

#[component]
fn Key() -> Html {
    html! {
        <p class="cache-key muted">
            <span>{"RAM is small and quick."}</span>
            <span><span class="cache-dirty">{"dirty"}</span>{": EEPROM lacks this version"}</span>
            <span><span class="cache-clean">{"clean"}</span>{": unchanged"}</span>
            <span>{"“at 7”: at step 7"}</span>
        </p>
    }
}

#[derive(Properties, PartialEq)]
struct ToolsProps {
    stage: AnyStep<CachePage>,
}

#[component]
fn Tools(ToolsProps { stage: AnyStep(stage) }: &ToolsProps) -> Html {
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
    html! {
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
                    <Icon name={IconName::Plus} /><span class="cache-add">{"Add a policy"}</span>
                </button>
            }
        </>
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

#[derive(Properties, PartialEq)]
struct RamLaneProps {
    stage: CacheStage,
    index: usize,
    /// Whether it has room for the types of its maps.
    is_wide: bool,
}

#[component]
fn RamLane(&RamLaneProps { ref stage, index, is_wide }: &RamLaneProps) -> Html {
    let lane = &stage.trace.race.lanes[index];
    let body = match &lane.failure {
        Some(failure) => html! {
            <div class="cache-failure" tabindex="0">
                <DiagnosticView diagnostic={failure.clone()} tone={Tone::Warn} />
            </div>
        },
        None => html! {
            <>
                {passage::draw(stage, lane)}
                {slots::contents(stage, index, is_wide)}
                if stage.trace.race.workload.trace().is_none() {
                    <Budget parts={captions::budget(lane, stage.step)} ram={lane.settings.ram}
                        used={lane.map_bytes_in_ram(stage.step)} is_spoken={stage.step == 0} />
                }
            </>
        },
    };
    html! {
        <div class={classes!("cache-lane", series_class(index))} role="group"
            aria-label={format!("RAM under {}", lane.racer)}>
            <Heading stage={AnyStep(stage.clone())} {index} />
            <div class="cache-ram-body">{body}</div>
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
            <span class="muted cache-gloss">{captions::racer(racer)}</span>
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
            let misses =
                if total.misses == 1 { "1 miss".to_owned() } else { format!("{} misses", total.misses) };
            html! {
                <>
                    <strong>{format!("{} ms", total.eeprom_ms)}</strong>{", "}{misses}
                </>
            }
        }
    };
    html! { <p class="cache-total muted">{scope}{": "}{words}</p> }
}

#[derive(Properties, PartialEq)]
struct BudgetProps {
    /// From [`captions::budget`].
    parts: [(usize, String); 3],
    ram: usize,
    /// The bytes that hold maps.
    used: usize,
    is_spoken: bool,
}

/// The budget as a bar, with the same in words.
#[component]
fn Budget(props: &BudgetProps) -> Html {
    let [(frame, frame_words), (bookkeeping, bookkeeping_words), (maps, maps_words)] = &props.parts;
    let part = |class: &'static str, bytes: usize| {
        let share = 100.0 * bytes as f64 / props.ram.max(1) as f64;
        html! { <span {class} ~style={format!("width:{share:.2}%")} /> }
    };
    let unused = props.ram.saturating_sub(frame + bookkeeping + maps);
    html! {
        <div class="cache-budget" data-spoken={props.is_spoken.then_some("")}>
            <div class="cache-bar">
                {part("cache-bar-frame", *frame)}
                {part("cache-bar-books", *bookkeeping)}
                {part("cache-bar-used", props.used)}
                {part("cache-bar-free", maps.saturating_sub(props.used))}
            </div>
            <p class="muted">
                {count(props.ram, "byte")}{": "}
                <span class="cache-bar-frame">{frame_words}</span>{", "}
                <span class="cache-bar-books">{bookkeeping_words}</span>{", "}
                <span class="cache-bar-used">{maps_words}</span>
                if unused > 0 { {format!(", {unused} spare")} }
            </p>
        </div>
    }
}
