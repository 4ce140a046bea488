//! Finds each tool, and installs it if it is missing.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, bail, ensure};

use crate::shell::{self, answer, command, find, run_quietly};

/// Later versions need a newer compiler than the project does.
const TRUNK_VERSION: &str = "0.21.14";
const OLDEST_NODE: u32 = 20;

/// The folder of the programs that Cargo installs for us.
pub fn tools() -> PathBuf {
    shell::cache().join("tools").join("bin")
}

/// Trunk only starts other programs, so it need not be optimised.
pub fn trunk() -> Result<PathBuf> {
    cargo_tool("trunk", TRUNK_VERSION, "--locked trunk", "0")
}

/// Not locked: the lock file that it ships names a crate version that not every registry has.
pub fn wasm_bindgen() -> Result<PathBuf> {
    let lock = fs::read_to_string("Cargo.lock")?;
    let version = locked_version(&lock, "wasm-bindgen").context("Cargo.lock does not list wasm-bindgen")?;
    cargo_tool("wasm-bindgen", version, "wasm-bindgen-cli", "1")
}

fn cargo_tool(program: &str, version: &str, package: &str, opt_level: &str) -> Result<PathBuf> {
    let cached = tools().join(format!("{program}{}", std::env::consts::EXE_SUFFIX));
    let found = if cached.exists() { Some(cached.clone()) } else { find(program) };
    let is_right = |path: &PathBuf| {
        answer(Command::new(path).arg("--version"))
            .is_some_and(|said| said.split_whitespace().nth(1) == Some(version))
    };
    if let Some(path) = found.filter(is_right) {
        return Ok(path);
    }
    let folder = shell::cache().join("tools");
    let doing = format!("Installing {program} {version} in {} (once; several minutes)", folder.display());
    let mut install = command(&format!("cargo install --force --bin {program} {package}@{version} --root"));
    install.arg(folder).env("CARGO_PROFILE_RELEASE_OPT_LEVEL", opt_level);
    install.env("CARGO_PROFILE_RELEASE_LTO", "off").env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "16");
    // In a shared target folder it would hold the lock that the other builds wait for.
    download(&doing, install.env_remove("CARGO_TARGET_DIR"))?;
    Ok(cached)
}

fn locked_version<'a>(lock: &'a str, package: &str) -> Option<&'a str> {
    let name = format!("name = \"{package}\"");
    lock.lines().skip_while(|&line| line != name).nth(1)?.split('"').nth(1)
}

/// Installs Node.js and what package-lock.json lists.
pub fn npm_packages() -> Result<()> {
    if find("node").is_none() || find("npm").is_none() {
        debian_packages("Node.js", &["nodejs", "npm"])?;
    }
    let version = answer(&mut command("node --version")).unwrap_or_default();
    let major = version.trim_start_matches('v').split('.').next().and_then(|major| major.parse().ok());
    ensure!(major >= Some(OLDEST_NODE), "Node.js {OLDEST_NODE} or later is needed; this is {version}");

    let wanted = fs::read("package-lock.json")?;
    let stamp = Path::new("node_modules/.installed-lock");
    if fs::read(stamp).ok().as_ref() != Some(&wanted) {
        download("Installing the npm packages", &mut command("npm ci --include=dev --ignore-scripts"))?;
        fs::write(stamp, wanted)?;
    }
    Ok(())
}

/// A browser that the tests drive.
pub struct Browser {
    /// The variable by which the user may name it, and by which the scripts are told.
    variable: &'static str,
    programs: &'static [&'static str],
    package: &'static str,
}

/// The headless shell is Chromium without its windows and menus, and opens a new profile much sooner.
pub const CHROMIUM: Browser = Browser {
    variable: "CHROMIUM",
    programs: &["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"],
    package: "chromium-headless-shell",
};
pub const FIREFOX: Browser =
    Browser { variable: "FIREFOX", programs: &["firefox-esr", "firefox"], package: "firefox-esr" };

impl Browser {
    /// Installs the browser, and gives the variable that tells the scripts where it is.
    pub fn install(&self) -> Result<(&'static str, PathBuf)> {
        let locate = || {
            let named = std::env::var_os(self.variable).map(PathBuf::from);
            named.or_else(|| self.programs.iter().find_map(|program| find(program)))
        };
        if locate().is_none() {
            let what = format!("{} (or set {} to its path)", self.package, self.variable);
            debian_packages(&what, &[self.package, "fonts-dejavu-core"])?;
        }
        Ok((self.variable, locate().with_context(|| format!("{} is not on PATH", self.package))?))
    }
}

/// Adds rustfmt and Clippy to a toolchain that came without them.
pub fn linters() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if answer(&mut command(&format!("cargo {subcommand} --version"))).is_none() {
            download(&format!("Installing {component}"), command("rustup component add").arg(component))?;
        }
    }
    Ok(())
}

/// Installs the packages when run as root, and otherwise fails with the command to run.
pub fn debian_packages(what: &str, packages: &[&str]) -> Result<()> {
    /// Whether the package lists are fresh. The lock also keeps two jobs from running apt at once.
    static UPDATED: Mutex<bool> = Mutex::new(false);

    let install = format!("install -y --no-install-recommends {}", packages.join(" "));
    if find("apt-get").is_none() {
        bail!("please install {what}, and run this command again");
    }
    if answer(&mut command("id -u")).as_deref() != Some("0") {
        bail!("to install {what}, run:\n\n    sudo apt-get update && sudo apt-get {install}\n");
    }
    let apt = |words: &str| {
        let mut apt = command(&format!("apt-get -o DPkg::Lock::Timeout=600 {words}"));
        apt.env("DEBIAN_FRONTEND", "noninteractive");
        apt
    };
    let mut updated = UPDATED.lock().unwrap_or_else(PoisonError::into_inner);
    if !*updated {
        download("Updating Debian's package lists", &mut apt("update"))?;
        *updated = true;
    }
    download(&format!("Installing Debian's {}", packages.join(", ")), &mut apt(&install))
}

/// Runs a command that needs the network, with a second try for a dropped connection.
fn download(doing: &str, command: &mut Command) -> Result<()> {
    run_quietly(doing, command).or_else(|_| run_quietly(&format!("{doing}, second try"), command))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_locked_version_is_that_of_the_exact_name() {
        let lock = "name = \"wasm-bindgen-futures\"\r\nversion = \"0.4.1\"\r\n\r\n\
                    name = \"wasm-bindgen\"\r\nversion = \"0.2.9\"\r\n";
        assert_eq!(locked_version(lock, "wasm-bindgen"), Some("0.2.9"));
        assert_eq!(locked_version(lock, "wasm"), None);
    }
}
