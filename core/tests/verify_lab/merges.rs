//! Where paths are merged, and the cells that a failed merge is blamed on.

use cardlab_core::bytecode::Label;

use crate::{assembly, example, trace};

#[test]
fn the_entry_has_a_stack_map_only_if_a_path_comes_back() {
    let stored = |code: &str| trace(&assembly(&format!(".method static void f()|{code}"))).stored_labels();
    assert_eq!(stored("return"), []);
    assert_eq!(stored("Top: goto Top"), [Label::ENTRY]);
}

#[test]
fn uneven_stacks_are_blamed_on_the_word_that_one_side_lacks() {
    let trace = trace(&example("uneven-stacks"));
    let failed = trace.step(trace.steps_where(|step| step.fault().is_some())[0]);
    let locals = failed.frame.locals.len();
    assert_eq!([0, locals].map(|cell| failed.fails_to_merge(cell)), [false, true]);
    assert!(!trace.step(0).fails_to_merge(locals));
}
