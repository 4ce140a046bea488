//! Writing a scenario as TOML that can be read and edited by hand.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{Attachments, FORMAT, Lab, Note, Question, Scenario, Submission, View};

/// Any table of keys as TOML.
pub fn to_toml(value: &impl Serialize) -> String {
    // Only a type that TOML cannot express fails, never a value that a user gave.
    toml::to_string(value).unwrap_or_else(|error| format!("# This cannot be written as TOML: {error}\n"))
}

impl<L: Lab> Scenario<L> {
    /// The text of a scenario file. It carries only those attachments that the lab's keys name.
    pub fn to_toml(&self) -> String {
        let head = Head { format: FORMAT, lab: L::NAME, title: &self.title, summary: &self.summary };
        let tail = Tail {
            view: (self.view != View::default()).then_some(&self.view),
            notes: &self.notes,
            questions: &self.questions,
            submission: self.submission.as_ref(),
            original: self.original.as_ref(),
            attachments: self.attachments.only(&self.file_names()),
        };
        // The head has only plain keys and the tail only tables, so the lab's keys fit between them.
        let mut parts = vec![to_toml(&head), to_toml(&self.setup), to_toml(&tail)];
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }
}

#[derive(Serialize)]
struct Head<'a> {
    format: u32,
    lab: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    title: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    summary: &'a str,
}

#[derive(Serialize)]
struct Tail<'a, L, T: Serialize> {
    view: Option<&'a View>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notes: &'a [Note],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    questions: &'a [Question<T>],
    submission: Option<&'a Submission>,
    original: Option<&'a L>,
    #[serde(skip_serializing_if = "Attachments::is_empty")]
    attachments: Attachments,
}

impl<T: Serialize> Serialize for Question<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (kind, keys) = self.task_keys();
        let mut table = serializer.serialize_map(None)?;
        table.serialize_entry("id", &self.id)?;
        table.serialize_entry("kind", &kind)?;
        for (key, value) in &keys {
            table.serialize_entry(key, value)?;
        }
        for (key, text) in [("text", &self.text), ("hint", &self.hint)] {
            if !text.is_empty() {
                table.serialize_entry(key, text)?;
            }
        }
        if self.points != 1 {
            table.serialize_entry("points", &self.points)?;
        }
        if self.vary {
            table.serialize_entry("vary", &true)?;
        }
        table.end()
    }
}
