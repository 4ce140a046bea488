//! The byte by which `newarray`, `checkcast` and `instanceof` name a type.

/// The first operand of `newarray`, `checkcast` and `instanceof`, which the specification calls `atype`.
/// `newarray` takes only the four arrays of primitives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum TypeCode {
    /// No array, but the class or interface that the next two bytes name in the constant pool.
    Class = 0,
    /// The type `boolean[]`.
    BooleanArray = 10,
    /// The type `byte[]`.
    ByteArray = 11,
    /// The type `short[]`.
    ShortArray = 12,
    /// The type `int[]`.
    IntArray = 13,
    /// An array of the class or interface that the next two bytes name in the constant pool.
    ClassArray = 14,
}

impl TypeCode {
    /// Every code, in the order of their bytes.
    pub const ALL: [Self; 6] = [
        Self::Class,
        Self::BooleanArray,
        Self::ByteArray,
        Self::ShortArray,
        Self::IntArray,
        Self::ClassArray,
    ];

    /// The code that `byte` stands for, if it stands for any.
    #[inline]
    pub fn from_byte(byte: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|code| code.byte() == byte)
    }

    /// The code of an array of the primitive type `name`, such as `byte`, in any letter case.
    pub fn array_of_primitive(name: &str) -> Option<Self> {
        let has_name = |code: &Self| code.primitive_name().is_some_and(|it| it.eq_ignore_ascii_case(name));
        Self::ALL.into_iter().find(has_name)
    }

    /// The byte that stands for it in an instruction.
    #[inline]
    pub fn byte(self) -> u8 {
        self as u8
    }

    /// Whether it is an array of numbers or booleans, and so needs no entry of the constant pool.
    #[inline]
    pub fn is_primitive_array(self) -> bool {
        !matches!(self, Self::Class | Self::ClassArray)
    }

    /// Java's name for the type of the elements, such as `byte`. `None` where a class is named.
    pub fn primitive_name(self) -> Option<&'static str> {
        match self {
            Self::BooleanArray => Some("boolean"),
            Self::ByteArray => Some("byte"),
            Self::ShortArray => Some("short"),
            Self::IntArray => Some("int"),
            Self::Class | Self::ClassArray => None,
        }
    }
}
