//! An address as it arrives, and any text on its way through a link.

#![no_main]

use cardlab_core::scenario::{Link, Target};
use cardlab_core::text::decode;

libfuzzer_sys::fuzz_target!(|text: &str| {
    Link::is_link(text);
    if let Ok(link) = Link::parse(text) {
        let _ = link.lab_id();
        let _ = Link::parse(&link.fragment());
    }
    let packed = Link::to(Target::Text(text.to_owned())).fragment();
    let unpacked = Link::parse(&packed).map(|link| link.target);
    assert_eq!(unpacked.ok(), decode(text.as_bytes()).ok().map(Target::Text));
});
