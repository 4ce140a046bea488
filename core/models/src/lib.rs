//! The models of the papers: the verifier's caches in little [`memory`], code that carries its [`proof`],
//! the [`contract`]s between applets, and a card's operating system, [`os`].
//!
//! `proof` prices its comparison with `memory`. Otherwise no model uses another.
//!
//! This crate is a part of `cardlab-core`, and changes without notice. Programs should depend on that one.

#![deny(missing_docs)]

mod bits;
pub mod contract;
pub mod memory;
pub mod os;
pub mod proof;
