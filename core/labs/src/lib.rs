//! The [`labs`], each of which turns a [`scenario`] into a trace, and their examples and lessons.
//!
//! [`LabId`] comes from the one table that names every lab.
//!
//! This crate is a part of `cardlab-core`, and changes without notice. Programs should depend on that one.

#![deny(missing_docs)]

pub mod labs;
pub mod scenario;
mod table;

pub use table::LabId;
