//! The model checker on a large card, and a long script.

use std::fmt::Write;

use cardlab_core::labs::card::CardSetup;
use cardlab_core::os::{self, Operation, ScriptRun};
use cardlab_core::scenario::{Scenario, from_toml};
use criterion::Criterion;

pub fn measure(criterion: &mut Criterion) {
    let card = dense_card(50, 10).card().expect("a whole card");
    let report = os::check(&card);
    assert!(report.complete);
    println!("{} situations, {} commands\n", report.situations, report.transitions);
    criterion.bench_function("card/check 50 states, 100 files", |bench| bench.iter(|| os::check(&card)));

    let card =
        Scenario::<CardSetup>::example("card-pin-file").expect("an example").setup.card().expect("its card");
    let updates: String = (3..100_000).map(|number| format!("update 0 {number:08X}\n")).collect();
    let text = format!("select F04A435601\nverify 1234\nselect 5001\n{updates}");
    let read = || os::read_script(&text).expect("a script").commands;
    criterion.bench_function("card/read 100,000 commands", |bench| bench.iter(read));
    criterion
        .bench_function("card/read and run them", |bench| bench.iter(|| ScriptRun::of(card.clone(), read())));
}

/// Every state allows every command, so nearly every situation can be reached.
fn dense_card(states: usize, directories: usize) -> CardSetup {
    let mut text = "pin = '1234'\nfiles = [\n".to_owned();
    for directory in 0x1000..0x1000 + directories {
        _ = writeln!(text, "{{ path = '3F00/{directory:X}', aid = 'F04A43{directory:X}' }},");
        for file in 0x1000..0x1009 {
            _ = writeln!(text, "{{ path = '3F00/{directory:X}/{file:X}', size = 64 }},");
        }
    }
    text += "]\n";
    for state in 0..states {
        _ = writeln!(text, "[state.s{state}]");
        for (distance, operation) in (1..).zip(Operation::ALL) {
            _ = writeln!(text, "{} = ['s{}', 's{state}']", operation.name(), (state + distance) % states);
        }
    }
    from_toml(&text).expect("a card as text")
}
