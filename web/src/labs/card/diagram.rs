//! The automaton as a graph, with one arrow for all that leads from one state to another.

use std::collections::BTreeMap;

use cardlab_core::labs::card::ends_of_edge;
use cardlab_core::os::{Automaton, Exchange, Operation, StateId};

use super::links;
use crate::shell::prelude::*;

/// Only a graph that is shown is laid out.
pub struct Diagram {
    pub wide: Shared<Graph>,
    pub tall: Shared<Graph>,
    /// In the order of the graphs' nodes, and sorted.
    pub states: Vec<StateId>,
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
        Self::around(automaton, automaton.states().collect())
    }

    /// These states, their arrows, and the states that those lead to.
    pub fn around(automaton: &Automaton, mut states: Vec<StateId>) -> Self {
        let arrows = arrows(automaton, &states);
        states.extend(arrows.iter().map(|arrow| arrow.ends.1));
        states.sort_unstable();
        states.dedup();
        let graph = |direction| Shared::new(graph(automaton, &states, &arrows, direction));
        Self { wide: graph(Direction::Right), tall: graph(Direction::Down), states, arrows }
    }

    pub fn arrow_count(&self) -> usize {
        self.arrows.len()
    }

    pub fn node(&self, state: StateId) -> Option<usize> {
        self.states.binary_search(&state).ok()
    }

    /// The edge that a step followed, and the line of its label that names the command.
    pub fn edge_taken(&self, exchange: &Exchange) -> Option<(usize, usize)> {
        let edge = self.arrows.binary_search_by_key(&ends_of_edge(exchange)?, |arrow| arrow.ends).ok()?;
        let operation = exchange.input().operation()?;
        Some((edge, self.arrows[edge].lines.iter().position(|&(other, _)| other == operation)?))
    }
}

fn arrows(automaton: &Automaton, sources: &[StateId]) -> Vec<Arrow> {
    let mut arrows: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for &state in sources {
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

fn graph(automaton: &Automaton, states: &[StateId], arrows: &[Arrow], direction: Direction) -> Graph {
    debug_assert!(states.is_sorted(), "a state's node is found by binary search");
    let mut graph = Graph::new(direction);
    for &state in states {
        let node = Node::new(automaton.name(state)).round().link(links::state(state));
        graph.add_node(if state == automaton.initial { node.initial() } else { node });
    }
    let line = |&(operation, taken): &(Operation, Taken)| match taken {
        Taken::OnSuccess => format!("{} ✓\n", operation.short_name()),
        Taken::OnFailure => format!("{} ✗\n", operation.short_name()),
        Taken::Always => format!("{}\n", operation.short_name()),
    };
    let node = |state| states.partition_point(|&other| other < state);
    for &Arrow { ends: (from, to), ref lines } in arrows {
        let label: String = lines.iter().map(line).collect();
        let edge = Edge::new(node(from), node(to)).label(label).link(links::edge(from, to));
        let only_fails = lines.iter().all(|&(_, taken)| taken == Taken::OnFailure);
        graph.add_edge(if only_fails { edge.dashed() } else { edge });
    }
    graph
}
