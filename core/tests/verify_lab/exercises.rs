//! Questions refuse cheap tricks, and their hints fit the mistake.

use std::collections::BTreeSet;

use cardlab_core::Verdict;
use cardlab_core::labs::verify::{VerifySetup, VerifyTask};
use cardlab_core::scenario::{Scenario, Seed, Task};

use crate::support::corpus;
use crate::{assembly, example, trace};

#[track_caller]
fn check(task: &VerifyTask, scenario: &Scenario<VerifySetup>, answer: &str, right: bool, words: &str) {
    let mark = task.check(scenario, Seed::NONE, &answer.replace('|', "\n")).unwrap();
    assert!(mark.right == right && mark.feedback.contains(words), "{mark:?}");
}

#[test]
fn a_wrong_prediction_gets_a_hint_for_its_mistake() {
    let (frame, straight) = (VerifyTask::PredictFrame { step: 3 }, example("straight"));
    check(&frame, &straight, "short|nothing|nothing", true, "`baload`");
    check(
        &frame,
        &straight,
        "short|short|nothing",
        false,
        "Stack word 1 is not right. The stack is not that high",
    );
    check(&frame, &straight, "byte[]|nothing|nothing", false, "Bytes and booleans are shorts");
    let (merge, shapes) = (VerifyTask::PredictMerge { step: 15 }, example("lesson-merges"));
    check(&merge, &shapes, "Shape|⊤", true, "becomes a Shape");
    check(&merge, &shapes, "Object|⊤", false, "a lower type does too");
    check(&merge, &shapes, "Circle|⊤", false, "a Square is no `Circle`");
    check(&merge, &shapes, "Shape|Object", false, "only initialised references");
}

#[test]
fn every_step_of_an_uploaded_method_can_be_predicted() {
    let mut scenario = Scenario::new(VerifySetup { file: "a".into(), ..VerifySetup::default() });
    scenario.attachments.insert("a", corpus("caps/ints-305.cap"));
    let tasks: Vec<_> = (0..40).filter_map(|step| VerifyTask::predict(&scenario, step)).collect();
    assert!(tasks.len() > 10);
    for task in tasks {
        check(&task, &scenario, &task.solve(&scenario, Seed::NONE).unwrap(), true, "");
    }
}

#[test]
fn mending_refuses_to_throw_the_code_away() {
    let (mend, broken) = (VerifyTask::Mend { changes: 2 }, example("underflow"));
    check(&mend, &broken, "sload 0|sload 1|sadd|sreturn", true, "1 instruction");
    check(&mend, &broken, "sload 0|sload 1|sadd|sadd|sreturn", false, "still rejected");
    check(&mend, &broken, "sconst_0|sreturn", false, "the limit is 2");
    check(&mend, &broken, "sload 0|sreturn|sload 1|sadd|sadd|sreturn", false, "no longer be reached");
}

#[test]
fn a_changed_declaration_is_not_part_of_the_answer() {
    let mend = VerifyTask::Mend { changes: 1 };
    let authored = assembly(".method static short f(short x) | aload_0 | arraylength | sreturn");
    let student = assembly(".method static short f(byte[] x) | aload_0 | arraylength | sreturn");
    check(&mend, &authored, &mend.work(&student), false, "still rejected");
}

#[test]
fn each_seed_breaks_a_sound_method_in_its_own_way() {
    let mend = VerifyTask::Mend { changes: 1 };
    for sound in [example("wallet"), example("loop")] {
        let mut variants = BTreeSet::new();
        for seed in (0..12).map(Seed) {
            let start = Scenario { setup: mend.pose(&sound, seed).unwrap().start.unwrap(), ..sound.clone() };
            assert_eq!(trace(&start).method.verdict, Verdict::Rejected);
            let untouched = mend.check(&sound, seed, &mend.work(&start)).unwrap();
            assert!(untouched.feedback.starts_with("The method is still rejected."), "{untouched:?}");
            assert!(mend.check(&sound, seed, &mend.work(&sound)).unwrap().right);
            variants.insert(start.to_toml());
        }
        assert!(variants.len() > 6);
    }
}

#[test]
fn every_reason_that_can_be_asked_for_can_be_earned() {
    let (scenario, task) =
        (example("loop"), |code: &str| VerifyTask::GetRejected { reasons: vec![code.into()] });
    let hint = task("access").pose(&scenario, Seed::NONE).unwrap_err().hint.unwrap();
    let codes: Vec<&str> =
        hint.trim_start_matches("The reasons are ").trim_end_matches('.').split(", ").collect();
    assert_eq!(codes.len(), 13);
    for code in codes {
        assert!(task(code).solve(&scenario, Seed::NONE).is_some(), "{code}");
    }
    check(&task("stack-merge"), &scenario, "pop", false, "another fault first, `stack-underflow`");
    check(&task("stack-merge"), &scenario, "aconst_null|areturn", false, "accepts this code");
}
