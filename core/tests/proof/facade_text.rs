//! FACADE as people type it, and as they get it wrong.

use cardlab_core::proof::facade::{Program, encode_code};

use crate::COUNT;

#[test]
fn other_spellings_give_the_same_code() {
    let code = |source: &str| encode_code(&Program::parse(source).unwrap().methods[0]);
    let from_the_paper = "method count\ntmp i v\n1\t\tInvoke i , 0, likeIt\n2\t\tJump label0\n\
        3\tLabel1\tInvoke i i add {1}\n4\tLabel0\tInvoke v , i , LtOrEq, 100\n5\t\tJumpif v , label1\n6\t\tReturn void";
    for variant in [
        COUNT.to_uppercase(),
        COUNT.to_lowercase(),
        format!("\u{FEFF}{}", COUNT.replace('\n', "\r\n")),
        COUNT.replace(' ', "\u{A0}").replace("->", "–>"),
        COUNT.replace("->", "→").replace('\n', " # note\n\n// more\n"),
        COUNT.replace(": ", ":\n").replace("100", "0x64").replace("Return void", "Return;"),
        from_the_paper.to_owned(),
    ] {
        assert_eq!(code(&variant), code(COUNT), "{variant}");
    }
}

#[test]
fn a_variable_may_be_named_after_its_class() {
    let program = Program::parse("class Purse\nend\nmethod m()\ntmp purse\nInvoke purse, Purse, new\nInvoke purse, purse, likeIt\nReturn").unwrap();
    let method = &program.methods[0];
    let lines: Vec<_> = method.pps().map(|pp| program.instruction_text(method, pp)).collect();
    assert_eq!(lines, ["Invoke purse, Purse, new", "Invoke purse, purse, likeIt", "Return void"]);
}

#[track_caller]
fn check(source: &str, expected: &str) {
    let error = Program::parse(&source.replace(" | ", "\n")).unwrap_err();
    assert_eq!(format!("{error} {}", error.hint.clone().unwrap_or_default()).trim_end(), expected);
}

#[test]
fn errors_name_the_place_and_the_cause() {
    check("", "The program has no method. Start one with a line such as `method count() -> void`.");
    check("methd m()", "line 1, column 1: `methd` stands outside any method. Did you mean `method`?");
    check("method m()", "line 1, column 8: `m` has no instructions. The shortest method is `Return void`.");
    check(
        "method m() |   Invok t",
        "line 2, column 3: `Invok` is not an instruction. Did you mean `Invoke`?",
    );
    check("method m() | Jump", "line 2, column 1: Expected a label after `Jump`. The form is `Jump Label`.");
    check(
        "method m() | Return x",
        "line 2, column 8: There is no variable `x`. Declare it with `tmp x` or `local x: Int`.",
    );
    check(
        "method m(total: Int) | Return totl",
        "line 2, column 8: There is no variable `totl`. Did you mean `total`?",
    );
    check("method m(a: Itn) | Return", "line 1, column 13: There is no class `Itn`. Did you mean `Int`?");
    check("method m() | tmp a, A | Return", "line 2, column 8: `a` is already declared.");
    check("method m() | L: Return | l: Return", "line 3, column 1: The label `l` is already in use.");
    check("method m() | Return | L:", "line 3, column 1: No instruction follows the label `L`.");
    check(
        "method m() | Return 3000000000",
        "line 2, column 8: `3000000000` is not a whole number of 32 bits.",
    );
    check("method m() | Return 1 = 2", "line 2, column 10: `=` has no meaning in FACADE.");
    check("method m() | Return | method M() | Return", "line 3, column 8: Main already has a method `M`.");
    check("class A extends Int", "line 1, column 17: The built-in class Int cannot be extended.");
    check(
        "class Wallet extends Wallet",
        "line 1, column 22: There is no class `Wallet`. A superclass is declared before its subclasses.",
    );
    check(
        "method m() | local n | Return",
        "line 2, column 7: Expected `:` and a class after `n`. The form is `local total: Int`.",
    );
}

#[test]
fn limits_are_refused_by_name() {
    let names = |count: usize, form: fn(usize) -> String| (0..count).map(form).collect::<String>();
    for (source, unit) in [
        (format!("method m()\ntmp {}\nReturn", names(256, |n| format!("t{n} "))), "256 variables"),
        (names(201, |n| format!("class C{n}\n")), "201 classes"),
        (names(256, |n| format!("method m{n}()\nReturn\n")), "256 methods"),
        (format!("method m()\n{}", "Return\n".repeat(20_001)), "20001 instructions"),
        (format!("method {}()", "m".repeat(81)), "81 characters"),
    ] {
        let error = Program::parse(&source).unwrap_err();
        assert!(error.code.as_str() == "too-large" && error.message.contains(unit), "{error}");
    }
}
