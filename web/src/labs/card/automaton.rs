//! The automaton, with a token on the edge that the step took.

use std::collections::BTreeSet;

use cardlab_core::labs::card::ends_of_edge;
use cardlab_core::os::{Exchange, Input, Property, StateId};

use super::Stage;
use super::diagram::Diagram;
use crate::shell::prelude::*;

/// More than these do not fit side by side into a narrow pane.
const FEW_STATES: usize = 3;
/// With more than these, the user may choose to see only the states near the current one.
const MANY_STATES: usize = 10;
/// With more than these, that is what shows at first.
const MANY_ARROWS: usize = 100;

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
    let automaton = &trace.card().automaton;
    let (now, exchange) = (trace.script_run().situation(*step).state, trace.script_run().exchange(*step));
    let edited = props.edited_state.and_then(|index| automaton.states().take(index + 1).last());

    let wants_nearby = use_state_eq(|| None::<bool>);
    let has_choice = automaton.states().len() > MANY_STATES;
    let is_nearby = has_choice && wants_nearby.unwrap_or(trace.layout.arrow_count() > MANY_ARROWS);
    let centres = is_nearby.then(|| {
        let came_from = exchange.and_then(ends_of_edge).map(|(from, _)| from);
        BTreeSet::from_iter([now].into_iter().chain(came_from).chain(edited))
    });
    let diagram =
        Shared::clone(&use_memo((trace.layout.clone(), centres), |(whole, centres)| match centres {
            Some(centres) => Shared::new(Diagram::around(automaton, centres.iter().copied().collect())),
            None => whole.clone(),
        }));

    let (edge, line) = exchange.and_then(|exchange| diagram.edge_taken(exchange)).unzip();
    let (mut edges, mut token) = (Vec::new(), None);
    if let (Some(edge), Some(exchange)) = (edge, exchange) {
        edges.push((edge, tone_of(exchange)));
        if *motion == Motion::Forward {
            token = Some(Token { edge, key: *step });
        }
    }
    let (mut nodes, mut badges) = (Vec::new(), Vec::new());
    for (state, tone, word) in remarks(&props.stage, edited) {
        if let Some(node) = diagram.node(state) {
            nodes.push((node, if state == now { Tone::Accent } else { tone }));
            badges.push((node, word.to_owned()));
        }
    }
    let came_from = exchange.and_then(ends_of_edge).map(|(from, _)| from);
    let spoken: Vec<usize> = came_from.into_iter().chain([now]).filter_map(|it| diagram.node(it)).collect();
    let on_select = props.on_select.as_ref().map(|select| {
        let diagram = diagram.clone();
        select.reform(move |node: usize| diagram.states[node].index())
    });

    let room = use_node_ref();
    let size = use_viewport(&room);
    let graph = if size.height > size.width { &diagram.tall } else { &diagram.wide };
    let class = classes!("card-automaton", (automaton.states().len() > FEW_STATES).then_some("long"));
    let tools = html! {
        <>
            if has_choice {
                <Checkbox label="Nearby only" checked={is_nearby}
                    on_change={move |wants| wants_nearby.set(Some(wants))} />
            }
            {props.tools.clone()}
        </>
    };
    html! {
        <Pane id="automaton" title="Automaton" {class} flush=true {tools}>
            <div ref={room} class="card-diagram" data-taken-line={line.map(|line| line.to_string())}>
                <GraphView label="Automaton" {graph} current={diagram.node(now)} {nodes} {edges} {badges}
                    {spoken} {token} {on_select} prefers_scrolling=true />
            </div>
            <Legend />
        </Pane>
    }
}

#[component]
fn Legend() -> Html {
    let keys = [
        ("✓", "ok edge"),
        ("✗", "fail edge"),
        ("no sign:", "both"),
        ("aid:", "select by application identifier"),
        ("child:", "select a child file"),
    ];
    let key = |(sign, meaning): (&str, &str)| html! { <span><b>{sign}</b>{" "}{meaning}</span> };
    html! { <p class="card-legend muted">{for keys.into_iter().map(key)}</p> }
}

/// The states that get a colour and a word. Of two words for one state, the first shows.
fn remarks(stage: &Stage, edited: Option<StateId>) -> Vec<(StateId, Tone, &'static str)> {
    let mut remarks = Vec::new();
    if let Some(exchange) =
        stage.trace.script_run().exchange(stage.step).filter(|it| ends_of_edge(it).is_none())
    {
        let word = if exchange.input() == Input::Reset { "reset" } else { "refused" };
        remarks.push((exchange.after.state, Tone::Accent, word));
    }
    if stage.scenario.view.shows("properties")
        && let Some(report) = stage.trace.check.report()
    {
        for (property, word) in
            [(Property::NoUnreachableState, "unreachable"), (Property::NoDeadEnd, "dead end")]
        {
            remarks.extend(report.finding(property).states.iter().map(|&state| (state, Tone::Warn, word)));
        }
    }
    if let Some(state) = edited {
        remarks.push((state, Tone::Other, "editing"));
    }
    remarks
}

/// The colour of an answer, in every pane.
pub fn tone_of(exchange: &Exchange) -> Tone {
    match exchange.breaks {
        Some(_) => Tone::Bad,
        None if exchange.succeeded() => Tone::Good,
        None => Tone::Warn,
    }
}
