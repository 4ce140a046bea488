//! The PIN, its tries, and how the operating system treats them.

use cardlab_core::os::{Flaw, VerifyRule};

use super::editing;
use super::field::checked_field;
use crate::labs::card::Stage;
use crate::shell::prelude::*;

const RULES: [(VerifyRule, &str); 2] = [
    (VerifyRule::Strict, "strict: a wrong PIN fails"),
    (VerifyRule::Published, "published: a wrong PIN succeeds"),
];

pub fn form(stage: &Stage) -> Html {
    let setup = stage.setup();
    let pin = checked_field(stage, ("PIN", 0), &setup.pin, |setup, pin| {
        setup.pin = pin;
        Ok(())
    });
    let set_tries = stage.callback(|stage, tries: f64| {
        stage.type_in("tries", |scenario| scenario.setup.max_failures = tries as u32);
    });
    let set_rule = editing(stage, |setup, index: usize| {
        setup.verify = RULES[index].0;
        Ok(())
    });
    let set_flaw = editing(stage, |setup, index: usize| {
        setup.flaw = index.checked_sub(1).map(|index| Flaw::ALL[index]);
        Ok(())
    });
    let flaws: Vec<AttrValue> =
        ["none"].into_iter().chain(Flaw::ALL.map(Flaw::description)).map(Into::into).collect();
    html! {
        <>
            {pin}
            <NumberField label="Tries" unit="wrong PINs in a row" value={f64::from(setup.max_failures)}
                min={0.0} max={f64::from(u8::MAX)} on_change={set_tries} />
            <Select label="VERIFY" options={RULES.map(|(_, text)| text.into()).to_vec()}
                selected={setup.verify as usize} on_change={set_rule} />
            <Select label="Planted flaw" options={flaws}
                selected={setup.flaw.map_or(0, |flaw| flaw as usize + 1)}
                on_change={set_flaw} />
            <p class="muted">
                {"A flaw is a bug in the operating system. Plant one, and see which guarantee it costs."}
            </p>
        </>
    }
}
