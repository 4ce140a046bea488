//! Reading and writing files, with limits and plain messages.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use cardlab_core::scenario::codes::FILE_ACCESS;
use cardlab_core::text::codes::TOO_LARGE;
use cardlab_core::text::{self};
use cardlab_core::{Diagnostic, Result};

/// Reads a file of at most `limit` bytes. `-` is standard input.
pub fn read(path: impl AsRef<Path>, limit: usize) -> Result<Vec<u8>> {
    let path = path.as_ref();
    let failed = |error| access_error("read", path, &error);
    let (reader, size): (Box<dyn Read>, usize) = if path == Path::new("-") {
        (Box::new(io::stdin()), 0)
    } else {
        let file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        (Box::new(file), usize::try_from(size).unwrap_or(usize::MAX))
    };
    text::within_limit("The file", size, limit, "bytes")?;

    // A pipe or a device has no size, so the limit is kept while reading too.
    let mut bytes = Vec::with_capacity(size + 1);
    reader.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    if bytes.len() > limit {
        return Err(Diagnostic::new(TOO_LARGE, format!("The input is past the limit of {limit} bytes.")));
    }
    Ok(bytes)
}

/// Reads a text file in any encoding that [`text::decode`] knows.
pub fn read_text(path: impl AsRef<Path>, limit: usize) -> Result<String> {
    text::decode(&read(path, limit)?)
}

pub fn write(path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<()> {
    std::fs::write(&path, bytes).map_err(|error| access_error("write", path.as_ref(), &error))
}

pub fn access_error(verb: &str, path: &Path, error: &io::Error) -> Diagnostic {
    let cause = match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        ErrorKind::IsADirectory => "it is a folder".to_owned(),
        _ => error.to_string(),
    };
    Diagnostic::new(FILE_ACCESS, format!("Cannot {verb} `{}`: {cause}.", path.display()))
}
