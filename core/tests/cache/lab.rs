//! Scenarios, races, sweeps and what the page is given to draw.

use cardlab_core::Verdict;
use cardlab_core::bytecode::Label;
use cardlab_core::labs::cache::{CacheSetup, MapLocation, Race, Racer, Screen, Survey, explain, with_files};
use cardlab_core::memory::{Encoding, Order, PageOperations, PolicyName};
use cardlab_core::scenario::{Lab, Scenario};
use cardlab_core::verify::Type;

use crate::assert_says;
use crate::support::corpus;

pub fn scenario(keys: &str) -> Scenario<CacheSetup> {
    Scenario::parse(&format!("format = 1\nlab = 'cache'\n{keys}")).unwrap()
}

pub fn example(id: &str) -> Scenario<CacheSetup> {
    Scenario::example(id).unwrap()
}

/// Links hold these keys, so they and their results are frozen.
#[test]
fn every_key_is_read() {
    let scenario = scenario(
        "file = 'wallet-305debug.cap'\nmethod = 'process'\nscope = 'method'\nram = 128\nscore = 'age'\nseed = 7
        policies = ['Clean First', 'custom', 'random plain', 'lru (last, and)']\nencoding = 'plain'\norder = 'queue'
        memory = 'flash'\npage_bytes = 32\nwrite_ms = 1\nerase_ms = 10\ntype_bytes = 3\nshow = 'race'
        sweep = { over = 'method', policies = ['lru'], budgets = [64], encodings = ['and'], orders = ['first'], measure = 'misses' }",
    );
    assert_eq!(Scenario::parse(&scenario.to_toml()).as_ref(), Ok(&scenario));
    let last = Racer { policy: PolicyName::Lru, encoding: Some(Encoding::And), order: Some(Order::Last) };
    assert_eq!(scenario.setup.policies[3], last);
    let json = CacheSetup::run(&scenario).unwrap().json;
    let times: Vec<f64> = (0..4).map(|run| json["runs"][run]["eeprom_ms"].as_f64().unwrap()).collect();
    assert_eq!(times, [9.0, 9.0, 10.0, 9.0]);
}

#[test]
fn a_fault_names_its_key() {
    let check = |keys: &str, key: &str, words: &str| {
        let fault = CacheSetup::run(&scenario(keys)).unwrap_err();
        assert!(fault.key == key && fault.diagnostic.message.contains(words), "{fault:?}");
    };
    check("trace = 'A'\npage_bytes = 0\npolicies = ['lru']", "page_bytes", "A page takes");
    check("trace = 'A'\npolicies = []", "policies", "at least one");
    check("trace = 'A'\npolicies = ['lru', 'lru', 'lru', 'lru', 'lru']", "policies", "4");
    check("trace = 'A'\npolicies = ['lru', 'flow']", "policies.1", "flow graph");
    check("trace = 'A'\npolicies = ['custom']\nscore = 'agee'", "score", "not a fact");
    check("trace = 'A B C'\npolicies = ['lru']", "trace", "not one id");
    check("trace = 'A'\nassembly = 'return'", "trace", "has two");
    check("trace = 'A'\nshow = 'sweep'", "show", "needs code");
    check("assembly = 'retrun'", "assembly", "retrun");
    check("assembly = 'return'\nmethod = 'other'", "method", "other");
    let error =
        Scenario::<CacheSetup>::parse("format = 1\nlab = 'cache'\npolicies = ['lur plain']").unwrap_err();
    assert_says(&error, "bad-value", "Did you mean `lru`?");
}

#[test]
fn a_race_finds_where_the_policies_part_and_says_why() {
    let race = Race::checked(&example("cache-belady")).unwrap();
    assert_eq!((race.last_step(), &race.differences[..]), (6, &[3, 4, 5][..]));
    assert_eq!(explain::sentence(&race, 1), "`A` is written. It is a miss, and takes a free slot.");
    assert_eq!(
        explain::sentence(&race, 3),
        "`C` is read. `belady` writes back `A` (2 ms); `clean-first` evicts the clean `B`."
    );
    let why = explain::departures(&race.workload, race.lanes[0].step(3).unwrap());
    let erases = Race::checked(&example("cache-lesson-erases")).unwrap();
    let change = explain::request(&erases.workload, erases.lanes[1].step(4).unwrap());
    assert_eq!(change, "A path from `L0` changes the map of `L1`: local 3 goes from `Circle` to `Shape`.");
    assert_eq!(why, "`A` is written back: its next use is the furthest, in 2 steps.");
}

#[test]
fn a_policy_that_cannot_run_does_not_stop_the_others() {
    let race = Race::new(
        &scenario("file = 'wallet-305debug.cap'\nram = 99\npolicies = ['all-in-ram', 'custom', 'lru']"),
        None,
    );
    let race = race.unwrap();
    assert_says(race.lanes[0].failure.as_ref().unwrap(), "too-little-ram", "the budget is 99");
    assert_says(race.score_fault.as_ref().unwrap(), "bad-score", "missing");
    assert_eq!((race.verdict(), race.leader().racer.policy), (Verdict::Accepted, PolicyName::Lru));
    assert!(race.last_step() > 0 && race.differences.is_empty());
}

/// What the page shows at a step must be what the cache really held.
#[test]
fn each_step_agrees_with_the_one_before() {
    for &policy in PolicyName::ALL.iter().filter(|&&it| it != PolicyName::AllInRam) {
        let keys = format!("file = 'heavy-222.cap'\nram = 200\nscore = 'distance'\npolicies = ['{policy}']");
        let race = Race::checked(&scenario(&keys)).unwrap();
        let lane = &race.lanes[0];
        for (before, step) in lane.steps.iter().enumerate() {
            let was_in_ram = lane.map(step.label, before).is_some_and(|map| map.location.is_ram());
            assert_eq!(
                was_in_ram,
                step.found == Some(cardlab_core::memory::Found::InRam),
                "{policy} {before}"
            );
            let mut page_operations = PageOperations::default();
            for &page in &step.pages {
                page_operations +=
                    PageOperations::between(lane.page(page, before).0, lane.page(page, before + 1).0);
            }
            assert!(
                page_operations == step.page_operations || policy == PolicyName::Best,
                "{policy} {before}"
            );
            assert!(step.pages.is_empty() || lane.latest_page(before + 1) == Some(step.pages[0]));
        }
        let id = race.workload.method().unwrap().id;
        let cost = lane.total.as_ref().unwrap().cost.as_ref().unwrap();
        let counts = cost.methods.iter().find(|method| method.id == id).unwrap().counts;
        assert_eq!(
            (lane.tally(usize::MAX).page_operations, lane.tally(usize::MAX).misses),
            (counts.page_operations(), counts.misses)
        );
        assert!(
            lane.maps(usize::MAX).all(|(_, map)| !map.is_waiting && map.location != MapLocation::Nowhere)
        );
    }
}

#[test]
fn the_types_on_a_page_are_read_from_its_bytes() {
    let race = Race::checked(&example("cache-lesson-erases")).unwrap();
    for lane in &race.lanes {
        assert!(lane.cells_of_page(0, 0).is_empty());
        let cells = lane.cells_of_page(0, 1);
        assert_eq!((cells[3].label, cells[3].cell, cells[3].bytes.clone()), (Label(1), 3, 6..8));
        assert_eq!(
            [cells[3].holds, cells[4].holds, cells[5].holds],
            [Some(Type::Null), Some(Type::Short), None]
        );
        assert_eq!(lane.cells_of_page(0, 3)[4].holds, Some(Type::Top));
    }
}

fn open(files: &[(&str, Vec<u8>)]) -> cardlab_core::Result<Scenario<CacheSetup>> {
    let files = files.iter().map(|(name, bytes)| (name.to_string(), bytes[..].into())).collect();
    with_files(files, &example("cache-wallet"))
}

#[test]
fn opened_files_become_a_race_or_a_sweep() {
    let cap = |name: &'static str| (name, corpus(&format!("caps/{name}")));
    let one = open(&[cap("epurse-305.cap"), cap("emv-305.exp")]).unwrap();
    assert_eq!((one.setup.show, one.setup.ram), (Screen::Race, 128));
    assert_eq!(Race::checked(&one).unwrap().verdict(), Verdict::Accepted);

    let mut many = open(&[("broken.cap", vec![1, 2, 3]), cap("hello-305.cap"), cap("wide-305.cap")]).unwrap();
    (many.setup.sweep.policies, many.setup.sweep.budgets) = (vec![PolicyName::Lru], vec![100, 4096]);
    let outcome = CacheSetup::run(&many).unwrap();
    assert_eq!([&outcome.json["totals"][0]["files"], &outcome.json["totals"][1]["without_writes"]], [2, 2]);
    assert!(outcome.failures[0].diagnostic.message.starts_with("In `broken.cap`"));

    let row = Survey::new(&many).unwrap().rows("wide-305.cap").unwrap().next().unwrap();
    many.setup.animate(&row);
    assert_eq!(Race::checked(&many).unwrap().rows(), [row]);

    let trace = open(&[("requests.txt", b"1\n2\n1\n".to_vec())]).unwrap();
    assert_eq!(Race::checked(&trace).unwrap().lanes[1].total.as_ref().unwrap().misses, 2);
    assert!(open(&[("cut.cap", cap("hello-305.cap").1[..300].to_vec())]).is_err());
    assert_says(
        &open(&[("letter.txt", b"Dear Sir or Madam".to_vec())]).unwrap_err(),
        "bad-trace",
        "not one id",
    );
}
