//! The verifier's types as chips.

use cardlab_core::labs::TypeKind;
use yew::prelude::*;

use crate::widgets::TypeChip;

/// A type as it is drawn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeCell {
    pub kind: TypeKind,
    pub text: String,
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
