//! The notes of a lesson, and what its author lets a student see and change.

use serde::{Deserialize, Serialize};

/// Markdown that is shown from one step until the next note.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    #[serde(default)]
    pub step: usize,
    /// The pane that the note is about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pane: Option<String>,
    pub text: String,
}

/// The key `view`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct View {
    /// The panes to show. If there are none, all are shown.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub panes: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub locked: Vec<String>,
}

impl View {
    pub fn shows(&self, pane: &str) -> bool {
        self.panes.is_empty() || self.panes.iter().any(|id| id == pane)
    }

    pub fn is_locked(&self, part: &str) -> bool {
        self.locked.iter().any(|id| id == part)
    }
}
