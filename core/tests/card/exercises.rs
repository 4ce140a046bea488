//! Wrong answers get the hint that fits them, and seeds give different variants.

use std::collections::BTreeSet;

use cardlab_core::labs::card::CardSetup;
use cardlab_core::scenario::{Scenario, Seed, Task};

/// `expected` is `right`, or a part of the hint.
#[track_caller]
fn check(lesson: &str, question: usize, answer: &str, expected: &str) {
    let scenario = Scenario::<CardSetup>::example(lesson).unwrap();
    let mark = scenario.questions[question].task.check(&scenario, Seed::NONE, answer).unwrap();
    assert!(
        if expected == "right" { mark.right } else { !mark.right && mark.feedback.contains(expected) },
        "{mark:?}"
    );
}

#[test]
fn closing_the_hole() {
    let scenario = Scenario::<CardSetup>::example("card-lesson-holes").unwrap();
    let start = scenario.questions[1].task.work(&scenario);
    let check = |answer: &str, expected| check("card-lesson-holes", 1, answer, expected);
    let hole = "select_aid = [\"open\", \"retry\"]";
    check(&start, "Try `select F04A435601`, `verify 0000`, `select F04A435601`, `select 5001`, `read 0 4`.");
    check(&start.replace(hole, ""), "right");
    check(&start.replace(hole, "select_aid = ['locked', 'idle']"), "right");
    check("[state.shut]", "5001 (balance) can no longer be read, even with the PIN");
    let no_second_try = start.replace(&format!("{hole}\nverify = [\"open\", \"retry\"]"), "");
    check(
        &no_second_try,
        "`verify 1243`, `verify 1234` now gets 6985 invalid_instruction in place of 9000 ack",
    );
    check(&format!("max_failures = 0\n{start}"), "cannot be read");
}

#[test]
fn breaking_in() {
    let check = |answer, expected| check("card-lesson-wrong-pin", 1, answer, expected);
    check("select F04A435601\nverify 7\nselect 5002\nread 1 1", "right");
    check("select F04A435601\nverify 1234\nselect 5002\nread 1 1", "a thief does not have");
    check("select F04A435601", "ends in `locked`");
    self::check("card-lesson-holes", 0, &format!("select F04A435601{}", "\nverify 7".repeat(4)), "blocked");
}

#[test]
fn predicting_and_spelling() {
    let check = |question, answer, expected| check("card-lesson-apdus", question, answer, expected);
    check(0, "6B00 boundary", "right");
    check(0, "9000 ack", "compare the sum with the size of 5002");
    check(0, "6985 invalid_instruction", "Does `open` have an edge for `read_binary`?");
    check(1, "9000 ack", "only among the children");
    check(2, "00 b0 00 12 0c", "right");
    check(2, "00 B0 00 18 12", "as `read 24 18`. P1 and P2");
    check(3, "00 20 00 00 02 25 80", "ASCII");
}

#[test]
fn seeds_plant_different_holes_that_honest_use_does_not_show() {
    let scenario = Scenario::<CardSetup>::example("card-lesson-holes").unwrap();
    let task = &scenario.questions[1].task;
    let answers = |setup: &CardSetup| -> Vec<_> {
        setup.script_run().unwrap().exchanges().iter().map(|exchange| exchange.response.clone()).collect()
    };
    let mut variants = BTreeSet::new();
    for seed in (1..=12).map(Seed) {
        let start = task.pose(&scenario, seed).unwrap().start.unwrap();
        assert_eq!(answers(&start), answers(&scenario.setup));
        let untouched = task.work(&Scenario::new(start));
        assert!(!task.check(&scenario, seed, &untouched).unwrap().right);
        assert!(task.check(&scenario, seed, &task.solve(&scenario, seed).unwrap()).unwrap().right);
        variants.insert(untouched);
    }
    assert!(variants.len() >= 5, "{}", variants.len());
}

#[test]
fn no_automaton_mends_the_published_verify() {
    let scenario = Scenario::<CardSetup>::example("card-published-verify").unwrap();
    let task = cardlab_core::labs::card::CardTask::CloseHole { honest: String::new() };
    assert_eq!(task.solve(&scenario, Seed::NONE), None);
}
