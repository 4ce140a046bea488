//! How a widget tells the user of something that went wrong, without knowing the frame that shows it.

use cardlab_core::Diagnostic;
use yew::prelude::*;

/// Something that a widget could not do. The frame provides a `Callback<Problem>` as a context.
pub enum Problem {
    Fault(Diagnostic),
    Warning(&'static str),
}

#[hook]
pub fn use_report() -> Callback<Problem> {
    use_context().unwrap_or_default()
}
