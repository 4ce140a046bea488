//! A contract's component and its text, and the CAP modifier on any file.

#![no_main]

use cardlab_core::cap::{self, write::load_script};
use cardlab_core::contract::{Contract, embed};
use cardlab_core::export::Library;
use cardlab_core::labs::contracts::{ScannedFile, text};

const PURSE: &[u8] = include_bytes!("../../tests/corpus/caps/epurse-222.cap");

thread_local! {
    static FILE: ScannedFile = ScannedFile::new(PURSE, &Library::default()).unwrap();
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(contract) = Contract::from_bytes(bytes, &[]) {
        assert_eq!(Contract::from_bytes(&contract.to_bytes().unwrap(), &[]), Ok(contract));
    }
    FILE.with(|file| {
        if let Ok(contract) = text::read_for(file, &String::from_utf8_lossy(bytes)) {
            assert_eq!(text::read_for(file, &text::write_for(file, &contract).unwrap()), Ok(contract));
        }
    });
    if let Ok(file) = ScannedFile::new(bytes, &Library::default()) {
        let _ = file.embedded(&[]);
        let draft = file.scan().map(|scan| scan.draft()).unwrap_or_default();
        if let Ok(written) = embed(bytes, &draft) {
            assert_eq!(cap::open(&written.bytes).unwrap().load_file(), written.components.load_file());
            load_script(&written.components).unwrap();
        }
    }
});
