//! Access traces in every form, and the policies on whatever is read.

#![no_main]

use cardlab_core::memory::accesses::{self, AccessTrace, Form, ReadOptions};
use cardlab_core::memory::{PolicyName, Settings};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(trace) = AccessTrace::read(bytes, ReadOptions::default()) else { return };
    let misses = |policy| {
        let settings = Settings { policy, ..Settings::default() };
        accesses::replay(&trace, bytes.len() % 5, &settings).unwrap().misses
    };
    let fewest = misses(PolicyName::Belady);
    for policy in
        [PolicyName::Lru, PolicyName::Clock, PolicyName::Lfu, PolicyName::Sieve, PolicyName::CleanFirst]
    {
        assert!(misses(policy) >= fewest);
    }
    let again = AccessTrace::read(&accesses::write(&trace.accesses, Form::Csv), ReadOptions::default());
    assert_eq!(again.unwrap().accesses, trace.accesses);
});
