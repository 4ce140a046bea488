//! The verifier's types as chips.

use cardlab_core::labs::TypeKind;

/// A type as it is drawn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeCell {
    pub kind: TypeKind,
    pub text: String,
}
