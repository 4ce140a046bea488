//! The order of a lesson's pages.

use cardlab_core::labs::card::CardSetup;
use cardlab_core::scenario::Page::{End, Note as N, Question as Q};
use cardlab_core::scenario::{Lab, Note, Outline, Scenario, Trace, runs_as_written};

fn outline(note_steps: &[usize], asked_at: &[Option<usize>]) -> Outline {
    let notes: Vec<_> = note_steps.iter().map(|&step| Note { step, ..Note::default() }).collect();
    Outline::new(&notes, asked_at)
}

#[test]
fn a_prediction_comes_before_the_note_that_gives_it_away() {
    assert_eq!(outline(&[5, 0, 3], &[Some(3), None]).pages, [N(1), N(2), Q(0), N(0), Q(1), End]);
    assert_eq!(outline(&[0, 5], &[None, Some(1)]).pages, [N(0), N(1), Q(0), Q(1), End]);
    assert_eq!(outline(&[4], &[Some(1)]).pages, [N(0), Q(0), End]);
    assert_eq!(outline(&[], &[Some(1)]).pages, [Q(0), End]);
}

#[test]
fn notes_follow_the_timeline_and_questions_stay() {
    let outline = outline(&[1, 3, 3, 6], &[Some(4)]);
    let from = |page| [0, 2, 3, 5, 9].map(|step| outline.follow(page, step));
    assert_eq!(from(0), [0, 0, 1, 1, 4]);
    assert_eq!(from(2), [0, 0, 2, 2, 4]);
    assert_eq!(from(3), [3; 5]);
}

#[test]
fn a_note_is_not_reached_by_another_command_than_its_own() {
    let lesson = Scenario::<CardSetup>::parse(include_str!("frozen/submission-1-card.toml")).unwrap();
    let sentences = |setup: CardSetup| {
        let trace = CardSetup::trace(&Scenario::new(setup), None).unwrap();
        move |step: usize| if step <= trace.last_step() { Some(trace.sentence(step)) } else { None }
    };
    let reaches = |script: &str, step: usize| {
        runs_as_written(step, sentences(lesson.setup.clone()), sentences(lesson.setup.with_script(script)))
    };
    assert!(reaches("00 A4 04 00 05 F04A435601", 1), "the same command, spelled otherwise");
    assert!(reaches("select F04A435601\nverify 1234", 1), "what comes later does not count");
    assert!(!reaches("verify 1234", 1));
    assert!(!reaches("select F04A435602", 1));
    assert!(!reaches("select F04A435601\nread 0 4\nverify 1235", 3));
    assert!(!reaches("select F04A435601", 2), "the script ends too soon");
}
