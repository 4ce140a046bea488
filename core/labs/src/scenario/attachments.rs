//! Files that travel inside a scenario, in base64.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_PAD_INDIFFERENT as BASE64;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Files by name. Cloning shares their bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Attachments(BTreeMap<String, Contents>);

impl Attachments {
    /// The bytes of the file with exactly this name.
    pub fn get(&self, name: &str) -> Option<&[u8]> {
        self.0.get(name).map(|contents| &*contents.0)
    }

    /// Adds a file, or replaces the one that has this name.
    pub fn insert(&mut self, name: impl Into<String>, bytes: impl Into<Arc<[u8]>>) {
        self.0.insert(name.into(), Contents(bytes.into()));
    }

    /// The names of the files, sorted.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// Whether there are no files.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Those of the files that have one of these names.
    pub fn only(&self, names: &[&str]) -> Self {
        let found = names.iter().filter_map(|&name| self.0.get_key_value(name));
        Self(found.map(|(name, contents)| (name.clone(), contents.clone())).collect())
    }
}

#[derive(Clone, PartialEq, Eq)]
struct Contents(Arc<[u8]>);

impl fmt::Debug for Contents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes", self.0.len())
    }
}

impl Serialize for Contents {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // One line: breaking it up would hide repeats from the compression of a link.
        serializer.serialize_str(&BASE64.encode(&self.0))
    }
}

impl<'de> Deserialize<'de> for Contents {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut text = String::deserialize(deserializer)?;
        text.retain(|c| !c.is_whitespace());
        let bytes = BASE64.decode(text).map_err(|_| {
            serde::de::Error::custom("An attachment is a file's bytes in base64, and this one is damaged.")
        })?;
        Ok(Self(bytes.into()))
    }
}
