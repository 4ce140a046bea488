//! Seeded properties of files and links.

use cardlab_core::labs::AnyLab;
use cardlab_core::scenario::{Link, Note, Question, Submission};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::toy::{LESSON, State, Sum, Sums, Toy};

/// Any text, rich in what TOML has to escape.
const TEXT: &str = "([\"'\\\\\n\r\t\u{0}\u{1A}\u{7F}\u{FEFF}“”#=&%. ]|\\PC){0,12}";

prop_compose! {
    fn scenario()(
        texts in proptest::array::uniform7(TEXT),
        numbers in vec(any::<u8>(), 0..4),
        bytes in vec(any::<u8>(), 0..40),
        step in 0..1000_usize,
        vary in any::<bool>(),
    ) -> Toy {
        let [title, file, state, note, id, hint, answer] = texts;
        let state = [(state, State { next: [note.clone(), hint.clone()] })].into_iter().collect();
        let mut scenario = Toy::new(Sums { numbers, file: Some(file.clone()), state, ..Sums::default() });
        scenario.attachments.insert(file, bytes);
        scenario.notes.push(Note { step, pane: None, text: note });
        scenario.questions.push(Question { hint, vary, ..Question::new(id.clone(), Sum::Total { step }) });
        scenario.submission = Some(Submission { student: title.clone(), answers: [(id.clone(), answer)].into_iter().collect(), answered_as: [(id, title.clone())].into_iter().collect(), ..Submission::default() });
        scenario.original = vary.then(Sums::default);
        Toy { title, ..scenario }
    }
}

/// Cuts a piece out of `text`, and puts something else in its place.
fn spliced(text: &str, at: prop::sample::Index, length: usize, insert: &str) -> String {
    let start = text.floor_char_boundary(at.index(text.len()));
    format!("{}{insert}{}", &text[..start], &text[text.floor_char_boundary(start + length)..])
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_scenario_comes_back_from_its_link(scenario in scenario(), step in 0..1_000_000_usize) {
        let link = Link::parse(&scenario.link(step).fragment()).unwrap();
        prop_assert_eq!((Toy::open(&link.target), link.step), (Ok(scenario), Some(step)));
    }

    #[test]
    fn a_damaged_file_is_refused_or_can_be_written_back(at: prop::sample::Index, length in 0..9_usize, insert in TEXT) {
        match Toy::parse(&spliced(LESSON, at, length, &insert)) {
            Ok(scenario) => prop_assert_eq!(Toy::parse(&scenario.to_toml()), Ok(scenario)),
            Err(error) => prop_assert!(error.message.ends_with('.'), "{}", error),
        }
    }

    #[test]
    fn a_damaged_example_of_any_lab_is_refused_or_can_be_written_back(
        which: prop::sample::Index, at: prop::sample::Index, length in 0..9_usize, insert in TEXT,
    ) {
        let texts: Vec<_> = AnyLab::entries().map(|entry| entry.text).chain([LESSON]).collect();
        if let Ok(scenario) = AnyLab::parse(&spliced(texts[which.index(texts.len())], at, length, &insert)) {
            let written = scenario.to_toml();
            prop_assert_eq!(AnyLab::parse(&written).map(|copy| copy.to_toml()), Ok(written));
        }
    }
}
