//! The pages of the labs, and the one table in the page that names them.

mod cache;
mod card;
mod contracts;
mod proof;
mod verify;

use cardlab_core::labs::LabId;
use serde::{Deserialize, Serialize};

use crate::shell::AnyPage;
use crate::worker::{Job, Reporter};

/// The page of each lab in the core's table.
pub fn page_of(lab: LabId) -> AnyPage {
    match lab {
        LabId::Verify => AnyPage::of::<verify::VerifyPage>(),
        LabId::Cache => AnyPage::of::<cache::CachePage>(),
        LabId::Proof => AnyPage::of::<proof::ProofPage>(),
        LabId::Contracts => AnyPage::of::<contracts::ContractsPage>(),
        LabId::Card => AnyPage::of::<card::CardPage>(),
    }
}

/// What the page can ask of a worker.
#[derive(Serialize, Deserialize)]
pub enum Request {
    VerifyAll(verify::VerifyAll),
    Sweep(cache::Sweep),
    Search(cache::Search),
    Check(card::CheckJob),
}

impl Request {
    /// Does the job, in the worker.
    pub fn run(self) {
        match self {
            Self::VerifyAll(job) => job.run(&Reporter::new()),
            Self::Sweep(job) => job.run(&Reporter::new()),
            Self::Search(job) => job.run(&Reporter::new()),
            Self::Check(job) => job.run(&Reporter::new()),
        }
    }
}
