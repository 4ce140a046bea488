//! Each wrong answer gets the hint that fits it, and no cheap trick passes.

use cardlab_core::labs::proof::{ProofSetup, ProofTask};
use cardlab_core::scenario::{Scenario, Seed, Task};

#[track_caller]
fn check(lesson: &str, question: &str, answers: &[(&str, bool, &str)]) {
    let lesson = Scenario::<ProofSetup>::example(&format!("proof-lesson-{lesson}")).unwrap();
    let question = lesson.questions.iter().find(|it| it.id == question).unwrap();
    for &(answer, right, words) in answers {
        let mark = question.check(&lesson, "", answer).unwrap();
        assert!(mark.right == right && mark.feedback.contains(words), "{answer}: {mark:?}");
    }
}

fn claim(label: &str, cell: &str, claim: &str) -> String {
    format!(r#"tamper = [{{ label = "{label}", cell = "{cell}", claim = "{claim}" }}]"#)
}

#[test]
fn predicting() {
    check(
        "one-pass",
        "type",
        &[("Bool", true, "becomes Bool"), ("⊤", false, "vague"), ("Int", false, "declared to return")],
    );
    check(
        "forgery",
        "holds",
        &[("The card refuses", true, "falling through"), ("The card goes on", false, "one by one")],
    );
    check(
        "certificates",
        "frame",
        &[("byte[]", true, "L3"), ("null", false, "not a kind of null"), ("Object", false, "more specific")],
    );
}

#[test]
fn filling_in_an_entry() {
    check(
        "one-pass",
        "entry",
        &[
            ("Int\n⊤", true, "keeps your claim"),
            ("Int\nBool", false, "`v` is more than it needs"),
            ("Short\n⊤", false, "claims too much"),
            ("Bool\n⊤", false, "claims too much"),
            ("⊤\n⊤", false, "too weak"),
            ("Int", false, "each cell"),
        ],
    );
}

#[test]
fn being_refused() {
    check(
        "forgery",
        "refused",
        &[
            (&claim("Next", "total", "top"), true, "no method `add`"),
            (&claim("Test", "total", "Bool"), false, "but because a comparison"),
            (&claim("Next", "t", "Bool"), false, "still a proof"),
            (&claim("Next", "total", "Int"), false, "still as the terminal made it"),
        ],
    );
}

#[test]
fn cheating() {
    check(
        "figure-5",
        "cheat",
        &[
            (&claim("Read", "data", "ByteArray"), true, "on trust"),
            (&claim("Read", "data", "Int"), false, "does make that comparison"),
            (&claim("Read", "data", "Array"), false, "type that this instruction needs"),
        ],
    );
}

#[test]
fn mending() {
    let source = Scenario::<ProofSetup>::example("proof-lesson-figure-5").unwrap().setup.facade;
    let mended = source.replace("0x7F00, likeIt", "data, likeIt");
    check(
        "figure-5",
        "mend",
        &[
            (&mended, true, "sound card accepts"),
            (&source, false, "still fails"),
            ("method peek(cheat: Bool) -> Int\nReturn 0", false, "Keep every method"),
            (&mended.replace("new, 4", "new, 5"), false, "changes 2 instructions"),
        ],
    );
}

#[test]
fn breaking_even() {
    check(
        "costs",
        "break-even",
        &[
            ("1,200 baud", false, "alone still wins"),
            ("115200", false, "already wins"),
            ("fast", false, "a number"),
        ],
    );
}

#[test]
fn every_step_that_can_be_predicted_has_an_answer_that_is_marked_right() {
    let mut asked = 0;
    for id in ["proof-forged", "proof-purse", "proof-figure-5", "proof-finally"] {
        let scenario = Scenario::<ProofSetup>::example(id).unwrap();
        for task in (0..60).filter_map(|step| ProofTask::predict(&scenario, step)) {
            let answer = task.solve(&scenario, Seed::NONE).unwrap();
            assert!(
                task.pose(&scenario, Seed::NONE).is_ok()
                    && task.check(&scenario, Seed::NONE, &answer).unwrap().right
            );
            asked += 1;
        }
    }
    assert!(asked > 40, "{asked}");
}
