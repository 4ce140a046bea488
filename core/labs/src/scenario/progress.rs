//! What a student has read and answered. The page keeps it in the browser, and exports it as JSON.

use std::collections::BTreeMap;

use cardlab_base::text::{decode, within_limit};
use cardlab_base::{Diagnostic, Result, limits};
use serde::{Deserialize, Serialize};

use super::{Lab, Question, Scenario, Seed, Submission, codes, to_toml};

const FORMAT: u32 = 1;
/// No name gives a greater seed.
const LAST_SEED: u64 = 1 << 32;

/// One student's progress in all lessons.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Progress {
    format: u32,
    /// The name that seeds the student's variants and goes on submissions.
    #[serde(default)]
    pub student: String,
    /// The record of each lesson, by [`Scenario::progress_key`].
    #[serde(default)]
    pub lessons: BTreeMap<String, LessonProgress>,
}

/// Progress in one lesson.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct LessonProgress {
    /// The lesson's title, so that it can be listed without being opened.
    pub title: String,
    /// Whether the last note was reached.
    pub read: bool,
    /// How many questions the lesson asks.
    pub questions: usize,
    /// The answer that stands for each question that was tried, by the question's id.
    pub answers: BTreeMap<String, Attempt>,
    /// Whether the answers to a lesson with `view.marks_after_hand_in` have been handed in, and are final.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub handed_in: bool,
}

/// The answer that stands for one question.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Attempt {
    /// The text that the student gave.
    pub answer: String,
    /// Whether the engine marked it right.
    pub right: bool,
    /// How many answers were given under any name, up to and including the right one that stands.
    pub tries: u32,
    /// The variant that was answered.
    pub seed: u64,
    /// The name that picked this variant, once the student has taken another.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub answered_as: String,
    /// Whether the answer waits to be handed in before it is marked.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub unmarked: bool,
}

impl Default for Progress {
    fn default() -> Self {
        Self { format: FORMAT, student: String::new(), lessons: BTreeMap::new() }
    }
}

impl Progress {
    /// Reads what [`Self::to_json`] wrote. It fails on any other file, and on one from a later release.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        #[derive(Deserialize)]
        struct Header {
            format: u32,
        }
        let refused = |message: &str| Diagnostic::new(codes::BAD_PROGRESS, message);
        let other_file = |_| refused("This is not a file of progress that Cardlab exported.");
        within_limit("The file", bytes.len(), limits::SCENARIO_BYTES, "bytes")?;
        let text = decode(bytes)?;
        if serde_json::from_str::<Header>(&text).map_err(other_file)?.format > FORMAT {
            return Err(refused("This progress comes from a later release of Cardlab."));
        }
        serde_json::from_str(&text).map_err(other_file)
    }

    /// The text that the page stores and exports.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default()
    }

    /// Gives the student another name. Each answer stays, and remembers the name that picked its variant.
    pub fn rename(&mut self, student: &str) {
        let former = std::mem::replace(&mut self.student, student.trim().to_owned());
        for (id, attempt) in self.lessons.values_mut().flat_map(|lesson| &mut lesson.answers) {
            let seed = Seed(attempt.seed);
            if !seed.is_none() && seed == Seed::of(&former, id) && seed != Seed::of(student, id) {
                attempt.answered_as.clone_from(&former);
            }
        }
    }

    /// Adds progress from another browser. Nothing that was read, answered rightly or handed in is lost.
    pub fn merge(&mut self, mut other: Self) {
        if self.student.is_empty() {
            self.student.clone_from(&other.student);
        }
        other.rename(&self.student);
        for (key, theirs) in other.lessons {
            let ours = self.lessons.entry(key).or_insert_with(|| theirs.clone());
            ours.read |= theirs.read;
            if ours.handed_in {
                continue;
            }
            if theirs.handed_in {
                (ours.handed_in, ours.answers) = (true, theirs.answers);
                continue;
            }
            for (id, attempt) in theirs.answers {
                let own_seed = Seed::of(&self.student, &id).0;
                let worth = |it: &Attempt| (it.right, it.right && it.seed == own_seed);
                let old = ours.answers.entry(id).or_insert_with(|| attempt.clone());
                let tries = old.tries.max(attempt.tries);
                if worth(&attempt) > worth(old) {
                    *old = attempt;
                }
                old.tries = tries;
            }
        }
    }

    /// The record of a lesson, which is made if there is none.
    pub fn lesson_mut<L: Lab>(&mut self, lesson: &Scenario<L>) -> &mut LessonProgress {
        let record = self.lessons.entry(lesson.progress_key()).or_default();
        record.title.clone_from(&lesson.title);
        record.questions = lesson.questions.len();
        record
    }

    /// Counts a try at the student's variant of `lesson.questions[index]`, unless its answer is final. `right` is `None`
    /// in a lesson that marks nothing until it is handed in.
    pub fn answer<L: Lab>(&mut self, lesson: &Scenario<L>, index: usize, answer: &str, right: Option<bool>) {
        let question = &lesson.questions[index];
        if self.is_final(&lesson.progress_key(), lesson, question) {
            return;
        }
        let attempt = Attempt {
            answer: answer.to_owned(),
            right: right == Some(true),
            unmarked: right.is_none(),
            seed: question.seed(&self.student).0,
            ..Attempt::default()
        };
        self.lesson_mut(lesson).record(&question.id, attempt);
    }

    /// Marks the answers that have waited for this, and makes them final.
    pub fn hand_in<L: Lab>(&mut self, lesson: &Scenario<L>) {
        let record = self.lesson_mut(lesson);
        record.handed_in = true;
        for (index, question) in lesson.questions.iter().enumerate() {
            if let Some(attempt) = record.answers.get_mut(&question.id) {
                attempt.right = lesson.mark_answer(index, Seed(attempt.seed), &attempt.answer).right;
                attempt.unmarked = false;
            }
        }
    }

    /// All the answers that stand in the lesson filed under `key`, whichever name they were given under.
    pub fn submission<L: Lab>(&self, key: &str, lesson: &Scenario<L>) -> Submission {
        let mut submission = Submission { student: self.student.clone(), ..Submission::default() };
        for question in &lesson.questions {
            let Some(attempt) = self.attempt(key, question) else { continue };
            let (id, seed) = (&question.id, Seed(attempt.seed));
            submission.answers.insert(id, attempt.answer.clone());
            if attempt.tries > 0 {
                submission.tries.insert(id, attempt.tries);
            }
            if seed == question.seed(&self.student) {
                continue;
            }
            if seed == question.seed(&attempt.answered_as) {
                submission.answered_as.insert(id, attempt.answered_as.clone());
            } else {
                submission.seeds.insert(id, seed.0);
            }
        }
        submission
    }

    /// Whether the student has answered any variant rightly, in the lesson filed under `key`.
    pub fn is_solved<T>(&self, key: &str, question: &Question<T>) -> bool {
        self.attempt(key, question).is_some_and(|attempt| attempt.right)
    }

    /// Whether the answers to the lesson filed under `key` were handed in to get their marks.
    pub fn is_handed_in(&self, key: &str) -> bool {
        self.lessons.get(key).is_some_and(|lesson| lesson.handed_in)
    }

    /// Whether a question still wants an answer: a right one, or any if the marks come later.
    pub fn is_open<L: Lab>(&self, key: &str, lesson: &Scenario<L>, question: &Question<L::Task>) -> bool {
        if lesson.view.marks_after_hand_in {
            !self.is_handed_in(key) && self.attempt(key, question).is_none()
        } else {
            !self.is_solved(key, question)
        }
    }

    /// Whether an unmarked answer can no longer be changed: it was handed in, or the timeline has gone on to
    /// show what it predicts.
    pub fn is_final<L: Lab>(&self, key: &str, lesson: &Scenario<L>, question: &Question<L::Task>) -> bool {
        let has_passed = lesson.stops_at(question) && self.attempt(key, question).is_some();
        lesson.view.marks_after_hand_in && (has_passed || self.is_handed_in(key))
    }

    fn attempt<T>(&self, key: &str, question: &Question<T>) -> Option<&Attempt> {
        let attempt = self.lessons.get(key)?.answers.get(&question.id)?;
        // The author may have taken `vary` off since, and then that variant is asked of nobody.
        let last_seed = if question.vary { LAST_SEED } else { 0 };
        if attempt.seed <= last_seed { Some(attempt) } else { None }
    }
}

impl LessonProgress {
    /// Counts a try. A right answer stands, until another variant is answered rightly.
    pub fn record(&mut self, id: &str, attempt: Attempt) {
        let old = self.answers.entry(id.to_owned()).or_default();
        let is_solved_already = old.right && old.seed == attempt.seed;
        old.tries = old.tries.saturating_add(u32::from(!is_solved_already));
        if attempt.right || !old.right {
            *old = Attempt { tries: old.tries, ..attempt };
        }
    }

    /// How many answers wait to be handed in before they are marked.
    pub fn unmarked(&self) -> usize {
        self.answers.values().filter(|attempt| attempt.unmarked).count().min(self.questions)
    }

    /// How many of the lesson's questions have a right answer.
    pub fn solved(&self) -> usize {
        self.answers.values().filter(|attempt| attempt.right).count().min(self.questions)
    }

    /// Whether every question is solved or, in a lesson that asks none, the last note was reached.
    pub fn is_done(&self) -> bool {
        if self.questions == 0 { self.read } else { self.solved() == self.questions }
    }
}

impl<L: Lab> Scenario<L> {
    /// What progress is filed under: the id of a built-in lesson, or else a digest of what is asked.
    /// A student's edits do not change it, nor does a reworded note.
    pub fn progress_key(&self) -> String {
        let setup = self.original.as_ref().unwrap_or(&self.setup);
        let asks_the_same = |other: &Self| {
            other.questions == self.questions
                && (self.questions.is_empty() || other.setup == *setup)
                && other.view.marks_after_hand_in == self.view.marks_after_hand_in
        };
        let built_in = Self::entries()
            .filter(|entry| entry.title() == self.title)
            .find(|entry| Self::parse(entry.text).is_ok_and(|lesson| asks_the_same(&lesson)));
        if let Some(id) = built_in.map(|entry| entry.id).or_else(|| self.reworded_lesson()) {
            return id.to_owned();
        }
        let mut digest = crc32fast::Hasher::new();
        digest.update(self.title.as_bytes());
        for question in &self.questions {
            let (kind, keys) = question.task_keys();
            digest.update(format!("{} {kind} {}", question.id, serde_json::Value::Object(keys)).as_bytes());
        }
        if !self.questions.is_empty() {
            digest.update(to_toml(setup).as_bytes());
        }
        // Answers that were marked in practice do not carry over to a test of the same questions.
        if self.view.marks_after_hand_in {
            digest.update(b"marks_after_hand_in");
        }
        format!("{}/{:08x}", L::NAME, digest.finalize())
    }
}
