//! The comparison as a table, with a column for each approach.

use cardlab_models::proof::comparison::{Comparison, Cost, FileCounts, VerifierWork};

/// The name of each thing that was counted, and its figures in the order of [`Comparison::approaches`].
pub fn counted_rows(counted: &FileCounts, found: &Comparison) -> Vec<(&'static str, [String; 3])> {
    let costs = |of: fn(&Cost) -> usize| found.approaches().map(|(_, cost)| of(&cost).to_string());
    // A card that trusts a signature verifies nothing.
    let work = |of: fn(&VerifierWork) -> u64| {
        [counted.stand_alone, counted.proof_carrying, VerifierWork::default()].map(|it| of(&it).to_string())
    };
    vec![
        ("Extra bytes sent", costs(|cost| cost.extra_bytes)),
        ("Bytes of RAM", costs(|cost| cost.ram_bytes)),
        ("Instructions followed", work(|it| it.instructions)),
        ("Types brought to labels", work(|it| it.types)),
        ("Scratch page writes", work(|it| it.page_writes)),
        ("Scratch page erases", work(|it| it.page_erases)),
    ]
}

/// A heading, the times in milliseconds and then [`counted_rows`], as CSV.
pub fn comparison_csv(counted: &FileCounts, found: &Comparison) -> String {
    let times = |of: fn(&Cost) -> f64| found.approaches().map(|(_, cost)| format!("{:.3}", of(&cost)));
    let mut rows = vec![
        ("Figure", found.approaches().map(|(name, _)| name.to_owned())),
        ("Download ms", times(|cost| cost.download_ms)),
        ("EEPROM ms", times(Cost::eeprom_ms)),
        ("Checking ms", times(|cost| cost.checking_ms)),
        ("Total ms", times(Cost::total_ms)),
    ];
    rows.extend(counted_rows(counted, found));
    rows.into_iter().map(|(name, row)| format!("{name},{}\r\n", row.join(","))).collect()
}
