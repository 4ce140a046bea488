//! The card: its matrix of bits and its two lists.

use cardlab_core::contract::{Names, Policy};
use cardlab_core::labs::contracts::{List, ListEntry, Moment};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::actions::DropZone;
use super::matrix::{Matrix, flight_key};
use super::{Props, links, policy};
use crate::shell::prelude::*;

#[function_component]
pub fn CardPane(Props { stage }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with((stage.trace.clone(), stage.step), {
        let node = node.clone();
        move |_| {
            if let Some(policy) = node.cast() {
                aim_flights(&policy);
            }
        }
    });
    let (at, empty, names) = (stage.trace.at(stage.step), Policy::default(), stage.trace.shelf.names());
    let policy = at.as_ref().map_or(&empty, |(change_trace, moment)| change_trace.policy_at(*moment));
    let is_tentative =
        at.as_ref().is_some_and(|(change_trace, moment)| change_trace.is_tentative_at(*moment));
    let changed = match &at {
        Some((change_trace, Moment::Translate)) => change_trace.changed_list_entries(),
        _ => Default::default(),
    };
    let tools = html! {
        <span class="contracts-legend">
            <span class="contracts-bit one calls">{"Calls"}</span>
            <span class="contracts-bit one needs">{"Needs"}</span>
            <span class="contracts-bit one allows">{"Allows"}</span>
        </span>
    };
    html! {
        <Pane id="card" title={if is_tentative { "Card: working copy" } else { "Card" }}
            class={classes!("contracts-card", is_tentative.then_some("tentative"))} {tools}>
            <DropZone stage={stage.clone()} is_card=true>
                <div ref={node} class="contracts-policy">
                    if policy.installed_applets().next().is_none() {
                        <p class="empty">{"No applet is installed. Drop one here."}</p>
                    } else {
                        <Matrix stage={stage.clone()} />
                    }
                    <dl class="contracts-lists">
                        <dt>{"WishList"}<small>{" calls that wait for a service"}</small></dt>
                        <dd data-list="wish">{list(List::WishList, policy, &changed, names)}</dd>
                        <dt>{"MayCall"}<small>{" permissions that wait for a client"}</small></dt>
                        <dd data-list="may-call">{list(List::MayCall, policy, &changed, names)}</dd>
                    </dl>
                </div>
            </DropZone>
        </Pane>
    }
}

/// An entry that has just left is still drawn, struck out, so that its bit has a place to fly from.
fn list(list: List, policy: &Policy, [left, entered]: &[Vec<ListEntry>; 2], names: &Names) -> Html {
    let chip = |entry: ListEntry, class: &'static str, tone: Tone| {
        let text = policy::entry(entry, names);
        html! {
            <span key={flight_key(entry) + class} class={classes!("chip", class, tone.class())}
                title={text.clone()}
                data-link={links::service(entry.service)}
                data-from={(class == "left").then(|| flight_key(entry))}>
                {text.clone()}
            </span>
        }
    };
    debug_assert!(entered.is_sorted(), "an entry is found by binary search");
    let in_list = |entry: &ListEntry| entry.list == list;
    let gone = || left.iter().copied().filter(in_list);
    let present =
        ListEntry::all_of(policy).filter(in_list).map(|entry| match entered.binary_search(&entry) {
            Ok(_) => chip(entry, "arrived", Tone::Accent),
            Err(_) => chip(entry, "waiting", Tone::Plain),
        });
    let lengths = policy
        .installed_applets()
        .map(|(_, it)| if list == List::WishList { it.wishes.len() } else { it.may_call.len() });
    let shown = gone().take(links::LISTED / 2).map(|entry| chip(entry, "left", Tone::Muted));
    links::cells(shown.chain(present), lengths.sum::<usize>() + gone().count().min(links::LISTED / 2))
}

/// Tells each bit that comes from a list how far away its entry is. The style sheet does the moving.
fn aim_flights(pane: &Element) {
    let Ok(entries) = pane.query_selector_all("[data-from]") else { return };
    for entry in (0..entries.length()).filter_map(|index| entries.item(index)?.dyn_into::<Element>().ok()) {
        let key = entry.get_attribute("data-from").unwrap_or_default();
        let Ok(Some(bit)) = pane.query_selector(&format!("[data-to='{key}']")) else { continue };
        // The bit itself may be on its way already, so its cell is measured.
        let (Some(cell), Some(bit)) = (bit.parent_element(), bit.dyn_ref::<HtmlElement>()) else { continue };
        let (from, to) = (entry.get_bounding_client_rect(), cell.get_bounding_client_rect());
        _ = bit.style().set_property("--from", &format!("{}px {}px", from.x() - to.x(), from.y() - to.y()));
    }
}
