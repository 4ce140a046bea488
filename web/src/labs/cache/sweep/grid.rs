//! What to sweep.

use cardlab_core::labs::cache::{SweepExtent, SweepSetup, captions};
use cardlab_core::memory::sweep::parse_budgets;
use cardlab_core::memory::{Encoding, Order, PolicyName};

use super::files::file_list;
use crate::labs::cache::requests::file_choice;
use crate::labs::cache::{CacheStage, Props, ensure_score};
use crate::shell::prelude::*;

#[component]
pub fn GridPane(Props { stage }: &Props) -> Html {
    let (setup, sweep) = (stage.setup(), &stage.setup().sweep);
    let has_many = setup.cap_files().len() > 1;
    let extents = &SweepExtent::ALL[..if has_many { 3 } else { 2 }];
    let options: Vec<AttrValue> = extents.iter().map(|extent| extent.summary().into()).collect();
    let set_extent =
        stage.callback(|stage, index: usize| stage.edit(|it| it.setup.sweep.over = SweepExtent::ALL[index]));
    html! {
        <Pane id="grid" title="What to sweep" class="cache-grid-pane">
            <div class="column">
                <div class="row">
                    <Select label="Over" {options} selected={(sweep.over as usize).min(extents.len() - 1)}
                        on_change={set_extent} />
                    if has_many && sweep.over != SweepExtent::Files { {file_choice(stage)} }
                    if sweep.over == SweepExtent::Method { {method_choice(stage)} }
                </div>
                <Budgets {stage} />
                {ticks(stage, "Policies", PolicyName::ALL, |sweep| &mut sweep.policies)}
                {ticks(stage, "Encodings", Encoding::ALL, |sweep| &mut sweep.encodings)}
                {ticks(stage, "Orders", Order::ALL, |sweep| &mut sweep.orders)}
                if !stage.is_locked("code") { {file_list(stage)} }
                {meanings(sweep)}
            </div>
        </Pane>
    }
}

/// What each name that is ticked stands for.
fn meanings(sweep: &SweepSetup) -> Html {
    let policies = sweep.policies.iter().map(|&it| (it.name(), captions::policy(it)));
    let encodings = sweep.encodings.iter().map(|&it| (it.name(), captions::encoding(it)));
    let orders = sweep.orders.iter().map(|&it| (it.name(), captions::order(it)));
    let entry =
        |(name, meaning): (&str, &str)| html! { <><dt>{name}</dt><dd class="muted">{meaning}</dd></> };
    html! { <dl class="cache-meanings">{for policies.chain(encodings).chain(orders).map(entry)}</dl> }
}

fn method_choice(stage: &CacheStage) -> Html {
    let (methods, chosen) = (&stage.trace.layout.methods, stage.trace.race.workload.method());
    let options: Vec<AttrValue> = methods.iter().map(|method| method.key.clone().into()).collect();
    let selected = methods.iter().position(|method| Some(method) == chosen).unwrap_or(0);
    let on_change = stage.callback(|stage, index: usize| {
        stage.edit(|it| it.setup.method.clone_from(&stage.trace.layout.methods[index].key))
    });
    html! { <Select label="Method" {options} {selected} {on_change} disabled={stage.is_locked("code")} /> }
}

#[component]
fn Budgets(Props { stage }: &Props) -> Html {
    let budgets = &stage.setup().sweep.budgets;
    // What was typed stays while it is wrong, or spells the budgets that are in use.
    let typed = use_state(|| None::<String>);
    let read = typed.as_deref().map(parse_budgets);
    let value = match ((*typed).clone(), &read) {
        (Some(text), Some(read)) if read.as_ref().ok().is_none_or(|read| read == budgets) => text,
        _ => budgets.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
    };
    let on_change = stage.callback(move |stage, text: String| {
        if let Ok(budgets) = parse_budgets(&text) {
            stage.type_in("budgets", |it| it.setup.sweep.budgets = budgets);
        }
        typed.set(Some(text));
    });
    html! {
        <TextField label="Budgets, as 128, 1k or 64..512:32" {value} {on_change} mono=true
            error={read.and_then(Result::err).map(|fault| fault.message)} />
    }
}

/// A box for each choice. Those that are ticked stay in the order of `all`.
fn ticks<T: Copy + Ord + Into<&'static str> + 'static>(
    stage: &CacheStage,
    title: &'static str,
    all: &'static [T],
    list: fn(&mut SweepSetup) -> &mut Vec<T>,
) -> Html {
    let ticked = list(&mut stage.setup().sweep.clone()).clone();
    let tick = |&choice: &T| {
        let on_change = stage.callback(move |stage, is_on: bool| {
            stage.edit(|it| {
                let list = list(&mut it.setup.sweep);
                list.retain(|&other| other != choice);
                if is_on {
                    list.push(choice);
                }
                list.sort_unstable();
                if it.setup.sweep.policies.contains(&PolicyName::Custom) {
                    ensure_score(&mut it.setup);
                }
            });
        });
        html! {
            <Checkbox label={AttrValue::Static(choice.into())} checked={ticked.contains(&choice)}
                {on_change} />
        }
    };
    html! {
        <fieldset class="cache-ticks">
            <legend class="caption">{title}</legend>
            {for all.iter().map(tick)}
        </fieldset>
    }
}
