//! The write in hand, as rows of large bits: what the page held, what is wanted, and the result.
//!
//! Each kind of bit is one path for the whole drawing, in units of a tenth of a bit's width.

use std::fmt::Write;

use cardlab_core::labs::cache::{BitChange, Bits, BitsMeaning, PageWrite, captions};
use cardlab_core::text::count;

use super::bits::{PageBits, shortened};
use super::chart::px;
use super::{Trace, label_link};
use crate::shell::prelude::*;

/// In units: from one bit to the next, the extra between two bytes, and a row with room for its pointers.
const BIT_WIDTH: i32 = 10;
const BYTE_GAP: i32 = 3;
const ROW_HEIGHT: f64 = 16.0;
/// In pixels, between two types.
const TYPE_GAP: f64 = 14.0;
/// Pixels to a unit: at most, and where bits are large enough to make room for another type.
const LARGEST_SCALE: f64 = 5.0;
const AMPLE_SCALE: f64 = 2.0;
const MOST_TYPES: usize = 12;
/// With so many pixels to spare, the whole page is drawn below.
const ROOM_FOR_PAGE: f64 = 80.0;

/// Where the types go. Each has a heading, and under it rows of bits with a caption above each.
#[derive(Clone, Copy)]
struct Arrangement {
    types: usize,
    columns: usize,
    rows: usize,
    /// Pixels to a unit.
    scale: f64,
    font_size: f64,
    /// The width of a type's bits, in units.
    type_width: f64,
}

impl Arrangement {
    /// As many of the changes as fit with large bits, and a row for the erased page if there is room for it.
    fn of(write: &PageWrite, size: [f64; 2]) -> Self {
        let mut chosen = Self::fitting(write, 1, 3, size);
        let least_scale = AMPLE_SCALE.min(0.75 * chosen.scale);
        for types in 2..=write.changes.len().min(MOST_TYPES) {
            let next = Self::fitting(write, types, 3, size);
            if next.scale >= least_scale {
                chosen = next;
            }
        }
        if write.page_operations.erases > 0 && write.page_operations.writes > 0 {
            let with_erased = Self::fitting(write, chosen.types, 4, size);
            if with_erased.scale >= AMPLE_SCALE.min(0.85 * chosen.scale) {
                return with_erased;
            }
        }
        chosen
    }

    /// The arrangement of so many types that has the largest bits.
    fn fitting(write: &PageWrite, types: usize, rows: usize, [width, height]: [f64; 2]) -> Self {
        let widest = write.changes.iter().map(|change| change.width).max().unwrap_or(8);
        let type_width = f64::from(bit_left(widest - 1) + BIT_WIDTH);
        let note_lines = if types < write.changes.len() { 1.0 } else { 0.0 };
        let in_columns = |columns: usize| {
            let bands = types.div_ceil(columns) as f64;
            let across = (width - 2.0 - TYPE_GAP * (columns - 1) as f64) / (columns as f64 * type_width);
            let scale_with = |font_size: f64| {
                let words = line_height(font_size) * (bands * (rows + 1) as f64 + note_lines);
                let down = (height - words - TYPE_GAP * (bands - 1.0)) / (bands * rows as f64 * ROW_HEIGHT);
                across.min(down).clamp(0.3, LARGEST_SCALE)
            };
            let font_size = (6.5 * scale_with(14.0)).clamp(11.0, 20.0).floor();
            Self { types, columns, rows, scale: scale_with(font_size), font_size, type_width }
        };
        (2..=types)
            .map(in_columns)
            .fold(in_columns(1), |best, next| if next.scale >= best.scale { next } else { best })
    }

    fn row_pitch(&self) -> f64 {
        line_height(self.font_size) + ROW_HEIGHT * self.scale
    }

    /// The top left corner of a type's heading, in pixels.
    fn corner(&self, index: usize) -> [f64; 2] {
        let band_height = line_height(self.font_size) + self.rows as f64 * self.row_pitch() + TYPE_GAP;
        [
            1.0 + (index % self.columns) as f64 * (self.type_width * self.scale + TYPE_GAP),
            (index / self.columns) as f64 * band_height,
        ]
    }
}

fn line_height(font_size: f64) -> f64 {
    1.2 * font_size
}

fn bit_left(bit: u32) -> i32 {
    bit as i32 * BIT_WIDTH + bit as i32 / 8 * BYTE_GAP
}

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
    let Arrangement { scale, font_size, .. } = arrangement;
    let line = line_height(font_size);
    let letters = (arrangement.type_width * scale / (0.61 * font_size)) as usize;
    let (mut shapes, mut words, mut described) = (Shapes::default(), Vec::new(), Vec::new());
    for (index, change) in write.most_telling(arrangement.types).into_iter().enumerate() {
        let [left, top] = arrangement.corner(index);
        let place = captions::place_of_change(&trace.race.workload, change);
        words.push(html! {
            <text class="cache-write-place" x={px(left)} y={px(top + 0.9 * font_size)}
                data-link={change.cells.as_ref().map(|(label, _)| label_link(*label))}>
                {shortened(&place, letters)}
            </text>
        });
        for (number, row) in rows(write, change, arrangement.rows == 4).iter().enumerate() {
            let top = top + line + number as f64 * arrangement.row_pitch();
            let corner = [left, top + line + 1.8 * scale].map(|pixels| (pixels / scale).round() as i32);
            shapes.add(row, change.width, corner);
            let (class, meaning) = meaning(trace, row.meaning, letters.saturating_sub(row.name.len() + 1));
            words.push(html! {
                <text x={px(left)} y={px(top + 0.9 * font_size)}>
                    {row.name}<tspan {class} dx="0.5em">{meaning}</tspan>
                </text>
            });
        }
        let width = change.width as usize;
        described.push(format!(
            "{place} goes from {:0width$b} to {:0width$b}.",
            change.held.value, change.wanted.value
        ));
    }
    let others = write.changes.len() - arrangement.types;
    let last_band = arrangement.corner(arrangement.types - 1)[1];
    let note_top = last_band + line + arrangement.rows as f64 * arrangement.row_pitch();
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
            } else if others > 0 {
                <text x="1" y={px(note_top + 0.9 * font_size)}>
                    {format!("and {} on this page", count(others, "more change"))}
                </text>
            }
        </svg>
    }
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
