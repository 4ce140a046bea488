//! Finds CAP files among the paths that a user gives, and reads the files that they import.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use cardlab_core::cap::{self, Content};
use cardlab_core::export::Library;
use cardlab_core::{Diagnostic, Result, limits, program, text};

use crate::input;
use crate::output::Problem;

/// The option of every command that takes a CAP file.
#[derive(clap::Args)]
pub struct Imports {
    /// The export file or CAP file of an imported package, or a folder of them. May be repeated.
    #[arg(long = "export", value_name = "FILE")]
    exports: Vec<PathBuf>,
}

impl Imports {
    pub fn library(&self) -> Result<Library, Problem> {
        let mut files: Vec<(&Path, Vec<u8>)> = Vec::new();
        for path in &self.exports {
            let found = if path.is_dir() { importable(path) } else { read(path).map(|bytes| vec![bytes]) };
            let found = found.map_err(|error| Problem::new(error).in_file(path))?;
            files.extend(found.into_iter().map(|bytes| (&**path, bytes)));
        }
        program::library_of(files.iter().map(|(_, bytes)| &bytes[..]))
            .map_err(|(index, error)| Problem::new(error).in_file(files[index].0))
    }
}

/// The bytes of a CAP file in any container. A folder gives the load file of the components in it.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    if !path.is_dir() {
        return input::read(path, limits::FILE_BYTES);
    }
    let mut folders: BTreeMap<PathBuf, Vec<Vec<u8>>> = BTreeMap::new();
    for (path, bytes) in files_under(path, cap::is_component)? {
        folders.entry(path.parent().map(Path::to_owned).unwrap_or_default()).or_default().push(bytes);
    }
    let problem = match folders.len() {
        0 => "no components of a CAP file",
        1 => return Ok(cap::join_components(folders.values().flatten().map(Vec::as_slice))),
        _ => "the components of several CAP files",
    };
    Err(Diagnostic::new(cap::codes::NOT_A_CAP_FILE, format!("The folder holds {problem}."))
        .with_hint("Name the CAP file itself, or the folder that has its Header component."))
}

/// One CAP file to work on: a path, or loose components that were given together.
pub struct Input {
    pub name: PathBuf,
    components: Vec<Vec<u8>>,
}

impl AsRef<Path> for Input {
    fn as_ref(&self) -> &Path {
        &self.name
    }
}

impl Input {
    /// Loose components of one folder become one input, which has the name of that folder.
    pub fn gather(paths: &[PathBuf]) -> Vec<Self> {
        let mut inputs: Vec<Self> = Vec::with_capacity(paths.len());
        for path in paths {
            let component = if paths.len() > 1 { loose_component(path) } else { None };
            let Some(component) = component else {
                inputs.push(Self { name: path.clone(), components: Vec::new() });
                continue;
            };
            let folder =
                path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
            match inputs.iter_mut().rfind(|input| input.name == folder && !input.components.is_empty()) {
                Some(input) => input.components.push(component),
                None => inputs.push(Self { name: folder.to_owned(), components: vec![component] }),
            }
        }
        inputs
    }

    pub fn read(&self) -> Result<Vec<u8>> {
        match &self.components[..] {
            [] => read(&self.name),
            components => Ok(cap::join_components(components.iter().map(Vec::as_slice))),
        }
    }
}

/// Looks at the first bytes alone unless they could start a component.
fn loose_component(path: &Path) -> Option<Vec<u8>> {
    use std::io::Read;
    let size = path.metadata().ok().filter(|metadata| metadata.is_file())?.len();
    let mut start = Vec::new();
    std::fs::File::open(path).ok()?.take(5).read_to_end(&mut start).ok()?;
    if !cap::starts_component(&start, usize::try_from(size).ok()?) {
        return None;
    }
    input::read(path, limits::FILE_BYTES).ok()
}

/// The export files in a folder, or if it has none, the CAP file whose components it holds.
fn importable(folder: &Path) -> Result<Vec<Vec<u8>>> {
    let exports = files_under(folder, |bytes| cap::sniff(bytes) == Content::ExportFile)?;
    if exports.is_empty() {
        read(folder).map(|bytes| vec![bytes])
    } else {
        Ok(exports.into_iter().map(|(_, bytes)| bytes).collect())
    }
}

fn files_under(root: &Path, wanted: fn(&[u8]) -> bool) -> Result<Vec<(PathBuf, Vec<u8>)>> {
    let (mut found, mut folders) = (Vec::new(), vec![root.to_owned()]);
    let (mut entries, mut size) = (0, 0);
    while let Some(folder) = folders.pop() {
        let failed = |error| input::access_error("read", &folder, &error);
        for entry in folder.read_dir().map_err(failed)? {
            let (entry, path) = entry.map(|entry| (entry.file_type(), entry.path())).map_err(failed)?;
            entries += 1;
            text::within_limit("The folder", entries, limits::ARCHIVE_ENTRIES, "entries or more")?;
            // A link to a folder is not followed, since it may lead in a circle.
            if entry.map_err(failed)?.is_dir() {
                folders.push(path);
            } else if path.is_file()
                && let Ok(bytes) = input::read(&path, limits::UNPACKED_BYTES)
            {
                size += bytes.len();
                text::within_limit("The folder", size, limits::FILE_BYTES, "bytes or more")?;
                if wanted(&bytes) {
                    found.push((path, bytes));
                }
            }
        }
    }
    found.sort();
    Ok(found)
}
