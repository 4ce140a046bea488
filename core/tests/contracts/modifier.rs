//! Embedding a contract in a CAP file.

use std::io::Cursor;

use cardlab_core::Verdict;
use cardlab_core::cap::write::{Custom, load_script, with_custom_component};
use cardlab_core::cap::{self, Tag};
use cardlab_core::contract::{Contract, Tokens, codes, embed};
use cardlab_core::export::Library;
use cardlab_core::labs::contracts::ScannedFile;
use cardlab_core::text::hex;
use zip::ZipArchive;

use crate::{aid, corpus, exports};

/// Each entry's name, and its bytes in the archive from its header to the end of its data.
fn records(bytes: &[u8]) -> Vec<(String, &[u8])> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let record = |index| {
        let entry = archive.by_index_raw(index).unwrap();
        let range =
            entry.header_start() as usize..(entry.data_start().unwrap() + entry.compressed_size()) as usize;
        (String::from_utf8_lossy(entry.name_raw()).into_owned(), &bytes[range])
    };
    (0..ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(record).collect()
}

fn some_contract() -> Contract {
    Contract { calls: [Tokens::new(1, 2).of(aid(9))].into(), ..Contract::default() }
}

#[test]
fn the_file_still_verifies_and_all_else_in_the_archive_is_unchanged() {
    let files = ["emv-222", "epurse-305", "eticket-320", "wallet-305debug", "bigcalc-320ext", "resource-320"];
    for name in files {
        let (original, library) =
            (corpus(&format!("{name}.cap")), exports(&name.rsplit('-').next().unwrap()[..3]));
        let draft = ScannedFile::new(&original, &library).unwrap().scan().unwrap().draft();
        let written = embed(&original, &draft).unwrap().bytes;
        let loaded = ScannedFile::new(&written, &library).unwrap();
        assert_eq!(
            (loaded.code.verdict, loaded.embedded(&[])),
            (Verdict::Accepted, Ok(Some(draft))),
            "{name}"
        );

        let (before, mut after) = (records(&original), records(&written));
        assert!(after.pop().unwrap().0.contains("/javacard/Contract.cap"), "{name}");
        assert_eq!(before.len(), after.len());
        let changed: Vec<&String> =
            before.iter().zip(&after).filter(|(a, b)| a != b).map(|(a, _)| &a.0).collect();
        assert!(matches!(changed[..], [only] if only.ends_with("/Directory.cap")), "{name}: {changed:?}");
    }
}

#[test]
fn the_directory_lists_the_papers_tag_and_aid() {
    let written = embed(&corpus("emv-305.cap"), &Contract::default()).unwrap().components;
    assert!(hex(&written.get(Tag::DIRECTORY).unwrap().bytes).ends_with("01C3000607010203040506C3"));
    assert_eq!(hex(&written.get(Tag(0xC3)).unwrap().bytes), "C30006000000000000");
}

/// Oracle's verifier reads it so, and rejects a component whose own size has four bytes.
#[test]
fn in_an_extended_file_only_the_directory_gives_the_size_in_four_bytes() {
    let written = embed(&corpus("resource-320ext.cap"), &Contract::default()).unwrap().components;
    assert!(hex(&written.get(Tag::DIRECTORY).unwrap().bytes).ends_with("01C30000000607010203040506C3"));
    assert_eq!(hex(&written.get(Tag(0xC3)).unwrap().bytes), "C30006000000000000");
}

#[test]
fn a_second_contract_replaces_the_first() {
    let original = corpus("emv-305.cap");
    let first = embed(&original, &Contract::default()).unwrap().bytes;
    assert_eq!(
        embed(&first, &some_contract()).unwrap().bytes,
        embed(&original, &some_contract()).unwrap().bytes
    );
}

#[test]
fn the_load_script_carries_the_file_with_its_contract() {
    for name in ["epurse-305.cap", "heavy-320.cap", "bigcalc-320ext.cap"] {
        let written = embed(&corpus(name), &some_contract()).unwrap().components;
        let script = load_script(&written).unwrap();
        assert_eq!(cap::open(script.as_bytes()).unwrap().load_file(), written.load_file(), "{name}");
    }
    let script = load_script(&cap::open(&corpus("emv-305.cap")).unwrap()).unwrap();
    assert!(script.contains("\n80E602000B06F04A435600010000000000\n"), "{script}");
    assert!(script.ends_with("\n80E60C001D06F04A4356000107F04A435600010107F04A4356000101010002C9000000\n"));
}

#[test]
fn a_load_file_stays_one_and_a_script_becomes_an_archive() {
    let components = cap::open(&corpus("emv-305.cap")).unwrap();
    let forms = [(components.load_file(), &[1][..]), (load_script(&components).unwrap().into_bytes(), b"PK")];
    for (original, start) in forms {
        let written = embed(&original, &some_contract()).unwrap().bytes;
        let loaded = ScannedFile::new(&written, &Library::default()).unwrap();
        assert!(written.starts_with(start));
        assert_eq!(
            (loaded.code.verdict, loaded.embedded(&[])),
            (Verdict::Accepted, Ok(Some(some_contract())))
        );
    }
}

#[test]
fn other_custom_components_are_kept_and_their_tag_is_not_taken() {
    let with_other = |tag| {
        let other = Custom { tag: Tag(tag), aid: aid(0x77), name: "Other", contents: b"kept" };
        embed(&with_custom_component(&corpus("emv-305.cap"), other).unwrap().bytes, &some_contract())
    };
    let both = ScannedFile::new(&with_other(0x90).unwrap().bytes, &Library::default()).unwrap();
    assert_eq!((both.code.verdict, both.embedded(&[])), (Verdict::Accepted, Ok(Some(some_contract()))));
    assert!(both.package.components.get(Tag(0x90)).unwrap().bytes.ends_with(b"kept"));
    assert_eq!(with_other(0xC3).unwrap_err().code, cap::codes::CANNOT_WRITE);
}

pub fn with_damaged_contract(name: &str) -> Vec<u8> {
    let aid = "010203040506C3".parse().unwrap();
    let damaged = Custom { tag: Tag(0xC3), aid, name: "Contract", contents: &[0, 9, 0, 0] };
    with_custom_component(&corpus(name), damaged).unwrap().bytes
}

#[test]
fn a_damaged_contract_component_gets_a_clear_error() {
    let loaded = ScannedFile::new(&with_damaged_contract("emv-305.cap"), &Library::default()).unwrap();
    let fault = loaded.embedded(&[]).unwrap_err();
    assert_eq!(fault.code, codes::DAMAGED_CONTRACT);
    assert_eq!(
        fault.to_string(),
        "Contract, byte 7: The data ends too early: `interface_token` needs 1 byte, with 0 left."
    );
}

#[test]
fn no_change_of_a_byte_makes_the_writer_panic_or_lose_the_contract() {
    let (original, mut rng) = (corpus("eticket-222.cap"), fastrand::Rng::with_seed(2));
    let mut written = 0;
    for _ in 0..600 {
        let mut bytes = original.clone();
        bytes[rng.usize(..original.len())] = rng.u8(..);
        let Ok(result) = embed(&bytes, &some_contract()) else { continue };
        assert_eq!(cap::open(&result.bytes).map(|it| it.load_file()), Ok(result.components.load_file()));
        written += 1;
    }
    assert!(written > 50);
}
