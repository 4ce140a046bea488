//! A story's types as chips.

use cardlab_core::labs::proof::{Kind, Story, TypeId};
use cardlab_web::prelude::*;

pub fn type_kind(kind: Kind) -> TypeKind {
    match kind {
        Kind::Top => TypeKind::Top,
        Kind::Short => TypeKind::Short,
        Kind::Int => TypeKind::Int,
        Kind::Bool => TypeKind::Bool,
        Kind::Null => TypeKind::Null,
        Kind::Array => TypeKind::Array,
        Kind::Class => TypeKind::Class,
        Kind::Uninitialised => TypeKind::Uninitialised,
        Kind::ReturnAddress => TypeKind::ReturnAddress,
    }
}

/// `mark` is a class for the chip, or empty.
pub fn chip(story: &Story, cell: usize, id: TypeId, mark: &'static str) -> Html {
    let info = &story.types[id.0];
    html! {
        <TypeChip kind={type_kind(info.kind)} text={info.name.clone()} link={format!("cell-{cell}")} class={classes!(mark)}
            title={format!("{}: {}", story.cell_name(cell), info.name)} />
    }
}

/// The keys that light a label's row of the table, and its line of the code.
pub fn entry_link(story: &Story, entry: usize) -> String {
    format!("entry-{entry} pc-{}", story.points[story.entries[entry].point].number)
}
