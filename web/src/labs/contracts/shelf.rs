//! The applets that can be put on the card.

use cardlab_core::contract::Verb;
use cardlab_core::labs::contracts::Moment;

use super::actions::{self, DropZone};
use super::order::OrderDialog;
use super::{Stage, links};
use crate::shell::prelude::*;

const ROW_REM: f64 = 2.0;

#[derive(Properties, PartialEq)]
pub struct ShelfProps {
    pub stage: Stage,
    pub on_edit: Callback<Option<usize>>,
}

#[function_component]
pub fn ShelfPane(ShelfProps { stage, on_edit }: &ShelfProps) -> Html {
    let is_ordering = use_state_eq(|| false);
    let order = use_callback(is_ordering.setter(), |is_open: bool, ordering| ordering.set(is_open));
    let count = stage.trace.shelf.applets.len();
    let add = stage.callback({
        let on_edit = on_edit.clone();
        move |stage, _| {
            stage.edit(|it| it.setup.add_blank(&stage.trace.shelf));
            on_edit.emit(Some(count));
        }
    });
    let tools = html! {<>
        <button type="button" class="small" disabled={count < 2 || stage.is_locked("help")}
            onclick={order.reform(|_| true)}>{"Find an order"}</button>
        <IconButton icon={IconName::Plus} label="Add an applet that is only a contract"
            disabled={stage.is_locked("contracts")} onclick={add} />
    </>};
    let on_edit = on_edit.clone();
    html! {
        <Pane id="shelf" title="Shelf" class="contracts-shelf" flush=true {tools}>
            <DropZone stage={stage.clone()} is_card=false>
                if count == 0 {
                    <p class="empty">{"Open a CAP file, or add an applet that is only a contract."}</p>
                } else {
                    <VirtualList label="Applets" {count} row_rem={ROW_REM}
                        row={stage.callback(move |stage, index| row(stage, index, &on_edit))} />
                }
            </DropZone>
            if *is_ordering { <OrderDialog stage={stage.clone()} on_close={order.reform(|()| false)} /> }
        </Pane>
    }
}

fn row(stage: &Stage, index: usize, on_edit: &Callback<Option<usize>>) -> Html {
    let applet = stage.trace.shelf.applets[index].clone();
    let (name, verb) = (applet.name.clone(), stage.trace.natural_verb(stage.step, &applet));
    let is_on_its_way = stage.trace.at(stage.step).is_some_and(|(change_trace, moment)| {
        moment != Moment::Outcome && change_trace.change.applet.name == name
    });
    // The button is never `disabled`, which would take the focus from it while its applet is checked.
    let is_idle = is_on_its_way || stage.is_locked("steps");
    let (icon, form) = match (verb, &applet.code) {
        (Verb::Remove, _) => (IconName::Check, "on the card"),
        (_, Some(_)) => (IconName::File, "a CAP file"),
        (_, None) => (IconName::Edit, "a contract alone"),
    };
    let installed = (verb == Verb::Remove).then_some("installed");
    let link = links::applet(applet.aid);
    let title = format!("{name}, {}: {form}", applet.aid);
    let onclick = stage.callback(move |stage, _| {
        if !is_idle {
            actions::request(stage, verb, &applet.name);
        }
    });
    html! {
        <div
            class={classes!("contracts-applet", installed, is_on_its_way.then_some("arriving"))}
            draggable={(!is_idle).to_string()} ondragstart={actions::drag(&name)} data-link={link}>
            <Icon name={icon} />
            <span class="contracts-name" {title}>{&name}</span>
            <button type="button" class="small quiet" aria-label={format!("Contract of {name}")}
                onclick={on_edit.reform(move |_| Some(index))}>{"Contract"}</button>
            <button type="button" class="small contracts-verb"
                aria-label={format!("{} {name}", actions::label(verb))}
                aria-disabled={is_idle.then_some("true")} {onclick}>{actions::label(verb)}</button>
        </div>
    }
}
