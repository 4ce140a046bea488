//! Marking what students hand in.

use cardlab_core::scenario::{Seed, Submission, Task, codes};

use crate::toy::{LESSON, Toy};

fn assignment() -> Toy {
    Toy::parse(LESSON).unwrap()
}

fn handed_in(student: &str, answers: &[(&str, &str)]) -> Toy {
    let answers = answers.iter().map(|&(id, answer)| (id.to_owned(), answer.to_owned())).collect();
    assignment().handed_in(Submission { student: student.to_owned(), answers, ..Submission::default() })
}

#[track_caller]
fn check(submission: &Toy, score: u64, warnings: usize) {
    let grade = assignment().grade(&submission.to_toml()).unwrap();
    assert_eq!((grade.score, grade.out_of, grade.warnings.len()), (score, 4, warnings), "{grade:?}");
}

#[test]
fn right_answers_earn_their_points() {
    check(&handed_in("s1", &[("q1", "3"), ("q3", "3")]), 3, 0);
    check(&handed_in("s1", &[("q1", "4"), ("q3", "3")]), 1, 0);
    check(&handed_in("s1", &[]), 0, 0);
}

#[test]
fn changing_the_assignment_gains_nothing() {
    let mut submission = handed_in("s1", &[("q1", "0"), ("q3", "3")]);
    submission.setup.numbers = vec![0, 0, 0];
    submission.questions[2].points = 100;
    check(&submission, 1, 0);
}

#[test]
fn another_students_answer_does_not_fit_a_varied_question() {
    let question = &assignment().questions[1];
    let answer = question.task.solve(&assignment(), question.seed("s1")).unwrap();
    check(&handed_in("s1", &[("own", &answer)]), 1, 0);
    check(&handed_in(" S 1", &[("own", &answer)]), 1, 0);
    check(&handed_in("s2", &[("own", &answer)]), 0, 0);
}

#[test]
fn another_students_variant_cannot_be_handed_in_unnoticed() {
    let question = &assignment().questions[1];
    let answer = question.task.solve(&assignment(), question.seed("s1")).unwrap();
    let honest = handed_in("s2", &[("own", &answer), ("q3", "3")]).submission.unwrap();
    let (mut by_name, mut by_seed) = (honest.clone(), honest);
    by_name.answered_as.insert("own", "s1".to_owned());
    by_seed.seeds.insert("own", question.seed("s1").0);
    // A harmless name cannot stand in front of another student's seed.
    let mut disguised = by_seed.clone();
    disguised.answered_as.insert("own", "S2".to_owned());
    check(&assignment().handed_in(disguised), 1, 0);

    for submission in [by_name, by_seed] {
        let mut grade = assignment().grade(&assignment().handed_in(submission).to_toml()).unwrap();
        assert_eq!((grade.score, grade.warnings.len()), (2, 1));
        assert_eq!(grade.questions[1].other_variant.as_ref().unwrap().seed, question.seed("s1").0);
        grade.count_own_variants_only();
        assert_eq!((grade.score, grade.questions[1].points), (1, 0));
    }
}

#[test]
fn a_question_that_does_not_vary_has_no_other_variant() {
    let mut submission = handed_in("s1", &[("q1", "8")]);
    submission.submission.as_mut().unwrap().seeds.insert("q1", 5);
    check(&submission, 0, 0);
}

#[test]
fn a_copy_without_the_authors_restraints_is_pointed_out() {
    let mut strict = assignment();
    (strict.view.stop_at_questions, strict.view.marks_after_hand_in) = (true, true);
    let loose = handed_in("s1", &[]);
    assert_eq!(strict.grade(&loose.to_toml()).unwrap().warnings.len(), 2);
    let faithful = strict.handed_in(loose.submission.unwrap());
    assert_eq!(strict.grade(&faithful.to_toml()).unwrap().warnings.len(), 0);
}

#[test]
fn seeds_never_change() {
    // A submission made under one release has to get the same variant under the next.
    let questions = assignment().questions;
    assert_eq!(questions[1].seed("s1"), Seed(3_516_653_538));
    assert_eq!((questions[0].seed("s1"), questions[1].seed(" ")), (Seed::NONE, Seed::NONE));
}

#[test]
fn oddities_are_pointed_out() {
    check(&handed_in("", &[("q1", "3")]), 2, 1);
    check(&handed_in("s1", &[("q9", "3")]), 0, 1);
    check(&Toy { title: "Week 2".into(), ..handed_in("s1", &[]) }, 0, 1);
}

#[test]
fn what_is_no_submission_is_refused() {
    for text in [LESSON, "lab = 'proof'\n[submission]\nstudent = 's1'"] {
        assert_eq!(assignment().grade(text).unwrap_err().code, codes::BAD_SUBMISSION);
    }
}

#[test]
fn questions_stay_about_what_their_author_wrote() {
    let mut current = assignment();
    for numbers in [vec![9], vec![8, 8]] {
        let mut next = current.clone();
        next.setup.numbers = numbers;
        next.keep_original_of(&current);
        current = Toy::parse(&next.to_toml()).unwrap();
        assert_eq!(current.as_authored(), assignment());
        assert_eq!(current.progress_key(), "card-sums");
    }
    let mut restored = Toy { setup: assignment().setup, ..current.clone() };
    restored.keep_original_of(&current);
    assert_eq!(restored, assignment());
}
