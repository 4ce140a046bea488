//! The paper's conditions on a card are checked, and edits keep a card whole.

use cardlab_core::labs::card::report::Run;
use cardlab_core::labs::card::{CardSetup, FileSetup};
use cardlab_core::os::{Access, Exchange, ScriptRun};
use cardlab_core::scenario::{Lab, Scenario};

use crate::example;

/// The fault of the card with these files, which start on line 4, and this automaton.
#[track_caller]
fn check(files: &str, automaton: &str, expected: &str) {
    let text = format!("format = 1\nlab = 'card'\npin = '1'\nfiles = [{files}]\n{automaton}");
    let fault = Scenario::<CardSetup>::parse(&text).unwrap().setup.card().err();
    assert_eq!(fault.map_or("fine".to_owned(), |fault| fault.placed_in(&text).to_string()), expected);
}

#[test]
fn names_are_unique_where_the_paper_says() {
    let check = |files: &str, expected| check(files, "[state.a]", expected);
    let directory = "{ path = '3F00/0001', aid = 'A001' },\n";
    check(&format!("{directory}{{ path = '3f00/0001/0001', data = '' }}"), "fine");
    check(&format!("{{ path = '3F00/0001/0002', size = 9 }}, {directory} {{ path = '3F00' }}"), "fine");
    check(
        &format!("{directory}{{ path = '3F00/0002', aid = 'a0 01' }}"),
        "line 5, column 1: The AID A001 already belongs to 3F00/0001.",
    );
    check(
        &format!("{directory}{{ path = '3F00/0001', data = '00' }}"),
        "line 5, column 1: 3F00 already holds a file with the FID 0001.",
    );
}

#[test]
fn files_form_a_tree() {
    let check = |files: &str, expected| check(files, "[state.a]", expected);
    check(
        "{ path = '3F00/0001/0002', data = '' }",
        "line 4, column 10: The directory 3F00/0001 is not among the files.",
    );
    check(
        "{ path = '3F00/0001', data = '' },\n{ path = '3F00/0001/0002', data = '' }",
        "line 5, column 1: 3F00/0001 is an elementary file, so it cannot hold 0002.",
    );
    check("{ path = '0001', data = '' }", "line 4, column 19: A path starts at the master file, 3F00.");
    check("{ path = '3F00/0001', data = '0G' }", "line 4, column 41: `G` is not a hexadecimal digit.");
    check(
        "{ path = '3F00/0001', size = 40000 }",
        "line 4, column 39: The file has 40000 bytes; the limit is 32768.",
    );
}

#[test]
fn the_automaton_is_closed() {
    check("", "[state.open]\nverify = ['Open', 'opne']", "line 6, column 19: No state is called `opne`.");
    check(
        "",
        "[state.a]\nverify = ['a']",
        "line 6, column 10: A command has two next states, and this has 1.",
    );
    check("", "initial = 'b'\n[state.a]", "line 5, column 11: No state is called `b`.");
    check("", "", "The automaton has no state.");
}

#[test]
fn every_example_meets_its_own_expectations() {
    for entry in CardSetup::EXAMPLES.iter().chain(CardSetup::LESSONS) {
        let outcome = CardSetup::run(&Scenario::example(entry.id).unwrap()).unwrap();
        assert_eq!(outcome.failures, [], "{}", entry.id);
    }
}

#[test]
fn edits_keep_the_other_keys_in_step() {
    let mut setup = example("card-pin-file");
    setup.rename_state("idle", "asleep").unwrap();
    assert!(setup.rename_state("open", "locked").is_err());
    setup.remove_state("open");
    setup.add_state();
    setup.move_file(0, Some("3F00/6000")).unwrap();
    setup.add_file(false, 2).unwrap();
    setup.add_file(true, 0).unwrap();
    assert_eq!(setup.state.names().collect::<Vec<_>>(), ["asleep", "locked", "state3"]);
    assert!(setup.card_text().contains(r#"verify = ["locked", "locked"]"#));
    let paths = |setup: &CardSetup| setup.files.iter().map(|file| file.path.clone()).collect::<Vec<_>>();
    assert_eq!(
        paths(&setup),
        ["3F00/6000", "3F00/6000/5001", "3F00/6000/5002", "3F00/6000/6001", "3F00/5000"]
    );
    assert_eq!(setup.with_card_text(&setup.card_text()).unwrap(), setup);
    assert_eq!(setup.with_card_text(&Scenario::new(setup.clone()).to_toml()).unwrap(), setup);
    setup.move_file(0, None).unwrap();
    assert_eq!(paths(&setup), ["3F00/5000"]);
}

#[test]
fn a_typed_command_follows_any_step_of_a_script_of_any_form() {
    let scripts = [
        "00:40: 00:# a dump that might go on",
        "",
        "reset \\",
        "powerup; 0 0xB0 0 0 0 1; /* a\n b */ 0 0xB0 0 0 0 2;",
        "reset\nexit\nrest",
        "A>> T=1 (4+0000) 00B00000 01\nA<< (0000+2) 6985",
        "00B0000001\n> 00 B0 00 00 01\n< 69 85",
    ];
    let words =
        |script_run: &ScriptRun| script_run.exchanges().iter().map(Exchange::words).collect::<Vec<_>>();
    for script in scripts {
        let setup = example("card-pin-file").with_script(script);
        let run = Run::new(setup.card().unwrap(), setup.commands().unwrap());
        for step in 0..=run.script_run.exchanges().len() {
            for typed in ["verify 1 => 6985", "00 20 00 00 01 31", "002000000131"] {
                let longer = setup.with_typed(&run, step, typed).unwrap().script_run().unwrap();
                assert_eq!(
                    words(&longer),
                    [&words(&run.script_run)[..step], &["verify 1".to_owned()]].concat()
                );
            }
        }
    }
}

#[test]
fn a_logged_command_with_no_bytes_is_refused() {
    let setup = example("card-pin-file").with_script("A>> T=1 (4+0000) 00B00000 01\nA>> T=0 (4+0002) ,");
    let fault = setup.readable_commands().1.unwrap().to_string();
    assert!(fault.starts_with("line 2") && fault.contains("no bytes"), "{fault}");
}

#[test]
fn a_script_runs_up_to_its_unreadable_line() {
    let (script, fault) =
        example("card-pin-file").with_script("reset\nread\nverfy 1\nreset").readable_commands();
    assert_eq!(script.commands.len(), 2);
    assert!(fault.unwrap().to_string().starts_with("line 3, column 1"));
}

#[test]
fn a_file_grows_with_its_data_and_keeps_its_protection_short() {
    let mut file = FileSetup { size: Some(2), ..FileSetup::default() };
    file.set_data("01".to_owned());
    assert_eq!(file.size, Some(2));
    file.set_data("01 02 03".to_owned());
    assert_eq!((file.size, file.data_length()), (None, 3));
    file.set_needs_pin(Access::Read, false);
    assert_eq!(file.needs_pin, Some(vec![Access::Update]));
    file.set_needs_pin(Access::Read, true);
    assert_eq!(file.needs_pin, None);
}
