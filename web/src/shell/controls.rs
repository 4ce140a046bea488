//! The way in to the state, which lasts as long as the lab is on screen.

use std::cell::RefCell;
use std::rc::Rc;

use cardlab_core::labs::LabId;
use cardlab_core::scenario::{Gate, Lab, Scenario};
use gloo::utils::window;
use yew::Callback;
use yew::platform::spawn_local;

use super::keeping::{self, Destination, Moment, WorkSaver};
use super::own_code::CodeWatcher;
use super::site::{Site, Visit};
use super::state::{Action, State};
use super::{Command, Notice, Page};
use crate::address::fragment;
use crate::browser::{OpenedFile, download, file_stem};

/// It holds the state itself, and tells the saver of each change at once.
///
/// An effect of a component could not do that. After a slow drawing Yew puts effects off, and if another
/// change comes first, it never runs them for the state in between.
pub struct Controls<P: Page> {
    state: RefCell<Rc<State<P>>>,
    /// Draws the page anew. The page sets it as it is first drawn.
    pub(super) redraw: RefCell<Callback<()>>,
    pub(super) saver: Rc<WorkSaver<P::Lab>>,
    pub(super) watcher: CodeWatcher<P::Lab>,
    site: Rc<Site>,
}

impl<P: Page> Controls<P> {
    pub(super) fn new(state: State<P>, site: Rc<Site>) -> Self {
        let saver = Rc::new(WorkSaver::new());
        saver.trust(&state.work);
        let watcher = CodeWatcher::new();
        watcher.note(&state);
        Self { state: RefCell::new(Rc::new(state)), redraw: RefCell::default(), saver, watcher, site }
    }

    pub(super) fn state(&self) -> Rc<State<P>> {
        self.state.borrow().clone()
    }

    /// Edits start from here, so that a callback made for an earlier stage undoes nothing.
    pub fn latest(&self) -> Rc<Scenario<P::Lab>> {
        self.state.borrow().work.scenario.clone()
    }

    fn dispatch(&self, action: Action<P::Lab>) {
        let state = Rc::new(self.state().after(action));
        self.state.replace(state.clone());
        self.watcher.note(&state);
        self.redraw.borrow().emit(());
        self.saver.note(&state);
    }

    pub fn run(self: &Rc<Self>, command: Command) {
        match command {
            Command::Go(fragment) => {
                self.saver.push(&fragment);
                self.follow_address();
            }
            Command::Download => {
                let scenario = self.latest();
                let stem = file_stem(if scenario.title.is_empty() { P::Lab::NAME } else { &scenario.title });
                download(&format!("{stem}.toml"), "application/toml", scenario.to_toml().as_bytes());
            }
            Command::Reload => _ = window().location().reload(),
            command => self.dispatch(Action::Do(command)),
        }
    }

    /// A callback that is handed these controls.
    pub fn callback<T>(self: &Rc<Self>, act: impl Fn(&Rc<Self>, T) + 'static) -> Callback<T> {
        let controls = self.clone();
        Callback::from(move |value| act(&controls, value))
    }

    pub fn notify(self: &Rc<Self>, notice: Notice) {
        self.run(Command::Notify(notice));
    }

    pub fn edit(&self, scenario: Scenario<P::Lab>, step: Option<usize>, field: Option<&'static str>) {
        let previous = self.latest();
        let scenario = if scenario == *previous { previous } else { Rc::new(scenario) };
        self.dispatch(Action::Edit { scenario, step, field });
    }

    /// Stops the timeline at a lesson's open question, or with `None` lets it go.
    pub(super) fn set_gate(&self, gate: Option<Gate<P::Lab>>) {
        if self.state().gate.as_deref() != gate.as_ref() {
            self.dispatch(Action::Gate(gate));
        }
    }

    /// Shows other work, as a new entry of the browser's history.
    pub(super) fn open(&self, moment: Moment<P::Lab>) {
        self.saver.push(&fragment());
        self.dispatch(Action::Open(moment));
    }

    /// Puts a link to the work on screen in the address bar.
    pub(super) fn shared(&self, link: Rc<str>) {
        self.saver.show_link(link.clone());
        self.dispatch(Action::Shared(link));
    }

    /// Opens what the address names, now that it has changed.
    pub(super) fn follow_address(self: &Rc<Self>) {
        let (controls, turn) = (self.clone(), self.saver.address_changed());
        spawn_local(async move {
            if fragment().is_empty() {
                controls.saver.close();
                return controls.site.clone().enter(controls.visit(Vec::new())).await;
            }
            let (destination, mode) = keeping::arrive(&controls.saver).await;
            let action = match destination {
                Destination::OtherLab(lab) => return controls.leave_for(lab, Vec::new(), turn).await,
                Destination::Here(moment) => Action::Open(moment),
                Destination::Refused(notice) => Action::Do(Command::Notify(notice)),
            };
            if controls.saver.settle(turn) {
                controls.run(Command::SetMode(mode));
                controls.dispatch(action);
            }
        });
    }

    /// Gives the page to the lab that the address names, unless the address changes again meanwhile.
    pub(super) async fn leave_for(self: Rc<Self>, lab: LabId, files: Vec<OpenedFile>, turn: u32) {
        let show = self.site.prepare(lab, self.visit(files)).await;
        if self.saver.is_last(turn) {
            self.saver.close();
            show();
        }
    }

    fn visit(&self, files: Vec<OpenedFile>) -> Visit {
        let notices =
            self.state().notices.iter().filter(|notice| notice.outlasts_the_work()).cloned().collect();
        Visit { files, notices }
    }
}

impl<P: Page> PartialEq for Controls<P> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
