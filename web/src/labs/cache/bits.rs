//! One page, bit by bit. Each kind of bit is a single path, so a step changes only a few nodes.

use std::fmt::Write;
use std::ops::Range;

use cardlab_core::labs::TypeKind;

use super::chart::px;
use crate::shell::prelude::*;

/// Of a larger page, the part that changes is shown.
const SHOWN_BYTES: usize = 128;
const CAPTION_HEIGHT: f64 = 11.0;
/// Between two types, in bits.
const GAP: f64 = 0.7;
/// The share of a bit's room that its square takes.
const FILL: f64 = 0.8;

pub struct PageBits<'a> {
    pub title: String,
    pub bytes: &'a [u8],
    pub before: &'a [u8],
    pub is_erased: bool,
    pub type_bytes: usize,
    pub captions: Vec<Caption>,
    /// The bytes that the step reads, which are drawn on a tint.
    pub read: Range<usize>,
}

/// The name of the type that starts at a byte.
pub struct Caption {
    pub byte: usize,
    pub text: String,
    pub kind: TypeKind,
    pub link: String,
}

struct Grid {
    type_bytes: usize,
    /// Types in a row.
    columns: usize,
    /// The side of a bit.
    bit: f64,
    row_height: f64,
}

impl Grid {
    /// The grid with the largest bits that fits, with `extra` room under each row.
    fn fitting(bytes: usize, type_bytes: usize, [width, height]: [f64; 2], extra: f64) -> Self {
        let grid = |columns: usize| {
            let rows = bytes.div_ceil(columns * type_bytes) as f64;
            let across = columns as f64 * (8.0 * type_bytes as f64 + GAP) - GAP;
            let bit = (width / across).min(height / rows - extra).clamp(1.0, 28.0);
            Self { type_bytes, columns, bit, row_height: (height / rows).min(1.6 * bit + extra + 2.0) }
        };
        let mut best = grid(1);
        for next in (2..=16).map(grid) {
            if next.bit >= best.bit {
                best = next;
            }
        }
        best
    }

    fn corner(&self, byte: usize) -> [f64; 2] {
        let (row, column) =
            (byte / (self.columns * self.type_bytes), byte % (self.columns * self.type_bytes));
        [
            (8.0 * column as f64 + GAP * (column / self.type_bytes) as f64) * self.bit,
            row as f64 * self.row_height,
        ]
    }
}

impl PageBits<'_> {
    /// The page as a picture of its own.
    pub fn draw(&self, size: [f64; 2]) -> Html {
        let shown = self.shown();
        let mut title = self.title.clone();
        if shown.len() < self.bytes.len() {
            _ = write!(title, ", bytes {} to {}", shown.start, shown.end - 1);
        }
        html! {
            <svg class="diagram" role="img" aria-label={title} viewBox={format!("0 0 {} {}", px(size[0]), px(size[1]))}>
                {self.shapes(0.0, size)}
            </svg>
        }
    }

    /// The page as a part of a picture, in a room of this size that starts at `top`.
    pub fn shapes(&self, top: f64, [width, height]: [f64; 2]) -> Html {
        let shown = self.shown();
        let fit = |extra| Grid::fitting(shown.len(), self.type_bytes, [width - 6.0, height - 6.0], extra);
        let with_captions = fit(CAPTION_HEIGHT);
        let has_captions = with_captions.bit >= 4.0;
        let grid = if has_captions { with_captions } else { fit(1.0) };

        let [zeros, cleared, raised, ones] = self.paths(&grid, shown.clone());
        let letters = (8.0 * self.type_bytes as f64 * grid.bit / 6.2) as usize;
        let caption = |caption: &Caption| {
            let [x, y] = grid.corner(caption.byte - shown.start);
            html! {
                <text class={type_class(caption.kind)} x={px(x)} y={px(y + FILL * grid.bit + 9.5)}
                    data-link={caption.link.clone()}>
                    {shortened(&caption.text, letters)}
                </text>
            }
        };
        let right = grid.corner(shown.len().min(grid.columns * self.type_bytes) - 1)[0] + 8.0 * grid.bit;
        let bottom = grid.corner(shown.len() - 1)[1] + grid.row_height;
        html! {
            <g class="cache-bits" transform={format!("translate(3 {})", px(top + 3.0))}>
                <path class="cache-read" d={self.read_path(&grid, shown.clone())} />
                <g stroke-width={px(FILL * grid.bit)}
                    stroke-dasharray={format!("{:.2} {:.2}", FILL * grid.bit, (1.0 - FILL) * grid.bit)}>
                    <path class="cache-zero" d={zeros} />
                    <path class="cache-one" d={ones} />
                </g>
                <g>
                    <path class="cache-cleared" d={cleared} />
                    <path class="cache-raised" d={raised} />
                    if self.is_erased {
                        <rect class="cache-erase" x="-2" y="-2" width={px(right + 3.0)}
                            height={px(bottom + 2.0)} rx="4" />
                    }
                </g>
                {for self.captions.iter().filter(|it| has_captions && shown.contains(&it.byte)).map(caption)}
            </g>
        }
    }

    fn shown(&self) -> Range<usize> {
        let changed = self.bytes.iter().zip(self.before).position(|(now, before)| now != before);
        let length = SHOWN_BYTES - SHOWN_BYTES % self.type_bytes;
        let start = changed.unwrap_or(self.read.start) / length * length;
        start..self.bytes.len().min(start + length)
    }

    /// A rectangle behind each row's share of the bytes that are read.
    fn read_path(&self, grid: &Grid, shown: Range<usize>) -> String {
        let (mut path, row_bytes) = (String::new(), grid.columns * self.type_bytes);
        let mut start = self.read.start.max(shown.start) - shown.start;
        let end = self.read.end.min(shown.end).saturating_sub(shown.start);
        while start < end {
            let row_end = end.min((start / row_bytes + 1) * row_bytes);
            let ([left, top], [last, _]) = (grid.corner(start), grid.corner(row_end - 1));
            let right = px(last + 8.0 * grid.bit + 1.0);
            _ = write!(
                path,
                "M{} {}H{right}v{}H{}z",
                px(left - 2.0),
                px(top - 1.5),
                px(grid.row_height),
                px(left - 2.0)
            );
            start = row_end;
        }
        path
    }

    /// The bits that went from 0 to 0, from 1 to 0, from 0 to 1 and from 1 to 1. Those that changed are
    /// triangles that point their way. A run of the others is one line, whose dashes are squares.
    fn paths(&self, grid: &Grid, shown: Range<usize>) -> [String; 4] {
        let mut paths: [String; 4] = Default::default();
        let side = FILL * grid.bit;
        let (whole, half) = (px(side), px(side / 2.0));
        for byte in shown.clone() {
            let [mut left, top] = grid.corner(byte - shown.start);
            let kinds = [7, 6, 5, 4, 3, 2, 1, 0]
                .map(|bit| 2 * (self.bytes[byte] >> bit & 1) + (self.before[byte] >> bit & 1));
            for run in kinds.chunk_by(|a, b| a == b && matches!(a, 0 | 3)) {
                let (path, length) = (&mut paths[usize::from(run[0])], run.len() as f64 * grid.bit);
                _ = match run[0] {
                    0 | 3 => {
                        write!(path, "M{} {}h{}", px(left), px(top + side / 2.0), px(length - 0.1 * grid.bit))
                    }
                    1 => write!(path, "M{} {}h{whole}l-{half} {whole}z", px(left), px(top)),
                    _ => write!(path, "M{} {}h{whole}l-{half} -{whole}z", px(left), px(top + side)),
                };
                left += length;
            }
        }
        paths
    }
}

/// The text, or as much of it as makes so many letters with an ellipsis.
pub fn shortened(text: &str, letters: usize) -> String {
    let kept = letters.saturating_sub(1);
    if text.chars().count() > letters { format!("{text:.kept$}…") } else { text.to_owned() }
}
