//! The types that the verifier tracks, and how they are ordered.
//!
//! ```text
//!                              Top
//!      ┌───────┬───────────┬────┴──────────┬───────────────┐
//!    Short  IntHigh,     Object      Uninitialised   ReturnAddress
//!           IntLow     ┌───┴────┬──────────┐
//!                   classes  Object[]   byte[], short[], int[]
//!                      │   class arrays    │
//!                      └────────┼──────────┘
//!                              Null
//! ```
//!
//! An interface sits right under `Object`, and any initialised reference passes for one: the card
//! checks at run time that an object has the interface that is called on it. So two classes always
//! have one nearest common type. `boolean[]` is `byte[]`, since the two are laid out alike.

use cardlab_cap::bytecode::Code;
use cardlab_cap::program::{ClassId, Constant, Element, Pc, Program, ValueType};
use serde::{Deserialize, Serialize};

/// The type of one 16-bit word, in a local or on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Type {
    /// An unusable word: never set, or different things on different paths.
    Top,
    /// A short, a byte or a boolean.
    Short,
    /// The first word of an int.
    IntHigh,
    /// The second word of an int.
    IntLow,
    /// The null reference, which passes for any class or array.
    Null,
    /// An array of bytes or of booleans.
    ByteArray,
    /// An array of shorts.
    ShortArray,
    /// An array of ints.
    IntArray,
    /// An initialised object of this class or interface, or of one below it.
    Class(ClassId),
    /// An array of such objects.
    ClassArray(ClassId),
    /// What the `new` at this offset made, until its constructor has run.
    Uninitialised(Pc),
    /// `this` in a constructor, until it has called another.
    UninitialisedThis,
    /// Where a subroutine goes back to.
    ReturnAddress(Pc),
}

impl Type {
    /// The type of the first word of a value.
    #[inline]
    pub fn of(value_type: ValueType) -> Self {
        match (value_type.element, value_type.is_array) {
            (Element::Boolean | Element::Byte | Element::Short, false) => Self::Short,
            (Element::Int, false) => Self::IntHigh,
            (Element::Class(class), false) => Self::Class(class),
            (Element::Boolean | Element::Byte, true) => Self::ByteArray,
            (Element::Short, true) => Self::ShortArray,
            (Element::Int, true) => Self::IntArray,
            (Element::Class(class), true) => Self::ClassArray(class),
        }
    }

    /// Whether it is null, an array, or an object whose constructor has run.
    #[inline]
    pub fn is_reference(self) -> bool {
        matches!(self, Self::Null | Self::Class(_)) || self.is_array()
    }

    /// Whether it is one of the array types, which `Null` is not.
    #[inline]
    pub fn is_array(self) -> bool {
        matches!(self, Self::ByteArray | Self::ShortArray | Self::IntArray | Self::ClassArray(_))
    }

    /// Whether it is an object whose constructor has still to run.
    #[inline]
    pub fn is_uninitialised(self) -> bool {
        matches!(self, Self::Uninitialised(_) | Self::UninitialisedThis)
    }

    /// The least upper bound, written ⊔: all that is still known of a value that has one of two types.
    /// An `Err` holds a missing class on which the answer depends.
    #[inline]
    pub fn merge(self, other: Self, program: &Program) -> Result<Self, ClassId> {
        Ok(match (self, other) {
            _ if self == other => self,
            _ if !self.is_reference() || !other.is_reference() => Self::Top,
            (Self::Null, reference) | (reference, Self::Null) => reference,
            (Self::Class(a), Self::Class(b)) => Self::Class(program.common_superclass(a, b)?),
            (Self::ClassArray(a), Self::ClassArray(b)) => Self::ClassArray(program.common_superclass(a, b)?),
            _ => Self::Class(program.object),
        })
    }

    /// The order of the lattice: whether merging `self` into `bound` would change nothing.
    pub fn is_below(self, bound: Self, program: &Program) -> Result<bool, ClassId> {
        self.merge(bound, program).map(|merged| merged == bound)
    }

    /// Whether a value of this type may be used where `wanted` is declared.
    #[inline]
    pub fn is_assignable_to(self, wanted: Self, program: &Program) -> Result<bool, ClassId> {
        let any_class = |class: ClassId| class == program.object || program[class].is_interface();
        // A missing class may turn out to be an interface.
        let unless_missing = |fits: bool, class: ClassId| {
            if !fits && program.is_missing(class) { Err(class) } else { Ok(fits) }
        };
        match (self, wanted) {
            _ if self == wanted => Ok(true),
            _ if !self.is_reference() => Ok(false),
            (Self::Null, _) => Ok(wanted.is_reference()),
            (_, Self::Class(wanted)) | (Self::ClassArray(_), Self::ClassArray(wanted))
                if any_class(wanted) =>
            {
                Ok(true)
            }
            (Self::Class(found), Self::Class(wanted))
            | (Self::ClassArray(found), Self::ClassArray(wanted)) => {
                unless_missing(program.is_subclass(found, wanted)?, wanted)
            }
            (_, Self::Class(wanted)) => unless_missing(false, wanted),
            _ => Ok(false),
        }
    }

    /// The type directly above this one. `Null` has many, and `Top` has none.
    pub fn parent(self, program: &Program) -> Option<Self> {
        let object = Self::Class(program.object);
        Some(match self {
            Self::Top | Self::Null => return None,
            Self::Class(class) => program[class].superclass.map_or(Self::Top, Self::Class),
            Self::ClassArray(class) => program[class].superclass.map_or(object, Self::ClassArray),
            Self::ByteArray | Self::ShortArray | Self::IntArray => object,
            _ => Self::Top,
        })
    }

    /// A short name for a cell: `short`, `APDU`, `byte[]`, `new Wallet`, `⊤`.
    pub fn name(self, program: &Program, code: &Code) -> String {
        self.name_with(program, |pc| allocated(program, code, pc).map(|class| program.class_name(class)))
    }

    /// Gives [`Self::name`] without a [`Code`]. `allocated` names the class of the `new` at an offset.
    pub fn name_with(self, program: &Program, allocated: impl FnOnce(Pc) -> Option<String>) -> String {
        match self {
            Self::Top => "⊤".to_owned(),
            Self::Short => "short".to_owned(),
            Self::IntHigh => "int".to_owned(),
            Self::IntLow => "int₂".to_owned(),
            Self::Null => "null".to_owned(),
            Self::ByteArray => "byte[]".to_owned(),
            Self::ShortArray => "short[]".to_owned(),
            Self::IntArray => "int[]".to_owned(),
            Self::Class(class) => program.class_name(class),
            Self::ClassArray(class) => program.class_name(class) + "[]",
            Self::Uninitialised(pc) => format!("new {}", allocated(pc).as_deref().unwrap_or("?")),
            Self::UninitialisedThis => "new this".to_owned(),
            Self::ReturnAddress(pc) => format!("ret {pc}"),
        }
    }

    /// The type as part of a sentence: `a short`, `an APDU`, `null`.
    pub fn phrase(self, program: &Program, code: &Code) -> String {
        let name = self.name(program, code);
        match self {
            Self::Top => "no usable value".to_owned(),
            Self::Null => name,
            Self::IntHigh => "an int".to_owned(),
            Self::IntLow => "the second word of an int".to_owned(),
            Self::Uninitialised(_) => format!("a {name} whose constructor has not run"),
            Self::UninitialisedThis => "`this` before it has called another constructor".to_owned(),
            Self::ReturnAddress(pc) => format!("the return address {pc}"),
            _ if name.starts_with(['A', 'E', 'I', 'O', 'a', 'e', 'i', 'o']) => format!("an {name}"),
            _ => format!("a {name}"),
        }
    }
}

/// The class of the `new` at `pc`.
pub(super) fn allocated(program: &Program, code: &Code, pc: Pc) -> Option<ClassId> {
    match program.pool.get(code.instruction_at(pc)?.pool_index()?)? {
        Constant::Class(class) => Some(*class),
        _ => None,
    }
}
