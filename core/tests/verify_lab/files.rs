//! Files as people open them, and the keys that name methods.

use cardlab_core::cap::Tag;
use cardlab_core::labs::subject::{SortedFiles, Subject};
use cardlab_core::labs::verify::VerifySetup;
use cardlab_core::labs::verify::overview::Overview;
use cardlab_core::scenario::{Lab, Scenario, Seed, Task};
use cardlab_core::{Verdict, text};

use crate::support::{base, corpus};
use crate::{example, trace};

fn sorted_files(files: &[(&str, Vec<u8>)]) -> SortedFiles {
    SortedFiles::sort(files.iter().map(|(path, bytes)| ((*path).to_owned(), bytes[..].into())))
}

fn cap(name: &str) -> (&str, Vec<u8>) {
    (name, corpus(&format!("caps/{name}")))
}

fn open(files: &[(&str, Vec<u8>)]) -> Scenario<VerifySetup> {
    example("loop").opening(&sorted_files(files)).unwrap()
}

fn subject(scenario: &Scenario<VerifySetup>) -> Subject {
    // Through its text, so that whatever was opened is seen to travel in a link.
    let scenario = Scenario::<VerifySetup>::parse(&scenario.to_toml()).unwrap();
    Subject::open(&scenario, scenario.setup.keys()).unwrap()
}

#[test]
fn loose_components_and_hex_text_are_a_file() {
    let components = &base("wallet-305.cap").components;
    let paths: Vec<String> =
        components.iter().map(|it| format!("out/wallet/javacard/{}.cap", it.tag)).collect();
    let mut files: Vec<_> =
        paths.iter().zip(components.iter()).map(|(path, it)| (&**path, it.bytes.clone())).collect();
    files.push(("out/README.md", b"# Build".to_vec()));
    let loose = subject(&open(&files));
    assert_eq!((&*loose.name, loose.verdict()), ("wallet.ijc", Verdict::Accepted));
    let hex = subject(&open(&[("notes.txt", text::hex(&components.load_file()).into_bytes())]));
    assert_eq!((hex.verdict(), hex.methods.len()), (Verdict::Accepted, loose.methods.len()));
}

#[test]
fn a_missing_import_is_added_in_either_form() {
    let alone = open(&[cap("epurse-305.cap")]);
    assert_eq!(subject(&alone).verdict(), Verdict::Undecided);
    assert_eq!(Overview::of(&subject(&alone)).imports.iter().filter(|it| it.is_missing).count(), 1);
    for name in ["emv-305.exp", "emv-305.cap"] {
        let added = alone.opening(&sorted_files(&[cap(name)])).unwrap();
        assert_eq!((&*added.setup.file, subject(&added).verdict()), ("epurse-305.cap", Verdict::Accepted));
    }
    assert_eq!(alone.opening(&sorted_files(&[cap("hello-305.cap")])).unwrap().setup.file, "hello-305.cap");
}

#[test]
fn of_many_files_each_takes_only_what_it_imports() {
    let all = sorted_files(&[cap("epurse-305.cap"), cap("hello-305.cap"), cap("emv-305.cap")]);
    let exports = |index| Scenario::of_package(&all, index).unwrap().setup.exports;
    assert_eq!(exports(0), ["emv-305.cap"]);
    assert_eq!(exports(1), [""; 0]);
}

#[test]
fn what_cannot_be_opened_says_why() {
    let code = |name, bytes: &[u8]| {
        example("loop").opening(&sorted_files(&[(name, bytes.to_vec())])).unwrap_err().code
    };
    assert_eq!(code("a.cap", &[0xCA, 0xFE, 0xBA, 0xBE, 0, 0]).as_str(), "class-file");
    assert_eq!(code("a.exp", &corpus("caps/emv-305.exp")[..40]).as_str(), "bad-export-file");
    assert_eq!(code("a.cap", &corpus("caps/emv-305.cap")[..400]).as_str(), "cut-off");
    assert_eq!(code("A.java", b"public class A {}").as_str(), "not-a-cap-file");
}

#[test]
fn assembly_and_java_are_told_by_their_contents() {
    let typed = open(&[("a.cap", b"\xEF\xBB\xBF// mine\r\nsconst_0\r\npop\r\nreturn\r\n".to_vec())]);
    assert_eq!(trace(&typed).last_step(), 4);
    let java = |name: &'static str| (name, corpus(&format!("applets/wallet/{name}")));
    let wallet =
        open(&[cap("wallet-320debug.cap"), java("WalletApplet.java"), ("B.java", b"class B {}".to_vec())]);
    assert_eq!(wallet.setup.sources, ["WalletApplet.java"]);
    let process = trace(&wallet);
    let line = process.body().source_line(Default::default()).unwrap();
    let (_, source) = wallet.java_source(&process).unwrap();
    assert_eq!(source.lines().nth(usize::from(line) - 1).unwrap().trim(), "if (selectingApplet()) {");
}

#[test]
fn a_method_is_named_as_people_type_it() {
    let wallet = subject(&example("wallet"));
    for name in ["Journal.dump", "dump", "journal.DUMP", " Journal.dump(byte[],short)"] {
        assert_eq!(wallet.method(name).unwrap().unwrap().key, "Journal.dump");
    }
    assert_eq!(wallet.method("").unwrap().unwrap().key, "WalletApplet.process");
    assert_eq!(wallet.method("dupm").unwrap_err().diagnostic.hint.unwrap(), "Did you mean `dump`?");
    assert!(wallet.method("<init>").unwrap_err().diagnostic.message.starts_with("Several"));
}

#[test]
fn an_edit_changes_the_verdict_and_can_be_taken_back() {
    let mut scenario = example("wallet");
    let before = trace(&scenario);
    let text = scenario.setup.text(Some(&before));
    scenario.setup.set_text(Some(&before), text.replacen("aload_0", "sload_1", 1));
    let after = trace(&scenario);
    assert_eq!((after.method.verdict, after.method.is_edited), (Verdict::Rejected, true));
    assert_eq!(after.local_name(0, 0), Some("params"));
    scenario.setup.set_text(Some(&after), "retrun".into());
    assert_eq!(scenario.traced().unwrap_err().key, "edits.WalletApplet.install");
    scenario.setup.revert(&after);
    assert_eq!(subject(&scenario).verdict(), Verdict::Accepted);
}

#[test]
fn one_method_stands_alone_with_the_same_steps() {
    let scenario = open(&[cap("heavy-305.cap")]);
    let whole = trace(&scenario);
    let alone = scenario.only_method(&whole).unwrap();
    assert!(alone.attachments.is_empty());
    assert_eq!(trace(&alone).sentence(7), whole.sentence(7));
}

#[test]
fn a_file_without_a_descriptor_still_shows_its_code() {
    let parts = base("wallet-305.cap").components.iter().filter(|it| it.tag != Tag::DESCRIPTOR);
    let bare = subject(&open(&[("bare.ijc", parts.flat_map(|it| it.bytes.clone()).collect())]));
    assert_eq!((bare.verdict(), bare.methods.len()), (Verdict::Undecided, 0));
    assert_eq!(bare.untyped_code().len(), base("wallet-305.cap").methods);
}

#[test]
fn the_overview_names_the_platform_and_the_applet() {
    let wallet = subject(&example("wallet"));
    let overview = Overview::of(&wallet);
    assert!(overview.facts.contains(&("Needs", "Java Card 3.0.5 or later".to_owned())));
    assert_eq!(overview.applets[0].1, "WalletApplet");
    assert!(overview.classes.iter().any(|it| it.0 == "class WalletApplet extends Applet"));
    let methods = wallet.tree(Tag::METHOD).into_iter().filter(|item| item.name == "method_info");
    let extents: Vec<_> = methods.map(|item| item.bytes).collect();
    assert_eq!(extents.len(), wallet.methods.len());
    assert!(extents.windows(2).all(|pair| pair[0].end == pair[1].start));
}

#[test]
fn of_a_large_file_only_the_components_are_kept() {
    let load_file = base("wallet-305debug.cap").components.load_file();
    let padded = text::hex(&load_file) + &"\n".repeat(1_100_000);
    let scenario = open(&[("wallet.hex", padded.into_bytes())]);
    assert_eq!(scenario.file("wallet.hex").unwrap().len(), load_file.len());
    assert_eq!(subject(&scenario).verdict(), Verdict::Accepted);
}

#[test]
fn a_scenario_with_every_key_still_opens() {
    let scenario = Scenario::<VerifySetup>::parse(include_str!("frozen/scenario-1.toml")).unwrap();
    let outcome = VerifySetup::run(&scenario).unwrap();
    assert_eq!(outcome.failures, []);
    assert_eq!(outcome.json["method"], "Journal.append");
    assert_eq!(outcome.json["steps"][8]["kind"], "merge");
    assert_eq!(outcome.json["labels"][0]["locals"], serde_json::json!(["Journal", "short", "⊤"]));
    for question in &scenario.questions {
        let answer = question.task.solve(&scenario, Seed::NONE).unwrap();
        assert!(question.check(&scenario, "", &answer).unwrap().right, "{}", question.id);
    }
}

#[test]
fn the_assembly_in_the_manual_is_accepted() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/verify.md")).unwrap();
    let (text, _) = manual.split_once("```text").unwrap().1.split_once("```").unwrap();
    let subject = subject(&crate::assembly(text));
    assert_eq!((subject.verdict(), subject.methods.len()), (Verdict::Accepted, 2));
}
