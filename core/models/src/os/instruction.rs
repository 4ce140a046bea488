//! What a terminal can send, and what the card can answer.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Fid, Malformed};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Input {
    Instruction(Instruction),
    Reset,
    /// Bytes that are no instruction. They never reach the automaton.
    Malformed(Malformed),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Instruction {
    SelectAid(Vec<u8>),
    SelectChild(Fid),
    /// A length of 0 asks for all up to the end of the file, at most 256 bytes.
    ReadBinary {
        offset: u16,
        length: u8,
    },
    UpdateBinary {
        offset: u16,
        data: Vec<u8>,
    },
    Verify(Vec<u8>),
}

impl Input {
    pub fn instruction(&self) -> Option<&Instruction> {
        match self {
            Self::Instruction(instruction) => Some(instruction),
            _ => None,
        }
    }

    pub fn operation(&self) -> Option<Operation> {
        self.instruction().map(Instruction::operation)
    }
}

impl Instruction {
    pub fn operation(&self) -> Operation {
        match self {
            Self::SelectAid(_) => Operation::SelectAid,
            Self::SelectChild(_) => Operation::SelectChild,
            Self::ReadBinary { .. } => Operation::ReadBinary,
            Self::UpdateBinary { .. } => Operation::UpdateBinary,
            Self::Verify(_) => Operation::Verify,
        }
    }

    /// The bytes that this asks for in a file of `file_length` bytes. They may lie past its end.
    pub fn range(&self, file_length: usize) -> Option<Range<usize>> {
        let (offset, length) = match *self {
            Self::ReadBinary { offset, length: 0 } => {
                (offset, file_length.saturating_sub(offset.into()).min(256))
            }
            Self::ReadBinary { offset, length } => (offset, length.into()),
            Self::UpdateBinary { offset, ref data } => (offset, data.len()),
            _ => return None,
        };
        Some(offset.into()..usize::from(offset) + length)
    }
}

/// An instruction without its arguments, which is all that the automaton sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Operation {
    SelectAid,
    SelectChild,
    ReadBinary,
    UpdateBinary,
    Verify,
}

impl Operation {
    pub const ALL: [Self; 5] =
        [Self::SelectAid, Self::SelectChild, Self::ReadBinary, Self::UpdateBinary, Self::Verify];

    /// Its key in a scenario.
    pub fn name(self) -> &'static str {
        match self {
            Self::SelectAid => "select_aid",
            Self::SelectChild => "select_child",
            Self::ReadBinary => "read_binary",
            Self::UpdateBinary => "update_binary",
            Self::Verify => "verify",
        }
    }

    /// For a diagram's edge.
    pub fn short_name(self) -> &'static str {
        match self {
            Self::SelectAid => "aid",
            Self::SelectChild => "child",
            Self::ReadBinary => "read",
            Self::UpdateBinary => "update",
            Self::Verify => "verify",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Response {
    pub code: ReturnCode,
    pub data: Vec<u8>,
}

impl Response {
    /// As on the wire: the data, then the status word.
    pub fn to_bytes(&self) -> Vec<u8> {
        [&self.data[..], &self.code.status_word()].concat()
    }
}

impl From<ReturnCode> for Response {
    fn from(code: ReturnCode) -> Self {
        Self { code, data: Vec::new() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReturnCode {
    Ack,
    NoFile,
    NotEf,
    Boundary,
    WrongPin { tries_left: u8 },
    InvalidInstruction,
    Blocked,
    UnknownInstruction,
    UnknownClass,
    WrongLength,
    WrongParameters,
}

impl ReturnCode {
    pub const ALL: [Self; 11] = [
        Self::Ack,
        Self::NoFile,
        Self::NotEf,
        Self::Boundary,
        Self::WrongPin { tries_left: 0 },
        Self::InvalidInstruction,
        Self::Blocked,
        Self::UnknownInstruction,
        Self::UnknownClass,
        Self::WrongLength,
        Self::WrongParameters,
    ];

    /// The name, and the status word with `x` for the tries that are left.
    fn spelling(self) -> (&'static str, &'static str) {
        match self {
            Self::Ack => ("ack", "9000"),
            Self::NoFile => ("no_file", "6A82"),
            Self::NotEf => ("not_ef", "6986"),
            Self::Boundary => ("boundary", "6B00"),
            Self::WrongPin { .. } => ("wrong_pin", "63Cx"),
            Self::InvalidInstruction => ("invalid_instruction", "6985"),
            Self::Blocked => ("blocked", "6983"),
            Self::UnknownInstruction => ("unknown_ins", "6D00"),
            Self::UnknownClass => ("unknown_cla", "6E00"),
            Self::WrongLength => ("wrong_length", "6700"),
            Self::WrongParameters => ("wrong_parameters", "6A86"),
        }
    }

    pub fn name(self) -> &'static str {
        self.spelling().0
    }

    pub fn pattern(self) -> &'static str {
        self.spelling().1
    }

    pub fn status_word(self) -> [u8; 2] {
        let tries = if let Self::WrongPin { tries_left } = self { tries_left.min(15) } else { 0 };
        let digits =
            self.pattern().chars().map(|digit| digit.to_digit(16).map_or(tries, |value| value as u8));
        digits.fold(0u16, |word, digit| word << 4 | u16::from(digit)).to_be_bytes()
    }
}

/// `6A82 no_file`.
impl std::fmt::Display for ReturnCode {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:04X} {}", u16::from_be_bytes(self.status_word()), self.name())
    }
}
