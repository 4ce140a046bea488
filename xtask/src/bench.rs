//! `cargo xtask bench`.

use anyhow::Result;

use crate::install::CHROMIUM;
use crate::shell::{self, command};
use crate::site::Build;

#[derive(clap::Args)]
pub struct Args {
    /// Run only this part.
    part: Option<Part>,
    /// Run only the benchmarks whose name holds this, such as the name of a lab.
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// The core, on this machine's processor.
    Native,
    /// The built site, in Chromium.
    Browser,
}

pub fn run(args: &Args) -> Result<()> {
    if args.part != Some(Part::Browser) {
        let mut cargo = command("cargo bench --workspace --exclude cardlab-web --bench * --");
        shell::run("Measuring the core", cargo.args(&args.only))?;
    }
    if args.part != Some(Part::Native) {
        Build::default().run()?;
        let mut playwright = command("npx playwright test --project=benchmarks --workers=1");
        playwright.envs([CHROMIUM.install()?]).args(args.only.iter().map(|name| format!("--grep={name}")));
        shell::run("Measuring the site", &mut playwright)?;
    }
    Ok(())
}
