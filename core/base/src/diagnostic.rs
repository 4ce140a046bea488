//! The one type that says what is wrong, where, and what to do about it.

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize};

/// A result whose error is a [`Diagnostic`].
pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

/// A fault in some input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The kind of fault. Scripts should match on this, since the wording may improve.
    pub code: Code,
    /// Where the fault is.
    pub place: Place,
    /// What is wrong.
    pub message: String,
    /// What would mend it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
}

#[doc(hidden)]
impl Diagnostic {
    /// A fault of the input as a whole, with no hint yet.
    #[cold]
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self { code, place: Place::Whole, message: message.into(), hint: None }
    }

    /// The same fault at `place`.
    #[must_use]
    pub fn at(mut self, place: Place) -> Self {
        self.place = place;
        self
    }

    /// The same fault, with `message` in place of its own.
    #[must_use]
    pub fn with_message(mut self, message: impl Into<String>) -> Self {
        self.message = message.into();
        self
    }

    /// The same fault, with `hint` as the advice on how to mend it.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// The same fault with its hint replaced. `None` takes the hint away.
    #[must_use]
    pub fn with_optional_hint(mut self, hint: Option<String>) -> Self {
        self.hint = hint;
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Place::Whole => f.write_str(&self.message),
            _ => write!(f, "{}: {}", self.place, self.message),
        }
    }
}

impl std::error::Error for Diagnostic {}

/// The stable name of a kind of fault, such as `stack-underflow`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Code(Cow<'static, str>);

impl Code {
    /// For [`codes!`](crate::codes), which also lists the code in the manual.
    #[doc(hidden)]
    pub const fn new(name: &'static str) -> Self {
        Self(Cow::Borrowed(name))
    }

    /// The name, which is also the code's heading in `docs/diagnostics.md`.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Declares diagnostic codes. Each doc comment becomes the code's entry in `docs/diagnostics.md`.
#[macro_export]
macro_rules! codes {
    ($($(#[doc = $doc:literal])+ $name:ident = $text:literal;)*) => {
        $($(#[doc = $doc])+ pub const $name: $crate::Code = $crate::Code::new($text);)*
    };
}

/// Where in its input a fault is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Place {
    /// The input as a whole.
    Whole,
    /// A byte of a binary format.
    Bytes {
        /// The CAP component, such as `Method`, or the kind of file, such as `export file`.
        component: Cow<'static, str>,
        /// The position of the byte, counted from the component's tag or from the start of the file.
        offset: u32,
    },
    /// A run of characters in a text.
    Text {
        /// The line, counted from 1.
        line: u32,
        /// The column of the first character, counted from 1 in characters.
        column: u32,
        /// The number of characters, which is at least 1.
        length: u32,
    },
}

#[doc(hidden)]
impl Place {
    /// The byte at `offset` of a CAP component, or of the kind of file that `component` names.
    pub fn bytes(component: &'static str, offset: usize) -> Self {
        Self::Bytes { component: Cow::Borrowed(component), offset: offset as u32 }
    }

    /// The place of a byte range of `text`, cut at the end of its first line.
    pub fn in_text(text: &str, range: std::ops::Range<usize>) -> Self {
        let start = text.floor_char_boundary(range.start);
        let end = text.floor_char_boundary(range.end).max(start);
        let before = &text[..start];
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        Self::Text {
            line: before.bytes().filter(|&byte| byte == b'\n').count() as u32 + 1,
            column: before[line_start..].chars().count() as u32 + 1,
            length: text[start..end].chars().take_while(|&c| c != '\n').count().max(1) as u32,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole => f.write_str("the whole input"),
            Self::Bytes { component, offset } => write!(f, "{component}, byte {offset}"),
            Self::Text { line, column, .. } => write!(f, "line {line}, column {column}"),
        }
    }
}

/// What a check decided. The order is that of severity: of several verdicts, the greatest stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Every rule holds.
    Accepted,
    /// No rule was seen to break, but something needed to check them all is missing.
    Undecided,
    /// A rule is broken.
    Rejected,
    /// The input is not of a kind that can be checked.
    Unreadable,
}

impl Verdict {
    /// The verdict as JSON spells it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::Undecided => "undecided",
            Self::Rejected => "rejected",
            Self::Unreadable => "unreadable",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
