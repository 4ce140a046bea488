//! The Card lab's page.

mod automaton;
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
mod trace;

use page::CardPage;

type Stage = crate::Stage<CardPage>;
type StageProps = crate::StageProps<CardPage>;
