//! The wear of all pages, as a strip of cells. A write fills the foot of a cell, and erases fill all of it.

use std::fmt::Write;

use cardlab_core::labs::cache::explain;
use cardlab_core::memory::PageOperations;
use web_sys::Element;

use super::Trace;
use super::chart::px;
use crate::shell::prelude::*;

const HEIGHT: f64 = 16.0;
/// The depths of red, of which the last is for the page that has most erases in the end.
const HEATS: [&str; 3] = ["0.25", "0.4", "0.55"];

/// None of these is the step, so the strip is drawn again only after a write or a turn of the page.
#[derive(Properties, PartialEq)]
pub struct WearProps {
    pub trace: Shared<Trace>,
    pub index: usize,
    /// The latest step that wrote or erased.
    pub written_at: usize,
    pub shown: usize,
    pub width: f64,
    pub turn_to: Callback<usize>,
}

/// A cell for each page, or for each group of pages if there are too many. Cells that look alike are one path.
#[component]
pub fn WearStrip(props: &WearProps) -> Html {
    let (lane, width) = (&props.trace.race.lanes[props.index], props.width);
    let most_erases = *use_memo((props.trace.clone(), props.index), |_| lane.most_erases().max(1));
    let per_cell = lane.page_count().div_ceil((width / 6.0).min(64.0) as usize).max(1);
    let count = lane.page_count().div_ceil(per_cell).max(1);
    let pitch = (width / count as f64).min(150.0);
    let cells = use_memo((props.trace.clone(), props.index, props.written_at, per_cell), |_| {
        let worst = |cell: usize| {
            let pages = cell * per_cell..(cell + 1) * per_cell;
            let wear = pages.map(|page| (lane.page(page, props.written_at).1, page));
            wear.rev().max_by_key(|(wear, _)| (wear.erases, wear.writes)).unwrap_or_default()
        };
        (0..count).map(worst).collect::<Vec<(PageOperations, usize)>>()
    });
    let outline = |path: &mut String, cell: usize, top: f64| {
        let (left, across) = (px(cell as f64 * pitch + 1.0), px(pitch - 2.0));
        _ = write!(path, "M{left} {}h{across}V{}h-{across}z", px(top), px(HEIGHT - 1.0));
    };
    let fills = use_memo((Shared::from(cells.clone()), pitch), |_| {
        let (mut all, mut written, mut worn) = (String::new(), String::new(), HEATS.map(|_| String::new()));
        let mut words = Vec::new();
        for (cell, &(wear, _)) in cells.iter().enumerate() {
            outline(&mut all, cell, 1.0);
            if wear.erases > 0 {
                let heat = (wear.erases * HEATS.len() as u64).div_ceil(most_erases) as usize;
                outline(&mut worn[heat.min(HEATS.len()) - 1], cell, 1.0);
            } else if wear.writes > 0 {
                outline(&mut written, cell, HEIGHT - 4.0);
            }
            let in_words = explain::page_operations(wear);
            if !wear.is_free() && 5.8 * in_words.len() as f64 <= pitch {
                words.push(html! { <text x={px((cell as f64 + 0.5) * pitch)} y="10.5">{in_words}</text> });
            }
        }
        let red =
            |(d, heat): (String, &'static str)| html! { <path class="cache-worn" {d} fill-opacity={heat} /> };
        html! {
            <>
                <path class="cache-unworn" d={all} />
                <path class="cache-written" d={written} />
                {for worn.into_iter().zip(HEATS).map(red)}
                <g>{for words}</g>
            </>
        }
    });
    let mut shown = String::new();
    outline(&mut shown, props.shown / per_cell, 1.0);

    let node = use_node_ref();
    let onclick = {
        let (node, cells, turn_to) = (node.clone(), cells.clone(), props.turn_to.clone());
        move |event: MouseEvent| {
            let Some(bounds) = node.cast::<Element>().map(|strip| strip.get_bounding_client_rect()) else {
                return;
            };
            let x = (f64::from(event.client_x()) - bounds.left()) / bounds.width() * width;
            if let Some(&(_, page)) = cells.get((x / pitch) as usize) {
                turn_to.emit(page);
            }
        }
    };
    let wear = lane.page(props.shown, props.written_at).1;
    html! {
        <svg ref={node} class="diagram cache-wear" role="img" {onclick}
            aria-label={format!("Wear of each page under {}", lane.racer)}
            viewBox={format!("0 0 {} {HEIGHT}", px(width))}>
            <title>
                {format!("The wear of each page. Page {} has had {}.", props.shown, explain::page_operations(wear))}
            </title>
            {(*fills).clone()}
            <path class="cache-shown" d={shown} />
        </svg>
    }
}
