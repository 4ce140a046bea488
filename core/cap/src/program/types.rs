//! The types that fields and methods are declared with.

use super::ClassId;

/// The types that a method takes and gives.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    /// The type of each parameter, without `this`.
    pub parameters: Vec<ValueType>,
    /// The type of the result. `None` is `void`.
    pub result: Option<ValueType>,
}

/// A type as Java source declares it. Java Card has no arrays of arrays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ValueType {
    /// The type itself, or for an array that of its elements.
    pub element: Element,
    /// Whether it is an array of `element`.
    pub is_array: bool,
}

/// A type that is not an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    /// Java's `boolean`.
    Boolean,
    /// A signed number of 8 bits.
    Byte,
    /// A signed number of 16 bits.
    Short,
    /// A signed number of 32 bits, which not every card has.
    Int,
    /// A reference to an object of this class or interface.
    Class(ClassId),
}

impl Signature {
    /// The parameters, then the result.
    pub fn types(&self) -> impl Iterator<Item = ValueType> {
        self.parameters.iter().copied().chain(self.result)
    }
}

impl ValueType {
    /// The type `element` itself, and no array.
    pub const fn plain(element: Element) -> Self {
        Self { element, is_array: false }
    }

    /// The type of an array of `element`.
    pub const fn array(element: Element) -> Self {
        Self { element, is_array: true }
    }

    /// Whether it is an array, a class or an interface.
    pub fn is_reference(self) -> bool {
        self.is_array || self.class().is_some()
    }

    /// The class that it is, or is an array of.
    pub fn class(self) -> Option<ClassId> {
        if let Element::Class(class) = self.element { Some(class) } else { None }
    }

    /// The 16-bit words that a value takes: two for an int, and one for any other.
    pub fn words(self) -> usize {
        if self == Self::plain(Element::Int) { 2 } else { 1 }
    }
}
