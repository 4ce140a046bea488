//! What the labs share in asking questions: a [`Task`](super::Task) and a seed make a [`SeededQuestion`].

use cardlab_base::Diagnostic;

use super::{Mark, Posed, codes};

/// A question as one seed poses it. It is known to fit its scenario, so nothing here can fail.
pub(crate) trait SeededQuestion<L> {
    /// What the student is asked.
    fn pose(&self) -> Posed<L>;

    /// Marks an answer. One that cannot be read is wrong.
    fn check(&self, answer: &str) -> Mark;

    /// A right answer, where the engine can find one.
    fn solve(&self) -> Option<String>;
}

/// Writes `pose`, `check` and `solve` in an `impl Task<$lab>`. Each hands its work to the
/// [`SeededQuestion`] that the task's own method `seeded(scenario, seed)` makes.
macro_rules! delegate_to_seeded_question {
    ($lab:ty) => {
        fn pose(
            &self,
            scenario: &$crate::scenario::Scenario<$lab>,
            seed: $crate::scenario::Seed,
        ) -> cardlab_base::Result<$crate::scenario::Posed<$lab>> {
            Ok(self.seeded(scenario, seed)?.pose())
        }

        fn check(
            &self,
            scenario: &$crate::scenario::Scenario<$lab>,
            seed: $crate::scenario::Seed,
            answer: &str,
        ) -> cardlab_base::Result<$crate::scenario::Mark> {
            Ok(self.seeded(scenario, seed)?.check(answer))
        }

        fn solve(
            &self,
            scenario: &$crate::scenario::Scenario<$lab>,
            seed: $crate::scenario::Seed,
        ) -> Option<String> {
            self.seeded(scenario, seed).ok()?.solve()
        }
    };
}
pub(crate) use delegate_to_seeded_question;

/// The error of a question that does not fit its scenario.
pub(crate) fn bad_question(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::BAD_QUESTION, message)
}
