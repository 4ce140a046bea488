//! `cargo xtask test`.

use std::path::Path;

use anyhow::Result;

use crate::install::{self, CHROMIUM, FIREFOX};
use crate::package;
use crate::shell::{self, both, command};
use crate::site::Build;

#[derive(clap::Args)]
pub struct Args {
    /// Run only this part.
    part: Option<Part>,
    #[command(flatten)]
    build: Build,
    /// Passed to Playwright: the name of a spec, or `-g TITLE`.
    #[arg(last = true)]
    playwright: Vec<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Part {
    /// rustfmt, Clippy, rustdoc, Prettier, tsc and Oxlint.
    Lint,
    /// The tests of every crate.
    Rust,
    /// The program as `cargo install` makes it, from the crates and from the last commit.
    Package,
    /// The built site, in Chromium and Firefox.
    Browser,
}

pub fn run(args: &Args) -> Result<()> {
    match args.part {
        Some(Part::Lint) => lint_rust().and_then(|()| lint_scripts()),
        Some(Part::Rust) => test_rust(),
        Some(Part::Package) => package::check(),
        Some(Part::Browser) => {
            both(build_programs, || args.build.run())?;
            test_in_browsers(args)
        }
        None => {
            // The browser tests come last and alone, so that no compiler competes with them.
            let prepare = || both(|| FIREFOX.install(), || args.build.run());
            both(prepare, || lint_rust().and_then(|()| test_rust()).and_then(|()| package::check()))?;
            lint_scripts()?;
            test_in_browsers(args)
        }
    }
}

fn lint_rust() -> Result<()> {
    install::linters()?;
    for manifest in ["Cargo.toml", "fuzz/Cargo.toml"].into_iter().filter(|path| Path::new(path).exists()) {
        let format = format!("cargo fmt --all --check --manifest-path {manifest}");
        shell::run(&format!("Checking the layout of the code in {manifest}"), &mut command(&format))?;
        let mut clippy = command("cargo clippy --workspace --all-targets --manifest-path");
        clippy.arg(manifest).arg("--target-dir").arg(shell::target()).args(["--", "--deny", "warnings"]);
        shell::run(&format!("Running Clippy on {manifest}"), &mut clippy)?;
    }
    let mut rustdoc = command("cargo doc --no-deps --lib --workspace");
    shell::run("Checking the core's rustdoc", rustdoc.env("RUSTDOCFLAGS", "--deny warnings"))
}

fn lint_scripts() -> Result<()> {
    install::npm_packages()?;
    shell::run("Checking the scripts", &mut command("npm run --silent lint"))
}

fn test_rust() -> Result<()> {
    shell::run("Running the Rust tests", &mut command("cargo test --workspace --no-fail-fast"))
}

/// The browser tests ask these for the answers to lessons. Running the Rust tests builds them too.
fn build_programs() -> Result<()> {
    shell::run_quietly(
        "Building the command line",
        &mut command("cargo build --package cardlab --bins --examples"),
    )
}

fn test_in_browsers(args: &Args) -> Result<()> {
    let mut playwright = command("npx playwright test --project=tests");
    playwright.envs([CHROMIUM.install()?, FIREFOX.install()?]).args(&args.playwright);
    playwright.env("CARDLAB_BUILD", if args.build.is_quick() { "quick" } else { "release" });
    playwright.env("CARDLAB_WITHOUT_TRUNK", args.build.without_trunk()?);
    shell::run("Running the browser tests", &mut playwright)
}
