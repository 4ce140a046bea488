//! The Proofs lab: a proof is found off the card, may be tampered with on its way, and is checked on
//! the card.
//!
//! FACADE and bytecode are each turned into a [`MethodTrace`], so the page, the sentences and the questions
//! are written once for both.

mod claims;
mod comparison;
mod comparison_table;
mod execution;
mod from_bytecode;
mod from_facade;
mod method_trace;
mod opening;
mod outcome;
mod proof_trace;
mod sentences;
mod setup;
mod tampering;
mod tasks;

pub use comparison::{Focus, milliseconds};
pub use comparison_table::{comparison_csv, counted_rows};
pub use execution::{Execution, Moment, VariableValue};
pub use method_trace::{Action, Entry, MethodTrace, Point, Side, Step, TypeId, TypeInfo, Types};
pub use proof_trace::{MethodOutcome, ProofTrace};
pub use sentences::Row;
pub use setup::{ProofSetup, Show, Tampering};
pub use tasks::ProofTask;

use crate::LabId;
use crate::scenario::{self, BuiltInFile, Fault, Lab, Outcome, Part, Scenario, built_in_files, catalog};

impl Lab for ProofSetup {
    const ID: LabId = LabId::Proof;
    const EXAMPLES: &[scenario::Entry] = catalog!("proof":
        "proof-count",
        "proof-forged",
        "proof-purse",
        "proof-type-fault",
        "proof-figure-5",
        "proof-wallet",
        "proof-finally",
        "proof-compare",
        "proof-compare-heavy",
    );
    const LESSONS: &[scenario::Entry] = catalog!("proof":
        "proof-lesson-one-pass",
        "proof-lesson-forgery",
        "proof-lesson-figure-5",
        "proof-lesson-certificates",
        "proof-lesson-costs",
    );
    const FILES: &[BuiltInFile] = built_in_files!("wallet-305debug.cap", "heavy-222.cap");
    const PANES: &[Part] = &[
        Part::new("code", "Code"),
        Part::new("off-card", "Off the card"),
        Part::new("table", "Label table"),
        Part::new("on-card", "On the card"),
        Part::new("run", "Run"),
        Part::new("times", "Time to load and trust"),
        Part::new("assumptions", "Assumed"),
        Part::new("counts", "Counted"),
        Part::new("ratios", "Beside the paper"),
        Part::new("transformation", "Code transformation"),
    ];
    const LOCKS: &[Part] = &[
        Part::new("code", "The code, and which method is shown"),
        Part::new("table", "The label table"),
        Part::new("rules", "The way of inference, the reduction and the card's checks"),
        Part::new("assumptions", "The assumptions of the comparison"),
    ];

    type Task = ProofTask;
    type Trace = ProofTrace;

    fn file_names(&self) -> Vec<&str> {
        std::iter::once(&self.file)
            .chain(&self.exports)
            .map(String::as_str)
            .filter(|it| !it.is_empty())
            .collect()
    }

    fn trace(scenario: &Scenario<Self>, previous: Option<&ProofTrace>) -> Result<ProofTrace, Fault> {
        ProofTrace::new(scenario, previous)
    }

    fn run(scenario: &Scenario<Self>) -> Result<Outcome, Fault> {
        Ok(ProofTrace::checked(scenario)?.outcome(&scenario.setup))
    }
}

impl crate::scenario::Trace for ProofTrace {
    fn last_step(&self) -> usize {
        self.last_step()
    }

    fn sentence(&self, step: usize) -> String {
        self.sentence(step)
    }
}
