//! A lesson's pages for one student, and what the lab has to show for each.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;

use cardlab_core::Diagnostic;
use cardlab_core::scenario::{
    Form, Gate, Lab, Mark, Outline, Page, Posed, Progress, Scenario, Seed, Trace, runs_as_written,
};

use super::LabHandle;

/// A lesson as one student meets it.
pub struct Plan<L: Lab> {
    /// The scenario as its author wrote it.
    pub lesson: Scenario<L>,
    /// The lesson's key in the student's progress.
    pub key: String,
    /// The variant of each question.
    pub seeds: Vec<Seed>,
    pub posed: Vec<Result<Posed<L>, Diagnostic>>,
    pub outline: Outline,
    /// The trace that the notes speak of. It is worked out when the student first edits the lab.
    written: OnceCell<Option<L::Trace>>,
}

impl<L: Lab> Plan<L> {
    pub fn new(lesson: Scenario<L>, key: String, seeds: Vec<Seed>) -> Self {
        let (posed, outline) = lesson.pose_variants(&seeds);
        Self { lesson, key, seeds, posed, outline, written: OnceCell::new() }
    }

    pub fn gate(&self, progress: &Progress) -> Option<Gate<L>> {
        self.lesson.gate_among(&self.posed, &self.outline, &self.key, progress)
    }

    /// Whether the lab gets to `step` as it did for the author of the notes.
    pub fn runs_as_written(&self, lab_handle: &LabHandle<L>, step: usize) -> bool {
        if lab_handle.scenario.setup == self.lesson.setup {
            return true;
        }
        let Some(trace) = self.written.get_or_init(|| L::trace(&self.lesson, None).ok()) else { return true };
        let written = |step| if step <= trace.last_step() { Some(trace.sentence(step)) } else { None };
        runs_as_written(step, written, |step| lab_handle.sentence.emit(step))
    }

    /// What the lab shows as a question begins.
    pub fn start(&self, question: usize) -> (&L, Option<usize>) {
        let posed = self.posed[question].as_ref().ok();
        let setup = posed.and_then(|posed| posed.start.as_ref()).unwrap_or(&self.lesson.setup);
        (setup, posed.and_then(|posed| posed.step))
    }

    pub fn mark(&self, question: usize, answer: &str) -> Mark {
        self.lesson.mark_answer(question, self.seeds[question], answer)
    }

    pub fn is_work(&self, question: usize) -> bool {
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
                let step = self.lesson.notes[note].step;
                // An edit stays, unless the note would then speak of a step that does not happen.
                let is_same_moment = matches!(from, Page::Note(left) if self.lesson.notes[left].step == step);
                let keeps_edits = is_same_moment || leaves_note && self.runs_as_written(lab_handle, step);
                lab_handle.show(if keeps_edits { current } else { &self.lesson.setup }, step);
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
