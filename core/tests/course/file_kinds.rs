//! A file's kind does not depend on how it was saved, and telling it never fails.

use cardlab_core::labs::LabId;
use cardlab_core::labs::subject::FileKind;

use crate::support::corpus;

fn texts() -> [(&'static str, FileKind); 8] {
    [
        ("lab = \"cache\"\nformat = 1\n", FileKind::Scenario(LabId::Cache)),
        ("aid = \"F04A4356AA01\"\nformat = 1\n", FileKind::Contract),
        (".method static void f()\nreturn\n", FileKind::Assembly),
        ("method m()\nReturn\n", FileKind::Facade),
        ("package a;\npublic class Purse extends Applet {\n}\n", FileKind::JavaSource),
        ("time,obj_id\n1,7\n2,8\n3,7\n", FileKind::Trace),
        ("00A4040005F04A435601\nreset\n", FileKind::Script),
        (" \n\n", FileKind::Empty),
    ]
}

#[test]
fn a_text_is_of_its_kind_however_it_was_saved() {
    for (text, kind) in texts() {
        let marked = format!("\u{FEFF}{text}");
        let mut forms: Vec<(&str, Vec<u8>)> = vec![
            ("as it is", text.into()),
            ("with a byte-order mark", marked.clone().into()),
            ("in UTF-16, low byte first", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("in UTF-16, high byte first", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("with CRLF", text.replace('\n', "\r\n").into()),
            ("with blank lines", format!("\n\n{text}\n\n").into()),
            ("with curly quotes", text.replacen('"', "“", 1).replacen('"', "”", 1).into()),
        ];
        if kind != FileKind::JavaSource {
            forms.push(("in capitals", text.to_uppercase().into()));
        }
        for (form, bytes) in forms {
            assert_eq!(FileKind::of("download", &bytes), kind, "{text:?} {form}");
        }
    }
}

#[test]
fn a_cut_or_damaged_file_is_given_a_kind_and_can_be_refused_by_name() {
    let mut random = fastrand::Rng::with_seed(12);
    let binaries = ["caps/hello-305.cap", "caps/bignum-305.exp", "wallet-222.ijc"].map(corpus);
    for sample in texts().map(|(text, _)| Vec::from(text)).into_iter().chain(binaries) {
        for _ in 0..100 {
            let mut bytes = sample.clone();
            bytes[random.usize(..sample.len())] = random.u8(..);
            if random.bool() {
                bytes.truncate(random.usize(..sample.len()));
            }
            let refusal = FileKind::of("applet.cap", &bytes).refusal("applet.cap", &bytes);
            assert!(refusal.message.contains("`applet.cap`"), "{}", refusal.message);
        }
    }
}
