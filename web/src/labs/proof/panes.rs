//! Which panes are on screen.

use cardlab_core::labs::proof::{Show, Side};

use super::code::CodePane;
use super::comparison;
use super::page::ProofStage;
use super::run::RunPane;
use super::side::SidePane;
use super::table::TablePane;
use crate::shell::prelude::*;

pub fn view(stage: &ProofStage) -> Html {
    if stage.trace.show == Show::Comparison {
        return comparison::view(stage);
    }
    html! {
        <div class="panes flex proof-panes">
            <div class="stack proof-payload">
                <CodePane {stage} />
                <TablePane {stage} />
            </div>
            <SidePane {stage} side={Side::OffCard} />
            <div class="stack">
                <SidePane {stage} side={Side::OnCard} />
                <RunPane {stage} />
            </div>
        </div>
    }
}
