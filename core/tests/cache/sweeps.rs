use cardlab_core::memory::sweep::{self, Grid, Row, Total, parse_budgets};
use cardlab_core::memory::{self, Encoding, PolicyName, Scope, Settings};

use crate::support::base;
use crate::{assert_says, under};

#[test]
fn budgets_are_lists_and_ranges() {
    assert_eq!(parse_budgets("512, 1k;128 128"), Ok(vec![128, 512, 1024]));
    assert_eq!(parse_budgets("64..512"), Ok(vec![64, 128, 256, 512]));
    assert_eq!(parse_budgets("100–160:25"), Ok(vec![100, 125, 150]));
    assert_eq!(parse_budgets("256 bytes, 1 KB, 64 .. 128 : 64"), Ok(vec![64, 128, 256, 1024]));
    assert_says(&parse_budgets("64, 512..128").unwrap_err(), "bad-setting", "runs backwards");
    assert_says(&parse_budgets("64, lots").unwrap_err(), "bad-setting", "`lots` is not a number of bytes");
    assert_says(&parse_budgets("0..16m:1").unwrap_err(), "too-large", "budgets");
}

#[test]
fn a_grid_gives_every_combination_or_says_why_not() {
    let grid = Grid { encodings: Encoding::ALL.to_vec(), ..Grid::default() };
    assert_eq!(grid.runs(&Settings::default()).unwrap().len(), 13 * 16 * 2);
    let error = |grid: Grid| grid.runs(&Settings::default()).unwrap_err();
    assert_says(&error(Grid { orders: vec![], ..grid.clone() }), "bad-setting", "at least one order");
    assert_says(&error(Grid { budgets: (0..1_000).collect(), ..grid }), "too-large", "runs");
}

#[test]
fn totals_add_up_and_csv_is_safe_in_a_spreadsheet() {
    let settings = Settings { score: Some("-age".parse().unwrap()), ..under(PolicyName::Custom, 100) };
    let row =
        |name| Row::new("=1+1", "", &settings, &memory::cost(&base(name).package(), Scope::File, &settings));
    let rows = ["hello-305.cap", "wallet-305.cap", "heavy-305.cap"].map(row);
    let mut total = Total::new(&settings);
    for row in &rows {
        total.add(row);
    }
    assert_eq!([total.files, total.accepted, total.short_of_ram, total.without_writes], [3, 2, 1, 1]);
    assert_eq!(total.page_writes, rows[1].page_writes + rows[2].page_writes);

    let csv = String::from_utf8(sweep::csv(&rows, true)).unwrap();
    assert!(csv.starts_with("file,method,policy,ram,encoding,order,verdict,eeprom_ms,"));
    assert!(
        csv.lines().skip(1).all(|line| line.starts_with("'=1+1,,custom,100,") && line.contains(",'-age,"))
    );
}
