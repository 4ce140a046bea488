//! `cardlab run`: a scenario's result, whether its expectations held, and whether its questions can be
//! answered.

use std::path::{Path, PathBuf};

use cardlab_core::Diagnostic;
use serde_json::{Value, json};

use crate::output::{Output, Problem, Status};
use crate::render::shortened;
use crate::source::Source;

/// Faults that are placed and shown for one scenario. Later ones mostly follow from these.
const FAILURES_SHOWN: usize = 20;

#[derive(clap::Args)]
pub struct Args {
    /// A scenario file, a link or an example's id.
    #[arg(required = true, value_name = "SCENARIO")]
    scenarios: Vec<PathBuf>,
}

pub fn run(args: Args, out: &mut Output) -> Status {
    let several = args.scenarios.len() > 1;
    out.each(&args.scenarios, |out, name| run_one(out, name, several))
}

fn run_one(out: &mut Output, name: &Path, several: bool) -> Result<Status, Problem> {
    let source = Source::load(name)?;
    let scenario = source.any_scenario()?;
    let outcome = scenario.run().map_err(|fault| source.problem(fault))?;
    scenario.checked_questions().map_err(|fault| source.problem(fault))?;

    let faults = [scenario.obstacles(), outcome.failures].concat();
    let failed = faults.len();
    let failures = faults.into_iter().take(FAILURES_SHOWN);
    let failures: Vec<Diagnostic> = failures.map(|fault| fault.placed_in(&source.text)).collect();
    let mut object = outcome.json;
    if let Value::Object(fields) = &mut object {
        fields.insert("file".into(), json!(name.to_string_lossy()));
        fields.insert("lab".into(), json!(scenario.lab()));
        fields.insert("ok".into(), json!(failed == 0));
        fields.insert("failures".into(), json!(failures));
    }
    let heading = match (several, scenario.title()) {
        (true, _) => format!("== {}\n", shortened(&name.to_string_lossy())),
        (false, "") => String::new(),
        (false, title) => format!("{title}\n\n"),
    };
    out.result(&object, || heading + &outcome.text);
    out.diagnostics(name, &failures, Some(&source.text));
    if failed > failures.len() {
        out.warn(format!("{} more expectations did not hold.", failed - failures.len()));
    }
    Ok(if failed == 0 { Status::Success } else { Status::Failure })
}
