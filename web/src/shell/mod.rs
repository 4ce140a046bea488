//! All that surrounds a lab's panes.
//!
//! One reducer ([`state`]) holds the scenario, its trace and the step. [`Controls`] is the way in to it,
//! and does what a reducer may not. [`keeping`] mirrors the state in the address bar and in storage.

mod app;
mod controls;
mod crash;
mod dialogs;
mod header;
mod highlight;
mod keeping;
mod keys;
mod listeners;
mod notice;
mod opening;
mod player;
mod settings;
mod share;
mod state;
mod verdict;

use cardlab_core::scenario::Lab;

pub(crate) use self::controls::Controls;
pub(crate) use self::keeping::{SAFE_LINK_CHARS, address};
pub(crate) use self::notice::{Notice, announce};
pub(crate) use self::settings::Mode;
pub(crate) use self::state::Command;
use crate::{Page, Shared};

/// Takes over the page with the lab `P`, and opens what the address names.
pub fn start<P: Page>() {
    crash::watch(P::Lab::EXAMPLES.first().map_or("", |entry| entry.id));
    yew::platform::spawn_local(async {
        let Some((moment, arrival)) = keeping::arrive_first::<P::Lab>().await else { return };
        let Some(root) = gloo::utils::document().get_element_by_id("app") else { return };
        let props = app::AppProps { moment: Shared::new(moment), arrival: Shared::new(arrival) };
        yew::Renderer::<app::App<P>>::with_root_and_props(root, props).render();
    });
}

/// What a lab is about, in a line.
fn lab_summary(name: &str) -> &'static str {
    match name {
        "verify" => "Infer the types of real bytecode, and see why code is rejected",
        "cache" => "Verify with little RAM, and compare eviction policies",
        "proof" => "Check code in one pass, with a proof that comes with it",
        "contracts" => "Decide which applets may call each other",
        _ => "Send commands to a card, and search its rules for holes",
    }
}

/// A lab's name for people.
fn lab_title(name: &str) -> &'static str {
    match name {
        "verify" => "Verify",
        "cache" => "Cache",
        "proof" => "Proofs",
        "contracts" => "Contracts",
        _ => "Card",
    }
}
