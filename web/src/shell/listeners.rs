//! What the window tells the page.

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::{document, window};
use web_sys::{CustomEvent, Event, KeyboardEvent};

use super::{Command, Controls, Notice, crash, highlight, keys, opening, own_code, start_page};
use crate::address::Mode;
use crate::browser::listen;
use crate::shell::Page;

pub fn watch<P: Page>(controls: &Rc<Controls<P>>) -> Vec<EventListener> {
    let pressed = controls.callback(|controls, event: KeyboardEvent| {
        if let Some(command) = keys::command_for(&event) {
            // A letter that means nothing to this lab may mean something to the browser.
            if !matches!(command, Command::Jump { .. }) {
                event.prevent_default();
            }
            controls.run(command);
        }
    });
    let moved = controls.callback(|controls, ()| controls.follow_address());
    // A phone may end a hidden page without another event.
    let hidden = controls.callback(|controls, ()| {
        if !crash::has_happened() {
            controls.saver.close();
            if controls.state().mode != Mode::Embedded {
                own_code::store();
            }
        }
    });
    let closed = hidden.clone();
    let updated = controls.callback(|controls, notice| controls.notify(notice));
    let handed_over = controls.callback(|controls, ()| controls.open_picked(start_page::waiting_files()));
    let mut listeners = vec![
        listen(&window(), "keydown", move |event: &KeyboardEvent| pressed.emit(event.clone())),
        listen(&window(), "popstate", move |_: &Event| moved.emit(())),
        listen(&window(), "pagehide", move |_: &Event| closed.emit(())),
        listen(&window(), "cardlab-notice", move |event: &CustomEvent| {
            updated.emit(Notice::new_release(event));
        }),
        listen(&window(), start_page::FILES_EVENT, move |_: &Event| handed_over.emit(())),
        listen(&document(), "visibilitychange", move |_: &Event| hidden.emit(())),
    ];
    listeners.extend(highlight::watch());
    listeners.extend(opening::watch_drops(controls.clone()));
    listeners
}
