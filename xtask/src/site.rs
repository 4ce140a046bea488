//! `cargo xtask dist` and `cargo xtask serve`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::install;
use crate::shell::{self, both, command, run};
use crate::wasm::{self, Compiler};

/// How to build the site.
#[derive(Default, clap::Args)]
pub struct Build {
    /// Build only these labs, quickly and without optimising.
    #[arg(long = "lab", value_name = "NAME", value_delimiter = ',')]
    pub labs: Vec<String>,
    /// Optimise those labs as the whole site is.
    #[arg(long, requires = "labs")]
    release: bool,
}

#[derive(clap::Args)]
pub struct ServeArgs {
    #[command(flatten)]
    build: Build,
    /// The port on 127.0.0.1; 0 picks a free one.
    #[arg(long)]
    port: Option<u16>,
    /// Do not open a browser.
    #[arg(long)]
    no_open: bool,
}

pub fn dist(build: &Build) -> Result<()> {
    build.run()?;
    if !build.labs.is_empty() {
        return Ok(());
    }
    let archive = shell::target().join(concat!("cardlab-site-", env!("CARGO_PKG_VERSION"), ".zip"));
    let doing = format!("Packing dist/ into {}", archive.display());
    run(&doing, command("node --import tsx web/build/archive.ts dist").arg(archive))
}

pub fn serve(args: &ServeArgs) -> Result<()> {
    let build_server = || shell::run_quietly("Building the server", &mut command("cargo build -p cardlab"));
    both(build_server, || args.build.run())?;
    let mut server = command("cargo run --quiet -p cardlab -- serve dist");
    server.args(args.port.map(|port| format!("--port={port}")));
    server.args((!args.no_open).then_some("--open"));
    run("Starting the server; Ctrl+C stops it", &mut server)
}

impl Build {
    /// Writes dist/.
    pub fn run(&self) -> Result<()> {
        if self.labs.is_empty() { self.whole_site() } else { self.chosen_labs() }
    }

    fn whole_site(&self) -> Result<()> {
        let for_scripts = || install::npm_packages().map(|()| chromium());
        let tools = || both(|| both(install::trunk, install::wasm_bindgen), for_scripts);
        // Trunk would compile the labs one by one, and only once it is installed itself.
        let (((trunk, _), chromium), compiler) = both(tools, || self.compile())?;
        let mut trunk = compiler.command(&trunk)?;
        trunk.args(["build", "--offline", "--log", "warn"]).envs(chromium);
        // Trunk reads NO_COLOR as `true` or `false`, and stops at the customary `1`.
        run("Writing dist/", trunk.env_remove("NO_COLOR").env("CARGO_TERM_QUIET", "true"))
    }

    /// Trunk builds all that index.html names, so for a part of it we take its two steps ourselves.
    fn chosen_labs(&self) -> Result<()> {
        let tools = || both(install::wasm_bindgen, install::npm_packages);
        let ((bindgen, ()), _) = both(tools, || self.compile())?;
        let dist = Path::new("dist");
        if dist.exists() {
            fs::remove_dir_all(dist)?;
        }
        for lab in &self.labs {
            let module = wasm::output().join(wasm::TARGET).join(self.profile()).join(format!("{lab}.wasm"));
            let mut bindgen = Command::new(&bindgen);
            bindgen.args(["--target=web", "--no-typescript", "--out-dir=dist"]).arg(module);
            run(&format!("Binding the {lab} lab to JavaScript"), &mut bindgen)?;
        }
        let mut finish = command("node --import tsx web/build/finish.ts dist");
        if self.release {
            finish.arg("--release").envs(chromium());
        }
        run("Writing dist/", &mut finish)
    }

    fn compile(&self) -> Result<Compiler> {
        let compiler = Compiler::install()?;
        let mut cargo = compiler.cargo()?;
        cargo.args(["build", "-p", "cardlab-web", "--target", wasm::TARGET, "--profile", self.profile()]);
        cargo.args(self.labs.iter().map(|lab| format!("--bin={lab}")));
        run("Compiling the labs to WebAssembly", &mut cargo)?;
        Ok(compiler)
    }

    fn profile(&self) -> &'static str {
        if self.labs.is_empty() || self.release { "web" } else { "web-dev" }
    }
}

/// The build splits each lab by trying it in Chromium. Without it the site still works.
fn chromium() -> Option<(&'static str, PathBuf)> {
    let missing = |error| eprintln!("==> Going on without Chromium, which makes labs open sooner: {error:#}");
    install::CHROMIUM.install().map_err(missing).ok()
}
