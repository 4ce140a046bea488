//! Where a package's imports are looked up: first the user's files, then the built-in table.

use std::sync::Arc;

use super::{ExportFile, table};
use crate::cap::{Aid, Version};

/// The packages that a CAP file may import. The default one has the built-in APIs alone.
#[derive(Clone, Debug, Default)]
pub struct Library {
    supplied: Vec<Arc<ExportFile>>,
}

impl Library {
    /// Makes one more version of a package available for import.
    pub fn add(&mut self, file: ExportFile) {
        self.supplied.push(Arc::new(file));
    }

    /// The files that have been added, in that order, without the built-in ones.
    pub fn supplied(&self) -> &[Arc<ExportFile>] {
        &self.supplied
    }

    /// The package for an import: the imported version itself if it is known, and else the oldest one
    /// that can stand in for it.
    pub fn find(&self, aid: Aid, imported: Version) -> Option<Arc<ExportFile>> {
        let supplied = self.find_supplied(aid, imported);
        let built_in =
            table::entries().iter().find(|entry| entry.aid == aid && entry.version.serves(imported));
        match (supplied, built_in) {
            (Some(file), Some(entry)) if entry.version < file.version => Some(entry.file()),
            (file, entry) => file.cloned().or_else(|| entry.map(table::Entry::file)),
        }
    }

    pub(crate) fn find_supplied(&self, aid: Aid, imported: Version) -> Option<&Arc<ExportFile>> {
        let candidates = self.supplied.iter().filter(|file| file.aid == aid && file.version.serves(imported));
        candidates.min_by_key(|file| (file.version, !file.has_real_names))
    }

    /// The newest version of the package with this name, such as `javacard/framework`.
    pub fn find_named(&self, name: &str) -> Option<Arc<ExportFile>> {
        let supplied =
            self.supplied.iter().filter(|file| *file.name == *name).max_by_key(|file| file.version);
        supplied
            .cloned()
            .or_else(|| table::entries().iter().rfind(|entry| entry.name == name).map(table::Entry::file))
    }

    /// The name and every known version of the package with this AID, whether or not they would do.
    pub fn versions_of(&self, aid: Aid) -> Vec<(&str, Version)> {
        let supplied =
            self.supplied.iter().filter(|file| file.aid == aid).map(|file| (&*file.name, file.version));
        let built_in =
            table::entries().iter().filter(|entry| entry.aid == aid).map(|entry| (entry.name, entry.version));
        supplied.chain(built_in).collect()
    }

    /// The names of all known packages, the user's first.
    pub(crate) fn package_names(&self) -> Vec<&str> {
        let supplied = self.supplied.iter().map(|file| &*file.name);
        let mut names: Vec<&str> = supplied.chain(table::entries().iter().map(|entry| entry.name)).collect();
        names.dedup();
        names
    }
}
