//! What the page is given to draw an eviction and a write.

use cardlab_core::labs::cache::captions::{self, Station};
use cardlab_core::labs::cache::{BitsMeaning, Race};
use cardlab_core::memory::PageOperations;
use cardlab_core::verify::Type;

use crate::lab::{example, scenario};

fn race(id: &str) -> Race {
    Race::new(&example(id), None).unwrap()
}

/// The words of each box, from top to bottom.
fn passage(race: &Race, lane: usize, step: usize) -> [String; 3] {
    let passage = captions::passage(&race.workload, &race.lanes[lane], step).unwrap();
    let words = |it: Station| format!("{} {} {}", it.heading, it.name, it.caption).trim().to_owned();
    [passage.source, Some(passage.ram), passage.exit].map(|station| station.map(words).unwrap_or_default())
}

#[test]
fn a_passage_names_the_source_the_slot_and_what_leaves() {
    let slots = race("cache-lesson-slots");
    assert_eq!(passage(&slots, 0, 10), ["new map", "slot 1 L4 comes in", "leaves L1 to page 0"]);
    assert_eq!(captions::passage(&slots.workload, &slots.lanes[0], 0), None);

    let four = race("cache-four-policies");
    assert_eq!(
        passage(&four, 0, 687),
        ["from page 159 EEPROM", "slot 1 L160 comes in", "leaves L161 no write"]
    );
    assert_eq!(passage(&four, 2, 687), ["from page 159 EEPROM", "no slot L160 only read", ""]);
    assert_eq!(passage(&four, 3, 687), ["", "table L160 is here", ""]);
    assert_eq!(passage(&four, 2, 134), ["new map", "no slot L31 passes by", "to page 30 EEPROM"]);

    let trace = Race::new(&scenario("trace = 'R A, W B'\nslots = 2\npolicies = ['lru']"), None).unwrap();
    assert_eq!(passage(&trace, 0, 3), ["", "slot 2 B is dirty", "leaves B to page 1"]);
}

#[test]
fn a_write_is_told_type_by_type() {
    let race = race("cache-lesson-erases");
    let [plain, and] = [0, 1].map(|lane| race.lanes[lane].page_write(0, 3).unwrap());
    assert_eq!(and.page_operations, PageOperations { writes: 1, erases: 0 });
    let [change] = &and.changes[..] else { panic!("{and:?}") };
    assert_eq!(captions::place_of_change(&race.workload, change), "L1, local 4");
    assert_eq!(change.held.meaning, BitsMeaning::Type(Type::Short));
    assert_eq!((change.width, change.falling(), change.rising()), (16, 0x8000, 0));
    assert_eq!(plain.page_operations, PageOperations { writes: 1, erases: 1 });
    assert_eq!((plain.changes[0].falling(), plain.changes[0].rising()), (1, 8));
    assert_eq!(race.lanes[0].page_write(1, 3), None);
}

#[test]
fn neighbours_that_change_alike_are_one_change() {
    let race = race("cache-lesson-slots");
    let write = race.lanes[0].page_write(0, 10).unwrap();
    let places: Vec<String> =
        write.changes.iter().map(|it| captions::place_of_change(&race.workload, it)).collect();
    assert_eq!(places, ["L1, local 0", "L1, local 1", "L1, locals 2 to 3"]);
}

/// The pages of 5 and 7 bytes cut types and maps in two.
#[test]
fn the_changes_of_a_write_make_the_new_page_from_the_old() {
    let mut scenarios = vec![example("cache-four-policies"), example("cache-belady")];
    for (page_bytes, type_bytes) in [(5, 2), (7, 3), (64, 1), (16, 4)] {
        scenarios.push(scenario(&format!(
            "file = 'wallet-305debug.cap'\nram = 80\npolicies = ['no-cache plain', 'lru', 'best']
            page_bytes = {page_bytes}\ntype_bytes = {type_bytes}"
        )));
    }
    for scenario in scenarios {
        let (race, mut writes) = (Race::new(&scenario, None).unwrap(), 0);
        for lane in &race.lanes {
            for (step, request) in (1..).zip(&lane.steps) {
                assert!(captions::passage(&race.workload, lane, step).is_some());
                assert!(request.pages.is_empty() || request.pages.contains(&lane.page_in_hand(step)));
                for &page in &request.pages {
                    let (write, mut bytes) =
                        (lane.page_write(page, step).unwrap(), lane.page(page, step - 1).0.to_vec());
                    for change in &write.changes {
                        let length = change.width as usize / 8;
                        for place in bytes[change.bytes.clone()].chunks_mut(length) {
                            assert_eq!(place, &change.held.value.to_be_bytes()[4 - length..]);
                            place.copy_from_slice(&change.wanted.value.to_be_bytes()[4 - length..]);
                        }
                    }
                    assert_eq!(bytes, lane.page(page, step).0);
                    assert_eq!(write.most_telling(1)[0].rising() != 0, write.page_operations.erases > 0);
                    writes += 1;
                }
            }
        }
        assert!(writes > 0);
    }
}

#[test]
fn a_budget_and_a_racer_are_spelled_out() {
    let four = race("cache-four-policies");
    let words = |lane: usize| captions::budget(&four.lanes[lane], 687).map(|(_, words)| words);
    assert_eq!(words(0), ["60 working frame", "47 bookkeeping", "2 slots of 56"]);
    assert_eq!(words(3)[2], "171 for the table, 85 used");
    assert_eq!(
        captions::racer("lru plain last".parse().unwrap()),
        "least recently used; types are just numbered; latest label first"
    );
}
