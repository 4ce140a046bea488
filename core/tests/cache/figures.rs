//! Figures that are read off a race or a sweep.

use cardlab_core::labs::cache::{CacheSetup, Race, Screen, Survey, costliest_row, has_enough_ram};
use cardlab_core::memory::PolicyName;
use cardlab_core::memory::sweep::Row;
use cardlab_core::scenario::Scenario;

fn example(id: &str) -> Scenario<CacheSetup> {
    Scenario::example(id).unwrap()
}

#[test]
fn the_plain_encoding_wears_a_page_more_than_the_and_encoding() {
    let race = Race::new(&example("cache-encodings"), None).unwrap();
    assert!(race.lanes[0].most_erases() > race.lanes[1].most_erases());
}

#[test]
fn maps_fill_the_ram_within_the_plan() {
    for lane in &Race::new(&example("cache-four-policies"), None).unwrap().lanes {
        let most = (0..=lane.steps.len()).map(|step| lane.map_bytes_in_ram(step)).max().unwrap();
        assert!((1..=lane.plan.maps).contains(&most), "{}: {most}", lane.racer);
        assert_eq!(lane.ram_needed_if_short(), None);
    }
}

#[test]
fn a_run_is_animated_at_its_costliest_file_and_method() {
    let mut scenario = example("cache-sweep");
    scenario.setup.sweep.policies = vec![PolicyName::Lru];
    scenario.setup.sweep.budgets = vec![1, 256];
    let rows: Vec<Row> = {
        let survey = Survey::new(&scenario).unwrap();
        survey.rows(&survey.files[0]).unwrap().collect()
    };
    assert_eq!([&rows[0], &rows[1]].map(has_enough_ram), [false, true]);

    let cheap = Row { eeprom_ms: 0.0, ..rows[1].clone() };
    let two_files = [&rows[0], &cheap, &rows[0], &rows[1]];
    assert_eq!(costliest_row(two_files.into_iter(), 1, 2), Some(&rows[1]));

    scenario.animate_costliest(&rows[1], None);
    assert_eq!((scenario.setup.show, scenario.setup.ram), (Screen::Race, 256));
    assert!(!scenario.setup.method.is_empty());
}
