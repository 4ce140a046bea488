//! Reads an expression by precedence climbing.

use cardlab_base::{Diagnostic, Place, Result, limits, text};

use super::{Fact, Operation, Operator};
use crate::memory::codes::BAD_SCORE;

pub(super) fn parse(source: &str) -> Result<Vec<Operation>> {
    text::within_limit("The expression", source.chars().count(), limits::POLICY_CHARS, "characters")?;
    let source = text::straighten(&text::tidy(source)).to_ascii_lowercase();
    let mut parser = Parser { source: &source, token: "", end: 0, depth: 0, operations: Vec::new() };
    parser.advance();
    parser.expression()?;
    match parser.token {
        "" => Ok(parser.operations),
        ")" => Err(parser.fault("This bracket closes nothing.")),
        token => Err(parser
            .fault(format!("An operator is missing before `{token}`."))
            .with_hint("The operators are + - * / %, < <= > >= == !=, and, or, not, and `test ? a : b`.")),
    }
}

/// The binary operator that a token spells, and how tightly it binds.
fn binary(token: &str) -> Option<(Operator, u8)> {
    Some(match token {
        "||" | "or" => (Operator::Or, 1),
        "&&" | "and" => (Operator::And, 2),
        "==" | "=" => (Operator::Equal, 3),
        "!=" | "≠" => (Operator::Unequal, 3),
        "<" => (Operator::Less, 3),
        "<=" | "≤" => (Operator::AtMost, 3),
        ">" => (Operator::Greater, 3),
        ">=" | "≥" => (Operator::AtLeast, 3),
        "+" => (Operator::Add, 4),
        "-" => (Operator::Subtract, 4),
        "*" | "×" | "·" => (Operator::Multiply, 5),
        "/" | "÷" => (Operator::Divide, 5),
        "%" => (Operator::Remainder, 5),
        _ => return None,
    })
}

struct Parser<'s> {
    source: &'s str,
    /// Empty at the end.
    token: &'s str,
    end: usize,
    depth: usize,
    operations: Vec<Operation>,
}

impl Parser<'_> {
    fn expression(&mut self) -> Result<()> {
        self.nested(|parser| {
            parser.operators(1)?;
            if parser.advance_if("?") {
                parser.expression()?;
                parser.expect(":")?;
                parser.expression()?;
                parser.operations.push(Operation::Choose);
            }
            Ok(())
        })
    }

    fn operators(&mut self, least: u8) -> Result<()> {
        self.operand()?;
        while let Some((operator, strength)) = binary(self.token).filter(|&(_, strength)| strength >= least) {
            self.advance();
            self.operators(strength + 1)?;
            self.operations.push(Operation::Binary(operator));
        }
        Ok(())
    }

    fn operand(&mut self) -> Result<()> {
        let operation = match self.token {
            "(" => {
                self.advance();
                self.expression()?;
                return self.expect(")");
            }
            sign @ ("-" | "!" | "not" | "+") => {
                self.advance();
                self.nested(Self::operand)?;
                match sign {
                    "+" => {}
                    "-" => self.operations.push(Operation::Negate),
                    _ => self.operations.push(Operation::Not),
                }
                return Ok(());
            }
            "min" => return self.call(2, Operation::Binary(Operator::Min)),
            "max" => return self.call(2, Operation::Binary(Operator::Max)),
            "abs" => return self.call(1, Operation::Abs),
            "if" => return self.call(3, Operation::Choose),
            "true" => Operation::Number(1.0),
            "false" => Operation::Number(0.0),
            "" => return Err(self.fault("A fact or a number is missing at the end.").with_hint(facts())),
            word if word.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
                let number = word.parse().ok().filter(|number: &f64| number.is_finite());
                let hint = "Write numbers as in `2` or `0.5`, and products as in `2 * age`.";
                Operation::Number(
                    number.ok_or_else(|| self.fault(format!("`{word}` is not a number.")).with_hint(hint))?,
                )
            }
            word if word.starts_with(char::is_alphabetic) => Operation::Fact(word.parse().map_err(|_| {
                let guess = text::nearest(word, Fact::ALL.iter().map(|fact| fact.name()));
                let hint = guess.map_or_else(facts, |name| format!("Did you mean `{name}`?"));
                self.fault(format!("`{word}` is not a fact of a stack map.")).with_hint(hint)
            })?),
            other => return Err(self.fault(format!("A fact or a number is missing before `{other}`."))),
        };
        self.operations.push(operation);
        self.advance();
        Ok(())
    }

    fn call(&mut self, arguments: usize, operation: Operation) -> Result<()> {
        let usage = format!("`{}` takes {} in brackets.", self.token, text::count(arguments, "value"));
        self.advance();
        for opening in ["(", ",", ","].into_iter().take(arguments) {
            self.expect(opening).map_err(|fault| fault.with_hint(&usage))?;
            self.expression()?;
        }
        self.operations.push(operation);
        self.expect(")").map_err(|fault| fault.with_hint(usage))
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if self.depth == limits::NESTING {
            return Err(self.fault(format!("This is nested more than {} deep.", limits::NESTING)));
        }
        self.depth += 1;
        read(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.advance_if(token) {
            return Ok(());
        }
        match self.token {
            "" => Err(self.fault(format!("`{token}` is missing at the end."))),
            other => Err(self.fault(format!("`{token}` is missing before `{other}`."))),
        }
    }

    fn advance_if(&mut self, token: &str) -> bool {
        let matches = self.token == token;
        if matches {
            self.advance();
        }
        matches
    }

    /// Moves to the next token, past white space and `#` comments.
    fn advance(&mut self) {
        let mut rest = self.source[self.end..].trim_start();
        while rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, after)| after.trim_start());
        }
        let in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
        let length = match rest.chars().next() {
            None => {
                self.token = "";
                return;
            }
            Some(c) if in_word(c) => rest.find(|c| !in_word(c)).unwrap_or(rest.len()),
            Some(_) if ["||", "&&", "==", "!=", "<=", ">="].iter().any(|pair| rest.starts_with(pair)) => 2,
            Some(c) => c.len_utf8(),
        };
        self.token = &rest[..length];
        self.end = self.source.len() - rest.len() + length;
    }

    fn fault(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(BAD_SCORE, message)
            .at(Place::in_text(self.source, self.end - self.token.len()..self.end))
    }
}

fn facts() -> String {
    let names: Vec<&str> = Fact::ALL.iter().map(|fact| fact.name()).collect();
    format!("The facts are {}.", names.join(", "))
}
