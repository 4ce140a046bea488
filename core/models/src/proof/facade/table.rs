//! The paper's `labelDsc`: the proof that travels with a method.

use super::{ClassId, Pp};

/// The claimed types at the labels of one method.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LabelTable {
    /// The claims, in the order in which they are sent.
    pub entries: Vec<LabelEntry>,
}

/// The paper's inference point: a claim about the types of the Tmps whenever control is at `pp`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LabelEntry {
    /// The point that the claim is about.
    pub pp: Pp,
    /// The claimed type of each Tmp.
    pub types: Vec<ClassId>,
}

impl LabelTable {
    /// The types that are claimed at `pp`, or `None` if it has no entry.
    pub fn get(&self, pp: Pp) -> Option<&[ClassId]> {
        self.entries.iter().find(|entry| entry.pp == pp).map(|entry| entry.types.as_slice())
    }

    /// Replaces the entry for `pp`, adds one, or with `None` drops it.
    pub fn set(&mut self, pp: Pp, types: Option<Vec<ClassId>>) {
        match (self.entries.iter().position(|entry| entry.pp == pp), types) {
            (Some(index), Some(types)) => self.entries[index].types = types,
            (Some(index), None) => {
                self.entries.remove(index);
            }
            (None, Some(types)) => self.entries.push(LabelEntry { pp, types }),
            (None, None) => {}
        }
    }
}
