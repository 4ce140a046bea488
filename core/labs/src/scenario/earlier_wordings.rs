//! Knowing a built-in lesson by the words that it had in an earlier release.
//!
//! A link, stored work and a submission each hold a whole copy of their lesson. When the lesson is
//! reworded, such a copy still has to count towards the same progress and be graded without a warning.

use super::{Entry, Lab, Question, Scenario};

/// One line of `catalog/earlier-wordings.txt`.
struct Wording {
    lesson: &'static str,
    questions_checksum: u32,
    title: &'static str,
}

fn earlier_wordings() -> impl Iterator<Item = Wording> {
    let lines = include_str!("../../catalog/earlier-wordings.txt").lines();
    lines.filter(|line| !line.starts_with('#')).filter_map(|line| {
        let (lesson, rest) = line.split_once(' ')?;
        let (checksum, title) = rest.split_once(' ')?;
        Some(Wording { lesson, questions_checksum: u32::from_str_radix(checksum, 16).ok()?, title })
    })
}

impl<L: Lab> Scenario<L> {
    /// The id of the built-in lesson of which this is a copy in an earlier wording.
    pub(super) fn reworded_lesson(&self) -> Option<&'static str> {
        let mut checksum = crc32fast::Hasher::new();
        for question in &self.questions {
            checksum.update(format!("{}\n{}\n", question.text, question.hint).as_bytes());
        }
        let checksum = checksum.finalize();
        let wording = earlier_wordings()
            .find(|wording| wording.title == self.title && wording.questions_checksum == checksum)?;
        let lesson = Self::example(wording.lesson).ok()?;
        let asks_the_same = lesson.setup == *self.original.as_ref().unwrap_or(&self.setup)
            && lesson.view.marks_after_hand_in == self.view.marks_after_hand_in
            && lesson.questions.iter().map(without_words).eq(self.questions.iter().map(without_words));
        if asks_the_same { Some(wording.lesson) } else { None }
    }

    /// Whether `title` is this scenario's, or both are titles that one built-in lesson has had.
    pub(super) fn goes_by_title(&self, title: &str) -> bool {
        present_title::<L>(title).split_whitespace().eq(present_title::<L>(&self.title).split_whitespace())
    }
}

fn without_words<T: Clone>(question: &Question<T>) -> Question<T> {
    Question { text: String::new(), hint: String::new(), ..question.clone() }
}

/// The title of the built-in lesson that once had this one. Any other title is returned as it is.
fn present_title<L: Lab>(title: &str) -> String {
    let lesson = earlier_wordings()
        .filter(|wording| wording.title == title)
        .find_map(|wording| L::LESSONS.iter().find(|entry| entry.id == wording.lesson));
    lesson.map_or_else(|| title.to_owned(), Entry::title)
}
