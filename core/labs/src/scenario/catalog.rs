//! The examples, lessons and files that are built into the program.

use cardlab_base::text::nearest;
use cardlab_base::{Diagnostic, Result};

use super::codes;
use crate::LabId;

/// An example or a lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Starts with the lab's name and a dash. Links hold it, so it is never reused or removed.
    pub id: &'static str,
    /// The scenario file.
    pub text: &'static str,
}

impl Entry {
    /// The value of its key `title`.
    pub fn title(&self) -> String {
        self.heading("title")
    }

    /// The value of its key `summary`: one line for menus.
    pub fn summary(&self) -> String {
        self.heading("summary")
    }

    /// Reads one line, so that a menu does not have to parse every scenario in it.
    fn heading(&self, key: &str) -> String {
        let value = |line: &'static str| line.strip_prefix(key)?.trim_start().strip_prefix('=');
        let value = self.text.lines().find_map(value).map(|value| toml::de::DeValue::parse(value.trim()));
        value.and_then(|value| Some(value.ok()?.get_ref().as_str()?.to_owned())).unwrap_or_default()
    }

    /// The entry with this id, in any letter case. The error suggests the nearest id.
    pub fn find<'a>(entries: impl Iterator<Item = &'a Self> + Clone, id: &str) -> Result<&'a Self> {
        entries.clone().find(|entry| entry.id.eq_ignore_ascii_case(id)).ok_or_else(|| {
            let hint = match nearest(id, entries.map(|entry| entry.id)) {
                Some(near) => format!("Did you mean `{near}`?"),
                None => "The id may be cut off, or come from a later release of Cardlab.".to_owned(),
            };
            unknown_example(id).with_hint(hint)
        })
    }
}

/// The lab that an id belongs to, even if that lab has no such example.
pub(super) fn lab_of_example(id: &str) -> Result<LabId> {
    let prefix = id.split('-').next().unwrap_or(id);
    LabId::named(prefix).ok_or_else(|| unknown_example(id))
}

fn unknown_example(id: &str) -> Diagnostic {
    Diagnostic::new(codes::UNKNOWN_EXAMPLE, format!("No example or lesson has the id `{id:.80}`."))
}

/// A file of `catalog/files`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BuiltInFile {
    /// The name by which a scenario asks for it.
    pub name: &'static str,
    /// Its contents.
    pub bytes: &'static [u8],
}

/// `catalog!("card": "card-a", "card-b")` embeds `catalog/card/card-a.toml` and so on.
macro_rules! catalog {
    ($lab:literal: $($id:literal),* $(,)?) => {
        &[$($crate::scenario::Entry {
            id: $id,
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/catalog/", $lab, "/", $id, ".toml")),
        }),*]
    };
}
pub(crate) use catalog;

/// `built_in_files!("a.cap")` embeds `catalog/files/a.cap`.
macro_rules! built_in_files {
    ($($name:literal),* $(,)?) => {
        &[$($crate::scenario::BuiltInFile {
            name: $name,
            bytes: include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/catalog/files/", $name)),
        }),*]
    };
}
pub(crate) use built_in_files;
