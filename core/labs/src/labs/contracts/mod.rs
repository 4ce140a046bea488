//! The Contracts lab: a shelf of applets, and the steps that put them on a card and take them off.

mod change_trace;
mod claim;
mod edit;
mod files;
mod history;
mod name_table;
mod opening;
mod progress;
pub mod report;
mod sentences;
mod setup;
mod shelf;
mod tasks;
pub mod text;

pub use change_trace::{ChangeTrace, List, ListEntry, Moment};
pub use claim::ClaimSets;
pub use edit::with_files;
pub use files::ScannedFile;
pub use history::History;
pub use progress::StageProgress;
pub use setup::{AppletSetup, ContractsSetup, Expected};
pub use shelf::Shelf;
pub use tasks::ContractsTask;

use crate::LabId;
use crate::scenario::{BuiltInFile, Entry, Fault, Lab, Outcome, Part, Scenario, built_in_files, catalog};

impl Lab for ContractsSetup {
    const ID: LabId = LabId::Contracts;
    const EXAMPLES: &[Entry] = catalog!("contracts":
        "contracts-case-study",
        "contracts-hidden-call",
        "contracts-missing-need",
        "contracts-needed-server",
        "contracts-blocked-server",
        "contracts-revoked",
        "contracts-inherited",
        "contracts-fifth-applet",
        "contracts-cycle",
        "contracts-trailing-zero",
    );
    const LESSONS: &[Entry] = catalog!("contracts":
        "contracts-lesson-claim",
        "contracts-lesson-bits",
        "contracts-lesson-waiting",
        "contracts-lesson-write",
        "contracts-lesson-traps",
    );
    const FILES: &[BuiltInFile] = built_in_files!(
        "emv-305.cap",
        "emv-305.exp",
        "epurse-305.cap",
        "epurse-305.exp",
        "eticket-305.cap",
        "jticket-305.cap",
        "jticket-305.exp",
        "jticket_sneaky-305.cap",
        "jticket_sneaky-305.exp",
        "service_inherit-305.cap",
        "service_inherit-305.exp",
        "service_inherit_client-305.cap",
        "weather-305.cap",
        "weather-305.exp",
    );
    const PANES: &[Part] = &[
        Part::new("shelf", "Shelf"),
        Part::new("steps", "Requests"),
        Part::new("installer", "Installer"),
        Part::new("card", "Card"),
        Part::new("graph", "Who calls whom"),
        Part::new("bytes", "Bytes"),
    ];
    const LOCKS: &[Part] = &[
        Part::new("contracts", "The applets and their contracts"),
        Part::new("steps", "The requests"),
        Part::new("profile", "The profile"),
        Part::new("help", "Mends, and the search for an install order"),
    ];

    type Task = ContractsTask;
    type Trace = History;

    fn file_names(&self) -> Vec<&str> {
        let files = self.contract.iter().map(|(_, applet)| &applet.file).filter(|file| !file.is_empty());
        files.chain(&self.exports).map(String::as_str).collect()
    }

    fn trace(scenario: &Scenario<Self>, previous: Option<&History>) -> Result<History, Fault> {
        History::new(scenario, previous)
    }

    fn run(scenario: &Scenario<Self>) -> Result<Outcome, Fault> {
        report::run(scenario)
    }
}

impl crate::scenario::Trace for History {
    fn last_step(&self) -> usize {
        self.last_step()
    }

    fn sentence(&self, step: usize) -> String {
        self.sentence(step)
    }
}
