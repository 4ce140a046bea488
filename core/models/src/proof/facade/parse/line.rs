//! Splits a line into words. Commas and brackets only set words apart, since the paper writes the
//! same instruction both with and without them.

use cardlab_base::text::within_limit;
use cardlab_base::{Diagnostic, Place, Result, limits};

use crate::proof::codes;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub text: &'a str,
    line: u32,
    column: u32,
}

impl Token<'_> {
    pub fn is(&self, word: &str) -> bool {
        self.text.eq_ignore_ascii_case(word)
    }

    pub fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '⊤')
    }

    pub fn place(&self) -> Place {
        self.through(self)
    }

    /// The place from this token to the end of `last`.
    pub fn through(&self, last: &Self) -> Place {
        let length = last.column + last.text.chars().count() as u32 - self.column;
        Place::Text { line: self.line, column: self.column, length }
    }

    pub fn syntax_error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(codes::FACADE_SYNTAX, message).at(self.place())
    }

    pub fn name_error(&self, message: impl Into<String>, near: Option<&str>) -> Diagnostic {
        let hint = near.map(|near| format!("Did you mean `{near}`?"));
        Diagnostic::new(codes::FACADE_NAME, message).at(self.place()).with_optional_hint(hint)
    }

    /// Refuses this token if it makes `count` of something, which is past `limit`.
    pub fn within(&self, what: &str, count: usize, limit: usize, unit: &str) -> Result<()> {
        within_limit(what, count, limit, unit).map_err(|error| error.at(self.place()))
    }
}

pub(super) fn tokens(text: &str, line: u32) -> Result<Vec<Token<'_>>> {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut tokens, mut rest, mut column) = (Vec::new(), text, 1);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let signed = matches!(first, '-' | '+') && after.starts_with(|c: char| c.is_ascii_digit());
        let length = match first {
            '#' | ';' => break,
            '/' if after.starts_with('/') => break,
            '-' if after.starts_with('>') => 2,
            _ if signed || in_word(first) => rest.len() - after.trim_start_matches(in_word).len(),
            _ => first.len_utf8(),
        };
        let token = Token { text: &rest[..length], line, column };
        let characters = token.text.chars().count();
        if signed || in_word(first) || matches!(token.text, ":" | "->" | "→" | "⊤") {
            token.within("This name", characters, limits::FACADE_NAME_CHARS, "characters")?;
            tokens.push(token);
        } else if !first.is_whitespace() && !",(){}".contains(first) {
            return Err(token.syntax_error(format!("`{}` has no meaning in FACADE.", first.escape_debug())));
        }
        column += characters as u32;
        rest = &rest[length..];
    }
    Ok(tokens)
}

/// The words of a line that are still to be read.
#[derive(Clone, Copy)]
pub(super) struct Words<'a> {
    rest: &'a [Token<'a>],
    /// The word before them, where an error about a missing word points.
    pub last: Token<'a>,
    /// The form of the line, for hints.
    usage: &'static str,
}

impl<'a> Words<'a> {
    pub fn after(keyword: Token<'a>, rest: &'a [Token<'a>], usage: &'static str) -> Self {
        Self { rest, last: keyword, usage }
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn next_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<Token<'a>> {
        self.last = *self.rest.first().filter(|token| wanted(token))?;
        self.rest = &self.rest[1..];
        Some(self.last)
    }

    pub fn skip(&mut self, words: &[&str]) -> bool {
        self.next_if(|token| words.iter().any(|word| token.is(word))).is_some()
    }

    /// A name or a number.
    pub fn word(&mut self, what: &str) -> Result<Token<'a>> {
        self.next_if(|token| !matches!(token.text, ":" | "->" | "→")).ok_or_else(|| self.expected(what))
    }

    pub fn name(&mut self, what: &str) -> Result<Token<'a>> {
        self.next_if(|token| token.is_name()).ok_or_else(|| self.expected(what))
    }

    pub fn end(&self) -> Result<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let error = match self.rest.first() {
            Some(found) => found.syntax_error(format!("Expected {what}, but found `{}`.", found.text)),
            None => self.last.syntax_error(format!("Expected {what} after `{}`.", self.last.text)),
        };
        error.with_hint(format!("The form is `{}`.", self.usage))
    }
}
