//! A lesson as one student meets it: its questions, the order of its pages, and the marks.

use cardlab_base::Result;

use crate::scenario::{Form, Lab, Mark, Outline, Posed, Scenario};

impl<L: Lab> Scenario<L> {
    /// Each question as this student is asked it, and the order of the lesson's pages.
    ///
    /// The order follows the questions as written, so that no page moves when a student gives a name.
    pub fn pose_lesson(&self, student: &str) -> (Vec<Result<Posed<L>>>, Outline) {
        let (mut all_posed, mut asked_at) = (Vec::new(), Vec::new());
        for question in &self.questions {
            let posed = question.pose(self, student);
            let is_varied = !question.seed(student).is_none();
            let as_written = if is_varied { &question.pose(self, "") } else { &posed };
            asked_at.push(match as_written {
                // Only such a question is about a step of the lesson's own timeline.
                Ok(written) if written.form != Form::Work && written.start.is_none() => written.step,
                _ => None,
            });
            all_posed.push(posed);
        }
        (all_posed, Outline::new(&self.notes, &asked_at))
    }

    /// The mark for a student's answer to `questions[index]`. If the question cannot be checked, the
    /// answer counts as wrong and the feedback says why.
    pub fn mark_answer(&self, index: usize, student: &str, answer: &str) -> Mark {
        match self.questions[index].check(self, student, answer) {
            Ok(mark) => mark,
            Err(fault) => Mark::wrong(format!("The question itself is at fault. {fault}")),
        }
    }
}
