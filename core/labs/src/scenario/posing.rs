//! A lesson as one student meets it: its questions, the order of its pages, and the marks.

use cardlab_base::Result;

use crate::scenario::{Form, Lab, Mark, Outline, Posed, Scenario, Seed, Task};

impl<L: Lab> Scenario<L> {
    /// Each question as this student is asked it, and the order of the lesson's pages.
    ///
    /// The order follows the questions as written, so that no page moves when a student gives a name.
    pub fn pose_lesson(&self, student: &str) -> (Vec<Result<Posed<L>>>, Outline) {
        let seeds: Vec<Seed> = self.questions.iter().map(|question| question.seed(student)).collect();
        self.pose_variants(&seeds)
    }

    /// As [`Self::pose_lesson`], with a seed for each question.
    pub fn pose_variants(&self, seeds: &[Seed]) -> (Vec<Result<Posed<L>>>, Outline) {
        debug_assert_eq!(seeds.len(), self.questions.len(), "each question has a seed");
        let (mut all_posed, mut asked_at) = (Vec::new(), Vec::new());
        for (question, &seed) in self.questions.iter().zip(seeds) {
            let posed = question.task.pose(self, seed);
            let as_written = if seed.is_none() { &posed } else { &question.pose(self, "") };
            asked_at.push(match as_written {
                // Only such a question is about a step of the lesson's own timeline.
                Ok(written) if written.form != Form::Work && written.start.is_none() => written.step,
                _ => None,
            });
            all_posed.push(posed);
        }
        (all_posed, Outline::new(&self.notes, &asked_at))
    }

    /// The mark for an answer to a variant of `questions[index]`. If the question cannot be checked, the
    /// answer counts as wrong and the feedback says why.
    pub fn mark_answer(&self, index: usize, seed: Seed, answer: &str) -> Mark {
        match self.questions[index].check_variant(self, seed, answer) {
            Ok(mark) => mark,
            Err(fault) => Mark::wrong(format!("The question itself is at fault. {fault}")),
        }
    }
}
