//! The vectors of types that one step worked on, cell under cell.

use cardlab_core::labs::proof::{Action, MethodTrace, Row};

use super::chips::chip;
use crate::shell::prelude::*;

const COLUMNS: usize = 5;

/// Only the step on screen moves. Its elements are made anew if it is to be animated, and else kept.
pub fn working(method_trace: &MethodTrace, step: usize, is_current: bool, motion: Motion) -> Html {
    if method_trace.step(step).is_some_and(|it| matches!(it.action, Action::Reduced | Action::Sent)) {
        return sizes(method_trace, step == method_trace.sent_step);
    }
    let rows = method_trace.rows(step);
    let (cells, hidden) = columns(method_trace, &rows);
    let row = |row: &Row| {
        let cell = |&cell: &usize| {
            let mark = if row.culprit == Some(cell) {
                "culprit"
            } else if is_current && row.changed.contains(&cell) {
                "changed"
            } else {
                ""
            };
            let is_spoken = is_current && row.culprit.or(row.changed.first().copied()) == Some(cell);
            html! {
                <td data-spoken={is_spoken.then_some("")}>
                    {row.types.get(cell).map(|&id| chip(method_trace, cell, id, mark))}
                </td>
            }
        };
        html! { <tr><th scope="row">{&row.caption}</th>{for cells.iter().map(cell)}</tr> }
    };
    let heading = |&cell: &usize| {
        html! {
            <th scope="col" data-link={format!("cell-{cell}")}>{method_trace.cell_name(cell)}</th>
        }
    };
    let why = match method_trace.step(step).map(|it| &it.action) {
        Some(Action::Stopped { why, .. }) => Some(why),
        _ => None,
    };
    if cells.is_empty() && why.is_none() {
        return Html::default();
    }
    let turn = if is_current && motion == Motion::Forward { step } else { 0 };
    html! {
        <div class="pane-bar proof-working" key={turn} tabindex="0" role="group"
            aria-label={format!("The working of step {step}")}>
            if !cells.is_empty() {
                <table>
                    <thead>
                        <tr>
                            <td class="muted" title="Cells that take no part in this step">
                                if hidden > 0 { {format!("{hidden} more")} }
                            </td>
                            {for cells.iter().map(heading)}
                        </tr>
                    </thead>
                    <tbody>{for rows.iter().map(row)}</tbody>
                </table>
            }
            if let Some(why) = why {
                <DiagnosticView diagnostic={why.as_ref().clone().at(cardlab_core::Place::Whole)}
                    tone={Tone::from(cardlab_core::verify::verdict_of(why))} />
            }
        </div>
    }
}

/// The table beside the code that it proves.
fn sizes(method_trace: &MethodTrace, is_sent: bool) -> Html {
    let sizes = [
        ("Code", 8 * method_trace.code_bytes, Tone::Muted),
        ("Table as inferred", method_trace.inferred_bits, Tone::Other),
        ("Table as sent", method_trace.sent_bits, Tone::Accent),
    ];
    let longest = sizes.iter().map(|&(_, bits, _)| bits).max().unwrap_or(0).max(1);
    let row = |&(name, bits, tone): &(&str, usize, Tone)| {
        html! {
            <>
                <dt class="muted">{name}</dt>
                <dd>
                    <span class={classes!("proof-size", tone.class())}
                        ~style={format!("width:{}%", 55 * bits / longest)} />
                    {method_trace.size(bits)}
                </dd>
            </>
        }
    };
    html! { <dl class="pane-bar proof-sizes">{for sizes[..2 + usize::from(is_sent)].iter().map(row)}</dl> }
}

/// The cells that matter most to the step, in their own order, and how many are left out.
fn columns(method_trace: &MethodTrace, rows: &[Row]) -> (Vec<usize>, usize) {
    let width = rows.iter().map(|row| row.types.len()).max().unwrap_or(0);
    let mut cells: Vec<usize> = (0..width).collect();
    cells.sort_by_cached_key(|&cell| {
        let is_culprit = rows.iter().any(|row| row.culprit == Some(cell));
        let differs = rows.iter().any(|row| row.types.get(cell) != rows[0].types.get(cell));
        (
            !is_culprit,
            !differs,
            cell < method_trace.variables.len(),
            rows[0].types.get(cell).is_some_and(|id| id.0 == 0),
        )
    });
    cells.truncate(COLUMNS);
    cells.sort_unstable();
    (cells, width.saturating_sub(COLUMNS))
}
