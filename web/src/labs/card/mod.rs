//! The Card lab's page.

mod automaton;
mod bytes;
mod checking;
mod decision;
mod diagram;
mod editor;
mod links;
mod memory;
mod page;
mod panes;
mod properties;
mod terminal;
mod words;

pub use self::checking::CheckJob;
pub use self::page::CardPage;

type Trace = crate::shell::Traced<CardPage>;

type Stage = crate::shell::Stage<CardPage>;
type StageProps = crate::shell::StageProps<CardPage>;
