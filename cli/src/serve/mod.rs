//! `cardlab serve`: a built site, for this machine only.

mod site;

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread;

use cardlab_core::scenario::codes::CANNOT_SERVE;
use cardlab_core::{Diagnostic, Result};
use serde_json::json;
use site::Site;
use tiny_http::Server;

use crate::output::{Output, Status};

/// Browsers keep saved work by address, so the port stays the same while it can. `cardlab link` points here.
const USUAL_PORT: u16 = 8080;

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
        let site = Site::find(&args.folder)?;
        let (server, port) = listen(args.port)?;
        if args.port.is_none() && port != USUAL_PORT {
            out.warn(format!("Port {USUAL_PORT} is in use. Work saved at that address does not show here."));
        }
        let url = format!("http://127.0.0.1:{port}/");
        let folder = site.folder().display().to_string();
        out.result(&json!({ "folder": folder, "url": url }), || format!("Serving {folder} at {url}"));
        out.flush();
        thread::scope(|scope| {
            if args.open {
                // Where there is no browser, the address above serves. Some launchers never return.
                scope.spawn(|| open_browser(&url));
            }
            for request in server.incoming_requests() {
                // A download that stalls must not hold up the others.
                scope.spawn(|| site.answer(request));
            }
        });
        Ok(Status::Success)
    })
}

fn open_browser(url: &str) {
    let launcher = match std::env::consts::OS {
        "windows" => "explorer",
        "macos" => "open",
        _ => "xdg-open",
    };
    _ = Command::new(launcher)
        .arg(url)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status();
}

fn listen(port: Option<u16>) -> Result<(Server, u16)> {
    let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let listener = match port {
        Some(port) => bind(port),
        None => (USUAL_PORT..USUAL_PORT + 20).find_map(|port| bind(port).ok()).map_or_else(|| bind(0), Ok),
    };
    let failed = |cause: &dyn std::error::Error| {
        let message = format!("Cannot listen on port {}: {cause}.", port.unwrap_or(USUAL_PORT));
        Diagnostic::new(CANNOT_SERVE, message).with_hint("Choose another with `--port`; 0 picks a free one.")
    };
    let listener = listener.map_err(|error| failed(&error))?;
    let port = listener.local_addr().map_err(|error| failed(&error))?.port();
    Ok((Server::from_listener(listener, None).map_err(|error| failed(&*error))?, port))
}
