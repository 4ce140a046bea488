//! Every step of random cards and scripts satisfies the paper's χ.
//!
//! χ is written here as a relation between two snapshots, from sections 3.3 to 3.5. It computes no
//! next state, and shares no code or type with the model.

use std::collections::{BTreeMap, BTreeSet};

use cardlab_core::os::{self, Flaw, ScriptRun, explain};
use cardlab_core::text::hex;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::random::{Order, PIN, Path, Sketch, orders, script, seeded, sketches};

#[derive(Clone, Debug, PartialEq)]
struct Memory {
    fd: BTreeMap<Path, Vec<u8>>,
    sel: Path,
    ec: u8,
}

struct Step<'a> {
    s: usize,
    m: &'a Memory,
    i: &'a Order,
    s2: usize,
    m2: &'a Memory,
    rc: &'a str,
    data: &'a [u8],
}

fn chi(card: &Sketch, step: &Step) -> bool {
    let Step { s, m, i, s2, m2, rc, data } = *step;
    let column = match i {
        Order::Reset => {
            return s2 == 0 && *m2 == Memory { sel: vec![], ..m.clone() } && rc == "9000" && data.is_empty();
        }
        Order::SelectAid(_) => 0,
        Order::SelectChild(_) => 1,
        Order::Read(..) => 2,
        Order::Update(..) => 3,
        Order::Verify(_) => 4,
    };
    let Some((ok, fail)) = card.table[s][column] else {
        return m2 == m && rc == "6985" && s2 == s && data.is_empty();
    };
    if let Some(error) = error_message(card, m, i) {
        return m2 == m && rc == error && s2 == fail && data.is_empty();
    }
    // The one departure from the paper.
    let refused = !card.published && matches!(i, Order::Verify(pin) if pin != PIN);
    let (code, next) =
        if refused { (format!("63C{:X}", card.max_failures - m.ec - 1), fail) } else { ("9000".into(), ok) };
    postcondition(card, step) && rc == code && s2 == next
}

/// `None` exactly where the precondition holds.
fn error_message(card: &Sketch, m: &Memory, i: &Order) -> Option<&'static str> {
    let within = |end: usize| match m.fd.get(&m.sel) {
        None => Some("6986"),
        Some(info) => (end > info.len()).then_some("6B00"),
    };
    match i {
        _ if m.ec == card.max_failures => Some("6983"),
        Order::SelectAid(aid) => (!card.directories.values().any(|known| known == aid)).then_some("6A82"),
        Order::SelectChild(fid) => {
            let child = [&m.sel[..], &[*fid]].concat();
            (!card.directories.contains_key(&child) && !card.files.contains_key(&child)).then_some("6A82")
        }
        Order::Read(o, n) => within(*o as usize + *n as usize),
        Order::Update(o, update) => within(*o as usize + update.len()),
        _ => None,
    }
}

fn postcondition(card: &Sketch, &Step { m, i, m2, data, .. }: &Step) -> bool {
    let only_selection = m2.fd == m.fd && m2.ec == m.ec && data.is_empty();
    match i {
        Order::SelectAid(aid) => only_selection && card.directories.get(&m2.sel) == Some(aid),
        Order::SelectChild(fid) => only_selection && m2.sel.split_last() == Some((fid, &m.sel[..])),
        Order::Read(o, n) => {
            let n = if *n == 0 { 256 } else { *n as usize };
            m2 == m && data.iter().eq(m.fd[&m.sel].iter().skip(*o as usize).take(n))
        }
        Order::Update(o, update) => {
            let (f, f2, o) = (&m.fd[&m.sel], &m2.fd[&m.sel], *o as usize);
            m.fd.iter().all(|(a, info)| *a == m.sel || m2.fd[a] == *info)
                && (m2.sel == m.sel && m2.ec == m.ec && f.len() == f2.len() && data.is_empty())
                && f2[o..o + update.len()] == update[..]
                && (0..f.len()).all(|j| (o <= j && j < o + update.len()) || f2[j] == f[j])
        }
        Order::Verify(pin) => {
            *m2 == Memory { ec: if pin == PIN { 0 } else { m.ec + 1 }, ..m.clone() } && data.is_empty()
        }
        Order::Reset => false,
    }
}

fn snapshot(script_run: &ScriptRun, step: usize) -> (usize, Memory) {
    let (directory, now) = (&script_run.card.directory, script_run.situation(step));
    let path = |address| directory.path(address).0.iter().map(|fid| fid.0).collect();
    let files = directory.iter().filter(|(_, file)| file.is_elementary());
    let fd = files.map(|(address, _)| (path(address), script_run.contents(address, step))).collect();
    (
        script_run.card.automaton.name(now.state)[1..].parse().unwrap(),
        Memory { fd, sel: path(now.selected), ec: now.errors },
    )
}

fn live(sketch: &Sketch, orders: &[Order], flaw: Option<Flaw>) -> ScriptRun {
    ScriptRun::of(
        os::CardDefinition { flaw, ..sketch.card() },
        os::read_script(&script(orders)).unwrap().commands,
    )
}

/// The first step that χ rejects.
fn first_breach(sketch: &Sketch, orders: &[Order], script_run: &ScriptRun) -> Option<usize> {
    (0..orders.len()).find(|&index| {
        let ((s, m), (s2, m2)) = (snapshot(script_run, index), snapshot(script_run, index + 1));
        let response = &script_run.exchanges()[index].response;
        let rc = hex(&response.code.status_word());
        !chi(sketch, &Step { s, m: &m, i: &orders[index], s2, m2: &m2, rc: &rc, data: &response.data })
    })
}

fn samples(count: usize) -> Vec<(Sketch, Vec<Order>)> {
    let mut runner = TestRunner::new(seeded(1));
    (0..count).map(|_| (sketches(), vec(orders(), 60)).new_tree(&mut runner).unwrap().current()).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_step_satisfies_chi(sketch in sketches(), orders in vec(orders(), 0..80)) {
        prop_assert_eq!(first_breach(&sketch, &orders, &live(&sketch, &orders, None)), None);
    }

    #[test]
    fn a_transcript_and_the_words_read_back(sketch in sketches(), orders in vec(orders(), 0..20)) {
        let script_run = live(&sketch, &orders, None);
        let words: String = script_run.exchanges().iter().map(|exchange| exchange.words() + "\n").collect();
        for text in [explain::transcript(&script_run), words] {
            let again = ScriptRun::of(script_run.card.clone(), os::read_script(&text).unwrap().commands);
            prop_assert_eq!(explain::transcript(&again), explain::transcript(&script_run));
            prop_assert!(again.exchanges().iter().all(|exchange| exchange.is_as_expected() != Some(false)));
        }
    }
}

#[test]
fn the_random_scripts_meet_every_case_of_chi() {
    let mut cases = BTreeSet::new();
    for (sketch, orders) in samples(100) {
        let script_run = live(&sketch, &orders, None);
        cases.extend(
            script_run
                .exchanges()
                .iter()
                .map(|exchange| (exchange.input().operation(), exchange.response.code.name())),
        );
    }
    // Success, not allowed and blocked for five instructions, seven other errors, and the reset.
    assert_eq!(cases.len(), 3 * 5 + 7 + 1, "{cases:?}");
}

#[test]
fn chi_rejects_every_flaw() {
    let samples = samples(100);
    for flaw in Flaw::ALL {
        let breached = |(sketch, orders): &(Sketch, Vec<Order>)| {
            first_breach(sketch, orders, &live(sketch, orders, Some(flaw)))
        };
        assert!(samples.iter().find_map(breached).is_some(), "{flaw:?}");
    }
}
