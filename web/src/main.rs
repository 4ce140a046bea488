//! The frame that the five labs share.
//!
//! A lab implements [`Page`] and calls [`start`]. The frame holds the scenario and the step, and hands
//! both to the lab's panes as a [`Stage`].

pub mod browser;
pub mod bytecode;
mod course;
pub mod editor;
mod labs;
mod page;
mod shared;
mod shell;
mod stage;
mod trace_table;
pub mod widgets;
pub mod worker;

pub use page::{Excerpt, Page, Status, Timeline};
pub use shared::Shared;
pub use shell::start;
pub use stage::{AnyStep, Motion, Stage, StageProps};

/// What nearly every component needs.
pub mod prelude {
    pub use std::rc::Rc;

    pub use yew::prelude::*;

    pub use crate::browser::{OpenedFile, copy_text, download, file_stem, listen, local_storage};
    pub use crate::widgets::*;
    pub use crate::{AnyStep, Excerpt, Motion, Page, Shared, Stage, StageProps, Status, Timeline};
}

fn main() {
    start::<labs::contracts::Contracts>()
}
