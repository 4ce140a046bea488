//! Which file answers a request.

use std::fs::File;
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use tiny_http::{Header, Method, Request, Response, ResponseBox};

/// The files of a folder, and of those within it.
pub(crate) struct Files {
    pub folder: PathBuf,
}

impl Files {
    pub fn answer(&self, request: Request) {
        let response = with_headers(
            self.response_to(&request),
            [("Cache-Control", "no-cache"), ("X-Content-Type-Options", "nosniff")],
        );
        // A browser may hang up at any time.
        _ = request.respond(response);
    }

    fn response_to(&self, request: &Request) -> ResponseBox {
        let host = request.headers().iter().find(|header| header.field.equiv("Host"));
        if host.is_some_and(|host| !names_this_machine(host.value.as_str())) {
            return plain(403, "This server answers only at 127.0.0.1 and localhost.");
        }
        if !matches!(request.method(), Method::Get | Method::Head) {
            return with_headers(plain(405, "The site can only be read."), [("Allow", "GET, HEAD")]);
        }
        let address = request.url().split(['?', '#']).next().unwrap_or_default();
        self.file_at(address).unwrap_or_else(|| plain(404, "There is no such file in the site."))
    }

    fn file_at(&self, address: &str) -> Option<ResponseBox> {
        let mut path = self.folder.clone();
        for segment in address.split('/').filter(|segment| !segment.is_empty()) {
            let name = percent_decode_str(segment).decode_utf8().ok()?;
            // This hides `.git` and the like, as well as the way up.
            if name.starts_with('.') || name.contains(['/', '\\', ':']) {
                return None;
            }
            path.push(&*name);
        }
        if path.is_dir() {
            if !address.ends_with('/') {
                let location = format!("./{}/", address.rsplit('/').next()?);
                return Some(with_headers(plain(302, "This is a folder."), [("Location", &location)]));
            }
            path.push("index.html");
        }
        // A link may lead out of the folder. The folder is looked up anew, since a build replaces it.
        let is_inside = path.canonicalize().ok()?.starts_with(self.folder.canonicalize().ok()?);
        if !is_inside || !path.is_file() {
            return None;
        }
        let file = File::open(&path).ok()?;
        let response = Response::from_file(file).with_chunked_threshold(usize::MAX).boxed();
        Some(with_headers(response, [("Content-Type", media_type(&path))]))
    }
}

/// Another site could point its own name at 127.0.0.1, and so read the scenario files.
fn names_this_machine(host: &str) -> bool {
    let name = host.rsplit_once(':').map_or(host, |(name, _port)| name);
    name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost")
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("toml" | "txt" | "md") => "text/plain; charset=utf-8",
        Some("wasm") => "application/wasm",
        Some("json") => "application/json",
        Some("pdf") => "application/pdf",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("jpg" | "jpeg") => "image/jpeg",
        _ => "application/octet-stream",
    }
}

fn plain(status: u16, text: &str) -> ResponseBox {
    Response::from_string(format!("{text}\n")).with_status_code(status).boxed()
}

fn with_headers<const N: usize>(response: ResponseBox, headers: [(&str, &str); N]) -> ResponseBox {
    let headers = headers.into_iter().filter_map(|(name, value)| Header::from_bytes(name, value).ok());
    headers.fold(response, Response::with_header)
}
