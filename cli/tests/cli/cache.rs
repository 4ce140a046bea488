use serde_json::json;

use crate::{Folder, cardlab, cardlab_with_input, corpus};

#[test]
fn cost_gives_the_figures_that_scripts_rely_on() {
    let file = corpus("caps/subroutines-305.cap");
    let cost = |more: &[&str]| {
        let run = cardlab(&[&["cost", &file, "--json", "--ram", "128"], more].concat());
        assert_eq!(run.code, 0, "{run:?}");
        run.json().remove(0)
    };
    let lru = cost(&["--policy", "lru", "--encoding", "plain"]);
    assert_eq!(
        [&lru["file"], &lru["verdict"], &lru["encoding"]],
        [&json!(file), &json!("accepted"), &json!("plain")]
    );
    let [misses, writes, erases, time] =
        ["misses", "page_writes", "page_erases", "eeprom_ms"].map(|key| lru[key].as_f64().unwrap());
    assert!(misses > 0.0 && erases > 0.0 && (time - 2.0 * writes - 2.77 * erases).abs() < 1e-6);

    let flash = cost(&["--policy", "lru", "--encoding", "plain", "--memory", "flash", "--erase-ms", "0"]);
    assert_eq!(flash["eeprom_ms"], 2.5 * writes);
    assert_eq!(cost(&["--score", "age", "--encoding", "plain"])["page_writes"], lru["page_writes"]);
    let parts = cost(&["--policy", "lru", "--methods"]);
    let sum: u64 =
        parts["methods"].as_array().unwrap().iter().map(|it| it["page_writes"].as_u64().unwrap()).sum();
    assert_eq!(parts["page_writes"], sum);
}

#[test]
fn cost_exits_as_verify_does_and_one_bad_file_stops_nothing() {
    let (wallet, heavy) = (corpus("caps/wallet-305.cap"), corpus("caps/heavy-305.cap"));
    let short = cardlab(&["cost", &heavy, &wallet, "--ram", "64"]);
    assert_eq!(short.code, 3);
    assert!(
        short.stderr.contains("Allow at least") && short.stdout.contains("wallet-305.cap: accepted"),
        "{short:?}"
    );
    assert_eq!(cardlab(&["cost", &corpus("caps/wide-222.cap")]).code, 1);
    let mixed = cardlab(&["cost", "--json", "nowhere.cap", &wallet]);
    let verdicts: Vec<_> = mixed.json().iter().map(|it| it["verdict"].clone()).collect();
    assert_eq!((mixed.code, verdicts), (2, vec![json!("unreadable"), json!("accepted")]));
    let exported = ["cost", &corpus("caps/epurse-305.cap"), "--export", &corpus("caps/emv-305.exp")];
    assert_eq!([cardlab(&exported[..2]).code, cardlab(&exported).code], [3, 0]);
}

#[test]
fn a_wrong_option_is_named() {
    let wallet = corpus("caps/wallet-305.cap");
    for (options, words) in [
        (["--policy", "lur"], "Did you mean `lru`?"),
        (["--ram", "lots"], "not a number of bytes"),
        (["--page-bytes", "0"], "A page takes"),
        (["--score", "age +* 2"], "missing before `*`"),
        (["--method", "procss"], "process"),
    ] {
        let run = cardlab(&[&["cost", &wallet], &options[..]].concat());
        assert!(run.code == 2 && run.stderr.contains(words), "{run:?}");
    }
}

#[test]
fn one_method_gets_a_bound() {
    let run =
        cardlab(&["cost", &corpus("caps/wallet-305.cap"), "--method", "process", "--ram", "64", "--json"]);
    let cost = run.json().remove(0);
    let optimum = cost["bound"]["optimum_ms"].as_f64().unwrap();
    assert!(optimum > 0.0 && optimum <= cost["eeprom_ms"].as_f64().unwrap(), "{cost}");
}

#[test]
fn an_exported_trace_replays_alike_in_every_form() {
    let folder = Folder::new();
    let replays = ["t.txt", "t.csv", "t.oracleGeneral.bin"].map(|name| {
        let cost = cardlab(&["cost", &corpus("caps/heavy-305.cap"), "--json", "--trace", &folder.path(name)]);
        let replay = cardlab(&["replay", &folder.path(name), "--slots", "4", "--policy", "belady", "--json"]);
        assert_eq!(replay.json()[0]["requests"], cost.json()[0]["requests"]);
        replay.json()[0]["misses"].as_u64().unwrap()
    });
    assert!(replays[0] > 0 && replays == [replays[0]; 3]);
}

#[test]
fn replay_reads_standard_input_and_places_its_errors() {
    let run = cardlab_with_input(&["replay", "-", "--slots", "2", "--policy", "fifo"], "1\n2\n1\n3\n1\n");
    assert!(run.stdout.contains("4 missed of 5 requests (80.00%) under fifo with 2 slots"), "{run:?}");
    let run = cardlab_with_input(&["replay", "-", "--slots", "2"], "1\nnot one id\n");
    assert!(run.code == 2 && run.stderr.contains("not one id") && run.stderr.contains(":2:1"), "{run:?}");
}

#[test]
fn sweep_writes_a_row_for_each_run_in_order() {
    let (folder, wallet, wide) = (Folder::new(), corpus("caps/wallet-305.cap"), corpus("caps/wide-305.cap"));
    let sweep =
        ["sweep", &wallet, &wide, "--policy", "lru,best", "--ram", "8,128..256", "--encoding", "and,plain"];
    let run = cardlab(&sweep);
    assert_eq!((run.code, run.stdout.lines().count()), (0, 1 + 2 * 2 * 3 * 2), "{run:?}");
    assert!(run.stdout.lines().nth(1).unwrap().contains("wallet-305.cap,,lru,8,and,first,undecided,"));

    assert_eq!(cardlab(&[&sweep[..], &["-o", &folder.path("out.csv")]].concat()).stdout, "");
    assert_eq!(std::fs::read_to_string(folder.path("out.csv")).unwrap(), run.stdout);

    let rows = cardlab(&[&sweep[..], &["--json"]].concat()).json();
    let cost = cardlab(&["cost", &wide, "--policy", "lru", "--ram", "128", "--json"]).json().remove(0);
    assert_eq!(rows[13]["eeprom_ms"], cost["eeprom_ms"]);
    let totals = cardlab(&[&sweep[..], &["--json", "--totals"]].concat()).json();
    let misses = |row: &serde_json::Value| row["misses"].as_u64().unwrap();
    assert_eq!((totals.len(), misses(&totals[1])), (12, misses(&rows[1]) + misses(&rows[13])));

    let partly = cardlab(&["sweep", "nowhere.cap", &wallet, "--policy", "flow", "--ram", "512"]);
    assert_eq!((partly.code, partly.stdout.lines().count()), (2, 2));
}
