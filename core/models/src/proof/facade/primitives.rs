//! The methods of the built-in classes: one table gives the rules their signatures and the
//! interpreter their meaning.

use super::{ClassId, Classes, Signature};

pub(super) const NEW: &str = "new";
pub(super) const LIKE_IT: &str = "likeIt";

/// What a built-in method does. A `Bool` is 0 or 1 to a calculation.
#[derive(Clone, Copy, Debug)]
pub(super) enum Primitive {
    /// Gives the receiver.
    LikeIt,
    Same,
    /// Of the receiver and the argument, if any. `None` is a division by zero.
    Calculate(fn(i32, i32) -> Option<i32>),
    Length,
    Get,
    Set,
    Fill,
}

pub(super) struct BuiltIn {
    pub class: ClassId,
    pub name: &'static str,
    pub signature: Signature,
    pub primitive: Primitive,
}

type Calculation = (&'static str, fn(i32, i32) -> Option<i32>);

const ARITHMETIC: [Calculation; 12] = [
    ("add", |a, b| Some(a.wrapping_add(b))),
    ("sub", |a, b| Some(a.wrapping_sub(b))),
    ("mul", |a, b| Some(a.wrapping_mul(b))),
    ("div", |a, b| (b != 0).then(|| a.wrapping_div(b))),
    ("rem", |a, b| (b != 0).then(|| a.wrapping_rem(b))),
    ("min", |a, b| Some(a.min(b))),
    ("max", |a, b| Some(a.max(b))),
    ("shl", |a, b| Some(a.wrapping_shl(b as u32))),
    ("shr", |a, b| Some(a.wrapping_shr(b as u32))),
    ("and", |a, b| Some(a & b)),
    ("or", |a, b| Some(a | b)),
    ("xor", |a, b| Some(a ^ b)),
];

const COMPARISONS: [Calculation; 6] = [
    ("Eq", |a, b| Some((a == b).into())),
    ("NotEq", |a, b| Some((a != b).into())),
    ("Lt", |a, b| Some((a < b).into())),
    ("LtOrEq", |a, b| Some((a <= b).into())),
    ("Gt", |a, b| Some((a > b).into())),
    ("GtOrEq", |a, b| Some((a >= b).into())),
];

const LOGIC: [Calculation; 3] =
    [("and", |a, b| Some(a & b)), ("or", |a, b| Some(a | b)), ("xor", |a, b| Some(a ^ b))];

pub(super) fn built_ins(classes: &Classes) -> Vec<BuiltIn> {
    use ClassId as C;
    let mut all = Vec::new();
    let mut add = |class, name, parameters: &[ClassId], result, primitive| {
        let signature = Signature { parameters: parameters.to_vec(), result };
        all.push(BuiltIn { class, name, signature, primitive });
    };
    let convert = Primitive::Calculate(|a, _| Some(a));

    // A Tmp that was never written is a bare `CardObject`, so that class offers nothing that reads a value.
    add(C::TOP, "same", &[C::TOP], Some(C::BOOL), Primitive::Same);
    for class in classes.ids().skip(1) {
        add(class, LIKE_IT, &[], Some(class), Primitive::LikeIt);
    }
    for (name, calculation) in LOGIC {
        add(C::BOOL, name, &[C::BOOL], Some(C::BOOL), Primitive::Calculate(calculation));
    }
    add(C::BOOL, "not", &[], Some(C::BOOL), Primitive::Calculate(|a, _| Some(a ^ 1)));
    add(C::BOOL, "toInt", &[], Some(C::INT), convert);
    for (name, calculation) in ARITHMETIC {
        add(C::INT, name, &[C::INT], Some(C::INT), Primitive::Calculate(calculation));
    }
    for (name, calculation) in COMPARISONS {
        add(C::INT, name, &[C::INT], Some(C::BOOL), Primitive::Calculate(calculation));
    }
    add(C::INT, "neg", &[], Some(C::INT), Primitive::Calculate(|a, _| Some(a.wrapping_neg())));
    for (name, class) in [("toInt", C::INT), ("toShort", C::SHORT), ("toByte", C::BYTE)] {
        add(C::INT, name, &[], Some(class), convert);
    }
    add(C::ARRAY, "length", &[], Some(C::SHORT), Primitive::Length);
    for (array, element) in classes.ids().filter_map(|class| Some((class, class.element()?))) {
        add(array, "get", &[C::INT], Some(element), Primitive::Get);
        add(array, "set", &[C::INT, element], None, Primitive::Set);
        add(array, "fill", &[element], None, Primitive::Fill);
    }
    all
}

/// The signature of `new`, for the classes that have it: an array needs its length.
pub(super) fn constructor(class: ClassId) -> Option<Signature> {
    let parameters = match class.element() {
        Some(_) => vec![ClassId::INT],
        None if class.is_declared() || class == ClassId::TOP => Vec::new(),
        None => return None,
    };
    Some(Signature { parameters, result: Some(class) })
}

/// The class, name and signature of every built-in method, for reference.
pub fn built_in_methods(classes: &Classes) -> Vec<(ClassId, &'static str, Signature)> {
    built_ins(classes).into_iter().map(|method| (method.class, method.name, method.signature)).collect()
}
