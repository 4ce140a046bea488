//! The wear of all pages, as a strip of cells. Erases make a cell red.

use cardlab_core::labs::cache::{Lane, explain};
use cardlab_core::memory::PageOperations;

use super::chart::{px, size_of};
use crate::shell::prelude::*;

const HEIGHT: f64 = 18.0;

/// A cell for each page, or for each group of pages if there are too many.
///
/// `most_erases` is [`Lane::most_erases`], at which a cell has its deepest red.
pub fn map(
    lane: &Lane,
    step: usize,
    shown: usize,
    most_erases: u64,
    viewport: &Viewport,
    turn_to: &Callback<usize>,
) -> Html {
    let [width, _] = size_of(viewport);
    let per_cell = lane.page_count().div_ceil((width / 6.0).min(64.0) as usize).max(1);
    let cells = lane.page_count().div_ceil(per_cell).max(1);
    let pitch = (width / cells as f64).min(132.0);
    let worst = |cell: usize| {
        let wear = (cell * per_cell..(cell + 1) * per_cell).map(|page| (lane.page(page, step).1, page));
        wear.rev().max_by_key(|(wear, _)| (wear.erases, wear.writes)).unwrap_or_default()
    };
    let most = most_erases.max(1) as f64;
    let draw = |cell: usize| {
        let (wear, page) = worst(cell);
        html! {
            <WearCell {page} {wear} {most} x={cell as f64 * pitch} {pitch} is_shown={shown / per_cell == cell}
                {turn_to} />
        }
    };
    html! {
        <svg class="diagram cache-wear" role="img"
            aria-label={format!("Wear of each page under {}", lane.racer)}
            viewBox={format!("0 0 {} {HEIGHT}", px(width))}>
            {for (0..cells).map(draw)}
        </svg>
    }
}

pub fn briefly(page_operations: PageOperations) -> String {
    format!("{}w {}e", page_operations.writes, page_operations.erases)
}

/// None of these is the step, so a step draws again only the cells that it wears.
#[derive(Properties, PartialEq)]
struct CellProps {
    page: usize,
    wear: PageOperations,
    /// The most erases that any page has in the end.
    most: f64,
    x: f64,
    pitch: f64,
    is_shown: bool,
    turn_to: Callback<usize>,
}

#[component]
fn WearCell(&CellProps { page, wear, most, x, pitch, is_shown, ref turn_to }: &CellProps) -> Html {
    let (class, heat) = match wear {
        PageOperations { erases: 1.., .. } => ("cache-worn", 0.2 + 0.5 * wear.erases as f64 / most),
        PageOperations { writes: 1.., .. } => ("cache-written", 0.3),
        _ => ("cache-unworn", 1.0),
    };
    let in_full = explain::page_operations(wear);
    let has_room = 5.8 * in_full.len() as f64 <= pitch;
    html! {
        <g class={classes!("cache-wear-cell", is_shown.then_some("cache-shown"))}
            onclick={turn_to.reform(move |_| page)}>
            <title>{format!("Page {page}: {}", explain::page_operations(wear))}</title>
            <rect {class} x={px(x + 1.0)} y="1" width={px(pitch - 2.0)} height={px(HEIGHT - 2.0)} rx="2"
                fill-opacity={format!("{heat:.2}")} />
            if pitch >= 40.0 && !wear.is_free() {
                <text x={px(x + pitch / 2.0)} y="12.5">{if has_room { in_full } else { briefly(wear) }}</text>
            }
        </g>
    }
}
