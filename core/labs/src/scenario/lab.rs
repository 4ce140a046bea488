//! What a lab gives the shared scenario code.

use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{BuiltInFile, Entry, Fault, Scenario, Task};

/// The values of the key `lab`, in the order of the course.
pub const LAB_NAMES: [&str; 5] = ["verify", "cache", "proof", "contracts", "card"];

/// A lab, implemented by the struct that holds its own keys of a scenario.
pub trait Lab: Clone + Debug + PartialEq + Serialize + DeserializeOwned + 'static {
    /// One of [`LAB_NAMES`].
    const NAME: &'static str;
    /// The lab opens on the first.
    const EXAMPLES: &'static [Entry];
    const LESSONS: &'static [Entry] = &[];
    /// Files that a scenario may name without carrying them.
    const FILES: &'static [BuiltInFile] = &[];
    /// What a note can point at, and what `view.panes` chooses from.
    const PANES: &'static [Part];
    /// What `view.locked` can keep a student from changing.
    const LOCKS: &'static [Part] = &[];

    /// The lab's kinds of question.
    type Task: Task<Self>;

    /// The files that these keys name. Only these are written into a scenario file or a link.
    fn file_names(&self) -> Vec<&str> {
        Vec::new()
    }

    /// Runs the scenario to its end.
    fn run(scenario: &Scenario<Self>) -> Result<Outcome, Fault>;

    /// The greatest step of the page's timeline. At step 0 nothing has happened yet.
    fn last_step(scenario: &Scenario<Self>) -> Result<usize, Fault>;
}

/// A pane, or something that can be locked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    /// Its name in scenario files, which never changes.
    pub id: &'static str,
    /// Its name for people.
    pub title: &'static str,
}

impl Part {
    pub const fn new(id: &'static str, title: &'static str) -> Self {
        Self { id, title }
    }
}

/// What `cardlab run` prints.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    /// An object, for scripts.
    pub json: serde_json::Value,
    /// The same for people.
    pub text: String,
    /// The scenario's expectations that did not hold.
    pub failures: Vec<Fault>,
}
