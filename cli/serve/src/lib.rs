//! Serves a folder to the browsers of this machine, and to no other.
//!
//! `cardlab serve` and `cargo xtask serve` share it. It is a crate apart so that the latter need not compile
//! the models a second time, and it changes without notice.

#![deny(missing_docs)]

mod files;

use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::process::{Command, Stdio};
use std::{io, thread};

use self::files::Files;

/// Browsers keep saved work by address, so the port stays the same while it can. `cardlab link` points here.
pub const USUAL_PORT: u16 = 8080;

/// A server that listens on 127.0.0.1.
pub struct Server {
    server: tiny_http::Server,
    port: u16,
    was_port_chosen: bool,
}

impl Server {
    /// Listens on `port`, where 0 is any free one. Without a port it takes the usual one, or the next
    /// free one.
    pub fn listen(port: Option<u16>) -> io::Result<Self> {
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = match port {
            Some(port) => bind(port)?,
            None => {
                (USUAL_PORT..USUAL_PORT + 20).find_map(|port| bind(port).ok()).map_or_else(|| bind(0), Ok)?
            }
        };
        Ok(Self {
            was_port_chosen: port.is_some(),
            port: listener.local_addr()?.port(),
            server: tiny_http::Server::from_listener(listener, None).map_err(io::Error::other)?,
        })
    }

    /// The address to open in a browser.
    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}/", self.port)
    }

    /// What to tell a user who expects the usual port, if the server did not get it.
    pub fn warning(&self) -> Option<String> {
        if self.was_port_chosen || self.port == USUAL_PORT {
            return None;
        }
        Some(format!("Port {USUAL_PORT} is in use. Work saved at that address does not show here."))
    }

    /// Answers requests with the files of `folder`, until the program is stopped.
    pub fn serve(&self, folder: &Path, opens_a_browser: bool) {
        let files = Files { folder: folder.to_owned() };
        thread::scope(|scope| {
            if opens_a_browser {
                // Some launchers never return.
                scope.spawn(|| open_browser(&self.url()));
            }
            for request in self.server.incoming_requests() {
                // A download that stalls must not hold up the others.
                scope.spawn(|| files.answer(request));
            }
        });
    }
}

/// A machine without a browser is no error, since the user has been told the address.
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
