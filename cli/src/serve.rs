//! `cardlab serve`: a built site, for this machine only.

use std::path::{Path, PathBuf};

use cardlab_core::scenario::codes::CANNOT_SERVE;
use cardlab_core::{Diagnostic, Result};
use cardlab_serve::{Server, USUAL_PORT};
use serde_json::json;

use crate::input::access_error;
use crate::output::{Output, Status};

#[derive(clap::Args)]
pub struct Args {
    /// The built site, or a folder that has it in `dist`.
    #[arg(default_value = ".", value_hint = clap::ValueHint::DirPath)]
    folder: PathBuf,
    /// The port on 127.0.0.1; 0 picks a free one [default: 8080, or the next free one].
    #[arg(long)]
    port: Option<u16>,
    /// Open the site in a browser.
    #[arg(long)]
    open: bool,
}

pub fn run(args: Args, out: &mut Output) -> Status {
    out.one(&args.folder, |out| {
        let site = find_site(&args.folder)?;
        let server = Server::listen(args.port).map_err(|cause| {
            let message = format!("Cannot listen on port {}: {cause}.", args.port.unwrap_or(USUAL_PORT));
            Diagnostic::new(CANNOT_SERVE, message)
                .with_hint("Choose another with `--port`; 0 picks a free one.")
        })?;
        if let Some(warning) = server.warning() {
            out.warn(warning);
        }
        let (folder, url) = (site.display().to_string(), server.url());
        out.result(&json!({ "folder": folder, "url": url }), || format!("Serving {folder} at {url}"));
        out.flush();
        server.serve(&site, args.open);
        Ok(Status::Success)
    })
}

/// The named folder or its `dist`, whichever a build wrote.
fn find_site(named: &Path) -> Result<PathBuf> {
    std::fs::metadata(named).map_err(|error| access_error("read", named, &error))?;
    for folder in [named.to_owned(), named.join("dist")] {
        // A checkout has an index.html too, but no service worker.
        if folder.join("index.html").is_file() && folder.join("service-worker.js").is_file() {
            return Ok(folder);
        }
    }
    let hint = if named.is_file() {
        "Name a folder. If this is the site's archive, unpack it first."
    } else {
        "Unpack a release's `cardlab-site` archive, or run `cargo xtask dist` in a checkout."
    };
    Err(Diagnostic::new(CANNOT_SERVE, format!("`{}` holds no built site.", named.display())).with_hint(hint))
}
