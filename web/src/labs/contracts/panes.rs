//! Which panes are on screen.

use super::{JUST_OPENED, Props, bytes, card, editor, graph, installer, shelf, steps};
use crate::shell::prelude::*;

#[component]
pub fn Panes(Props { stage }: &Props) -> Html {
    let editing = use_state_eq(|| None::<usize>);
    let drafts = use_mut_ref(editor::Drafts::new);
    let edit = use_callback(editing.setter(), |index: Option<usize>, editing| editing.set(index));
    use_effect_with(stage.trace.clone(), {
        let edit = edit.clone();
        move |_| {
            if let Some(index) = JUST_OPENED.take() {
                edit.emit(Some(index));
            }
        }
    });
    let shelf = Slot::new("shelf", "Shelf", html! { <shelf::ShelfPane {stage} on_edit={&edit} /> });
    let installer = Slot::new("installer", "Installer", html! { <installer::InstallerPane {stage} /> });
    let columns = vec![
        vec![
            shelf.needs(17.0, 10.0).grows(0.2, 1.0).rank(6),
            Slot::new("steps", "Requests", steps::pane(stage)).needs(17.0, 9.0).grows(0.2, 1.0).rank(5),
        ],
        vec![installer.needs(27.0, 22.0).grows(2.0, 3.0).rank(9)],
        vec![
            Slot::new("card", "Card", html! { <card::CardPane {stage} /> })
                .needs(22.0, 13.0)
                .grows(1.0, 2.0)
                .rank(4),
            Slot::new("graph", "Who calls whom", html! { <graph::GraphPane {stage} /> })
                .needs(18.0, 21.0)
                .rank(3),
            Slot::new("bytes", "Bytes", bytes::pane(stage)).needs(18.0, 7.0).grows(1.0, 0.0).rank(2),
        ],
    ];
    html! {
        <>
            <Dock screen="contracts" class="contracts-panes" {columns} spoken={vec!["installer"]} />
            if let Some(index) = editing.filter(|&index| index < stage.trace.shelf.applets.len()) {
                <div class="contracts-panes contents">
                    <editor::ContractEditor {stage} {index} drafts={Shared::from(drafts)} on_edit={edit} />
                </div>
            }
        </>
    }
}
