//! The notes of a lesson, and what its author lets a student see and change.

use serde::{Deserialize, Serialize};

/// Markdown that is shown from one step until the next note.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// The step of the timeline from which the note is shown.
    #[serde(default)]
    pub step: usize,
    /// The pane that the note is about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pane: Option<String>,
    /// What the note says, in Markdown.
    pub text: String,
}

/// What a lesson shows and what it locks, which a scenario has under the key `view`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct View {
    /// The panes to show. If there are none, all are shown.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub panes: Vec<String>,
    /// The ids of the parts that a student cannot change.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub locked: Vec<String>,
    /// Whether the timeline waits at each prediction until it is answered.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub stop_at_questions: bool,
    /// Whether answers are only saved, and get their marks when the student hands them in.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub marks_after_hand_in: bool,
}

impl View {
    /// Whether the lesson keeps answers or marks back, so that no tool of the page may give them away.
    pub fn holds_back(&self) -> bool {
        self.stop_at_questions || self.marks_after_hand_in
    }

    /// Whether the pane with this id is to be shown.
    pub fn shows(&self, pane: &str) -> bool {
        self.panes.is_empty() || self.panes.iter().any(|id| id == pane)
    }

    /// Whether a student is kept from changing the part with this id.
    pub fn is_locked(&self, part: &str) -> bool {
        self.locked.iter().any(|id| id == part)
    }
}
