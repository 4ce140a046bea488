//! What each policy evicts.

use cardlab_core::memory::accesses::{self, Access, AccessTrace};
use cardlab_core::memory::{self, Event, PolicyName, Scope, Settings};
use fastrand::Rng;

use crate::support::{base, converted};
use crate::{assembled, largest, recorded, under};

/// The objects that leave, in order. The write-backs at the end of the trace are left out.
fn evictions(list: &str, slots: usize, settings: &Settings) -> String {
    let trace = AccessTrace::from_list(list).unwrap();
    let (_, recording) = accesses::record(&trace, slots, settings).unwrap();
    let evicted = |event: &Event| match event {
        Event::Evicted { label, reason, .. } if *reason != memory::policy::Reason::TraceEnded => {
            Some(trace.name(label.0))
        }
        _ => None,
    };
    recording.events.iter().filter_map(evicted).collect()
}

#[track_caller]
fn check(policy: PolicyName, list: &str, expected: &str) {
    assert_eq!(evictions(list, 3, &under(policy, 0)), expected);
}

#[test]
fn each_policy_follows_its_rule() {
    check(PolicyName::Fifo, "A, B, C, A, D, E", "AB");
    check(PolicyName::Lru, "A, B, C, A, D, E", "BC");
    check(PolicyName::Lfu, "A, A, A, B, B, C, D, E", "CD");
    check(PolicyName::CleanFirst, "W A, W B, R C, W D, R E", "CA");
    check(PolicyName::Belady, "A, B, C, D, B, A, C, B, A", "CD");
    // Both spare A once. CLOCK then treats it as new, and SIEVE leaves it behind its hand.
    check(PolicyName::Clock, "A, B, C, A, D, E, F", "BCA");
    check(PolicyName::Sieve, "A, B, C, A, D, E, F", "BCD");
}

#[test]
fn fifo_shows_beladys_anomaly_and_lru_does_not() {
    let trace = AccessTrace::from_list("1,2,3,4,1,2,5,1,2,3,4,5").unwrap();
    let misses =
        |policy| [3, 4].map(|slots| accesses::replay(&trace, slots, &under(policy, 0)).unwrap().misses);
    assert_eq!(
        [PolicyName::Fifo, PolicyName::Lru, PolicyName::Belady].map(misses),
        [[9, 10], [10, 8], [7, 6]]
    );
}

pub fn random_list(rng: &mut Rng, requests: usize, objects: u32) -> String {
    (0..requests)
        .map(|_| format!("{} {}\n", rng.choice(["R", "R", "W"]).unwrap(), rng.u32(..objects)))
        .collect()
}

#[test]
fn random_follows_its_seed() {
    let list = random_list(&mut Rng::with_seed(1), 40, 9);
    let run = |seed| evictions(&list, 4, &Settings { seed, ..under(PolicyName::Random, 0) });
    assert_ne!(run(1), run(2));
    assert_eq!(
        evictions("A,B,C,D,E,F,G,H", 3, &under(PolicyName::Random, 0)),
        "ACBDE",
        "links rely on this sequence"
    );
}

#[test]
fn expressions_can_spell_the_built_in_policies() {
    let spellings = [
        (PolicyName::Lru, "age"),
        (PolicyName::Fifo, "stay"),
        (PolicyName::CleanFirst, "age + 100 * !dirty"),
        (PolicyName::Lfu, "age - 100 * uses"),
    ];
    let list = random_list(&mut Rng::with_seed(2), 300, 9);
    for (policy, score) in spellings {
        let custom = Settings { score: Some(score.parse().unwrap()), ..under(PolicyName::Custom, 0) };
        assert_eq!(evictions(&list, 4, &custom), evictions(&list, 4, &under(policy, 0)), "{score}");
    }
}

/// The fewest misses of any sequence of evictions.
fn fewest_misses(accesses: &[Access], held: &[u32], slots: usize) -> usize {
    let Some((&Access { object, .. }, rest)) = accesses.split_first() else { return 0 };
    if held.contains(&object) {
        return fewest_misses(rest, held, slots);
    }
    let without =
        |victim: usize| [&held[..victim], held.get(victim + 1..).unwrap_or(&[]), &[object]].concat();
    let victims = if held.len() < slots { held.len()..held.len() + 1 } else { 0..slots };
    1 + victims.map(|victim| fewest_misses(rest, &without(victim), slots)).min().unwrap()
}

#[test]
fn belady_has_the_fewest_misses_and_counting_agrees_with_the_animation() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..60 {
        let (trace, slots) =
            (AccessTrace::from_list(&random_list(&mut rng, 11, 5)).unwrap(), rng.usize(1..=3));
        let least = fewest_misses(&trace.accesses, &[], slots);
        let skipped = [PolicyName::AllInRam, PolicyName::Custom];
        for &policy in PolicyName::ALL.iter().filter(|it| it.can_replay() && !skipped.contains(it)) {
            let replay = accesses::replay(&trace, slots, &under(policy, 0)).unwrap();
            assert!(replay.misses == least || replay.misses > least && policy != PolicyName::Belady);
            let (_, recording) = accesses::record(&trace, slots, &under(policy, 0)).unwrap();
            let count = |is: fn(&Event) -> bool| recording.events.iter().filter(|it| is(it)).count();
            let misses = count(|it| matches!(it, Event::Found(found) if *found != memory::Found::InRam));
            let writes = count(|it| matches!(it, Event::Programmed { .. }));
            assert_eq!((misses, writes), (replay.misses, replay.write_backs), "{policy}");
        }
    }
}

#[test]
fn flow_never_writes_for_a_chain_of_ifs() {
    let ifs: String =
        (0..30).map(|label| format!("sload n | ifeq L{label} | nop | L{label}: nop |")).collect();
    let package = assembled(&format!(".method static void run(short n) | .stack 1 | {ifs} return"));
    let writes = |policy| recorded(&package, largest(&package), &under(policy, 24)).0.counts.page_writes;
    assert_eq!([PolicyName::Flow, PolicyName::PerMethod, PolicyName::NoCache].map(writes), [0, 0, 30]);
    assert!(writes(PolicyName::Lru) > 25);
}

#[test]
fn best_keeps_the_equal_maps_of_a_switch_once() {
    let cases: String = (0..100).map(|case| format!("{case}: L{case}, ")).collect();
    let arms: String = (0..=100).map(|case| format!("L{case}: return |")).collect();
    let package = assembled(&format!(
        ".method static void run(short n) | .stack 4 | .locals 9 | sload n | slookupswitch {cases} default: L100 | {arms}"
    ));
    let writes = |policy| recorded(&package, largest(&package), &under(policy, 128)).0.counts.page_writes;
    assert_eq!(writes(PolicyName::Best), 0);
    assert!(writes(PolicyName::Flow) > 90);
}

/// The paper's policy is the yardstick for `best`, so no simpler policy may be ahead of it.
#[test]
fn over_the_corpus_best_beats_flow_and_flow_beats_the_rest() {
    let packages: Vec<_> =
        converted().iter().filter(|it| it.name.ends_with("-305.cap")).map(|it| it.package()).collect();
    let time = |policy| -> f64 {
        packages.iter().map(|package| memory::cost(package, Scope::File, &under(policy, 256)).eeprom_ms).sum()
    };
    let flow = time(PolicyName::Flow);
    assert!(10.0 * time(PolicyName::Best) <= flow);
    assert!(time(PolicyName::PerMethod) <= flow);
    for policy in [PolicyName::NoCache, PolicyName::Lru, PolicyName::CleanFirst, PolicyName::Belady] {
        assert!(time(policy) > flow, "{policy}");
    }
}

#[test]
fn exported_requests_replay_to_the_same_misses() {
    let package = base("heavy-305.cap").package();
    let by_method = memory::cost(&package, Scope::File, &Settings::default()).methods;
    let scope = Scope::Method(by_method.iter().max_by_key(|method| method.counts.requests).unwrap().id);
    for policy in [PolicyName::Lru, PolicyName::Fifo, PolicyName::Belady, PolicyName::Sieve] {
        let settings = under(policy, 600);
        let cost = memory::cost(&package, scope, &settings);
        let bytes = accesses::write(&memory::requests([(&package, scope)], &settings), accesses::Form::Text);
        let trace = AccessTrace::read(&bytes, Default::default()).unwrap();
        let replay = accesses::replay(&trace, cost.methods[0].plan.slots, &settings).unwrap();
        assert_eq!(
            [replay.requests as u64, replay.misses as u64],
            [cost.counts.requests, cost.counts.misses]
        );
        assert!(replay.misses > replay.cold_misses);
    }
}

/// The counts are those of libCacheSim 0.3.5 on the same requests.
#[test]
fn misses_are_those_of_libcachesim() {
    let list: String =
        (0..2000_u64).map(|at| format!("{}\n", (at.pow(3) / 7 + at) % 101 % (at % 40 + 20))).collect();
    let trace = AccessTrace::from_list(&list).unwrap();
    let misses = |policy| accesses::replay(&trace, 16, &under(policy, 0)).unwrap().misses;
    let policies =
        [PolicyName::Lru, PolicyName::Fifo, PolicyName::Belady, PolicyName::Clock, PolicyName::Sieve];
    assert_eq!(policies.map(misses), [1285, 1311, 679, 1282, 1141]);
}
