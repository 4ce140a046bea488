//! What a terminal can send, and what the card can answer.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Fid, Malformed};

/// Anything that a terminal can do to the card.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Input {
    /// A well-formed command.
    Instruction(Instruction),
    /// The power goes off and on again.
    Reset,
    /// Bytes that are no instruction. They never reach the automaton.
    Malformed(Malformed),
}

/// The paper's five commands, with their arguments.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Instruction {
    /// Selects the directory with this AID, from anywhere.
    SelectAid(Vec<u8>),
    /// Selects the child of the selected file that has this FID.
    SelectChild(Fid),
    /// Reads bytes of the selected file.
    ReadBinary {
        /// The first byte to read, counted from 0.
        offset: u16,
        /// How many bytes to read. 0 asks for all up to the end of the file, at most 256.
        length: u8,
    },
    /// Overwrites bytes of the selected file.
    UpdateBinary {
        /// The first byte to overwrite, counted from 0.
        offset: u16,
        /// The new bytes.
        data: Vec<u8>,
    },
    /// Presents these bytes as the PIN.
    Verify(Vec<u8>),
}

impl Input {
    /// The command, or `None` for a reset or malformed bytes.
    pub fn instruction(&self) -> Option<&Instruction> {
        match self {
            Self::Instruction(instruction) => Some(instruction),
            _ => None,
        }
    }

    /// The kind of command, or `None` for a reset or malformed bytes.
    pub fn operation(&self) -> Option<Operation> {
        self.instruction().map(Instruction::operation)
    }
}

impl Instruction {
    /// The kind of this command, without its arguments.
    pub fn operation(&self) -> Operation {
        match self {
            Self::SelectAid(_) => Operation::SelectAid,
            Self::SelectChild(_) => Operation::SelectChild,
            Self::ReadBinary { .. } => Operation::ReadBinary,
            Self::UpdateBinary { .. } => Operation::UpdateBinary,
            Self::Verify(_) => Operation::Verify,
        }
    }

    /// The bytes that this asks for in a file of `file_length` bytes. They may lie past its end. It is `None`
    /// unless this reads or updates.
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
    /// SELECT of a directory by its AID.
    SelectAid,
    /// SELECT of a child by its FID.
    SelectChild,
    /// READ BINARY of the selected file.
    ReadBinary,
    /// UPDATE BINARY of the selected file.
    UpdateBinary,
    /// VERIFY of a PIN.
    Verify,
}

impl Operation {
    /// Every operation, in the order of declaration.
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

    /// One word for it, to label an edge of a diagram.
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

/// The card's answer to one input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Response {
    /// Whether the command succeeded, or why not.
    pub code: ReturnCode,
    /// The bytes that were read. Only a READ BINARY that succeeds gives any.
    pub data: Vec<u8>,
}

impl Response {
    /// The answer as on the wire: the data, then the status word.
    pub fn to_bytes(&self) -> Vec<u8> {
        [&self.data[..], &self.code.status_word()].concat()
    }
}

impl From<ReturnCode> for Response {
    fn from(code: ReturnCode) -> Self {
        Self { code, data: Vec::new() }
    }
}

/// How a command ended. Each code has a status word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReturnCode {
    /// The command succeeded.
    Ack,
    /// No file has the AID or FID that was to be selected.
    NoFile,
    /// The selected file is a directory, and has no bytes.
    NotEf,
    /// The bytes that were asked for go past the end of the file.
    Boundary,
    /// The PIN is wrong. Only the strict rule answers this.
    WrongPin {
        /// How many more wrong PINs will block the card.
        tries_left: u8,
    },
    /// The automaton's state does not allow the command.
    InvalidInstruction,
    /// The error counter is at its limit.
    Blocked,
    /// The card does not know the INS byte.
    UnknownInstruction,
    /// The card does not know the CLA byte.
    UnknownClass,
    /// The APDU's length does not fit its instruction.
    WrongLength,
    /// P1 means nothing for the instruction.
    WrongParameters,
}

impl ReturnCode {
    /// Every code, with no tries left for a wrong PIN.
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

    /// The name that scripts use for it, such as `no_file`.
    pub fn name(self) -> &'static str {
        self.spelling().0
    }

    /// The status word in hexadecimal, with `x` for the tries that are left.
    pub fn pattern(self) -> &'static str {
        self.spelling().1
    }

    /// The bytes SW1 and SW2. More than 15 tries are shown as 15.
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
