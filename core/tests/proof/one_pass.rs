//! The card's pass over small methods: dead code, handlers, subroutines and the fallback.

use cardlab_core::Verdict;
use cardlab_core::bytecode::Label;
use cardlab_core::proof::certificate::{Checked, Fallback, StackMaps, check, make, make_with};
use cardlab_core::verify::Type;

use crate::assembled;

fn check_with(text: &str, mut tamper: impl FnMut(&mut StackMaps)) -> Checked {
    let packages = [assembled(text)];
    check(&packages, &make_with(&packages, |_, maps| tamper(maps)).bytes)
}

fn claim(maps: &mut StackMaps, label: u32, cell: usize, claimed: Type) {
    let mut map = maps.get(Label(label)).unwrap().to_vec();
    map[cell] = claimed;
    maps.set(Label(label), Some(map));
}

#[track_caller]
fn assert_refused(checked: &Checked, code: &str, words: &str) {
    assert_eq!((checked.verdict, checked.diagnostics[0].code.as_str()), (Verdict::Rejected, code));
    assert!(checked.diagnostics[0].message.contains(words), "{:?}", checked.diagnostics);
}

const LOOP: &str = ".method static void f(short) | aconst_null | astore_1
    A: sload_0 | ifeq B | sconst_1 | newarray byte | astore_1 | goto A
    B: aload_1 | arraylength | pop | return";

#[test]
fn a_loop_that_inference_follows_twice_is_checked_once() {
    let checked = check_with(LOOP, |_| {});
    assert_eq!((checked.verdict, checked.effort.instructions), (Verdict::Accepted, 12));
}

#[test]
fn a_forged_a_weakened_and_a_dropped_map_are_each_refused_in_their_own_way() {
    let forged = check_with(LOOP, |maps| claim(maps, 1, 1, Type::Null));
    assert_refused(
        &forged,
        "proof-false-claim",
        "claims null in local 1 at L1, but this jump brings a byte[]",
    );
    let at_fall_through = check_with(LOOP, |maps| claim(maps, 1, 0, Type::ByteArray));
    assert_refused(&at_fall_through, "proof-false-claim", "falling through brings a short");
    assert_refused(&check_with(LOOP, |maps| claim(maps, 2, 1, Type::Top)), "unusable-local", "aload_1");
    assert_refused(&check_with(LOOP, |maps| maps.set(Label(2), None)), "proof-no-entry", "L2");
    let taller = check_with(LOOP, |maps| maps.set(Label(2), Some(vec![Type::Short; 3])));
    assert_refused(&taller, "proof-false-claim", "a stack of 1 word at L2");
}

#[test]
fn the_entry_is_compared_when_something_jumps_to_it() {
    let text = ".method static void f(short) | A: aload_0 | arraylength | ifne A | return";
    let forged = check_with(text, |maps| claim(maps, 0, 0, Type::ByteArray));
    assert_refused(&forged, "proof-false-claim", "the start of the method brings a short");
}

#[test]
fn dead_code_is_skipped_unless_a_map_claims_that_it_is_alive() {
    let text = "return | A: pop | goto A";
    let honest = check_with(text, |_| {});
    assert_eq!((honest.verdict, honest.effort.instructions), (Verdict::Accepted, 1));
    assert_refused(&check_with(text, |maps| maps.set(Label(1), Some(vec![]))), "stack-underflow", "pop");
}

#[test]
fn a_handler_is_compared_with_every_store_in_its_range() {
    let text = ".catch any from A to B using H | sconst_0 | sstore_0
        A: nop | aconst_null | astore_0 | nop | B: return | H: pop | sload_0 | pop | return";
    let forged = check_with(text, |maps| claim(maps, 1, 0, Type::Short));
    assert_refused(&forged, "proof-false-claim", "an exception here brings null");
}

#[test]
fn a_subroutine_keeps_the_locals_of_each_caller() {
    let packages = [assembled(
        "sconst_0 | sstore_0 | jsr S | sload_0 | pop | aconst_null | astore_0 | jsr S | aload_0 | pop | return
         S: astore_1 | ret 1",
    )];
    let checked = check(&packages, &make(&packages).bytes);
    assert_eq!((checked.verdict, checked.fallbacks), (Verdict::Accepted, vec![]));
}

#[test]
fn a_map_that_hides_a_new_object_in_a_loop_falls_back_to_inference() {
    let text = ".class C | .method static void f(short) | new C | astore_1 | A: sload_0 | ifne A | return";
    let hidden = check_with(text, |maps| claim(maps, 1, 1, Type::Top));
    assert_eq!(hidden.fallbacks, [("C.f".to_owned(), Fallback::UninitialisedObjectInLoop)]);
    assert_refused(&hidden, "uninitialised-object", "backwards");

    let harmless = ".class C | .method static void f(short) | sload_0 | ifeq A | new C | astore_1
        A: sload_0 | ifne A | return | .method static void g(short) | A: sload_0 | ifne A | return";
    let packages = [assembled(harmless)];
    let made = make(&packages);
    let checked = check(&packages, &made.bytes);
    assert_eq!(
        (made.verdict, checked.verdict, checked.fallbacks.len()),
        (Verdict::Accepted, made.verdict, 1)
    );
}

#[test]
fn ten_times_the_code_takes_ten_times_the_steps() {
    let effort = |loops: usize| {
        let body: String = (0..loops).map(|n| format!("A{n}: sinc 0 1 | sload_0 | ifne A{n} |")).collect();
        check_with(&format!(".method static void f(short) | {body} return"), |_| {}).effort
    };
    let (small, large) = (effort(50), effort(500));
    assert_eq!((large.instructions - 1, large.cells), (10 * (small.instructions - 1), 10 * small.cells));
}
