//! `cargo xtask dist` and `cargo xtask serve`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cardlab_serve::Server;

use crate::install;
use crate::shell::{self, both, command, run, run_quietly};
use crate::wasm::{self, Compiler};

const DIST: &str = "dist";

/// Which build of the site is wanted.
#[derive(Default, clap::Args)]
pub struct Build {
    /// Build the site as `serve` does: in a fraction of the time, without Trunk, and less optimised.
    #[arg(long)]
    quick: bool,
    /// The same as `--quick`. All labs are built, whichever are named.
    #[arg(long, hide = true, value_delimiter = ',')]
    lab: Vec<String>,
    /// Build the site as it ships. That is what happens unless a quick build is asked for.
    #[arg(long, hide = true)]
    release: bool,
}

#[derive(clap::Args)]
pub struct ServeArgs {
    /// Serve the site as it ships, which runs faster and takes much longer to build.
    #[arg(long)]
    release: bool,
    /// All labs are built, whichever are named.
    #[arg(long, hide = true, value_delimiter = ',')]
    lab: Vec<String>,
    /// The port on 127.0.0.1; 0 picks a free one.
    #[arg(long)]
    port: Option<u16>,
    /// Do not open a browser.
    #[arg(long)]
    no_open: bool,
}

pub fn dist(build: &Build) -> Result<()> {
    build.run()?;
    if build.is_quick() {
        return Ok(());
    }
    let archive = shell::target().join(concat!("cardlab-site-", env!("CARGO_PKG_VERSION"), ".zip"));
    let doing = format!("Packing dist/ into {}", archive.display());
    run(&doing, command("node --import tsx web/build/archive.ts").arg(DIST).arg(archive))
}

pub fn serve(args: &ServeArgs) -> Result<()> {
    Build { quick: !args.release, ..Build::default() }.run()?;
    let server =
        Server::listen(args.port).context("cannot listen on that port; `--port 0` picks a free one")?;
    if let Some(warning) = server.warning() {
        eprintln!("warning: {warning}");
    }
    println!("Serving {DIST} at {}", server.url());
    eprintln!("Ctrl+C stops the server.");
    server.serve(Path::new(DIST), !args.no_open);
    Ok(())
}

impl Build {
    /// Writes dist/.
    pub fn run(&self) -> Result<()> {
        if self.is_quick() { build_quickly() } else { build_release() }
    }

    pub fn is_quick(&self) -> bool {
        (self.quick || !self.lab.is_empty()) && !self.release
    }

    /// Puts a site together as `serve` does, from the module that this build compiled, and gives its folder.
    pub fn without_trunk(&self) -> Result<PathBuf> {
        if self.is_quick() {
            return Ok(DIST.into());
        }
        let folder = shell::target().join("site-without-trunk");
        assemble("web", &folder)?;
        Ok(folder)
    }
}

fn build_release() -> Result<()> {
    let tools = || both(|| both(install::trunk, install::wasm_bindgen), install::npm_packages);
    // Trunk would compile the module too, but only once it is installed itself. It then finds that work done.
    let (((trunk, _), ()), compiler) = both(tools, || compile("web"))?;
    let mut trunk = compiler.command(&trunk)?;
    trunk.args(["build", "--release", "--offline", "--log", "warn"]);
    // Trunk reads NO_COLOR as `true` or `false`, and stops at the customary `1`.
    run("Writing dist/ with Trunk", trunk.env_remove("NO_COLOR").env("CARGO_TERM_QUIET", "true"))
}

/// Takes the steps of `trunk build` without Trunk, whose own compiling would take longer than all of them.
fn build_quickly() -> Result<()> {
    let bindgen =
        || run_quietly("Compiling wasm-bindgen", &mut command("cargo build --package xtask-bindgen"));
    both(|| install::npm_packages().and_then(|()| bindgen()), || compile("web-quick"))?;
    assemble("web-quick", Path::new(DIST))
}

/// Makes a site in `folder` from the module that was compiled with `profile`.
fn assemble(profile: &str, folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    let module = wasm::output().join(wasm::TARGET).join(profile).join("cardlab-web.wasm");
    let mut bindgen = command("cargo run --quiet --package xtask-bindgen --");
    run("Binding the module to JavaScript", bindgen.arg(module).arg(folder))?;
    fs::copy("index.html", folder.join("index.html"))?;
    run(
        &format!("Writing {}/", folder.display()),
        command("node --import tsx web/build/finish.ts").arg(folder),
    )
}

fn compile(profile: &str) -> Result<Compiler> {
    let compiler = Compiler::install()?;
    let mut cargo = compiler.cargo()?;
    cargo.args(["build", "--package", "cardlab-web", "--target", wasm::TARGET, "--profile", profile]);
    run("Compiling the page to WebAssembly", &mut cargo)?;
    Ok(compiler)
}
