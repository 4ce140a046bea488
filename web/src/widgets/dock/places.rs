//! Where in the dock each group of panes is drawn, and each border between two of them.

use super::arrangement::{Column, Group, column_shares, group_shares};
use super::preferences::Preferences;
use super::slot::Size;

/// In shares of the dock's width and height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    left: f64,
    top: f64,
    width: f64,
    height: f64,
}

impl Area {
    pub const WHOLE: Self = Self { left: 0.0, top: 0.0, width: 1.0, height: 1.0 };

    /// A hundredth of its width and of its height, for drawings that grow with their pane. The units of a
    /// container query would do, but they make each layout much slower.
    pub fn units(self, room: Size) -> String {
        let (across, down) = (self.width * room.width / 100.0, self.height * room.height / 100.0);
        format!("--across:{across:.3}rem;--down:{down:.3}rem")
    }

    pub fn style(self) -> String {
        let [left, top, width, height] = [self.left, self.top, self.width, self.height].map(|it| 100.0 * it);
        format!("left:{left:.2}%;top:{top:.2}%;width:{width:.2}%;height:{height:.2}%")
    }
}

/// The line between two columns, or between two groups of a column.
#[derive(Clone, Debug, PartialEq)]
pub struct Border {
    pub is_upright: bool,
    /// It has no thickness.
    pub area: Area,
    pub label: String,
    /// The name in [`Preferences::shares`] of what it divides.
    pub divides: String,
    pub shares: Vec<f64>,
    /// It follows the part of this index.
    pub index: usize,
}

impl Border {
    pub fn position(&self) -> f64 {
        if self.is_upright { self.area.left } else { self.area.top }
    }
}

#[derive(Default)]
pub struct Places<'a> {
    pub groups: Vec<(Group<'a>, Area)>,
    pub borders: Vec<Border>,
}

impl<'a> Places<'a> {
    /// `room` is in rem.
    pub fn of(columns: &[Column<'a>], room: Size, preferences: &Preferences) -> Self {
        let mut places = Self::default();
        let row_name = name(columns.iter().map(|column| &column[0]), "|");
        let widths = preferences.shares_or(&row_name, column_shares(columns, room.width));
        let mut left = 0.0;
        for (index, column) in columns.iter().enumerate() {
            let area = Area { left, width: widths[index], ..Area::WHOLE };
            let column_name = name(column, "/");
            let heights = preferences.shares_or(&column_name, group_shares(column, room.height));
            places.add_column(column, area, &column_name, &heights);
            left += area.width;
            if index + 1 < columns.len() {
                places.borders.push(Border {
                    is_upright: true,
                    area: Area { left, width: 0.0, ..Area::WHOLE },
                    label: format!("Width of {}", column[0][0].title),
                    divides: row_name.clone(),
                    shares: widths.clone(),
                    index,
                });
            }
        }
        places
    }

    fn add_column(&mut self, column: &Column<'a>, area: Area, column_name: &str, heights: &[f64]) {
        let mut top = 0.0;
        for (index, group) in column.iter().enumerate() {
            self.groups.push((group.clone(), Area { top, height: heights[index], ..area }));
            top += heights[index];
            if index + 1 < column.len() {
                self.borders.push(Border {
                    is_upright: false,
                    area: Area { top, height: 0.0, ..area },
                    label: format!("Height of {}", group[0].title),
                    divides: column_name.to_owned(),
                    shares: heights.to_vec(),
                    index,
                });
            }
        }
    }
}

/// Such as `bytecode|flow|frame`.
fn name<'a>(groups: impl IntoIterator<Item = &'a Group<'a>>, separator: &str) -> String {
    groups.into_iter().map(|group| group[0].key).collect::<Vec<_>>().join(separator)
}
