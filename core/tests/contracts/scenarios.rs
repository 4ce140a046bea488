//! Scenarios as `cardlab run` and the page see them.

use cardlab_core::cap::write::load_script;
use cardlab_core::cap::{self};
use cardlab_core::contract::{Contract, Installer, embed};
use cardlab_core::labs::contracts::{ContractsSetup, History};
use cardlab_core::scenario::{Lab, Scenario};
use serde_json::{Value, json};

use crate::modifier::with_damaged_contract;
use crate::{corpus, example, scenario};

const BANK_AND_PURSE: &str = r#"
[contract.EMV]
aid = "F04A43560001"
provides = { transaction = [0, 0], fill_purse = [0, 1] }
allows = { transaction = ["ePurse"], fill_purse = ["F04A43560002"] }

[contract.ePurse]
aid = "F04A43560002"
calls = ["EMV.transaction", "F04A43560001.0.1"]
needs = ["EMV.fill_purse"]
"#;

/// For each step, `ok` or the stage and the code of its first reason.
fn decisions(scenario: &Scenario<ContractsSetup>) -> Vec<String> {
    let word = |step: &Value| {
        if step["accepted"].as_bool().unwrap() {
            "ok".to_owned()
        } else {
            format!("{} {}", step["stage"], step["reasons"][0]["code"]).replace('"', "")
        }
    };
    ContractsSetup::run(scenario).unwrap().json["steps"].as_array().unwrap().iter().map(word).collect()
}

fn check(steps: &[&str], more: &str, expected: &[&str]) {
    assert_eq!(decisions(&scenario(&format!("steps = {steps:?}\n{BANK_AND_PURSE}{more}"))), expected);
}

#[test]
fn the_case_study_installs_in_far_fewer_bytes_than_as_objects() {
    let outcome = ContractsSetup::run(&example("case-study")).unwrap();
    assert_eq!(decisions(&example("case-study")), ["ok"; 5]);
    assert_eq!(outcome.json["bytes"], json!({ "mapping": 106, "policy": 65, "wish_list": 2, "may_call": 2 }));
}

#[test]
fn each_example_is_refused_for_its_own_reason_and_with_the_smallest_mend() {
    let check = |name: &str, index: usize, reason: &str, mend: &str| {
        let outcome = ContractsSetup::run(&example(name)).unwrap();
        assert_eq!((decisions(&example(name))[index].as_str(), outcome.failures), (reason, vec![]), "{name}");
        assert_eq!(outcome.json["steps"][index]["mends"][0], mend, "{name}");
    };
    check(
        "hidden-call",
        2,
        "claim hidden-call",
        "First update the policy of EMV to allow `transaction` to jTicket; in the contract of jTicket, add \
         `EMV.transaction` to Calls.",
    );
    check("missing-need", 0, "policy need-not-met", "Install EMV first.");
    check(
        "needed-server",
        2,
        "policy need-not-met",
        "First update the policy of ePurse to drop `EMV.fill_purse` from Needs.",
    );
    check(
        "blocked-server",
        1,
        "policy call-not-allowed",
        "In the contract of Weather, allow `weather_RSS` to eTicket.",
    );
    check(
        "revoked",
        4,
        "policy call-not-allowed",
        "In the contract of ePurse-3, allow `payment` to jTicket.",
    );
    check(
        "inherited",
        1,
        "policy call-not-allowed",
        "First update the policy of Loyalty to allow `PointsAccount.points` to Shop.",
    );
    check("fifth-applet", 4, "policy profile-limit", "Switch the paper's profile off.");
}

#[test]
fn presence_goes_by_aid() {
    let twin = "[contract.Twin]\naid = \"F04A43560001\"";
    let steps =
        ["remove EMV", "update EMV", "update-policy EMV", "install EMV", "install Twin", "remove Twin"];
    let absent = "request not-installed";
    check(&steps, twin, &[absent, absent, absent, "ok", "request already-installed", "ok"]);
}

#[test]
fn an_update_may_not_drop_what_is_needed_but_may_drop_what_is_only_called() {
    let versions = r#"
        [contract.NoFill]
        aid = "F04A43560001"
        provides = { transaction = [0, 0] }
        allows = { transaction = ["ePurse"] }
        [contract.OnlyFill]
        aid = "F04A43560001"
        provides = { fill_purse = [0, 1] }
        allows = { fill_purse = ["ePurse"] }"#;
    let steps = [
        "install EMV",
        "install ePurse",
        "update NoFill",
        " Update  onlyfill",
        "update policy EMV",
        "update EMV",
    ];
    check(&steps, versions, &["ok", "ok", "policy need-not-met", "ok", "policy invalid-contract", "ok"]);
}

#[test]
fn aids_that_differ_by_trailing_zeros_are_refused_by_name() {
    let impostor = "[contract.Impostor]\naid = \"F04A4356000200\"\ncalls = [\"EMV.transaction\"]";
    let confusable = "policy confusable-aids";
    check(
        &["install EMV", "install Impostor", "install ePurse", "install Impostor"],
        impostor,
        &["ok", confusable, "ok", confusable],
    );
}

#[test]
fn each_stage_refuses_in_turn_and_leaves_the_card_as_it_was() {
    let mut scenario = scenario(
        r#"steps = ["install Weather", "install Wide", "install Alone", "install Damaged", "install Liar", "install Client"]
        contract.Weather = { file = "weather-305.cap" }
        contract.Wide = { file = "wide.cap", calls = ["Weather.0.0"] }
        contract.Alone = { file = "service_inherit_client-305.cap" }
        contract.Damaged = { file = "damaged.cap" }
        contract.Liar = { file = "liar.cap" }
        contract.Client = { file = "eticket-305.cap" }"#,
    );
    scenario.attachments.insert("wide.cap", corpus("wide-222.cap"));
    scenario.attachments.insert("damaged.cap", with_damaged_contract("emv-305.cap"));
    scenario
        .attachments
        .insert("liar.cap", embed(&corpus("emv-305.cap"), &Contract::default()).unwrap().bytes);
    let found = decisions(&scenario);
    assert!(found[1].starts_with("bytecode "), "{found:?}");
    let later = [
        "bytecode missing-import",
        "claim damaged-contract",
        "claim hidden-service",
        "policy call-not-allowed",
    ];
    assert_eq!(found[2..], later);

    let (history, mut card) = (History::new(&scenario, None).unwrap(), Installer::default());
    card.apply(&history.changes[0]);
    assert_eq!(history.card.image(), card.image());
    assert!((0..=history.last_step()).all(|step| history.sentence(step).ends_with('.')));
}

#[test]
fn a_server_that_comes_as_a_load_script_lets_its_client_be_verified() {
    let mut scenario = scenario(
        r#"steps = ["install Client"]
        contract.Server = { file = "load.txt" }
        contract.Client = { file = "eticket-305.cap" }"#,
    );
    let script = load_script(&cap::open(&corpus("weather-305.cap")).unwrap()).unwrap();
    scenario.attachments.insert("load.txt", script.into_bytes());
    assert_eq!(decisions(&scenario), ["ok"]);
}

#[test]
fn a_fault_names_its_line_and_its_cause() {
    let check = |from: &str, to: &str, expected: &str| {
        let keys = format!("format = 1\nlab = \"contracts\"\nsteps = [\"install EMV\"]{BANK_AND_PURSE}")
            .replacen(from, to, 1);
        let fault = ContractsSetup::run(&Scenario::parse(&keys).unwrap()).unwrap_err().placed_in(&keys);
        assert_eq!(format!("{fault} {}", fault.hint.as_deref().unwrap_or_default()).trim(), expected);
    };
    check("install EMV", "install EVM", "line 3, column 10: No applet is called `EVM`. Did you mean `EMV`?");
    check(
        "EMV.transaction",
        "EMV.transact",
        "line 11, column 10: EMV has no service called `transact`. Did you mean `transaction`?",
    );
    check("aid = \"F04A43560002\"", "", "line 9, column 1: ePurse has neither an `aid` nor a `file`.");
    check(
        ", \"F04A43560001.0.1\"",
        "",
        "line 12, column 10: The contract needs `EMV.fill_purse`, but does not call it. Add it to `calls`, or take it out of `needs`.",
    );
}

#[test]
fn an_expectation_that_fails_is_reported() {
    let keys = format!("steps = [\"install ePurse\"]\nexpect = [\"accepted\"]\n{BANK_AND_PURSE}");
    let failures = ContractsSetup::run(&scenario(&keys)).unwrap().failures;
    assert_eq!(
        failures[0].diagnostic.message,
        "Step 1, `install ePurse`, was refused, which was not expected."
    );
}

#[test]
fn any_step_of_a_long_history_is_the_same_from_either_side() {
    let cycle = [
        "install ePurse",
        "install EMV",
        "install ePurse",
        "remove EMV",
        "remove ePurse",
        "remove EMV",
        "remove EMV",
    ];
    let history =
        History::new(&scenario(&format!("steps = {:?}\n{BANK_AND_PURSE}", cycle.repeat(60))), None).unwrap();
    let forward: Vec<String> = (0..=history.last_step()).map(|step| history.sentence(step)).collect();
    assert!((0..=history.last_step()).rev().all(|step| history.sentence(step) == forward[step]));
    for (&end, &accepted) in history.ends.iter().zip(&history.accepted) {
        assert_eq!(forward[end].starts_with("Accepted"), accepted);
    }
}

/// Links and notes hold step numbers, so the moments of a change are as fixed as a file format.
#[test]
fn the_moments_of_the_hidden_call_are_frozen() {
    let history = History::new(&example("hidden-call"), None).unwrap();
    let method_trace: String =
        (0..=history.last_step()).map(|step| format!("{step} {}\n", history.sentence(step))).collect();
    insta::assert_snapshot!(method_trace);
}

/// The first offending bit of a change, as the name of its service and that of the interface at its call.
fn traced_bit(history: &History, index: usize) -> (String, Option<String>) {
    let trace = history.change_trace(index).unwrap();
    let violation = trace.decision.tests.iter().flat_map(|test| test.violations()).next().unwrap();
    let site = history.call_site(&trace, violation);
    assert!(
        site.is_none_or(|(scan, site)| scan.aid == violation.client && site.service == violation.service)
    );
    let interface = site.map(|(scan, site)| scan.interfaces[site.interface].name.clone());
    (history.shelf.names().service(violation.service), interface)
}

#[test]
fn an_offending_bit_is_traced_to_the_code_that_the_card_has() {
    let mut revoked = example("revoked");
    let (service, interface) = traced_bit(&History::new(&revoked, None).unwrap(), 4);
    assert_eq!((service.as_str(), interface.is_some()), ("ePurse.payment", true));

    // The client's code is the one that arrives, and later the one that an update of its policy has left.
    revoked.setup.steps =
        ["install ePurse", "install EMV", "install ePurse", "update-policy ePurse-2", "remove EMV"]
            .map(str::to_owned)
            .into();
    let history = History::new(&revoked, None).unwrap();
    let arriving = traced_bit(&history, 0);
    assert_eq!((arriving.0.as_str(), arriving.1.is_some()), ("EMV.fill_purse", true));
    assert_eq!(traced_bit(&history, 4), arriving);

    let alone = scenario(&format!("steps = ['install ePurse']\n{BANK_AND_PURSE}"));
    assert_eq!(traced_bit(&History::new(&alone, None).unwrap(), 0), ("EMV.fill_purse".to_owned(), None));
}
