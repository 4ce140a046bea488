//! The current frame, and below it what this step did.

use std::ops::Range;

use cardlab_core::Diagnostic;
use cardlab_core::labs::verify::trace::{Event, LabelMerge, Spot};
use cardlab_core::verify::{Culprit, Type};

use super::layout::absent;
use super::panes::MethodProps;
use crate::shell::prelude::*;

/// Later cells of a merge move together, so that a long one does not hold up the next step.
const STAGGERED_CELLS: usize = 4;
/// More may have to be scrolled to, so their number is given.
const LOCALS_IN_SIGHT: usize = 6;

#[component]
pub fn CurrentFrame(props: &MethodProps) -> Html {
    let (trace, step) = (&props.method.trace, props.stage.step);
    let (now, locals) = (trace.step(step), trace.step(step).frame.locals.len());
    let room = format!("{} of {} words", now.frame.stack.len(), trace.body().max_stack);
    html! {
        <Pane id="frame" title="Frame" class="verify-frame">
            if !trace.labels.is_empty() {
                <dl class="verify-rows">
                    <dt>
                        {"Locals"} if locals > LOCALS_IN_SIGHT { <small>{format!("{locals} in all")}</small> }
                    </dt>
                    <dd class="verify-locals">{slots(props, 0..locals, "none")}</dd>
                    <dt>{"Stack"}</dt>
                    <dd class="verify-stack">
                        {slots(props, locals..now.frame.count(), "empty")}
                        <small title="Words on the stack, of as many as the method declares">{room}</small>
                    </dd>
                </dl>
            }
            <div class="verify-step">
                {match (&now.event, now.label_merge()) {
                    (_, Some(label_merge)) => merge(props, label_merge),
                    (Event::Execute(_), _) => effect(props),
                    (Event::Start, _) => start_hint(props),
                    _ => Html::default(),
                }}
                if let Some(fault) = now.fault() {
                    <DiagnosticView diagnostic={advice(&fault.diagnostic)}
                        tone={Tone::from(fault.verdict())} />
                }
            </div>
        </Pane>
    }
}

/// The step's sentence has the message already, so a hint takes its place.
fn advice(diagnostic: &Diagnostic) -> Diagnostic {
    Diagnostic::new(diagnostic.code.clone(), diagnostic.hint.as_ref().unwrap_or(&diagnostic.message))
}

fn slots(props: &MethodProps, cells: Range<usize>, if_empty: &'static str) -> Html {
    let (trace, step) = (&props.method.trace, props.stage.step);
    let now = trace.step(step);
    let slot = |cell: usize| {
        let is_local = cell < now.frame.locals.len();
        let is_loaded =
            matches!(now.event, Event::Enter) && trace.frame_before(step).get(cell) != now.frame.get(cell);
        let is_new = trace.writes(step, cell) || is_loaded;
        let is_blamed = now.fault().is_some_and(|fault| fault.culprit == Culprit::Cell(cell));
        let class = classes!(is_new.then_some("changed"), is_blamed.then_some("blamed"));
        let is_spoken = is_blamed || trace.writes(step, cell);
        let motion = is_new.then_some(if is_local { "pop" } else { "enter" });
        html! {
            <span key={format!("{cell} {}", if is_new { step } else { 0 })}
                class={classes!("verify-slot", motion)} data-spoken={is_spoken.then_some("")}>
                {props.cell(step, Spot::Frame(cell), class)}
                if is_local {
                    <small data-link={format!("cell-{cell}")}>
                        {format!("{cell} {}", trace.local_name(cell, step).unwrap_or_default())}
                    </small>
                }
            </span>
        }
    };
    if cells.is_empty() { absent(if_empty) } else { cells.map(slot).collect() }
}

fn effect(props: &MethodProps) -> Html {
    let (method, step) = (&props.method, props.stage.step);
    let line =
        method.trace.pc(step).and_then(|pc| method.code.line_of(pc)).map(|it| &method.code.listing.lines[it]);
    let chips = |cells: &[Type]| match cells {
        [] => absent("nothing"),
        _ => cells.iter().map(|&cell| method.plain_chip(cell)).collect(),
    };
    html! {
        <div class="cells verify-effect" data-spoken="">
            <code>{line.map(|line| format!("{} {}", line.mnemonic, line.operands))}</code>
            <span class="muted">{"takes"}</span>{chips(method.trace.popped(step))}
            <span class="muted">{"leaves"}</span>{chips(method.trace.pushed(step))}
        </div>
    }
}

fn merge(props: &MethodProps, label_merge: &LabelMerge) -> Html {
    let (trace, step, to) = (&props.method.trace, props.stage.step, label_merge.edge.to);
    let (name, differences) = (trace.label_name(to), label_merge.differences());
    if label_merge.old.is_none() {
        return html! { <p class="muted" data-spoken="">{format!("Stored as the first stack map of {name}.")}</p> };
    }
    let fails = |&&cell: &&usize| trace.step(step).fails_to_merge(cell);
    let changes = |&&cell: &&usize| label_merge.changes(cell);
    let spoken = differences.iter().find(fails).or(differences.iter().find(changes)).or(differences.first());
    let row = |(turn, &cell): (usize, &usize)| {
        let place = cell
            .checked_sub(label_merge.arriving.locals.len())
            .map_or(format!("local {cell}"), |it| format!("stack {it}"));
        let result = match &label_merge.new {
            Some(_) => props.cell(
                step,
                Spot::Map(to, cell),
                classes!(label_merge.changes(cell).then_some("changed")),
            ),
            None if trace.step(step).fails_to_merge(cell) => {
                html! { <Badge tone={Tone::Bad} text="no type" /> }
            }
            None => Html::default(),
        };
        html! {
            <tr key={format!("{step} {cell}")} ~style={format!("--turn:{}", turn.min(STAGGERED_CELLS))}
                data-spoken={(Some(&cell) == spoken).then_some("")}>
                <th scope="row" data-link={format!("cell-{cell}")}>{place}</th>
                <td class="verify-old">{props.cell(step - 1, Spot::Map(to, cell), Classes::new())}</td>
                <td class="verify-sign">{"⊔"}</td>
                <td class="verify-arriving">{props.cell(step, Spot::Arriving(cell), Classes::new())}</td>
                <td class="verify-sign">{"="}</td>
                <td class="verify-result">{result}</td>
            </tr>
        }
    };
    html! {
        if differences.is_empty() {
            <p class="muted" data-spoken="">{format!("Merge into {name}: no cell differs.")}</p>
        } else {
            <table class="verify-merge" aria-label={format!("Merge into {name}")}>
                <thead>
                    <tr>
                        <td />
                        <th scope="col" class="tone-other">{format!("map of {name}")}</th><td />
                        <th scope="col" class="tone-accent">{"this path"}</th><td />
                        <th scope="col">{"new map"}</th>
                    </tr>
                </thead>
                <tbody>{for differences.iter().enumerate().map(row)}</tbody>
            </table>
        }
    }
}

fn start_hint(MethodProps { stage, method, .. }: &MethodProps) -> Html {
    match method.trace.fault() {
        Some(fault) if stage.scenario.notes.is_empty() => html! {
            <DiagnosticView
                diagnostic={Diagnostic::new(fault.diagnostic.code.clone(), &fault.diagnostic.message)}
                tone={Tone::from(fault.verdict())}
                heading={format!("At step {}:", stage.last_step)}>
                <button type="button" class="small"
                    onclick={stage.callback(|stage, _| stage.seek(stage.last_step))}>
                    {"Show why"}
                </button>
            </DiagnosticView>
        },
        _ if stage.scenario.view.shows("why") => {
            html! {
                <p class="muted">{"Press Step or → to begin. Click any cell to see why it has its type."}</p>
            }
        }
        _ => Html::default(),
    }
}
