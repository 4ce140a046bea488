//! A button for each command, with arguments that suit the card as it stands.

use cardlab_core::os::{self, Address};

use crate::labs::card::{Stage, StageProps, Trace};
use crate::shell::prelude::*;

/// The rest of a large card's files are reached by typing.
const MENU_ITEMS: usize = 40;

#[component]
pub fn CommandButtons(StageProps { stage }: &StageProps) -> Html {
    let send = use_steady(stage.callback(|stage, command: String| {
        if let Err(fault) = super::send(stage, &command) {
            stage.report(fault);
        }
    }));
    let selected = stage.trace.script_run().situation(stage.step).selected;
    html! { <Buttons trace={&stage.trace} {selected} {send} /> }
}

/// None of these is the step, so the buttons are drawn again only when another file is selected.
#[derive(Clone, Properties, PartialEq)]
struct ButtonsProps {
    trace: Shared<Trace>,
    selected: Address,
    send: Callback<String>,
}

#[component]
fn Buttons(props: &ButtonsProps) -> Html {
    let labels = ["Read", "Update", "Right PIN", "Wrong PIN", "Reset"];
    let completions = |word| os::completions(props.trace.card(), props.selected, word);
    let offered = ["read", "update", "verify", "reset"].into_iter().flat_map(completions);
    let button = |(label, (command, _)): (&'static str, (String, String))| {
        html! {
            <button type="button" class="small" title={command.clone()}
                onclick={props.send.reform(move |_| command.clone())}>
                {label}
            </button>
        }
    };
    html! {
        <div class="card-buttons">
            <Menu label="Select"><Selections ..props.clone() /></Menu>
            {for labels.into_iter().zip(offered).map(button)}
        </div>
    }
}

/// A component of its own, so that it is worked out only while the menu is open.
#[component]
fn Selections(props: &ButtonsProps) -> Html {
    let item = |(command, detail): (String, String)| {
        html! { <MenuItem label={command.clone()} {detail} onclick={props.send.reform(move |()| command.clone())} /> }
    };
    let missing = ("select FFFF".to_owned(), "a file that is not there".to_owned());
    let mut offered = os::completions(props.trace.card(), props.selected, "select");
    if offered.iter().all(|(command, _)| *command != missing.0) {
        offered.push(missing);
    }
    offered.into_iter().take(MENU_ITEMS).map(item).collect()
}

pub fn suggestions(stage: &Stage, typed: &str) -> Vec<(String, String)> {
    os::completions(stage.trace.card(), stage.trace.script_run().situation(stage.step).selected, typed)
}
