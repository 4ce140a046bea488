//! A table that sorts by any column and shows a page of rows at a time.

use std::cmp::Ordering;

use yew::prelude::*;

use super::{Icon, IconButton, IconName, Tone};
use crate::shared::Shared;

const PAGE_ROWS: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    title: String,
    is_numeric: bool,
}

impl Column {
    pub fn text(title: impl Into<String>) -> Self {
        Self { title: title.into(), is_numeric: false }
    }

    pub fn number(title: impl Into<String>) -> Self {
        Self { title: title.into(), is_numeric: true }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    shown: String,
    value: Option<f64>,
    tone: Tone,
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self { shown: text.into(), value: None, tone: Tone::Plain }
    }

    /// Sorts by `value`, whatever is shown.
    pub fn number(value: f64, shown: impl Into<String>) -> Self {
        Self { value: Some(value), ..Self::text(shown) }
    }

    #[must_use]
    pub fn tone(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Sorting {
    column: usize,
    descending: bool,
}

impl Sorting {
    /// Cells with no number come after those with one, in both directions.
    fn compare(self, a: &[Cell], b: &[Cell]) -> Ordering {
        let (Some(a), Some(b)) = (a.get(self.column), b.get(self.column)) else {
            return b.len().cmp(&a.len());
        };
        let ascending = match (a.value, b.value) {
            (Some(a), Some(b)) => a.total_cmp(&b),
            (None, None) => a.shown.cmp(&b.shown),
            (a, b) => return a.is_none().cmp(&b.is_none()),
        };
        if self.descending { ascending.reverse() } else { ascending }
    }
}

#[derive(Properties, PartialEq)]
pub struct TableProps {
    pub label: AttrValue,
    pub columns: Vec<Column>,
    pub rows: Shared<Vec<Vec<Cell>>>,
    /// Is given the row's index in `rows`, however they are sorted.
    #[prop_or_default]
    pub on_select: Option<Callback<usize>>,
    #[prop_or_default]
    pub selected: Option<usize>,
}

#[component]
pub fn Table(props: &TableProps) -> Html {
    let view = use_state(|| (None::<Sorting>, 0));
    let (sorting, page) = *view;
    let order = use_memo((props.rows.clone(), sorting), |(rows, sorting)| {
        let mut order: Vec<usize> = (0..rows.len()).collect();
        if let Some(sorting) = sorting {
            order.sort_by(|&a, &b| sorting.compare(&rows[a], &rows[b]));
        }
        order
    });
    let last_page = order.len().saturating_sub(1) / PAGE_ROWS;
    let page = last_page.min(page);
    let shown = page * PAGE_ROWS..order.len().min((page + 1) * PAGE_ROWS);
    let show = |sorting, page| {
        let view = view.setter();
        Callback::from(move |_: MouseEvent| view.set((sorting, page)))
    };

    let heading = |(column, Column { title, is_numeric }): (usize, &Column)| {
        let descending = sorting.filter(|sorting| sorting.column == column).map(|sorting| sorting.descending);
        let arrow = if descending == Some(true) { IconName::ChevronDown } else { IconName::ChevronUp };
        let next = Sorting { column, descending: descending == Some(false) };
        html! {
            <th scope="col" class={is_numeric.then_some("number")}
                aria-sort={descending.map(|descending| if descending { "descending" } else { "ascending" })}>
                <button type="button" class="table-sort" onclick={show(Some(next), 0)}>
                    {title}
                    <Icon name={arrow} />
                </button>
            </th>
        }
    };
    html! {
        <div class="table">
            <div class="table-scroll">
                <table class="data" aria-label={&props.label}>
                    <thead><tr>{for props.columns.iter().enumerate().map(heading)}</tr></thead>
                    <tbody>{for order[shown.clone()].iter().map(|&index| row(props, index))}</tbody>
                </table>
            </div>
            if last_page > 0 {
                <div class="table-pages">
                    <span class="muted">
                        {format!("{}–{} of {}", shown.start + 1, shown.end, order.len())}
                    </span>
                    <IconButton icon={IconName::ChevronLeft} label="Previous rows" disabled={page == 0}
                        onclick={show(sorting, page.saturating_sub(1))} />
                    <IconButton icon={IconName::ChevronRight} label="Next rows" disabled={page == last_page}
                        onclick={show(sorting, page + 1)} />
                </div>
            }
        </div>
    }
}

fn row(props: &TableProps, index: usize) -> Html {
    let cell = |(position, (cell, column)): (usize, (&Cell, &Column))| {
        html! {
            <td class={classes!(column.is_numeric.then_some("number"), cell.tone.class())}>
                // The whole row takes a click. The button is the keyboard's way in.
                if position == 0 && props.on_select.is_some() {
                    <button type="button" class="table-choose">{&cell.shown}</button>
                } else {
                    {&cell.shown}
                }
            </td>
        }
    };
    html! {
        <tr aria-current={(props.selected == Some(index)).then_some("true")}
            onclick={props.on_select.as_ref().map(|select| select.reform(move |_| index))}>
            {for props.rows[index].iter().zip(&props.columns).enumerate().map(cell)}
        </tr>
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(descending: bool, expected: [&str; 3]) {
        let mut rows = [[Cell::number(10.0, "10")], [Cell::text("none")], [Cell::number(9.0, "9")]];
        rows.sort_by(|a, b| Sorting { column: 0, descending }.compare(a, b));
        assert_eq!(rows.map(|[cell]| cell.shown), expected);
    }

    #[test]
    fn numbers_sort_by_value_and_gaps_come_last() {
        check(false, ["9", "10", "none"]);
        check(true, ["10", "9", "none"]);
    }
}
