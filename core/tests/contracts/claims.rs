//! The ClaimChecker on the corpus.

use std::collections::BTreeSet;

use cardlab_core::contract::{Mismatch, Sharing, Tokens, codes};
use cardlab_core::export::Library;

use crate::{aid, corpus, exports, load};

#[test]
fn extracted_claims_equal_the_table_for_every_converter() {
    let table = String::from_utf8(corpus("services.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    let files: BTreeSet<&str> = rows.iter().map(|row| row[0]).collect();
    assert_eq!(files.len(), 8);
    for (file, build) in files.iter().flat_map(|file| ["222", "305", "320"].map(|build| (file, build))) {
        let listed = rows.iter().filter(|row| row[0] == *file);
        let expected: BTreeSet<String> =
            listed.map(|row| format!("{} {}.{}.{}", row[1], row[2], row[3], row[4])).collect();
        for library in [exports(build), Library::default()] {
            let loaded = load(&file.replace("305", build), &library);
            let scan = loaded.scan().unwrap();
            let provides = scan.provides.iter().map(|tokens| format!("provides {}", tokens.of(scan.aid)));
            let found: BTreeSet<String> =
                provides.chain(scan.calls.iter().map(|it| format!("calls {it}"))).collect();
            assert_eq!(found, expected, "{file} of {build}");
        }
    }
}

#[test]
fn only_shareable_interfaces_count() {
    let library = exports("305");
    let emv = load("emv-305.cap", &library);
    assert!(emv.scan().unwrap().interfaces.iter().any(|it| it.sharing == Sharing::NotShareable));
    assert!(emv.scan().unwrap().calls.is_empty());

    let bignum = load("bignum-305.cap", &library);
    assert_eq!(bignum.scan().unwrap().exported.len(), 1);
    assert!(bignum.scan().unwrap().provides.is_empty());
    assert!(load("bigcalc-305.cap", &library).scan().unwrap().calls.is_empty());
}

#[test]
fn an_interface_with_no_export_file_counts_and_the_scan_says_so() {
    let loaded = load("bigcalc-305.cap", &Library::default());
    let scan = loaded.scan().unwrap();
    assert!(!scan.calls.is_empty() && scan.calls.iter().all(|call| call.server == aid(0x13)));
    assert!(scan.notes(&scan.names)[0].contains("so its calls are counted"));
}

#[test]
fn the_sets_must_be_equal_both_ways() {
    let loaded = load("jticket_sneaky-305.cap", &exports("305"));
    let scan = loaded.scan().unwrap();
    assert_eq!(scan.mismatches(&scan.draft()), []);

    let (bank, other) = (Tokens::new(0, 0).of(aid(1)), Tokens::new(0, 1).of(aid(1)));
    let mut contract = scan.draft();
    contract.calls.remove(&bank);
    contract.calls.insert(other);
    contract.provides = [Tokens::new(3, 0)].into();
    let expected = [
        Mismatch::HiddenCall(bank),
        Mismatch::AbsentCall(other),
        Mismatch::HiddenService(Tokens::new(0, 0)),
        Mismatch::AbsentService(Tokens::new(3, 0)),
    ];
    assert_eq!(scan.mismatches(&contract), expected);
}

#[test]
fn a_hidden_call_is_placed_at_its_instruction() {
    const INVOKEINTERFACE: u8 = 0x8E;
    let loaded = load("jticket_sneaky-305.cap", &exports("305"));
    let (scan, bank) = (loaded.scan().unwrap(), Tokens::new(0, 0).of(aid(1)));
    let (fault, site) =
        (scan.explain(Mismatch::HiddenCall(bank), &scan.names), scan.first_site(bank).unwrap());
    assert_eq!(fault.code, codes::HIDDEN_CALL);
    assert!(fault.message.contains("`emv.transaction`") && fault.message.contains(&site.method), "{fault}");
    let cardlab_core::Place::Bytes { offset, .. } = fault.place else { panic!("{fault}") };
    let method = loaded.package.components.get(cardlab_core::cap::Tag::METHOD).unwrap();
    assert_eq!(method.bytes[offset as usize], INVOKEINTERFACE);
}

#[test]
fn an_inherited_method_has_two_identities_with_or_without_names() {
    let inherited_duplicates = [0, 1].map(|method| vec![Tokens::new(0, method), Tokens::new(1, method)]);
    for library in [Library::default(), exports("305")] {
        assert_eq!(
            load("service_inherit-305.cap", &library).scan().unwrap().inherited_duplicates,
            inherited_duplicates
        );
    }
    let loaded = load("service_inherit-305.cap", &exports("305"));
    let name =
        |interface, method| loaded.scan().unwrap().names.method(Tokens::new(interface, method).of(aid(7)));
    assert_eq!(
        [name(0, 1), name(1, 1), name(1, 2)],
        ["PointsReader.points", "PointsAccount.points", "award"]
    );
}

#[test]
fn working_memory_counts_each_table() {
    let loaded = load("epurse-305.cap", &exports("305"));
    let scan = loaded.scan().unwrap();
    let bytes = scan.working_memory(&scan.draft()).map(|(_, bytes)| bytes);
    assert_eq!(bytes, [2, 3 * scan.imports.len(), 4, 2 * 3, 3, 2 * 2, 2, 4 * 3]);
}
