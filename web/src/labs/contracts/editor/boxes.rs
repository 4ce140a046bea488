//! The contract as check boxes.

use std::collections::BTreeSet;

use cardlab_core::cap::Aid;
use cardlab_core::contract::{Contract, Service, Tokens};

use crate::labs::contracts::{Stage, actions, links};
use crate::shell::prelude::*;

/// What ticking or clearing a box does to the contract.
type Tick = Rc<dyn Fn(&mut Contract, bool)>;

/// The text view has what is past these.
const ROWS: usize = 64;
const CLIENTS: usize = 12;

#[derive(Properties, PartialEq)]
pub struct BoxesProps {
    pub stage: Stage,
    pub index: usize,
}

#[function_component]
pub fn Boxes(BoxesProps { stage, index }: &BoxesProps) -> Html {
    let (index, shelf, names) = (*index, &stage.trace.shelf, stage.trace.shelf.names());
    let (applet, contract) = (&shelf.applets[index], shelf.contract(index));
    let scan = applet.scan();
    // What has been shown stays, so that a box does not vanish when it is cleared.
    let seen = use_memo(applet.aid, |_| std::cell::RefCell::new((Vec::<Service>::new(), Vec::<Aid>::new())));
    let (services, clients) = &mut *seen.borrow_mut();
    let others = || shelf.applets.iter().filter(|other| other.aid != applet.aid);
    let offered = others()
        .flat_map(|it| it.contract.iter().flat_map(|contract| &contract.provides).map(|s| s.of(it.aid)));
    let own = contract
        .provides
        .iter()
        .chain(scan.iter().flat_map(|scan| &scan.provides))
        .map(|it| it.of(applet.aid));
    let called = scan.iter().flat_map(|scan| &scan.calls).chain(&contract.calls).copied();
    let possible_clients = others().map(|it| it.aid).chain(contract.allows.iter().map(|it| it.client));
    let are_services_cut = add_new(services, own.chain(called).chain(offered), 2 * ROWS);
    let are_clients_cut = add_new(clients, possible_clients, CLIENTS);
    let is_cut = are_services_cut || are_clients_cut;

    let tick = |label: String, checked: bool, edit: Tick| {
        let onchange = stage.callback(move |stage, _| {
            let mut contract = stage.trace.shelf.contract(index);
            edit(&mut contract, !checked);
            actions::revise(stage, |setup, shelf| setup.set_contract(shelf, index, &contract.trimmed()));
        });
        html! { <td><label><input type="checkbox" aria-label={label} {checked} {onchange} /></label></td> }
    };
    let in_code = |is_in_code: Option<bool>| {
        html! {
            if is_in_code == Some(true) { <Badge tone={Tone::Accent} text="in the code" /> }
        }
    };
    let provided = |tokens: Tokens| {
        let name = shelf.service_name(index, tokens);
        let allow = |&client: &Aid| {
            let (label, permission) =
                (format!("Allow {name} to {}", names.applet(client)), tokens.for_client(client));
            tick(
                label,
                contract.allows.contains(&permission),
                Rc::new(move |contract, on| {
                    if on {
                        contract.provides.insert(tokens);
                    }
                    set(&mut contract.allows, permission, on);
                }),
            )
        };
        html! {
            <tr key={tokens.to_string()}>
                <th scope="row" title={format!("Tokens {tokens}")}>
                    <span class="mono">{links::breakable(&name)}</span>
                    {" "}
                    {in_code(scan.map(|it| it.provides.contains(&tokens)))}
                </th>
                {tick(
                    format!("Provides {name}"),
                    contract.provides.contains(&tokens),
                    Rc::new(move |it, on| set(&mut it.provides, tokens, on))
                )}
                {for clients.iter().map(allow)}
            </tr>
        }
    };
    let called = |&service: &Service| {
        let name = names.service(service);
        let set_needed = move |contract: &mut Contract, on: bool| {
            if on {
                contract.calls.insert(service);
            }
            set(&mut contract.needs, service, on);
        };
        html! {
            <tr key={service.to_string()}>
                <th scope="row" title={service.to_string()}>
                    <span class="mono">{links::breakable(&name)}</span>
                    {" "}
                    {in_code(scan.map(|it| it.calls.contains(&service)))}
                </th>
                {tick(
                    format!("Calls {name}"),
                    contract.calls.contains(&service),
                    Rc::new(move |it, on| set(&mut it.calls, service, on))
                )}
                {tick(format!("Needs {name}"), contract.needs.contains(&service), Rc::new(set_needed))}
            </tr>
        }
    };
    let (own, foreign): (Vec<&Service>, Vec<&Service>) =
        services.iter().partition(|it| it.server == applet.aid);
    let add_service = stage.callback(move |stage, name: String| {
        let mut setup = stage.setup().clone();
        setup.add_service(&stage.trace.shelf, index, &name)?;
        stage.edit(|it| it.setup = setup);
        Ok(())
    });
    let add_client = stage.callback(move |stage, word: String| {
        let (shelf, mut setup) = (&stage.trace.shelf, stage.setup().clone());
        let (client, mut contract): (Aid, _) = (word.parse()?, shelf.contract(index));
        contract.allows.extend(contract.provides.iter().map(|tokens| tokens.for_client(client)));
        setup.set_contract(shelf, index, &contract)?;
        stage.edit(|it| it.setup = setup);
        Ok(())
    });
    html! {
        <fieldset class="contracts-boxes" disabled={stage.is_locked("contracts")}>
            <div class="column">
                if own.is_empty() {
                    <p class="muted">{"It provides no service."}</p>
                } else {
                    <table aria-label="Its own services">
                        <thead>
                            if !clients.is_empty() {
                                <tr>
                                    <td colspan="2"></td>
                                    <th scope="colgroup" colspan={clients.len().to_string()}>
                                        {"Allows it to"}
                                    </th>
                                </tr>
                            }
                            <tr>
                                <th scope="col">{"Its own services"}</th><th scope="col">{"Provides"}</th>
                                {for clients.iter().map(|&client| html! {
                                    <th scope="col" title={client.to_string()}>{names.applet(client)}</th>
                                })}
                            </tr>
                        </thead>
                        <tbody>{own.iter().map(|service| provided(service.tokens)).collect::<Html>()}</tbody>
                    </table>
                }
                <div class="row">
                    if applet.code.is_none() {
                        <AddForm label="Add a service" placeholder="its name" on_add={add_service} />
                    }
                    if !contract.provides.is_empty() {
                        <AddForm label="Allow all to" placeholder="a client's identifier" on_add={add_client} />
                    }
                </div>
            </div>
            if !foreign.is_empty() {
                <table aria-label="Services of others">
                    <thead>
                        <tr>
                            <th scope="col">{"Services of others"}</th>
                            <th scope="col">{"Calls"}</th>
                            <th scope="col">{"Needs"}</th>
                        </tr>
                    </thead>
                    <tbody>{foreign.into_iter().map(called).collect::<Html>()}</tbody>
                </table>
            }
            if is_cut {
                <p class="muted">
                    {"Not all services and clients fit here. The Text view has the whole contract."}
                </p>
            }
        </fieldset>
    }
}

fn set<T: Ord>(set: &mut BTreeSet<T>, item: T, is_member: bool) {
    if is_member {
        set.insert(item);
    } else {
        set.remove(&item);
    }
}

/// Says whether anything was left out.
fn add_new<T: PartialEq>(list: &mut Vec<T>, items: impl Iterator<Item = T>, most: usize) -> bool {
    for item in items {
        if list.contains(&item) {
            continue;
        }
        if list.len() >= most {
            return true;
        }
        list.push(item);
    }
    false
}

#[derive(Properties, PartialEq)]
struct AddFormProps {
    label: AttrValue,
    placeholder: AttrValue,
    on_add: Callback<String, cardlab_core::Result<()>>,
}

#[function_component]
fn AddForm(props: &AddFormProps) -> Html {
    let typed = use_state_eq(|| (String::new(), None::<String>));
    let onsubmit = {
        let (typed, on_add) = (typed.clone(), props.on_add.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            match on_add.emit(typed.0.clone()) {
                Ok(()) => typed.set((String::new(), None)),
                Err(fault) => typed.set((typed.0.clone(), Some(fault.message))),
            }
        }
    };
    let on_input = typed.setter();
    let oninput = move |event: InputEvent| {
        on_input.set((event.target_unchecked_into::<web_sys::HtmlInputElement>().value(), None));
    };
    html! {
        <form class="row" {onsubmit}>
            <label class="row">
                <span class="field-label">{&props.label}</span>
                <input type="text" size="16" placeholder={&props.placeholder} value={typed.0.clone()}
                    {oninput}
                    aria-invalid={typed.1.as_ref().map(|_| "true")} />
            </label>
            <button type="submit" class="small">{"Add"}</button>
            if let Some(fault) = &typed.1 { <span class="field-error" role="alert">{rich_text(fault)}</span> }
        </form>
    }
}
