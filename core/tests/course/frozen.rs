//! Links and submissions that were once handed out or in. The files in `frozen/` are added to, and never
//! changed.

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

/// Each submission holds its assignment, and `NAME.json` a part of the grade that its release gave it.
#[test]
fn frozen_submissions_get_the_grades_that_they_got() {
    for name in ["submission-1-cache", "submission-1-card", "submission-1-nameless", "submission-2-card"] {
        let text = frozen(&format!("{name}.toml"));
        let scenario = AnyLab::parse(&text).expect(name);
        let expected = serde_json::from_str(&frozen(&format!("{name}.json"))).expect(name);
        for handed_in in [text, scenario.to_toml()] {
            let found = serde_json::json!(scenario.grade(&handed_in).expect(name));
            assert!(contains(&found, &expected), "{name}: {found}");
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
