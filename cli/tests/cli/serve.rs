//! `cardlab serve`, on a small site of the test's own.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};

use crate::{Folder, cardlab};

struct Server {
    process: Child,
    host: String,
    folder: Folder,
}

impl Server {
    /// Serves a checkout, whose site is in `dist`.
    fn start() -> Self {
        let folder = checkout();
        let mut command = Command::new(env!("CARGO_BIN_EXE_cardlab"));
        command.args(["serve", "--json", "--port=0"]).current_dir(folder.path("")).stdout(Stdio::piped());
        let mut server = Self { process: command.spawn().unwrap(), host: String::new(), folder };
        let line = BufReader::new(server.process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let said: serde_json::Value = serde_json::from_str(&line).unwrap();
        server.host = said["url"].as_str().unwrap().replace("http://", "").replace('/', "");
        assert!(server.host.starts_with("127.0.0.1:"), "{line}");
        server
    }

    fn get(&self, path: &str) -> String {
        self.ask("GET", path, &self.host)
    }

    fn ask(&self, method: &str, path: &str, host: &str) -> String {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        write!(stream, "{method} {path} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n").unwrap();
        let mut answer = String::new();
        stream.read_to_string(&mut answer).unwrap();
        answer
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

fn checkout() -> Folder {
    let folder = Folder::new();
    for name in ["index.html", "notes.txt", "dist/index.html", "dist/service-worker.js", "dist/.hidden"] {
        folder.write(name, format!("<{name}>"));
    }
    for name in ["dist/assets/lab.wasm", "dist/docs/index.html", "dist/week 1/é.toml"] {
        folder.write(name, format!("<{name}>"));
    }
    folder
}

#[track_caller]
fn check(answer: &str, status: u16, parts: &[&str]) {
    assert!(answer.starts_with(&format!("HTTP/1.1 {status} ")), "{answer}");
    for part in parts {
        assert!(answer.contains(part), "{part} is not in {answer}");
    }
}

#[test]
fn files_come_with_the_types_that_browsers_insist_on() {
    let server = Server::start();
    check(&server.get("/?from=mail"), 200, &["text/html", "<dist/index.html>"]);
    check(&server.get("/service-worker.js"), 200, &["text/javascript"]);
    check(&server.get("/assets/lab.wasm"), 200, &["application/wasm", "<dist/assets/lab.wasm>"]);
    check(&server.get("/week%201/%C3%A9.toml"), 200, &["<dist/week 1/é.toml>"]);
    check(&server.get("/docs"), 302, &["Location: ./docs/"]);
    check(&server.get("/docs/"), 200, &["<dist/docs/index.html>"]);
    assert!(server.ask("HEAD", "/", "localhost").ends_with("\r\n\r\n"));

    server.folder.write("dist/added.toml", "format = 1");
    check(&server.get("/added.toml"), 200, &["format = 1"]);
}

#[test]
fn only_the_site_is_served_and_only_under_this_machines_names() {
    let server = Server::start();
    #[cfg(unix)]
    std::os::unix::fs::symlink("../notes.txt", server.folder.path("dist/link.txt")).unwrap();
    for path in ["/../notes.txt", "/%2e%2e/notes.txt", "/docs%2F..%2F..%2Fnotes.txt", "/link.txt", "/.hidden"]
    {
        check(&server.get(path), 404, &[]);
    }
    for path in ["/absent", "/assets/", "/%FF", "/%00"] {
        check(&server.get(path), 404, &[]);
    }
    check(&server.ask("PUT", "/", &server.host), 405, &["Allow: GET, HEAD"]);
    check(&server.ask("GET", "/", "localhost.example"), 403, &[]);
}

#[test]
fn a_folder_without_a_site_and_a_taken_port_are_explained() {
    let folder = checkout();
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    for (name, expected) in [
        ("absent", "no such file or folder"),
        ("dist/docs", "cargo xtask dist"),
        ("notes.txt", "unpack it first"),
        ("dist", &format!("Cannot listen on port {port}")),
    ] {
        let run = cardlab(&["serve", &folder.path(name), "--port", &port]);
        assert_eq!(run.code, 2);
        assert!(run.stderr.contains(expected), "{run:?}");
    }
}
