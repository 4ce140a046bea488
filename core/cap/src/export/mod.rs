//! Export files, which give names and types to the tokens of a package, and the built-in table of APIs.

mod file;
mod library;
mod modifiers;
mod name;
mod platform;
pub mod table;

pub use library::Library;
pub use modifiers::Modifiers;
pub use name::Name;
pub use platform::platform_needed;

use crate::cap::{Aid, Token, Version};

/// Faults of export files.
pub mod codes {
    cardlab_base::codes! {
        /// A file that was given to describe an imported package is not a well-formed export file.
        BAD_EXPORT_FILE = "bad-export-file";
    }
}

/// All that other packages can see of one version of a package.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExportFile {
    /// With slashes: `javacard/framework`.
    pub name: Name,
    pub aid: Aid,
    pub version: Version,
    pub classes: Vec<ExportClass>,
    /// False when it was worked out from a CAP file, whose names may be made up.
    pub has_real_names: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExportClass {
    pub token: Token,
    pub modifiers: Modifiers,
    /// Without its package: `APDU`.
    pub name: Name,
    /// Its public superclasses with their packages, from `java/lang/Object` down.
    pub supers: Vec<Name>,
    /// All that it implements or extends, also by inheritance.
    pub interfaces: Vec<Name>,
    /// Without compile-time constants, which leave no trace in a CAP file.
    pub fields: Vec<ExportMember>,
    /// With the virtual methods that it inherits.
    pub methods: Vec<ExportMember>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExportMember {
    pub token: Token,
    pub modifiers: Modifiers,
    pub name: Name,
    /// As in a class file: `([BSB)V`.
    pub descriptor: Name,
}

impl ExportFile {
    pub fn class(&self, token: Token) -> Option<&ExportClass> {
        match self.classes.get(usize::from(token.0)) {
            // Tokens nearly always count up from 0, so that a token is also an index.
            Some(class) if class.token == token => Some(class),
            _ => self.classes.iter().find(|class| class.token == token),
        }
    }

    pub fn class_named(&self, name: &str) -> Option<&ExportClass> {
        self.classes.iter().find(|class| *class.name == *name)
    }
}
