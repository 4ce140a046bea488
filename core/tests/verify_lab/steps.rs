//! The recording agrees with the verifier, and its steps stay where links expect them.

use std::rc::Rc;

use cardlab_core::Verdict;
use cardlab_core::bytecode::Label;
use cardlab_core::labs::subject::Subject;
use cardlab_core::labs::verify::VerifySetup;
use cardlab_core::labs::verify::trace::{Event, Spot, Trace};
use cardlab_core::scenario::{Lab, Scenario};
use cardlab_core::verify::{MethodVerifier, Order};

use crate::support::{self, corpus};
use crate::{assembly, example, trace};

/// Every question that the page can ask of a trace has an answer that fits the verifier's.
fn check_against_verifier(trace: &Trace) {
    let (end, name) = (trace.last_step(), &trace.method.key);
    assert_eq!(trace.fault().map_or(Verdict::Accepted, |it| it.verdict()), trace.method.verdict, "{name}");
    let verifier = MethodVerifier::new(trace.program(), trace.method.id);
    if let Ok(store) = verifier.and_then(|verifier| verifier.stack_maps(trace.order)) {
        for label in trace.all_labels() {
            let recorded: Option<Vec<_>> = trace.stack_map(label, end).map(|map| map.iter().collect());
            assert_eq!(recorded.as_deref(), store.get(label), "{name}");
        }
        assert_eq!(trace.worklist(end), [], "{name}");
    }
    for step in (0..=end).step_by(1 + end / 60).chain([end]) {
        let sentence = trace.sentence(step);
        assert!(sentence.ends_with('.') && !sentence.contains("  "), "{name}: {sentence}");
        if let Event::Enter = trace.step(step).event {
            assert_eq!(trace.worklist(step - 1)[0], trace.step(step).label, "{name}");
            assert_eq!(sentence.contains("worklist,"), trace.worklist(step).is_empty(), "{name}: {sentence}");
        }
        if let Some(top) = trace.step(step).frame.count().checked_sub(1) {
            let reasons = trace.why(step, Spot::Frame(top)).reasons;
            assert_eq!(reasons[0].cell, trace.type_at(step, Spot::Frame(top)), "{name} at {step}");
            assert!(reasons.iter().all(|reason| reason.step <= step), "{name} at {step}");
        }
    }
    assert_eq!(trace.blame(end).is_some(), trace.method.verdict != Verdict::Accepted);
}

fn check_file(bytes: Vec<u8>, order: Order) -> usize {
    let mut scenario = Scenario::new(VerifySetup { file: "a.cap".into(), ..VerifySetup::default() });
    scenario.attachments.insert("a.cap", bytes);
    let Ok(subject) = Subject::open(&scenario, scenario.setup.keys()).map(Rc::new) else { return 0 };
    for method in &subject.methods {
        check_against_verifier(&Trace::record(subject.clone(), method, order).unwrap());
    }
    subject.methods.len()
}

#[test]
fn every_method_of_the_corpus_is_recorded_faithfully() {
    let names =
        ["wallet-305debug", "heavy-222", "hierarchy-305", "ints-305", "subroutines-222", "epurse-222"];
    for (name, order) in names.into_iter().zip(Order::ALL.into_iter().cycle()) {
        assert!(check_file(corpus(&format!("caps/{name}.cap")), order) > 0);
    }
}

#[test]
fn damaged_code_is_recorded_faithfully() {
    let (mut random, mut methods) = (fastrand::Rng::with_seed(2), 0);
    for name in ["wallet-222.cap", "ints-305.cap", "subroutines-222.cap"] {
        for _ in 0..60 {
            let mut components = support::base(name).components.clone();
            let mut code = components.get(cardlab_core::cap::Tag::METHOD).unwrap().clone();
            let at = random.u32(4..code.bytes.len() as u32) as usize;
            code.bytes[at] = random.u8(..185);
            components.insert(code);
            methods += check_file(components.load_file(), Order::First);
        }
    }
    assert!(methods > 500);
}

#[test]
fn step_numbers_never_change() {
    let letter = |step: &cardlab_core::labs::verify::trace::Step| match step.event {
        Event::Start => 'S',
        Event::Seed => 's',
        Event::Enter => 'L',
        Event::Execute(_) => '.',
        Event::Merge(_) => 'm',
        Event::Fault(..) => '!',
        Event::Done | Event::Cut => 'E',
    };
    for line in include_str!("frozen/steps.txt").lines() {
        let (id, steps) = line.split_once(' ').unwrap();
        let scenario = Scenario::<VerifySetup>::example(id).unwrap();
        assert_eq!(trace(&scenario).steps.iter().map(letter).collect::<String>(), steps, "{id}");
        assert_eq!(VerifySetup::last_step(&scenario), Ok(steps.len() - 1));
    }
}

#[test]
fn a_loop_is_followed_again_when_its_map_changes() {
    let trace = trace(&example("loop"));
    assert_eq!(
        trace.sentence(13),
        "Local 2 is a byte[] on this path and null in the stack map, so at L1 it becomes a byte[]. \
         L1 goes back on the worklist."
    );
    assert_eq!(trace.worklist(13), [Label(1), Label(2)]);
    assert_eq!(trace.type_list(&trace.stack_map(Label(1), 12).unwrap().locals), "APDU, short, null");
    assert_eq!(trace.type_list(&trace.stack_map(Label(1), 13).unwrap().locals), "APDU, short, byte[]");
    assert_eq!(trace.visits(Label(1), trace.last_step()), 2);
}

#[test]
fn the_order_changes_the_steps_and_not_the_maps() {
    let run = |order| {
        let mut scenario = example("loop");
        scenario.setup.order = order;
        let json = VerifySetup::run(&scenario).unwrap().json;
        (json["steps"].as_array().unwrap().len(), json["labels"].clone())
    };
    let (first, last) = (run(Order::First), run(Order::Last));
    assert!(first.0 < last.0);
    assert_eq!(first.1, last.1);
    assert_eq!(first.1[0]["locals"], serde_json::json!(["APDU", "short", "byte[]"]));
}

#[test]
fn a_fault_that_counts_only_at_the_end_is_shown_where_it_was_seen() {
    let trace = trace(&assembly("new Object | astore_0 | L1: nop | goto L1"));
    check_against_verifier(&trace);
    assert!(trace.sentence(trace.last_step()).starts_with("Rejected. This jump goes backwards"));
    let reasons = trace.blame(trace.last_step()).unwrap().reasons;
    assert_eq!(reasons.last().unwrap().text, "`new Object` at 0 pushes it.");
}

#[test]
fn a_recording_past_its_limit_keeps_the_verdict() {
    // Each turn of the loop moves the byte[] on by one local, and so needs another pass.
    let nulls: String = (1..250).map(|local| format!("aconst_null | astore {local} |")).collect();
    let shifts: String =
        (1..250).rev().map(|local| format!("aload {} | astore {local} |", local - 1)).collect();
    let code =
        format!(".method static void f(byte[]) | {nulls} L1: {shifts} {} goto_w L1", "nop |".repeat(2000));
    let trace = trace(&assembly(&code));
    assert!(matches!(trace.steps.last().unwrap().event, Event::Cut));
    assert!(trace.sentence(usize::MAX).ends_with("the method is accepted."));
}

#[test]
fn an_expectation_that_fails_is_reported() {
    let mut scenario = example("underflow");
    for (expect, failures) in [("Rejected", 0), ("stack-underflow", 0), ("accepted", 1), ("type-mismatch", 1)]
    {
        scenario.setup.expect = expect.into();
        assert_eq!(VerifySetup::run(&scenario).unwrap().failures.len(), failures, "{expect}");
    }
}
