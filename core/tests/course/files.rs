//! Reading and writing scenario files.

use cardlab_core::scenario::{InKey, codes};
use cardlab_core::{Diagnostic, Place, limits};

use crate::toy::{HEAD, LESSON, Sum, Toy};

/// `body` starts on line 3.
#[track_caller]
fn check_error(body: &str, expected: &str) {
    let error = Toy::parse(&format!("{HEAD}{body}")).unwrap_err();
    let hint = error.hint.as_ref().map(|hint| format!(" {hint}")).unwrap_or_default();
    assert_eq!(format!("[{}] {error}{hint}", error.code), expected);
}

#[track_caller]
fn check_same(body: &str, clean: &str) {
    let parse = |body| Toy::parse(&format!("{HEAD}{body}")).unwrap();
    assert_eq!(parse(body), parse(clean));
}

#[test]
fn unknown_keys_name_the_nearest() {
    check_error(
        "numbres = [1]",
        "[unknown-key] line 3, column 1: Unknown key `numbres`. Did you mean `numbers`?",
    );
    check_error("titel = 'a'", "[unknown-key] line 3, column 1: Unknown key `titel`. Did you mean `title`?");
    check_error(
        "[[note]]\ntext = ''",
        "[unknown-key] line 3, column 3: Unknown key `note`. Did you mean `notes`?",
    );
    check_error(
        "[state.a]\n nxt = 1",
        "[unknown-key] line 4, column 2: Unknown key `nxt`. Did you mean `next`?",
    );
    check_error(
        "[view]\ncolour = 1",
        "[unknown-key] line 4, column 1: Unknown key `colour`. The keys here are `panes`, `locked`, `stop_at_questions`, \
         `marks_after_hand_in`.",
    );
    check_error(
        "[[questions]]\nkind = 'count'\nhnit = ''",
        "[unknown-key] line 5, column 1: Unknown key `hnit`. Did you mean `hint`?",
    );
}

#[test]
fn bad_values_say_what_was_expected() {
    check_error(
        "numbers = [1, 256]",
        "[bad-value] line 3, column 15: Expected a whole number from 0 to 255, but found 256.",
    );
    check_error("pin = [1]", "[bad-value] line 3, column 7: Expected text in quotes, but found a list.");
    check_error("state.a.next = ['a']", "[bad-value] line 3, column 16: Expected a list of 2, but found 1.");
    check_error(
        "sort_order = 'low-frist'",
        "[bad-value] line 3, column 14: `low-frist` is not a possible value here. Did you mean `low-first`?",
    );
    check_error(
        "[[notes]]\npane = 'totl'",
        "[bad-value] line 4, column 8: `totl` is not a pane of this lab. Did you mean `total`?",
    );
    check_error("pin = '1'\nPIN = '2'", "[bad-value] line 4, column 1: The key `pin` is given twice.");
}

#[test]
fn questions_need_a_kind_and_their_own_id() {
    check_error("[[questions]]\nstep = 1", "[missing-key] line 3, column 1: The key `kind` is missing.");
    check_error(
        "[[questions]]\nkind = 'total'",
        "[missing-key] line 3, column 1: The key `step` is missing.",
    );
    check_error(
        "questions = [{ kind = 'count' }, { kind = 'count', id = 'q1' }]",
        "[bad-question] line 3, column 34: Two questions have the id `q1`.",
    );
}

#[test]
fn the_header_is_checked_first() {
    let code = |text| Toy::parse(text).unwrap_err().code;
    assert_eq!(code("format = 2\nlab = 'quantum'\nqubits = 3"), codes::NEWER_FORMAT);
    assert_eq!(code("format = 0\nlab = 'card'"), codes::BAD_VALUE);
    assert_eq!(code("format = 1\nlab = 'proof'\nfacade = ''"), codes::WRONG_LAB);
    assert_eq!(code(""), codes::MISSING_KEY);
}

#[test]
fn what_people_type_reads_like_the_clean_form() {
    check_same("Sort-Order = 'LOW_FIRST'\nTITLE = 'A'", "sort_order = 'low-first'\ntitle = 'A'");
    check_same("pin = 1234\nnumbers = ' 7'", "pin = '1234'\nnumbers = [7]");
    check_same("pin\u{A0}=\u{A0}“12”", "pin = '12'");
    check_same("pin = “12”\ntitle = \"A “B” – it’s\" # it’s", "pin = '12'\ntitle = 'A “B” – it’s'");
    check_same("title = “””\nA – B”””", "title = 'A – B'");
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let windows = format!("\u{FEFF}{}", LESSON.replace('\n', "\r\n"));
    let little: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let fenced = format!("\n```toml\n{LESSON}```\n");
    for bytes in [windows.as_bytes(), &little, &big, fenced.as_bytes()] {
        assert_eq!(Toy::read(bytes), Toy::parse(LESSON));
    }
}

#[test]
fn a_scenario_is_written_as_a_person_would() {
    assert_eq!(Toy::parse(LESSON).unwrap().to_toml(), LESSON);
}

#[test]
fn tables_keep_their_order() {
    let text = format!("{HEAD}[state.z]\nnext = ['a', 'a']\n[state.a]\nnext = ['z', 'z']");
    let written = Toy::parse(&text).unwrap().to_toml();
    assert_eq!(Toy::parse(&written).unwrap().setup.state.names().collect::<Vec<_>>(), ["z", "a"]);
}

#[test]
fn only_the_files_that_are_named_travel() {
    let mut scenario = Toy::parse(&format!("{HEAD}file = 'mine.cap'")).unwrap();
    assert_eq!(scenario.file("mine.cap").unwrap_err().code, codes::MISSING_FILE);
    scenario.attachments.insert("mine.cap", [0, 255, 7]);
    scenario.attachments.insert("private.cap", [1]);
    let copy = Toy::parse(&scenario.to_toml()).unwrap();
    assert_eq!(copy.attachments.names().collect::<Vec<_>>(), ["mine.cap"]);
    assert_eq!(copy.file("mine.cap"), Ok(&[0, 255, 7][..]));
    assert_eq!(copy.file("built-in.bin"), Ok(&b"built in"[..]));
}

#[test]
fn input_past_a_limit_is_refused() {
    let code = |body: String| Toy::parse(&format!("{HEAD}{body}")).unwrap_err().code.to_string();
    assert_eq!(code(" ".repeat(limits::SCENARIO_BYTES)), "too-large");
    assert_eq!(code("[[notes]]\ntext = ''\n".repeat(limits::LESSON_ITEMS + 1)), "too-large");
    assert_eq!(code(format!("[[notes]]\ntext = '{}'", "a".repeat(limits::NOTE_BYTES + 1))), "too-large");
    assert_eq!(code(format!("a = {}{}", "[".repeat(70), "]".repeat(70))), "too-large");
    assert_eq!(code(format!("a = {}", "[".repeat(100_000))), "toml-syntax");
}

#[test]
fn a_labs_fault_is_placed_in_the_file() {
    let text = "lab = 'card'\nscript = \"\"\"\none\n  two\n\"\"\"\nescaped = \"a\\nb\"\n[state.'a.b']\nnext = ['x', 'y']";
    let check = |key: &str, inner: Place, expected: &str| {
        let fault = Diagnostic::new(codes::BAD_VALUE, "No.").at(inner).in_key(key);
        assert_eq!(fault.placed_in(text).to_string(), expected);
    };
    let at = |line, column| Place::Text { line, column, length: 1 };
    check("script", at(2, 3), "line 4, column 3: No.");
    check("escaped", at(2, 1), "line 6, column 11: No. (line 2, column 1)");
    check("state.a.b.next.1", Place::Whole, "line 8, column 14: No.");
    check("state.a.b.next.9", Place::Whole, "line 8, column 8: No.");
    check("absent", Place::Whole, "No.");
}

#[test]
fn an_author_types_a_tasks_keys_as_text() {
    let question = &Toy::parse(LESSON).unwrap().questions[0];
    assert_eq!(question.task_fields(), [("step".to_owned(), "2".to_owned())]);
    assert_eq!(question.task_with("step", " 7 "), Ok(Sum::Total { step: 7 }));
    let refusal = question.task_with("step", "-1").unwrap_err();
    assert_eq!(refusal.to_string(), "Expected a whole number that is not negative, but found -1.");
}
