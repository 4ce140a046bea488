//! The automaton as a graph, with one arrow for all that leads from one state to another.

use std::collections::BTreeMap;

use cardlab_core::os::{Automaton, Exchange, Operation, ReturnCode, StateId};
use cardlab_web::prelude::*;

use crate::links;

/// In both graphs, a state's node has the state's index. Only a graph that is shown is laid out.
pub struct Diagram {
    pub wide: Shared<Graph>,
    pub tall: Shared<Graph>,
    /// In the order of the graphs' edges, and so sorted by their ends.
    arrows: Vec<Arrow>,
}

struct Arrow {
    ends: (StateId, StateId),
    lines: Vec<(Operation, Taken)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Taken {
    OnSuccess,
    OnFailure,
    Always,
}

impl Diagram {
    pub fn of(automaton: &Automaton) -> Self {
        let arrows = arrows(automaton);
        let graph = |direction| Shared::new(graph(automaton, &arrows, direction));
        Self { wide: graph(Direction::Right), tall: graph(Direction::Down), arrows }
    }

    /// The edge that a step followed, and the line of its label that names the command.
    pub fn edge_taken(&self, exchange: &Exchange) -> Option<(usize, usize)> {
        let edge = self.arrows.binary_search_by_key(&ends_of_edge(exchange)?, |arrow| arrow.ends).ok()?;
        let operation = exchange.input().operation()?;
        Some((edge, self.arrows[edge].lines.iter().position(|&(other, _)| other == operation)?))
    }
}

/// `None` for a reset, and for a command that the automaton did not let through.
pub fn ends_of_edge(exchange: &Exchange) -> Option<(StateId, StateId)> {
    exchange.input().operation().filter(|_| exchange.response.code != ReturnCode::InvalidInstruction)?;
    Some((exchange.before.state, exchange.after.state))
}

fn arrows(automaton: &Automaton) -> Vec<Arrow> {
    let mut arrows: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for state in automaton.states() {
        for (operation, next) in automaton.allowed(state) {
            let mut add = |end, taken| arrows.entry((state, end)).or_default().push((operation, taken));
            if next.ok == next.fail {
                add(next.ok, Taken::Always);
            } else {
                add(next.ok, Taken::OnSuccess);
                add(next.fail, Taken::OnFailure);
            }
        }
    }
    arrows.into_iter().map(|(ends, lines)| Arrow { ends, lines }).collect()
}

fn graph(automaton: &Automaton, arrows: &[Arrow], direction: Direction) -> Graph {
    let mut graph = Graph::new(direction);
    for state in automaton.states() {
        let node = Node::new(automaton.name(state)).round().link(links::state(state));
        graph.add_node(if state == automaton.initial { node.initial() } else { node });
    }
    let line = |&(operation, taken): &(Operation, Taken)| match taken {
        Taken::OnSuccess => format!("{} ✓\n", operation.short_name()),
        Taken::OnFailure => format!("{} ✗\n", operation.short_name()),
        Taken::Always => format!("{}\n", operation.short_name()),
    };
    for &Arrow { ends: (from, to), ref lines } in arrows {
        let label: String = lines.iter().map(line).collect();
        let edge = Edge::new(from.index(), to.index()).label(label).link(links::edge(from, to));
        let only_fails = lines.iter().all(|&(_, taken)| taken == Taken::OnFailure);
        graph.add_edge(if only_fails { edge.dashed() } else { edge });
    }
    graph
}
