//! Encodes what follows an opcode.

use std::collections::BTreeMap;

use cardlab_base::{Diagnostic, Result};

use super::body::{Assembler, read_target};
use super::constants::read_interface_call;
use super::lines::{Cursor, span, syntax};
use crate::bytecode::listing::ARRAY_ELEMENTS;
use crate::bytecode::{OPCODES, Opcode, Operands, codes};

impl<'a> Assembler<'a, '_> {
    pub fn operands(&mut self, opcode: &Opcode, words: &mut Cursor<'a>) -> Result<()> {
        let class = self.class();
        match opcode.operands {
            Operands::None | Operands::Implied(_) => {}
            Operands::Number(width) => self.number(words, width)?,
            Operands::Local => self.local(words)?,
            Operands::LocalAndNumber(width) => {
                self.local(words)?;
                words.eat(",");
                self.number(words, width)?;
            }
            Operands::Branch(width) => self.jump(read_target(words)?, width.into()),
            Operands::Nibbles => {
                let m = words.number("a count", 0..=15)?;
                words.eat(",");
                self.emit(m << 4 | words.number("a count", 0..=15)?, 1);
            }
            Operands::ArrayType => {
                self.emit(array_element(words).ok_or_else(|| words.expected("the type of the elements"))?, 1)
            }
            Operands::Pool(width) => {
                let place = span(words.rest());
                let index = self.constants.read(self.program, words, opcode.action, class)?;
                if index >= 1 << (8 * width) {
                    let wide = OPCODES.iter().find(|it| {
                        it.operands == Operands::Pool(2) && it.name.get(..10) == opcode.name.get(..10)
                    });
                    let message = format!(
                        "This is constant {index}, and `{}` reaches only the first 256.",
                        opcode.name
                    );
                    let hint = format!("Use `{}`.", wide.map_or("the wide form", |wide| wide.name));
                    return Err(Diagnostic::new(codes::ASSEMBLY_RANGE, message).at(place).with_hint(hint));
                }
                self.emit(index as i64, width);
            }
            Operands::TypeTest => {
                let element = array_element(words);
                let index = if element.is_some() {
                    0
                } else {
                    self.constants.read(self.program, words, opcode.action, class)?
                };
                let is_array = element.is_some() || words.rest().first().is_some_and(|word| word.is("["));
                if is_array {
                    words.expect("[")?;
                    words.expect("]")?;
                }
                self.emit(element.unwrap_or(if is_array { 14 } else { 0 }), 1);
                self.emit(index as i64, 2);
            }
            Operands::Interface => {
                let (index, token, argument_words) =
                    read_interface_call(self.program, self.constants, words, class)?;
                self.code.push(argument_words);
                self.emit(index as i64, 2);
                self.code.push(token.0);
            }
            Operands::Table(width) => self.switch(words, width, true)?,
            Operands::Lookup(width) => self.switch(words, width, false)?,
        }
        Ok(())
    }

    fn emit(&mut self, value: i64, width: u8) {
        self.code.extend_from_slice(&value.to_be_bytes()[8 - usize::from(width)..]);
    }

    fn number(&mut self, words: &mut Cursor, width: u8) -> Result<()> {
        let value = signed(words, width)?;
        self.emit(value, width);
        Ok(())
    }

    fn local(&mut self, words: &mut Cursor) -> Result<()> {
        let word = words.rest().first().map(|word| word.text);
        let has_this = self.program[self.method.id].has_this();
        let mut names = self.method.parameters.iter().copied().chain(has_this.then_some(("this", 0)));
        let local = match names.find(|&(name, _)| Some(name) == word) {
            Some((_, local)) => {
                words.skip(1);
                local as i64
            }
            None => words.number("the number of a local", 0..=255)?,
        };
        self.emit(local, 1);
        Ok(())
    }

    fn switch(&mut self, words: &mut Cursor<'a>, width: u8, is_table: bool) -> Result<()> {
        let place = span(words.rest());
        let mut cases = BTreeMap::new();
        while !words.eat("default") {
            let key_place = span(words.rest().get(..1).unwrap_or_default());
            let key = if words.rest().is_empty() {
                return Err(words.expected("`default:` and a label"));
            } else {
                signed(words, width)?
            };
            words.expect(":")?;
            if cases.insert(key, read_target(words)?).is_some() {
                return Err(syntax(key_place, format!("The switch has the key {key} already.")));
            }
            words.eat(",");
        }
        words.expect(":")?;
        let default = read_target(words)?;
        self.jump(default, 2);
        if !is_table {
            self.emit(cases.len() as i64, 2);
            for (key, target) in cases {
                self.emit(key, width);
                self.jump(target, 2);
            }
            return Ok(());
        }
        let bounds = cases.keys().next().copied().zip(cases.keys().next_back().copied());
        let (low, high) = bounds.filter(|(low, high)| high - low < 0x8000).ok_or_else(|| {
            let message = "A table needs at least one key, and keys that lie close together.";
            Diagnostic::new(codes::ASSEMBLY_RANGE, message).at(place).with_hint("Use a lookup switch.")
        })?;
        self.emit(low, width);
        self.emit(high, width);
        (low..=high).for_each(|key| self.jump(cases.get(&key).copied().unwrap_or(default), 2));
        Ok(())
    }
}

/// Status words such as `0x9000` are negative shorts, so hexadecimal may fill every bit.
fn signed(words: &mut Cursor, width: u8) -> Result<i64> {
    let half = 1 << (8 * width - 1);
    let is_hex = words.rest().first().is_some_and(|word| word.text.to_ascii_lowercase().starts_with("0x"));
    let value = words.number("a number", -half..=if is_hex { 2 * half - 1 } else { half - 1 })?;
    Ok(if value >= half { value - 2 * half } else { value })
}

fn array_element(words: &mut Cursor) -> Option<i64> {
    let is_class = |name: &str| name.starts_with(char::is_uppercase) && name.ends_with(char::is_lowercase);
    words.rest().first().filter(|word| !is_class(word.text))?;
    ARRAY_ELEMENTS.iter().zip(10..).find(|(name, _)| words.eat(name)).map(|(_, code)| code)
}
