//! The order in which a student meets a lesson's notes and questions.

use super::Note;

/// How many steps [`runs_as_written`] compares, so that its time does not grow with the trace.
const STEPS_COMPARED: usize = 200;

/// Whether an edited lab gets to `step` by the same steps as the lab that the notes were written for. If it
/// does not, a note at that step would speak of something that has not happened.
///
/// Each function gives the sentence of a step, or `None` past the end of its trace.
pub fn runs_as_written(
    step: usize,
    written: impl Fn(usize) -> Option<String>,
    edited: impl Fn(usize) -> Option<String>,
) -> bool {
    (1..=step).rev().take(STEPS_COMPARED).all(|step| written(step) == edited(step))
}

/// What a lesson shows at one time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    /// A note, by its index in the scenario's `notes`.
    Note(usize),
    /// A question, by its index in the scenario's `questions`.
    Question(usize),
    /// The marks, and the way on.
    End,
}

/// The pages of a lesson.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outline {
    /// The pages in the order in which they are shown. The last is [`Page::End`].
    pub pages: Vec<Page>,
    /// The step and the page of each note, in order.
    notes: Vec<(usize, usize)>,
    asked_at: Vec<Option<usize>>,
}

impl Outline {
    /// Puts the notes in the order of their steps, and the questions among and after them. `asked_at` has the
    /// step of each question that is about one step of the lesson's own timeline. Such a question comes
    /// before the later notes, which would give its answer away. Questions keep their order.
    pub fn new(notes: &[Note], asked_at: &[Option<usize>]) -> Self {
        let mut order: Vec<usize> = (0..notes.len()).collect();
        order.sort_by_key(|&index| notes[index].step);
        let mut questions = asked_at.iter().enumerate().peekable();
        let mut outline = Self { pages: Vec::new(), notes: Vec::new(), asked_at: asked_at.to_vec() };
        for index in order {
            let step = notes[index].step;
            let is_due = |&(_, at): &(usize, &Option<usize>)| {
                !outline.notes.is_empty() && at.is_some_and(|at| at < step)
            };
            while let Some((question, _)) = questions.next_if(is_due) {
                outline.pages.push(Page::Question(question));
            }
            outline.notes.push((step, outline.pages.len()));
            outline.pages.push(Page::Note(index));
        }
        outline.pages.extend(questions.map(|(question, _)| Page::Question(question)));
        outline.pages.push(Page::End);
        outline
    }

    /// The step of the lesson's own timeline that a question is about, as it was written.
    pub(super) fn asked_at(&self, question: usize) -> Option<usize> {
        self.asked_at.get(question).copied().flatten()
    }

    /// The page to show when the timeline moves to `step`. Notes follow it, and a question stays.
    pub fn follow(&self, page: usize, step: usize) -> usize {
        let Some(&(shown, _)) = self.notes.iter().find(|&&(_, at)| at == page) else { return page };
        let reached = self.notes.iter().map(|&(pinned, _)| pinned).rfind(|&pinned| pinned <= step);
        let Some(reached) = reached.or(self.notes.first().map(|&(pinned, _)| pinned)) else { return page };
        let first_there = self.notes.iter().find(|&&(pinned, _)| pinned == reached);
        match first_there {
            Some(&(_, at)) if reached != shown => at,
            _ => page,
        }
    }
}
