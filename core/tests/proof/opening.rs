//! Which files become which scenario, and the excerpt of one method.

use cardlab_core::Result;
use cardlab_core::labs::proof::{ProofSetup, ProofTrace, Show};
use cardlab_core::scenario::Scenario;

use crate::COUNT;
use crate::support::corpus;

fn example(id: &str) -> Scenario<ProofSetup> {
    Scenario::example(id).unwrap()
}

fn open_text(path: &str, text: &str) -> Result<Scenario<ProofSetup>> {
    example("proof-wallet").opening(vec![(path.to_owned(), text.as_bytes().into())])
}

fn open_corpus(current: &Scenario<ProofSetup>, names: &[&str]) -> Result<Scenario<ProofSetup>> {
    let file = |name: &&str| (name.to_string(), corpus(&format!("caps/{name}")).into());
    current.opening(names.iter().map(file).collect())
}

#[test]
fn a_text_is_facade_by_its_lines_or_its_name_and_need_not_parse() {
    assert_eq!(open_text("count.txt", COUNT).unwrap().setup.facade, COUNT);
    assert_eq!(open_text("work/Half.FACADE", "tmp i").unwrap().setup.facade, "tmp i");
    let assembly = ".method static void f()\nreturn\n";
    assert_eq!(open_text("f.txt", assembly).unwrap().setup.assembly, assembly);
    assert!(open_text("work/notes.txt", "tmp i").unwrap_err().message.contains("no code to prove"));
}

#[test]
fn a_client_is_shown_and_its_server_imported_in_either_order() {
    for names in [["emv-305.cap", "epurse-305.cap"], ["epurse-305.cap", "emv-305.cap"]] {
        let setup = open_corpus(&example("proof-compare"), &names).unwrap().setup;
        assert_eq!((setup.shown(), &setup.file[..]), (Show::Comparison, "epurse-305.cap"));
        assert_eq!(setup.exports, ["emv-305.cap"]);
    }
}

#[test]
fn an_export_file_alone_is_added_once_to_bytecode_and_refused_by_facade() {
    let once = open_corpus(&example("proof-wallet"), &["emv-305.exp"]).unwrap();
    assert_eq!(once.setup.file, "wallet-305debug.cap");
    assert_eq!(open_corpus(&once, &["emv-305.exp"]).unwrap().setup.exports, ["emv-305.exp"]);
    assert!(open_corpus(&example("proof-count"), &["emv-305.exp"]).is_err());
}

#[test]
fn only_a_method_of_a_cap_file_has_an_excerpt() {
    let excerpt_of =
        |scenario: &Scenario<ProofSetup>| scenario.only_method(&ProofTrace::new(scenario, None).unwrap());
    let excerpt = excerpt_of(&example("proof-wallet")).unwrap();
    assert!(excerpt.setup.file.is_empty() && excerpt.setup.assembly.contains(".method"));
    assert_eq!(excerpt_of(&excerpt), None);
    assert_eq!(excerpt_of(&example("proof-count")), None);
}
