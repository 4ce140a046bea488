//! The Proofs lab's page.

mod assumptions;
mod chart;
mod chips;
mod code;
mod comparison;
mod facade_editor;
mod page;
mod panes;
mod run;
mod side;
mod table;
mod tampering;
mod working;

pub use self::page::ProofPage;
