//! What a student has read and answered. The page keeps it in the browser, and exports it as JSON.

use std::collections::BTreeMap;

use cardlab_base::text::{decode, within_limit};
use cardlab_base::{Diagnostic, Result, limits};
use serde::{Deserialize, Serialize};

use super::{Lab, Named, Question, Scenario, codes, to_toml};

const FORMAT: u32 = 1;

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
}

/// The answer that stands for one question.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Attempt {
    /// The text that the student gave.
    pub answer: String,
    /// Whether the engine marked it right.
    pub right: bool,
    /// How many answers were given to this variant, up to and including the first right one.
    pub tries: u32,
    /// The variant that was answered. Under another name, the student has another one to answer.
    pub seed: u64,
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

    /// Adds progress from another browser. Nothing that was read or answered rightly is lost.
    pub fn merge(&mut self, other: Self) {
        if self.student.is_empty() {
            self.student = other.student;
        }
        for (key, theirs) in other.lessons {
            let ours = self.lessons.entry(key).or_insert_with(|| theirs.clone());
            ours.read |= theirs.read;
            for (id, attempt) in theirs.answers {
                if ours.answers.get(&id).is_none_or(|old| attempt.right && !old.right) {
                    ours.answers.insert(id, attempt);
                }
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

    /// The student's answers to their own variants of the questions of the lesson filed under `key`.
    pub fn answers<L: Lab>(&self, key: &str, lesson: &Scenario<L>) -> Named<String> {
        let answer = |question: &Question<L::Task>| {
            Some((question.id.clone(), self.attempt(key, question)?.answer.clone()))
        };
        lesson.questions.iter().filter_map(answer).collect()
    }

    /// Whether the student has answered their own variant rightly, in the lesson filed under `key`.
    pub fn is_solved<T>(&self, key: &str, question: &Question<T>) -> bool {
        self.attempt(key, question).is_some_and(|attempt| attempt.right)
    }

    fn attempt<T>(&self, key: &str, question: &Question<T>) -> Option<&Attempt> {
        let attempt = self.lessons.get(key)?.answers.get(&question.id)?;
        (attempt.seed == question.seed(&self.student).0).then_some(attempt)
    }
}

impl LessonProgress {
    /// Counts a try. A right answer stands, whatever is tried after it.
    pub fn record(&mut self, id: &str, attempt: Attempt) {
        let old = self.answers.entry(id.to_owned()).or_default();
        let same_variant = old.seed == attempt.seed;
        if attempt.right || !old.right || !same_variant {
            let tries = if same_variant { old.tries.saturating_add(u32::from(!old.right)) } else { 1 };
            *old = Attempt { tries, ..attempt };
        }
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
            other.questions == self.questions && (self.questions.is_empty() || other.setup == *setup)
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
        format!("{}/{:08x}", L::NAME, digest.finalize())
    }
}
