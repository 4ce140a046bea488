//! Which panes are on screen.

use super::{JUST_OPENED, Props, bytes, card, editor, graph, installer, shelf, steps};
use crate::shell::prelude::*;

#[component]
pub fn Panes(Props { stage }: &Props) -> Html {
    let editing = use_state_eq(|| None::<usize>);
    let drafts = use_mut_ref(editor::Drafts::new);
    let edit = use_callback(editing.setter(), |index: Option<usize>, editing| editing.set(index));
    use_effect_with(stage.trace.clone(), {
        let (edit, stage) = (edit.clone(), stage.clone());
        move |_| {
            // The newcomer is meant for the card as the requests so far leave it.
            if let Some(index) = JUST_OPENED.take() {
                stage.seek(stage.last_step);
                edit.emit(Some(index));
            }
        }
    });
    html! {
        <div class="panes flex contracts-panes">
            <div class="stack contracts-left">
                <shelf::ShelfPane stage={stage.clone()} on_edit={&edit} />
                {steps::pane(stage)}
            </div>
            <div class="stack contracts-middle">
                <installer::InstallerPane stage={stage.clone()} />
                {bytes::pane(stage)}
            </div>
            <div class="stack contracts-right">
                <card::CardPane stage={stage.clone()} />
                <graph::GraphPane stage={stage.clone()} />
            </div>
            if let Some(index) = editing.filter(|&index| index < stage.trace.shelf.applets.len()) {
                <editor::ContractEditor stage={stage.clone()} {index} drafts={Shared::from(drafts)}
                    on_edit={edit} />
            }
        </div>
    }
}
