//! Links that were once handed out. Lines are added to the files in `frozen/`, and never changed.

use cardlab_core::labs::{AnyLab, LabId};
use cardlab_core::scenario::{Entry, Link, Target};
use serde_json::Value;

fn frozen(name: &str) -> String {
    let path = format!("{}/tests/course/frozen/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).expect(&path)
}

/// Each line of `LAB.links` is a fragment, a space, and a part of what `cardlab run --json` prints for it.
#[test]
fn frozen_links_of_every_lab_give_what_they_gave() {
    for lab in LabId::ALL {
        let lines = frozen(&format!("{}.links", lab.name()));
        assert!(!lines.is_empty(), "{}", lab.name());
        for (number, line) in (1..).zip(lines.lines()) {
            let context = format!("{}.links:{number}", lab.name());
            let (fragment, expected) = line.split_once(' ').expect(&context);
            let Link { target: Target::Text(text), step, .. } = Link::parse(fragment).expect(&context) else {
                panic!("{context} does not carry its scenario");
            };
            let scenario = AnyLab::parse(&text).expect(&context);
            assert_eq!(scenario.lab(), lab.name(), "{context}");
            assert!(step <= Some(scenario.last_step().expect(&context)), "{context}");
            scenario.checked_questions().expect(&context);
            let found = scenario.run().expect(&context).json;
            assert!(contains(&found, &serde_json::from_str(expected).expect(&context)), "{context}: {found}");
        }
    }
}

#[test]
fn no_example_id_is_ever_removed() {
    for id in frozen("ids.txt").lines() {
        Entry::find(AnyLab::entries(), id).unwrap();
    }
}

/// An object may gain fields, and nothing else may change.
fn contains(found: &Value, expected: &Value) -> bool {
    match (found, expected) {
        (Value::Object(found), Value::Object(expected)) => {
            expected.iter().all(|(key, value)| found.get(key).is_some_and(|found| contains(found, value)))
        }
        (Value::Array(found), Value::Array(expected)) => {
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| contains(a, b))
        }
        _ => found == expected,
    }
}
