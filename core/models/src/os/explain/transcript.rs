//! A run as a log in scriptor's form, which reads back as a script that expects the same answers.

use std::fmt::Write;

use crate::os::{Input, ScriptRun};

/// Every command of a run with its answer, and the state that it led to.
pub fn transcript(run: &ScriptRun) -> String {
    let mut log = String::new();
    for exchange in run.exchanges() {
        let state = run.card.automaton.name(exchange.after.state);
        let _ = match exchange.input() {
            Input::Reset => writeln!(log, "> reset\n< OK: state {state}"),
            input => writeln!(
                log,
                "> {}  # {input}\n< {} : {}, state {state}",
                spaced_hex(exchange.apdu()),
                spaced_hex(&exchange.response.to_bytes()),
                exchange.response.code.name(),
            ),
        };
    }
    log
}

/// Bytes in the form `00 A4 04 00`.
pub fn spaced_hex(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(3 * bytes.len());
    for byte in bytes {
        let _ = write!(text, "{}{byte:02X}", if text.is_empty() { "" } else { " " });
    }
    text
}
