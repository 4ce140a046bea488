//! Steps and findings in words. Names of states and commands stand between backticks.

mod decision;
mod failure;
mod finding;
mod transcript;

use cardlab_base::text;
pub use decision::{Answer, Decision, Outcome, decision, sentence};
pub use failure::{Failure, first_failure, unexpected_answer};
pub use finding::{counterexample_script, finding};
pub use transcript::{spaced_hex, transcript};

use super::Exchange;

/// `a, b and c`, cut short if there are many.
fn listed(items: impl IntoIterator<Item = String>) -> String {
    const SHOWN: usize = 5;
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > SHOWN + 1 {
        let more = items.len() - SHOWN;
        items.truncate(SHOWN);
        items.push(format!("{more} more"));
    }
    match items.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
        None => "nothing".to_owned(),
    }
}

/// The data, if any, and the status word with its name.
pub fn answer(exchange: &Exchange) -> String {
    format!("{} {}", brief_hex(&exchange.response.data), exchange.response.code).trim_start().to_owned()
}

/// Hexadecimal that fits into a sentence.
pub fn brief_hex(bytes: &[u8]) -> String {
    const SHOWN: usize = 16;
    if bytes.len() <= SHOWN { text::hex(bytes) } else { format!("{}…", text::hex(&bytes[..SHOWN])) }
}
