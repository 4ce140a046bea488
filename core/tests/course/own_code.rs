//! The user's own code in every lab, and its summary.

use cardlab_core::Verdict;
use cardlab_core::cap::{self, Tag};
use cardlab_core::labs::LabId;
use cardlab_core::labs::cache::{CacheSetup, Race, with_files};
use cardlab_core::labs::card::CardSetup;
use cardlab_core::labs::contracts::{ContractsSetup, History};
use cardlab_core::labs::proof::{ProofSetup, ProofTrace};
use cardlab_core::labs::subject::{KnownFile, OwnCode, ShowsCode, SortedFiles, Summary};
use cardlab_core::labs::verify::VerifySetup;
use cardlab_core::memory::{self, Scope, Settings};
use cardlab_core::scenario::Scenario;

use crate::opening::{contents, converted, first_example, known};
use crate::support::corpus;

fn opened(files: &[KnownFile]) -> Scenario<VerifySetup> {
    first_example::<VerifySetup>().opening(&SortedFiles::sort(contents(files))).unwrap()
}

fn code_of(files: &[KnownFile]) -> OwnCode {
    VerifySetup::own_code(&opened(files)).unwrap()
}

fn summary_of(name: &str) -> Summary {
    Summary::of(&code_of(&[converted(name)]))
}

/// Takes the code into a lab, and checks that it comes out again as it went in.
fn shown_in<L: ShowsCode>(code: &OwnCode) -> Scenario<L> {
    assert!(!L::shows(&first_example(), code));
    let scenario = L::showing(&first_example(), code).unwrap();
    assert!(L::shows(&scenario, code), "{}", L::NAME);
    assert_eq!(code.followed_by::<L>(L::own_code(&scenario).unwrap()), *code, "{}", L::NAME);
    assert_eq!(L::showing(&scenario, code).unwrap(), scenario, "{}", L::NAME);
    assert_eq!(Scenario::parse(&scenario.to_toml()).unwrap(), scenario);
    scenario
}

#[test]
fn no_example_or_lesson_passes_for_the_users_own() {
    fn check<L: ShowsCode>() {
        for entry in L::EXAMPLES.iter().chain(L::LESSONS) {
            assert_eq!(L::own_code(&Scenario::parse(entry.text).unwrap()), None, "{}", entry.id);
        }
    }
    check::<VerifySetup>();
    check::<CacheSetup>();
    check::<ProofSetup>();
    check::<ContractsSetup>();
}

#[test]
fn a_file_goes_along_with_its_import_and_is_accepted_in_every_lab() {
    let code = code_of(&[converted("epurse-222.cap"), converted("emv-222.cap")]);
    assert_eq!(OwnCode::parse(&code.to_toml()).unwrap(), code);
    shown_in::<VerifySetup>(&code);
    assert_eq!(Race::checked(&shown_in(&code)).unwrap().verdict(), Verdict::Accepted);
    assert_eq!(ProofTrace::new(&shown_in(&code), None).unwrap().verdict, Verdict::Accepted);
    let contracts = shown_in::<ContractsSetup>(&code);
    let history = History::new(&contracts, None).unwrap();
    let files: Vec<&str> = contracts.setup.contract.iter().map(|(_, applet)| &*applet.file).collect();
    assert_eq!((&files[..], history.changes.len()), (&["emv-222.cap", "epurse-222.cap"][..], 2));
    assert!(CardSetup::showing(&first_example(), &code).unwrap_err().message.contains("runs no applets"));
}

#[test]
fn the_cap_file_of_a_missing_import_decides_the_code_in_every_lab() {
    fn check<L: ShowsCode>(open: fn(&Scenario<L>, &[KnownFile]) -> Scenario<L>) {
        let code = code_of(&[converted("epurse-222.cap")]);
        let scenario = open(&shown_in::<L>(&code), &[converted("emv-222.cap")]);
        let code = code.followed_by::<L>(L::own_code(&scenario).unwrap());
        assert_eq!(code.file_names(), ["epurse-222.cap", "emv-222.cap"], "{}", L::NAME);
        assert!(L::shows(&scenario, &code), "{}", L::NAME);
        assert_eq!(Summary::of(&code).verdict, Verdict::Accepted);
    }
    check::<VerifySetup>(|scenario, files| scenario.opening(&SortedFiles::sort(contents(files))).unwrap());
    check::<CacheSetup>(|scenario, files| with_files(contents(files), scenario).unwrap());
    check::<ProofSetup>(|scenario, files| scenario.opening(contents(files)).unwrap());
    check::<ContractsSetup>(|scenario, files| scenario.opening(contents(files)).unwrap());
}

#[test]
fn a_large_file_gets_the_ram_that_it_needs_in_place_of_the_examples() {
    let cache = shown_in::<CacheSetup>(&code_of(&[converted("heavy-305.cap")]));
    assert!(cache.setup.ram > first_example::<CacheSetup>().setup.ram);
    assert_eq!(Race::checked(&cache).unwrap().verdict(), Verdict::Accepted);
}

#[test]
fn edits_sources_and_the_chosen_method_go_along() {
    let source = known("Journal.java", corpus("applets/wallet/Journal.java"));
    let mut verify = opened(&[converted("wallet-320debug.cap"), source]);
    verify.setup.method = "WalletApplet.process".to_owned();
    verify.setup.edits.insert("WalletApplet.process", "pop\nreturn".to_owned());
    let code = VerifySetup::own_code(&verify).unwrap();
    assert_eq!(code.file_names(), ["wallet-320debug.cap", "Journal.java"]);

    let cache = shown_in::<CacheSetup>(&code);
    assert_eq!(Race::checked(&cache).unwrap().verdict(), Verdict::Rejected);
    let proof = ProofTrace::new(&shown_in(&code), None).unwrap();
    assert_eq!(
        (proof.verdict, &*proof.method_trace.unwrap().method),
        (Verdict::Rejected, "WalletApplet.process")
    );
    shown_in::<ContractsSetup>(&code);
    assert_eq!(shown_in::<VerifySetup>(&code).setup, verify.setup);
    assert!(Summary::of(&code).what.ends_with("You have edited `WalletApplet.process`."));
}

#[test]
fn written_code_goes_to_the_labs_that_take_assembly() {
    let code = VerifySetup::own_code(&Scenario::new(VerifySetup::blank())).unwrap();
    assert_eq!(shown_in::<CacheSetup>(&code).setup.assembly, VerifySetup::blank().assembly);
    assert_eq!(shown_in::<ProofSetup>(&code).setup.assembly, VerifySetup::blank().assembly);
    for offer in Summary::of(&code).offers {
        let is_shown = ![LabId::Contracts, LabId::Card].contains(&offer.lab);
        assert_eq!((offer.action.is_some(), code.obstacle_in(offer.lab).is_none()), (is_shown, is_shown));
    }
}

#[test]
fn a_labs_own_settings_and_shelf_stay() {
    let (hello, wide) = (code_of(&[converted("hello-305.cap")]), code_of(&[converted("wide-305.cap")]));
    let mut cache = shown_in::<CacheSetup>(&hello);
    cache.setup.ram = 77;
    assert_eq!(CacheSetup::showing(&cache, &wide).unwrap().setup.ram, 77);
    let both = ContractsSetup::showing(&shown_in(&hello), &wide).unwrap();
    assert!(ContractsSetup::shows(&both, &hello) && ContractsSetup::shows(&both, &wide));
    assert_eq!((&*both.title, both.setup.steps.len()), ("wide-305.cap", 2));
}

#[test]
fn an_export_file_that_renames_the_chosen_method_leaves_it_chosen() {
    let mut cache = shown_in::<CacheSetup>(&code_of(&[converted("bignum-305.cap")]));
    let before = CacheSetup::own_code(&cache).unwrap().open().unwrap();
    let exports = contents(&[converted("bignum-305.exp")]);
    let after = CacheSetup::own_code(&cache).unwrap().adding(exports.clone()).open().unwrap();
    let (old, new) =
        before.methods.iter().zip(&after.methods).find(|(old, new)| old.name != new.name).unwrap();
    cache.setup.method.clone_from(&old.key);
    assert_eq!(with_files(exports, &cache).unwrap().setup.method, new.key);
}

#[test]
fn the_summary_says_which_cards_can_load_the_file() {
    for (name, need) in [
        ("hello-222.cap", "Java Card 2.2.2 or later, because it imports `javacard.framework` 1.3."),
        ("hello-305.cap", "Java Card 3.0.5 or later, because it imports `javacard.framework` 1.6."),
        ("hello-320.cap", "Java Card 3.2 or later, because it imports `javacard.framework` 1.9."),
        ("bignum-320.cap", "Java Card 3."),
        ("ints-305.cap", "Support for 32-bit `int`"),
        ("resource-320ext.cap", "Support for the extended CAP format"),
        ("epurse-305.cap", "Already on the card: the package with the AID `F04A43560001`, version 1.0."),
    ] {
        let cards = summary_of(name).cards;
        assert!(cards.iter().any(|point| point.starts_with(need)), "{name}: {cards:?}");
    }
    let code = code_of(&[converted("heavy-305.cap")]);
    let cost = memory::cost(&code.open().unwrap().package, Scope::File, &Settings::default());
    let ram = format!(
        "{} bytes of RAM with the help of EEPROM, or {} without",
        cost.ram_needed, cost.all_in_ram_bytes
    );
    assert!(Summary::of(&code).cards.last().unwrap().contains(&ram));
}

#[test]
fn the_summary_says_why_this_file_is_undecided_and_what_decides_it() {
    let lacking = summary_of("epurse-305.cap");
    assert_eq!(lacking.verdict, Verdict::Undecided);
    assert!(lacking.meaning[1].contains("or the CAP file of the package with the AID `F04A43560001`"));
    let whole = Summary::of(&code_of(&[converted("epurse-305.cap"), converted("emv-305.exp")]));
    assert_eq!(whole.verdict, Verdict::Accepted);
    assert!(
        whole.offers[LabId::Contracts as usize]
            .text
            .contains("2 services to other applets, and calls 2 services."),
        "{:?}",
        whole.offers
    );

    let components = cap::open(&corpus("caps/hello-305.cap")).unwrap();
    let bare = components.iter().filter(|it| it.tag != Tag::DESCRIPTOR).map(|it| &it.bytes[..]);
    let bare = Summary::of(&code_of(&[known("bare.ijc", cap::join_components(bare))]));
    assert_eq!(bare.verdict, Verdict::Undecided);
    assert!(bare.meaning[0].contains("no Descriptor") && bare.meaning[1].contains("the converter wrote"));
    assert_eq!(bare.offers[LabId::Cache as usize].action, None);
}

#[test]
fn the_summary_explains_numbered_methods_only_where_there_are_some() {
    let code = code_of(&[converted("wallet-305.cap")]);
    let methods = code.open().unwrap().methods;
    let numbered = methods.iter().find(|method| method.name.starts_with("method")).unwrap();
    assert!(Summary::of(&code).names.unwrap().contains(&format!("such as `{}`", numbered.name)));
    assert_eq!(summary_of("wallet-305debug.cap").names, None);
}
