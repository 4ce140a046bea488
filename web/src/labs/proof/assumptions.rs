//! The figures that the comparison takes on trust.

use std::ops::RangeInclusive;

use cardlab_core::limits;
use cardlab_core::memory::{Chip, PolicyName};
use cardlab_core::proof::comparison::{Assumptions, BIT_TIMES_PER_BYTE, SIGNED_BLOCK_BYTES};

use super::page::Props;
use crate::shell::prelude::*;

#[component]
pub fn AssumptionsPane(Props { stage }: &Props) -> Html {
    let it = &stage.setup().assume;
    let setter = |field: &'static str, set: fn(&mut Assumptions, f64)| {
        stage.callback(move |stage, value| {
            stage.type_in(field, |scenario| set(&mut scenario.setup.assume, value))
        })
    };
    let number =
        |label: &'static str, unit: &'static str, value: f64, range: RangeInclusive<f64>, step: f64, set| {
            let (min, max) = range.into_inner();
            html! { <NumberField {label} {unit} {value} {min} {max} {step} on_change={setter(label, set)} /> }
        };
    let policies: Vec<PolicyName> =
        PolicyName::ALL.iter().copied().filter(|&it| it != PolicyName::Custom).collect();
    let options: Vec<AttrValue> = policies.iter().map(|policy| policy.name().into()).collect();
    let selected = policies.iter().position(|&policy| policy == it.policy).unwrap_or(0);
    let on_policy =
        stage.callback(move |stage, index: usize| stage.edit(|it| it.setup.assume.policy = policies[index]));
    let chip = Chip::default();
    html! {
        <Pane id="assumptions" title="Assumed" lock="assumptions" class="proof-assumed">
            {number(
                "Link", "baud", it.baud.into(), Assumptions::BAUD, 1.0, |it, value| it.baud = value as u32
            )}
            <div class="proof-slider">
                <Slider label="Link speed" value={f64::from(it.baud).log10()} min=3.0 max=6.0 step=0.01
                    shown={format!("{} baud", it.baud)}
                    on_change={setter("Link", |it, power| it.baud = rounded(power))} />
            </div>
            {number("Clock", "MHz", it.mhz, Assumptions::MHZ, 0.01, |it, value| it.mhz = value)}
            {number(
                "An instruction",
                "cycles",
                it.instruction_cycles.into(),
                Assumptions::AMOUNT,
                1.0,
                |it, value| it.instruction_cycles = value as u32
            )}
            {number(
                "A type",
                "cycles",
                it.type_cycles.into(),
                Assumptions::AMOUNT,
                1.0,
                |it, value| it.type_cycles = value as u32
            )}
            <h3 class="caption">{"Stand-alone verifier"}</h3>
            {number(
                "RAM",
                "bytes",
                it.ram as f64,
                0.0..=limits::RAM_BYTES as f64,
                1.0,
                |it, value| it.ram = value as usize
            )}
            <Select label="Policy" {options} {selected} on_change={on_policy} />
            <h3 class="caption">{"Signature"}</h3>
            {number(
                "Length",
                "bytes",
                it.signature_bytes.into(),
                Assumptions::AMOUNT,
                1.0,
                |it, value| it.signature_bytes = value as u32
            )}
            {number(
                "A block",
                "ms",
                it.signature_ms,
                Assumptions::AMOUNT,
                0.1,
                |it, value| it.signature_ms = value
            )}
            <p class="muted proof-remark">
                {format!(
                    "A block is {SIGNED_BLOCK_BYTES} bytes of the file. A byte takes \
                     {BIT_TIMES_PER_BYTE} bit times. A page of {} bytes takes {} ms to write and {} ms to \
                     erase. Every time is a count times one of these figures.",
                    chip.page_bytes, chip.write_ms, chip.erase_ms
                )}
            </p>
        </Pane>
    }
}

/// Ten to this power, to three digits.
fn rounded(power: f64) -> u32 {
    let unit = 10f64.powf(power.floor() - 2.0).round();
    ((10f64.powf(power) / unit).round() * unit) as u32
}
