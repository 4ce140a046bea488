//! Values, and the objects and arrays that they refer to.

use cardlab_base::limits;

use super::Stop;
use crate::proof::facade::{ClassId, Classes};

/// Every value knows its class, which is what lets the interpreter see a type fault. A real card
/// keeps no such tags: it relies on the check instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// What a Tmp holds before it is written: a bare `CardObject`.
    Blank,
    /// A Local or attribute of this class that refers to nothing yet.
    Null(ClassId),
    /// A number, or a `Bool` as 0 or 1.
    Scalar(ClassId, i32),
    /// An object or array, by its number on the heap.
    Reference(ClassId, usize),
}

impl Value {
    /// What a Local, an attribute or an element starts as.
    pub fn initial(class: ClassId) -> Self {
        match class {
            ClassId::TOP => Self::Blank,
            _ if class == ClassId::BOOL || class.is_number() => Self::Scalar(class, 0),
            _ => Self::Null(class),
        }
    }

    /// A value of `class` that holds `number`, cut to the width of that class.
    pub fn scalar(class: ClassId, number: i32) -> Self {
        match class {
            ClassId::SHORT => Self::Scalar(class, (number as i16).into()),
            ClassId::BYTE => Self::Scalar(class, (number as i8).into()),
            _ => Self::Scalar(class, number),
        }
    }

    /// The class that the value really has.
    pub fn class(self) -> ClassId {
        match self {
            Self::Blank => ClassId::TOP,
            Self::Null(class) | Self::Scalar(class, _) | Self::Reference(class, _) => class,
        }
    }

    pub(super) fn number(self) -> i32 {
        if let Self::Scalar(_, number) = self { number } else { 0 }
    }

    /// The value for people: `7`, `true` or `Purse #2`.
    pub fn text(self, classes: &Classes) -> String {
        match self {
            Self::Blank => "nothing".to_owned(),
            Self::Null(_) => "null".to_owned(),
            Self::Scalar(ClassId::BOOL, bit) => (bit != 0).to_string(),
            Self::Scalar(_, number) => number.to_string(),
            Self::Reference(class, address) => format!("{} #{}", classes.name(class), address + 1),
        }
    }
}

/// Nothing is ever freed, as on most cards.
#[derive(Clone, Debug, Default)]
pub(super) struct Heap {
    pub objects: Vec<Vec<Value>>,
    cells: usize,
}

impl Heap {
    /// An object of `class`, or an array of it with `length` elements.
    pub fn allocate(&mut self, classes: &Classes, class: ClassId, length: i32) -> Result<Value, Stop> {
        let attributes = classes.attributes(class);
        let size = match class.element() {
            Some(_) => usize::try_from(length)
                .map_err(|_| Stop::Exception(format!("An array cannot have {length} elements.")))?,
            None => attributes.len(),
        };
        if size >= limits::FACADE_HEAP_CELLS - self.cells {
            let message = format!("The card's memory of {} cells is full.", limits::FACADE_HEAP_CELLS);
            return Err(Stop::Exception(message));
        }
        self.cells += size + 1;
        self.objects.push(match class.element() {
            Some(element) => vec![Value::initial(element); size],
            None => attributes.iter().map(|attribute| Value::initial(attribute.class)).collect(),
        });
        Ok(Value::Reference(class, self.objects.len() - 1))
    }

    /// The attributes or elements of a value.
    pub fn contents(&self, value: Value) -> &[Value] {
        if let Value::Reference(_, address) = value { &self.objects[address] } else { &[] }
    }

    pub fn contents_mut(&mut self, value: Value) -> &mut [Value] {
        if let Value::Reference(_, address) = value { &mut self.objects[address] } else { &mut [] }
    }
}
