//! The way in to the state, which lasts as long as the page.

use std::cell::RefCell;
use std::rc::Rc;

use cardlab_core::scenario::{Lab, Scenario};
use gloo::utils::window;
use yew::Callback;
use yew::platform::spawn_local;

use super::keeping::{self, Moment, WorkSaver};
use super::state::Action;
use super::{Command, Notice};
use crate::Page;
use crate::browser::{download, file_stem};

pub struct Controls<P: Page> {
    dispatch: Callback<Action<P::Lab>>,
    /// Edits start from here, so that a callback made for an earlier stage undoes nothing.
    pub(super) latest: RefCell<Rc<Scenario<P::Lab>>>,
    pub(super) saver: Rc<WorkSaver<P::Lab>>,
}

impl<P: Page> Controls<P> {
    pub(super) fn new(dispatch: Callback<Action<P::Lab>>, scenario: Rc<Scenario<P::Lab>>) -> Self {
        Self { dispatch, latest: RefCell::new(scenario), saver: Rc::new(WorkSaver::new()) }
    }

    pub fn latest(&self) -> Rc<Scenario<P::Lab>> {
        self.latest.borrow().clone()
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
            command => self.dispatch.emit(Action::Do(command)),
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
        self.latest.replace(scenario.clone());
        self.dispatch.emit(Action::Edit { scenario, step, field });
    }

    /// Shows other work, as a new entry of the browser's history.
    pub(super) fn open(&self, moment: Moment<P::Lab>) {
        self.saver.push(&keeping::fragment());
        self.dispatch.emit(Action::Open(moment));
    }

    /// Puts a link to the work on screen in the address bar.
    pub(super) fn shared(&self, link: Rc<str>) {
        self.saver.show_link(link.clone());
        self.dispatch.emit(Action::Shared(link));
    }

    /// Opens what the address names, now that it has changed.
    pub(super) fn follow_address(self: &Rc<Self>) {
        let (controls, turn) = (self.clone(), self.saver.address_changed());
        spawn_local(async move {
            let arrival = keeping::arrive(&controls.saver).await;
            let Some(arrival) = arrival.filter(|_| controls.saver.settle(turn)) else { return };
            controls.run(Command::SetMode(arrival.mode));
            arrival.moment.into_iter().for_each(|moment| controls.dispatch.emit(Action::Open(moment)));
            arrival.notices.into_iter().for_each(|notice| controls.notify(notice));
        });
    }
}

impl<P: Page> PartialEq for Controls<P> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
