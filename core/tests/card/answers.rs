//! Status words at the edges, commands in words, and explanations.

use cardlab_core::os::{Field, ScriptRun, explain};
use cardlab_core::text::{hex, parse_hex};
use proptest::prelude::*;

use crate::example;
use crate::random::seeded;

const OPEN_BALANCE: &str = "select F04A435601\nverify 1234\nselect 5001\n";

fn live(script: &str) -> ScriptRun {
    example("card-pin-file").with_script(script).script_run().unwrap()
}

/// The answer to `line` once the four bytes 000004D2 are selected, or the fault.
#[track_caller]
fn check(line: &str, expected: &str) {
    let actual = match example("card-pin-file").with_script(format!("{OPEN_BALANCE}{line}")).script_run() {
        Ok(script_run) => hex(&script_run.exchanges().last().unwrap().response.to_bytes()),
        Err(fault) => fault.diagnostic.to_string(),
    };
    assert_eq!(actual, expected, "{line}");
}

#[test]
fn a_malformed_apdu_gets_its_status_word() {
    check("00 B0 00", "6700");
    check("80 B0 00 00 01", "6E00");
    check("80 CA 00 00", "6E00");
    check("00 CA 00 00 00", "6D00");
    check("00 B0 00 00", "6700");
    check("00 B0 00 00 01 02", "6700");
    check("00 B0 00 00 00 00 04", "6700");
    check("00 D6 00 00 02 AA", "6700");
    check("00 D6 00 00 01 AA BB CC", "6700");
    check("00 A4 00 00 01 50", "6700");
    check("00 A4 04 00 00", "6700");
    check("00 A4 08 00 02 50 01", "6A86");
    check("00 20 00 00", "6700");
}

#[test]
fn reads_end_at_the_end_of_the_file() {
    check("00 B0 00 01 00", "0004D29000");
    check("00 B0 00 04 00", "9000");
    check("00 B0 00 05 00", "6B00");
    check("00 B0 00 03 02", "6B00");
    check("00 B0 FF FF FF", "6B00");
    let mut setup = example("card-pin-file").with_script(format!("{OPEN_BALANCE}read 1"));
    setup.files[1].size = Some(1000);
    assert_eq!(setup.script_run().unwrap().exchanges()[3].response.data.len(), 256);
}

#[test]
fn commands_in_words() {
    check("READ BINARY 0x2, 2", "04D29000");
    check("update 1 \"a\" 0b\nread", "00610BD29000");
    check("select aid f0:4a:43:56:01\nselect_child 5002\nread 0 1", "439000");
    check("read 0 300", "line 4, column 8: A length is a number from 0 to 255, and `300` is not.");
    check("verify 12a4", "line 4, column 8: A PIN is made of decimal digits.");
    check("update 0", "line 4, column 1: `update` needs an offset and bytes, as in `update 0 CAFE`.");
    check("select 5000/5001", "line 4, column 8: This card selects one level at a time, not a path.");
}

#[test]
fn the_first_failure_is_traced_to_its_cause() {
    let explained =
        |script| explain::first_failure(&live(script)).map(|failure| (failure.step, failure.explanation));
    assert_eq!(explained("read 0 4 => 6985\nselect F04A435601"), None);
    assert_eq!(
        explained("select F04A435601\nverify 0000 => 63Cx\nselect 5001\nread 0 4").unwrap(),
        (
            3,
            "`select 5001` gets 6985 invalid_instruction. The card has been in state `locked` since step 1 \
             (`select F04A435601`), and that allows only `select_aid` and `verify`. `select_child` is allowed \
             in `open`. 1 later failure may follow from this."
                .to_owned()
        )
    );
    let (_, bcd) = explained("select F04A435601\n00 20 00 00 02 12 34").unwrap();
    assert!(bcd.ends_with("so 1234 is 31 32 33 34."), "{bcd}");
}

#[test]
fn a_step_says_what_happened_and_why() {
    let script_run = live(&format!("{OPEN_BALANCE}read 2 3"));
    assert_eq!(
        explain::sentence(&script_run, 4),
        "5001 (balance) has 4 bytes, and offset 2 + length 3 > 4, so the card leaves its memory alone, and takes \
         the fail edge back to `open`."
    );
}

#[test]
fn any_step_of_a_long_script_has_its_contents() {
    let updates: String =
        (0..2500u16).map(|number| format!("update {} {number:04X}\n", number % 2 * 2)).collect();
    let script_run = live(&format!("{OPEN_BALANCE}{updates}"));
    for written in [2, 1023, 1024, 1025, 2048, 2500u16] {
        let (even, odd) = ((written - 1) & !1, (written - 2) | 1);
        let contents = script_run.contents(script_run.situation(3).selected, 3 + usize::from(written));
        assert_eq!(hex(&contents), format!("{even:04X}{odd:04X}"));
    }
}

#[test]
fn the_bytes_of_an_apdu_are_labelled() {
    let labels = |apdu: &str| {
        let fields = Field::all_of(&parse_hex(apdu).unwrap());
        let label = |field: &Field| {
            format!("{}={}{}", field.name, field.meaning, if field.at_fault { "!" } else { "" })
        };
        fields.iter().map(label).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(labels("00200000023132 00"), "CLA=ISO, INS=VERIFY, P1=, P2=, Lc=2 bytes, PIN=12, Le=unused");
    assert_eq!(labels("00B0010200"), "CLA=ISO, INS=READ, P1 P2=offset 258, Le=all");
    assert_eq!(labels("00D6000002AA"), "CLA=ISO, INS=UPDATE, P1 P2=offset 0, Lc=2 bytes!, data=!");
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn no_text_panics(pieces in proptest::collection::vec(proptest::sample::select(PIECES), 0..14)) {
        static CARD: std::sync::LazyLock<ScriptRun> = std::sync::LazyLock::new(|| live(""));
        let Ok(script) = cardlab_core::os::read_script(&pieces.concat()) else { return Ok(()) };
        let script_run = ScriptRun::of(CARD.card.clone(), script.commands);
        explain::first_failure(&script_run);
        for exchange in script_run.exchanges() {
            explain::decision(&script_run.card, exchange);
            let labelled: usize = Field::all_of(exchange.apdu()).iter().map(|field| field.range.len()).sum();
            prop_assert_eq!(labelled, exchange.apdu().len());
        }
    }
}

const PIECES: &[&str] = &[
    " ",
    " ",
    "\n",
    "\n",
    ";",
    "\\",
    "\"",
    "'",
    "#",
    "/*",
    "*/",
    "=>",
    "→",
    "é",
    "*",
    ":",
    "0x",
    "0 ",
    "00 ",
    "A4 ",
    "00B00000",
    "00A40400",
    "02",
    "9000",
    "A>> ",
    "A<< ",
    "(4+0002) ",
    "> ",
    "< ",
    "Sending: ",
    "Command --> ",
    "Received (SW1=0x90, SW2=0x00):",
    "CLA: ",
    "Le: ",
    "select ",
    "//aid/",
    "-AID ",
    "read ",
    "update ",
    "verify ",
    "reset",
    "powerup",
    "extended on;",
    "opensc-tool ",
    "-s ",
    "--send-apdu=",
];
