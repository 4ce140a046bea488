//! The worklist, and the stack map of each label.

use cardlab_core::bytecode::Label;
use cardlab_core::labs::verify::trace::{Event, Spot};
use cardlab_core::verify::Order;
use cardlab_web::prelude::*;

use crate::reveal::reveal;
use crate::workbench::MethodProps;

const LABELS_LISTED: usize = 12;
/// Up to this many cells, every map is drawn and wraps. Beyond, each has one line and only those in view are drawn.
const CELLS_WRAPPED: usize = 120;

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
        <Select label="Order" options={Order::ALL.map(|order| AttrValue::from(order.name())).to_vec()} {on_change}
            selected={stage.setup().order as usize} disabled={stage.is_locked("order")} />
    };
    html! {
        <Pane id="worklist" title="Worklist" class="verify-worklist fit" {tools}>
            <div class="verify-waiting">
                {waiting.iter().take(LABELS_LISTED).map(badge).collect::<Html>()}
                if waiting.is_empty() { <span class="verify-absent">{"empty"}</span> }
                if waiting.len() > LABELS_LISTED { <span class="muted">{format!("and {} more", waiting.len() - LABELS_LISTED)}</span> }
            </div>
        </Pane>
    }
}

#[component]
pub fn StackMaps(props: &MethodProps) -> Html {
    let (labels, now) = (&props.method.stored_labels, props.method.trace.step(props.stage.step));
    let focus = now.meeting().map_or(now.label, |meeting| meeting.edge.to);
    let current =
        labels.binary_search(&focus).ok().filter(|_| !matches!(now.event, Event::Done | Event::Cut));
    use_effect_with(props.stage.step, |_| {
        reveal(".verify-wrapped", "[aria-current]");
        reveal(".verify-maps .virtual-list", ".changed");
    });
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
                <VirtualList label="Stack map of each label" count={labels.len()} row_rem={1.875} {current} {row} />
            }
        </Pane>
    }
}

fn row(props: &MethodProps, label: Label, is_current: bool) -> Html {
    let (trace, step) = (&props.method.trace, props.stage.step);
    let now = trace.step(step);
    let is_stored = is_current && now.is_change() && !now.is_merge();
    let cells = trace.stack_map(label, step).map(|map| {
        let cell = |cell: usize| {
            let is_changed = is_current && now.meeting().is_some_and(|meeting| meeting.changes(cell));
            html! {
                <>
                    if cell == map.locals.len() { <span class="stack-bar" title="The stack follows" /> }
                    {props.cell(step, Spot::Map(label, cell), classes!(is_changed.then_some("changed"), is_stored.then_some("pop")))}
                </>
            }
        };
        match map.count() {
            0 => html! { <span class="verify-absent">{"no locals, and an empty stack"}</span> },
            cells => (0..cells).map(cell).collect(),
        }
    });
    html! {
        <div class="list-row verify-map" aria-current={is_current.then_some("true")}>
            <span class="verify-label" data-link={format!("label-{}", label.0)}>{trace.label_name(label)}</span>
            {cells.unwrap_or_else(|| html! { <span class="verify-absent">{"not reached"}</span> })}
        </div>
    }
}
