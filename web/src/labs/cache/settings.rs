//! The dialog with the card's figures, and with what each policy in the race does differently.

use cardlab_core::labs::cache::{CacheSetup, Extent, Racer};
use cardlab_core::limits;
use cardlab_core::memory::{Encoding, Order, Preset, Settings};

use super::CacheStage;
use crate::shell::prelude::*;

#[derive(Properties, PartialEq)]
pub struct SettingsProps {
    pub stage: CacheStage,
    pub on_close: Callback<()>,
}

#[component]
pub fn SettingsDialog(SettingsProps { stage, on_close }: &SettingsProps) -> Html {
    let (setup, default) = (stage.setup(), Settings::default());
    let (chip, disabled, has_code) = (setup.chip(), stage.is_locked("card"), !setup.is_trace());
    let number = |label: &'static str,
                  unit: &'static str,
                  value: f64,
                  [min, max]: [f64; 2],
                  set: fn(&mut CacheSetup, f64)| {
        let on_change =
            stage.callback(move |stage, value| stage.type_in(label, |it| set(&mut it.setup, value)));
        html! {
            <NumberField {label} {unit} {value} {min} {max} step={if unit == "ms" { 0.01 } else { 1.0 }}
                {disabled} {on_change} />
        }
    };
    let choice = |label: &'static str,
                  options: Vec<AttrValue>,
                  selected: usize,
                  about: &str,
                  set: fn(&mut CacheSetup, usize)| {
        let on_change = stage.callback(move |stage, index| stage.edit(|it| set(&mut it.setup, index)));
        html! {
            <div class="cache-choice">
                <Select {label} {options} {selected} {disabled} {on_change} />
                <p class="muted">{about}</p>
            </div>
        }
    };
    let use_preset = |setup: &mut CacheSetup, index: usize| {
        (setup.memory, setup.page_bytes, setup.write_ms, setup.erase_ms) =
            (Preset::ALL[index], None, None, None);
    };
    let can_differ =
        setup.policies.len() > 1 || setup.policies.iter().any(|&racer| racer != racer.policy.into());
    let overrides_of = |(index, &racer): (usize, &Racer)| overrides(stage, index, racer);
    let times = [0.0, limits::PAGE_MILLISECONDS as f64];
    let type_bytes = setup.type_bytes.unwrap_or(default.type_bytes) as f64;
    html! {
        <Dialog title="Settings" {on_close}>
            <div class="column cache-settings">
                {choice(
                    "Memory", names(Preset::ALL), setup.memory as usize, setup.memory.summary(), use_preset
                )}
                <div class="cache-figures">
                    {number(
                        "Page size",
                        "bytes",
                        chip.page_bytes as f64,
                        [1.0, limits::PAGE_BYTES as f64],
                        |it, value| it.page_bytes = Some(value as usize)
                    )}
                    {number("Write time", "ms", chip.write_ms, times, |it, value| it.write_ms = Some(value))}
                    {number("Erase time", "ms", chip.erase_ms, times, |it, value| it.erase_ms = Some(value))}
                    if has_code {
                        {number(
                            "Type size",
                            "bytes",
                            type_bytes,
                            [1.0, 4.0],
                            |it, value| it.type_bytes = Some(value as usize)
                        )}
                    }
                    {number(
                        "Seed of random",
                        "",
                        setup.seed.unwrap_or(default.seed).into(),
                        [0.0, u32::MAX.into()],
                        |it, value| it.seed = Some(value as u32)
                    )}
                </div>
                if has_code && !stage.trace.is_sweep() {
                    {choice(
                        "Count",
                        names(Extent::ALL),
                        setup.scope as usize,
                        setup.scope.summary(),
                        |it, index| it.scope = Extent::ALL[index]
                    )}
                    {choice(
                        "Encoding",
                        names(Encoding::ALL),
                        setup.encoding as usize,
                        setup.encoding.summary(),
                        |it, index| it.encoding = Encoding::ALL[index]
                    )}
                    {choice(
                        "Order",
                        names(Order::ALL),
                        setup.order as usize,
                        setup.order.summary(),
                        |it, index| it.order = Order::ALL[index]
                    )}
                    if can_differ {
                        <h3 class="caption">{"Race encodings or orders"}</h3>
                        {for setup.policies.iter().enumerate().map(overrides_of)}
                    }
                }
            </div>
        </Dialog>
    }
}

fn overrides(stage: &CacheStage, index: usize, racer: Racer) -> Html {
    let disabled = stage.is_locked("policies") || stage.is_locked("card");
    let select = |what: &str,
                  options: Vec<AttrValue>,
                  own: Option<usize>,
                  set: fn(&mut Racer, Option<usize>)| {
        let on_change = stage.callback(move |stage, chosen: usize| {
            stage.edit(|it| {
                if let Some(racer) = it.setup.policies.get_mut(index) {
                    set(racer, chosen.checked_sub(1));
                }
            });
        });
        let options: Vec<AttrValue> = std::iter::once("as above".into()).chain(options).collect();
        html! {
            <Select label={format!("{what} {}", index + 1)} {options} selected={own.map_or(0, |own| own + 1)}
                {disabled} {on_change} />
        }
    };
    html! {
        <div class="row cache-overrides">
            <code>{racer.policy.name()}</code>
            {select(
                "Encoding",
                names(Encoding::ALL),
                racer.encoding.map(|it| it as usize),
                |racer, own| racer.encoding = own.map(|it| Encoding::ALL[it])
            )}
            {select(
                "Order",
                names(Order::ALL),
                racer.order.map(|it| it as usize),
                |racer, own| racer.order = own.map(|it| Order::ALL[it])
            )}
        </div>
    }
}

pub fn names<T: Copy + Into<&'static str>>(choices: &[T]) -> Vec<AttrValue> {
    choices.iter().map(|&choice| AttrValue::Static(choice.into())).collect()
}
