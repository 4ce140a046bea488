//! A button for each command, with arguments that suit the card as it stands.

use cardlab_core::os;

use crate::labs::card::{Stage, StageProps};
use crate::shell::prelude::*;

/// The rest of a large card's files are reached by typing.
const MENU_ITEMS: usize = 40;

#[component]
pub fn CommandButtons(StageProps { stage }: &StageProps) -> Html {
    let labels = ["Read", "Update", "Right PIN", "Wrong PIN", "Reset"];
    let offered = ["read", "update", "verify", "reset"].into_iter().flat_map(|word| suggestions(stage, word));
    let button = |(label, (command, _)): (&'static str, (String, String))| {
        html! {
            <button type="button" class="small" title={command.clone()}
                onclick={sending(stage, command).reform(|_| ())}>
                {label}
            </button>
        }
    };
    html! {
        <div class="card-buttons">
            <Menu label="Select"><Selections {stage} /></Menu>
            {for labels.into_iter().zip(offered).map(button)}
        </div>
    }
}

/// A component of its own, so that it is worked out only while the menu is open.
#[component]
fn Selections(StageProps { stage }: &StageProps) -> Html {
    let item = |(command, detail): (String, String)| {
        html! { <MenuItem label={command.clone()} {detail} onclick={sending(stage, command)} /> }
    };
    let missing = ("select FFFF".to_owned(), "a file that is not there".to_owned());
    let mut offered = suggestions(stage, "select");
    if offered.iter().all(|(command, _)| *command != missing.0) {
        offered.push(missing);
    }
    offered.into_iter().take(MENU_ITEMS).map(item).collect()
}

pub fn suggestions(stage: &Stage, typed: &str) -> Vec<(String, String)> {
    os::completions(stage.trace.card(), stage.trace.script_run().situation(stage.step).selected, typed)
}

fn sending(stage: &Stage, command: String) -> Callback<()> {
    stage.callback(move |stage, ()| {
        if let Err(fault) = super::send(stage, &command) {
            stage.report(fault);
        }
    })
}
