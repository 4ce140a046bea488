//! A story's types as chips.

use cardlab_core::labs::proof::{MethodTrace, TypeId};

use crate::shell::prelude::*;

/// `mark` is a class for the chip, or empty.
pub fn chip(story: &MethodTrace, cell: usize, id: TypeId, mark: &'static str) -> Html {
    let info = &story.types[id.0];
    html! {
        <TypeChip kind={info.kind} text={info.name.clone()} link={format!("cell-{cell}")} class={classes!(mark)}
            title={format!("{}: {}", story.cell_name(cell), info.name)} />
    }
}

/// The keys that light a label's row of the table, and its line of the code.
pub fn entry_link(story: &MethodTrace, entry: usize) -> String {
    format!("entry-{entry} pc-{}", story.points[story.entries[entry].point].number)
}
