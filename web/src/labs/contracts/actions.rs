//! What the user asks of the card.

use cardlab_core::Result;
use cardlab_core::contract::Verb;
use cardlab_core::labs::contracts::{ContractsSetup, Shelf};

use super::Stage;
use crate::shell::prelude::*;

/// The one breakpoint, which stops Play at every decision.
pub const DECISION: u64 = 0;
/// The type of a dragged applet's name, so that no other dragged text is taken for one.
const DRAGGED: &str = "application/x-cardlab-applet";

/// Adds a step after the change on screen, and plays it to its decision.
pub fn request(stage: &Stage, verb: Verb, name: &str) {
    if stage.is_locked("steps") {
        return;
    }
    let (history, step) = (&stage.trace, format!("{} {name}", verb.word()));
    let index = history.at(stage.step).map_or(0, |(change_trace, _)| change_trace.index + 1);
    let first_moment = history.start_of(index) + 1;
    if history.changes.get(index).is_some_and(|next| next.to_string() == step) {
        stage.seek(first_moment);
    } else {
        stage.edit_at(first_moment, |it| it.setup.replace_steps(index..index, [step]));
    }
    if !stage.breakpoints.contains(&DECISION) {
        stage.toggle_breakpoint(DECISION);
    }
    stage.play();
}

pub fn label(verb: Verb) -> &'static str {
    match verb {
        Verb::Install => "Install",
        Verb::Update => "Update",
        Verb::UpdatePolicy => "Update policy",
        Verb::Remove => "Remove",
    }
}

/// Makes an edit that can fail, and shows why if it does.
pub fn revise(stage: &Stage, change: impl FnOnce(&mut ContractsSetup, &Shelf) -> Result<()>) {
    let mut setup = stage.setup().clone();
    match change(&mut setup, &stage.trace.shelf) {
        Ok(()) => stage.edit(|it| it.setup = setup),
        Err(fault) => stage.report(fault),
    }
}

pub fn drag(name: &str) -> Callback<DragEvent> {
    let name = name.to_owned();
    Callback::from(move |event: DragEvent| {
        if let Some(data) = event.data_transfer() {
            _ = data.set_data(DRAGGED, &name);
        }
    })
}

#[derive(Properties, PartialEq)]
pub struct DropZoneProps {
    pub stage: Stage,
    /// Whether this is the card. If not, an applet that is dropped here leaves the card.
    pub is_card: bool,
    pub children: Html,
}

#[function_component]
pub fn DropZone(props: &DropZoneProps) -> Html {
    let is_over = use_state_eq(|| false);
    let (is_card, over) = (props.is_card, is_over.setter());
    let ondragover = move |event: DragEvent| {
        if event.data_transfer().is_some_and(|data| data.types().includes(&DRAGGED.into(), 0)) {
            event.prevent_default();
            over.set(true);
        }
    };
    let over = is_over.setter();
    let ondrop = props.stage.callback(move |stage, event: DragEvent| {
        over.set(false);
        let name = event.data_transfer().and_then(|data| data.get_data(DRAGGED).ok()).unwrap_or_default();
        let Ok(index) = stage.trace.shelf.find(&name) else { return };
        event.prevent_default();
        match (is_card, stage.trace.natural_verb(stage.step, &stage.trace.shelf.applets[index])) {
            (true, verb @ (Verb::Install | Verb::Update)) | (false, verb @ Verb::Remove) => {
                request(stage, verb, &name)
            }
            _ => {}
        }
    });
    let over = is_over.setter();
    html! {
        <div class={classes!("contracts-drop", is_over.then_some("over"))} {ondragover} {ondrop}
            ondragleave={move |_| over.set(false)}>{props.children.clone()}</div>
    }
}
