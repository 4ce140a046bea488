//! The built-in examples and lessons, and the promise that links work for ever.

use std::collections::BTreeSet;

use cardlab_core::labs::{AnyLab, LabId};
use cardlab_core::scenario::{Entry, Link, Target};

#[test]
fn every_entry_runs_and_meets_its_expectations() {
    for entry in AnyLab::entries() {
        let scenario = AnyLab::parse(entry.text).unwrap_or_else(|error| panic!("{}: {error}", entry.id));
        let outcome = scenario.run().unwrap_or_else(|fault| panic!("{}: {fault:?}", entry.id));
        assert_eq!(outcome.failures, [], "{}", entry.id);
        assert!(outcome.json.is_object() && !outcome.text.is_empty(), "{}", entry.id);
        assert_eq!(scenario.title(), entry.title());
        assert!(
            !entry.title().is_empty() && !entry.summary().is_empty(),
            "{} needs a title and a summary",
            entry.id
        );
    }
}

#[test]
fn ids_are_unique_and_start_with_their_lab() {
    let mut seen = BTreeSet::new();
    for lab in LabId::ALL {
        for entry in lab.examples().iter().chain(lab.lessons()) {
            assert!(seen.insert(entry.id), "{}", entry.id);
            assert!(entry.id.starts_with(&format!("{lab}-")), "{}", entry.id);
            assert!(
                entry.id.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-')),
                "{}",
                entry.id
            );
        }
    }
}

#[test]
fn every_file_of_the_catalog_is_listed_by_its_lab() {
    for lab in LabId::ALL {
        let folder = format!("{}/labs/catalog/{lab}", env!("CARGO_MANIFEST_DIR"));
        let names = std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().file_name());
        let files: BTreeSet<String> = names.map(|name| name.into_string().unwrap()).collect();
        let listed = lab.examples().iter().chain(lab.lessons()).map(|entry| format!("{}.toml", entry.id));
        assert_eq!(files, listed.collect());
    }
}

#[test]
fn links_within_notes_lead_to_built_in_scenarios() {
    let links = AnyLab::entries().flat_map(|entry| entry.text.split("](#").skip(1));
    let targets: Vec<_> = links.filter_map(|rest| rest.split(')').next()).collect();
    assert!(!targets.is_empty());
    for target in targets {
        let Target::Example(id) = Link::parse(target).unwrap().target else { panic!("{target}") };
        Entry::find(AnyLab::entries(), &id).unwrap();
    }
}
