//! Benchmarks of the core, a module for each part. `cargo xtask bench native` runs them.

mod cache;
mod card;
mod contracts;
mod links;
mod proof;

use std::time::Duration;

use criterion::Criterion;

type Part = (&'static str, fn(&mut Criterion));

const PARTS: &[Part] = &[
    ("cache", cache::measure),
    ("card", card::measure),
    ("contracts", contracts::measure),
    ("links", links::measure),
    ("proof", proof::measure),
];

fn main() {
    let only = std::env::var("CARDLAB_BENCH").unwrap_or_default();
    let mut criterion = Criterion::default()
        .sample_size(20)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for (name, measure) in PARTS.iter().filter(|(name, _)| name.contains(&only)) {
        println!("# {name}\n");
        measure(&mut criterion);
    }
}

/// The bytes of a file of `tests/corpus`, such as `caps/wallet-305.cap`.
fn corpus(name: &str) -> Vec<u8> {
    let path = format!("{}/../tests/corpus/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}
