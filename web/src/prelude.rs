//! What nearly every component needs.

pub use std::rc::Rc;

pub use yew::prelude::*;

pub use crate::browser::{OpenedFile, download, file_stem, local_storage};
pub use crate::shared::Shared;
pub use crate::widgets::*;
