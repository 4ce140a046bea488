//! The labs, each a function from a scenario to the trace that the page and the command line show.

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

pub use any::{AnyLab, AnyScenario, Solution};
pub use type_kind::TypeKind;

pub use crate::LabId;
pub use crate::table::LABS;
