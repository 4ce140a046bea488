//! The Proofs lab, from a scenario to what is shown.

use cardlab_core::Verdict;
use cardlab_core::labs::proof::{Action, ProofSetup, ProofTrace, Show, Side, TypeId};
use cardlab_core::scenario::{Lab, Scenario};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{converted, mutant, table};
use crate::{COUNT, generated};

fn scenario(source: &str, keys: &str) -> (String, Scenario<ProofSetup>) {
    let text = format!("format = 1\nlab = \"proof\"\nfacade = \"\"\"\n{source}\"\"\"\n{keys}");
    let scenario = Scenario::parse(&text).unwrap();
    (text, scenario)
}

fn run(source: &str, keys: &str) -> Value {
    ProofSetup::run(&scenario(source, keys).1).unwrap().json
}

fn proof_trace(setup: ProofSetup) -> ProofTrace {
    ProofTrace::new(&Scenario::new(setup), None).unwrap()
}

/// Whatever the page asks of any step has an answer.
fn show_every_step(proof_trace: &ProofTrace) {
    for step in 0..=proof_trace.last_step().min(300) {
        assert!(proof_trace.sentence(step).ends_with(['.', '?']), "{}", proof_trace.sentence(step));
        if let Some(method_trace) =
            proof_trace.method_trace.as_ref().filter(|method_trace| method_trace.step(step).is_some())
        {
            assert!(!method_trace.brief(step).is_empty());
            for row in method_trace.rows(step) {
                drop(method_trace.vector(&row.types));
            }
        }
    }
}

#[test]
fn run_gives_the_reduced_table_and_the_steps_of_the_paper() {
    let found = run(COUNT, "");
    assert_eq!(
        (&found["verdict"], &found["check_steps"], &found["inference_steps"]),
        (&json!("accepted"), &json!(6), &json!(8))
    );
    let labels = |second| {
        json!([
            { "pp": 4, "label": "Label0", "types": ["Int", "top"] },
            { "pp": 3, "label": "Label1", "types": ["Int", second] },
        ])
    };
    assert_eq!(found["labels"], labels("top"));
    assert_eq!(run(COUNT, "reduce = false")["labels"], labels("Bool"));
}

#[test]
fn each_kind_of_tampering_is_refused_at_its_own_step() {
    for (change, steps, code) in [
        (r#"label = "Label0", cell = "v", claim = "Bool""#, 2, "proof-false-claim"),
        (r#"label = "pp 3", cell = "I", claim = "top""#, 3, "facade-method"),
        (r#"label = "label1", drop = true"#, 3, "proof-no-entry"),
    ] {
        let found = run(COUNT, &format!("tamper = [{{ {change} }}]"));
        assert_eq!(
            (&found["check_steps"], &found["diagnostics"][0]["code"]),
            (&json!(steps), &json!(code)),
            "{change}"
        );
    }
    let stronger = r#"tamper = [{ label = "Label1", cell = "v", claim = "Bool" }]"#;
    assert_eq!(run(COUNT, stronger)["verdict"], "accepted");
}

#[test]
fn a_mistake_is_placed_in_the_file_and_leaves_the_page_its_editors() {
    for (source, keys, words) in [
        ("method m()\n  Retrun\n", "", "line 5, column 3: `Retrun` is not an instruction"),
        (COUNT, r#"tamper = [{ label = "Lable0", drop = true }]"#, "line 13, column 21: There is no label"),
        (COUNT, r#"tamper = [{ label = "Label0", cell = "i" }]"#, "either `cell` and `claim`"),
        (COUNT, r#"method = "cuont""#, "no method `cuont`"),
        ("method m(b: Byte)\nReturn\n", "run = true\narguments = [\"300\"]", "`b` is Byte, and `300` is not"),
    ] {
        let (text, scenario) = scenario(source, keys);
        let error = ProofSetup::run(&scenario).unwrap_err().placed_in(&text).to_string();
        assert!(error.contains(words), "{error}");
        show_every_step(&ProofTrace::new(&scenario, None).unwrap());
    }
}

#[test]
fn an_expectation_can_fail() {
    let outcome = ProofSetup::run(&scenario(COUNT, "expect = \"rejected\"").1).unwrap();
    assert_eq!(outcome.failures[0].key, "expect");
}

#[test]
fn only_the_cheated_card_accepts_what_then_faults() {
    let mut cheated = Scenario::<ProofSetup>::example("proof-figure-5").unwrap();
    let found = ProofSetup::run(&cheated).unwrap().json;
    assert_eq!((&found["verdict"], &found["run"]["end"]), (&json!("accepted"), &json!("type-fault")));
    cheated.setup.card = Default::default();
    assert_eq!(ProofSetup::run(&cheated).unwrap().json["diagnostics"][0]["code"], "proof-false-claim");
}

#[test]
fn a_run_takes_its_arguments_and_any_step_of_it_can_be_shown() {
    let mut purse = Scenario::<ProofSetup>::example("proof-purse").unwrap().setup;
    purse.run = true;
    for (kind, fares) in [("1", 10), ("2", 6)] {
        let execution =
            proof_trace(ProofSetup { arguments: vec![kind.into()], ..purse.clone() }).execution.unwrap();
        assert_eq!(execution.ending().1, format!("The method returns {fares}."));
    }
    let long =
        proof_trace(ProofSetup { facade: COUNT.replace("100", "1000"), run: true, ..Default::default() });
    let execution = long.execution.unwrap();
    for turn in [0, 332, 333, 999] {
        assert_eq!(
            execution.at(5 + 3 * turn).sentence,
            format!("`Invoke i, i, add, 1` leaves {} in `i`.", turn + 1)
        );
    }
    let sum = "method m(a: ShortArray) -> Int\ntmp t\nInvoke t, a, get, 1\nReturn t\n";
    assert_eq!(run(sum, "run = true\narguments = [\"[4, -5]\"]")["run"]["message"], "The method returns -5.");
}

#[test]
fn a_story_of_any_program_and_table_agrees_with_the_card() {
    let mut verdicts = [0, 0];
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let mut setup = ProofSetup { facade: generated::program(&mut rng), ..Default::default() };
        let honest = proof_trace(setup.clone()).method_trace.unwrap();
        if let Some(entry) = rng.choice(0..honest.entries.len()).filter(|_| rng.bool()) {
            setup.tamper = honest.claiming(entry, rng.usize(..4), TypeId(rng.usize(..honest.types.len())));
        }
        setup.run = seed % 10 == 0;
        let proof_trace = proof_trace(setup);
        let method_trace = proof_trace.method_trace.as_ref().unwrap();
        let method = proof_trace.methods.iter().find(|method| method.name == method_trace.method).unwrap();
        assert_eq!((method_trace.refusal(), &proof_trace.mistakes[..]), (method.refusal.as_ref(), &[][..]));
        verdicts[usize::from(method.refusal.is_some())] += 1;
        show_every_step(&proof_trace);
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}

fn of_file(load_file: Vec<u8>) -> Scenario<ProofSetup> {
    let mut scenario = Scenario::new(ProofSetup { file: "a.ijc".into(), ..Default::default() });
    scenario.attachments.insert("a.ijc", load_file);
    scenario
}

#[test]
fn every_method_of_a_file_has_a_story_in_which_the_card_visits_no_instruction_twice() {
    for file in converted().iter().filter(|it| ["hierarchy-305.cap", "ints-320.cap"].contains(&&*it.name)) {
        let mut scenario = of_file(file.bytes.clone());
        let first = ProofTrace::new(&scenario, None).unwrap();
        for method in &first.subject.as_ref().unwrap().methods {
            scenario.setup.choose_method(&method.key);
            let proof_trace = ProofTrace::new(&scenario, Some(&first)).unwrap();
            let method_trace = proof_trace.method_trace.as_ref().unwrap();
            let steps = method_trace.steps_of(Side::OnCard).filter_map(|step| method_trace.step(step));
            let visited: Vec<_> =
                steps.filter(|it| matches!(it.action, Action::Applied { .. })).map(|it| it.point).collect();
            assert!(
                visited.is_sorted_by(|a, b| a < b) && visited.len() == method_trace.visits[1],
                "{}",
                method.key
            );
            assert_eq!(proof_trace.verdict, Verdict::Accepted);
            show_every_step(&proof_trace);
        }
    }
}

#[test]
fn a_story_of_a_broken_file_ends_in_the_verdict_of_the_whole_check() {
    let mut refused = 0;
    for row in table("probes.tsv") {
        let proof_trace = ProofTrace::new(&of_file(mutant(&row).components.load_file()), None).unwrap();
        assert_eq!(proof_trace.verdict, proof_trace.subject.as_ref().unwrap().verdict(), "{row:?}");
        refused += usize::from(
            proof_trace.method_trace.as_ref().is_some_and(|method_trace| method_trace.refusal().is_some()),
        );
        show_every_step(&proof_trace);
    }
    assert!(refused > 15, "{refused}");
}

#[test]
fn a_forged_stack_map_reaches_the_card_in_the_bytes_of_the_certificate() {
    let mut wallet = Scenario::<ProofSetup>::example("proof-wallet").unwrap();
    let honest = ProofTrace::new(&wallet, None).unwrap().method_trace.unwrap();
    let short = honest.types.iter().position(|info| info.name == "short").unwrap();
    wallet.setup.tamper = honest.claiming(0, 0, TypeId(short));
    let forged = ProofTrace::new(&wallet, None).unwrap();
    assert_eq!(
        (forged.verdict, forged.diagnostics[0].code.as_str()),
        (Verdict::Rejected, "proof-false-claim")
    );
    assert!(
        forged.diagnostics[0].message.ends_with(&forged.method_trace.unwrap().refusal().unwrap().message)
    );
}

#[test]
fn a_story_too_long_to_record_still_has_its_table_and_its_verdict() {
    let tmps: String = (0..250).map(|tmp| format!("t{tmp} ")).collect();
    let facade = format!("method m()\ntmp {tmps}\n{}Jump L\nL: Return", "Invoke t0, 1, neg\n".repeat(9_000));
    let method_trace =
        proof_trace(ProofSetup { facade, reduce: false, ..Default::default() }).method_trace.unwrap();
    assert_eq!(method_trace.steps.iter().filter(|step| step.action == Action::Omitted).count(), 2);
    assert_eq!((method_trace.visits[1], method_trace.refusal()), (9_002, None));
    assert_eq!(method_trace.entry_at(0, method_trace.sent_step - 1), method_trace.entries[0].sent.as_ref());
}

#[test]
fn changing_screens_keeps_the_code_of_each() {
    let example = Scenario::<ProofSetup>::example("proof-wallet").unwrap().setup;
    let mut setup = ProofSetup { facade: COUNT.into(), ..Default::default() };
    for show in [Show::Comparison, Show::Bytecode, Show::Facade] {
        setup.switch_to(show, &example);
        let proof_trace = proof_trace(setup.clone());
        assert_eq!((proof_trace.show, proof_trace.verdict, &*setup.facade), (show, Verdict::Accepted, COUNT));
        show_every_step(&proof_trace);
    }
}
