//! The automaton as a graph, with one arrow for all that leads from one state to another.

use std::collections::BTreeMap;

use cardlab_core::os::{Automaton, Exchange, ReturnCode, StateId};
use cardlab_web::prelude::*;

use crate::links;

pub struct Diagram {
    /// A state's node has the state's index.
    pub graph: Shared<Graph>,
    edges: BTreeMap<(StateId, StateId), usize>,
}

#[derive(Default)]
struct Arrow {
    labels: Vec<String>,
    carries_success: bool,
}

impl Diagram {
    pub fn of(automaton: &Automaton) -> Self {
        let mut graph = Graph::new(Direction::Right);
        for state in automaton.states() {
            let node = Node::new(automaton.name(state)).round().link(links::state(state));
            graph.add_node(if state == automaton.initial { node.initial() } else { node });
        }
        let edges = arrows(automaton).into_iter().map(|((from, to), arrow)| {
            let edge = Edge::new(from.index(), to.index()).label(arrow.labels.join("\n"));
            let edge = if arrow.carries_success { edge } else { edge.dashed() };
            ((from, to), graph.add_edge(edge.link(links::edge(from, to))))
        });
        let edges = edges.collect();
        Self { graph: Shared::new(graph), edges }
    }

    pub fn edge_taken(&self, exchange: &Exchange) -> Option<usize> {
        self.edges.get(&ends_of_edge(exchange)?).copied()
    }
}

/// `None` for a reset, and for a command that the automaton did not let through.
pub fn ends_of_edge(exchange: &Exchange) -> Option<(StateId, StateId)> {
    exchange.input().operation().filter(|_| exchange.response.code != ReturnCode::InvalidInstruction)?;
    Some((exchange.before.state, exchange.after.state))
}

fn arrows(automaton: &Automaton) -> BTreeMap<(StateId, StateId), Arrow> {
    let mut arrows: BTreeMap<_, Arrow> = BTreeMap::new();
    for state in automaton.states() {
        for (operation, next) in automaton.allowed(state) {
            let mut add = |end, sign: &str, carries_success: bool| {
                let arrow = arrows.entry((state, end)).or_default();
                arrow.labels.push(format!("{}{sign}", operation.short_name()));
                arrow.carries_success |= carries_success;
            };
            if next.ok == next.fail {
                add(next.ok, "", true);
            } else {
                add(next.ok, " ✓", true);
                add(next.fail, " ✗", false);
            }
        }
    }
    arrows
}
