//! Cuts assembly into lines of words that know their places.

use cardlab_base::{Diagnostic, Place, Result, limits, text};

use crate::bytecode::codes;

pub(super) const START: Place = Place::Text { line: 1, column: 1, length: 1 };

/// A name, a number or one mark of punctuation.
#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    line: u32,
    column: u32,
}

/// The words of one statement, of which there is at least one.
pub(super) type Statement<'a> = Vec<Word<'a>>;

pub(super) fn prepare(source: &str) -> Result<String> {
    text::within_limit("The assembly", source.len(), limits::SOURCE_BYTES, "bytes")?;
    Ok(text::straighten(&text::tidy(source)).into_owned())
}

pub(super) fn split(source: &str) -> Vec<Statement<'_>> {
    let is_name = |c: char| c.is_alphanumeric() || "_$.<>".contains(c);
    let mut lines: Vec<Statement> = Vec::new();
    for (text, line) in source.lines().zip(1..) {
        let mut rest = &text[..text.find("//").into_iter().chain(text.find(';')).min().unwrap_or(text.len())];
        let continued = lines.last().and_then(|words| words.last()).is_some_and(|word| word.text == ",");
        let mut words = if continued { lines.pop().unwrap_or_default() } else { Vec::new() };
        let mut column = 1;
        while let Some(first) = rest.chars().next() {
            let length = if is_name(first) {
                rest.find(|c| !is_name(c)).unwrap_or(rest.len())
            } else {
                first.len_utf8()
            };
            let (text, after) = rest.split_at(length);
            if !first.is_whitespace() {
                words.push(Word { text, line, column });
            }
            (rest, column) = (after, column + text.chars().count() as u32);
        }
        let is_offset = |word: &Word| word.text.bytes().all(|digit| digit.is_ascii_digit());
        if matches!(&words[..], [first, second, ..] if is_offset(first) && second.text != ":") && !continued {
            words.remove(0);
        }
        if !words.is_empty() {
            lines.push(words);
        }
    }
    lines
}

impl Word<'_> {
    pub fn is(&self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    pub fn place(&self) -> Place {
        span(std::slice::from_ref(self))
    }

    /// The word in backticks for a message, cut short if it is long.
    pub fn quoted(&self) -> String {
        format!("`{}`", self.text.chars().take(60).collect::<String>())
    }
}

/// The place of some words, as far as they are on one line.
pub(super) fn span(words: &[Word]) -> Place {
    let Some(&Word { line, column, .. }) = words.first() else { return START };
    let last = words.iter().take_while(|word| word.line == line).last();
    Place::Text {
        line,
        column,
        length: last.map_or(1, |word| word.column + word.text.chars().count() as u32 - column),
    }
}

pub(super) fn syntax(place: Place, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::ASSEMBLY_SYNTAX, message).at(place)
}

/// The error for a name that is not among `known`, with the nearest that is.
pub(super) fn unknown<'a>(
    word: Word,
    name: &str,
    message: String,
    known: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    let error = Diagnostic::new(codes::ASSEMBLY_NAME, message).at(word.place());
    match text::nearest(name, known) {
        Some(nearest) => error.with_hint(format!("Did you mean `{nearest}`?")),
        None => error,
    }
}

/// Reads the words of a line from left to right.
pub(super) struct Cursor<'a> {
    line: &'a [Word<'a>],
    at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(line: &'a [Word<'a>]) -> Self {
        Self { line, at: 0 }
    }

    pub fn rest(&self) -> &'a [Word<'a>] {
        &self.line[self.at..]
    }

    pub fn skip(&mut self, words: usize) {
        debug_assert!(words <= self.rest().len(), "only words that have been looked at are skipped");
        self.at += words;
    }

    /// Whether the next word is `keyword`, in any letter case.
    pub fn next_is(&self, keyword: &str) -> bool {
        self.rest().first().is_some_and(|word| word.is(keyword))
    }

    /// Takes the next word if it is `keyword`.
    pub fn eat(&mut self, keyword: &str) -> bool {
        let found = self.next_is(keyword);
        if found {
            self.at += 1;
        }
        found
    }

    pub fn expect(&mut self, keyword: &str) -> Result<()> {
        if self.eat(keyword) { Ok(()) } else { Err(self.expected(&format!("`{keyword}`"))) }
    }

    /// Takes a name. `what` says for a message what it should be, with its article.
    pub fn name(&mut self, what: &str) -> Result<Word<'a>> {
        let is_name =
            |word: &&Word| word.text.contains(|c: char| c.is_alphanumeric() || c == '_' || c == '$');
        let word = *self.rest().first().filter(is_name).ok_or_else(|| self.expected(what))?;
        self.at += 1;
        Ok(word)
    }

    /// Takes a number in `range`, which is decimal, or hexadecimal after `0x`.
    pub fn number(&mut self, what: &str, range: std::ops::RangeInclusive<i64>) -> Result<i64> {
        let start = self.at;
        let negative = self.next_is("-");
        if negative || self.next_is("+") {
            self.skip(1);
        }
        let digits = self.rest().first().map(|word| word.text.to_ascii_lowercase()).unwrap_or_default();
        let parsed = digits
            .strip_prefix("0x")
            .map_or_else(|| digits.parse(), |digits| i128::from_str_radix(digits, 16));
        let magnitude = parsed.map_err(|_| self.expected(what))?;
        self.at += 1;
        match i64::try_from(if negative { -magnitude } else { magnitude }) {
            Ok(value) if range.contains(&value) => Ok(value),
            _ => {
                let message = format!("This must be {what} from {} to {}.", range.start(), range.end());
                Err(Diagnostic::new(codes::ASSEMBLY_RANGE, message).at(span(&self.line[start..self.at])))
            }
        }
    }

    /// Fails if any word is left.
    pub fn finish(&self) -> Result<()> {
        match self.rest().first() {
            Some(word) => {
                Err(syntax(span(self.rest()), format!("The line should end before {}.", word.quoted())))
            }
            None => Ok(()),
        }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        match (self.rest().first(), self.line.last()) {
            (Some(word), _) => syntax(word.place(), format!("Here should be {what}, not {}.", word.quoted())),
            (None, Some(last)) => {
                syntax(last.place(), format!("After {} should come {what}.", last.quoted()))
            }
            (None, None) => syntax(START, format!("Here should be {what}.")),
        }
    }
}
