//! What `cardlab run` prints.

use std::fmt::Write;

use cardlab_base::Diagnostic;
use cardlab_base::text::count;
use cardlab_models::proof::{codes, report};
use serde_json::{Value, json};

use super::{MethodTrace, ProofSetup, ProofTrace, Show};
use crate::scenario::{InKey, Outcome};

impl ProofTrace {
    pub(super) fn outcome(&self, setup: &ProofSetup) -> Outcome {
        let unexpected = setup.expect.filter(|&expected| expected != self.verdict).map(|expected| {
            let message =
                format!("The scenario expects `{expected}`, but the verdict is `{}`.", self.verdict);
            Diagnostic::new(codes::PROOF_SCENARIO, message).in_key("expect")
        });
        let (json, text) = match self.show {
            Show::Comparison => {
                let counting =
                    self.counted.as_deref().cloned().ok_or((self.verdict, self.diagnostics.clone()));
                let text = format!("{}: {}", setup.file, report::comparison_text(&counting, &self.assumed));
                (report::comparison_json(&counting, &self.assumed), text)
            }
            Show::Facade | Show::Bytecode => (self.json(), self.text()),
        };
        Outcome { json, text, failures: unexpected.into_iter().collect() }
    }

    fn json(&self) -> Value {
        let mut object = match &self.certificate {
            Some((bytes, checked)) => report::check_json(checked, *bytes),
            None => json!({
                "verdict": self.verdict,
                "proof_bytes": self.methods.iter().map(|method| method.proof_bytes).sum::<usize>(),
                "methods": self.methods.len(),
                "diagnostics": self.diagnostics,
            }),
        };
        (object["check_steps"], object["labels"]) = (json!(0), json!([]));
        if let Some(trace) = &self.method_trace {
            let counted_by_the_card = self.methods.iter().find(|method| method.name == trace.method);
            object["method"] = json!(trace.method);
            object["inference_steps"] = json!(trace.visits[0]);
            object["check_steps"] = json!(counted_by_the_card.map_or(trace.visits[1], |it| it.check_steps));
            object["labels"] = labels(trace);
        }
        if let Some(execution) = &self.execution {
            let (end, message) = execution.ending();
            object["run"] = json!({ "steps": execution.steps, "end": end, "message": message });
        }
        object
    }

    fn text(&self) -> String {
        let mut text = String::new();
        if let Some(trace) = &self.method_trace {
            let _ =
                writeln!(text, "The label table of {}, in {}:", trace.method, trace.size(trace.sent_bits));
            for entry in &trace.entries {
                let types = entry.sent.as_ref().map_or("no entry".to_owned(), |types| trace.vector(types));
                let mark = if entry.sent == entry.honest { "" } else { "  (tampered with)" };
                let _ =
                    writeln!(text, "{:6}  {}  {types}{mark}", trace.points[entry.point].number, entry.name);
            }
            let _ = writeln!(text, "{}", trace.sentence(trace.steps.len()));
        }
        if let Some(execution) = &self.execution {
            let _ = writeln!(
                text,
                "After {} of the run: {}",
                count(execution.steps, "step"),
                execution.ending().1
            );
        }
        let _ = writeln!(text, "Verdict: {}", self.verdict);
        for diagnostic in &self.diagnostics {
            let _ = writeln!(text, "  {}: {diagnostic}", diagnostic.code);
        }
        text
    }
}

/// The table as the card got it.
fn labels(trace: &MethodTrace) -> Value {
    let entries = trace.entries.iter().filter_map(|entry| {
        let types: Vec<_> =
            entry.sent.as_ref()?.iter().map(|&id| trace.type_name(id).replace('⊤', "top")).collect();
        Some(json!({ "pp": trace.points[entry.point].number, "label": entry.name, "types": types }))
    });
    entries.collect()
}
