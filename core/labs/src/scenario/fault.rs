//! Faults that a lab finds in its keys after they were read, and their place in the file.

use std::ops::Range;

use cardlab_base::{Diagnostic, Place};

use super::document::{Document, Node, Value};

/// A diagnostic, and the key of the scenario that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// What is wrong. A place in a text is counted within the key's own string.
    pub diagnostic: Diagnostic,
    /// The path of the key, such as `state.locked.verify.0`. It is empty if no one key is at fault.
    pub key: String,
}

impl Fault {
    /// The diagnostic, with its place counted in `scenario_text`.
    pub fn placed_in(self, scenario_text: &str) -> Diagnostic {
        let Self { diagnostic, key } = self;
        let Ok(Document { text, root }) = Document::parse(scenario_text) else { return diagnostic };
        let Some(node) = descend(&root, &key) else { return diagnostic };
        let whole = Place::in_text(&text, node.span.clone());
        match (&diagnostic.place, &node.value) {
            (&Place::Text { line, column, length }, Value::Text(string)) => {
                let inner = within_string(&text, node.span.clone(), string, line, column);
                match inner.map(|at| Place::in_text(&text, at..at)) {
                    Some(Place::Text { line, column, .. }) => {
                        diagnostic.at(Place::Text { line, column, length })
                    }
                    _ => moved_to(diagnostic, whole),
                }
            }
            (Place::Whole, _) => diagnostic.at(whole),
            _ => moved_to(diagnostic, whole),
        }
    }
}

/// Keeps the old place in the message, since it is a place in something else.
fn moved_to(mut diagnostic: Diagnostic, place: Place) -> Diagnostic {
    diagnostic.message = format!("{} ({})", diagnostic.message, diagnostic.place);
    diagnostic.at(place)
}

/// The deepest node on the path. A name may hold dots itself, so the longest one that fits is taken.
fn descend<'a>(node: &'a Node, path: &str) -> Option<&'a Node> {
    let (child, rest) = match &node.value {
        Value::List(items) => {
            let (index, rest) = path.split_once('.').unwrap_or((path, ""));
            (items.get(index.parse::<usize>().ok()?)?, rest)
        }
        Value::Table(entries) => entries
            .iter()
            .filter_map(|(key, child)| {
                let (head, rest) = path.split_at_checked(key.name.len())?;
                let rest = if rest.is_empty() { rest } else { rest.strip_prefix('.')? };
                key.is(head).then_some((child, rest, key.name != head))
            })
            .min_by_key(|&(_, rest, inexact)| (rest.len(), inexact))
            .map(|(child, rest, _)| (child, rest))?,
        _ => return None,
    };
    if rest.is_empty() {
        return Some(child);
    }
    descend(child, rest).or(Some(child))
}

/// The offset in the file of a line and column of a string, unless escapes make them differ.
fn within_string(file: &str, span: Range<usize>, string: &str, line: u32, column: u32) -> Option<usize> {
    let lines = string.split_inclusive('\n');
    let line_start: usize = lines.take((line as usize).saturating_sub(1)).map(str::len).sum();
    let before = string[line_start..].chars().take((column as usize).saturating_sub(1));
    let offset = line_start + before.map(char::len_utf8).sum::<usize>();

    let written = file.get(span.clone())?;
    let opening =
        ["\"\"\"\n", "'''\n", "\"\"\"", "'''", "\"", "'"].into_iter().find(|q| written.starts_with(q))?;
    written[opening.len()..].starts_with(&string[..offset]).then_some(span.start + opening.len() + offset)
}

impl From<Diagnostic> for Fault {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, key: String::new() }
    }
}

impl From<Fault> for Diagnostic {
    fn from(fault: Fault) -> Self {
        fault.diagnostic
    }
}

/// Says which key of the scenario a diagnostic is about.
pub trait InKey {
    /// The same thing, with a [`Fault`] in place of the diagnostic.
    type Output;

    /// Attaches the path of a key, such as `files.0.path`, to the diagnostic.
    fn in_key(self, key: impl Into<String>) -> Self::Output;
}

impl InKey for Diagnostic {
    type Output = Fault;

    fn in_key(self, key: impl Into<String>) -> Fault {
        Fault { diagnostic: self, key: key.into() }
    }
}

impl<T> InKey for Result<T, Diagnostic> {
    type Output = Result<T, Fault>;

    fn in_key(self, key: impl Into<String>) -> Self::Output {
        self.map_err(|diagnostic| diagnostic.in_key(key))
    }
}
