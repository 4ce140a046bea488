//! The model checker against a search with no abstraction, and against faulty step functions.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use cardlab_core::os::{
    self, Address, CardDefinition, Flaw, Input, Instruction, Machine, Property, Response, ReturnCode,
    ScriptRun, explain,
};
use cardlab_core::{Verdict, limits};
use proptest::prelude::*;

use crate::example;
use crate::random::{Order, PIN, aid, script, seeded, sketches};

/// The broken properties of an example, each with its counterexample.
#[track_caller]
fn check(card: &CardDefinition, expected: &[(Property, &str)]) {
    let report = os::check(card);
    let broken = report.findings.iter().filter(|finding| finding.verdict != Verdict::Accepted);
    let actual: Vec<_> = broken
        .map(|finding| {
            (finding.property, explain::counterexample_script(finding).trim_end().replace('\n', "; "))
        })
        .collect();
    assert_eq!(
        actual,
        expected.iter().map(|&(property, script)| (property, script.to_owned())).collect::<Vec<_>>()
    );
}

fn card(id: &str) -> CardDefinition {
    example(id).card().unwrap()
}

#[test]
fn the_examples() {
    check(&card("card-pin-file"), &[]);
    check(
        &card("card-hole"),
        &[
            (
                Property::ReadNeedsPin,
                "select F04A435601; verify 0000; select FFFFFFFFFF; select 5001; read 0 4",
            ),
            (
                Property::UpdateNeedsPin,
                "select F04A435601; verify 0000; select FFFFFFFFFF; select 5001; update 0 FF",
            ),
        ],
    );
    check(
        &card("card-published-verify"),
        &[
            (Property::ReadNeedsPin, "select F04A435601; verify 0000; select 5001; read 0 4"),
            (Property::UpdateNeedsPin, "select F04A435601; verify 0000; select 5001; update 0 FF"),
        ],
    );
}

#[test]
fn unreachable_and_dead_end_states_are_named() {
    let mut setup = example("card-pin-file");
    // `trap` is entered with a directory selected, so its one command can never succeed.
    let text = setup.card_text().replace(r#"verify = ["open", "locked"]"#, r#"verify = ["open", "trap"]"#);
    setup =
        setup.with_card_text(&(text + "[state.trap]\nread_binary = ['open', 'trap']\n[state.lost]")).unwrap();
    let card = setup.card().unwrap();
    check(
        &card,
        &[(Property::NoUnreachableState, ""), (Property::NoDeadEnd, "select F04A435601; verify 0000")],
    );
    let report = os::check(&card);
    let said = |property| explain::finding(&card, &report, report.finding(property));
    assert_eq!(said(Property::NoUnreachableState), "No script reaches `lost`.");
    assert_eq!(said(Property::NoDeadEnd), "In `trap`, no command succeeds and only a reset leads out.");
}

#[test]
fn a_search_that_is_cut_short_promises_nothing() {
    let card = card("card-pin-file");
    let report = os::check_with(&card, 5, |machine, input| os::step(&card, machine, input));
    assert!(report.findings.iter().all(|finding| finding.verdict == Verdict::Undecided));
}

#[test]
fn each_flaw_costs_its_properties() {
    use Property::*;
    let costs: [(Flaw, &[Property]); 5] = [
        (Flaw::ResetClearsCounter, &[BlockedIsFinal, GuessLimit]),
        (Flaw::ResetKeepsState, &[ReadNeedsPin, UpdateNeedsPin]),
        (Flaw::SelectClearsCounter, &[GuessLimit]),
        (Flaw::BlockedCardReads, &[BlockedIsFinal]),
        (Flaw::RightPinUnblocks, &[BlockedIsFinal]),
    ];
    for (flaw, expected) in costs {
        let report = os::check(&CardDefinition { flaw: Some(flaw), ..card_that_verifies_when_open() });
        let broken = report.findings.iter().filter(|finding| finding.verdict == Verdict::Rejected);
        assert_eq!(broken.map(|finding| finding.property).collect::<Vec<_>>(), expected, "{flaw:?}");
    }
}

fn card_that_verifies_when_open() -> CardDefinition {
    let setup = example("card-pin-file");
    setup.with_card_text(&(setup.card_text() + "verify = ['open', 'open']")).unwrap().card().unwrap()
}

#[test]
fn faults_seeded_into_the_step_function_are_caught() {
    type Fault = fn(&CardDefinition, &mut Machine, &Input) -> Response;
    let faults: [(Property, Fault); 5] = [
        // A wrong PIN is not counted.
        (Property::GuessLimit, |card, machine, input| {
            let errors = machine.memory.errors;
            let response = os::step(card, machine, input);
            machine.memory.errors = machine.memory.errors.min(errors);
            response
        }),
        // The limit is tested with `>` for `>=`.
        (Property::GuessLimit, |card, machine, input| {
            os::step(&CardDefinition { max_failures: card.max_failures + 1, ..card.clone() }, machine, input)
        }),
        // A failure takes the ok edge.
        (Property::ReadNeedsPin, |card, machine, input| {
            let edge =
                input.operation().and_then(|operation| card.automaton.transition(machine.state, operation));
            let response = os::step(card, machine, input);
            machine.state = edge.map_or(machine.state, |edge| edge.ok);
            response
        }),
        // A child is selected in any state, and an update writes before the automaton is asked.
        (Property::UpdateNeedsPin, |card, machine, input| {
            let memory = &mut machine.memory;
            match (input.instruction(), memory.contents[memory.selected.index()].first_mut()) {
                (Some(Instruction::UpdateBinary { offset: 0, data }), Some(byte)) => *byte = data[0],
                (Some(Instruction::SelectChild(fid)), _) => {
                    memory.selected = card.directory.child(memory.selected, *fid).unwrap_or(memory.selected);
                }
                _ => {}
            }
            os::step(card, machine, input)
        }),
        // An error carries the file's bytes with it.
        (Property::BlockedIsFinal, |card, machine, input| {
            let mut response = os::step(card, machine, input);
            if response.code == ReturnCode::Blocked {
                response.data = machine.memory.contents[machine.memory.selected.index()].clone();
            }
            response
        }),
    ];
    let card = card_that_verifies_when_open();
    assert_eq!(os::check(&card).verdict(), Verdict::Accepted);
    for (index, (property, fault)) in faults.into_iter().enumerate() {
        let report =
            os::check_with(&card, limits::MODEL_STATES, |machine, input| fault(&card, machine, input));
        assert_eq!(report.finding(property).verdict, Verdict::Rejected, "fault {index}");
    }
}

/// What an onlooker keeps, and the properties as the manual words them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Onlooker {
    has_seen_pin: bool,
    guesses: u8,
}

impl Onlooker {
    fn watch(&mut self, card: &CardDefinition, machine: &mut Machine, input: &Input) -> [bool; 4] {
        let before = machine.memory.clone();
        let response = card.respond(machine, input).0;
        let is_off_limits = !self.has_seen_pin && card.directory[before.selected].needs_pin(os::Access::Read);
        let was_compared = matches!(response.code.status_word(), [0x90 | 0x63, _]);
        let mut guessed = false;
        match input {
            Input::Reset => self.has_seen_pin = false,
            Input::Instruction(Instruction::Verify(pin)) if was_compared && pin == PIN => {
                *self = Self { has_seen_pin: true, guesses: 0 };
            }
            Input::Instruction(Instruction::Verify(_)) if was_compared => guessed = true,
            _ => {}
        }
        self.guesses = (self.guesses + u8::from(guessed)).min(card.max_failures + 1);
        let limit = card.max_failures;
        [
            before.errors == limit && (!response.data.is_empty() || machine.memory.errors != limit),
            is_off_limits && !response.data.is_empty(),
            is_off_limits && machine.memory.contents != before.contents,
            guessed && self.guesses > limit,
        ]
    }
}

/// The length of the shortest attack on each security property, by trying many commands everywhere.
fn shortest_attacks(card: &CardDefinition) -> (BTreeMap<usize, usize>, usize) {
    let mut orders = vec![Order::Reset];
    orders.extend([PIN, b"4", b"420"].map(|pin| Order::Verify(pin.to_vec())));
    orders.extend((0..9).map(|number| Order::SelectAid(aid(number))));
    orders.extend((0..5).map(Order::SelectChild));
    for offset in [0, 1, 4, 5] {
        orders.extend([0, 1, 3].map(|length| Order::Read(offset, length)));
        orders.extend([vec![0], vec![1], vec![2, 2]].map(|data| Order::Update(offset, data)));
    }
    let inputs: Vec<Input> = os::read_script(&script(&orders))
        .unwrap()
        .commands
        .iter()
        .map(|command| Input::from(&command.action))
        .collect();

    let key = |machine: &Machine, onlooker| {
        (machine.state, machine.memory.selected, machine.memory.errors, onlooker)
    };
    let mut seen = BTreeSet::from([(card.automaton.initial, Address::MASTER, 0, Onlooker::default())]);
    let mut queue = VecDeque::from([(card.fresh(), Onlooker::default(), 0)]);
    let mut shortest = BTreeMap::new();
    while let Some((machine, onlooker, depth)) = queue.pop_front() {
        for input in &inputs {
            let (mut machine, mut onlooker) = (machine.clone(), onlooker);
            for (property, _) in
                onlooker.watch(card, &mut machine, input).iter().enumerate().filter(|(_, broken)| **broken)
            {
                shortest.entry(property).or_insert(depth + 1);
            }
            if seen.insert(key(&machine, onlooker)) {
                queue.push_back((machine, onlooker, depth + 1));
            }
        }
    }
    (shortest, seen.len())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_checker_agrees_with_a_plain_search(sketch in sketches(), flaw in 0..10usize) {
        let card = CardDefinition { flaw: Flaw::ALL.get(flaw).copied(), ..sketch.card() };
        let report = os::check(&card);
        let lengths = Property::SECURITY.map(|property| report.finding(property).counterexample.len());
        let found: BTreeMap<usize, usize> = lengths.into_iter().enumerate().filter(|&(_, length)| length > 0).collect();
        prop_assert!(report.transitions as u64 <= os::check_bound(&card));
        prop_assert_eq!((found, report.situations), shortest_attacks(&card));
    }

    #[test]
    fn every_counterexample_replays(sketch in sketches(), flaw in 0..10usize) {
        let card = CardDefinition { flaw: Flaw::ALL.get(flaw).copied(), ..sketch.card() };
        for finding in os::check(&card).findings.iter().filter(|finding| !finding.counterexample.is_empty()) {
            let commands = os::read_script(&explain::counterexample_script(finding)).unwrap().commands;
            let (mut machine, mut onlooker) = (card.fresh(), Onlooker::default());
            let steps: Vec<_> =
                commands.iter().map(|command| onlooker.watch(&card, &mut machine, &Input::from(&command.action))).collect();
            if finding.property == Property::NoDeadEnd {
                prop_assert_eq!(machine.state, finding.states[0]);
            } else {
                prop_assert!(steps[steps.len() - 1][finding.property as usize]);
                prop_assert!(ScriptRun::of(card.clone(), commands).exchanges().last().unwrap().breaks.is_some());
            }
        }
    }
}
