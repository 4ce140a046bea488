//! Where a type came from.

use cardlab_core::labs::verify::trace::{Explanation, Side, Spot};
use cardlab_core::verify::Type;

use crate::{assembly, example, trace};

fn lines(explanation: &Explanation) -> Vec<String> {
    explanation.reasons.iter().map(|it| format!("{}{}", "  ".repeat(it.depth), it.text)).collect()
}

fn lit(explanation: &Explanation, side: Side) -> Vec<u16> {
    explanation.instructions.iter().filter(|it| it.1 == side).map(|it| it.0.0).collect()
}

fn blame(id: &str) -> Explanation {
    let trace = trace(&example(id));
    trace.blame(trace.last_step()).unwrap()
}

#[test]
fn a_wrong_type_is_followed_through_a_local() {
    assert_eq!(
        lines(&blame("forged-reference")),
        [
            "`sload_0` at 6 loads it from local 0.",
            "`sstore_0` at 3 stores it in local 0.",
            "`sspush 16384` at 0 pushes it."
        ]
    );
}

#[test]
fn a_merge_is_followed_down_both_paths() {
    let explanation = blame("unset-local");
    assert_eq!(
        lines(&explanation),
        [
            "At L2, `short` meets `byte[]`:",
            "  `sstore_2` at 12 stores it in local 2.",
            "  `sspush 16384` at 9 pushes it.",
            "  `astore_2` at 6 stores it in local 2.",
            "  `aload 1` at 4 loads it from local 1 (data).",
            "  Local 1 (data) is an argument, whose type is declared.",
        ]
    );
    assert_eq!(lit(&explanation, Side::This), [9, 12]);
    assert_eq!(lit(&explanation, Side::Other), [0, 2, 4, 6, 7]);
}

#[test]
fn unequal_stacks_light_both_paths() {
    let explanation = blame("uneven-stacks");
    assert_eq!(
        lines(&explanation),
        [
            "This path reaches L2 with 0 words on the stack.",
            "An earlier path reaches L2 with 1 word on the stack.",
            "  `sconst_1` at 4 pushes it.",
        ]
    );
    assert_eq!(lit(&explanation, Side::This), [0, 2, 7]);
    assert_eq!(lit(&explanation, Side::Other), [0, 2, 4, 5]);
}

#[test]
fn moved_words_keep_their_makers() {
    for (shuffle, makers) in [
        ("swap_x 1 2", &[2, 0, 1][..]),
        ("swap_x 2 1", &[1, 2, 0]),
        ("dup_x 1 3", &[2, 0, 1, 2]),
        ("dup_x 2 3", &[1, 2, 0, 1, 2]),
        ("dup_x 2 0", &[0, 1, 2, 1, 2]),
        ("dup2", &[0, 1, 2, 1, 2]),
    ] {
        let trace = trace(&assembly(&format!("sconst_0 | sconst_1 | sconst_2 | {shuffle} | return")));
        let maker = |cell| trace.why(4, Spot::Frame(cell)).reasons.last().unwrap().step - 1;
        assert_eq!((0..trace.step(4).frame.count()).map(maker).collect::<Vec<_>>(), makers, "{shuffle}");
    }
}

#[test]
fn the_lattice_shows_where_two_types_meet() {
    let trace = trace(&example("siblings"));
    let lattice = trace.lattice();
    let named = |name: &str| *lattice.types.iter().find(|&&it| trace.type_name(it) == name).unwrap();
    let way = |from, to| {
        let uppers = lattice.climb(from, to).into_iter().map(|edge| lattice.types[lattice.edges[edge].0]);
        trace.type_list(&uppers.collect::<Vec<_>>())
    };
    assert_eq!(way(named("Circle"), Type::Top), "Shape, Object, ⊤");
    assert_eq!(way(Type::Null, named("Square")), "Square");
    assert_eq!(way(named("Shape"), named("Shape")), "");
}
