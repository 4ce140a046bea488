//! Every run of a sweep, or the totals over its files.

use cardlab_core::Verdict;
use cardlab_core::labs::cache::has_enough_ram;
use cardlab_core::memory::sweep::{self, Row, Total};

use super::{Results, animate_run};
use crate::labs::cache::CacheStage;
use crate::shell::prelude::*;

#[derive(Properties, PartialEq)]
pub struct TablePaneProps {
    pub stage: CacheStage,
    pub results: Shared<Results>,
    pub is_complete: bool,
}

#[component]
pub fn TablePane(TablePaneProps { stage, results, is_complete }: &TablePaneProps) -> Html {
    let tab = use_state_eq(|| 0);
    let has_many = results.file_count() > 1;
    let shows_totals = has_many && *tab == 0;
    let rows = use_memo((results.clone(), shows_totals), |(results, _)| {
        if shows_totals {
            results.totals.iter().map(total_cells).collect::<Vec<_>>()
        } else {
            results.rows().map(|row| row_cells(row, has_many)).collect()
        }
    });
    let mut columns =
        vec![Column::text("Policy"), Column::number("RAM"), Column::text("Encoding"), Column::text("Order")];
    columns.extend(["Time (ms)", "Misses", "Writes", "Erases"].map(Column::number));
    if shows_totals {
        columns.extend(["Accepted", "With no write"].map(Column::number));
    } else {
        columns.push(Column::text("Verdict"));
        if has_many {
            columns.push(Column::text("File"));
        }
    }
    let on_select = {
        let results = results.clone();
        stage.callback(move |stage, index: usize| {
            let row = if shows_totals { results.costliest(index) } else { results.rows().nth(index) };
            if let Some(row) = row {
                animate_run(stage, row);
            }
        })
    };
    let save = |label: &'static str, mime: &'static str, bytes: fn(&Results, bool) -> Vec<u8>| {
        let (results, name) = (results.clone(), format!("sweep.{}", label.to_lowercase()));
        html! {
            <button type="button" class="quiet small" disabled={!is_complete || rows.is_empty()}
                onclick={move |_| download(&name, mime, &bytes(&results, shows_totals))}>
                <Icon name={IconName::Download} />{label}
            </button>
        }
    };
    let tools = html! {
        <>
            if has_many {
                <Tabs label="Rows" tabs={vec!["Totals".into(), "Each file".into()]} selected={*tab}
                    on_select={move |index| tab.set(index)} />
            }
            {save("CSV", "text/csv", csv)}
            {save("JSON", "application/json", json)}
        </>
    };
    html! {
        <Pane id="table"
            title={cardlab_core::text::count(rows.len(), if shows_totals { "total" } else { "run" })}
            class="cache-table" flush=true {tools}>
            <Table label="Runs" {columns} rows={Shared::from(rows)} {on_select} />
        </Pane>
    }
}

fn csv(results: &Results, of_totals: bool) -> Vec<u8> {
    if of_totals {
        sweep::totals_csv(&results.totals, true)
    } else {
        sweep::csv(&results.rows().cloned().collect::<Vec<_>>(), true)
    }
}

fn json(results: &Results, _: bool) -> Vec<u8> {
    #[derive(serde::Serialize)]
    struct Export<'a> {
        runs: Vec<&'a Row>,
        totals: &'a [Total],
    }
    serde_json::to_vec(&Export { runs: results.rows().collect(), totals: &results.totals })
        .unwrap_or_default()
}

fn whole(number: u64) -> Cell {
    Cell::number(number as f64, number.to_string())
}

/// A run that is short of RAM has no figures worth sorting by.
fn figures(is_whole: bool, time: f64, counts: [u64; 3]) -> impl Iterator<Item = Cell> {
    let cells = std::iter::once(Cell::number(time, format!("{time:.2}"))).chain(counts.map(whole));
    cells.map(move |cell| if is_whole { cell } else { Cell::text("–") })
}

fn row_cells(row: &Row, with_file: bool) -> Vec<Cell> {
    let mut cells = settings_cells([row.policy.name(), row.encoding.name(), row.order.name()], row.ram);
    let has_room = has_enough_ram(row);
    cells.extend(figures(has_room, row.eeprom_ms, [row.misses, row.page_writes, row.page_erases]));
    let verdict = match row.verdict {
        Verdict::Undecided if !has_room => format!("needs {} bytes", row.ram_needed),
        verdict => verdict.to_string(),
    };
    cells.push(Cell::text(verdict).tone(row.verdict.into()));
    if with_file {
        cells.push(Cell::text(&row.file));
    }
    cells
}

fn total_cells(total: &Total) -> Vec<Cell> {
    let mut cells =
        settings_cells([total.policy.name(), total.encoding.name(), total.order.name()], total.ram);
    cells.extend(figures(
        total.short_of_ram == 0,
        total.eeprom_ms,
        [total.misses, total.page_writes, total.page_erases],
    ));
    let share = |files: usize| Cell::number(files as f64, format!("{files} of {}", total.files));
    cells.extend([total.accepted, total.without_writes].map(share));
    cells
}

fn settings_cells([policy, encoding, order]: [&str; 3], ram: usize) -> Vec<Cell> {
    vec![Cell::text(policy), whole(ram as u64), Cell::text(encoding), Cell::text(order)]
}
