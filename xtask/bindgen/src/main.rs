//! `xtask-bindgen MODULE FOLDER` does what Trunk has wasm-bindgen do.
//!
//! The real program also holds a test runner and a web client, and takes several times as long to compile.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { bail!("name the module and the folder") };
    Bindgen::new().input_path(module).web(true)?.typescript(false).generate(folder)
}
