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
    let side = |id, title, side| {
        Slot::new(id, title, html! { <SidePane {stage} {side} /> }).needs(19.0, 18.0).grows(1.0, 2.0).rank(9)
    };
    let code = Slot::new("code", "Code", html! { <CodePane {stage} /> });
    let table = Slot::new("table", "Label table", html! { <TablePane {stage} /> });
    let payload = vec![code.needs(19.0, 10.0).grows(1.6, 2.0).rank(8), table.needs(19.0, 11.0).rank(7)];
    let mut card = vec![side("on-card", "On the card", Side::OnCard)];
    if stage.trace.execution.is_some() {
        let run = Slot::new("run", "Run", html! { <RunPane {stage} /> });
        card.push(run.needs(19.0, 13.0).rank(6).closes_by_itself());
    }
    let columns = vec![payload, vec![side("off-card", "Off the card", Side::OffCard)], card];
    html! { <Dock key="proof" screen="proof" class="proof-panes" {columns} spoken={spoken_panes(stage)} /> }
}

fn spoken_panes(stage: &ProofStage) -> Vec<&'static str> {
    let Some(method_trace) = &stage.trace.method_trace else { return vec!["code"] };
    if stage.trace.run_step(stage.step).is_some() {
        vec!["run", "code", "on-card"]
    } else if stage.step == 0 {
        vec!["code", "off-card"]
    } else if method_trace.side_of(stage.step) == Side::OnCard {
        vec!["on-card", "code", "table"]
    } else {
        vec!["off-card", "code", "table"]
    }
}
