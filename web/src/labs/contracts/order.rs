//! The search for an order in which a set of applets can be installed.

use std::collections::BTreeSet;

use cardlab_core::contract::{Applet, Change, Verb, install_order};

use super::Stage;
use crate::shell::prelude::*;

#[derive(Properties, PartialEq)]
pub struct OrderProps {
    pub stage: Stage,
    pub on_close: Callback<()>,
}

#[function_component]
pub fn OrderDialog(OrderProps { stage, on_close }: &OrderProps) -> Html {
    let shelf = &stage.trace.shelf;
    let chosen =
        use_state(|| shelf.first_versions().iter().map(|it| it.name.clone()).collect::<BTreeSet<_>>());
    let checkbox = |applet: &Rc<Applet>| {
        let on_change = {
            let (chosen, applet, history) = (chosen.clone(), applet.clone(), stage.trace.clone());
            move |is_chosen| {
                // A card holds one version of an AID.
                let mut names = (*chosen).clone();
                for version in history.shelf.applets.iter().filter(|it| it.aid == applet.aid) {
                    names.remove(&version.name);
                }
                if is_chosen {
                    names.insert(applet.name.clone());
                }
                chosen.set(names);
            }
        };
        html! { <Checkbox label={applet.name.clone()} checked={chosen.contains(&applet.name)} {on_change} /> }
    };
    let applets: Vec<Rc<Applet>> =
        shelf.applets.iter().filter(|it| chosen.contains(&it.name)).cloned().collect();
    let result = match install_order(&applets, stage.setup().profile) {
        Err(why) => html! { <p class="callout tone-bad">{rich_text(&why.explain(shelf.names()))}</p> },
        Ok(order) if order.is_empty() => html! { <p class="muted">{"Choose the applets to install."}</p> },
        Ok(order) => {
            let names = order.iter().map(|applet| applet.name.as_str()).collect::<Vec<_>>().join(" → ");
            let on_close = on_close.clone();
            let onclick = stage.callback(move |stage, _| {
                let steps = order.iter().map(|applet| Change::new(Verb::Install, applet.clone()).to_string());
                stage.edit_at(usize::MAX, |it| it.setup.replace_steps(0..usize::MAX, steps));
                on_close.emit(());
            });
            html! {<>
                <p class="callout tone-good">{"This order works: "}<strong>{names}</strong></p>
                <div class="row">
                    <button type="button" class="primary" disabled={stage.is_locked("steps")} {onclick}>
                        {"Use this order"}
                    </button>
                </div>
            </>}
        }
    };
    html! {
        <Dialog title="Find an install order" {on_close}>
            <p>{"Which applets should go on an empty card?"}</p>
            <div class="row contracts-choices">{for shelf.applets.iter().map(checkbox)}</div>
            <div class="column" aria-live="polite">{result}</div>
        </Dialog>
    }
}
