//! Contracts, both checkers, the installer and the Contracts lab.

mod claims;
mod component;
mod editing;
mod exercises;
mod histories;
mod modifier;
mod progress;
mod scenarios;

use cardlab_core::cap::Aid;
use cardlab_core::export::Library;
use cardlab_core::labs::contracts::{ContractsSetup, ScannedFile};
use cardlab_core::program::library_of;
use cardlab_core::scenario::Scenario;

fn corpus(name: &str) -> Vec<u8> {
    let path = format!("{}/../tests/corpus/caps/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read(&path).expect(&path)
}

/// The export files of the corpus's servers and libraries, from one converter.
fn exports(build: &str) -> Library {
    let names = ["emv", "epurse", "weather", "service_inherit", "bignum"];
    let files = names.map(|name| corpus(&format!("{name}-{build}.exp")));
    library_of(files.iter().map(Vec::as_slice)).unwrap()
}

fn load(name: &str, library: &Library) -> ScannedFile {
    ScannedFile::new(&corpus(name), library).unwrap()
}

/// An AID of the corpus: 1 is EMV, 2 is the purse.
fn aid(last: u8) -> Aid {
    Aid::new(&[0xF0, 0x4A, 0x43, 0x56, 0x00, last]).unwrap()
}

fn scenario(keys: &str) -> Scenario<ContractsSetup> {
    Scenario::parse(&format!("format = 1\nlab = \"contracts\"\n{keys}")).unwrap()
}

fn example(name: &str) -> Scenario<ContractsSetup> {
    Scenario::example(&format!("contracts-{name}")).unwrap()
}
