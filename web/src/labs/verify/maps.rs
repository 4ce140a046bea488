//! The worklist, and the stack map of each label.

use cardlab_core::bytecode::Label;
use cardlab_core::labs::verify::trace::{Cells, Event, Spot};
use cardlab_core::verify::Order;

use super::layout::{MethodLayout, absent};
use super::panes::{MethodProps, WhyQuestion};
use crate::shell::prelude::*;

/// In the order of [`Order::ALL`].
const ORDERS: [&str; 5] = ["first in code", "last in code", "queue", "stack", "random"];
const LABELS_LISTED: usize = 12;
/// Up to this many cells, every map is drawn and wraps. Beyond, each has one line and only those in view
/// are drawn.
const CELLS_WRAPPED: usize = 120;
/// Drawn beyond the right edge, so that Tab reaches the next cell.
const SPARE_REM: f64 = 2.0;

// The sizes of a chip in a map, in rem, for telling which chips are in view without measuring any. They
// follow `.verify-map` and `.verify-map .chip` in `verify.css`, and `.chip` in `widgets.css`.
/// A little less than a character of the chip's font.
const CHIP_CHARACTER_REM: f64 = 0.4;
/// A little less than the padding and the border on both sides.
const CHIP_PADDING_REM: f64 = 0.6;
const CHIP_MIN_WIDTH_REM: f64 = 1.5;
const CHIP_MAX_WIDTH_REM: f64 = 6.0;
const CHIP_GAP_REM: f64 = 0.25;

#[component]
pub fn Worklist(MethodProps { stage, method, .. }: &MethodProps) -> Html {
    let (trace, step) = (&method.trace, stage.step);
    let waiting = trace.worklist(step);
    let badge = |&label: &Label| {
        let is_new = step > 0 && !trace.is_waiting(label, step - 1);
        html! {
            <span key={label.0} class={classes!("badge", "tone-accent", is_new.then_some("enter"))}
                data-link={format!("label-{}", label.0)}>{trace.label_name(label)}</span>
        }
    };
    let on_change =
        stage.callback(|stage, index: usize| stage.edit_at(0, |it| it.setup.order = Order::ALL[index]));
    let tools = html! {
        <Select label="Order" options={ORDERS.map(AttrValue::from).to_vec()} {on_change}
            selected={stage.setup().order as usize} disabled={stage.is_locked("order")} />
    };
    html! {
        <Pane id="worklist" title="Worklist" class="verify-worklist" {tools}>
            <div class="verify-waiting">
                {waiting.iter().take(LABELS_LISTED).map(badge).collect::<Html>()}
                if waiting.is_empty() { {absent("empty")} }
                if waiting.len() > LABELS_LISTED {
                    <span class="muted">{format!("and {} more", waiting.len() - LABELS_LISTED)}</span>
                }
            </div>
        </Pane>
    }
}

#[component]
pub fn StackMaps(props: &MethodProps) -> Html {
    let (labels, now) = (&props.method.stored_labels, props.method.trace.step(props.stage.step));
    let focus = now.label_merge().map_or(now.label, |label_merge| label_merge.edge.to);
    debug_assert!(labels.is_sorted(), "a label's row is found by binary search");
    let is_over = matches!(now.event, Event::Done | Event::Cut);
    let current = if is_over { None } else { labels.binary_search(&focus).ok() };
    let is_small = labels.len() * (now.frame.locals.len() + 2) <= CELLS_WRAPPED;
    let row = Callback::from({
        let props = props.clone();
        move |index: usize| row(&props, props.method.stored_labels[index], current == Some(index))
    });
    html! {
        <Pane id="maps" title="Stack maps" flush=true class="verify-maps">
            if props.method.trace.labels.is_empty() {
                <p class="empty">{"The code was refused before inference began."}</p>
            } else if labels.is_empty() {
                <p class="empty">{"Nothing jumps in this method, so it needs no stack map."}</p>
            } else if is_small {
                <div class="verify-wrapped" role="group" aria-label="Stack map of each label" tabindex="0">
                    {for (0..labels.len()).map(|index| row.emit(index))}
                </div>
            } else {
                <VirtualList label="Stack map of each label" count={labels.len()} row_rem={1.875} {current}
                    {row} />
            }
        </Pane>
    }
}

fn row(
    MethodProps { stage, method, answer, on_ask, .. }: &MethodProps,
    label: Label,
    is_current: bool,
) -> Html {
    let change = method.trace.last_change(label, stage.step);
    let asked = match answer.as_ref().map(|it| it.0) {
        Some(WhyQuestion::Cell(step, Spot::Map(of, cell))) if of == label && Some(step) == change => {
            Some(cell)
        }
        _ => None,
    };
    let on_ask = stage.scenario.view.shows("why").then(|| on_ask.clone());
    html! {
        <MapRow {method} {label} {change} is_fresh={change == Some(stage.step)} {is_current} {asked}
            {on_ask} />
    }
}

/// None of these is the step, so a step draws again only the map that it touches.
#[derive(Properties, PartialEq)]
struct MapRowProps {
    method: Shared<MethodLayout>,
    label: Label,
    /// The step that made the map what it is.
    change: Option<usize>,
    is_fresh: bool,
    is_current: bool,
    asked: Option<usize>,
    on_ask: Option<Callback<Option<WhyQuestion>>>,
}

#[component]
fn MapRow(props: &MapRowProps) -> Html {
    let (trace, label) = (&props.method.trace, props.label);
    let right_edge = use_context::<RightEdge>().map_or(f64::INFINITY, |RightEdge(edge)| edge);
    let map = props.change.and_then(|step| Some((step, trace.stack_map(label, step)?)));
    let cells = map.map(|(step, map)| cells(props, step, map, right_edge));
    html! {
        <div class="list-row verify-map" aria-current={props.is_current.then_some("true")}>
            <span class="verify-label" data-link={format!("label-{}", label.0)}
                data-spoken={(props.is_current && !props.is_fresh).then_some("")}>
                {trace.label_name(label)}
            </span>
            {cells.unwrap_or_else(|| absent("not reached"))}
        </div>
    }
}

/// Draws the cells up to the edge of the view, or to the first that has changed, and leaves room for the
/// others.
fn cells(props: &MapRowProps, step: usize, map: &Cells, right_edge: f64) -> Html {
    if map.count() == 0 {
        return absent("no locals, and an empty stack");
    }
    let trace = &props.method.trace;
    let merge = trace.step(step).label_merge().filter(|it| it.old.is_some());
    let changed = match merge {
        Some(merge) if props.is_fresh => (0..map.count()).find(|&cell| merge.changes(cell)),
        _ => None,
    };
    let (mut cells, mut left, mut room) = (Vec::new(), 0.0, 0.0);
    for cell in 0..map.count() {
        let width = map.get(cell).map_or(0.0, |it| chip_rem(trace.type_name(it)));
        let is_drawn = left < right_edge + SPARE_REM || Some(cell) <= changed;
        left += width;
        if !is_drawn {
            room += width;
            continue;
        }
        if cell == map.locals.len() {
            cells.push(html! { <span class="stack-bar" title="The stack follows" /> });
        }
        let motion = match merge {
            _ if !props.is_fresh => None,
            Some(label_merge) => label_merge.changes(cell).then_some("changed"),
            None => Some("pop"),
        };
        let class = classes!(motion, (props.asked == Some(cell)).then_some("asked"));
        let chip = props.method.cell(step, Spot::Map(props.label, cell), class, props.on_ask.as_ref());
        let is_spoken = props.is_fresh && cell == changed.unwrap_or(0);
        cells.push(if is_spoken {
            html! { <span data-spoken="">{chip}</span> }
        } else {
            chip
        });
    }
    if room > 0.0 {
        cells.push(html! { <span ~style={format!("width:{}rem", room.ceil())} /> });
    }
    cells.into_iter().collect()
}

/// About as much as the style sheet gives a chip and its gap, and never more.
fn chip_rem(text: &str) -> f64 {
    let width = CHIP_CHARACTER_REM * text.chars().count() as f64 + CHIP_PADDING_REM;
    width.clamp(CHIP_MIN_WIDTH_REM, CHIP_MAX_WIDTH_REM) + CHIP_GAP_REM
}
