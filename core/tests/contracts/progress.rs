//! A change on its way through the installer's stages.

use cardlab_core::contract::{Stage, Verb};
use cardlab_core::labs::contracts::StageProgress::{Passed, Refused, Running};
use cardlab_core::labs::contracts::{ClaimSets, History, Moment};

use crate::example;

fn hidden_call() -> History {
    History::new(&example("hidden-call"), None).unwrap()
}

#[test]
fn a_hidden_call_passes_the_verifier_and_never_reaches_the_policy() {
    let change = hidden_call().change_trace(2).unwrap();
    let stages = [Stage::Bytecode, Stage::Claim, Stage::Policy];
    let at = |moment| stages.map(|stage| change.progress_at(moment, stage));
    assert_eq!(at(Moment::Pool), [Some(Passed), Some(Running), None]);
    assert_eq!(at(Moment::Outcome), [Some(Passed), Some(Refused), None]);
}

#[test]
fn the_sets_grow_with_the_scan_and_end_a_call_apart() {
    let change = hidden_call().change_trace(2).unwrap();
    assert_eq!(change.claim_sets_at(Moment::Header), Some(ClaimSets::default()));
    assert!(change.claim_sets_at(Moment::Descriptor).unwrap().calls[1].is_empty());
    let [in_code, in_contract] = change.claim_sets_at(Moment::Compare).unwrap().calls;
    assert_eq!(in_code.difference(&in_contract).count(), 1);
}

#[test]
fn only_what_was_accepted_can_be_removed() {
    let history = hidden_call();
    let verbs = |step| [0, 2].map(|index| history.natural_verb(step, &history.changes[index].applet));
    assert_eq!(verbs(0), [Verb::Install, Verb::Install]);
    assert_eq!(verbs(history.last_step()), [Verb::Remove, Verb::Install]);
}
