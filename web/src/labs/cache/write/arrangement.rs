//! How many types of a write are drawn, how large, and where.

use cardlab_core::labs::cache::PageWrite;

/// In units: from one bit to the next, the extra between two bytes, and a row with room for its pointers.
const BIT_WIDTH: i32 = 10;
const BYTE_GAP: i32 = 3;
const ROW_HEIGHT: f64 = 16.0;
/// In pixels, between two types.
const TYPE_GAP: f64 = 14.0;
/// Pixels to a unit: at most, where bits are large enough to make room for more, and where they are so small
/// that the headings give way to them.
const LARGEST_SCALE: f64 = 5.0;
const AMPLE_SCALE: f64 = 2.0;
const SMALL_SCALE: f64 = 1.4;
const MOST_TYPES: usize = 12;

/// Each type has rows of bits with a caption above each.
#[derive(Clone, Copy)]
pub struct Arrangement {
    pub types: usize,
    pub rows: usize,
    /// Whether each type has a heading, and the others a note. If not, the last caption stands in for both.
    pub has_headings: bool,
    /// Pixels to a unit.
    pub scale: f64,
    pub font_size: f64,
    columns: usize,
    /// The width of a type's bits, in units.
    type_width: f64,
}

impl Arrangement {
    /// As many of the changes as fit with large bits, and a row for the erased page if there is room for it.
    pub fn of(write: &PageWrite, size: [f64; 2]) -> Self {
        let [headed, bare] = [true, false].map(|has_headings| Self::fitting(write, 1, 3, has_headings, size));
        let mut chosen = if headed.scale < SMALL_SCALE && bare.scale > headed.scale { bare } else { headed };
        let least_scale = AMPLE_SCALE.min(0.75 * chosen.scale).max(SMALL_SCALE.min(chosen.scale) - 0.15);
        for types in 2..=write.changes.len().min(MOST_TYPES) {
            let next = Self::fitting(write, types, 3, chosen.has_headings, size);
            if next.scale >= least_scale {
                chosen = next;
            }
        }
        if write.page_operations.erases > 0 && write.page_operations.writes > 0 {
            let with_erased = Self::fitting(write, chosen.types, 4, chosen.has_headings, size);
            if with_erased.scale >= AMPLE_SCALE.min(0.9 * chosen.scale) {
                return with_erased;
            }
        }
        chosen
    }

    /// The arrangement of so many types that has the largest bits.
    fn fitting(
        write: &PageWrite,
        types: usize,
        rows: usize,
        has_headings: bool,
        [width, height]: [f64; 2],
    ) -> Self {
        let widest = write.changes.iter().map(|change| change.width).max().unwrap_or(8);
        let type_width = f64::from(bit_left(widest - 1) + BIT_WIDTH);
        let in_columns = |columns: usize| {
            let bands = types.div_ceil(columns);
            let other_lines = if has_headings { bands + usize::from(types < write.changes.len()) } else { 0 };
            let across = (width - 2.0 - TYPE_GAP * (columns - 1) as f64) / (columns as f64 * type_width);
            let scale_with = |font_size: f64| {
                let words = line_height(font_size) * (bands * rows + other_lines) as f64;
                let down =
                    (height - words - TYPE_GAP * (bands - 1) as f64) / ((bands * rows) as f64 * ROW_HEIGHT);
                across.min(down).clamp(0.3, LARGEST_SCALE)
            };
            let font_size = (6.5 * scale_with(14.0)).clamp(11.0, 20.0).floor();
            Self { types, rows, has_headings, scale: scale_with(font_size), font_size, columns, type_width }
        };
        let mut best = in_columns(1);
        for next in (2..=types).map(in_columns) {
            if next.scale >= best.scale {
                best = next;
            }
        }
        best
    }

    pub fn line_height(&self) -> f64 {
        line_height(self.font_size)
    }

    /// How many letters a caption may have in a picture of this width.
    pub fn letters(&self, width: f64) -> usize {
        let room = if self.columns == 1 { width } else { self.type_width * self.scale };
        (room / (0.59 * self.font_size)) as usize
    }

    /// The top left corner of a row's caption, in pixels. The row after the last is the type's lower edge.
    pub fn corner(&self, index: usize, row: usize) -> [f64; 2] {
        let heading = if self.has_headings { self.line_height() } else { 0.0 };
        let row_pitch = self.line_height() + ROW_HEIGHT * self.scale;
        let band_pitch = heading + self.rows as f64 * row_pitch + TYPE_GAP;
        [
            1.0 + (index % self.columns) as f64 * (self.type_width * self.scale + TYPE_GAP),
            (index / self.columns) as f64 * band_pitch + heading + row as f64 * row_pitch,
        ]
    }
}

fn line_height(font_size: f64) -> f64 {
    1.2 * font_size
}

/// Where a bit starts within its row, in units.
pub fn bit_left(bit: u32) -> i32 {
    bit as i32 * BIT_WIDTH + bit as i32 / 8 * BYTE_GAP
}
