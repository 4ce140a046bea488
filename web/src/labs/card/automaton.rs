//! The automaton, with a token on the edge that the step took.

use cardlab_core::os::{Exchange, Input, Property};
use cardlab_web::prelude::*;

use crate::Stage;

#[derive(Properties, PartialEq)]
pub struct AutomatonProps {
    pub stage: Stage,
    pub tools: Html,
    /// The state that the editor shows.
    pub edited_state: Option<usize>,
    pub on_select: Option<Callback<usize>>,
}

#[component]
pub fn AutomatonPane(props: &AutomatonProps) -> Html {
    let Stage { trace, step, motion, .. } = &props.stage;
    let (now, exchange) = (trace.life().situation(*step), trace.life().exchange(*step));
    let current = now.state.index();
    let edge = exchange.and_then(|exchange| trace.diagram.edge_taken(exchange));
    let edges = Vec::from_iter(edge.zip(exchange.map(tone_of)));
    let token = edge.filter(|_| *motion == Motion::Forward).map(|edge| Token { edge, key: *step });

    let (mut nodes, mut badges) = (Vec::new(), Vec::new());
    if let Some(exchange) = exchange.filter(|_| edge.is_none()) {
        let is_reset = exchange.input() == Input::Reset;
        badges.push((current, if is_reset { "reset" } else { "refused" }.to_owned()));
    }
    let faults = [(Property::NoUnreachableState, "unreachable"), (Property::NoDeadEnd, "dead end")];
    if let Some(report) = trace.check.report().filter(|_| trace.scenario.view.shows("properties")) {
        for (property, word) in faults {
            for state in &report.finding(property).states {
                nodes.push((state.index(), Tone::Warn));
                badges.push((state.index(), word.to_owned()));
            }
        }
    }
    nodes.extend(props.edited_state.map(|state| (state, Tone::Other)));
    nodes.push((current, Tone::Accent));
    badges.splice(..0, props.edited_state.map(|state| (state, "editing".to_owned())));
    html! {
        <Pane id="automaton" title="Automaton" class="card-automaton" flush=true tools={props.tools.clone()}>
            <GraphView label="Automaton" graph={&trace.diagram.graph} {current} {nodes} {edges} {badges} {token}
                on_select={props.on_select.clone()} />
            <p class="card-legend muted">
                {"✓ ok edge · ✗ fail edge · no sign: both · aid, child: the two kinds of select"}
            </p>
        </Pane>
    }
}

/// The colour of an answer, in every pane.
pub fn tone_of(exchange: &Exchange) -> Tone {
    match exchange.breaks {
        Some(_) => Tone::Bad,
        None if exchange.succeeded() => Tone::Good,
        None => Tone::Warn,
    }
}
