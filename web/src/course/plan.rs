//! A lesson's pages for one student, and what the lab has to show for each.

use std::cell::RefCell;
use std::collections::BTreeMap;

use cardlab_core::Diagnostic;
use cardlab_core::scenario::{Form, Lab, Mark, Outline, Page, Posed, Scenario};

use super::LabHandle;

/// A lesson as one student meets it.
pub struct Plan<L: Lab> {
    /// The scenario as its author wrote it.
    pub lesson: Scenario<L>,
    pub student: String,
    pub posed: Vec<Result<Posed<L>, Diagnostic>>,
    pub outline: Outline,
}

impl<L: Lab> Plan<L> {
    pub fn new(lesson: Scenario<L>, student: String) -> Self {
        let (posed, outline) = lesson.pose_lesson(&student);
        Self { lesson, student, posed, outline }
    }

    /// What the lab shows as a question begins.
    pub fn start(&self, question: usize) -> (&L, Option<usize>) {
        let posed = self.posed[question].as_ref().ok();
        let setup = posed.and_then(|posed| posed.start.as_ref()).unwrap_or(&self.lesson.setup);
        (setup, posed.and_then(|posed| posed.step))
    }

    pub fn mark(&self, question: usize, answer: &str) -> Mark {
        self.lesson.mark_answer(question, &self.student, answer)
    }

    fn is_work(&self, question: usize) -> bool {
        self.posed[question].as_ref().is_ok_and(|posed| posed.form == Form::Work)
    }

    /// Brings the lab to what a page is about. `drafts` keeps unfinished work while the student looks
    /// elsewhere.
    pub fn turn(
        &self,
        lab_handle: &LabHandle<L>,
        from: Page,
        to: Page,
        drafts: &RefCell<BTreeMap<usize, L>>,
    ) {
        let current = &lab_handle.scenario.setup;
        let leaves_note = matches!(from, Page::Note(_));
        if let Page::Question(question) = from
            && self.is_work(question)
            && *current != self.lesson.setup
        {
            drafts.borrow_mut().insert(question, current.clone());
        }
        match to {
            Page::Note(note) => {
                let setup = if leaves_note { current } else { &self.lesson.setup };
                lab_handle.show(setup, self.lesson.notes[note].step);
            }
            Page::Question(question) => {
                let (start, step) = self.start(question);
                // A note may have invited the very edit that the question asks for.
                let goes_on = self.is_work(question) && leaves_note && *start == self.lesson.setup;
                let draft = drafts.borrow().get(&question).cloned();
                let setup = draft.as_ref().unwrap_or(if goes_on { current } else { start });
                lab_handle.show(setup, step.unwrap_or(if setup == current { lab_handle.step } else { 0 }));
            }
            Page::End => {}
        }
    }
}
