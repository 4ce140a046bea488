//! The transfer rules and their messages, one small method at a time.

use cardlab_core::Verdict;
use cardlab_core::bytecode::{FlowGraph, Label, assemble};
use cardlab_core::export::Library;
use cardlab_core::verify::{MethodVerifier, Order};

use crate::{assert_says, verify_source};

const SHAPES: &str = "
.interface Drawable | .method void draw()
.class abstract Shape | .field private short secret | .method abstract short area()
.class Circle extends Shape implements Drawable | .field short radius | .method short area() | .method void draw()
.class Square extends Shape | .method short area()
.class Test |";

/// A bar stands for a line end.
fn source(text: &str) -> String {
    format!("{SHAPES}{text}").replace('|', "\n")
}

#[track_caller]
fn accepts(text: &str) {
    let report = verify_source(&source(text));
    assert_eq!(report.verdict, Verdict::Accepted, "{:#?}", report.diagnostics);
}

#[track_caller]
fn rejects(text: &str, code: &str, words: &str) {
    let report = verify_source(&source(text));
    assert_eq!(report.verdict, Verdict::Rejected);
    assert_says(&report.diagnostics[0], code, words);
}

/// The stack map of each label that has one.
#[track_caller]
fn maps(text: &str, expected: &[&str]) {
    let program = assemble(&source(text), &Library::default()).unwrap();
    let verifier = MethodVerifier::new(&program, program.bodies().next().unwrap().0).unwrap();
    let store = verifier.stack_maps(Order::First).unwrap();
    let show = |label| {
        let types: Vec<String> = store.get(label)?.iter().map(|&cell| verifier.type_name(cell)).collect();
        Some(format!("{}: {}", verifier.code.label_name(label), types.join(" ")))
    };
    assert_eq!(verifier.code.labels().filter_map(show).collect::<Vec<_>>(), expected);
}

#[test]
fn merges() {
    let either = |a: &str, b: &str| {
        format!(
            ".method static void f(short, {a}, {b}) | sload_0 | ifeq B | aload_1 | goto C | B: aload_2 | C: return"
        )
    };
    for (a, b, merged) in [
        ("Circle", "Square", "Shape"),
        ("Circle", "Drawable", "Object"),
        ("Circle[]", "Square[]", "Shape[]"),
        ("byte[]", "short[]", "Object"),
        ("byte[]", "Circle[]", "Object"),
        ("ISOException", "PINException", "CardRuntimeException"),
    ] {
        maps(&either(a, b), &[&format!("L1: short {a} {b}"), &format!("L2: short {a} {b} {merged}")]);
    }
    maps(
        ".method static void f(Circle) | aconst_null | astore_1 | A: aload_0 | astore_1 | goto A",
        &["L1: Circle Circle"],
    );
    maps(".method static void f(short) | A: aconst_null | astore_0 | goto A", &["L0: ⊤"]);
}

#[test]
fn forged_and_confused_values() {
    rejects(
        "sconst_1 | astore_0 | return",
        "type-mismatch",
        "`astore_0` needs a reference, but finds a short",
    );
    rejects(
        "sconst_1 | newarray byte | sconst_0 | saload | return",
        "type-mismatch",
        "a short[] as the array, but finds a byte[]",
    );
    rejects("aconst_null | sconst_1 | sadd | return", "type-mismatch", "finds null");
    rejects(
        ".method static void f(Square) | aload_0 | getfield_s Circle.radius | return",
        "type-mismatch",
        "a Circle as the object, but finds a Square",
    );
    rejects(
        ".method static void f(APDU) | aload_0 | athrow",
        "type-mismatch",
        "needs a Throwable, but finds an APDU",
    );
    rejects(
        "aconst_null | invokestatic ISOException.throwIt | return",
        "type-mismatch",
        "`invokestatic ISOException.throwIt` needs a short as argument 1",
    );
    rejects(".method static Circle f(Shape) | aload_0 | areturn", "type-mismatch", "a Circle as the result");
    accepts(".method static Circle f(Shape) | aload_0 | checkcast Circle | areturn");
    accepts(".method static void f(Square) | aload_0 | invokeinterface Drawable.draw | return");
}

#[test]
fn stack_and_locals() {
    rejects("pop | return", "stack-underflow", "`pop`");
    rejects(
        ".stack 1 | sconst_0 | dup | return",
        "stack-overflow",
        "2 words high, but the method declares 1",
    );
    rejects("sload_0 | return", "unusable-local", "in local 0");
    rejects(".locals 1 | return | iload_0", "bad-local", "local 1");
    rejects(
        "sconst_0 | ifeq A | sconst_1 | A: return",
        "stack-merge",
        "with 1 word on the stack, and another with 0 words",
    );
    rejects(
        "sconst_0 | sconst_0 | ifeq A | pop | aconst_null | A: return",
        "stack-merge",
        "null in stack word 0",
    );
    rejects("nop", "falls-off-end", "past the last instruction");
    rejects("goto A+1 | A: sspush 122", "bad-branch", "inside the `sspush`");
    rejects("sconst_0 | sreturn", "wrong-return", "returns with `return`");
}

#[test]
fn ints() {
    accepts(
        "iconst_1 | sconst_1 | swap_x 1 2 | i2s | sadd | s2i | dup2 | iadd | istore_0 | iinc 0 1 | return",
    );
    maps("aconst_null | iconst_1 | dup_x 2 3 | goto A | A: return", &["L1: int int₂ null int int₂"]);
    rejects("iconst_1 | pop | return", "split-int", "`pop`");
    rejects("iconst_1 | sconst_1 | dup_x 1 2 | return", "split-int", "`dup_x`");
    rejects("iconst_1 | sstore_0 | return", "type-mismatch", "finds an int");
    rejects("sconst_1 | sconst_1 | i2s | return", "type-mismatch", "needs an int");
    rejects(
        "iconst_1 | istore_0 | sconst_0 | sstore_1 | iload_0 | return",
        "type-mismatch",
        "second word of an int in local 1",
    );
    assert_says(&verify_source(".ints off\nreturn\niconst_0").diagnostics[0], "int-flag", "`iconst_0`");
}

#[test]
fn constructors() {
    accepts(
        "new Circle | dup | astore_0 | invokespecial Circle.<init> | aload_0 | invokevirtual Circle.area | return",
    );
    rejects(
        "new Circle | invokevirtual Circle.area | return",
        "uninitialised-object",
        "new Circle whose constructor has not run",
    );
    rejects("new Circle | invokespecial Square.<init> | return", "bad-constructor", "constructor of Square");
    rejects("new Shape | return", "bad-operand", "abstract class Shape");
    rejects("A: new Circle | astore_0 | goto A", "uninitialised-object", "goes backwards");
    accepts(
        ".field short x | .method <init>() | sconst_1 | putfield_s_this x | aload_0 | invokespecial Object.<init> | return",
    );
    rejects(
        ".field short x | .method <init>() | getfield_s_this x | return",
        "uninitialised-object",
        "`this`",
    );
    rejects(".method <init>() | return", "bad-constructor", "without having called");
    rejects(".method <init>() | aconst_null | astore_0 | return", "bad-constructor", "overwrites `this`");
    rejects(
        ".method <init>(short) | sload_1 | ifeq A | aload_0 | invokespecial Object.<init> | A: return",
        "bad-constructor",
        "every path",
    );
}

#[test]
fn access() {
    rejects(
        ".method static void f(Circle) | aload_0 | getfield_s Shape.secret | return",
        "access",
        "is private",
    );
    rejects(
        ".method static void f(Applet) | aload_0 | invokevirtual Applet.register() | return",
        "access",
        "is protected",
    );
    let applet = ".class abstract Mine extends Applet | .method void f(Applet)";
    accepts(&format!("{applet} | aload_0 | invokevirtual Applet.register() | return"));
    rejects(
        &format!("{applet} | aload_1 | invokevirtual Applet.register() | return"),
        "type-mismatch",
        "objects of its own kind",
    );
}

#[test]
fn handlers() {
    let body = "sconst_0 | sstore_0 | A: aconst_null | astore_0 | B: return | H: return";
    maps(&format!(".catch ISOException from A to B using H | {body}"), &["L1: ⊤ ISOException"]);
    maps(&format!(".catch any from B to H using H | {body}"), &["L1: null Throwable"]);
    rejects(&format!(".catch APDU from A to B using H | {body}"), "bad-handler", "APDU");
    rejects(".stack 0 | .catch any from A to H using H | A: return | H: return", "stack-overflow", "handler");
}

#[test]
fn subroutines_keep_each_callers_locals() {
    let callers =
        "sconst_0 | sstore_0 | jsr S | sload_0 | pop | aconst_null | astore_0 | jsr S | aload_0 | return";
    maps(
        &format!("{callers} | S: astore_1 | ret 1"),
        &["L1: short ret 5", "L2: null ret 12", "L3 via 2: short ⊤ ret 5", "L3 via 9: null ret 5 ret 12"],
    );
    rejects("S: jsr S | return", "bad-subroutine", "already under way");
    rejects("jsr S | ret 0 | S: astore_0 | ret 0", "bad-subroutine", "not under way");
    rejects("jsr S | return | S: astore_0 | aload_0 | return", "type-mismatch", "the return address 3");
}

#[test]
fn liveness_follows_loops_and_handlers() {
    let text = ".method static void f(short, short, short, short) | .catch any from A to B using H
        goto A | A: sconst_0 | sstore_1 | sload_0 | ifeq A | B: sload_1 | return | H: sload_2 | return";
    let program = assemble(&source(text), &Library::default()).unwrap();
    let verifier = MethodVerifier::new(&program, program.bodies().next().unwrap().0).unwrap();
    let liveness = verifier.liveness(&FlowGraph::new(&verifier.code));
    let live = |label| liveness.live_locals(Label(label)).ones().collect::<Vec<_>>();
    assert_eq!([live(0), live(1), live(2)], [vec![0, 2], vec![0, 2], vec![2]]);
}
