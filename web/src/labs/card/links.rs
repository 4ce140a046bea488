//! Keys for linked highlighting.

use cardlab_core::os::{Address, StateId};

pub fn state(state: StateId) -> String {
    format!("state-{}", state.index())
}

pub fn edge(from: StateId, to: StateId) -> String {
    format!("edge-{}-{}", from.index(), to.index())
}

pub fn file(address: Address) -> String {
    format!("file-{}", address.index())
}

pub const COUNTER: &str = "counter";
