//! The FACADE interpreter.

use cardlab_core::limits;
use cardlab_core::proof::facade::{Machine, MethodId, Program, Stop};

/// Runs the last method.
#[track_caller]
fn check(source: &str, expected: &str) {
    let program = Program::parse(&source.replace(" | ", "\n")).unwrap();
    let mut machine = Machine::new(&program, MethodId(program.methods.len() - 1));
    machine.run_to(usize::MAX);
    let outcome = match machine.stop.unwrap() {
        Stop::Returned(value) => value.map_or("void".into(), |value| value.text(&program.classes)),
        Stop::TypeFault(why) => format!("fault: {why}"),
        Stop::Exception(why) => format!("exception: {why}"),
        Stop::StepLimit => format!("stopped after {}", machine.steps),
    };
    assert_eq!(outcome, expected);
}

#[track_caller]
fn check_call(call: &str, expected: &str) {
    check(&format!("method m() -> CardObject | tmp t | Invoke t, {call} | Return t"), expected);
}

#[test]
fn table_1_counts_past_100() {
    check(&crate::COUNT.replace("-> void", "-> Int").replace("Return void", "Return i"), "101");
}

#[test]
fn built_in_methods_calculate() {
    for (call, expected) in [
        ("7, sub, 9", "-2"),
        ("0x7FFFFFFF, add, 1", "-2147483648"),
        ("-2147483648, div, -1", "-2147483648"),
        ("-7, rem, 2", "-1"),
        ("1, shl, 33", "2"),
        ("-8, shr, 1", "-4"),
        ("6, xor, 3", "5"),
        ("200, toByte", "-56"),
        ("70000, toShort", "4464"),
        ("3, GtOrEq, 3", "true"),
        ("3, Gt, 3", "false"),
        ("true, not", "false"),
        ("true, same, 1", "false"),
        ("this, same, this", "true"),
        ("1, div, 0", "exception: Division by zero."),
        ("IntArray, new, -1", "exception: An array cannot have -1 elements."),
        ("IntArray, new, 2000000000", "exception: The card's memory of 4096 cells is full."),
    ] {
        check_call(call, expected);
    }
}

#[test]
fn arrays_hold_their_elements_within_bounds() {
    let start = "method m() -> Int | tmp a, t | Invoke a, IntArray, new, 3 | Invoke void, a, fill, 4";
    check(&format!("{start} | Invoke void, a, set, 1, 9 | Invoke t, a, get, 1 | Return t"), "9");
    check(&format!("{start} | Invoke t, a, get, 2 | Return t"), "4");
    check(&format!("{start} | Invoke t, a, length | Return t"), "3");
    check(
        &format!("{start} | Invoke t, a, get, 3 | Return t"),
        "exception: Index 3 is outside an array of 3.",
    );
    check(
        "method m(a: IntArray) | Invoke void, a, length | Return",
        "exception: `length` is invoked on null.",
    );
}

#[test]
fn jump_list_numbers_its_labels_from_one() {
    for (index, expected) in [(-1, "0"), (0, "0"), (1, "10"), (2, "20"), (3, "0"), (4, "0")] {
        check(
            &format!(
                "method m() -> Int | JumpList {index}, 3, (a, b) | Return 0 | a: Return 10 | b: Return 20"
            ),
            expected,
        );
    }
}

#[test]
fn calls_go_by_the_class_of_the_object_and_keep_its_attributes() {
    check(
        "class A | attribute n: Int | method step() -> Int | Return 1 | \
         method bump() -> Int | tmp t | Invoke t, this, step | Invoke n, n, add, t | Return n | \
         class B extends A | attribute other: Bool | method step() -> Int | Return 10 | end | \
         method m() -> Int | tmp b, t | Invoke b, B, new | Invoke t, b, bump | Invoke t, b, bump | Return t",
        "20",
    );
}

#[test]
fn unchecked_code_stops_at_its_type_fault() {
    check_call("1, add, true", "fault: `add` needs Int, but `true` holds the Bool true.");
    check_call(
        "t, neg",
        "fault: `t` was never written, and holds a bare CardObject, which has no method `neg`.",
    );
    check(
        "method m() | local n: Int | Invoke n, this, likeIt | Return",
        "fault: `n` is Int, but is given Main.",
    );
    check("method m() | Invoke void, 1, neg", "fault: Control leaves `m`, into whatever bytes lie there.");
    check("method m() -> Bool | Return this", "fault: `Return` needs Bool, but `this` holds Main #1.");
}

#[test]
fn endless_programs_end() {
    check("method m() | L: Jump L", &format!("stopped after {}", limits::FACADE_RUN_STEPS));
    check("method m() | Invoke void, this, m | Return", "exception: Calls are nested more than 64 deep.");
    check(
        "method m() | L: Invoke void, Main, new | Jump L",
        "exception: The card's memory of 4096 cells is full.",
    );
}
