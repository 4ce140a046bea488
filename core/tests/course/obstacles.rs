//! Whether a student can reach what each kind of question needs.

use std::collections::BTreeSet;

use cardlab_core::labs::cache::CacheSetup;
use cardlab_core::labs::card::CardSetup;
use cardlab_core::labs::contracts::ContractsSetup;
use cardlab_core::labs::proof::ProofSetup;
use cardlab_core::labs::verify::VerifySetup;
use cardlab_core::memory::{Encoding, PolicyName};
use cardlab_core::scenario::{Lab, Part, Question, Remedy, Scenario, View, codes, from_toml};

/// What keeps a student from a question when every pane is hidden and every part is locked. The lesson has
/// to be free of obstacles once these are mended.
fn mends<L: Lab>(mut lesson: Scenario<L>) -> String {
    let locked = L::LOCKS.iter().map(|part| part.id.to_owned()).collect();
    lesson.view = View { panes: vec!["no such pane".to_owned()], locked, ..View::default() };
    let mut mends = Vec::new();
    for obstacle in lesson.obstacles() {
        let (diagnostic, remedy) = (obstacle.fault.diagnostic, obstacle.remedy.unwrap());
        let (verb, Part { id, title }) = match remedy {
            Remedy::Show(pane) => ("show", pane),
            Remedy::Unlock(part) => ("unlock", part),
            Remedy::Move { .. } => panic!("the lesson does not stop at questions"),
        };
        assert_eq!(diagnostic.code, codes::QUESTION_OUT_OF_REACH);
        assert!(diagnostic.message.starts_with("Question 1 (`asked`") && diagnostic.message.contains(title));
        assert!(diagnostic.hint.unwrap().contains(&format!("`{id}`")));
        mends.push(format!("{verb} {id}"));
        lesson.apply(remedy);
    }
    assert_eq!(lesson.obstacles(), []);
    mends.join(", ")
}

fn asking<L: Lab>(example: &str, task: &str) -> Scenario<L> {
    let questions = vec![Question::new("asked", from_toml(task).unwrap())];
    Scenario { questions, ..Scenario::example(example).unwrap() }
}

/// Each case is a kind, its keys, and its mends. No kind that a lesson of the lab asks may be left out.
fn check<L: Lab>(example: &str, cases: &[(&str, &str, &str)]) {
    for (kind, keys, expected) in cases {
        assert_eq!(mends(asking::<L>(example, &format!("kind = '{kind}'\n{keys}"))), *expected, "{kind}");
    }
    let questions = L::LESSONS.iter().flat_map(|entry| Scenario::<L>::example(entry.id).unwrap().questions);
    let asked: BTreeSet<String> = questions.map(|question| question.task_keys().0).collect();
    assert!(asked.iter().all(|kind| cases.iter().any(|case| case.0 == kind)), "{asked:?}");
}

#[test]
fn verify() {
    check::<VerifySetup>(
        "verify-loop",
        &[
            ("predict-frame", "step = 2", "show frame"),
            ("predict-merge", "step = 2", "show maps"),
            ("merge-types", "types = []", "show lattice"),
            ("mend", "", "show bytecode, unlock code"),
            ("get-rejected", "reasons = []", "show bytecode, unlock code"),
        ],
    );
}

#[test]
fn cache() {
    check::<CacheSetup>(
        "cache-belady",
        &[
            ("pick-eviction", "step = 3", "show ram"),
            ("predict-cost", "step = 3", "show ram"),
            ("under-budget", "ms = 1000\nallow = ['clock']", "show ram, unlock policies"),
            (
                "under-budget",
                "ms = 1000\nallow = ['custom']",
                "show ram, unlock policies, show score, unlock score",
            ),
            ("least-ram", "", "show ram, unlock ram"),
        ],
    );
}

#[test]
fn proof() {
    check::<ProofSetup>(
        "proof-count",
        &[
            ("predict", "step = 3", "show code"),
            ("fill-entry", "label = 'L1'", "show code"),
            ("get-refused", "reason = 'no-entry'", "show table, unlock table"),
            ("cheat", "", "show table, unlock table"),
            ("mend-program", "changes = 1", "show code, unlock code"),
            ("break-even", "", "show times, show assumptions, unlock assumptions"),
        ],
    );
}

#[test]
fn contracts() {
    check::<ContractsSetup>(
        "contracts-case-study",
        &[
            ("predict-decision", "change = 1", "show shelf"),
            ("predict-bits", "change = 1", "show shelf"),
            ("write-contract", "applet = 'ePurse'", "show shelf, unlock contracts"),
            ("install-order", "", "show shelf"),
        ],
    );
}

#[test]
fn card() {
    check::<CardSetup>(
        "card-hole",
        &[
            ("predict-answer", "step = 1", "show automaton"),
            ("predict-state", "step = 1", "show automaton"),
            ("write-apdu", "command = 'read 0 4'", ""),
            ("break-in", "", "show terminal, unlock script"),
            ("close-hole", "", "show automaton, show editor, unlock automaton"),
        ],
    );
}

#[test]
fn a_lock_is_in_the_way_of_a_budget_only_if_nothing_else_meets_it() {
    // It takes 20.31 ms as it stands, and less than 15 with the other encoding or with `flow`.
    let hints = |allow: &str, locked: &str| {
        let task = format!("kind = 'under-budget'\nms = 15\nallow = ['{allow}']");
        let mut lesson = asking::<CacheSetup>("cache-encodings", &task);
        lesson.setup.policies = vec![PolicyName::NoCache.into()];
        lesson.setup.encoding = Encoding::Plain;
        lesson.view.locked = vec![locked.to_owned()];
        lesson.obstacles().into_iter().map(|it| it.fault.diagnostic.hint.unwrap()).collect::<String>()
    };
    assert_eq!(hints("no-cache", "policies"), "");
    assert_eq!(hints("no-cache", "card"), "Take `card` out of `view.locked`.");
    assert_eq!(hints("flow", "card"), "");
    assert_eq!(hints("flow", "policies"), "Take `policies` out of `view.locked`.");
}
