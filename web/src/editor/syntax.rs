//! Colouring a line of text. All of Cardlab's languages are read line by line, so one scanner serves.

use std::ops::Range;

/// What the editor needs to know to colour a language.
#[derive(Debug)]
pub struct Syntax {
    /// What starts a comment that runs to the end of the line.
    pub comments: &'static [&'static str],
    /// The kind of a word, given the line before it. Numbers and `label:` need not be told.
    pub word: fn(word: &str, before: &str) -> Option<Token>,
}

/// A kind of word. Each has its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Keyword,
    Operation,
    Type,
    Label,
    Number,
    Text,
    Comment,
}

impl Token {
    pub(super) fn class(self) -> &'static str {
        match self {
            Self::Keyword => "token-keyword",
            Self::Operation => "token-operation",
            Self::Type => "token-type",
            Self::Label => "token-label",
            Self::Number => "token-number",
            Self::Text => "token-text",
            Self::Comment => "token-comment",
        }
    }
}

/// The rest of a longer line stays plain.
const COLOURED_BYTES: usize = 1000;

impl Syntax {
    pub const PLAIN: Self = Self { comments: &[], word: |_, _| None };
    pub const TOML: Self = Self { comments: &["#"], word: toml_word };

    /// The coloured parts of a line, in order.
    pub(super) fn tokens(&self, line: &str) -> Vec<(Range<usize>, Token)> {
        let mut tokens = Vec::new();
        let mut start = 0;
        while let Some(first) = line[start..].chars().next().filter(|_| start < COLOURED_BYTES) {
            let (before, rest) = line.split_at(start);
            let (length, token) = if self.starts_comment(rest) {
                (rest.len(), Some(Token::Comment))
            } else if first == '"' {
                (quoted_length(rest), Some(Token::Text))
            } else if is_in_word(first) {
                let ends = |&(at, c): &(usize, char)| !is_in_word(c) || self.starts_comment(&rest[at..]);
                let length = rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
                (length, self.kind_of(&rest[..length], before, &rest[length..]))
            } else {
                (first.len_utf8(), None)
            };
            tokens.extend(token.map(|token| (start..start + length, token)));
            start += length;
        }
        tokens
    }

    fn starts_comment(&self, text: &str) -> bool {
        self.comments.iter().any(|comment| text.starts_with(comment))
    }

    fn kind_of(&self, word: &str, before: &str, after: &str) -> Option<Token> {
        let is_label = before.trim().is_empty() && after.starts_with(':');
        let is_number = word.starts_with(|c: char| c.is_ascii_digit());
        (self.word)(word, before).or(is_number.then_some(Token::Number)).or(is_label.then_some(Token::Label))
    }
}

impl PartialEq for Syntax {
    fn eq(&self, other: &Self) -> bool {
        self.comments == other.comments && std::ptr::fn_addr_eq(self.word, other.word)
    }
}

/// web/scripts/editor/language.ts has the same rule.
fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || "_.$/".contains(c)
}

/// Up to the closing quote, or the end of the line.
fn quoted_length(text: &str) -> usize {
    let mut is_escaped = false;
    let closes = |&(_, c): &(usize, char)| {
        let closes = c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes
    };
    text.char_indices().skip(1).find(closes).map_or(text.len(), |(at, _)| at + 1)
}

fn toml_word(word: &str, before: &str) -> Option<Token> {
    match word {
        "true" | "false" => Some(Token::Keyword),
        _ if before.starts_with('[') => Some(Token::Type),
        _ if before.is_empty() && word.starts_with(char::is_lowercase) => Some(Token::Operation),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(syntax: &Syntax, line: &str, expected: &[(&str, Token)]) {
        let found: Vec<_> =
            syntax.tokens(line).into_iter().map(|(range, token)| (&line[range], token)).collect();
        assert_eq!(found, expected);
    }

    #[test]
    fn a_comment_sign_in_a_string_is_text() {
        let expected = [("pin", Token::Operation), (r##""é#\"1""##, Token::Text), ("# why", Token::Comment)];
        check(&Syntax::TOML, r##"pin = "é#\"1" # why"##, &expected);
        check(&Syntax::TOML, r#"= "open"#, &[("\"open", Token::Text)]);
    }

    #[test]
    fn a_comment_ends_a_word_that_could_hold_its_sign() {
        let syntax =
            Syntax { comments: &["//"], word: |word, _| (word == "goto").then_some(Token::Operation) };
        let expected = [
            ("L1", Token::Label),
            ("goto", Token::Operation),
            ("12", Token::Number),
            ("//b", Token::Comment),
        ];
        check(&syntax, "L1: goto 12//b", &expected);
    }
}
