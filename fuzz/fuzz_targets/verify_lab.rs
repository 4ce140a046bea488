//! A file as the Verify lab opens it, with every step of its method explained.

#![no_main]

use cardlab_core::labs::subject::SortedFiles;
use cardlab_core::labs::verify::VerifySetup;
use cardlab_core::labs::verify::overview::Overview;
use cardlab_core::labs::verify::trace::Spot;
use cardlab_core::scenario::Scenario;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let sorted_files = SortedFiles::sort([("file".to_owned(), bytes.into())]);
    let Ok(scenario) = Scenario::new(VerifySetup::blank()).opening(&sorted_files) else { return };
    let Ok((subject, trace)) = scenario.traced() else { return };
    Overview::of(&subject);
    for component in subject.package.components.iter() {
        drop(subject.tree(component.tag));
    }
    let Some(trace) = trace else { return drop(subject.untyped_code()) };
    scenario.setup.comments(&trace);
    trace.lattice();
    for step in (0..trace.last_step()).take(100).chain([trace.last_step()]) {
        assert!(!trace.sentence(step).is_empty());
        trace.why(step, Spot::Frame(trace.step(step).frame.count().saturating_sub(1)));
        trace.blame(step);
    }
});
