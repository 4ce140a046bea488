//! TOML text as a tree that knows where each key and value stands.

use std::borrow::Cow;
use std::ops::Range;

use cardlab_base::text::{straighten, tidy, within_limit};
use cardlab_base::{Diagnostic, Place, Result, limits};
use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::codes;
use super::reader::ReadError;

/// Reads any TOML text with the tolerance and the messages of a scenario file.
pub fn from_toml<T: DeserializeOwned>(text: &str) -> Result<T> {
    let Document { text, root } = Document::parse(text)?;
    root.read().map_err(|error| error.placed_in(&text))
}

/// A TOML text, and the tree that was read from it.
pub(super) struct Document {
    /// The text that the spans count in. It has the lines and columns of the text that was given.
    pub text: String,
    pub root: Node,
}

/// A value, and the range of bytes that it takes up in the text.
pub(super) struct Node {
    pub span: Range<usize>,
    pub value: Value,
}

pub(super) enum Value {
    Text(String),
    /// The value, and the digits as they were written.
    Integer(i128, String),
    Float(f64),
    Flag(bool),
    List(Vec<Node>),
    /// The keys and values of a table, in the order of the file.
    Table(Vec<(Key, Node)>),
}

pub(super) struct Key {
    pub name: String,
    pub span: Range<usize>,
}

impl Document {
    /// Reads TOML, and forgives curly quotes and the fence of a Markdown code block.
    pub fn parse(text: &str) -> Result<Self> {
        within_limit("The scenario", text.len(), limits::SCENARIO_BYTES, "bytes")?;
        let text = without_fence(tidy(text));
        // Curly quotes within a note are the author's own, so they are only straightened if need be.
        let (mut furthest, mut furthest_at) = match Self::parse_exactly(&text) {
            Ok(document) => return Ok(document),
            Err(error) => error,
        };
        for repaired in [straighten_outside_strings(&text), straighten(&text).into_owned()] {
            if repaired == text {
                continue;
            }
            match Self::parse_exactly(&repaired) {
                Ok(document) => return Ok(document),
                Err((error, at)) if at > furthest_at => (furthest, furthest_at) = (error, at),
                Err(_) => {}
            }
        }
        Err(furthest)
    }

    /// Reads TOML without any repair. An error comes with the count of characters before it.
    fn parse_exactly(text: &str) -> Result<Self, (Diagnostic, usize)> {
        let table = DeTable::parse(text).map_err(|error| {
            let span = error.span().unwrap_or(0..0);
            let before = text[..text.floor_char_boundary(span.start)].chars().count();
            (syntax_error(text, error.message(), span), before)
        })?;
        let root = Spanned::new(0..0, DeValue::Table(table.into_inner()));
        let root = Node::from_toml(root, text, 0).map_err(|error| (error, usize::MAX))?;
        Ok(Self { text: text.to_owned(), root })
    }
}

/// Blanks the fence of a Markdown code block that was copied with its contents.
fn without_fence(text: Cow<'_, str>) -> Cow<'_, str> {
    let Some(opened) = text.trim_start().strip_prefix("```") else { return text };
    let before = &text[..text.len() - opened.len() - 3];
    format!("{before}#{}", opened.trim_end().trim_end_matches("```")).into()
}

/// Straightens the quotes that open and close strings, and all between strings. Their contents stay.
fn straighten_outside_strings(text: &str) -> String {
    let written: Vec<char> = text.chars().collect();
    let mut plain: Vec<char> = straighten(text).chars().collect();
    let mut at = 0;
    while let Some(&quote) = plain.get(at) {
        if quote == '#' {
            at += plain[at..].iter().take_while(|&&c| c != '\n').count();
        } else if quote == '"' || quote == '\'' {
            let fence = if plain[at..].starts_with(&[quote; 3]) { &[quote; 3][..] } else { &[quote][..] };
            let opened_straight = written[at] == quote;
            at += fence.len();
            while at < plain.len()
                && !(if opened_straight { &written } else { &plain })[at..].starts_with(fence)
            {
                let end = plain.len().min(at + if quote == '"' && written[at] == '\\' { 2 } else { 1 });
                plain[at..end].copy_from_slice(&written[at..end]);
                at = end;
            }
            at += fence.len();
        } else {
            at += 1;
        }
    }
    plain.into_iter().collect()
}

fn syntax_error(text: &str, message: &str, span: Range<usize>) -> Diagnostic {
    let hint = if message.contains("must be quoted") || message.contains("leading zero") {
        Some("Text and hexadecimal bytes go in quotes, as in `pin = \"0123\"`.")
    } else if message.contains("escape") {
        Some("Write a backslash as `\\\\`, or put the text in single quotes.")
    } else if message.contains("invalid basic string") {
        Some("Close the quotes on the same line. Text of several lines goes between `\"\"\"` and `\"\"\"`.")
    } else {
        None
    };
    let mut diagnostic = Diagnostic::new(codes::TOML_SYNTAX, format!("This is not valid TOML: {message}."));
    diagnostic.hint = hint.map(str::to_owned);
    diagnostic.at(Place::in_text(text, span))
}

impl Node {
    fn from_toml(value: Spanned<DeValue<'_>>, text: &str, depth: usize) -> Result<Self> {
        let span = value.span();
        let here = |diagnostic: Diagnostic| diagnostic.at(Place::in_text(text, span.clone()));
        let too_large = || here(Diagnostic::new(codes::BAD_VALUE, "This number is too large."));
        let written = || text.get(span.clone()).unwrap_or_default().to_owned();
        within_limit("The nesting of tables and lists", depth, limits::NESTING, "levels").map_err(here)?;
        let value = match value.into_inner() {
            DeValue::String(string) => Value::Text(string.into_owned()),
            DeValue::Integer(number) => {
                let value = i128::from_str_radix(number.as_str(), number.radix());
                Value::Integer(value.map_err(|_| too_large())?, written())
            }
            DeValue::Float(number) => Value::Float(number.as_str().parse().map_err(|_| too_large())?),
            DeValue::Boolean(flag) => Value::Flag(flag),
            DeValue::Datetime(_) => Value::Text(written()),
            DeValue::Array(items) => {
                let items = items.into_iter().map(|item| Self::from_toml(item, text, depth + 1));
                Value::List(items.collect::<Result<_>>()?)
            }
            DeValue::Table(table) => {
                let mut entries = Vec::with_capacity(table.len());
                for (key, value) in table {
                    let key = Key { span: key.span(), name: key.into_inner().into_owned() };
                    entries.push((key, Self::from_toml(value, text, depth + 1)?));
                }
                entries.sort_unstable_by_key(|(key, _)| key.span.start);
                Value::Table(entries)
            }
        };
        Ok(Self { span, value })
    }

    /// Takes a key out of a table.
    pub fn take_node(&mut self, name: &str) -> Option<Self> {
        let Value::Table(entries) = &mut self.value else { return None };
        let index = entries.iter().position(|(key, _)| key.is(name))?;
        Some(entries.remove(index).1)
    }

    /// Takes a key out of a table, and reads its value.
    pub fn take<T: DeserializeOwned>(&mut self, name: &str) -> Result<Option<T>, ReadError> {
        self.take_node(name).map(Self::read).transpose()
    }

    /// The items of a list. Anything else stands for a list of one.
    pub fn into_items(self) -> Vec<Self> {
        match self.value {
            Value::List(items) => items,
            _ => vec![self],
        }
    }
}

impl Key {
    pub fn is(&self, name: &str) -> bool {
        same_word(&self.name, name)
    }
}

/// Whether two words are equal but for letter case, and for dashes, underscores and spaces between parts.
pub(super) fn same_word(written: &str, word: &str) -> bool {
    let plain = |byte: u8| if b"_ ".contains(&byte) { b'-' } else { byte.to_ascii_lowercase() };
    written.trim().bytes().map(plain).eq(word.bytes().map(plain))
}
