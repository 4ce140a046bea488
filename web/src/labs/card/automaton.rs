//! The automaton, with a token on the edge that the step took.

use cardlab_core::os::{Exchange, Input, Property};
use cardlab_web::prelude::*;

use crate::Stage;

/// More than these do not fit side by side into a narrow pane.
const FEW_STATES: usize = 3;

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
    let (edge, line) = exchange.and_then(|exchange| trace.diagram.edge_taken(exchange)).unzip();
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
    let room = use_node_ref();
    let size = use_viewport(&room);
    let graph = if size.height > size.width { &trace.diagram.tall } else { &trace.diagram.wide };
    let class = classes!("card-automaton", (trace.card().automaton.states().len() > FEW_STATES).then_some("long"));
    html! {
        <Pane id="automaton" title="Automaton" {class} flush=true tools={props.tools.clone()}>
            <div ref={room} class="card-diagram" data-taken-line={line.map(|line| line.to_string())}>
                <GraphView label="Automaton" {graph} {current} {nodes} {edges} {badges} {token}
                    on_select={props.on_select.clone()} />
            </div>
            <p class="card-legend muted">{"✓ ok edge · ✗ fail edge · no sign: both · aid, child: select"}</p>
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
