//! A compiler that can build for WebAssembly.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::Result;

use crate::install;
use crate::shell::{self, answer, command, run_quietly};

pub const TARGET: &str = "wasm32-unknown-unknown";

const DEBIAN_PACKAGES: &[&str] = &["rustc-web", "cargo-web", "rust-web-src", "lld-22"];
const DEBIAN_LINKER: &str = "wasm-ld-22";

#[derive(Clone, Copy)]
pub enum Compiler {
    /// The user's own, with the target's standard library.
    Usual,
    /// Debian's, which builds the standard library from source. It serves where rustup cannot download.
    Debian,
}

impl Compiler {
    pub fn install() -> Result<Self> {
        let library = answer(command("rustc --print target-libdir --target").arg(TARGET));
        if library.is_some_and(|folder| Path::new(&folder).is_dir()) {
            return Ok(Self::Usual);
        }
        if !has_debian_packages() {
            let doing = "Adding the WebAssembly target with rustup";
            if run_quietly(doing, command("rustup target add").arg(TARGET)).is_ok() {
                return Ok(Self::Usual);
            }
            eprintln!("==> rustup could not add it, so Debian's compiler will build the site");
            install::debian_packages("a Rust compiler with the WebAssembly target", DEBIAN_PACKAGES)?;
        }
        Ok(Self::Debian)
    }

    pub fn cargo(self) -> Result<Command> {
        self.command(Path::new(match self {
            Self::Usual => "cargo",
            Self::Debian => "/usr/bin/cargo",
        }))
    }

    /// A command that finds this compiler, and the installed tools, on its `PATH`.
    pub fn command(self, program: &Path) -> Result<Command> {
        let mut command = Command::new(program);
        let mut folders = vec![install::tools()];
        command.env("CARGO_TARGET_DIR", output());
        if let Self::Debian = self {
            folders.push(debian_links()?);
            command.env_remove("CARGO").env_remove("RUSTC");
            command.env("RUSTC_BOOTSTRAP", "1").env("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort");
            // Its usual features read symbols for backtraces, which WebAssembly does not have.
            command.env("CARGO_UNSTABLE_BUILD_STD_FEATURES", "");
            command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", DEBIAN_LINKER);
        }
        folders.extend(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
        command.env("PATH", env::join_paths(folders)?);
        Ok(command)
    }
}

/// A target folder of its own lets this build run beside a native one.
pub fn output() -> PathBuf {
    shell::target().join("wasm")
}

fn has_debian_packages() -> bool {
    answer(command("dpkg-query --show --showformat=${db:Status-Status},").args(DEBIAN_PACKAGES))
        .is_some_and(|states| states == "installed,".repeat(DEBIAN_PACKAGES.len()))
}

/// A folder with Debian's `cargo` and `rustc` alone: all of /usr/bin could hide the user's Node.js.
fn debian_links() -> Result<PathBuf> {
    let folder = shell::cache().join("debian-rust");
    fs::create_dir_all(&folder)?;
    #[cfg(unix)]
    for program in ["cargo", "rustc"] {
        if !folder.join(program).is_symlink() {
            std::os::unix::fs::symlink(Path::new("/usr/bin").join(program), folder.join(program))?;
        }
    }
    Ok(folder)
}
