//! Where the timeline waits for an answer, in a lesson with `view.stop_at_questions`.

use cardlab_base::Result;

use super::{Lab, Outline, Page, Posed, Progress, Question, Scenario, Task, TimelineUse};

/// The first open prediction of a lesson, which neither the timeline nor the pages get past.
#[derive(Clone, Debug, PartialEq)]
pub struct Gate<L> {
    /// The question, by its index in the scenario's `questions`.
    pub question: usize,
    /// Its place among the lesson's pages.
    pub page: usize,
    /// The lab's keys that the question is about.
    setup: L,
    /// The last step while the lab shows those keys.
    step: usize,
    /// The last step while it shows any others, so that an edit does not open the gate.
    step_elsewhere: Option<usize>,
}

impl<L: Lab> Gate<L> {
    /// The last step that a student may see while the lab shows `setup`.
    pub fn last_step(&self, setup: &L) -> Option<usize> {
        if *setup == self.setup { Some(self.step) } else { self.step_elsewhere }
    }

    /// Whether the page at this place has to wait. The last never does, so that work can be handed in.
    pub fn closes(&self, outline: &Outline, page: usize) -> bool {
        page > self.page && outline.pages.get(page) != Some(&Page::End)
    }
}

impl<L: Lab> Scenario<L> {
    /// Whether the timeline waits at this question while it is open.
    pub fn stops_at(&self, question: &Question<L::Task>) -> bool {
        self.view.stop_at_questions && question.task.timeline_use() == TimelineUse::Predicts
    }

    /// The gate for the student who has made this progress, if the lesson has one and is no submission.
    pub fn gate(&self, progress: &Progress) -> Option<Gate<L>> {
        if !self.view.stop_at_questions || self.submission.is_some() {
            return None;
        }
        let lesson = self.as_authored();
        let (posed, outline) = lesson.pose_lesson(&progress.student);
        lesson.gate_among(&posed, &outline, &lesson.progress_key(), progress)
    }

    /// As [`Self::gate`], for a lesson as its author wrote it whose questions have been posed already.
    ///
    /// The gate never holds back what an earlier page needs, so even a lesson with obstacles can be finished.
    pub fn gate_among(
        &self,
        posed: &[Result<Posed<L>>],
        outline: &Outline,
        key: &str,
        progress: &Progress,
    ) -> Option<Gate<L>> {
        if !self.view.stop_at_questions {
            return None;
        }
        let mut is_exploring = false;
        for (page, &shown) in outline.pages.iter().enumerate() {
            let Page::Question(index) = shown else { continue };
            let question = &self.questions[index];
            if !progress.is_open(key, self, question) {
                continue;
            }
            match (question.task.timeline_use(), &posed[index]) {
                (TimelineUse::Explores, Ok(_)) => is_exploring = true,
                (TimelineUse::Predicts, Ok(Posed { step: Some(step), start, .. })) => {
                    let as_written = outline.asked_at(index).unwrap_or(*step);
                    let notes = self.last_note_step(&outline.pages[..page]).unwrap_or(0);
                    let elsewhere = as_written.max(notes).max(*step);
                    let step_elsewhere = if is_exploring { None } else { Some(elsewhere) };
                    let (setup, step) = match start {
                        Some(start) if *start != self.setup => (start.clone(), *step),
                        _ => (self.setup.clone(), elsewhere),
                    };
                    return Some(Gate { question: index, page, setup, step, step_elsewhere });
                }
                _ => {}
            }
        }
        None
    }
}
