//! The five labs, each a function from a scenario to what the page and the command line show.

mod any;
pub mod cache;
pub mod card;
pub mod contracts;
pub mod course;
pub mod glossary;
pub mod proof;
pub mod subject;
mod type_kind;
pub mod verify;

pub use any::{AnyLab, AnyScenario};
pub use type_kind::TypeKind;

/// Every lab, for the command line. A page must not use this, or it would load all five models.
pub const LABS: &[AnyLab] = &[
    AnyLab::of::<verify::VerifySetup>(),
    AnyLab::of::<cache::CacheSetup>(),
    AnyLab::of::<proof::ProofSetup>(),
    AnyLab::of::<contracts::ContractsSetup>(),
    AnyLab::of::<card::CardSetup>(),
];
