//! Each policy's EEPROM: one page bit by bit, and the wear of all.

use cardlab_core::labs::cache::{Lane, explain};
use cardlab_core::memory::{PolicyName, Toll};
use cardlab_web::prelude::*;

use crate::bits::{Caption, PageBits};
use crate::chart::{px, series_class};
use crate::{CacheStage, LaneProps, Props, label_link};

#[component]
pub fn EepromPane(Props { stage }: &Props) -> Html {
    let keys = [
        ("cache-one", "1"),
        ("cache-zero", "0"),
        ("cache-cleared", "1→0 write"),
        ("cache-raised", "0→1 erase"),
    ];
    let key = |(class, text): (&'static str, &'static str)| {
        html! { <span><svg viewBox="0 0 10 10" aria-hidden="true"><path {class} d="M1 1h8v8h-8z" /></svg>{text}</span> }
    };
    html! {
        <Pane id="eeprom" title="EEPROM" class="cache-eeprom" flush=true
            tools={html! { <span class="cache-key muted">{for keys.into_iter().map(key)}</span> }}>
            <div class="cache-lanes">
                {for (0..stage.trace.race.lanes.len()).map(|index| html! { <EepromLane {stage} {index} /> })}
            </div>
        </Pane>
    }
}

#[component]
fn EepromLane(props: &LaneProps) -> Html {
    let (LaneProps { stage, index }, lane) = (props, props.lane());
    let node = use_node_ref();
    let viewport = use_viewport(&node);
    // A page that the user turned to stays until the next step.
    let chosen = use_state_eq(|| None::<(usize, usize)>);
    let turn_to = {
        let (chosen, step) = (chosen.setter(), stage.step);
        Callback::from(move |page: usize| chosen.set(Some((step, page))))
    };
    let pages = lane.page_count().max(1);
    let page =
        chosen.filter(|&(step, _)| step == stage.step).map(|(_, page)| page).or(lane.latest_page(stage.step));
    let page = page.unwrap_or(0).min(pages - 1);

    let step = lane.step(stage.step).filter(|step| step.pages.contains(&page));
    let (bytes, wear) = lane.page(page, stage.step);
    let before = if step.is_some() { lane.page(page, stage.step - 1) } else { (bytes, wear) };
    let picture = PageBits {
        title: format!("Page {page} under {}", lane.racer),
        bytes,
        before: before.0,
        is_erased: wear.erases > before.1.erases,
        type_bytes: lane.settings.type_bytes,
        captions: captions(stage, lane, page),
    };
    let tally = lane.tally(stage.step);
    html! {
        <div class={classes!("cache-lane", series_class(*index))} role="group" aria-label={format!("EEPROM under {}", lane.racer)}>
            <div class="cache-lane-head cache-tally">
                <span class="cache-name">{lane.racer.to_string()}</span>
                <strong key={tally.toll.operations()} class="pop">{format!("{} ms", lane.milliseconds(stage.step))}</strong>
                <span class="muted cache-long">{explain::toll(tally.toll)}</span>
                <span class="muted cache-short" title={explain::toll(tally.toll)}>{briefly(tally.toll)}</span>
            </div>
            <div ref={node} class="cache-canvas">{picture.draw(&viewport, stage.step)}</div>
            <div class="cache-pages">
                <span class="muted cache-page-name">{page_name(stage, lane, page)}</span>
                <IconButton icon={IconName::ChevronLeft} label="Previous page" disabled={page == 0}
                    onclick={turn_to.reform(move |_| page.saturating_sub(1))} />
                <IconButton icon={IconName::ChevronRight} label="Next page" disabled={page + 1 == pages}
                    onclick={turn_to.reform(move |_| page + 1)} />
            </div>
            {wear_map(lane, stage.step, page, &viewport, &turn_to)}
        </div>
    }
}

fn briefly(toll: Toll) -> String {
    format!("{}w {}e", toll.writes, toll.erases)
}

fn page_name(stage: &CacheStage, lane: &Lane, page: usize) -> String {
    let is_blank = lane.page(page, stage.step).0.iter().all(|&byte| byte == 0xFF);
    let holds = match lane.has_changed(page, stage.step) {
        _ if is_blank => "erased".to_owned(),
        false => "left by an earlier method".to_owned(),
        true if lane.racer.policy == PolicyName::Best => "a log of packed maps".to_owned(),
        true => {
            let names: Vec<String> =
                lane.layout.labels_in(page).map(|it| stage.trace.race.workload.label_name(it)).collect();
            match &names[..] {
                [first, _, .., last] => format!("{first} to {last}"),
                names => names.join(", "),
            }
        }
    };
    format!("Page {page}: {holds}")
}

fn captions(stage: &CacheStage, lane: &Lane, page: usize) -> Vec<Caption> {
    let caption = |cell: cardlab_core::labs::cache::PageCell| {
        let (kind, name) = stage.trace.type_name(cell.holds?)?;
        let label = (cell.cell == 0).then(|| stage.trace.race.workload.label_name(cell.label) + ": ");
        Some(Caption {
            byte: cell.bytes.start,
            text: label.unwrap_or_default() + &name,
            kind,
            link: label_link(cell.label),
        })
    };
    lane.cells_of_page(page, stage.step).into_iter().filter_map(caption).collect()
}

/// A cell for each page, or for each group of pages if there are too many. Erases make it red.
fn wear_map(lane: &Lane, step: usize, shown: usize, viewport: &Viewport, turn_to: &Callback<usize>) -> Html {
    const HEIGHT: f64 = 18.0;
    let width = (viewport.width * 16.0 / viewport.rem.max(1.0)).max(60.0);
    let per_cell = lane.page_count().div_ceil((width / 6.0).min(64.0) as usize).max(1);
    let cells = lane.page_count().div_ceil(per_cell).max(1);
    let pitch = (width / cells as f64).min(132.0);
    let worst = |cell: usize, step: usize| {
        let wear = (cell * per_cell..(cell + 1) * per_cell).map(|page| (lane.page(page, step).1, page));
        wear.rev().max_by_key(|(wear, _)| (wear.erases, wear.writes)).unwrap_or_default()
    };
    let most = (0..cells).map(|cell| worst(cell, usize::MAX).0.erases).max().unwrap_or(0).max(1);
    let draw = |cell: usize| {
        let ((wear, page), x) = (worst(cell, step), cell as f64 * pitch);
        let (class, heat) = match wear {
            Toll { erases: 1.., .. } => ("cache-worn", 0.2 + 0.5 * wear.erases as f64 / most as f64),
            Toll { writes: 1.., .. } => ("cache-written", 0.3),
            _ => ("cache-unworn", 1.0),
        };
        let words = Some(explain::toll(wear)).filter(|words| 5.8 * words.len() as f64 <= pitch);
        html! {
            <g class={classes!("cache-wear-cell", (shown / per_cell == cell).then_some("cache-shown"))} onclick={turn_to.reform(move |_| page)}>
                <title>{format!("Page {page}: {}", explain::toll(wear))}</title>
                <rect {class} x={px(x + 1.0)} y="1" width={px(pitch - 2.0)} height={px(HEIGHT - 2.0)} rx="2" fill-opacity={format!("{heat:.2}")} />
                if pitch >= 40.0 && !wear.is_free() {
                    <text x={px(x + pitch / 2.0)} y="12.5">{words.unwrap_or_else(|| briefly(wear))}</text>
                }
            </g>
        }
    };
    html! {
        <svg class="diagram cache-wear" role="img" aria-label={format!("Wear of each page under {}", lane.racer)}
            viewBox={format!("0 0 {} {HEIGHT}", px(width))}>
            {for (0..cells).map(draw)}
        </svg>
    }
}
