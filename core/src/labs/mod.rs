//! The five labs, each a function from a scenario to what the page and the command line show.

pub mod cache;
pub mod card;
pub mod contracts;
pub mod proof;
pub mod verify;
