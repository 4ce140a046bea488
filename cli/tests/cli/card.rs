//! `cardlab card`, and `cardlab run` on card scenarios.

use serde_json::{Value, json};

use crate::{Folder, Run, cardlab, cardlab_with_input};

const CARD: &str = r#"format = 1
lab = "card"
pin = "1234"
max_failures = 3
verify = "strict"
initial = "locked"
script = """
00 20 00 00 04 31 32 33 34
reset
"""
files = [
  { path = "3F00/5000", aid = "F04A435601" },
  { path = "3F00/5000/5001", data = "01020304" },
]

[state.locked]
verify = ["open", "locked"]

[state.open]
select_aid = ["open", "open"]
select_child = ["open", "open"]
read_binary = ["open", "open"]
"#;

fn answers(steps: &[Value]) -> Vec<String> {
    let field = |step: &Value, name: &str| step[name].as_str().unwrap().to_owned();
    let answer = |step| ["state", "code", "sw", "data"].map(|name| field(step, name)).join(" ");
    steps.iter().map(|step| answer(step).trim_end().to_owned()).collect()
}

fn steps_of(run: &Run) -> Vec<String> {
    answers(run.json()[0]["steps"].as_array().unwrap())
}

#[test]
fn run_reports_each_step() {
    let run = cardlab(&["run", "--json", &Folder::new().write("card.toml", CARD)]);
    assert_eq!(run.code, 0);
    assert_eq!(steps_of(&run), ["open ack 9000", "locked ack 9000"]);
}

#[test]
fn run_places_an_unexpected_answer_in_the_scenario() {
    let run = cardlab(&["run", &Folder::new().write("card.toml", CARD.replace("reset", "read 0 4 => 9000"))]);
    assert_eq!(run.code, 1);
    assert!(run.stderr.contains("card.toml:9:1"), "{run:?}");
    assert!(run.stdout.contains("First failure, at step 2: `read 0 4` gets 6986 not_ef"), "{run:?}");
}

#[test]
fn every_form_of_one_script_gets_the_same_answers() {
    let forms = [
        "verify 1234\nselect F04A435601\nselect 5001\nread 1 2",
        "00 20 00 00 04 31 32 33 34\n00A4040005 \\\nF04A435601\n00 A4 00 00 02 50 01\n00 B0 00 01 02\nexit",
        "0 0x20 0 0 4 \"1234\" 0x7F;\n0 0xA4 4 0 5\n0xF0 0x4A 0x43 0x56 1 0x7F;\n0 0xA4 2 0 2 0x50 1 0; 0 0xB0 0 1 0 2;",
        "A>> T=1 (4+0004) 00200000 04 31323334\nA<< (0000+2) (5ms) 9000\nA>> T=1 (4+0005) 00A40400 05 F04A435601 00\n\
         A>> T=1 (4+0002) 00A40200 02 5001\nA>> T=1 (4+0000) 00B00001 02\nA<< (0002+2) (5ms) 0203 9000",
        "00:20:00:00:04:31:32:33:34\n00:A4:04:00:05:F0:4A:43:56:01\n00:A4:00:0C:02:50:01\n00:B0:00:01:02",
        "card_connect\nsend_apdu -sc 0 -APDU 002000000431323334\nselect -AID F04A435601\n\
         send_apdu -sc 0 -APDU 00A40100025001\nsend_apdu -sc 0 -APDU 00B0000102",
    ];
    let folder = Folder::new();
    let card = folder.write("card.toml", CARD);
    for form in forms {
        let utf16: Vec<u8> =
            "\u{FEFF}".encode_utf16().chain(form.encode_utf16()).flat_map(u16::to_le_bytes).collect();
        let from_file = cardlab(&["card", &card, "--json", "--script", &folder.write("script", form)]);
        for run in [from_file, cardlab_with_input(&["card", &card, "--json"], utf16)] {
            assert_eq!(run.code, 0, "{run:?}");
            assert_eq!(
                steps_of(&run),
                ["open ack 9000", "open ack 9000", "open ack 9000", "open ack 9000 0203"]
            );
        }
    }
}

#[test]
fn an_unreadable_script_names_its_own_line_and_column() {
    let folder = Folder::new();
    let run = cardlab(&["card", "card-pin-file", "--script", &folder.write("a.scr", "reset\n00 B0 0Z")]);
    assert_eq!(run.code, 2);
    assert!(run.stderr.contains("a.scr:2:8"), "{run:?}");
}

#[test]
fn a_conversation_goes_on_after_a_slip() {
    let folder = Folder::new();
    let card = folder.write("card.toml", CARD);
    let run =
        cardlab_with_input(&["card", &card, "--json"], "verify 0000\nverfy 1234\nverify 1234\nexit\nreset\n");
    let [first, slip, second] = &run.json()[..] else { panic!("{run:?}") };
    assert_eq!(answers(&[first.clone(), second.clone()]), ["locked wrong_pin 63C2", "open ack 9000"]);
    assert_eq!(slip["diagnostics"][0]["hint"], "Did you mean `verify`?");
    assert_eq!(slip["diagnostics"][0]["place"]["line"], 2);
    assert_eq!(run.code, 2);
}

#[test]
fn check_finds_that_the_published_verify_lets_a_wrong_pin_in() {
    let folder = Folder::new();
    assert_eq!(cardlab(&["card", &folder.write("strict.toml", CARD), "--check"]).code, 0);
    let published = folder.write("published.toml", CARD.replace("strict", "published"));
    let run = cardlab(&["card", &published, "--check", "--json"]);
    assert_eq!(run.code, 1);
    let property = &run.json()[0]["properties"][1];
    assert_eq!(property["property"], "read-needs-pin");
    assert_eq!(
        property["counterexample"],
        json!(["verify 0000", "select F04A435601", "select 5001", "read 0 4"])
    );
}
