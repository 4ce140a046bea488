//! Each policy's EEPROM: one page bit by bit, and the wear of all.

use cardlab_core::labs::cache::{Lane, explain};
use cardlab_core::memory::PolicyName;

use super::bits::{Caption, PageBits};
use super::chart::series_class;
use super::{CacheStage, LaneProps, Props, label_link, wear};
use crate::shell::prelude::*;

#[component]
pub fn EepromPane(Props { stage }: &Props) -> Html {
    let keys = [
        ("cache-one", "1"),
        ("cache-zero", "0"),
        ("cache-cleared", "1→0 write"),
        ("cache-raised", "0→1 erase"),
    ];
    let key = |(class, text): (&'static str, &'static str)| {
        html! {
            <span>
                <svg viewBox="0 0 10 10" aria-hidden="true"><path {class} d="M1 1h8v8h-8z" /></svg>{text}
            </span>
        }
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
    let (choose, now) = (chosen.setter(), stage.step);
    let turn_to = use_steady(Callback::from(move |page| choose.set(Some((now, page)))));
    let most_erases = *use_memo((stage.trace.clone(), *index), |_| lane.most_erases());
    let pages = lane.page_count().max(1);
    let page = match *chosen {
        Some((step, page)) if step == stage.step => page,
        _ => lane.latest_page(stage.step).unwrap_or(0),
    };
    let page = page.min(pages - 1);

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
        <div class={classes!("cache-lane", series_class(*index))} role="group"
            aria-label={format!("EEPROM under {}", lane.racer)}>
            <div class="cache-lane-head cache-tally">
                <span class="cache-name">{lane.racer.to_string()}</span>
                <strong key={tally.page_operations.operations()} class="pop">
                    {format!("{} ms", lane.milliseconds(stage.step))}
                </strong>
                <span class="muted cache-long">{explain::page_operations(tally.page_operations)}</span>
                <span class="muted cache-short" title={explain::page_operations(tally.page_operations)}>
                    {wear::briefly(tally.page_operations)}
                </span>
            </div>
            <div ref={node} class="cache-canvas">{picture.draw(&viewport, stage.step)}</div>
            <div class="cache-pages">
                <span class="muted cache-page-name">{page_name(stage, lane, page)}</span>
                <IconButton icon={IconName::ChevronLeft} label="Previous EEPROM page" disabled={page == 0}
                    onclick={turn_to.reform(move |_| page.saturating_sub(1))} />
                <IconButton icon={IconName::ChevronRight} label="Next EEPROM page"
                    disabled={page + 1 == pages}
                    onclick={turn_to.reform(move |_| page + 1)} />
            </div>
            {wear::map(lane, stage.step, page, most_erases, &viewport, &turn_to)}
        </div>
    }
}

fn page_name(stage: &CacheStage, lane: &Lane, page: usize) -> String {
    let is_blank = lane.page(page, stage.step).0.iter().all(|&byte| byte == 0xFF);
    let holds = if is_blank {
        "erased".to_owned()
    } else if !lane.has_changed(page, stage.step) {
        "left by an earlier method".to_owned()
    } else if lane.racer.policy == PolicyName::Best {
        "a log of packed maps".to_owned()
    } else {
        let names: Vec<String> =
            lane.layout.labels_in(page).map(|it| stage.trace.race.workload.label_name(it)).collect();
        match &names[..] {
            [first, _, .., last] => format!("{first} to {last}"),
            names => names.join(", "),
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
