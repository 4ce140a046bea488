//! A scenario file of any lab: read, written back, run, asked and graded.

#![no_main]

use cardlab_core::labs::AnyLab;
use cardlab_core::text::decode;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    let Ok(scenario) = AnyLab::parse(&text) else { return };
    let written = scenario.to_toml();
    assert_eq!(AnyLab::parse(&written).map(|copy| copy.to_toml()).as_ref(), Ok(&written));
    if let Err(fault) = scenario.run().and_then(|_| scenario.checked_questions()) {
        fault.placed_in(&text);
    }
    let _ = scenario.grade(&text);
});
