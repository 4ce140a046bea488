//! Serde's complaints, in words for the author of a scenario.

use std::fmt;
use std::ops::Range;

use cardlab_base::text::nearest;
use cardlab_base::{Code, Diagnostic, Place};
use serde::de::{Expected, Unexpected};

use crate::scenario::codes;

/// A diagnostic whose place is still a range of bytes.
#[derive(Debug)]
pub(in crate::scenario) struct ReadError(Box<(Diagnostic, Option<Range<usize>>)>);

impl ReadError {
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Diagnostic::new(code, message).into()
    }

    /// Places the error at `span`, unless it has a place already. So the innermost place stands.
    pub fn at(mut self, span: &Range<usize>) -> Self {
        self.0.1.get_or_insert(span.clone());
        self
    }

    /// The diagnostic, with its range of bytes turned into a line and a column of `text`.
    pub fn placed_in(self, text: &str) -> Diagnostic {
        match *self.0 {
            (diagnostic, Some(span)) if !span.is_empty() => diagnostic.at(Place::in_text(text, span)),
            (diagnostic, _) => diagnostic,
        }
    }

    pub fn unknown_key(key: &str, known: &[&str]) -> Self {
        let hint = suggestion(key, known, "The keys here are");
        Diagnostic::new(codes::UNKNOWN_KEY, format!("Unknown key `{key:.80}`.")).with_hint(hint).into()
    }

    pub fn unknown_word(word: &str, what: &str, known: &[&str]) -> Self {
        let hint = suggestion(word, known, "The choices are");
        Diagnostic::new(codes::BAD_VALUE, format!("`{word:.80}` is not {what}.")).with_hint(hint).into()
    }

    pub fn repeated_key(key: &str) -> Self {
        Self::new(codes::BAD_VALUE, format!("The key `{key}` is given twice."))
    }
}

fn suggestion(word: &str, known: &[&str], lead: &str) -> String {
    match nearest(word, known.iter().copied()) {
        Some(near) => format!("Did you mean `{near}`?"),
        None if known.is_empty() => "Leave it out.".to_owned(),
        None => format!("{lead} `{}`.", known.join("`, `")),
    }
}

/// Serde describes what it expected by the names of Rust's types.
fn in_words(expected: &dyn Expected) -> String {
    let expected = expected.to_string();
    match expected.as_str() {
        "u8" => "a whole number from 0 to 255",
        "u16" => "a whole number from 0 to 65535",
        "u32" => "a whole number from 0 to 4294967295",
        "u64" | "usize" => "a whole number that is not negative",
        "i8" | "i16" | "i32" | "i64" => "a whole number",
        "f32" | "f64" => "a number",
        "a boolean" => "`true` or `false`",
        "a string" => "text in quotes",
        "a sequence" => "a list",
        name if name == "a map" || name.starts_with("struct ") => "a table",
        name => {
            let length = name.strip_prefix("an array of length ").or(name.strip_prefix("a tuple of size "));
            return length.map_or(expected.clone(), |length| format!("a list of {length}"));
        }
    }
    .to_owned()
}

impl serde::de::Error for ReadError {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::new(codes::BAD_VALUE, message.to_string())
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let found = match found {
            Unexpected::Bool(flag) => format!("`{flag}`"),
            Unexpected::Signed(number) => number.to_string(),
            Unexpected::Unsigned(number) => number.to_string(),
            Unexpected::Float(_) => "a number with a fraction".to_owned(),
            Unexpected::Str(text) => format!("the text \"{text:.40}\""),
            Unexpected::Seq => "a list".to_owned(),
            Unexpected::Map => "a table".to_owned(),
            _ => "something else".to_owned(),
        };
        Self::new(codes::BAD_VALUE, format!("Expected {}, but found {found}.", in_words(expected)))
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn invalid_length(length: usize, expected: &dyn Expected) -> Self {
        Self::new(codes::BAD_VALUE, format!("Expected {}, but found {length}.", in_words(expected)))
    }

    fn unknown_variant(word: &str, known: &'static [&'static str]) -> Self {
        Self::unknown_word(word, "a possible value here", known)
    }

    fn unknown_field(key: &str, known: &'static [&'static str]) -> Self {
        Self::unknown_key(key, known)
    }

    fn missing_field(key: &'static str) -> Self {
        Self::new(codes::MISSING_KEY, format!("The key `{key}` is missing."))
    }

    fn duplicate_field(key: &'static str) -> Self {
        Self::repeated_key(key)
    }
}

impl From<Diagnostic> for ReadError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(Box::new((diagnostic, None)))
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.0.fmt(f)
    }
}

impl std::error::Error for ReadError {}
