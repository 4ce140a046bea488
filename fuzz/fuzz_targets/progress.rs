//! A student's exported progress.

#![no_main]

use cardlab_core::scenario::Progress;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(progress) = Progress::read(bytes) else { return };
    assert_eq!(Progress::read(progress.to_json().as_bytes()).as_ref(), Ok(&progress));
    let mut merged = Progress::default();
    merged.merge(progress.clone());
    assert_eq!(merged.lessons, progress.lessons);
    assert!(merged.lessons.values().all(|lesson| lesson.solved() <= lesson.questions));
});
