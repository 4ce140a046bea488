//! Reading the files and folders that a user chooses or drops.

use std::sync::Arc;

use cardlab_core::scenario::codes;
use cardlab_core::text::within_limit;
use cardlab_core::{Diagnostic, Result, limits};
use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    DataTransfer, File, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry, HtmlInputElement,
};

/// A file from the user's disk.
#[derive(Clone, Debug, PartialEq)]
pub struct OpenedFile {
    pub name: String,
    /// The name, after the folders that it was dropped in.
    pub path: String,
    pub bytes: Arc<[u8]>,
}

/// The path and the bytes of each file, which is how the labs of the core take them.
pub fn paths_and_bytes(files: Vec<OpenedFile>) -> Vec<(String, Arc<[u8]>)> {
    files.into_iter().map(|file| (file.path, file.bytes)).collect()
}

/// What was handed over. It has to be taken during the event, and can be read afterwards.
#[derive(Default)]
pub struct Picked {
    files: Vec<(String, File)>,
    folders: Vec<FileSystemDirectoryEntry>,
}

impl Picked {
    pub fn from_input(input: &HtmlInputElement) -> Self {
        let files =
            input.files().into_iter().flat_map(|list| (0..list.length()).filter_map(move |at| list.get(at)));
        let picked = Self { files: files.map(|file| (file.name(), file)).collect(), folders: Vec::new() };
        // Otherwise choosing the same file again, after it has changed, would not be noticed.
        input.set_value("");
        picked
    }

    pub fn from_drop(transfer: &DataTransfer) -> Self {
        let mut picked = Self::default();
        let items = transfer.items();
        for item in (0..items.length()).filter_map(|index| items.get(index)) {
            if let Ok(Some(entry)) = item.webkit_get_as_entry()
                && entry.is_directory()
            {
                picked.folders.push(entry.unchecked_into());
            } else if let Ok(Some(file)) = item.get_as_file() {
                picked.files.push((file.name(), file));
            }
        }
        picked
    }

    /// From a list of files and of the entries of folders, as a script has kept them.
    pub fn from_list(list: &Array) -> Self {
        let mut picked = Self::default();
        for item in list.iter() {
            match item.dyn_into::<File>() {
                Ok(file) => picked.files.push((file.name(), file)),
                Err(folder) => picked.folders.push(folder.unchecked_into()),
            }
        }
        picked
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty() && self.folders.is_empty()
    }

    pub async fn read(mut self) -> Result<Vec<OpenedFile>> {
        self.list_folders().await?;
        let size = self.files.iter().map(|(_, file)| file.size()).sum::<f64>() as usize;
        within_limit("What you opened", self.files.len(), limits::OPENED_FILES, "files")?;
        within_limit("What you opened", size, limits::OPENED_BYTES, "bytes")?;
        let mut opened = Vec::new();
        for (path, file) in self.files {
            let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| unreadable(&path))?;
            opened.push(OpenedFile {
                name: file.name(),
                path,
                bytes: Uint8Array::new(&buffer).to_vec().into(),
            });
        }
        if opened.is_empty() {
            return Err(Diagnostic::new(codes::FILE_ACCESS, "The folder holds no files."));
        }
        Ok(opened)
    }

    /// Leaves out hidden files and folders, such as `.git`.
    async fn list_folders(&mut self) -> Result<()> {
        let (loose, mut seen) = (self.files.len(), 0);
        while let Some(folder) = self.folders.pop() {
            let reader = folder.create_reader();
            loop {
                let batch = Promise::new(&mut |resolve, reject| {
                    _ = reader.read_entries_with_callback_and_callback(&resolve, &reject);
                });
                let batch =
                    Array::from(&JsFuture::from(batch).await.map_err(|_| unreadable(&folder.name()))?);
                if batch.length() == 0 {
                    break;
                }
                seen += batch.length() as usize;
                within_limit("The folder", seen, limits::OPENED_FILES, "entries or more")?;
                for entry in batch.iter().map(JsCast::unchecked_into::<FileSystemEntry>) {
                    self.add(entry).await?;
                }
            }
        }
        self.files[loose..].sort_by(|a, b| a.0.cmp(&b.0));
        Ok(())
    }

    async fn add(&mut self, entry: FileSystemEntry) -> Result<()> {
        if entry.name().starts_with('.') {
            return Ok(());
        }
        if entry.is_directory() {
            self.folders.push(entry.unchecked_into());
            return Ok(());
        }
        let path = entry.full_path().trim_start_matches('/').to_owned();
        let file = Promise::new(&mut |resolve, reject| {
            entry.unchecked_ref::<FileSystemFileEntry>().file_with_callback_and_callback(&resolve, &reject);
        });
        let file = JsFuture::from(file).await.map_err(|_| unreadable(&path))?;
        self.files.push((path, file.unchecked_into()));
        Ok(())
    }
}

fn unreadable(path: &str) -> Diagnostic {
    Diagnostic::new(codes::FILE_ACCESS, format!("The browser could not read `{path}`."))
        .with_hint("It may have been moved or changed meanwhile. Try again.")
}
