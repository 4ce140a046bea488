//! The page's edits.

use cardlab_core::contract::Tokens;
use cardlab_core::labs::contracts::{ContractsSetup, History, Shelf, with_files};
use cardlab_core::labs::subject::SortedFiles;
use cardlab_core::scenario::{Lab, Scenario};

use crate::{aid, corpus, example, scenario};

fn shelf(scenario: &Scenario<ContractsSetup>) -> Shelf {
    Shelf::new(&Scenario::parse(&scenario.to_toml()).unwrap(), None).unwrap()
}

#[test]
fn applying_any_mend_of_any_example_gets_its_step_accepted() {
    let mut applied = 0;
    for entry in ContractsSetup::EXAMPLES.iter().chain(ContractsSetup::LESSONS) {
        let scenario = Scenario::<ContractsSetup>::example(entry.id).unwrap();
        let history = History::new(&scenario, None).unwrap();
        for index in (0..history.changes.len()).filter(|&index| !history.accepted[index]) {
            let mends = history.mends(&history.change_trace(index).unwrap());
            assert_eq!(mends.is_empty(), entry.id == "contracts-trailing-zero", "{} {index}", entry.id);
            for mend in mends {
                let mut mended = scenario.clone();
                let place = mended.setup.apply_mend(&history, index, &mend).unwrap();
                let after = History::new(&Scenario::parse(&mended.to_toml()).unwrap(), None).unwrap();
                assert_eq!(
                    after.accepted[..index],
                    history.accepted[..index],
                    "{}: {}",
                    entry.id,
                    mend.words
                );
                assert!(after.accepted[index..=place].iter().all(|&it| it), "{}: {}", entry.id, mend.words);
                applied += 1;
            }
        }
    }
    assert!(applied > 20);
}

#[test]
fn other_contracts_keep_their_meaning_when_a_name_goes() {
    let original = example("lesson-bits");
    let before = shelf(&original);

    let mut renamed = original.clone();
    renamed.setup.rename(&before, 0, "My bank v1.2").unwrap();
    assert_eq!(
        (renamed.setup.steps[3].as_str(), shelf(&renamed).contract(1)),
        ("remove My bank v1.2", before.contract(1))
    );
    assert!(renamed.setup.rename(&before, 0, "purse").is_err());

    let (mut trimmed, mut bank) = (original.clone(), before.contract(0));
    bank.provides.remove(&Tokens::new(0, 1));
    trimmed.setup.set_contract(&before, 0, &bank.trimmed()).unwrap();
    assert_eq!(shelf(&trimmed).contract(1), before.contract(1));

    let mut deleted = original.clone();
    deleted.setup.delete(&before, 0).unwrap();
    assert_eq!((deleted.setup.steps.len(), shelf(&deleted).contract(0)), (2, before.contract(1)));
}

#[test]
fn a_text_that_cannot_be_read_changes_nothing() {
    let mut edited = example("case-study");
    let before = shelf(&edited);
    let text = before.text(1, true);
    let fault = edited.setup.set_text(&before, 1, &text.replace("jTicket", "jTiket")).unwrap_err();
    assert_eq!((fault.hint.as_deref(), &edited), (Some("Did you mean `jTicket`?"), &example("case-study")));
    edited.setup.set_text(&before, 1, &text).unwrap();
    assert_eq!(shelf(&edited).contract(1), before.contract(1));
}

#[test]
fn opened_files_come_with_their_true_claim_and_overwrite_nothing() {
    let files = [("emv-305.cap", "epurse-320.cap"), ("bank.cap", "emv-320.cap"), ("bank.exp", "emv-320.exp")];
    let sorted_files =
        SortedFiles::sort(files.map(|(name, source)| (name.to_owned(), corpus(source).into())));
    let brought = with_files(&sorted_files, &scenario("contract.Old = { file = \"emv-305.cap\" }")).unwrap();
    let shelf = shelf(&brought);
    let applets: Vec<_> = shelf.applets.iter().map(|applet| (applet.name.as_str(), applet.aid)).collect();
    assert_eq!(applets, [("Old", aid(1)), ("epurse", aid(2)), ("emv", aid(1))]);
    assert!(shelf.text(1, true).contains("\"Old.fill_purse\""));

    let junk = SortedFiles::sort([("notes.cap".to_owned(), b"not a CAP file".as_slice().into())]);
    assert!(with_files(&junk, &brought).unwrap_err().message.starts_with("`notes.cap`: "));
}
