//! The built-in examples and lessons, and the promise that links work for ever.

use std::collections::BTreeSet;

use cardlab_core::labs::course::COURSE;
use cardlab_core::labs::{AnyLab, LABS};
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
    for lab in LABS {
        for entry in lab.examples.iter().chain(lab.lessons) {
            assert!(seen.insert(entry.id), "{}", entry.id);
            assert!(entry.id.starts_with(&format!("{}-", lab.name)), "{}", entry.id);
            assert!(
                entry.id.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-')),
                "{}",
                entry.id
            );
        }
    }
}

#[test]
fn the_course_lists_every_lesson_under_its_title() {
    for lab in LABS {
        let chapter = COURSE.iter().find(|chapter| chapter.lab == lab.name).unwrap();
        let listed: Vec<_> = chapter.lessons.iter().map(|&(id, title)| (id, title.to_owned())).collect();
        assert_eq!(listed, lab.lessons.iter().map(|entry| (entry.id, entry.title())).collect::<Vec<_>>());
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
