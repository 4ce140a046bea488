//! The tables of the FACADE paper, row for row, and the places where the paper misleads.

use cardlab_core::proof::facade::*;

use crate::{COUNT, load};

fn show(program: &Program, types: &[ClassId]) -> String {
    types.iter().map(|&class| program.classes.symbol(class)).collect::<Vec<_>>().join(" ")
}

fn table_rows(program: &Program, table: &LabelTable) -> Vec<String> {
    table.entries.iter().map(|entry| format!("{}: {}", entry.pp, show(program, &entry.types))).collect()
}

fn inference_rows(program: &Program, inference: Inference) -> (Vec<String>, Inferred) {
    let mut rows = Vec::new();
    let inferred = infer(&Loader::new(program).rules(MethodId(0)), inference, &mut 0, &mut |event| {
        if let InferenceEvent::Visited { pp, before, .. } = event {
            rows.push(format!("{pp}: {}", show(program, before)));
        }
    });
    (rows, inferred.unwrap())
}

#[test]
fn table_2_is_the_walk_along_each_path() {
    let program = Program::parse(COUNT).unwrap();
    let (rows, inferred) = inference_rows(&program, Inference::Paths);
    let expected = [
        "1: ⊤ ⊤",
        "2: Int ⊤",
        "4: Int ⊤",
        "5: Int Bool",
        "3: Int Bool",
        "4: Int Bool",
        "5: Int Bool",
        "6: Int Bool",
    ];
    assert_eq!(rows, expected);
    assert_eq!((inferred.steps, inferred.breach), (8, None));
    assert_eq!(table_rows(&program, &inferred.table), ["4: Int ⊤", "3: Int Bool"]);
}

#[test]
fn a_merging_worklist_finds_the_same_table_in_fewer_steps() {
    let program = Program::parse(COUNT).unwrap();
    let (rows, inferred) = inference_rows(&program, Inference::Worklist);
    assert_eq!(rows, ["1: ⊤ ⊤", "2: Int ⊤", "4: Int ⊤", "5: Int Bool", "6: Int Bool", "3: Int Bool"]);
    assert_eq!(table_rows(&program, &inferred.table), ["4: Int ⊤", "3: Int Bool"]);
}

#[test]
fn table_3_is_the_reduction_by_liveness() {
    let program = Program::parse(COUNT).unwrap();
    let (loaded, _) = &load(&program, CardModel::Sound, |_, _| {})[0];
    assert_eq!(table_rows(&program, &loaded.sent), ["4: Int ⊤", "3: Int ⊤"]);
    assert_eq!(loaded.inferred.table.encode(), [2, 4, 0b01, 2, 3, 0b11, 2, 1]);
    assert_eq!(loaded.sent.encode(), [2, 4, 0b01, 2, 3, 0b01, 2]);
}

#[test]
fn table_4_is_the_pass_on_the_card() {
    let program = Program::parse(COUNT).unwrap();
    let table = load(&program, CardModel::Sound, |_, _| {})[0].0.sent.encode();
    let mut rows: Vec<(u32, String, String)> = Vec::new();
    let checked =
        check(
            &Loader::new(&program).rules(MethodId(0)),
            CardModel::Sound,
            &table,
            &mut |event| match event {
                CardEvent::Reached { pp, current } => {
                    rows.push((pp.0, String::new(), show(&program, current.unwrap_or_default())));
                }
                CardEvent::Loaded(types) => {
                    let row = rows.last_mut().unwrap();
                    (row.1, row.2) = (show(&program, types), show(&program, types));
                }
                _ => {}
            },
        );
    let rows: Vec<_> = rows.iter().map(|(pp, external, current)| (*pp, &**external, &**current)).collect();
    let expected = [
        (1, "", "⊤ ⊤"),
        (2, "", "Int ⊤"),
        (3, "Int ⊤", "Int ⊤"),
        (4, "Int ⊤", "Int ⊤"),
        (5, "", "Int Bool"),
        (6, "", "Int Bool"),
    ];
    assert_eq!(rows, expected);
    assert_eq!(checked, Checked { steps: 6, refusal: None });
}

#[test]
fn the_code_of_table_1_has_a_fixed_encoding() {
    let bytes = encode_code(&Program::parse(COUNT).unwrap().methods[0]);
    let expected = "0A 1EFF 000002 06  0420800200 0104 04202008 0182 0421201401 9FC801 022103 0000";
    assert_eq!(bytes, cardlab_core::text::parse_hex(expected).unwrap());
}

/// Gives the step at which the card refuses table 1's program with one entry changed, and why.
#[track_caller]
fn check_tampered(pp: u32, types: Option<[ClassId; 2]>, expected: Option<(usize, &str)>) {
    let program = Program::parse(COUNT).unwrap();
    let outcome = load(&program, CardModel::Sound, |_, table| table.set(Pp(pp), types.map(Vec::from)));
    let (loaded, reason) = &outcome[0];
    assert_eq!(reason.as_ref().map(|reason| (loaded.checked.steps, reason.message.as_str())), expected);
}

#[test]
fn a_changed_table_is_refused_where_it_stops_being_a_proof() {
    use ClassId as C;
    let forged = "The table claims that `v` is Bool at Label0, but this jump brings ⊤.";
    check_tampered(4, Some([C::INT, C::BOOL]), Some((2, forged)));
    check_tampered(3, Some([C::TOP, C::TOP]), Some((3, "`i` is ⊤, which has no method `add`.")));
    let narrowed = "The table claims that `i` is Short at Label1, but this jump brings Int.";
    check_tampered(3, Some([C::SHORT, C::TOP]), Some((5, narrowed)));
    check_tampered(4, None, Some((2, "This jumps to Label0, which has no entry in the table.")));
    let dropped =
        "Nothing falls through to Label1, and the table has no entry for it, so the card has no types.";
    check_tampered(3, None, Some((3, dropped)));
    let outside = "The label table of `count` is malformed: the entry for pp 7 is outside the method.";
    check_tampered(7, Some([C::TOP, C::TOP]), Some((0, outside)));
    // A claim that is true is no forgery, even if inference did not send it.
    check_tampered(3, Some([C::INT, C::BOOL]), None);
    check_tampered(6, Some([C::TOP, C::TOP]), None);
}

#[test]
fn figure_5_alone_accepts_a_forgery_that_then_faults() {
    let by_jump = "method m()\ntmp x\nInvoke x, 7, likeIt\nJump L\nL: Invoke x, x, get, 0\nReturn void";
    let by_falling = "method m()\ntmp x\nInvoke x, 7, likeIt\nL: Invoke void, x, get, 0\nJump L";
    for (source, pp, accepting) in [(by_jump, 3, [false, false, true]), (by_falling, 2, [false, true, true])]
    {
        let program = Program::parse(source).unwrap();
        let forge = |_, table: &mut LabelTable| table.set(Pp(pp), Some(vec![ClassId::INT_ARRAY]));
        let accepts = |card| load(&program, card, forge)[0].1.is_none();
        assert_eq!([CardModel::Sound, CardModel::JumpsOnly, CardModel::Figure5].map(accepts), accepting);
        let mut machine = Machine::new(&program, MethodId(0));
        machine.run_to(usize::MAX);
        assert_eq!(
            machine.stop,
            Some(Stop::TypeFault("`x` holds the Int 7, which has no method `get`.".into()))
        );
    }
}

#[test]
fn paths_that_are_each_safe_may_have_no_proof() {
    let source = "method m(c: Bool)\ntmp x\nInvoke x, 1, likeIt\nJumpIf c, L\nInvoke x, true, likeIt\n\
                  L: Invoke x, x, toInt\nReturn void";
    let program = Program::parse(source).unwrap();
    let (rows, inferred) = inference_rows(&program, Inference::Paths);
    assert!(rows.contains(&"4: Int".to_owned()) && rows.contains(&"4: Bool".to_owned()));
    assert_eq!(rows.last().unwrap(), "4: ⊤");
    assert!(matches!(inferred.breach, Some((Pp(4), Breach::NoMethod { .. }))));
}
