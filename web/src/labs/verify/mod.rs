//! The Verify lab's page.

mod batch;
mod code;
mod diagrams;
mod editing;
mod frame;
mod maps;
mod package;
mod page;
mod reveal;
mod shown;
mod tree;
mod why;
mod workbench;
