//! APDU scripts and logs of every form, their run, and the transcript that reads back as the same run.

#![no_main]

use cardlab_core::labs::card::CardSetup;
use cardlab_core::labs::card::report::Run;
use cardlab_core::os::{self, Field, ScriptRun, explain};
use cardlab_core::scenario::Scenario;
use cardlab_core::script;

thread_local! {
    static SETUP: CardSetup = Scenario::<CardSetup>::example("card-hole").unwrap().setup;
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = script::decode(bytes) else { return };
    let setup = SETUP.with(|setup| setup.with_script(text));
    let (script, unreadable) = setup.readable_commands();
    let run = Run::new(setup.card().unwrap(), script);
    let exchanges = run.script_run.exchanges();
    for (step, exchange) in (1..).zip(exchanges) {
        explain::sentence(&run.script_run, step);
        let labelled: usize = Field::all_of(exchange.apdu()).iter().map(|field| field.range.len()).sum();
        assert_eq!(labelled, exchange.apdu().len());
    }
    run.text();

    let again = ScriptRun::of(
        run.script_run.card.clone(),
        os::read_script(&explain::transcript(&run.script_run)).unwrap().commands,
    );
    assert!(again.exchanges().iter().map(|it| it.apdu()).eq(exchanges.iter().map(|it| it.apdu())));
    assert!(again.exchanges().iter().all(|it| it.is_as_expected() != Some(false)));

    if unreadable.is_none() {
        for step in [exchanges.len() / 2, exchanges.len()] {
            let longer = setup.with_typed(&run, step, "verify 1").unwrap();
            let script = longer.commands().unwrap();
            assert_eq!(script.commands.len(), step + 1);
            assert!(longer.commands_after(&setup, &run).is_none_or(|quick| quick == script));
        }
    }
});
