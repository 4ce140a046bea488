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
    /// Optimise the core less, so that it compiles sooner.
    #[arg(long)]
    quick: bool,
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
        let mut cargo = command("cargo bench --package cardlab-bench");
        cargo.args(args.quick.then_some("--profile=quick"));
        cargo.envs(args.only.iter().map(|name| ("CARDLAB_BENCH", name)));
        shell::run("Measuring the core", &mut cargo)?;
    }
    if args.part != Some(Part::Native) {
        Build::default().run()?;
        let mut playwright = command("npx playwright test --project=benchmarks --workers=1");
        playwright.envs([CHROMIUM.install()?]).args(args.only.iter().map(|name| format!("--grep={name}")));
        shell::run("Measuring the site", &mut playwright)?;
    }
    Ok(())
}
