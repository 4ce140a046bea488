//! Each policy's EEPROM: the write in hand or one whole page, and the wear of all pages.

use cardlab_core::bytecode::Label;
use cardlab_core::labs::cache::{Lane, PageCell, captions, explain};
use cardlab_core::memory::{Found, PolicyName};
use cardlab_core::text::count;

use super::bits::{Caption, PageBits};
use super::chart::{series_class, size_of};
use super::lanes::Lanes;
use super::wear::WearStrip;
use super::{CacheStage, Props, Trace, label_link, write};
use crate::shell::prelude::*;

/// Of the two buttons beside the wear strip, in sixteenths of a rem.
const ARROWS_WIDTH: f64 = 48.0;

#[component]
pub fn EepromPane(Props { stage }: &Props) -> Html {
    let wants_whole_page = use_state_eq(|| false);
    let is_whole = *wants_whole_page;
    let on_change = use_steady(Callback::from(move |wants| wants_whole_page.set(wants)));
    let tools = html! { <Checkbox label="Whole page" checked={is_whole} {on_change} /> };
    let lane = stage.callback(move |stage, (index, _)| html! { <EepromLane {stage} {index} {is_whole} /> });
    html! {
        <Pane id="eeprom" title="EEPROM" class="cache-eeprom" flush=true {tools}>
            <Lanes label="EEPROM of each policy" count={stage.trace.race.lanes.len()} {lane}><Key /></Lanes>
        </Pane>
    }
}

#[component]
fn Key() -> Html {
    const SQUARE: &str = "M1 2h9v9h-9z";
    let keys = [
        ("cache-one", SQUARE, "1"),
        ("cache-zero", SQUARE, "0"),
        ("cache-cleared", "M1 1h9v5l-4.5 6l-4.5-6z", "1→0 takes a write"),
        ("cache-raised", "M1 12h9v-5l-4.5-6l-4.5 6z", "0→1 takes an erase"),
    ];
    let key = |(class, d, text): (&'static str, &'static str, &'static str)| {
        html! { <span><svg viewBox="0 0 11 13" aria-hidden="true"><path {class} {d} /></svg>{text}</span> }
    };
    html! {
        <p class="cache-key muted">
            <span>{"EEPROM is large, and slow to write."}</span>
            {for keys.into_iter().map(key)}
        </p>
    }
}

#[derive(Properties, PartialEq)]
struct EepromLaneProps {
    stage: CacheStage,
    index: usize,
    /// Whether a write is drawn as its whole page, rather than type by type.
    is_whole: bool,
}

#[component]
fn EepromLane(&EepromLaneProps { ref stage, index, is_whole }: &EepromLaneProps) -> Html {
    let (trace, lane) = (&stage.trace, &stage.trace.race.lanes[index]);
    let node = use_node_ref();
    let size = size_of(&use_viewport(&node));
    // A page that the user turned to stays until the next step.
    let chosen = use_state_eq(|| None::<(usize, usize)>);
    let (choose, now) = (chosen.setter(), stage.step);
    let turn_to = use_steady(Callback::from(move |page| choose.set(Some((now, page)))));
    let pages = lane.page_count().max(1);
    let page = match *chosen {
        Some((step, page)) if step == stage.step => page,
        _ => lane.page_in_hand(stage.step),
    };
    let page = page.min(pages - 1);
    let previous = use_steady(turn_to.reform(move |_| page.saturating_sub(1)));
    let next = use_steady(turn_to.reform(move |_| page + 1));

    let activity = match lane.step(stage.step) {
        Some(step) if step.pages.contains(&page) => Activity::Written,
        Some(step) if step.found == Some(Found::InEeprom) && lane.home_page(step.label) == Some(page) => {
            Activity::Read(step.label)
        }
        _ => Activity::None,
    };
    let written_at = lane.latest_write(stage.step);
    let (tone, words) = page_words(trace, lane, page, written_at, activity);
    let time = match lane.step(stage.step) {
        Some(step) if activity == Activity::Written => {
            format!(", {} ms", lane.settings.chip.milliseconds(step.page_operations))
        }
        _ => String::new(),
    };
    let spoken = (activity != Activity::None).then_some("");
    let so_far = lane.tally(stage.step).page_operations;
    html! {
        <div class={classes!("cache-lane", series_class(index))} role="group"
            aria-label={format!("EEPROM under {}", lane.racer)}>
            <div class="cache-lane-head">
                <span class="cache-name" title={lane.racer.policy.summary()}>{lane.racer.to_string()}</span>
                <span class="muted cache-gloss">{captions::racer(lane.racer)}</span>
                <p class="muted cache-total">
                    <strong>{format!("{} ms", lane.milliseconds(stage.step))}</strong>
                    {format!(": {}, {}", count(so_far.writes as usize, "write"), count(so_far.erases as usize, "erase"))}
                </p>
            </div>
            <p class={classes!("cache-page-name", tone.class())} data-spoken={spoken}>
                {words}<span class="cache-page-time">{time}</span>
            </p>
            <div ref={node} class="cache-canvas" data-spoken={spoken}>
                <PageDrawing {trace} {index} {page} {written_at} {activity} {is_whole} {size} />
            </div>
            <div class="cache-pages">
                <WearStrip {trace} {index} {written_at} shown={page} width={size[0] - ARROWS_WIDTH} {turn_to} />
                <IconButton icon={IconName::ChevronLeft} label="Previous EEPROM page" disabled={page == 0}
                    onclick={previous} />
                <IconButton icon={IconName::ChevronRight} label="Next EEPROM page"
                    disabled={page + 1 == pages} onclick={next} />
            </div>
        </div>
    }
}

/// What the step does with the page that is shown.
#[derive(Clone, Copy, PartialEq)]
enum Activity {
    None,
    Read(Label),
    Written,
}

/// None of these is the step, so a step that leaves the page alone does not draw it again.
#[derive(Properties, PartialEq)]
struct PageDrawingProps {
    trace: Shared<Trace>,
    index: usize,
    page: usize,
    /// The latest step that wrote or erased any page.
    written_at: usize,
    activity: Activity,
    is_whole: bool,
    size: [f64; 2],
}

#[component]
fn PageDrawing(props: &PageDrawingProps) -> Html {
    let &PageDrawingProps { ref trace, page, written_at, activity, size, .. } = props;
    let lane = &trace.race.lanes[props.index];
    let (bytes, wear) = lane.page(page, written_at);
    let before = if activity == Activity::Written { lane.page(page, written_at - 1) } else { (bytes, wear) };
    let read = match activity {
        Activity::Read(label) => {
            let start = lane.layout.address(label) % bytes.len();
            start..bytes.len().min(start + lane.layout.frame_bytes)
        }
        Activity::None | Activity::Written => 0..0,
    };
    let caption = |cell: PageCell| {
        let (kind, name) = trace.type_name(cell.holds?)?;
        let text = match cell.cell {
            0 => format!("{}: {name}", trace.race.workload.label_name(cell.label)),
            _ => name,
        };
        Some(Caption { byte: cell.bytes.start, text, kind, link: label_link(cell.label) })
    };
    let picture = PageBits {
        title: format!("Page {page} under {}", lane.racer),
        bytes,
        before: before.0,
        is_erased: wear.erases > before.1.erases,
        type_bytes: lane.settings.type_bytes,
        captions: lane.cells_of_page(page, written_at).into_iter().filter_map(caption).collect(),
        read,
    };
    if activity == Activity::Written
        && !props.is_whole
        && let Some(page_write) = lane.page_write(page, written_at)
    {
        return write::draw(trace, &page_write, &picture, written_at, size);
    }
    picture.draw(size)
}

/// What happens to the page, or else what it holds.
fn page_words(
    trace: &Trace,
    lane: &Lane,
    page: usize,
    written_at: usize,
    activity: Activity,
) -> (Tone, String) {
    let workload = &trace.race.workload;
    match (activity, lane.step(written_at)) {
        (Activity::Written, Some(step)) => {
            let operations = step.page_operations;
            let tone = if operations.erases > 0 { Tone::Bad } else { Tone::Accent };
            let others = match step.pages.iter().filter(|&&other| other != page).count() {
                0 => String::new(),
                others => format!(" and {others} more"),
            };
            let counts = explain::page_operations(operations).replace(" and", ",");
            (tone, format!("Page {page}{others}: {counts}"))
        }
        (Activity::Read(label), _) => {
            (Tone::Good, format!("Page {page}: {} is read", workload.label_name(label)))
        }
        _ => (Tone::Muted, format!("Page {page}: {}", contents(trace, lane, page, written_at))),
    }
}

fn contents(trace: &Trace, lane: &Lane, page: usize, step: usize) -> String {
    if lane.page(page, step).0.iter().all(|&byte| byte == 0xFF) {
        return "erased".to_owned();
    }
    if !lane.has_changed(page, step) {
        return "left by an earlier method".to_owned();
    }
    if lane.racer.policy == PolicyName::Best {
        return "a log of packed maps".to_owned();
    }
    let names: Vec<String> =
        lane.layout.labels_in(page).map(|it| trace.race.workload.label_name(it)).collect();
    match &names[..] {
        [first, _, .., last] => format!("{first} to {last}"),
        names => names.join(", "),
    }
}
