//! The Cache lab: policies that race over one method or trace, and sweeps over many budgets.

pub mod captions;
pub mod explain;
mod figures;
mod history;
mod lane;
mod opening;
mod page_write;
mod race;
pub mod report;
mod setup;
mod step;
mod survey;
mod tasks;
mod trace;
mod workload;

pub use figures::{costliest_row, has_enough_ram};
pub use lane::{Lane, PageCell};
pub use opening::with_files;
pub use page_write::{BitChange, Bits, BitsMeaning, PageWrite};
pub use race::Race;
pub use setup::{CacheSetup, Extent, Measure, Racer, Screen, SweepExtent, SweepSetup};
pub use step::{Eviction, MapLocation, MapState, Step, Tally};
pub use survey::{Survey, totals};
pub use tasks::CacheTask;
pub use trace::CacheTrace;
pub use workload::{Total, Workload};

use crate::LabId;
use crate::scenario::{BuiltInFile, Entry, Fault, Lab, Outcome, Part, Scenario, built_in_files, catalog};

impl Lab for CacheSetup {
    const ID: LabId = LabId::Cache;
    const EXAMPLES: &[Entry] = catalog!("cache":
        "cache-wallet",
        "cache-four-policies",
        "cache-encodings",
        "cache-own-policy",
        "cache-belady",
        "cache-anomaly",
        "cache-sweep",
    );
    const LESSONS: &[Entry] = catalog!("cache":
        "cache-lesson-slots",
        "cache-lesson-erases",
        "cache-lesson-belady",
        "cache-lesson-flow",
        "cache-lesson-best",
    );
    const FILES: &[BuiltInFile] = built_in_files!("wallet-305debug.cap", "heavy-222.cap");
    const PANES: &[Part] = &[
        Part::new("requests", "Flow graph and requests"),
        Part::new("ram", "RAM"),
        Part::new("eeprom", "EEPROM"),
        Part::new("time", "Running time"),
        Part::new("score", "Your policy"),
        Part::new("grid", "What to sweep"),
        Part::new("curves", "Curves"),
        Part::new("table", "Table of runs"),
    ];
    const LOCKS: &[Part] = &[
        Part::new("code", "The code or trace, and the method"),
        Part::new("ram", "The RAM budget or the slots"),
        Part::new("policies", "The policies in the race"),
        Part::new("score", "The typed policy"),
        Part::new("card", "The card's figures, the encoding and the order"),
    ];

    type Task = CacheTask;
    type Trace = CacheTrace;

    fn file_names(&self) -> Vec<&str> {
        let names = [&self.file, &self.trace_file].into_iter().chain(&self.files).chain(&self.exports);
        names.map(String::as_str).filter(|name| !name.is_empty()).collect()
    }

    fn trace(scenario: &Scenario<Self>, previous: Option<&CacheTrace>) -> Result<CacheTrace, Fault> {
        CacheTrace::new(scenario, previous)
    }

    fn run(scenario: &Scenario<Self>) -> Result<Outcome, Fault> {
        match scenario.setup.show {
            Screen::Race => Race::checked(scenario).map(|race| report::of_race(&race)),
            Screen::Sweep => Survey::new(scenario).map(|survey| report::of_survey(&survey)),
        }
    }
}
