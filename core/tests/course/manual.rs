//! What the manual says about scenarios and lessons.

use cardlab_core::labs::{AnyLab, LabId, course};

fn page(name: &str) -> String {
    let path = format!("{}/../docs/{name}.md", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).expect(&path)
}

#[test]
fn the_scenario_in_the_reference_runs_and_asks() {
    let page = page("scenarios");
    let text = page.split("```toml").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
    let scenario = AnyLab::parse(text).unwrap();
    assert_eq!(scenario.run().unwrap().failures, []);
    assert_eq!(scenario.checked_questions().unwrap(), ["q1", "mend"]);
}

#[test]
fn the_guide_lists_the_course_in_order() {
    let page = page("instructors");
    let listed: Vec<&str> = page.split('`').filter(|code| code.contains("-lesson-")).collect();
    assert_eq!(listed, course::lessons().map(|lesson| lesson.id).collect::<Vec<_>>());
}

#[test]
fn every_lab_has_the_page_that_its_menu_opens() {
    for lab in LabId::ALL {
        assert!(page(&lab.title().to_lowercase()).starts_with("# "), "{lab}");
    }
}
