//! `run`, `link` and `examples`.

use std::process::{Command, Stdio};

use crate::{Folder, cardlab, cardlab_with_input};

const CARD: &str = r#"format = 1
lab = "card"
pin = "1234"
initial = "locked"
script = """
verify 1234 => 9000
reset
"""

[state.locked]
verify = ["open", "locked"]

[state.open]
"#;

fn states(args: &[&str], input: &str) -> Vec<String> {
    let run = cardlab_with_input(&[&["run", "--json"], args].concat(), input);
    assert_eq!(run.code, 0, "{run:?}");
    let steps = run.json()[0]["steps"].as_array().unwrap().clone();
    steps.iter().map(|step| step["state"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_scenario_runs_the_same_however_it_is_given() {
    let folder = Folder::new();
    let file = folder.write("a.toml", CARD);
    let link = cardlab(&["link", &file]).stdout;
    let shortcut = folder.write("a.url", format!("[InternetShortcut]\r\nURL={link}"));
    let mail = folder.write("a.txt", format!("Here it is:\n{}\n{}\nThanks", &link[..60], &link[60..]));
    let page = folder.write("a.html", format!("<a href=\"{}&amp;step=1\">work</a>", link.trim()));
    for name in [&file, &link, &format!("({}).", link.trim()), &shortcut, &mail, &page, "-"] {
        assert_eq!(states(&[name], CARD), ["open", "locked"], "{name}");
    }
}

#[test]
fn a_failed_expectation_exits_with_1_and_an_unreadable_file_wins() {
    let folder = Folder::new();
    let failing = folder.write("failing.toml", CARD.replace("=> 9000", "=> 6985"));
    let run = cardlab(&["run", &failing]);
    assert_eq!(run.code, 1);
    assert!(run.stderr.contains("failing.toml:6:"), "{}", run.stderr);

    let run = cardlab(&["run", "--json", &folder.write("empty.toml", ""), &failing, "card-pin-file"]);
    let held: Vec<_> = run.json().iter().map(|object| object["ok"].as_bool()).collect();
    assert_eq!((run.code, held), (2, vec![None, Some(false), Some(true)]));
}

#[test]
fn a_link_has_its_base_and_step() {
    let run = cardlab(&[
        "link",
        "card-pin-file",
        "--base",
        "https://example.org/lab/#old",
        "--step",
        "3",
        "--json",
    ]);
    assert_eq!(run.json()[0]["url"], "https://example.org/lab/#example=card-pin-file&step=3");
}

#[test]
fn no_link_is_made_for_a_scenario_that_would_not_open() {
    let question = format!("{CARD}[[questions]]\nkind = 'predict-state'\nstep = 9\n");
    for (text, place) in [(CARD.replace("[\"open\"", "[\"opne\""), "-:11:"), (question, "-:14:")] {
        let run = cardlab_with_input(&["link", "-"], text);
        assert_eq!((run.code, run.stdout.as_str()), (2, ""));
        assert!(run.stderr.contains(place), "{}", run.stderr);
    }
}

#[test]
fn a_printed_example_is_that_example() {
    let listed = cardlab(&["examples", "--json"]).json();
    let id = listed[0]["id"].as_str().unwrap();
    let link = cardlab_with_input(&["link", "-"], cardlab(&["examples", id]).stdout);
    assert!(link.stdout.ends_with(&format!("#example={id}\n")), "{link:?}");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(env!("CARGO_BIN_EXE_cardlab"));
    let output = command.arg("examples").stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}
