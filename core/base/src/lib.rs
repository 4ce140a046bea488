//! What every other crate of Cardlab uses: the one [`Diagnostic`], the [`limits`] on input, and the
//! reading of [`text`] as people save it.
//!
//! APDU scripts are here too, because a CAP file may come as a [`script`] of LOAD commands.
//!
//! This crate is a part of `cardlab-core`, and changes without notice. Programs should depend on that one.

#![deny(missing_docs)]

mod diagnostic;
pub mod limits;
pub mod script;
pub mod text;

pub use diagnostic::{Code, Diagnostic, Place, Result, Verdict};
