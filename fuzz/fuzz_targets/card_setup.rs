//! A card as text, the model checker on it, and each counterexample on the step function.

#![no_main]

use cardlab_core::labs::card::CardSetup;
use cardlab_core::os::{self, Property, ScriptRun, explain};
use cardlab_core::scenario::from_toml;

const SITUATIONS: usize = 2_000;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(setup) = from_toml::<CardSetup>(text) else { return };
    let Ok(card) = setup.card().map_err(|fault| fault.placed_in(text)) else { return };
    assert_eq!(setup.with_card_text(&setup.card_text()).as_ref(), Ok(&setup));
    let report = os::check_with(&card, SITUATIONS, |machine, input| card.respond(machine, input).0);
    assert!(report.transitions as u64 <= os::check_bound(&card));
    for finding in Property::SECURITY.map(|property| report.finding(property)) {
        explain::finding(&card, &report, finding);
        let script = os::read_script(&explain::counterexample_script(finding)).unwrap();
        let script_run = ScriptRun::of(card.clone(), script.commands);
        assert!(script_run.exchanges().last().is_none_or(|exchange| exchange.breaks.is_some()));
    }
});
