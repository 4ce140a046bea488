//! `cardlab contract`, and `run` on a contracts scenario.

use serde_json::json;

use crate::{Folder, cardlab, corpus};

#[test]
fn extract_prints_the_claim() {
    let run = cardlab(&[
        "contract",
        "extract",
        &corpus("caps/jticket-305.cap"),
        "--export",
        &corpus("caps/epurse-305.exp"),
        "--json",
    ]);
    assert_eq!(run.json()[0]["provides"], json!([{ "interface": 0, "method": 0 }]));
    assert_eq!(
        run.json()[0]["calls"],
        json!([{ "aid": "F04A43560002", "interface": 0, "method": 0, "name": "payment" }])
    );
}

#[test]
fn a_true_contract_is_accepted_and_a_false_one_is_embedded_with_a_warning() {
    let (folder, file) = (Folder::new(), corpus("caps/jticket_sneaky-305.cap"));
    let (out, script) = (folder.path("out.cap"), folder.path("load.txt"));
    let draft = cardlab(&["contract", "extract", &file]).stdout;
    let embed = |text: &str| {
        cardlab(&["contract", "embed", &file, &folder.write("c.toml", text), "-o", &out, "--script", &script])
    };

    assert_eq!((embed(&draft).code, embed(&draft).stderr.as_str()), (0, ""));
    let checked = cardlab(&["contract", "check", &out, &script, "--json"]);
    assert_eq!((checked.code, &checked.json()[1]["verdict"]), (0, &json!("accepted")));
    assert_eq!(cardlab(&["contract", "extract", "--embedded", &out]).stdout, draft);

    let lying = embed(&draft.replace("\"F04A43560001.0.0\",", ""));
    assert!(lying.code == 0 && lying.stderr.contains("F04A43560001.0.0"), "{lying:?}");
    let checked = cardlab(&["contract", "check", &out, "--json"]);
    assert_eq!((checked.code, &checked.json()[0]["diagnostics"][0]["code"]), (1, &json!("hidden-call")));
}

#[test]
fn an_invalid_contract_is_placed_and_nothing_is_written() {
    let folder = Folder::new();
    let contract = folder.write("c.toml", "aid = \"F04A43560001\"\nneeds = [\"F04A43560002.0.0\"]\n");
    let run = cardlab(&[
        "contract",
        "embed",
        &corpus("caps/emv-305.cap"),
        &contract,
        "-o",
        &folder.path("out.cap"),
    ]);
    assert!(
        run.code == 2 && run.stderr.contains("c.toml:2:10") && run.stderr.contains("does not call it"),
        "{run:?}"
    );
    assert!(!std::fs::exists(folder.path("out.cap")).unwrap());
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let run = cardlab(&["contract", "check", "no-such-file", &corpus("caps/emv-305.cap"), "--json"]);
    assert_eq!((run.code, &run.json()[0]["verdict"]), (2, &json!("unreadable")));
    assert_eq!(run.json()[1]["diagnostics"][0]["code"], "no-contract");
}

#[test]
fn run_succeeds_though_a_step_is_refused() {
    let run = cardlab(&["run", "contracts-missing-need", "--json"]);
    let accepted: Vec<_> =
        run.json()[0]["steps"].as_array().unwrap().iter().map(|step| step["accepted"].clone()).collect();
    assert_eq!((run.code, json!(accepted)), (0, json!([false, true, true])));
}

#[test]
fn order_finds_one_or_shows_the_cycle() {
    let found = cardlab(&["contract", "order", "contracts-case-study", "jTicket", "ePurse", "EMV"]);
    assert_eq!((found.code, found.stdout.as_str()), (0, "install EMV\ninstall ePurse\ninstall jTicket\n"));
    let cycle = cardlab(&["contract", "order", "contracts-cycle", "--json"]);
    assert_eq!((cycle.code, &cycle.json()[0]["cycle"]), (1, &json!(["Door", "Badge"])));
}
