//! The types of a method's trace as chips.

use cardlab_core::labs::proof::{MethodTrace, TypeId};

use crate::shell::prelude::*;

/// `mark` is a class for the chip, or empty.
pub fn chip(method_trace: &MethodTrace, cell: usize, id: TypeId, mark: &'static str) -> Html {
    let info = &method_trace.types[id.0];
    html! {
        <TypeChip kind={info.kind} text={info.name.clone()} link={format!("cell-{cell}")}
            class={classes!(mark)}
            title={format!("{}: {}", method_trace.cell_name(cell), info.name)} />
    }
}

/// The keys that light a label's row of the table, and its line of the code.
pub fn entry_link(method_trace: &MethodTrace, entry: usize) -> String {
    format!("entry-{entry} pc-{}", method_trace.points[method_trace.entries[entry].point].number)
}
