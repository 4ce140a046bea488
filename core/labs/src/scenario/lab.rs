//! What a lab gives the shared scenario code.

use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{BuiltInFile, Entry, Fault, Scenario, Task};
use crate::LabId;
pub use crate::table::LAB_NAMES;

/// A lab, implemented by the struct that holds its own keys of a scenario.
pub trait Lab: Clone + Debug + PartialEq + Serialize + DeserializeOwned + 'static {
    /// The lab's row in the table of labs.
    const ID: LabId;
    /// The value of the key `lab`. It comes from the table, and no lab sets it.
    const NAME: &'static str = Self::ID.name();
    /// The built-in examples. The lab opens on the first.
    const EXAMPLES: &'static [Entry];
    /// The built-in lessons, in the order of the course.
    const LESSONS: &'static [Entry] = &[];
    /// Files that a scenario may name without carrying them.
    const FILES: &'static [BuiltInFile] = &[];
    /// What a note can point at, and what `view.panes` chooses from.
    const PANES: &'static [Part];
    /// What `view.locked` can keep a student from changing.
    const LOCKS: &'static [Part] = &[];

    /// The lab's kinds of question.
    type Task: Task<Self>;
    /// All that the lab works out from a scenario. The page draws it at a step.
    type Trace: Trace;

    /// The files that these keys name. Only these are written into a scenario file or a link.
    fn file_names(&self) -> Vec<&str> {
        Vec::new()
    }

    /// Works out the trace. `previous` is that of the same work before an edit, and lends what is unchanged.
    ///
    /// An error takes the lab's panes off the screen, so a fault that one of the page's editors can mend
    /// belongs in the trace instead.
    fn trace(scenario: &Scenario<Self>, previous: Option<&Self::Trace>) -> Result<Self::Trace, Fault>;

    /// Runs the scenario to its end for the command line, which has no editor, so any fault is an error.
    fn run(scenario: &Scenario<Self>) -> Result<Outcome, Fault>;

    /// The greatest step of the scenario's trace.
    fn last_step(scenario: &Scenario<Self>) -> Result<usize, Fault> {
        Ok(Self::trace(scenario, None)?.last_step())
    }
}

/// What the traces of all labs have in common.
pub trait Trace: 'static {
    /// The greatest step. At step 0 nothing has happened yet.
    fn last_step(&self) -> usize;

    /// What happened at this step and why. Text in backticks is set as code.
    fn sentence(&self, step: usize) -> String;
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
    /// A part with its name in scenario files and its name for people.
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
