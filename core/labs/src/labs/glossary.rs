//! The words that lessons explain on hover.

use std::ops::Range;

use super::LabId;
use crate::scenario::{Named, from_toml};

/// The terms that apply in one lab.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Glossary {
    /// The terms, in alphabetical order.
    pub terms: Vec<Term>,
}

/// A word or phrase, and what it means.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The word or phrase, in the singular.
    pub name: String,
    /// Its meaning, in whole sentences.
    pub definition: String,
}

impl Glossary {
    /// A lab's own terms, the general ones, and those of the lab that it builds on.
    pub fn of(lab: LabId) -> Self {
        let sections: Named<Named<String>> =
            from_toml(include_str!("../../catalog/glossary.toml")).unwrap_or_default();
        let wanted = [Some(lab.name()), lab.builds_on().map(LabId::name), Some("all")].into_iter().flatten();
        let mut terms: Vec<Term> = wanted
            .filter_map(|name| sections.get(name))
            .flat_map(Named::iter)
            .map(|(name, definition)| Term { name: name.to_owned(), definition: definition.to_owned() })
            .collect();
        terms.sort_by_cached_key(|term| term.name.to_lowercase());
        terms.dedup_by(|later, first| later.name.eq_ignore_ascii_case(&first.name));
        Self { terms }
    }

    /// Where terms occur in `text` as whole words, singular or plural. The longest one wins.
    pub fn find(&self, text: &str) -> Vec<(Range<usize>, &Term)> {
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        let mut found: Vec<(Range<usize>, &Term)> = Vec::new();
        for (start, _) in text.char_indices() {
            if text[..start].ends_with(in_word) || found.last().is_some_and(|(last, _)| start < last.end) {
                continue;
            }
            let occurrences = self.terms.iter().filter_map(|term| {
                let (head, rest) = text[start..].split_at_checked(term.name.len())?;
                if !term.is_spelled(head) {
                    return None;
                }
                let plural = ["", "s", "es"].into_iter().find(|ending| {
                    rest.strip_prefix(ending).is_some_and(|after| !after.starts_with(in_word))
                })?;
                Some((start..start + head.len() + plural.len(), term))
            });
            found.extend(occurrences.max_by_key(|(range, _)| range.end));
        }
        found
    }
}

impl Term {
    /// A term with a capital is matched exactly, so that `AID` is not found in "first aid".
    fn is_spelled(&self, text: &str) -> bool {
        if self.name.contains(char::is_uppercase) {
            self.name == text
        } else {
            self.name.eq_ignore_ascii_case(text)
        }
    }
}
