//! Finding the glossary's terms in a note.

use cardlab_core::labs::LabId;
use cardlab_core::labs::glossary::Glossary;

#[track_caller]
fn check(lab: LabId, text: &str, expected: &[(&str, &str)]) {
    let glossary = Glossary::of(lab);
    let found = glossary.find(text).into_iter().map(|(range, term)| (&text[range], term.name.as_str()));
    assert_eq!(found.collect::<Vec<_>>(), expected);
}

#[test]
fn terms_are_whole_words_and_the_longest_wins() {
    check(
        LabId::Verify,
        "Stack maps → a framework’s frame.",
        &[("Stack maps", "stack map"), ("frame", "frame")],
    );
    check(
        LabId::Proof,
        "The label table has labels.",
        &[("label table", "label table"), ("labels", "label")],
    );
    check(LabId::Cache, "Two misses, no mission.", &[("misses", "miss")]);
    check(LabId::Card, "First aid for an AID in a frame.", &[("AID", "AID")]);
}

#[test]
fn every_lab_has_terms_of_its_own_in_whole_sentences() {
    for &lab in LabId::ALL {
        let terms = Glossary::of(lab).terms;
        let others = LabId::ALL.iter().filter(|other| **other != lab && other.builds_on() != Some(lab));
        let elsewhere: Vec<_> = others.flat_map(|&other| Glossary::of(other).terms).collect();
        assert!(terms.iter().any(|term| !elsewhere.contains(term)), "{lab}");
        assert!(terms.iter().all(|term| term.definition.ends_with('.')), "{lab}");
    }
}
