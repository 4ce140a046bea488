//! Copies of the lessons that students hold from earlier releases.
//!
//! `frozen/first-wording` has each lesson as it was first released, without its notes, and with the right
//! answers of the student `s1`.

use cardlab_core::labs::{AnyLab, cache, card, contracts, proof, verify};
use cardlab_core::scenario::{Entry, Lab, Scenario};

/// The id and the text of each frozen copy whose id starts with `prefix`.
fn copies(prefix: &str) -> Vec<(String, String)> {
    let folder = format!("{}/tests/course/frozen/first-wording", env!("CARGO_MANIFEST_DIR"));
    let mut copies = Vec::new();
    for file in std::fs::read_dir(folder).unwrap() {
        let path = file.unwrap().path();
        let id = path.file_stem().unwrap().to_str().unwrap();
        if id.starts_with(prefix) {
            copies.push((id.to_owned(), std::fs::read_to_string(&path).unwrap()));
        }
    }
    assert!(!copies.is_empty(), "{prefix}");
    copies
}

#[test]
fn an_old_submission_gets_full_marks_and_no_warning() {
    for (id, submission) in copies("") {
        let lesson = AnyLab::parse(Entry::find(AnyLab::entries(), &id).unwrap().text).unwrap();
        let grade = lesson.grade(&submission).unwrap();
        assert_eq!((grade.score, grade.warnings.len()), (grade.out_of, 0), "{id}: {grade:?}");
    }
}

#[test]
fn an_old_copy_counts_towards_its_lesson_unless_it_was_adapted() {
    fn check<L: Lab>() {
        for (id, text) in copies(L::NAME) {
            let copy = Scenario::<L>::parse(&text).unwrap();
            assert_eq!(copy.progress_key(), id);

            let mut other_hint = copy.clone();
            other_hint.questions[0].hint.push_str("See the slides.");
            let mut other_points = copy.clone();
            other_points.questions[0].points += 1;
            let mut other_setup = copy;
            let mut setups = L::EXAMPLES.iter().map(|entry| Scenario::<L>::parse(entry.text).unwrap().setup);
            other_setup.setup = setups.find(|setup| *setup != other_setup.setup).unwrap();
            for adapted in [other_hint, other_points, other_setup] {
                assert_ne!(adapted.progress_key(), id);
            }
        }
    }
    check::<verify::VerifySetup>();
    check::<cache::CacheSetup>();
    check::<proof::ProofSetup>();
    check::<contracts::ContractsSetup>();
    check::<card::CardSetup>();
}
