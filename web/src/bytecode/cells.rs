//! The verifier's types as chips.

use cardlab_core::verify::Type;
use yew::prelude::*;

use crate::widgets::{TypeChip, TypeKind};

/// A type as it is drawn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeCell {
    pub kind: TypeKind,
    pub text: String,
}

pub fn kind_of(cell: Type) -> TypeKind {
    match cell {
        Type::Top => TypeKind::Top,
        Type::Short => TypeKind::Short,
        Type::IntHigh | Type::IntLow => TypeKind::Int,
        Type::Null => TypeKind::Null,
        Type::ByteArray | Type::ShortArray | Type::IntArray | Type::ClassArray(_) => TypeKind::Array,
        Type::Class(_) => TypeKind::Class,
        Type::Uninitialised(_) | Type::UninitialisedThis => TypeKind::Uninitialised,
        Type::ReturnAddress(_) => TypeKind::ReturnAddress,
    }
}

/// A frame or a stack map in one row: its locals, a bar, and its stack.
pub fn cells(cells: &[TypeCell], locals: usize) -> Html {
    let chip = |(index, cell): (usize, &TypeCell)| {
        let title =
            index.checked_sub(locals).map_or(format!("local {index}"), |it| format!("stack word {it}"));
        html! {
            <>
                if index == locals { <span class="stack-bar" /> }
                <TypeChip kind={cell.kind} text={cell.text.clone()} link={format!("cell-{index}")} {title} />
            </>
        }
    };
    html! { <span class="cells">{for cells.iter().enumerate().map(chip)}</span> }
}
