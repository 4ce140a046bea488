//! How a certificate spells a type. The commonest take two bits.

use std::collections::BTreeMap;

use cardlab_cap::cap::Token;
use cardlab_cap::program::{ClassId, Pc, Program};
use cardlab_verify::Type;

use crate::bits::{BitWriter, CheckedBitReader};

/// The types with no operand that follow `111`, by their four-bit number. The constants below go on
/// from these.
const PLAIN: [Type; 7] = [
    Type::Top,
    Type::Null,
    Type::ShortArray,
    Type::IntArray,
    Type::IntHigh,
    Type::IntLow,
    Type::UninitialisedThis,
];
const CLASS_ARRAY: usize = 7;
const UNINITIALISED: usize = 8;
const RETURN_ADDRESS: usize = 9;
/// These two turn up in files that do not import `java.lang`.
const OBJECT: usize = 10;
const THROWABLE: usize = 11;

/// `usual` is the type that the card expects in this place, such as a local's type at the entry.
pub(super) fn write_type(out: &mut BitWriter, program: &Program, cell: Type, usual: Type) {
    let mut rare = |number: usize| out.bits(7, 0b111 << 4 | number);
    match cell {
        Type::Short => out.bits(2, 0b00),
        _ if cell == usual => out.bits(2, 0b01),
        Type::Class(class) if class == program.object => rare(OBJECT),
        Type::Class(class) if class == program.throwable => rare(THROWABLE),
        Type::Class(class) => {
            out.bits(2, 0b10);
            ClassName::of(program, class).write(out);
        }
        Type::ByteArray => out.bits(3, 0b110),
        Type::ClassArray(class) => {
            rare(CLASS_ARRAY);
            ClassName::of(program, class).write(out);
        }
        Type::Uninitialised(pc) | Type::ReturnAddress(pc) => {
            rare(if cell.is_uninitialised() { UNINITIALISED } else { RETURN_ADDRESS });
            out.bits(16, pc.index());
        }
        _ => rare(PLAIN.iter().position(|&plain| plain == cell).unwrap_or(0)),
    }
}

/// Reads types for one program.
#[derive(Default)]
pub(super) struct TypeReader {
    classes: BTreeMap<ClassName, ClassId>,
}

impl TypeReader {
    pub fn read(&mut self, bits: &mut CheckedBitReader, program: &Program, usual: Type) -> Option<Type> {
        Some(match bits.bits(2)? {
            0b00 => Type::Short,
            0b01 => usual,
            0b10 => Type::Class(self.class(bits, program)?),
            _ if !bits.bit()? => Type::ByteArray,
            _ => match bits.bits(4)? {
                CLASS_ARRAY => Type::ClassArray(self.class(bits, program)?),
                UNINITIALISED => Type::Uninitialised(Pc(bits.bits(16)? as u16)),
                RETURN_ADDRESS => Type::ReturnAddress(Pc(bits.bits(16)? as u16)),
                OBJECT => Type::Class(program.object),
                THROWABLE => Type::Class(program.throwable),
                number => *PLAIN.get(number)?,
            },
        })
    }

    fn class(&mut self, bits: &mut CheckedBitReader, program: &Program) -> Option<ClassId> {
        if self.classes.is_empty() {
            let ids = (0..program.classes.len()).map(|index| ClassId(index as u16));
            self.classes = ids.map(|class| (ClassName::of(program, class), class)).collect();
        }
        // A class may be known only through an export file that is not at hand. Any missing class then
        // stands for it, and leaves whatever depends on it undecided.
        let missing = || self.classes.values().copied().find(|&class| program.is_missing(class));
        let name = ClassName::read(bits)?;
        let class = self.classes.get(&name).copied().or_else(missing)?;
        self.classes.insert(name, class);
        Some(class)
    }
}

/// A class, in terms that do not depend on which export files are at hand.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum ClassName {
    /// By its position in the Class component.
    Own(usize),
    /// By the position of its package in the Import component, and its token.
    Imported(usize, usize),
    /// One that the file never names, but meets in an imported signature: `javacard.security.Key`.
    Spelt(Vec<u8>),
}

impl ClassName {
    fn of(program: &Program, id: ClassId) -> Self {
        let class = &program[id];
        if program.is_own(id) {
            Self::Own(id.0.into())
        } else if program.package_of(id).identity.is_some() && class.token != Token::NONE {
            Self::Imported(usize::from(class.package.0) - program.own_package_count(), class.token.0.into())
        } else {
            let name = class.name.as_deref().unwrap_or_default();
            Self::Spelt(format!("{}.{name}", program.package_name(class.package)).into_bytes())
        }
    }

    fn write(&self, out: &mut BitWriter) {
        match self {
            Self::Own(index) => {
                out.bit(false);
                out.number(*index);
            }
            Self::Imported(package, token) => {
                out.bits(2, 0b10);
                out.number(*package);
                out.number(*token);
            }
            Self::Spelt(name) => {
                out.bits(2, 0b11);
                out.number(name.len());
                for &byte in name {
                    out.bits(8, byte.into());
                }
            }
        }
    }

    fn read(bits: &mut CheckedBitReader) -> Option<Self> {
        if !bits.bit()? {
            return Some(Self::Own(bits.number()?));
        }
        if !bits.bit()? {
            return Some(Self::Imported(bits.number()?, bits.number()?));
        }
        let mut name = Vec::new();
        for _ in 0..bits.number()? {
            name.push(bits.bits(8)? as u8);
        }
        Some(Self::Spelt(name))
    }
}
