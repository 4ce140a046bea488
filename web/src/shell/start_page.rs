//! The module's side of the start page, which is plain HTML that `web/scripts/start.ts` looks after.

use cardlab_core::Diagnostic;
use gloo::events::EventListener;
use gloo::utils::{document_element, window};
use js_sys::Array;
use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::{CustomEvent, Event};
use yew::platform::spawn_local;

use super::keeping::push_address;
use super::opening::{deliver, link_in};
use super::prelude::*;
use super::settings::mark_root;
use super::site::{Site, Visit};
use super::{Notice, own_code};
use crate::address::{Mode, fragment};
use crate::browser::files::Picked;
use crate::browser::listen;

/// The script sends this event when it has been given files.
pub const FILES_EVENT: &str = "cardlab-files";

#[wasm_bindgen(js_namespace = cardlabStartPage)]
extern "C" {
    /// The files and folders that were chosen or dropped while no lab was on screen.
    #[wasm_bindgen(js_name = takeFiles)]
    fn take_files() -> Array;
    /// Shows or hides the start page, as the address asks.
    #[wasm_bindgen(js_name = followAddress)]
    fn follow_address();
    #[wasm_bindgen(js_name = showRefusal)]
    fn show_refusal(text: &str);
}

pub fn waiting_files() -> Picked {
    Picked::from_list(&take_files())
}

/// Stays at the start page until a link is followed or a file is opened. `notices` are for the next lab.
pub fn wait(site: &Rc<Site>, notices: Vec<Notice>) -> Vec<EventListener> {
    _ = document_element().remove_attribute("data-lab");
    mark_root("data-mode", Mode::Normal.name());
    mark_root("data-summary", "closed");
    own_code::store();
    follow_address();

    let notices = Rc::new(std::cell::RefCell::new(notices));
    let enter = Callback::from({
        let (site, notices) = (site.clone(), notices.clone());
        move |files| spawn_local(site.clone().enter(Visit { files, notices: notices.borrow().clone() }))
    });
    spawn_local(open_waiting_files(enter.clone()));
    let on_files = enter.clone();
    vec![
        listen(&window(), FILES_EVENT, move |_: &Event| spawn_local(open_waiting_files(on_files.clone()))),
        listen(&window(), "popstate", move |_: &Event| enter.emit(Vec::new())),
        listen(&window(), "cardlab-notice", move |event: &CustomEvent| {
            notices.borrow_mut().push(Notice::new_release(event));
        }),
    ]
}

async fn open_waiting_files(enter: Callback<Vec<OpenedFile>>) {
    let picked = waiting_files();
    if picked.is_empty() {
        return;
    }
    let mut files = match picked.read().await {
        Ok(files) => files,
        Err(diagnostic) => return refuse(&diagnostic),
    };
    // If a link was followed while the files were read, they open in its lab.
    if fragment().is_empty() {
        let delivery = match deliver(&files, None) {
            Ok(delivery) => delivery,
            Err(diagnostic) => return refuse(&diagnostic),
        };
        own_code::send_to(delivery.lab);
        if let Some(link) = link_in(&delivery) {
            push_address(&link.fragment());
            files.clear();
        } else {
            push_address(&format!("#lab={}", delivery.lab));
        }
        follow_address();
    }
    enter.emit(files);
}

fn refuse(diagnostic: &Diagnostic) {
    show_refusal(&format!("{} {}", diagnostic.message, diagnostic.hint.as_deref().unwrap_or_default()));
}
