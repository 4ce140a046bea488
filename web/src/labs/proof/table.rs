//! The label table as it stands at this step. Only the rows and columns in view are drawn.

use std::ops::Range;

use cardlab_core::labs::proof::{Action, Entry, MethodTrace};

use super::chips::{chip, entry_link};
use super::page::{ProofStage, Props};
use super::tampering::{Chosen, ClaimBar, buttons};
use crate::shell::prelude::*;

/// In rem, as in the style sheet.
const ROW: f64 = 1.75;
/// A column takes its share of the pane, within these bounds in rem.
const NARROWEST: f64 = 6.5;
const WIDEST: f64 = 10.0;

#[component]
pub fn TablePane(Props { stage }: &Props) -> Html {
    let choice = use_state_eq(|| None::<Chosen>);
    let trace = &stage.trace;
    let method_trace = trace.method_trace.as_ref().filter(|it| !it.entries.is_empty());
    let is_sent = method_trace.is_some_and(|it| stage.step >= it.sent_step);
    let chosen = method_trace.map(|method_trace| Chosen::within(method_trace, *choice)).unwrap_or_default();
    let stale = trace.mistakes.iter().find(|fault| fault.key.starts_with("tamper"));
    let sent = if is_sent { method_trace } else { None };
    let tools = html! { if is_sent || stale.is_some() { {buttons(stage, sent, chosen)} } };
    let skip =
        method_trace.map(|it| it.sent_step).map(|step| stage.callback(move |stage, _| stage.seek(step)));
    html! {
        <Pane id="table" title="Label table" flush=true lock="table" {tools}>
            if method_trace.is_none() {
                <p class="empty">
                    {if trace.method_trace.is_some() {
                        "Nothing jumps in this method, so it needs no table."
                    } else {
                        "There is no table."
                    }}
                </p>
            } else {
                <Grid {stage} chosen={is_sent.then_some(chosen)} choice={choice.setter()} />
            }
            if let Some(fault) = stale {
                <div class="pane-bar">
                    <DiagnosticView diagnostic={fault.diagnostic.clone()} tone={Tone::Warn}
                        heading="A change is left out." />
                </div>
            }
            if is_sent {
                <ClaimBar stage={AnyStep(stage.clone())} {chosen} choice={choice.setter()} />
            } else if let Some(onclick) = skip {
                <div class="pane-bar">
                    <button type="button" class="small" {onclick}>{"Tamper with it"}</button>
                    <span class="muted">{"once the terminal has sent it"}</span>
                </div>
            }
        </Pane>
    }
}

#[derive(Properties, PartialEq)]
struct GridProps {
    stage: ProofStage,
    /// `None` until the table is sent.
    chosen: Option<Chosen>,
    choice: UseStateSetter<Option<Chosen>>,
}

#[component]
fn Grid(GridProps { stage, chosen, choice }: &GridProps) -> Html {
    let node = use_node_ref();
    let scroller = use_scroller(&node);
    let viewport = scroller.viewport();
    let method_trace = stage.trace.method_trace.as_ref();
    let current = method_trace.and_then(|it| it.step(stage.step)?.entry);
    let lengths =
        method_trace.iter().flat_map(|it| &it.entries).flat_map(|it| &it.inferred).map(|it| it.len());
    let width = lengths.chain(method_trace.map(|it| it.variables.len())).max().unwrap_or(0);
    let rem = viewport.rem.max(1.0);
    let column = ((viewport.width - 1.0) / rem / (width + 1) as f64).clamp(NARROWEST, WIDEST);
    let (row_height, column_width) = (ROW * rem, column * rem);
    let bring_into_view = |row: usize, cell: Option<usize>| {
        let now = scroller.viewport();
        let show = |index: usize, size: f64, start: f64, room: f64| {
            start.max((index + 2) as f64 * size - room).min(index as f64 * size)
        };
        let left = cell.map_or(now.left, |cell| show(cell, column_width, now.left, now.width));
        scroller.scroll_to(left, show(row, row_height, now.top, now.height));
    };
    let is_laid_out = viewport.height > 0.0;
    let has_choice_moved = use_former((*chosen, is_laid_out)).is_some();
    let has_current_moved = use_former((current, is_laid_out)).is_some();
    if has_choice_moved && let Some(chosen) = chosen {
        bring_into_view(chosen.entry, Some(chosen.cell));
    }
    if has_current_moved && let Some(entry) = current {
        bring_into_view(entry, None);
    }
    let viewport = scroller.viewport();
    let rows =
        window(viewport.top, viewport.height, row_height, method_trace.map_or(0, |it| it.entries.len()));
    let shift = use_key_shift(rows.clone());
    let Some(method_trace) = method_trace else { return Html::default() };

    let cells = window(viewport.left, viewport.width, column_width, width);
    let gap = |count: usize| format!("width:{}rem", count as f64 * column);
    let heading = |cell| {
        html! {
            <th scope="col" data-link={format!("cell-{cell}")}>{method_trace.cell_name(cell)}</th>
        }
    };
    let row = |entry: usize| {
        let Entry { name, point, .. } = &method_trace.entries[entry];
        let number = method_trace.points[*point].number;
        let cell = |cell: usize| {
            let (choice, place) = (choice.clone(), Chosen { entry, cell });
            html! {
                <td key={cell} class={(*chosen == Some(place)).then_some("chosen")}
                    onclick={move |_| choice.set(Some(place))}>
                    {claim(method_trace, stage.step, place)}
                </td>
            }
        };
        html! {
            <tr key={entry.wrapping_add(shift)} aria-current={(current == Some(entry)).then_some("true")}
                data-link={entry_link(method_trace, entry)}>
                <th scope="row" title={format!("{name}, at {number}")}
                    data-spoken={(current == Some(entry)).then_some("")}>{name}</th>
                <td class="proof-gap" />
                <>{for cells.clone().map(cell)}</>
            </tr>
        }
    };
    let style = format!(
        "--column:{column}rem;width:{}rem;margin-block:{}rem {}rem",
        (cells.end + 1) as f64 * column,
        rows.start as f64 * ROW,
        (method_trace.entries.len() - rows.end) as f64 * ROW
    );
    html! {
        <div ref={node} class={classes!("proof-table", chosen.is_some().then_some("editable"))} tabindex="0"
            role="group"
            aria-label="Entries">
            <div ~style={gap(width + 1)}>
                <table class="data" ~style={style}>
                    <thead>
                        <tr>
                            <th scope="col">{"Label"}</th>
                            <td class="proof-gap" ~style={gap(cells.start)} />
                            {for cells.clone().map(heading)}
                        </tr>
                    </thead>
                    <tbody>{for rows.map(row)}</tbody>
                </table>
            </div>
        </div>
    }
}

fn window(scrolled: f64, room: f64, size: f64, count: usize) -> Range<usize> {
    let end = (((scrolled + room) / size) as usize + 1).min(count);
    ((scrolled / size) as usize).saturating_sub(1).min(end)..end
}

fn claim(method_trace: &MethodTrace, step: usize, Chosen { entry, cell }: Chosen) -> Html {
    let at = |step: usize| method_trace.entry_at(entry, step).and_then(|types| types.get(cell).copied());
    let (this, is_sent) = (method_trace.step(step), step >= method_trace.sent_step);
    let honest = method_trace.entries[entry].honest.as_ref().map(|types| types.get(cell).copied());
    let Some(id) = at(step) else {
        let is_absent = method_trace.entry_at(entry, step).is_none() && cell == 0;
        let words = if !is_sent {
            "not yet"
        } else if honest.is_some() {
            "dropped"
        } else {
            "dead code"
        };
        return html! { <span class="muted">{is_absent.then_some(words)}</span> };
    };
    let is_culprit = this.is_some_and(|it| {
        it.entry == Some(entry)
            && matches!(it.action, Action::Stopped { cell: Some(blamed), .. } if blamed == cell)
    });
    let is_forged = is_sent && honest != Some(Some(id));
    let mark = if is_culprit {
        "culprit"
    } else if step > 0 && at(step - 1) != Some(id) {
        "changed"
    } else {
        ""
    };
    html! {
        <span key={if mark == "changed" { step } else { 0 }} class="proof-claim">
            {chip(method_trace, cell, id, mark)}
            if is_forged {
                <span class="toned tone-warn" title="Tampered with" role="img" aria-label="tampered with">
                    <Icon name={IconName::Edit} />
                </span>
            }
        </span>
    }
}
