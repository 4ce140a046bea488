//! A student's progress, as it is stored and exported.

use cardlab_core::scenario::{Attempt, Progress, codes};

use crate::toy::{LESSON, Toy};

const FROZEN: &str = include_str!("frozen/progress-1.json");

fn progress(tries: &[(&str, &str, bool)]) -> Progress {
    let mut progress = Progress::default();
    progress.student = "s1".into();
    let lesson = progress.lesson_mut(&Toy::parse(LESSON).unwrap());
    lesson.read = true;
    for &(id, answer, right) in tries {
        lesson.record(id, Attempt { answer: answer.into(), right, ..Attempt::default() });
    }
    progress
}

#[test]
fn the_first_format_is_read_and_a_right_answer_stands() {
    let progress = progress(&[("q1", "2", false), ("q1", "3", true), ("q1", "4", false)]);
    assert_eq!(Progress::read(FROZEN.as_bytes()).as_ref(), Ok(&progress));
    assert_eq!(progress.to_json(), FROZEN.trim_end());
}

#[test]
fn other_files_are_refused() {
    for text in ["", "[]", "{}", r#"{"format": 2}"#, r#"{"format": 1, "lessons": 3}"#] {
        assert_eq!(Progress::read(text.as_bytes()).unwrap_err().code, codes::BAD_PROGRESS, "{text}");
    }
}

#[test]
fn merging_keeps_the_best_of_both() {
    let mut ours = progress(&[("q1", "3", true), ("q3", "1", false)]);
    ours.merge(progress(&[("q1", "2", false), ("q3", "3", true)]));
    assert_eq!(ours, progress(&[("q1", "3", true), ("q3", "3", true)]));
    let lesson = &ours.lessons["card-sums"];
    assert_eq!((lesson.solved(), lesson.is_done()), (2, false));
}

#[test]
fn an_answer_to_another_variant_is_not_handed_in() {
    let progress = progress(&[("q1", "3", true), ("own", "6", true)]);
    let answers = progress.answers("card-sums", &Toy::parse(LESSON).unwrap());
    assert_eq!(answers.names().collect::<Vec<_>>(), ["q1"]);
}

#[test]
fn a_lesson_is_filed_under_what_it_asks() {
    let key = |text: &str| Toy::parse(&text.replace("Sums", "Week 1")).unwrap().progress_key();
    assert_eq!(key(LESSON), key(&LESSON.replace("Two lines", "Reworded")));
    assert_ne!(key(LESSON), key(&LESSON.replace("[1, 2, 3]", "[1, 2, 4]")));
    assert_ne!(key(LESSON), key(&LESSON.replace("step = 2", "step = 1")));
}
