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
    /// A choice outlives its story, so it is cut to fit. With none, it is where the table was tampered with.
    pub fn within(story: &MethodTrace, choice: Option<Self>) -> Self {
        let Self { entry, cell } = choice.unwrap_or_else(|| {
            let entry = story.entries.iter().position(|it| it.sent != it.honest).unwrap_or(0);
            let both = story.entries[entry].sent.as_ref().zip(story.entries[entry].honest.as_ref());
            let cell = both.and_then(|(sent, honest)| sent.iter().zip(&**honest).position(|(a, b)| a != b));
            Self { entry, cell: cell.unwrap_or(0) }
        });
        let entry = entry.min(story.entries.len() - 1);
        Self { entry, cell: cell.min(width(story, entry).saturating_sub(1)) }
    }

    fn claim(self, story: &MethodTrace) -> Option<TypeId> {
        story.entries[self.entry].sent.as_ref()?.get(self.cell).copied()
    }
}

fn width(story: &MethodTrace, entry: usize) -> usize {
    story.entries[entry].sent.as_ref().map_or(story.variables.len(), |types| types.len())
}

/// Makes a change, and goes to the step at which the card then accepts or refuses.
pub fn edit_to_verdict(stage: &ProofStage, change: impl FnOnce(&mut ProofSetup)) {
    let mut changed = Scenario::clone(&stage.scenario);
    change(&mut changed.setup);
    changed.setup.expect = None;
    let step = ProofTrace::new(&changed, Some(&stage.trace)).map_or(0, |scene| scene.verdict_step());
    stage.edit_at(step, |scenario| scenario.setup = changed.setup);
}

fn send(stage: &ProofStage, tamper: impl FnOnce(&MethodTrace) -> Vec<Tampering>) {
    let Some(story) = &stage.trace.story else { return };
    edit_to_verdict(stage, |setup| setup.tamper = tamper(story));
}

/// `story` is `None` until its table is sent.
pub fn buttons(stage: &ProofStage, story: Option<&MethodTrace>, chosen: Chosen) -> Html {
    let Chosen { entry, cell } = chosen;
    let claim = story.and_then(|story| chosen.claim(story)).filter(|&claim| claim != TypeId::TOP);
    let weaker = story.zip(claim).map(|(story, claim)| story.types[claim.0].parent.unwrap_or(TypeId::TOP));
    let weaken = stage.callback(move |stage, _| {
        weaker.into_iter().for_each(|weaker| send(stage, |story| story.claiming(entry, cell, weaker)));
    });
    let drop = stage.callback(move |stage, _| send(stage, |story| story.tampering_with(entry, None)));
    let restore = stage.callback(|stage, _| send(stage, |_| Vec::new()));
    html! {
        <>
            <button type="button" class="small" disabled={weaker.is_none()} onclick={weaken}
                title="Claim the next more general type in the chosen cell">{"Weaken"}</button>
            <button type="button" class="small" disabled={story.is_none_or(|it| it.entries[entry].sent.is_none())}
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
    let (Some(story), Chosen { entry, cell }) = (&stage.trace.story, *chosen) else {
        return Html::default();
    };
    let labels: Vec<AttrValue> = story.entries.iter().map(|it| it.name.clone().into()).collect();
    let cells: Vec<AttrValue> = (0..width(story, entry)).map(|cell| story.cell_name(cell).into()).collect();
    let mut types: Vec<AttrValue> = story.types.iter().map(|info| info.name.clone().into()).collect();
    let claimed = chosen.claim(story).map_or(types.len(), |id| id.0);
    types.extend((claimed == types.len()).then_some("nothing".into()));
    let choose = |change: fn(Chosen, usize) -> Chosen| {
        let (choice, chosen) = (choice.clone(), *chosen);
        Callback::from(move |index| choice.set(Some(change(chosen, index))))
    };
    let on_claim = stage.callback(move |stage, index: usize| {
        if index != claimed {
            send(stage, |story| story.claiming(entry, cell, TypeId(index)));
        }
    });
    html! {
        <div class="pane-bar proof-claim-bar">
            <Select label="Label" options={labels} selected={entry} on_change={choose(|it, entry| Chosen { entry, ..it })} />
            if !cells.is_empty() {
                <Select label="Cell" options={cells} selected={cell} on_change={choose(|it, cell| Chosen { cell, ..it })} />
                <Select label="Claim" options={types} selected={claimed} on_change={on_claim} />
            }
        </div>
    }
}
