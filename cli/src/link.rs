//! `cardlab link`: the address that opens a scenario in the page.

use std::path::{Path, PathBuf};

use cardlab_core::labs::AnyLab;
use cardlab_core::limits;
use cardlab_core::text::within_limit;
use serde_json::json;

use crate::output::{Output, Status};
use crate::source::Source;

#[derive(clap::Args)]
pub struct Args {
    /// A scenario file, a link or an example's id.
    #[arg(required = true, value_name = "SCENARIO")]
    scenarios: Vec<PathBuf>,
    /// The address of the site.
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8080/")]
    base: String,
    /// The step that the link opens at.
    #[arg(long, value_name = "N")]
    step: Option<usize>,
}

pub fn run(args: Args, out: &mut Output) -> Status {
    let base = args.base.trim().split('#').next().unwrap_or_default();
    out.each(&args.scenarios, |out, name| {
        let source = Source::load(name)?;
        let scenario = source.any_scenario()?;
        scenario.check_files()?;
        // Someone else's scenario could name any file, and the link is made to be passed on.
        for file in AnyLab::parse(&source.text)?.unattached_files() {
            if Path::new(&file).is_absolute() || file.contains("..") {
                out.warn(format!("The link carries `{file}`, which is outside the scenario's folder."));
            }
        }
        // A link that would open on an error is better refused here than found by a class.
        scenario.run().map_err(|fault| source.problem(fault))?;
        let last_step = scenario.last_step().map_err(|fault| source.problem(fault))?;
        scenario.checked_questions().map_err(|fault| source.problem(fault))?;
        for obstacle in scenario.obstacles() {
            let diagnostic = obstacle.diagnostic;
            out.warn(format!("{} {}", diagnostic.message, diagnostic.hint.unwrap_or_default()));
        }

        let step = args.step.or(source.step);
        if let Some(step) = step
            && step > last_step
        {
            out.warn(format!("Step {step} is past the end, so the link opens at step {last_step}."));
        }
        let mut link = scenario.link(0);
        link.step = step;
        let url = format!("{base}{}", link.fragment());
        within_limit(
            "The scenario with its files",
            scenario.to_toml().len(),
            limits::SCENARIO_BYTES,
            "bytes",
        )?;
        within_limit("The link", url.len(), limits::LINK_CHARS, "characters").map_err(|error| {
            error.with_hint("Put the scenario beside the site, and link to it with `#file=PATH`.")
        })?;
        out.result(&json!({ "file": name.to_string_lossy(), "url": url }), || url.clone());
        Ok(Status::Success)
    })
}
