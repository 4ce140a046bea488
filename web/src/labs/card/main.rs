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

type Stage = cardlab_web::Stage<CardPage>;
type StageProps = cardlab_web::StageProps<CardPage>;

fn main() {
    if !cardlab_web::worker::serve::<checking::CheckJob>() {
        cardlab_web::start::<CardPage>();
    }
}
