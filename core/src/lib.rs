//! A Java Card verifier, and models of how a smart card decides to trust code.
//!
//! The crate does no I/O and reads no clock, so it runs the same in a browser and in a program.
//!
//! Start with [`Verifier`].
//!
//! # Stability
//!
//! The items documented here keep working in every later release. The modules that are hidden from
//! this documentation hold the models themselves. They are public only so that Cardlab's own pages
//! and command line can reach them, and they change without notice.

mod diagnostic;
mod verifier;

pub use diagnostic::{Code, Diagnostic, Place, Result, Verdict};
pub use verifier::{Verification, Verifier};

// Each module uses only those above it, and `os` uses none of the other models.
#[doc(hidden)]
pub mod limits;

#[doc(hidden)]
pub mod text;

#[doc(hidden)]
pub mod script;

#[doc(hidden)]
pub mod cap;

#[doc(hidden)]
pub mod export;

#[doc(hidden)]
pub mod program;

#[doc(hidden)]
pub mod bytecode;

#[doc(hidden)]
pub mod verify;

#[doc(hidden)]
pub mod memory;

#[doc(hidden)]
pub mod proof;

#[doc(hidden)]
pub mod contract;

#[doc(hidden)]
pub mod os;

#[doc(hidden)]
pub mod scenario;

#[doc(hidden)]
pub mod labs;
