//! Finding the glossary's terms in a note.

use cardlab_core::labs::glossary::Glossary;
use cardlab_core::scenario::LAB_NAMES;

#[track_caller]
fn check(lab: &str, text: &str, expected: &[(&str, &str)]) {
    let glossary = Glossary::of(lab);
    let found = glossary.find(text).into_iter().map(|(range, term)| (&text[range], term.name.as_str()));
    assert_eq!(found.collect::<Vec<_>>(), expected);
}

#[test]
fn terms_are_whole_words_and_the_longest_wins() {
    check("verify", "Stack maps → a framework’s frame.", &[("Stack maps", "stack map"), ("frame", "frame")]);
    check("proof", "The label table has labels.", &[("label table", "label table"), ("labels", "label")]);
    check("cache", "Two misses, no mission.", &[("misses", "miss")]);
    check("card", "First aid for an AID in a frame.", &[("AID", "AID")]);
}

#[test]
fn every_lab_has_terms_of_its_own_in_whole_sentences() {
    for lab in LAB_NAMES {
        let terms = Glossary::of(lab).terms;
        assert!(terms.len() > Glossary::of("all").terms.len(), "{lab}");
        assert!(terms.iter().all(|term| term.definition.ends_with('.')), "{lab}");
    }
}
