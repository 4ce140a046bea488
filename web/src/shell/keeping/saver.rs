//! From the state to the address bar and to storage.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use cardlab_core::scenario::{Lab, Scenario, Target};
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use wasm_bindgen::JsValue;

use super::records::Record;
use super::{Moment, Tab, Work, fragment_of, new_id, stored_fragment};
use crate::address::{Mode, SAFE_LINK_CHARS};
use crate::shared::Shared;
use crate::shell::dialogs::Panel;
use crate::shell::notice::NoticeAction;
use crate::shell::settings::set_setting;
use crate::shell::state::State;
use crate::shell::{Command, Notice, announce, crash};
use crate::widgets::Tone;

/// Steps and keystrokes are written down once they pause, so that they cost nothing while they come.
const PAUSE_MS: u32 = 300;
/// Back and Forward reach so many works without the help of storage.
const WORKS_IN_MEMORY: usize = 30;

pub struct WorkSaver<L: Lab> {
    shown: RefCell<Option<Shown<L>>>,
    written: RefCell<Option<Written<L>>>,
    /// The last state of each work that this page has shown, the latest last.
    seen: RefCell<Vec<Moment<L>>>,
    /// Works that went on under a new id, because another tab had changed them too.
    forks: RefCell<BTreeMap<Rc<str>, Rc<str>>>,
    timer: Cell<Option<Timeout>>,
    /// Counts changes of the address. Until the last is settled, the address is not ours to write.
    turn: Cell<(u32, bool)>,
}

struct Shown<L: Lab> {
    moment: Moment<L>,
    mode: Mode,
    /// A link that did not open stays in the address bar, where its user can look at it.
    has_refusal: bool,
    undo: Rc<Vec<Moment<L>>>,
    breakpoints: Shared<BTreeSet<u64>>,
}

#[derive(Clone)]
struct Written<L: Lab> {
    scenario: Rc<Scenario<L>>,
    /// What it is stored under.
    id: Rc<str>,
    fragment: Rc<str>,
}

impl<L: Lab> WorkSaver<L> {
    pub fn new() -> Self {
        Self {
            shown: RefCell::default(),
            written: RefCell::default(),
            seen: RefCell::default(),
            forks: RefCell::default(),
            timer: Cell::default(),
            turn: Cell::new((0, true)),
        }
    }

    /// Takes note of the state after each change, and sees that it is written down.
    pub fn note<P: crate::shell::Page<Lab = L>>(self: &Rc<Self>, state: &State<P>) {
        let before = self.shown.replace(Some(Shown {
            moment: state.moment(),
            mode: state.mode,
            has_refusal: state.refusal().is_some(),
            undo: state.undo.clone(),
            breakpoints: state.breakpoints.clone(),
        }));
        let mut seen = self.seen.take();
        seen.retain(|moment| moment.work.id != state.work.id);
        seen.push(state.moment());
        seen.drain(..seen.len().saturating_sub(WORKS_IN_MEMORY));
        self.seen.replace(seen);

        let is_same = before.as_ref().is_some_and(|before| before.moment.work.id == state.work.id);
        let is_unchanged = before.is_some_and(|Shown { moment: Moment { work, .. }, mode, .. }| {
            Rc::ptr_eq(&work.scenario, &state.work.scenario)
                && work.link == state.work.link
                && mode == state.mode
        });
        let saver = self.clone();
        if is_same && (is_unchanged || state.typing.is_some()) {
            self.timer.set(Some(Timeout::new(PAUSE_MS, move || saver.flush())));
        } else {
            // This comes after the drawing, so that a change which crashes it is not there again after a reload.
            yew::platform::spawn_local(async move { saver.flush() });
        }
    }

    /// Writes down now what was waiting for a pause.
    pub fn flush(&self) {
        if crash::has_happened() {
            return;
        }
        let shown = self.shown.borrow();
        let Some(shown) = shown.as_ref() else { return };
        let Written { id, fragment, .. } = self.write(shown);
        if self.turn.get().1 && !shown.has_refusal {
            let link = shown.moment.work.link.as_ref().unwrap_or(&fragment);
            replace_address(
                &id.as_ref().into(),
                &format!("{link}&step={}{}", shown.moment.step, shown.mode.suffix()),
            );
            if shown.mode != Mode::Embedded {
                note_where_to_go_on(&shown.moment, &id, &fragment);
            }
        }
    }

    /// Writes the address at once, since the user may go on to copy it from there.
    pub fn show_link(&self, link: Rc<str>) {
        if let Some(shown) = self.shown.borrow_mut().as_mut() {
            (shown.moment.work.link, shown.has_refusal) = (Some(link), false);
        }
        self.flush();
    }

    /// The page may not run again.
    pub fn close(&self) {
        let shown = self.shown.borrow();
        let Some(shown) = shown.as_ref().filter(|shown| shown.mode != Mode::Embedded) else { return };
        let (Written { id, fragment, .. }, Moment { work, step }) = (self.write(shown), &shown.moment);
        let undo: Vec<_> = shown.undo.iter().rev().take_while(|moment| moment.work.id == work.id).collect();
        let short_link = work.link.as_ref().filter(|link| link.len() <= SAFE_LINK_CHARS);
        let mut tab = Tab::new(&id, short_link.unwrap_or(&fragment).to_string(), *step, &undo);
        tab.breakpoints = (*shown.breakpoints).clone();
        tab.store(L::NAME);
        note_where_to_go_on(&shown.moment, &id, &fragment);
    }

    /// Begins a new entry of the browser's history. A frame has no business in its host's.
    pub fn push(&self, fragment: &str) {
        self.flush();
        match self.shown.borrow().as_ref().map(|shown| shown.mode) {
            // Files that were handed over open in the entry that brought them.
            None => {}
            Some(Mode::Embedded) => {
                replace_address(&JsValue::NULL, &format!("{fragment}{}", Mode::Embedded.suffix()))
            }
            Some(mode) => push_address(&format!("{fragment}{}", mode.suffix())),
        }
    }

    /// Leaves the address alone until [`Self::settle`] is called with the result.
    pub fn address_changed(&self) -> u32 {
        let turn = self.turn.get().0 + 1;
        self.turn.set((turn, false));
        self.flush();
        turn
    }

    /// Whether this is still the last change of the address.
    pub fn is_last(&self, turn: u32) -> bool {
        self.turn.get().0 == turn
    }

    /// If this is still the last change of the address, takes the address over again and says so.
    pub fn settle(&self, turn: u32) -> bool {
        let is_last = self.is_last(turn);
        if is_last {
            self.turn.set((turn, true));
        }
        is_last
    }

    pub(super) fn recall(&self, id: &str) -> Option<Moment<L>> {
        self.seen.borrow().iter().find(|moment| *self.stored_id(&moment.work) == *id).cloned()
    }

    /// Takes the first work as stored, so that only looking at it does not make it the newest.
    pub fn trust(&self, work: &Work<L>) {
        if Record::find(&work.id).is_some() {
            let fragment = live_fragment(work, &work.id, &work.scenario.to_toml());
            self.written.replace(Some(Written {
                scenario: work.scenario.clone(),
                id: work.id.clone(),
                fragment,
            }));
        }
    }

    fn stored_id(&self, work: &Work<L>) -> Rc<str> {
        self.forks.borrow().get(&work.id).unwrap_or(&work.id).clone()
    }

    fn write(&self, Shown { moment: Moment { work, step }, mode, .. }: &Shown<L>) -> Written<L> {
        let mut id = self.stored_id(work);
        let is_current =
            |written: &Written<L>| written.id == id && Rc::ptr_eq(&written.scenario, &work.scenario);
        if let Some(written) = self.written.borrow().clone().filter(is_current) {
            return written;
        }
        let mut record = Record::find(&id).filter(|_| *mode != Mode::Embedded);
        if record.take_if(|record| record.was_changed_elsewhere()).is_some() {
            id = new_id();
            self.forks.borrow_mut().insert(work.id.clone(), id.clone());
        }
        let beside_the_site = work.link.clone().filter(|link| link.starts_with("#file="));
        let example = || Some(fragment_of(Target::Example(work.scenario.example_id()?.to_owned())));
        let fragment = match beside_the_site.or_else(example) {
            Some(fragment) => {
                if let Some(record) = record {
                    record.delete();
                }
                fragment
            }
            None if *mode == Mode::Embedded => work.full_link(),
            None => {
                let text = work.scenario.to_toml();
                let fragment = live_fragment(work, &id, &text);
                let on_failure = if work.is_edited || work.link.is_none() { warn_of_storage } else { || () };
                Record::new(&id, work, *step).store(text, on_failure);
                fragment
            }
        };
        let written = Written { scenario: work.scenario.clone(), id, fragment };
        self.written.replace(Some(written.clone()));
        written
    }
}

/// Browsers copy addresses to other devices, so a user's files go into one only by Share.
fn live_fragment<L: Lab>(work: &Work<L>, id: &str, text: &str) -> Rc<str> {
    let may_fit = work.scenario.attachments.is_empty() && text.len() <= 8 * SAFE_LINK_CHARS;
    let link = may_fit.then(|| fragment_of(Target::Text(text.to_owned())));
    link.filter(|link| link.len() <= SAFE_LINK_CHARS).unwrap_or_else(|| stored_fragment(L::NAME, id).into())
}

/// Tells the start page where the user stopped. `fragment` is that of the work as it is stored.
fn note_where_to_go_on<L: Lab>(Moment { work, step }: &Moment<L>, id: &str, fragment: &str) {
    let has_record = !fragment.starts_with("#example=") && !fragment.starts_with("#file=");
    let fragment = if has_record { &stored_fragment(L::NAME, id) } else { fragment };
    let Scenario { title, setup, .. } = &*work.scenario;
    let title =
        if title.is_empty() { setup.file_names().first().copied().unwrap_or_default() } else { title };
    let place = serde_json::json!({ "fragment": fragment, "step": step, "title": format!("{title:.120}") });
    set_setting("stopped-at", &place.to_string());
}

fn warn_of_storage() {
    thread_local! {
        static HAS_WARNED: Cell<bool> = const { Cell::new(false) };
    }
    if !HAS_WARNED.replace(true) {
        announce(storage_warning());
    }
}

pub(super) fn storage_warning() -> Notice {
    let is_full = crate::browser::local_storage().is_some();
    let cause = if is_full { "is full" } else { "is turned off" };
    let text =
        format!("This browser's storage {cause}, so your work is not saved. Keep it as a link or a file.");
    let notice = Notice::new(Tone::Warn, text)
        .standing()
        .offering(NoticeAction::new("Download it", Command::Download));
    if is_full {
        notice.offering(NoticeAction::new("Make room", Command::Show(Some(Panel::Recent))))
    } else {
        notice
    }
}

pub(super) fn replace_address(state: &JsValue, fragment: &str) {
    _ = window().history().and_then(|history| history.replace_state_with_url(state, "", Some(fragment)));
}

pub fn push_address(fragment: &str) {
    _ = window()
        .history()
        .and_then(|history| history.push_state_with_url(&JsValue::NULL, "", Some(fragment)));
}
