//! Security-by-Contract: a card that takes an applet only if its contract is true and fits the others.
//!
//! The [`Installer`] asks the verifier, then the ClaimChecker ([`Scan`]), then the PolicyChecker
//! ([`Policy`]), and commits only if all three agree.

mod claim;
pub mod codes;
mod component;
mod installer;
mod mend;
mod names;
mod order;
mod policy;
mod refusal;
mod sets;

pub use claim::{
    CallSite, Code, ExportedInterface, ImportedInterface, Mismatch, PAPER_BUFFER_BYTES, Scan, Sharing,
};
pub use component::{embed, embedded};
pub use installer::{Applet, Change, Decision, Installer, Stage, Verb};
pub use mend::{Mend, Preparation, mends};
pub use names::Names;
pub use order::{NoOrder, install_order};
pub use policy::{Bit, InstalledApplet, Limit, Policy, Profile, Rule, Test, Usage, Violation, Wish};
pub use refusal::Refusal;
pub use sets::{Contract, Permission, Service, Tokens};
