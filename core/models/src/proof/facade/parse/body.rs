//! Reads the Tmps, labels and instructions of one method.

use std::collections::BTreeMap;

use cardlab_base::text::nearest;
use cardlab_base::{Result, limits};

use super::Parser;
use super::line::{Token, Words};
use super::outline::{DECLARATIONS, MethodText};
use crate::proof::facade::program::{Label, LabelId};
use crate::proof::facade::{Instruction, Method, Operand, Operation, Pp, Receiver};

/// The name of each instruction, and its form.
pub const INSTRUCTIONS: [(&str, &str); 5] = [
    ("Return", "Return value"),
    ("Jump", "Jump Label"),
    ("JumpIf", "JumpIf condition, Label"),
    ("JumpList", "JumpList index, 2, (Label1, Label2)"),
    ("Invoke", "Invoke result, receiver, method, arguments"),
];

pub(super) fn read(parser: &mut Parser, text: &MethodText, method: &mut Method) -> Result<()> {
    for mut words in text.tmps.iter().copied() {
        while !words.is_empty() {
            let name = words.name("the name of a Tmp, which has no declared class")?;
            let locals = method.locals.iter().map(|local| &local.name);
            refuse_taken(name, locals.chain(&method.tmps).map(String::as_str))?;
            let variables = method.locals.len() + method.tmps.len() + 1;
            name.within("The method", variables, limits::FACADE_VARIABLES, "variables")?;
            method.tmps.push(name.text.to_owned());
        }
    }
    let mut body =
        Body { parser, method, named: BTreeMap::new(), defined: BTreeMap::new(), waiting: Vec::new() };
    for line in &text.code {
        body.line(line)?;
    }
    if let Some(label) = body.waiting.first() {
        return Err(label.syntax_error(format!("No instruction follows the label `{}`.", label.text)));
    }
    for label in &mut body.method.labels {
        if let Some(&(token, pp)) = body.defined.get(&label.name.to_ascii_lowercase()) {
            *label = Label { name: token.text.to_owned(), pp: Some(pp) };
        }
    }
    Ok(())
}

pub(super) fn refuse_reserved(name: Token) -> Result<()> {
    if ["this", "void", "true", "false", "_", "⊤"].iter().any(|word| name.is(word)) {
        return Err(name.name_error(format!("`{}` is a word of the language.", name.text), None));
    }
    Ok(())
}

pub(super) fn refuse_taken<'a>(name: Token, mut taken: impl Iterator<Item = &'a str>) -> Result<()> {
    refuse_reserved(name)?;
    match taken.find(|other| name.is(other)) {
        Some(other) => Err(name.name_error(format!("`{other}` is already declared."), None)),
        None => Ok(()),
    }
}

struct Body<'a, 'text> {
    parser: &'a mut Parser,
    method: &'a mut Method,
    /// The labels that jumps name, and those that instructions have, both in lower case.
    named: BTreeMap<String, LabelId>,
    defined: BTreeMap<String, (Token<'text>, Pp)>,
    /// Labels of the instruction that comes next.
    waiting: Vec<Token<'text>>,
}

impl<'text> Body<'_, 'text> {
    fn line(&mut self, mut line: &'text [Token<'text>]) -> Result<()> {
        let form = |token: &Token| INSTRUCTIONS.into_iter().find(|(name, _)| token.is(name));
        let (keyword, (name, usage), rest) = loop {
            line = match line {
                [] => return Ok(()),
                [label, colon, rest @ ..] if colon.text == ":" => {
                    self.define(*label)?;
                    rest
                }
                [first, rest @ ..] if let Some(form) = form(first) => break (*first, form, rest),
                // A listing copied from the paper has a pp before each line, and no colon after a label.
                [pp, _, ..] if pp.text.bytes().all(|byte| byte.is_ascii_digit()) => &line[1..],
                [label, next, ..] if form(next).is_some() => {
                    self.define(*label)?;
                    &line[1..]
                }
                [other, ..] => {
                    let near =
                        nearest(other.text, INSTRUCTIONS.map(|form| form.0).into_iter().chain(DECLARATIONS));
                    let hint = match near {
                        Some(near) => format!("Did you mean `{near}`?"),
                        None => "FACADE has Invoke, Jump, JumpIf, JumpList and Return.".to_owned(),
                    };
                    return Err(other
                        .syntax_error(format!("`{}` is not an instruction.", other.text))
                        .with_hint(hint));
                }
            };
        };
        keyword.within(
            "The method",
            self.method.code.len() + 1,
            limits::FACADE_INSTRUCTIONS,
            "instructions",
        )?;
        let mut words = Words::after(keyword, rest, usage);
        let operation = self.operation(name, &mut words)?;
        words.end()?;
        let labels = self.waiting.drain(..).map(|label| label.text.to_owned()).collect();
        self.method.code.push(Instruction { labels, operation, place: keyword.through(&words.last) });
        Ok(())
    }

    fn define(&mut self, label: Token<'text>) -> Result<()> {
        let pp = Pp(self.method.code.len() as u32 + 1);
        if self.defined.insert(label.text.to_ascii_lowercase(), (label, pp)).is_some() {
            return Err(label.name_error(format!("The label `{}` is already in use.", label.text), None));
        }
        self.waiting.push(label);
        Ok(())
    }

    fn operation(&mut self, name: &str, words: &mut Words) -> Result<Operation> {
        Ok(match name {
            "Return" if words.is_empty() || words.skip(&["void"]) => Operation::Return(None),
            "Return" => Operation::Return(Some(self.operand(words.word("a value or `void`")?)?)),
            "Jump" => Operation::Jump(self.label(words)?),
            "JumpIf" => Operation::JumpIf(self.operand(words.word("a condition")?)?, self.label(words)?),
            "JumpList" => {
                let index = self.operand(words.word("an index")?)?;
                let cases = words.word("the number of cases")?;
                let not_a_count = || cases.syntax_error("The number of cases is a number from 0 to 255.");
                let cases = cases.text.parse().map_err(|_| not_a_count())?;
                let targets = self.list(words, "labels", Self::label)?;
                Operation::JumpList { index, cases, targets }
            }
            _ => {
                let result = if words.skip(&["void", "_"]) { None } else { Some(self.result(words)?) };
                let receiver = self.receiver(words.word("a receiver")?)?;
                let selector = self.parser.selector(words.name("the name of a method")?.text);
                let arguments =
                    self.list(words, "arguments", |body, words| body.operand(words.word("an argument")?))?;
                Operation::Invoke { result, receiver, selector, arguments }
            }
        })
    }

    fn list<T>(
        &mut self,
        words: &mut Words,
        unit: &str,
        item: impl Fn(&mut Self, &mut Words) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !words.is_empty() {
            items.push(item(self, words)?);
            words.last.within("The instruction", items.len(), limits::FACADE_VARIABLES, unit)?;
        }
        Ok(items)
    }

    fn label(&mut self, words: &mut Words) -> Result<LabelId> {
        let name = words.word("a label")?.text;
        Ok(*self.named.entry(name.to_ascii_lowercase()).or_insert_with(|| {
            self.method.labels.push(Label { name: name.to_owned(), pp: None });
            LabelId(self.method.labels.len() - 1)
        }))
    }

    fn result(&self, words: &mut Words) -> Result<Operand> {
        let token = words.word("a variable for the result, or `void`")?;
        match self.operand(token)? {
            variable @ (Operand::Tmp(_) | Operand::Local(_) | Operand::Attribute(_)) => Ok(variable),
            _ => Err(token
                .syntax_error(format!("A result cannot be stored in `{}`.", token.text))
                .with_hint("The first operand of `Invoke` is a variable for the result, or `void`.")),
        }
    }

    fn receiver(&self, token: Token) -> Result<Receiver> {
        let classes = &self.parser.classes;
        let Some(class) = classes.find(token.text) else { return self.operand(token).map(Receiver::Value) };
        let spelt_as_class = classes.name(class) == token.text;
        let variable =
            self.variables().find(|&(name, _)| name == token.text || !spelt_as_class && token.is(name));
        Ok(variable.map_or(Receiver::Class(class), |(_, operand)| Receiver::Value(operand)))
    }

    fn operand(&self, token: Token) -> Result<Operand> {
        if !token.is_name() {
            return number(token).map(Operand::Int);
        }
        let constants =
            [("this", Operand::This), ("true", Operand::Bool(true)), ("false", Operand::Bool(false))];
        let found = constants.into_iter().chain(self.variables()).find(|(name, _)| token.is(name));
        found.map(|(_, operand)| operand).ok_or_else(|| {
            let name = token.text;
            let near = nearest(name, self.variables().map(|(name, _)| name)).filter(|_| name.len() > 2);
            let error = token.name_error(format!("There is no variable `{name}`."), near);
            match near {
                Some(_) => error,
                None => error.with_hint(format!("Declare it with `tmp {name}` or `local {name}: Int`.")),
            }
        })
    }

    /// A method's own variables come first, so they hide attributes.
    fn variables(&self) -> impl Iterator<Item = (&str, Operand)> {
        let attributes = self.parser.classes.attributes(self.method.class);
        let tmps = self.method.tmps.iter().zip(0..=u8::MAX).map(|(name, n)| (name.as_str(), Operand::Tmp(n)));
        let locals = self.method.locals.iter().zip(0..=u8::MAX).map(|(v, n)| (&*v.name, Operand::Local(n)));
        tmps.chain(locals)
            .chain(attributes.iter().zip(0..=u8::MAX).map(|(v, n)| (&*v.name, Operand::Attribute(n))))
    }
}

fn number(token: Token) -> Result<i32> {
    let text = token.text.to_ascii_lowercase();
    let value = match text.strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16).map(|bits| bits as i32),
        None => text.parse(),
    };
    value.map_err(|_| token.syntax_error(format!("`{}` is not a whole number of 32 bits.", token.text)))
}
