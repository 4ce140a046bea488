//! A student's progress, as it is stored and exported.

use cardlab_core::scenario::{Attempt, Grade, Progress, Task, codes};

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

fn lesson() -> Toy {
    Toy::parse(LESSON).unwrap()
}

/// Answers the question that varies, under the name that the student has now.
fn try_own(progress: &mut Progress, rightly: bool) {
    let question = &lesson().questions[1];
    let solution = question.task.solve(&lesson(), question.seed(&progress.student)).unwrap();
    progress.answer(&lesson(), 1, if rightly { &solution } else { "0" }, Some(rightly));
}

fn grade(progress: &Progress, lesson: &Toy) -> Grade {
    let handed_in = lesson.handed_in(progress.submission(&lesson.progress_key(), lesson));
    lesson.grade(&handed_in.to_toml()).unwrap()
}

/// The score, the tries, and how the question that varies was answered if not as the student's own.
fn outcome(progress: &Progress) -> (u64, Option<u64>, Option<String>) {
    let grade = grade(progress, &lesson());
    let other = grade.questions[1].other_variant.as_ref().map(|other| other.in_words());
    assert_eq!(grade.warnings.len(), usize::from(other.is_some()), "{grade:?}");
    (grade.score, grade.tries, other)
}

#[test]
fn an_answer_that_the_first_release_took_under_no_name_is_handed_in() {
    let mut progress = Progress::read(include_bytes!("frozen/progress-1-nameless.json")).unwrap();
    progress.rename("s1");
    assert_eq!(outcome(&progress), (1, Some(2), Some("before a name was given".into())));
}

#[test]
fn a_solved_answer_outlasts_every_change_of_name_until_the_new_variant_is_solved() {
    let mut progress = progress(&[]);
    try_own(&mut progress, true);
    for name in ["s2", "s3"] {
        progress.rename(name);
        assert_eq!(outcome(&progress), (1, Some(1), Some("under the name “s1”".into())));
    }
    progress.rename("S 1");
    assert_eq!(outcome(&progress), (1, Some(1), None));
    progress.rename("s2");
    try_own(&mut progress, false);
    assert_eq!(outcome(&progress), (1, Some(2), Some("under the name “S 1”".into())));
    try_own(&mut progress, true);
    assert_eq!(outcome(&progress), (1, Some(3), None));
}

#[test]
fn an_answer_whose_name_the_first_release_forgot_is_handed_in() {
    let mut progress = progress(&[]);
    try_own(&mut progress, true);
    progress.student = "s2".into();
    assert_eq!(outcome(&progress), (1, Some(1), Some("under another name".into())));
}

#[test]
fn imported_answers_say_whose_they_were_and_give_way_to_ones_own() {
    let mut theirs = progress(&[]);
    try_own(&mut theirs, true);
    let mut ours = Progress::default();
    ours.rename("s2");
    ours.merge(theirs.clone());
    assert_eq!(outcome(&ours).2, Some("under the name “s1”".into()));
    try_own(&mut ours, true);
    ours.merge(theirs);
    assert_eq!(outcome(&ours), (1, Some(2), None));
}

#[test]
fn answers_that_wait_for_their_marks_are_replaced_until_they_are_handed_in() {
    let mut test = lesson();
    test.view.marks_after_hand_in = true;
    let (key, mut progress) = (test.progress_key(), progress(&[("q3", "3", true)]));
    assert!(progress.submission(&key, &test).answers.is_empty(), "practice does not carry over");
    for (index, answer) in [(0, "3"), (0, "4"), (2, "3")] {
        progress.answer(&test, index, answer, None);
    }
    assert_eq!((progress.lessons[&key].solved(), progress.lessons[&key].unmarked()), (0, 2));
    let before = progress.clone();
    progress.hand_in(&test);
    assert_eq!((progress.lessons[&key].solved(), progress.lessons[&key].unmarked()), (1, 0));

    progress.answer(&test, 0, "3", None);
    progress.merge(before);
    let grade = grade(&progress, &test);
    assert_eq!((grade.score, grade.questions[0].tries, grade.tries), (1, Some(2), Some(3)));
}

#[test]
fn the_keys_that_were_added_are_kept() {
    let text = include_str!("frozen/progress-2.json");
    assert_eq!(Progress::read(text.as_bytes()).unwrap().to_json(), text.trim_end());
}

#[test]
fn a_lesson_is_filed_under_what_it_asks() {
    let key = |text: &str| Toy::parse(&text.replace("Sums", "Week 1")).unwrap().progress_key();
    assert_eq!(key(LESSON), key(&LESSON.replace("Two lines", "Reworded")));
    assert_ne!(key(LESSON), key(&LESSON.replace("[1, 2, 3]", "[1, 2, 4]")));
    assert_ne!(key(LESSON), key(&LESSON.replace("step = 2", "step = 1")));
}
