//! The write in hand, as rows of large bits: what the page held, what is wanted, and the result.
//!
//! Each kind of bit is one path for the whole drawing, in units of a tenth of a bit's width.

mod arrangement;

use std::fmt::Write;

use cardlab_core::labs::cache::{BitChange, Bits, BitsMeaning, PageWrite, captions};
use cardlab_core::text::count;

use self::arrangement::{Arrangement, bit_left};
use super::bits::{PageBits, shortened};
use super::chart::px;
use super::{Trace, label_link};
use crate::shell::prelude::*;

/// With so many pixels to spare, the whole page is drawn below.
const ROOM_FOR_PAGE: f64 = 80.0;

/// The outlines of all bits, by how they are painted.
#[derive(Default)]
struct Shapes {
    ones: String,
    zeros: String,
    /// Zeros that were ones, which point down.
    falling: String,
    /// Ones that were zeros, which point up.
    rising: String,
    digit_ones: String,
    digit_zeros: String,
    /// The ones of the result that the write takes away, which show only while they fall.
    cleared_by_write: String,
}

/// One row of one type. Each number has a bit for each bit of the row.
struct Row {
    value: u32,
    changed: u32,
    cleared_by_write: u32,
    name: &'static str,
    meaning: Option<Bits>,
}

impl Shapes {
    fn add(&mut self, row: &Row, width: u32, [left, top]: [i32; 2]) {
        for bit in 0..width {
            let is_set = |bits: u32| bits >> (width - 1 - bit) & 1 == 1;
            let x = left + bit_left(bit);
            _ = match (is_set(row.value), is_set(row.changed)) {
                (true, false) => write!(self.ones, "M{x} {top}h9v12h-9z"),
                (false, false) => write!(self.zeros, "M{x} {top}h9v12h-9z"),
                (false, true) => write!(self.falling, "M{x} {top}h9v8.5l-4.5 5l-4.5-5z"),
                (true, true) => write!(self.rising, "M{x} {top}m0 12h9v-9l-4.5-5.5l-4.5 5.5z"),
            };
            _ = if is_set(row.value) {
                write!(self.digit_ones, "M{x} {top}m3 4.2l1.8-1.4v6.6")
            } else {
                write!(self.digit_zeros, "M{x} {top}m2.6 6a1.9 3.2 0 103.8 0a1.9 3.2 0 10-3.8 0")
            };
            if is_set(row.cleared_by_write) {
                _ = write!(self.cleared_by_write, "M{x} {top}h9v12h-9z");
            }
        }
    }
}

fn rows(write: &PageWrite, change: &BitChange, with_erased: bool) -> Vec<Row> {
    let (held, wanted) = (change.held, change.wanted);
    let row = |name, value, meaning| Row { value, changed: 0, cleared_by_write: 0, name, meaning };
    let mut rows = vec![
        row("held", held.value, Some(held)),
        Row { changed: change.falling() | change.rising(), ..row("wanted", wanted.value, Some(wanted)) },
    ];
    if with_erased {
        rows.push(row("the whole page is erased", u32::MAX, None));
    }
    let (name, before_write) = match (write.page_operations.erases, write.page_operations.writes) {
        (0, _) => ("result of a write", held.value),
        (_, 0) => ("result of an erase", u32::MAX),
        _ if with_erased => ("result of a write", u32::MAX),
        _ => ("result of erase and write", u32::MAX),
    };
    rows.push(Row { cleared_by_write: before_write & !wanted.value, ..row(name, wanted.value, None) });
    rows
}

/// `step` starts the motion again, and `size` is in pixels.
pub fn draw(trace: &Trace, write: &PageWrite, page: &PageBits, step: usize, size: [f64; 2]) -> Html {
    let arrangement = Arrangement::of(write, size);
    let Arrangement { scale, font_size, has_headings, .. } = arrangement;
    let (line, letters) = (arrangement.line_height(), arrangement.letters(size[0]));
    let others = write.changes.len() - arrangement.types;
    let (mut shapes, mut words, mut described) = (Shapes::default(), Vec::new(), Vec::new());
    for (index, change) in write.most_telling(arrangement.types).into_iter().enumerate() {
        let place = captions::place_of_change(&trace.race.workload, change);
        if has_headings {
            let [left, top] = arrangement.corner(index, 0);
            words.push(html! {
                <text class="cache-write-place" x={px(left)} y={px(top - line + 0.9 * font_size)}
                    data-link={change.cells.as_ref().map(|(label, _)| label_link(*label))}>
                    {shortened(&place, letters)}
                </text>
            });
        }
        for (number, row) in rows(write, change, arrangement.rows == 4).iter().enumerate() {
            let [left, top] = arrangement.corner(index, number);
            let corner = [left, top + line + 1.8 * scale].map(|pixels| (pixels / scale).round() as i32);
            shapes.add(row, change.width, corner);
            let (name, (class, meaning)) = if has_headings || number + 1 < arrangement.rows {
                (row.name, meaning(trace, row.meaning, letters.saturating_sub(row.name.len() + 1)))
            } else {
                let others = if index + 1 == arrangement.types { others } else { 0 };
                (
                    "result in",
                    (Tone::Plain.class(), place_in_brief(&place, others, letters.saturating_sub(9))),
                )
            };
            words.push(html! {
                <text x={px(left)} y={px(top + 0.9 * font_size)}>{name}<tspan {class} dx="0.5em">{meaning}</tspan></text>
            });
        }
        let width = change.width as usize;
        described.push(format!(
            "{place} goes from {:0width$b} to {:0width$b}.",
            change.held.value, change.wanted.value
        ));
    }
    let [_, note_top] = arrangement.corner(arrangement.types - 1, arrangement.rows);
    let page_top = note_top + 2.0 * line;
    let has_page = size[1] - page_top >= ROOM_FOR_PAGE;
    let turn = if step.is_multiple_of(2) { "even" } else { "odd" };
    html! {
        <svg class="diagram cache-write" role="img" aria-label={page.title.clone()} font-size={px(font_size)}
            viewBox={format!("0 0 {} {}", px(size[0]), px(size[1]))}>
            <desc>{described.join(" ")}</desc>
            <g transform={format!("scale({scale:.3})")}>
                <path class="cache-zero" d={shapes.zeros} />
                <path class="cache-one" d={shapes.ones} />
                <path class="cache-cleared" d={shapes.falling} />
                <path class="cache-raised" d={shapes.rising} />
                <path class="cache-digit-zero" d={shapes.digit_zeros} />
                <path class="cache-digit-one" d={shapes.digit_ones} />
                <path class={classes!("cache-falls", (write.page_operations.erases > 0).then_some("cache-erased"))}
                    d={shapes.cleared_by_write} data-turn={turn} data-screen-only="" />
            </g>
            <g>{for words}</g>
            if has_page {
                <text class="cache-write-place" x="1" y={px(page_top - 0.4 * font_size)}>{"The whole page"}</text>
                {page.shapes(page_top, [size[0], size[1] - page_top])}
            } else if others > 0 && has_headings {
                <text x="1" y={px(note_top + 0.9 * font_size)}>
                    {format!("and {}", count(others, "more change"))}
                </text>
            }
        </svg>
    }
}

/// The place of a change, with the number of those that are left out if there is room for it.
fn place_in_brief(place: &str, others: usize, letters: usize) -> String {
    let with_others = format!("{place} (+{others} more)");
    if others > 0 && with_others.len() <= letters { with_others } else { shortened(place, letters) }
}

/// The class and the words for what some bits stand for, in at most so many letters.
fn meaning(trace: &Trace, bits: Option<Bits>, letters: usize) -> (&'static str, String) {
    const LEFT_OVER: &str = "an earlier method's bits";
    let plain = |words: &str| (Tone::Plain.class(), words.to_owned());
    match bits.map(|bits| bits.meaning) {
        Some(BitsMeaning::Type(spelled)) => match trace.type_name(spelled) {
            Some((kind, name)) if name == "⊤" => (type_class(kind), "⊤ (unusable)".to_owned()),
            Some((kind, name)) => (type_class(kind), shortened(&name, letters)),
            None => plain(""),
        },
        Some(BitsMeaning::Erased) => plain("all ones"),
        Some(BitsMeaning::LeftOver) if letters >= LEFT_OVER.len() => plain(LEFT_OVER),
        Some(BitsMeaning::LeftOver) => plain("old bits"),
        Some(BitsMeaning::Data) | None => plain(""),
    }
}
