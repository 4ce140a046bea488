//! One package in every form that people bring, and the files that they bring by mistake.

use std::io::{Cursor, Write};

use cardlab_core::cap::{self, Tag};
use cardlab_core::export::Library;
use cardlab_core::verify::verify_file;
use cardlab_core::{Verdict, text};
use zip::write::SimpleFileOptions;

use crate::support::{base, corpus};
use crate::{assert_says, verify_bytes};

const WALLET: &str = "wallet-305.cap";

pub fn archive(entries: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        writer.start_file(name, SimpleFileOptions::default()).unwrap();
        writer.write_all(&bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn load_file() -> Vec<u8> {
    base(WALLET).components.load_file()
}

fn wrapped() -> Vec<u8> {
    [&[0xC4, 0x82][..], &(load_file().len() as u16).to_be_bytes(), &load_file()].concat()
}

/// Each LOAD command as `spell` writes its header and its data.
fn load_script(spell: impl Fn([u8; 4], &[u8]) -> String) -> String {
    let (file, mut script) = (wrapped(), String::new());
    for (block, number) in file.chunks(200).zip(0..) {
        let is_last = (usize::from(number) + 1) * 200 >= file.len();
        script += &spell([0x80, 0xE8, if is_last { 0x80 } else { 0 }, number], block);
    }
    script
}

fn scriptor() -> String {
    load_script(|header, data| format!("{} {:02X} {}\n", text::hex(&header), data.len(), text::hex(data)))
}

#[track_caller]
fn reads(bytes: impl AsRef<[u8]>) {
    let report = verify_bytes(bytes.as_ref()).unwrap();
    assert_eq!((report.verdict, report.methods.len()), (Verdict::Accepted, 10), "{:?}", report.diagnostics);
}

#[track_caller]
fn refuses(bytes: impl AsRef<[u8]>, code: &str, words: &str) {
    let diagnostic = verify_bytes(bytes.as_ref()).map_or_else(
        |error| error,
        |report| {
            assert_eq!(report.verdict, Verdict::Unreadable);
            report.diagnostics[0].clone()
        },
    );
    assert_says(&diagnostic, code, words);
}

#[test]
fn archives() {
    let renamed = |rename: fn(&str) -> String| {
        let components =
            base(WALLET).components.iter().map(|it| (rename(it.entry.as_ref().unwrap()), it.bytes.clone()));
        archive(components.chain([
            ("__MACOSX/wallet/javacard/._Header.cap".to_owned(), vec![0, 5]),
            ("A.class".to_owned(), vec![]),
        ]))
    };
    reads(renamed(str::to_owned));
    reads(renamed(|name| name.replace('/', "\\").to_uppercase()));
    reads(renamed(|name| name.rsplit('/').next().unwrap().to_lowercase()));
    reads(archive([
        ("lib/applet.cap".to_owned(), base(WALLET).bytes.clone()),
        ("applet.ijc".to_owned(), load_file()),
    ]));
    reads(archive([
        ("applet.bin".to_owned(), base(WALLET).bytes.clone()),
        ("README".to_owned(), b"PK".to_vec()),
    ]));
    reads([b"#!/bin/sh\n".to_vec(), base(WALLET).bytes.clone()].concat());
}

#[test]
fn packages_in_one_jar_may_import_each_other() {
    let jar = archive(
        ["jticket", "epurse", "emv"]
            .map(|name| (format!("{name}.cap"), corpus(&format!("caps/{name}-305.cap")))),
    );
    let verdicts: Vec<_> = verify_file(&jar, &Library::default())
        .unwrap()
        .into_iter()
        .map(|(_, report)| report.verdict)
        .collect();
    assert_eq!(verdicts, [Verdict::Accepted; 3]);
}

#[test]
fn load_files_and_loose_components() {
    reads(load_file());
    reads(wrapped());
    reads([&[0xE2, 3, 0x4F, 1, 0][..], &wrapped()].concat());
    reads([load_file(), vec![0; 100]].concat());
    let mut components: Vec<&[u8]> = base(WALLET).components.iter().map(|it| &it.bytes[..]).collect();
    components.reverse();
    assert!(components.iter().all(|bytes| cap::is_component(bytes)));
    reads(cap::join_components(components));
    assert_eq!(
        verify_bytes(&base("bigcalc-320ext.cap").components.load_file()).unwrap().verdict,
        Verdict::Accepted
    );
}

#[test]
fn hexadecimal_text() {
    let digits = text::hex(&load_file());
    reads(&digits);
    reads(text::hex(&base(WALLET).bytes).to_lowercase());
    reads(
        digits
            .as_bytes()
            .chunks(75)
            .map(|line| format!("{}\r\n", str::from_utf8(line).unwrap()))
            .collect::<String>(),
    );
    let array: String = wrapped().iter().map(|byte| format!("0x{byte:02x}, ")).collect();
    reads(
        format!("\u{FEFF}// the wallet\n{array}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>(),
    );
    refuses(format!("{digits}\nXY"), "bad-hex", "line 2, column 1");
    refuses(format!("{}O{}", &digits[..20], &digits[21..]), "bad-hex", "line 1, column 21");
}

#[test]
fn a_comment_may_be_in_any_code_page() {
    for text in [text::hex(&load_file()), scriptor()] {
        reads([b"# porte-monnaie \xE9lectronique\r\n", text.as_bytes()].concat());
    }
}

#[test]
fn load_commands() {
    reads(format!("00 A4 04 00 00\n{}", scriptor()));
    reads(format!("{}\n{}", scriptor().lines().next().unwrap(), scriptor()));
    reads(load_script(|[_, rest @ ..], data| {
        format!(
            "A>> T=1 (4+{0:04}) 84{1} {0:02X} {2}0102030405060708\nA<< (0001+2) (9ms) 00 9000\n",
            data.len() + 8,
            text::hex(&rest),
            text::hex(data)
        )
    }));
    reads(load_script(|header, data| {
        [&header[..], &[data.len() as u8], data, &[0x7F]]
            .concat()
            .iter()
            .map(|byte| format!("0x{byte:02X} "))
            .collect::<String>()
            + ";\n"
    }));
    // Oracle's scriptgen sends each component to the installer in commands of its own.
    let component = |it: &cap::Component| {
        let data: String = it
            .bytes
            .chunks(32)
            .map(|part| format!("80B4{:02X}00{:02X}{}\n", it.tag.0, part.len(), text::hex(part)))
            .collect();
        format!("80B2{0:02X}0000\n{data}80BC{0:02X}0000\n", it.tag.0)
    };
    reads(format!(
        "80B0000000\n{}80BA000000",
        base(WALLET).components.iter().map(component).collect::<String>()
    ));

    let without = |skipped| {
        scriptor()
            .lines()
            .enumerate()
            .filter(|&(index, _)| index != skipped)
            .map(|(_, line)| format!("{line}\n"))
            .collect::<String>()
    };
    refuses(without(1), "bad-load-script", "block 2, but block 1 is due");
    refuses(without(scriptor().lines().count() - 1), "cut-off", "last block");
}

#[test]
fn a_file_without_a_descriptor_is_undecided() {
    let components = base(WALLET).components.iter().filter(|it| it.tag != Tag::DESCRIPTOR);
    let bytes = cap::join_components(components.map(|it| &it.bytes[..]));
    let (package, report) = verify_file(&bytes, &Library::default()).unwrap().remove(0);
    assert_eq!(report.verdict, Verdict::Undecided);
    assert_says(&report.diagnostics[0], "no-descriptor", "Descriptor");

    let mut whole: Vec<_> =
        base(WALLET).package().program.unwrap().bodies().map(|(_, body)| body.code.clone()).collect();
    let recovered = cardlab_core::program::recover(package.file.as_ref().unwrap(), &package.components);
    let mut recovered: Vec<_> = recovered.into_iter().map(|(_, body)| body.code).collect();
    whole.sort();
    recovered.sort();
    assert_eq!(recovered, whole);
}

#[test]
fn wrong_files_are_named() {
    let zip = &base("heavy-305.cap").bytes;
    refuses(b"", "not-a-cap-file", "empty");
    refuses("Dear reader,", "not-a-cap-file", "text");
    refuses([0x7F, b'E', b'L', b'F', 2, 1, 1, 0], "not-a-cap-file", "7F454C46");
    refuses([0xCA, 0xFE, 0xBA, 0xBE, 0, 0], "class-file", "converter");
    refuses(archive([("A.class".to_owned(), vec![0xCA])]), "class-file", "class files");
    refuses([0xD4, 0xC3, 0xB2, 0xA1, 2, 0, 4, 0], "packet-capture", "packet capture");
    refuses(corpus("caps/emv-305.exp"), "not-a-cap-file", "export file");
    refuses(&zip[..zip.len() / 2], "cut-off", "cut off");
    refuses(&load_file()[..300], "cut-off", "Method component");
    refuses(&base(WALLET).components.get(Tag::HEADER).unwrap().bytes, "cut-off", "after its Header");
    refuses(
        zip.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(&b"\r\n"[..]),
        "line-ends",
        "LF to CR LF",
    );
    let mut future = load_file();
    future[7] = 4;
    refuses(future, "unknown-format", "format 2.4. The supported formats are 2.1, 2.2 and 2.3");
}

#[test]
fn an_outline_accounts_for_every_byte() {
    for file in crate::support::converted() {
        for component in file.components.iter() {
            let items = cap::outline(&file.components, component.tag);
            let mut top = items.iter().filter(|item| item.depth == 0);
            let end = top.try_fold(0, |at, item| (item.bytes.start == at).then_some(item.bytes.end));
            assert_eq!(end, Some(component.bytes.len()), "{} {}", file.name, component.tag);
        }
    }
}
