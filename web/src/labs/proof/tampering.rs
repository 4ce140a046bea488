//! The controls that weaken, forge or drop an entry of the label table.

use cardlab_core::labs::proof::{MethodTrace, ProofSetup, ProofTrace, Tampering, TypeId};
use cardlab_core::scenario::Scenario;

use super::page::{ProofPage, ProofStage};
use crate::shell::prelude::*;

/// The cell of the table that the controls act on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Chosen {
    pub entry: usize,
    pub cell: usize,
}

impl Chosen {
    /// A choice outlives its trace, so it is cut to fit. With none, it is where the table was tampered with.
    pub fn within(method_trace: &MethodTrace, choice: Option<Self>) -> Self {
        let Self { entry, cell } = choice.unwrap_or_else(|| {
            let (entry, cell) = method_trace.first_tampered_cell().unwrap_or_default();
            Self { entry, cell }
        });
        let entry = entry.min(method_trace.entries.len() - 1);
        Self { entry, cell: cell.min(width(method_trace, entry).saturating_sub(1)) }
    }
}

fn width(method_trace: &MethodTrace, entry: usize) -> usize {
    method_trace.entries[entry].sent.as_ref().map_or(method_trace.variables.len(), |types| types.len())
}

/// Makes a change, and goes to the step at which the card then accepts or refuses.
pub fn edit_to_verdict(stage: &ProofStage, change: impl FnOnce(&mut ProofSetup)) {
    let mut changed = Scenario::clone(&stage.scenario);
    change(&mut changed.setup);
    changed.setup.expect = None;
    let step = ProofTrace::new(&changed, Some(&stage.trace)).map_or(0, |trace| trace.verdict_step());
    stage.edit_at(step, |scenario| scenario.setup = changed.setup);
}

fn send(stage: &ProofStage, tamper: impl FnOnce(&MethodTrace) -> Vec<Tampering>) {
    let Some(method_trace) = &stage.trace.method_trace else { return };
    edit_to_verdict(stage, |setup| setup.tamper = tamper(method_trace));
}

/// `method_trace` is `None` until its table is sent.
pub fn buttons(stage: &ProofStage, method_trace: Option<&MethodTrace>, chosen: Chosen) -> Html {
    let Chosen { entry, cell } = chosen;
    let weaker = method_trace.and_then(|it| it.weaker_claim(entry, cell));
    let weaken = stage.callback(move |stage, _| {
        if let Some(weaker) = weaker {
            send(stage, |it| it.claiming(entry, cell, weaker));
        }
    });
    let drop = stage.callback(move |stage, _| send(stage, |it| it.tampering_with(entry, None)));
    let restore = stage.callback(|stage, _| send(stage, |_| Vec::new()));
    html! {
        <>
            <button type="button" class="small" disabled={weaker.is_none()} onclick={weaken}
                title="Claim the next more general type in the chosen cell">{"Weaken"}</button>
            <button type="button" class="small"
                disabled={method_trace.is_none_or(|it| it.entries[entry].sent.is_none())}
                onclick={drop} title="Leave out the chosen entry">{"Drop"}</button>
            <button type="button" class="small" disabled={stage.setup().tamper.is_empty()} onclick={restore}
                title="Send the table as the terminal made it">{"Restore"}</button>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct ClaimBarProps {
    pub stage: AnyStep<ProofPage>,
    pub chosen: Chosen,
    pub choice: UseStateSetter<Option<Chosen>>,
}

/// Says the chosen claim as a sentence, in which each part can be changed.
#[component]
pub fn ClaimBar(ClaimBarProps { stage: AnyStep(stage), chosen, choice }: &ClaimBarProps) -> Html {
    let (Some(method_trace), Chosen { entry, cell }) = (&stage.trace.method_trace, *chosen) else {
        return Html::default();
    };
    let labels: Vec<AttrValue> = method_trace.entries.iter().map(|it| it.name.clone().into()).collect();
    let cells: Vec<AttrValue> =
        (0..width(method_trace, entry)).map(|cell| method_trace.cell_name(cell).into()).collect();
    let mut types: Vec<AttrValue> = method_trace.types.iter().map(|info| info.name.clone().into()).collect();
    let claimed = method_trace.sent_claim(entry, cell).map_or(types.len(), |id| id.0);
    if claimed == types.len() {
        types.push("nothing".into());
    }
    let choose = |change: fn(Chosen, usize) -> Chosen| {
        let (choice, chosen) = (choice.clone(), *chosen);
        Callback::from(move |index| choice.set(Some(change(chosen, index))))
    };
    let on_claim = stage.callback(move |stage, index: usize| {
        if index != claimed {
            send(stage, |it| it.claiming(entry, cell, TypeId(index)));
        }
    });
    html! {
        <div class="pane-bar proof-claim-bar">
            <Select label="Label" options={labels} selected={entry}
                on_change={choose(|it, entry| Chosen { entry, ..it })} />
            if !cells.is_empty() {
                <Select label="Cell" options={cells} selected={cell}
                    on_change={choose(|it, cell| Chosen { cell, ..it })} />
                <Select label="Claim" options={types} selected={claimed} on_change={on_claim} />
            }
        </div>
    }
}
