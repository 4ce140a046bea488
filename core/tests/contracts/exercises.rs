//! The hints that particular mistakes get.

use std::collections::BTreeSet;

use cardlab_core::labs::contracts::ContractsTask;
use cardlab_core::scenario::{Seed, Task};

use crate::example;

#[test]
fn each_way_to_get_the_contract_wrong_has_its_hint() {
    let lesson = example("lesson-write");
    let task = &lesson.questions[1].task;
    let solution = task.solve(&lesson, Seed::NONE).unwrap();
    let check = |from: &str, to: &str, hint: &str| {
        assert!(solution.contains(from), "{solution}");
        let mark = task.check(&lesson, Seed::NONE, &solution.replacen(from, to, 1)).unwrap();
        assert!(!mark.right && mark.feedback.contains(hint), "{mark:?}");
    };
    check("\"F04A43560001.0.0\",", "", "makes a call that your Calls lacks");
    check("account_balance = [0, 1]", "", "every method of each shareable interface");
    check("payment = [\"F04A43560003\"]", "", "ePurse does not allow it");
    check("account_balance = []", "account_balance = [\"jTicket\"]", "never calls `account_balance`");
    check("needs = [", "needs = [\"EMV.transaction\",", "can work without `EMV.transaction`");
    check("needs = [\n  \"F04A43560001.0.1\",", "needs = [", "Nothing stops `EMV.fill_purse`");
}

#[test]
fn a_contract_alone_cannot_be_mended_by_dropping_its_calls() {
    let lesson = example("cycle");
    let task = ContractsTask::WriteContract { applet: "Door".into(), needs: vec![] };
    let mark = task.check(&lesson, Seed::NONE, "aid = \"F04A43560101\"").unwrap();
    assert!(!mark.right && mark.feedback.contains("as they were"), "{mark:?}");
}

#[test]
fn any_order_that_installs_is_right() {
    let lesson = example("lesson-waiting");
    let mark = |answer| ContractsTask::InstallOrder.check(&lesson, Seed::NONE, answer).unwrap();
    assert!(mark("Metro, Wallet, Points, Cafe").right && mark("wallet points cafe metro.").right);
    assert!(mark("Points, Wallet, Cafe, Metro").feedback.contains("Points needs `Wallet.pay`"));
    assert_eq!(mark("Wallet, Points, Cafe").feedback, "Metro is missing from your list.");
}

#[test]
fn variants_have_different_answers() {
    for (name, index) in [("lesson-write", 1), ("lesson-waiting", 1), ("lesson-waiting", 2)] {
        let lesson = example(name);
        let answers: BTreeSet<String> =
            (1..=12).map(|seed| lesson.questions[index].task.solve(&lesson, Seed(seed)).unwrap()).collect();
        assert!(answers.len() > 1, "{name} {index}");
    }
}
