//! The class tree, which is also the lattice of types: `CardObject` is ⊤, and the join of two
//! classes is their nearest common superclass.

use cardlab_base::limits;

/// A class, and so a type. A superclass always has a lower number than its subclasses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassId(pub(super) u8);

impl ClassId {
    /// `CardObject`, the root of the tree, which is written ⊤.
    pub const TOP: Self = Self(0);
    /// The class of `true` and `false`.
    pub const BOOL: Self = Self(1);
    /// The class of signed numbers of 32 bits.
    pub const INT: Self = Self(2);
    /// The class of signed numbers of 16 bits, a subclass of `Int`.
    pub const SHORT: Self = Self(3);
    /// The class of signed numbers of 8 bits, a subclass of `Short`.
    pub const BYTE: Self = Self(4);
    /// The superclass of the four array classes, which has only a length.
    pub const ARRAY: Self = Self(5);
    /// The class of arrays of `Bool`.
    pub const BOOL_ARRAY: Self = Self(6);
    /// The class of arrays of `Int`.
    pub const INT_ARRAY: Self = Self(7);
    /// The class of arrays of `Short`.
    pub const SHORT_ARRAY: Self = Self(8);
    /// The class of arrays of `Byte`.
    pub const BYTE_ARRAY: Self = Self(9);
    /// Holds the methods that stand outside any `class`.
    pub const MAIN: Self = Self(10);

    /// Whether this is `Int`, `Short` or `Byte`.
    pub fn is_number(self) -> bool {
        matches!(self, Self::INT | Self::SHORT | Self::BYTE)
    }

    /// The class of the elements, if this is an array class that has any.
    pub fn element(self) -> Option<Self> {
        match self {
            Self::BOOL_ARRAY => Some(Self::BOOL),
            Self::INT_ARRAY => Some(Self::INT),
            Self::SHORT_ARRAY => Some(Self::SHORT),
            Self::BYTE_ARRAY => Some(Self::BYTE),
            _ => None,
        }
    }

    /// Whether this is `Main` or a class that the program declares.
    pub fn is_declared(self) -> bool {
        self >= Self::MAIN
    }

    /// The number of the class, from 0, which is also its byte in an encoded table.
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

const BUILT_IN: [(&str, ClassId); 11] = [
    ("CardObject", ClassId::TOP),
    ("Bool", ClassId::TOP),
    ("Int", ClassId::TOP),
    ("Short", ClassId::INT),
    ("Byte", ClassId::SHORT),
    ("Array", ClassId::TOP),
    ("BoolArray", ClassId::ARRAY),
    ("IntArray", ClassId::ARRAY),
    ("ShortArray", ClassId::ARRAY),
    ("ByteArray", ClassId::ARRAY),
    ("Main", ClassId::TOP),
];

const _: () = assert!(BUILT_IN.len() + limits::FACADE_CLASSES <= 256, "a class is encoded in one byte");

/// An attribute, a parameter or a Local: a variable whose type never changes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// The name as it was declared.
    pub name: String,
    /// The type that it was declared with.
    pub class: ClassId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Class {
    name: String,
    superclass: ClassId,
    /// The inherited ones come first, so an attribute has one number in a class and its subclasses.
    attributes: Vec<Variable>,
    /// The join with each class that has a lower number.
    joins: Vec<ClassId>,
}

/// The built-in classes and those that a program declares: the paper's `classDsc`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes(Vec<Class>);

impl Classes {
    pub(super) fn built_in() -> Self {
        let mut classes = Self(Vec::new());
        for (name, superclass) in BUILT_IN {
            classes.add(name, superclass);
        }
        classes
    }

    pub(super) fn add(&mut self, name: &str, superclass: ClassId) -> ClassId {
        let joins = self.ids().map(|other| self.join(superclass, other)).collect();
        self.0.push(Class { name: name.to_owned(), superclass, attributes: Vec::new(), joins });
        ClassId((self.0.len() - 1) as u8)
    }

    /// The nearest common superclass of two classes, which may be one of them.
    pub fn join(&self, a: ClassId, b: ClassId) -> ClassId {
        if a == b { a } else { self.0[a.max(b).index()].joins[a.min(b).index()] }
    }

    /// The paper's ⊆: whether `class` is `ancestor` or one of its subclasses.
    pub fn is_subclass(&self, class: ClassId, ancestor: ClassId) -> bool {
        self.join(class, ancestor) == ancestor
    }

    /// The class that `class` extends, or `None` for `CardObject`.
    pub fn superclass(&self, class: ClassId) -> Option<ClassId> {
        (class != ClassId::TOP).then(|| self.0[class.index()].superclass)
    }

    /// Every class, each superclass before its subclasses.
    pub fn ids(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.0.len()).map(|index| ClassId(index as u8))
    }

    /// How many classes there are, the built-in ones included.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The name as it was declared.
    pub fn name(&self, class: ClassId) -> &str {
        &self.0[class.index()].name
    }

    /// The name, or `⊤` for `CardObject`.
    pub fn symbol(&self, class: ClassId) -> &str {
        if class == ClassId::TOP { "⊤" } else { self.name(class) }
    }

    /// The class with this name in any letter case. `top` and `⊤` are `CardObject`.
    pub fn find(&self, name: &str) -> Option<ClassId> {
        if name == "⊤" || name.eq_ignore_ascii_case("top") {
            return Some(ClassId::TOP);
        }
        self.ids().find(|&class| self.name(class).eq_ignore_ascii_case(name))
    }

    /// The attributes of a class, the inherited ones first.
    pub fn attributes(&self, class: ClassId) -> &[Variable] {
        &self.0[class.index()].attributes
    }

    pub(super) fn attributes_mut(&mut self, class: ClassId) -> &mut Vec<Variable> {
        &mut self.0[class.index()].attributes
    }
}
