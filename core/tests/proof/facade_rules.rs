//! Each premise of FACADE's static semantics, held and broken.

use cardlab_core::proof::facade::{CardModel, Program};

use crate::load;

/// `expected` is the first refusal, as `code: message`.
#[track_caller]
fn check(source: &str, expected: &str) {
    let program = Program::parse(&source.replace(" | ", "\n")).unwrap();
    let outcome = load(&program, CardModel::Sound, |_, _| {});
    for (loaded, reason) in &outcome {
        assert_eq!(loaded.inferred.breach.is_some(), reason.is_some(), "inference and the card disagree");
    }
    let first = outcome.into_iter().find_map(|(_, reason)| reason);
    assert_eq!(
        first.map_or("accepted".into(), |reason| format!("{}: {}", reason.code, reason.message)),
        expected
    );
}

#[test]
fn return_gives_the_declared_class_or_a_subclass() {
    check("method m(s: Short) -> Int | Return s", "accepted");
    check("method m(i: Int) -> Short | Return i", "facade-type: `Return` needs Short, but `i` is Int.");
    check("method m() -> Int | Return void", "facade-type: `m` must return Int, not void.");
    check("method m() | Return 1", "facade-type: `m` is void, so it cannot return a value.");
}

#[test]
fn jumps_need_their_labels_and_operands() {
    check("method m() | L: Jump L", "accepted");
    check("method m() | Jump Away", "facade-flow: No instruction of `m` has the label `Away`.");
    check("method m() | L: JumpIf 1, L | Return", "facade-type: `JumpIf` needs Bool, but `1` is Int.");
    check("method m() | L: JumpIf true, L", "facade-flow: Control runs past the end of `m`.");
    check("method m(i: Short) | JumpList i, 4, (a, b) | a: Return | b: Return", "accepted");
    check(
        "method m(i: Int) | JumpList i, 1, (a, b) | a: Return | b: Return",
        "facade-flow: This `JumpList` has more labels than its number of cases.",
    );
    check(
        "method m() | JumpList true, 1, (a) | a: Return",
        "facade-type: `JumpList` needs Int, but `true` is Bool.",
    );
}

#[test]
fn code_after_a_jump_needs_a_label_that_is_reached() {
    check(
        "method m() | Jump L | Return | L: Return",
        "proof-no-entry: Nothing falls through to pp 2, and the table has no entry for it, so the card has no types.",
    );
}

#[test]
fn a_tmp_takes_the_type_of_a_result_and_a_local_keeps_its_own() {
    check(
        "method m() | tmp t | Invoke t, 1, likeIt | Invoke t, t, Lt, 2 | L: JumpIf t, L | Return",
        "accepted",
    );
    check("method m() | local n: Int | Invoke n, 1, toByte | Return", "accepted");
    check(
        "method m() | local n: Int | Invoke n, 1, Lt, 2 | Return",
        "facade-type: `n` is Int, but the result is Bool.",
    );
    check(
        "method m() -> Byte | local n: Int | Invoke n, 1, toByte | Return n",
        "facade-type: `Return` needs Byte, but `n` is Int.",
    );
    check(
        "attribute a: Byte | method m() | Invoke a, 1, neg | Return",
        "facade-type: `a` is Byte, but the result is Int.",
    );
}

#[test]
fn invoke_matches_the_descriptor() {
    check(
        "method m(i: Int, j: IntArray) | Invoke j, i, add, j | Return",
        "facade-type: `add` needs Int, but `j` is IntArray.",
    );
    check(
        "method m() | Invoke void, 1, add | Return",
        "facade-method: `add` takes 1 argument, but is given 0.",
    );
    check(
        "method m() | tmp t | Invoke t, t, likeIt | Return",
        "facade-method: `t` is ⊤, which has no method `likeIt`.",
    );
    check(
        "method m(a: ByteArray) | Invoke void, a, set, 0, 1 | Return",
        "facade-type: `set` needs Byte, but `1` is Int.",
    );
    check(
        "method m(a: IntArray) | tmp t | Invoke t, a, fill, 0 | Return",
        "facade-type: `fill` returns nothing that could be stored.",
    );
    check(
        "method m() | tmp t | Invoke t, Int, new | Return",
        "facade-method: The class Int has no `new` of its own to invoke.",
    );
}

#[test]
fn a_method_can_be_called_once_it_is_accepted() {
    let missing = "facade-method: `this` is Main, which has no method `b`.";
    check("method b() | Return | method a() | Invoke void, this, b | Return", "accepted");
    check("method a() | Invoke void, this, b | Return | method b() | Return", missing);
    check("method b() | Invoke void, this, b | Return", missing);

    let program = Program::parse("method b()\nReturn 1\nmethod a()\nInvoke void, this, b\nReturn").unwrap();
    let reason = load(&program, CardModel::Sound, |_, _| {}).remove(1).1.unwrap();
    assert!(reason.hint.unwrap().starts_with("`b` is not in the descriptor table"));
}

#[test]
fn siblings_merge_to_their_superclass() {
    let classes =
        "class A | method f() | Return | class B extends A | method g() | Return | class C extends A | end";
    let merge = "method m(c: Bool) | tmp x | Invoke x, B, new | JumpIf c, L | Invoke x, C, new";
    check(&format!("{classes} | {merge} | L: Invoke void, x, f | Return"), "accepted");
    check(
        &format!("{classes} | {merge} | L: Invoke void, x, g | Return"),
        "facade-method: `x` is A, which has no method `g`.",
    );
}

#[test]
fn an_override_keeps_the_promise_of_the_superclass() {
    let with = |signature: &str, value: &str| {
        format!(
            "class A | method f(x: Short) -> Int | Return x | class B extends A | method f{signature} | Return {value}"
        )
    };
    let broken = |signature: &str| {
        format!("facade-override: `B.f{signature}` cannot stand in for `A.f(Short) -> Int`.")
    };
    check(&with("(x: Short) -> Short", "x"), "accepted");
    check(&with("(x: Int) -> Int", "x"), "accepted");
    check(&with("(x: Byte) -> Int", "x"), &broken("(Byte) -> Int"));
    check(&with("(x: Short) -> Bool", "true"), &broken("(Short) -> Bool"));
    check(&with("(x: Short)", "void"), &broken("(Short) -> void"));
    check(&with("() -> Int", "1"), &broken("() -> Int"));
}
