//! The kinds of type that the labs tell apart when they draw one.

use cardlab_verify::Type;

/// What decides a type's colour and outline, in bytecode and in FACADE alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeKind {
    /// A value of which nothing is known, and which no instruction may use.
    Top,
    /// A `short`, which is also how bytecode holds a `byte` or a `boolean`.
    Short,
    /// Either half of an `int`.
    Int,
    /// FACADE's own type of truth values.
    Bool,
    /// The null reference.
    Null,
    /// A reference to an array of any element type.
    Array,
    /// A reference to an object of a class or an interface.
    Class,
    /// An object whose constructor has not run yet.
    Uninitialised,
    /// What `jsr` leaves for `ret`.
    ReturnAddress,
    /// No value at all, because no path has come here.
    Bottom,
}

impl TypeKind {
    /// The kind of one of the verifier's types.
    pub fn of(cell: Type) -> Self {
        match cell {
            Type::Top => Self::Top,
            Type::Short => Self::Short,
            Type::IntHigh | Type::IntLow => Self::Int,
            Type::Null => Self::Null,
            Type::ByteArray | Type::ShortArray | Type::IntArray | Type::ClassArray(_) => Self::Array,
            Type::Class(_) => Self::Class,
            Type::Uninitialised(_) | Type::UninitialisedThis => Self::Uninitialised,
            Type::ReturnAddress(_) => Self::ReturnAddress,
        }
    }
}
