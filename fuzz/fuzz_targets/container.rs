//! Archives, load files, hexadecimal text and load scripts.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = cardlab_core::cap::open_all(bytes);
});
