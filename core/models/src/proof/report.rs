//! A check and a comparison, as the command line prints them.

use std::fmt::Write;

use cardlab_base::text::count;
use cardlab_base::{Diagnostic, Verdict};
use serde_json::{Value, json};

use super::certificate::Checked;
use super::comparison::{Assumptions, FileCounts, PAPER, Ratios};

/// What [`FileCounts::new`] gives.
pub type Counting = Result<FileCounts, (Verdict, Vec<Diagnostic>)>;

/// The outcome of a check as a JSON object. `proof_bytes` is the length of the certificate.
pub fn check_json(checked: &Checked, proof_bytes: usize) -> Value {
    let fallbacks =
        checked.fallbacks.iter().map(|(method, why)| json!({ "method": method, "construct": why.name() }));
    json!({
        "verdict": checked.verdict,
        "proof_bytes": proof_bytes,
        "methods": checked.methods,
        "instructions": checked.effort.instructions,
        "fallbacks": fallbacks.collect::<Vec<_>>(),
        "diagnostics": checked.diagnostics,
    })
}

/// The outcome of a check as a line, and one more for each method that needed inference.
pub fn check_text(checked: &Checked, proof_bytes: usize) -> String {
    let mut text = checked.verdict.to_string();
    if checked.verdict == Verdict::Accepted {
        let (methods, steps) = (count(checked.methods, "method"), checked.effort.instructions as usize);
        let (steps, size) = (count(steps, "instruction"), count(proof_bytes, "byte"));
        let _ = write!(text, ", {methods} and {steps} checked with a certificate of {size}");
    }
    for (method, fallback) in &checked.fallbacks {
        let _ = write!(text, "\n  {method} needed inference ({}): {}", fallback.name(), fallback.reason());
    }
    text
}

/// The counts, assumptions and costs as a JSON object, or the verdict that left nothing to compare.
pub fn comparison_json(counting: &Counting, assumed: &Assumptions) -> Value {
    match counting {
        Ok(counted) => json!({
            "verdict": Verdict::Accepted,
            "counted": counted,
            "assumed": assumed,
            "costs": counted.price(assumed),
            "diagnostics": [],
        }),
        Err((verdict, diagnostics)) => json!({ "verdict": verdict, "diagnostics": diagnostics }),
    }
}

/// The costs as tables beside the paper's figures, or the verdict that left nothing to compare.
pub fn comparison_text(counting: &Counting, assumed: &Assumptions) -> String {
    let counted = match counting {
        Ok(counted) => counted,
        Err((verdict, _)) => return format!("{verdict}, so there is nothing to compare"),
    };
    let comparison = counted.price(assumed);
    let mut text = format!(
        "a load file of {}; its certificate adds {:.1}%\n\n\
         {:14}  download ms  EEPROM ms  checking ms   total ms  RAM bytes  extra bytes\n",
        count(counted.load_bytes, "byte"),
        counted.proof_percent(),
        ""
    );
    for (name, cost) in comparison.approaches() {
        let [download, eeprom, checking, total] =
            [cost.download_ms, cost.eeprom_ms(), cost.checking_ms, cost.total_ms()];
        let (ram, extra) = (cost.ram_bytes, cost.extra_bytes);
        let _ = writeln!(
            text,
            "{name:14}{download:13.1}{eeprom:11.1}{checking:13.1}{total:11.1}{ram:11}{extra:13}"
        );
    }
    text += "\nStand-alone over proof-carrying    load  verification  total\n";
    let papers = PAPER.map(|(applet, ratios)| (format!("Deville and Grimaud, {applet}"), ratios));
    for (name, ratios) in [("This file".to_owned(), comparison.ratios)].into_iter().chain(papers) {
        let Ratios { load, verification, total } = ratios;
        let _ = writeln!(text, "{name:33}{load:6.2}{verification:14.2}{total:7.2}");
    }
    let survey = &counted.transformation;
    let _ = writeln!(
        text,
        "\nCode transformation: {} of {} already meet the rule.\n\
         Counted: bytes, instructions, types, page operations and the verifiers' RAM.\n\
         Assumed: {} baud, {} MHz, {} cycles an instruction and {} a type, and a signature of {} \
         at {} ms for each 64.",
        survey.conforming,
        count(survey.methods, "method"),
        assumed.baud,
        assumed.mhz,
        assumed.instruction_cycles,
        assumed.type_cycles,
        count(assumed.signature_bytes as usize, "byte"),
        assumed.signature_ms,
    );
    text
}
