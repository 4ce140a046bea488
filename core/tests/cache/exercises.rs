//! The hints fit the mistake, and the cheap tricks fail.

use cardlab_core::labs::cache::{CacheSetup, CacheTask};
use cardlab_core::memory::PolicyName;
use cardlab_core::scenario::{Form, Scenario, Seed, Task};

use crate::assert_says;
use crate::lab::{example, scenario};

#[track_caller]
fn check(scenario: &Scenario<CacheSetup>, task: &CacheTask, answer: &str, right: bool, words: &str) {
    let mark = task.check(scenario, Seed::NONE, answer).unwrap();
    assert!(mark.right == right && mark.feedback.contains(words), "{mark:?}");
}

fn trace(policy: &str) -> Scenario<CacheSetup> {
    scenario(&format!(
        "trace = 'W A, R B, R C, R A, R D, R B'\nslots = 3\nscore = 'uses'\npolicies = ['{policy}']"
    ))
}

const PICK: CacheTask = CacheTask::PickEviction { step: 1, racer: 1 };

#[test]
fn a_wrong_eviction_is_told_what_speaks_against_it() {
    check(&trace("lru"), &PICK, "B", true, "unused longest");
    check(&trace("lru"), &PICK, "A", false, "`A` was used at step 4");
    check(&trace("fifo"), &PICK, "B", false, "came in at step 2");
    check(&trace("clean-first"), &PICK, "A", false, "`A` is dirty");
    check(&trace("lfu"), &PICK, "A", false, "has had 2 uses");
    check(&trace("lfu"), &PICK, "C", false, "but so has another");
    check(&trace("belady"), &PICK, "B", false, "again at step 6");
    check(&trace("custom"), &PICK, "C", false, "`C` scores 1");
    check(&trace("lru"), &PICK, "D", false, "offered");
    assert_says(
        &PICK.pose(&trace("random"), Seed::NONE).unwrap_err(),
        "bad-question",
        "no eviction to choose",
    );
}

#[test]
fn any_of_several_equal_evictions_is_right() {
    for answer in ["A", "C"] {
        check(&trace("belady"), &PICK, answer, true, "never requested again");
    }
    let (lesson, task) = (example("cache-lesson-flow"), CacheTask::PickEviction { step: 10, racer: 2 });
    for answer in ["L1", "L2"] {
        check(&lesson, &task, answer, true, "no pending work");
    }
    check(&lesson, &task, "L3", false, "a path still leads to `L3`");
}

#[test]
fn a_wrong_price_is_told_where_to_look() {
    let price = |step, racer| CacheTask::PredictCost { step, racer };
    let (erases, best) = (example("cache-lesson-erases"), example("cache-lesson-best"));
    check(&erases, &price(3, 2), "An erase as well", false, "from 0 to 1");
    check(&erases, &price(3, 1), "Writing, with no erase", false, "plain codes");
    check(&erases, &price(4, 2), "Writing, with no erase", false, "Which types meet");
    check(&best, &price(2, 1), "Writing, with no erase", false, "an earlier method");
    check(&best, &price(2, 1), "An erase as well", true, "4.77 ms");
}

#[test]
fn a_budget_is_met_only_on_the_authors_card() {
    let (lesson, task) = (example("cache-lesson-flow"), CacheTask::UnderBudget { ms: 2.0, allow: vec![] });
    let edited = |edit: &dyn Fn(&mut CacheSetup)| {
        let mut copy = lesson.clone();
        edit(&mut copy.setup);
        task.work(&copy)
    };
    let with =
        |policy: PolicyName| edited(&|setup| (setup.policies, setup.ram) = (vec![policy.into()], 4096));
    check(&lesson, &task, &with(PolicyName::Flow), true, "takes 2 ms");
    check(&lesson, &task, &with(PolicyName::Lru), false, "With 60 bytes of RAM, `lru` takes 12 ms");
    check(&lesson, &task, &with(PolicyName::AllInRam), false, "cannot finish");
    check(&lesson, &task, &with(PolicyName::Best), false, "None of the policies");
    check(&lesson, &task, &with(PolicyName::Custom), false, "cannot run");
}

#[test]
fn every_variant_of_a_budget_can_be_met_and_is_not_met_yet() {
    let lesson = example("cache-lesson-flow");
    let task = CacheTask::UnderBudget { ms: 2.0, allow: vec![PolicyName::Custom] };
    let mut budgets = std::collections::BTreeSet::new();
    for seed in (1..=8).map(Seed) {
        let posed = task.pose(&lesson, seed).unwrap();
        let mut start = Scenario { setup: posed.start.unwrap(), ..lesson.clone() };
        (start.setup.policies, start.setup.score) = (vec![PolicyName::Custom.into()], "age".to_owned());
        assert!(posed.form == Form::Work && !task.check(&lesson, seed, &task.work(&start)).unwrap().right);
        assert!(task.check(&lesson, seed, &task.solve(&lesson, seed).unwrap()).unwrap().right);
        budgets.insert(start.setup.ram);
    }
    assert!(budgets.len() > 4);
}

#[test]
fn the_least_ram_is_exact() {
    let (lesson, task) = (example("cache-lesson-slots"), CacheTask::LeastRam { racer: 1 });
    // 26 of working frame, 2 of changed bits, 1 of page marks, 12 of tags and ranks, and 10 maps of 22.
    check(&lesson, &task, " 261 bytes", true, "one byte fewer");
    check(&lesson, &task, "242", false, "bookkeeping");
    check(&lesson, &task, "1k", false, "so are fewer");
    check(&lesson, &task, "9", false, "undecided");
}
