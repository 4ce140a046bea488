//! `cargo xtask dist` and `cargo xtask serve`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::install;
use crate::shell::{self, both, command, run};
use crate::wasm::{self, Compiler};

/// How to build the site.
#[derive(Default, clap::Args)]
pub struct Build {
    /// Build quickly: the site is large and slow.
    #[arg(long)]
    dev: bool,
    /// Build only this lab. May be repeated.
    #[arg(long = "lab", value_name = "NAME")]
    labs: Vec<String>,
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
    if build.dev || !build.labs.is_empty() {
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
    run("Starting the server", &mut server)
}

impl Build {
    /// Writes dist/.
    pub fn run(&self) -> Result<()> {
        let page = self.page()?;
        let profile = if self.dev { "web-dev" } else { "web" };
        // Trunk would compile the labs one by one, and only once it is installed itself.
        let compile = || {
            let compiler = Compiler::install()?;
            let mut cargo = compiler.cargo()?;
            cargo.args(["build", "-p", "cardlab-web", "--target", wasm::TARGET, "--profile", profile]);
            cargo.args(self.labs.iter().map(|lab| format!("--bin={lab}")));
            run("Compiling the labs to WebAssembly", &mut cargo)?;
            Ok(compiler)
        };
        let ((trunk, ()), compiler) = both(|| both(install::bundlers, install::npm_packages), compile)?;

        let mut trunk = compiler.command(&trunk)?;
        trunk.args(["build", "--log", "warn", "--cargo-profile", profile]).arg(page);
        // Trunk reads NO_COLOR as `true` or `false`, and stops at the customary `1`.
        run("Writing dist/", trunk.env_remove("NO_COLOR").env("CARGO_TERM_QUIET", "true"))
    }

    /// The page that Trunk starts from: index.html, or a copy that names only the chosen labs.
    fn page(&self) -> Result<PathBuf> {
        let root = shell::root();
        if self.labs.is_empty() {
            return Ok(root.join("index.html"));
        }
        let copy = shell::target().join("wasm").join("index.html");
        fs::create_dir_all(shell::target().join("wasm"))?;
        fs::write(&copy, with_only(&self.labs, &fs::read_to_string("index.html")?, &root)?)?;
        Ok(copy)
    }
}

fn with_only(labs: &[String], page: &str, root: &Path) -> Result<String> {
    let known: Vec<&str> = page.lines().filter_map(lab_of).collect();
    for lab in labs {
        ensure!(known.contains(&lab.as_str()), "index.html has no lab `{lab}`, only {}", known.join(", "));
    }
    let is_kept = |line: &&str| lab_of(line).is_none_or(|name| labs.iter().any(|lab| lab == name));
    let page = page.lines().filter(is_kept).collect::<Vec<_>>().join("\n");
    Ok(page.replace("href=\"web\"", &format!("href=\"{}\"", root.join("web").display())))
}

fn lab_of(line: &str) -> Option<&str> {
    line.split_once("data-bin=\"")?.1.split('"').next()
}

#[cfg(test)]
mod tests {
    use super::*;

    const PAGE: &str =
        "<head>\n<link href=\"web\" data-bin=\"card\">\n<link href=\"web\" data-bin=\"proof\">";

    #[test]
    fn other_labs_are_left_out() {
        let page = with_only(&["proof".into()], PAGE, Path::new("")).unwrap();
        assert_eq!(page, "<head>\n<link href=\"web\" data-bin=\"proof\">");
    }

    #[test]
    fn an_unknown_lab_is_told_the_known_ones() {
        let error = with_only(&["proofs".into()], PAGE, Path::new("")).unwrap_err();
        assert_eq!(error.to_string(), "index.html has no lab `proofs`, only card, proof");
    }
}
