//! What the labs share in asking questions: a [`Task`](super::Task) and a seed make a [`SeededQuestion`].

use cardlab_base::Diagnostic;

use super::{Mark, Posed, codes};

/// A question as one seed poses it. It is known to fit its scenario, so nothing here can fail.
pub trait SeededQuestion<L> {
    /// What the student is asked.
    fn pose(&self) -> Posed<L>;

    /// Marks an answer. One that cannot be read is wrong.
    fn check(&self, answer: &str) -> Mark;

    /// A right answer, where the engine can find one.
    fn solve(&self) -> Option<String>;
}

/// The error of a question that does not fit its scenario.
pub(crate) fn bad_question(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::BAD_QUESTION, message)
}
