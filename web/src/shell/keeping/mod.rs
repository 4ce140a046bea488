//! Work that outlives the page: the address bar, the browser's history, and storage.
//!
//! Each thing that is opened is a [`Work`] with an id of its own, and gets an entry in the browser's
//! history that holds this id. Edits are stored under the id, so opening something else overwrites
//! nothing. The address is a real link to what is on screen, unless that carries files or is long.

mod arrival;
mod beside;
pub mod records;
mod saver;
mod tab;

use std::rc::Rc;

use cardlab_core::scenario::{Lab, Link, Scenario, Target};

pub use self::arrival::{Arrival, Destination, arrive, arrive_first, names_only_a_lab};
pub use self::saver::{WorkSaver, push_address};
pub use self::tab::Tab;

/// A scenario, from its opening through all its edits.
#[derive(Clone)]
pub struct Work<L: Lab> {
    pub id: Rc<str>,
    pub scenario: Rc<Scenario<L>>,
    /// Whether it may exist nowhere but in this browser.
    pub is_edited: bool,
    /// Whether all that it adds to earlier work is files, which the user still has.
    pub is_from_disk: bool,
    /// The fragment, without a step, that it was opened from or shared as. An edit ends it.
    pub link: Option<Rc<str>>,
}

#[derive(Clone)]
pub struct Moment<L: Lab> {
    pub work: Work<L>,
    pub step: usize,
}

impl<L: Lab> PartialEq for Work<L> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && Rc::ptr_eq(&self.scenario, &other.scenario) && self.link == other.link
    }
}

impl<L: Lab> Work<L> {
    pub fn new(scenario: Scenario<L>) -> Self {
        Self { id: new_id(), scenario: Rc::new(scenario), is_edited: false, is_from_disk: false, link: None }
    }

    /// Work that adds nothing to files that the user still has, or to other work that is kept.
    pub fn from_files(scenario: Scenario<L>) -> Self {
        Self { is_from_disk: true, ..Self::new(scenario).edited() }
    }

    #[must_use]
    pub fn edited(self) -> Self {
        Self { is_edited: true, ..self }
    }

    /// The fragment, without a step, that opens this in any browser.
    pub fn full_link(&self) -> Rc<str> {
        self.link.clone().unwrap_or_else(|| fragment_of(self.scenario.link(0).target))
    }
}

fn new_id() -> Rc<str> {
    format!("{:012x}", (js_sys::Math::random() * 2f64.powi(48)) as u64).into()
}

pub fn fragment_of(target: Target) -> Rc<str> {
    Link::to(target).fragment().into()
}

/// The fragment of stored work, which means nothing to another browser.
pub fn stored_fragment(lab: &str, id: &str) -> String {
    format!("#lab={lab}&work={id}")
}
