//! Every byte of RAM and every page operation is counted.

use cardlab_core::Verdict;
use cardlab_core::memory::{
    self, Encoding, Event, EvictionOutcome, PageOperations, PolicyName, Scope, Settings,
};
use fastrand::Rng;

use crate::support::base;
use crate::{assembled, assert_says, generated, largest, recorded, under};

#[test]
fn the_budget_that_is_asked_for_is_the_least_that_will_do() {
    let package = base("heavy-305.cap").package();
    for &policy in PolicyName::ALL {
        let cost = |ram| memory::cost(&package, Scope::File, &under(policy, ram));
        let needed = cost(0).ram_needed;
        let short = cost(needed - 1);
        assert_eq!(
            [short.verdict, cost(needed).verdict],
            [Verdict::Undecided, Verdict::Accepted],
            "{policy}"
        );
        assert_says(&short.diagnostics[0], "too-little-ram", &format!("at least {needed} bytes"));
    }
}

#[test]
fn bookkeeping_comes_out_of_the_budget() {
    let labels: String =
        (0..20).map(|label| format!("L{label}: sload n | ifeq_w L{} |", 19 - label)).collect();
    let package =
        assembled(&format!(".method static void run(short n) | .stack 1 | .locals 3 | {labels} return"));
    let plan = |policy| recorded(&package, largest(&package), &under(policy, 100)).0.methods[0].plan;
    // A frame is 10 bytes, with 4 of registers. 20 changed bits take 3 bytes, and the marks of 4 pages one.
    let flow = plan(PolicyName::Flow);
    assert_eq!([flow.working_frame, flow.worklist, flow.page_marks], [14, 3, 1]);
    // Each slot has 5 bits of label and a dirty bit. LRU adds 3 bits of rank, and LFU 16 more of count.
    let slots =
        [flow, plan(PolicyName::Lru), plan(PolicyName::Lfu)].map(|plan| (plan.slots, plan.bookkeeping));
    assert_eq!(slots, [(7, 6), (7, 8), (6, 19)]);
    assert_eq!(
        memory::cost(&package, Scope::File, &Settings::default()).all_in_ram_bytes,
        2 * (1 + 4) * (20 + 1)
    );
}

#[test]
fn the_next_method_pays_for_erasing_the_scratch_pages() {
    let body = "(short n) | .stack 1 | sload n | ifeq End | End: return |";
    let second = "(byte[] data) | .stack 1 | aload data | ifnull End | End: return";
    let package = assembled(&format!(".method static void a{body} .method static void b{second}"));
    let cost = memory::cost(&package, Scope::File, &under(PolicyName::NoCache, 64));
    let tolls: Vec<PageOperations> =
        cost.methods.iter().map(|it| it.counts.page_operations()).filter(|it| !it.is_free()).collect();
    assert_eq!(tolls, [PageOperations { writes: 1, erases: 0 }, PageOperations { writes: 1, erases: 1 }]);
    assert_eq!((cost.eeprom_ms, cost.worst_wear, cost.scratch_pages), (6.77, 1, 1));
}

#[test]
fn the_counts_are_what_the_recorded_bytes_cost() {
    let (mut rng, mut erases) = (Rng::with_seed(1), 0);
    for _ in 0..20 {
        let package = generated::method(&mut rng);
        for &policy in PolicyName::ALL {
            let settings = Settings { encoding: Encoding::Plain, ..under(policy, rng.usize(36..120)) };
            let (cost, mut recording) = recorded(&package, largest(&package), &settings);
            let (mut page_operations, mut requests) = (PageOperations::default(), 0);
            for event in &recording.events {
                match event {
                    Event::Programmed { page, bytes, .. } => {
                        page_operations += recording.eeprom.program(*page, bytes)
                    }
                    Event::Requested { .. } => requests += 1,
                    _ => {}
                }
            }
            assert_eq!(
                (page_operations, requests),
                (cost.counts.page_operations(), cost.counts.requests),
                "{policy}"
            );
            assert_eq!(cost.eeprom_ms, settings.chip.milliseconds(page_operations));
            erases += page_operations.erases;
        }
    }
    assert!(erases > 100);
}

#[test]
fn a_map_that_is_dropped_is_never_asked_for_again() {
    let (mut rng, mut dropped) = (Rng::with_seed(2), 0);
    for _ in 0..100 {
        let package = generated::method(&mut rng);
        for policy in [PolicyName::Flow, PolicyName::Custom, PolicyName::Best] {
            let order = *rng.choice(memory::Order::ALL).unwrap();
            let settings = Settings { order, ..under(policy, rng.usize(50..110)) };
            let (_, recording) = recorded(&package, largest(&package), &settings);
            let mut gone = Vec::new();
            for event in recording.events {
                match event {
                    Event::Evicted { label, outcome: EvictionOutcome::Dropped, .. } => gone.push(label),
                    Event::Requested { label, .. } => assert!(!gone.contains(&label), "{settings:?}"),
                    _ => {}
                }
            }
            dropped += gone.len();
        }
    }
    assert!(dropped > 50, "{dropped}");
}

#[test]
fn the_table_of_best_stays_inside_its_share_of_the_budget() {
    let package = base("heavy-305.cap").package();
    let mut sizes = 0;
    for id in crate::methods(&package) {
        let (cost, recording) = recorded(&package, id, &under(PolicyName::Best, 200));
        for event in &recording.events {
            if let Event::Packed { bytes } = event {
                assert!(bytes.len() <= cost.methods[0].plan.maps && cost.methods[0].plan.total() <= 200);
                sizes += 1;
            }
        }
    }
    assert!(sizes > 100);
}

#[test]
fn figures_out_of_range_are_refused_by_name() {
    let with = |change: fn(&mut Settings)| {
        let mut settings = Settings::default();
        change(&mut settings);
        settings.check().unwrap_err()
    };
    assert_says(&with(|it| it.chip.page_bytes = 0), "bad-setting", "A page takes 1 to 4096 bytes, not 0");
    assert_says(&with(|it| it.chip.erase_ms = f64::NAN), "bad-setting", "An erase");
    assert_says(&with(|it| it.chip.write_ms = -1.0), "bad-setting", "A write");
    assert_says(&with(|it| it.type_bytes = 5), "bad-setting", "A type");
    assert_says(&with(|it| it.ram = usize::MAX), "bad-setting", "RAM budget");
    assert_says(&with(|it| it.policy = PolicyName::Custom), "bad-setting", "scoring expression");
    assert_says(
        &"cleanfirst".parse::<PolicyName>().unwrap_err(),
        "bad-setting",
        "Did you mean `clean-first`?",
    );
    assert_eq!(" Clean_First ".parse(), Ok(PolicyName::CleanFirst));
}
