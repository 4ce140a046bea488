//! A scenario's run and a contract, as the command line prints them.

use std::fmt::Write;

use cardlab_base::Diagnostic;
use cardlab_base::text::{count, hex};
use cardlab_cap::cap::Aid;
use cardlab_models::contract::{Contract, Installer, Names, Service, codes, mends};
use serde_json::{Value, json};

use super::{ContractsSetup, Expected, Shelf};
use crate::scenario::{self, Fault, InKey, Outcome, Scenario};

/// Mends are searched for so many refusals of one run.
const MENDED: usize = 200;
/// A card's bytes are printed up to this many.
const IMAGE_BYTES: usize = 64 * 1024;

pub(super) fn run(scenario: &Scenario<ContractsSetup>) -> Result<Outcome, Fault> {
    let setup = &scenario.setup;
    let shelf = Shelf::new(scenario, None)?;
    let (changes, names) = (shelf.changes(&setup.steps)?, shelf.names());
    if setup.expect.len() > changes.len() {
        let message = format!(
            "`expect` has {} for {}.",
            count(setup.expect.len(), "entry"),
            count(changes.len(), "step")
        );
        return Err(Diagnostic::new(scenario::codes::BAD_VALUE, message).in_key("expect"));
    }
    let width = changes.iter().map(|change| change.to_string().chars().count()).max().unwrap_or(0);
    let mut card = Installer::new(setup.profile);
    let (mut steps, mut text, mut failures, mut refused) = (Vec::new(), String::new(), Vec::new(), 0);
    for (index, change) in changes.iter().enumerate() {
        let refusal = card.apply(change).refusal;
        let bytes = card.policy().usage(card.profile).total();
        let mut step = json!({ "step": change.to_string(), "accepted": refusal.is_none(), "bytes": bytes });
        let word = if refusal.is_none() { "accepted" } else { "refused" };
        let _ = writeln!(text, "{:>3}  {:width$}  {word:8}  {bytes:>4} bytes", index + 1, change.to_string());
        if let Some(refusal) = &refusal {
            refused += 1;
            let reasons = refusal.reasons(change, names);
            let found =
                if refused <= MENDED { mends(&card, change, &shelf.applets, names) } else { Vec::new() };
            let mut ways: Vec<&String> = found.iter().map(|mend| &mend.words).collect();
            if ways.is_empty()
                && let Some(hint) = reasons.iter().find_map(|reason| reason.hint.as_ref())
            {
                ways.push(hint);
            }
            for reason in &reasons {
                let _ = writeln!(text, "     {}", reason.message);
            }
            for (words, lead) in ways.iter().zip(["Mend", "Or"]) {
                let _ = writeln!(text, "     {lead}: {words}");
            }
            (step["stage"], step["mends"]) = (json!(refusal.stage()), json!(ways));
            step["reasons"] = json!(reasons);
        }
        if setup
            .expect
            .get(index)
            .is_some_and(|&expected| (expected == Expected::Accepted) != refusal.is_none())
        {
            let message = format!("Step {}, `{change}`, was {word}, which was not expected.", index + 1);
            failures
                .push(Diagnostic::new(codes::UNEXPECTED_DECISION, message).in_key(format!("expect.{index}")));
        }
        steps.push(step);
    }

    let installed: Vec<Aid> = card.policy().installed_applets().map(|(_, applet)| applet.aid).collect();
    let usage = card.policy().usage(card.profile);
    let on_card: Vec<String> = installed.iter().map(|&aid| names.applet(aid)).collect();
    let parts = usage.parts().map(|(name, bytes)| format!("{name} {bytes}")).join(", ");
    text += if changes.is_empty() { "The scenario has no steps.\n" } else { "\n" };
    let _ = writeln!(
        text,
        "On the card: {}.",
        if on_card.is_empty() { "nothing".into() } else { on_card.join(", ") }
    );
    let _ = writeln!(text, "The policy takes {} bytes: {parts}.", usage.total());
    let image = (usage.total() <= IMAGE_BYTES).then(|| hex(&card.image()));
    let mut json = json!({ "installed": installed, "bytes": usage, "image": image });
    json["steps"] = steps.into();
    Ok(Outcome { json, text, failures })
}

/// The four sets of the contract of `owner`, with names where they are known.
pub fn contract_json(owner: Aid, contract: &Contract, names: &Names) -> Value {
    let entry = |service: Service, aid: Option<Aid>| {
        let mut entry = json!({ "interface": service.tokens.interface, "method": service.tokens.method });
        if let Some(aid) = aid {
            entry["aid"] = json!(aid);
        }
        if let Some(name) = names.known_method(service) {
            entry["name"] = json!(name);
        }
        entry
    };
    let provides: Value = contract.provides.iter().map(|it| entry(it.of(owner), None)).collect();
    let calls: Value = contract.calls.iter().map(|&it| entry(it, Some(it.server))).collect();
    let needs: Value = contract.needs.iter().map(|&it| entry(it, Some(it.server))).collect();
    let allows: Value =
        contract.allows.iter().map(|it| entry(it.tokens.of(owner), Some(it.client))).collect();
    json!({ "aid": owner, "provides": provides, "calls": calls, "needs": needs, "allows": allows })
}
