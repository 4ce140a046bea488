//! Who calls, needs and allows what. An arrow goes from a client to a server.

use std::collections::{BTreeMap, BTreeSet};

use cardlab_core::cap::Aid;
use cardlab_core::contract::{Applet, Bit, Contract, Tokens, Verb};
use cardlab_core::labs::contracts::{History, Moment};

use super::{Props, links};
use crate::shell::prelude::*;

/// Of a larger shelf, only the applet in question and its neighbours are drawn.
const NODES: usize = 10;
const EDGES: usize = 16;
const LINES: usize = 4;

struct Drawing {
    graph: Shared<Graph>,
    nodes: Vec<Aid>,
    edges: Vec<[Aid; 2]>,
}

#[function_component]
pub fn GraphPane(Props { stage }: &Props) -> Html {
    let at = stage.trace.at(stage.step);
    let index = at.as_ref().map(|(change_trace, _)| change_trace.index);
    let drawing = use_memo((stage.trace.clone(), index), |(history, index)| draw(history, *index));
    let is_installed =
        |aid| at.as_ref().is_some_and(|(it, moment)| it.committed_at(*moment).find(aid).is_some());
    let tone = |&aid: &Aid| if is_installed(aid) { Tone::Good } else { Tone::Muted };
    let mut nodes: Vec<(usize, Tone)> = drawing.nodes.iter().map(tone).enumerate().collect();
    let (mut current, mut edges, mut token) = (None, Vec::new(), None);
    if let Some((change_trace, moment)) = &at {
        current = drawing.nodes.iter().position(|&aid| aid == change_trace.change.applet.aid);
        let is_over = *moment == Moment::Outcome;
        match current {
            Some(node) if !is_over => nodes.push((node, Tone::Accent)),
            Some(node) if !change_trace.is_accepted() => nodes.push((node, Tone::Bad)),
            _ => {}
        }
        for (index, test) in change_trace.decision.tests.iter().enumerate() {
            let is_running = *moment == Moment::Test(index);
            let is_lit = is_running || is_over && !test.passes();
            if is_lit
                && let Some(edge) = drawing.edges.iter().position(|&pair| pair == [test.client, test.server])
            {
                edges.push((edge, if test.passes() { Tone::Good } else { Tone::Bad }));
                token = is_running.then_some(Token { edge, key: stage.step });
            }
        }
    }
    let spoken = match &at {
        Some((change_trace, Moment::Test(index))) => {
            let test = &change_trace.decision.tests[*index];
            let node_of = |aid: Aid| drawing.nodes.iter().position(|&other| other == aid);
            [test.client, test.server].into_iter().filter_map(node_of).collect()
        }
        _ => Vec::new(),
    };
    html! {
        <Pane id="graph" title="Who calls whom" class="contracts-graph" flush=true>
            if drawing.nodes.is_empty() {
                <p class="empty">{"The shelf is empty."}</p>
            } else {
                <GraphView label="Who calls, needs and allows what" graph={drawing.graph.clone()} {current}
                    {spoken} {nodes} {edges} {token} />
                <p class="pane-bar muted contracts-key">
                    {"A need is a call too. Dashed: not on the card."}
                </p>
            }
        </Pane>
    }
}

/// Each applet is drawn in the version that is arriving, or else installed, or else first on the shelf.
fn draw(history: &History, index: Option<usize>) -> Drawing {
    let names = history.shelf.names();
    let change = index.map(|index| &history.changes[index]);
    let version = |first: Rc<Applet>| match change {
        Some(change) if change.applet.aid == first.aid && change.verb != Verb::Remove => {
            change.applet.clone()
        }
        _ => history.installed_at(history.start_of(index.unwrap_or(0)), first.aid).cloned().unwrap_or(first),
    };
    let mut applets = history.shelf.first_versions();
    if applets.len() > NODES {
        let centre = change.map_or(&applets[0], |change| &change.applet).clone();
        let named: BTreeSet<Aid> = centre.contract.iter().flat_map(|contract| contract.aids()).collect();
        applets.sort_by_key(|applet| (applet.aid != centre.aid, !named.contains(&applet.aid)));
        applets.truncate(NODES);
    }
    let is_whole = applets.len() == history.shelf.first_versions().len();
    let applets: Vec<Rc<Applet>> = applets.into_iter().map(version).collect();
    let mut nodes: Vec<Aid> = applets.iter().map(|applet| applet.aid).collect();

    let mut pairs: BTreeMap<[usize; 2], BTreeMap<Tokens, Bit>> = BTreeMap::new();
    let mut node_of = |aid: Aid| {
        if let Some(node) = nodes.iter().position(|&other| other == aid) {
            return Some(node);
        }
        if !is_whole || nodes.len() >= NODES {
            return None;
        }
        nodes.push(aid);
        Some(nodes.len() - 1)
    };
    for (own, applet) in applets.iter().enumerate() {
        let Ok(Contract { calls, needs, allows, .. }) = applet.contract.as_deref() else { continue };
        for call in calls {
            let Some(server) = node_of(call.server) else { continue };
            let bit = pairs.entry([own, server]).or_default().entry(call.tokens).or_default();
            (bit.calls, bit.needs) = (true, needs.contains(call));
        }
        for permission in allows {
            let Some(client) = node_of(permission.client) else { continue };
            pairs.entry([client, own]).or_default().entry(permission.tokens).or_default().allows = true;
        }
    }

    let mut graph = Graph::new(Direction::Right);
    for &aid in &nodes {
        graph.add_node(Node::new(names.applet(aid)).link(links::applet(aid)));
    }
    let mut edges = Vec::new();
    for ([from, to], services) in pairs.iter().take(EDGES) {
        // Where not all can be listed, the calls that are not allowed come first, and then the other calls.
        let mut services: Vec<(&Tokens, &Bit)> = services.iter().collect();
        if services.len() > LINES {
            services.sort_by_key(|(_, bit)| (!bit.calls, bit.allows));
        }
        let mut lines = Vec::new();
        for (tokens, bit) in services.iter().take(LINES) {
            let verb = match (bit.needs, bit.calls) {
                (true, _) => "needs",
                (false, true) => "calls",
                (false, false) => "may call",
            };
            lines.push(format!("{verb} {}", names.method(tokens.of(nodes[*to]))));
            if bit.calls && !bit.allows {
                lines.push("(not allowed)".to_owned());
            }
        }
        if services.len() > LINES {
            lines.push(format!("and {} more", services.len() - LINES));
        }
        let keys: Vec<String> =
            services.iter().take(LINES).map(|(it, _)| links::service(it.of(nodes[*to]))).collect();
        let edge = Edge::new(*from, *to).label(lines.join("\n")).link(keys.join(" "));
        graph.add_edge(if services.iter().any(|(_, bit)| bit.calls) { edge } else { edge.dashed() });
        edges.push([nodes[*from], nodes[*to]]);
    }
    Drawing { graph: Shared::new(graph), nodes, edges }
}
