//! A raw load file, whose last bytes also say how its certificate is changed behind a good seal.

#![no_main]

use cardlab_core::Verdict;
use cardlab_core::export::Library;
use cardlab_core::proof::certificate::{HEADER_BYTES, check, load_file, make, seal};
use cardlab_core::verify::Package;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let opened = [0, 3, 6, 12].into_iter().find_map(|tail| {
        let (file, changes) = bytes.split_at(bytes.len().checked_sub(tail)?);
        Some((Package::open(file, &Library::default()).ok().filter(|it| it.program.is_some())?, changes))
    });
    let Some((package, changes)) = opened else { return };
    let packages = [package];
    let made = make(&packages);
    let passes = |certificate: &[u8]| check(&packages, certificate).verdict == Verdict::Accepted;
    assert_eq!(passes(&made.bytes), made.verdict == Verdict::Accepted);

    let mut tables = made.bytes[HEADER_BYTES..].to_vec();
    let checksum = &made.bytes[3..6];
    for change in changes.chunks(3).chain([checksum]) {
        let at = usize::from(u16::from_be_bytes([change[0], change[1]])) % tables.len().max(1);
        if let Some(byte) = tables.get_mut(at) {
            *byte ^= change[2];
        }
    }
    assert!(!passes(&seal(&tables, &load_file(&packages))) || made.verdict == Verdict::Accepted);
});
