//! Which edge of the automaton a command took.

use cardlab_models::os::{Exchange, ReturnCode, StateId};

/// The states that the command led from and to. `None` for a reset, and for a command that the automaton
/// did not let through.
pub fn ends_of_edge(exchange: &Exchange) -> Option<(StateId, StateId)> {
    if exchange.input().operation().is_none() || exchange.response.code == ReturnCode::InvalidInstruction {
        return None;
    }
    Some((exchange.before.state, exchange.after.state))
}
