//! The contract as bytes and as text.

use cardlab_core::cap::Aid;
use cardlab_core::contract::{Contract, Tokens, codes};
use cardlab_core::labs::contracts::text;
use cardlab_core::text::{hex, parse_hex};
use fastrand::Rng;

use crate::{aid, exports, load};

/// The purse of the case study. Files in the wild hold these bytes, so they never change.
const PURSE: &str = "0002 0000 0001
    0002 0000 F04A4356000100000000000000000000 00
         0001 F04A4356000100000000000000000000 01
    0001 F04A4356000300000000000000000000 02 0000 0001";

fn purse() -> Contract {
    let services = [Tokens::new(0, 0), Tokens::new(0, 1)];
    Contract {
        provides: services.into(),
        calls: services.map(|tokens| tokens.of(aid(1))).into(),
        needs: [services[1].of(aid(1))].into(),
        allows: services.map(|tokens| tokens.for_client(aid(3))).into(),
    }
}

fn random_contract(rng: &mut Rng) -> Contract {
    let mut any_aid = || {
        let bytes: Vec<u8> = (0..rng.u8(4..16)).map(|_| rng.u8(..)).collect();
        Aid::new(&[&bytes[..], &[rng.u8(1..)]].concat()).unwrap()
    };
    let others = [any_aid(), any_aid(), any_aid()];
    let mut contract = Contract::default();
    let most = if rng.u8(..20) == 0 { 900 } else { 6 };
    for _ in 0..rng.u32(..most) {
        let (tokens, other) = (Tokens::new(rng.u8(..), rng.u8(..)), others[usize::from(rng.u8(..3))]);
        contract.provides.insert(tokens);
        contract.allows.extend(rng.bool().then_some(tokens.for_client(others[0])));
        contract.allows.extend(rng.bool().then_some(tokens.for_client(other)));
        if rng.bool() {
            contract.calls.insert(tokens.of(other));
            contract.needs.extend(rng.bool().then_some(tokens.of(other)));
        }
    }
    contract
}

#[test]
fn the_layout_is_the_papers() {
    let bytes = parse_hex(PURSE).unwrap();
    assert_eq!(hex(&purse().to_bytes().unwrap()), hex(&bytes));
    assert_eq!(Contract::from_bytes(&bytes, &[]), Ok(purse()));
    assert_eq!(Contract::default().to_bytes(), Ok(vec![0; 6]));
}

#[test]
fn contracts_round_trip_as_bytes_and_as_text() {
    let (rng, file) = (&mut Rng::with_seed(1), load("epurse-305.cap", &exports("305")));
    for _ in 0..200 {
        let contract = random_contract(rng);
        assert_eq!(Contract::from_bytes(&contract.to_bytes().unwrap(), &[]).as_ref(), Ok(&contract));
        assert_eq!(text::read_for(&file, &text::write_for(&file, &contract).unwrap()), Ok(contract));
    }
}

#[test]
fn damage_is_named_with_its_place() {
    let check = |at: usize, byte: u8, expected: &str| {
        let mut bytes = parse_hex(PURSE).unwrap();
        bytes.resize(bytes.len().max(at + 1), 0);
        bytes[at] = byte;
        let fault = Contract::from_bytes(&bytes, &[]).unwrap_err();
        assert_eq!((&fault.code, fault.to_string().as_str()), (&codes::DAMAGED_CONTRACT, expected));
    };
    check(5, 0, "Contract, byte 4: The contract provides the service 0.0 twice.");
    check(26, 2, "Contract, byte 26: `funcrules_tag` is 1 for a need and otherwise 0, not 2.");
    check(68, 9, "Contract, byte 67: The contract allows the service 0.9, but does not provide it.");
    check(69, 0, "Contract, byte 69: The last item is followed by 1 stray byte.");
}

#[test]
fn no_truncation_passes_and_no_change_of_a_byte_panics() {
    let bytes = parse_hex(PURSE).unwrap();
    for at in 0..bytes.len() {
        assert_eq!(Contract::from_bytes(&bytes[..at], &[]).unwrap_err().code, codes::DAMAGED_CONTRACT);
        for flip in [1, 2, 0x80, 0xFF] {
            let mut changed = bytes.clone();
            changed[at] ^= flip;
            assert!(Contract::from_bytes(&changed, &[]).into_iter().all(|it| it.is_valid() && it != purse()));
        }
    }
}

#[test]
fn an_aid_that_ends_in_zero_needs_to_be_known() {
    let [short, long]: [Aid; 2] = ["F04A435601", "F04A43560100"].map(|aid| aid.parse().unwrap());
    let calling = |servers: &[Aid]| Contract {
        calls: servers.iter().map(|&server| Tokens::new(0, 0).of(server)).collect(),
        ..Contract::default()
    };
    let bytes = calling(&[long]).to_bytes().unwrap();
    assert_eq!(Contract::from_bytes(&bytes, &[long]), Ok(calling(&[long])));
    assert_eq!(Contract::from_bytes(&bytes, &[]), Ok(calling(&[short])));
    assert_eq!(Contract::from_bytes(&bytes, &[short, long]).unwrap_err().code, codes::CONFUSABLE_AIDS);
    assert_eq!(calling(&[short, long]).to_bytes().unwrap_err().code, codes::CONFUSABLE_AIDS);
}

const TEXT: &str = include_str!("frozen/contract-1.toml");

#[test]
fn the_first_text_format_still_reads_however_it_is_saved() {
    let file = load("epurse-305.cap", &exports("305"));
    let by_name = TEXT.replace("F04A43560001.0.1", " EMV.Fill_Purse ");
    let typed = TEXT.replace("F04A43560003", "f0:4a:43:56:00:03").replace("calls =", "Calls=");
    for text in
        [TEXT, &format!("\u{FEFF}{}", TEXT.replace('\n', "\r\n")), &TEXT.replace('"', "”"), &by_name, &typed]
    {
        assert_eq!(text::read_for(&file, text), Ok(purse()), "{text}");
    }
    for at in 0..TEXT.len() {
        assert!(text::read_for(&file, &TEXT[..at]).into_iter().all(|contract| contract.is_valid()));
    }
}

#[test]
fn a_fault_in_the_text_has_its_line() {
    let file = load("epurse-305.cap", &exports("305"));
    let check = |from: &str, to: &str, expected: &str| {
        assert_eq!(text::read_for(&file, &TEXT.replacen(from, to, 1)).unwrap_err().to_string(), expected);
    };
    check(
        "F04A43560001.0.1",
        "F04A43560001.0.7",
        "line 10, column 3: The contract needs `emv.fill_purse`, but does not call it.",
    );
    check(
        "account_balance = [0, 1]",
        "",
        "line 19, column 19: The contract allows `account_balance` to F04A43560003, but does not provide it.",
    );
    check(
        "[0, 1]",
        "[0, 0]",
        "line 15, column 19: `payment` and `account_balance` have the same tokens, 0.0.",
    );
    check(
        "0002",
        "0009",
        "line 2, column 7: The contract is for the AID F04A43560009, but the file's package is F04A43560002.",
    );
    check(
        "format = 1",
        "format = 2",
        "line 1, column 10: The contract has format 2, and this release of Cardlab reads format 1.",
    );
}
