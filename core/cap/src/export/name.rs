//! Strings that are cheap to copy, and free when they come from the built-in table.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

/// The name or descriptor of a package, class or member. It is used and compared as a `str`.
#[derive(Clone)]
pub enum Name {
    /// Text that is part of the program, as that of the built-in table is.
    BuiltIn(&'static str),
    /// Text that was read or made up, which all copies share.
    Shared(Arc<str>),
}

impl Name {
    /// What follows the last slash.
    pub(crate) fn unqualified(&self) -> Self {
        self.rsplit_once('/').map_or_else(|| self.clone(), |(_, last)| last.into())
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Self::BuiltIn(text) => text,
            Self::Shared(text) => text,
        }
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self::Shared(text.into())
    }
}

impl From<String> for Name {
    fn from(text: String) -> Self {
        Self::Shared(text.into())
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for Name {}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
