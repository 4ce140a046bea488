//! The method's flow graph, at the label that the step asks for.

use cardlab_core::bytecode::{Edge, EdgeKind};
use cardlab_core::memory::Purpose;
use cardlab_core::program::Pc;

use super::CacheStage;
use crate::shell::prelude::*;

pub fn graph(stage: &CacheStage) -> Html {
    let (lane, Some(code)) = (stage.trace.race.leader(), &stage.trace.layout.code) else {
        return html! { <p class="empty">{"There is no code to draw."}</p> };
    };
    let waiting: Vec<usize> =
        lane.maps(stage.step).filter(|(_, map)| map.is_waiting).map(|it| it.0.index()).collect();
    let mut nodes: Vec<(usize, Tone)> = waiting.iter().map(|&node| (node, Tone::Warn)).collect();
    let badges: Vec<(usize, String)> = waiting.iter().map(|&node| (node, "waits".to_owned())).collect();
    let step = lane.step(stage.step);
    let edge = step.and_then(|step| match step.purpose {
        Purpose::Merge { from } => [EdgeKind::Jump, EdgeKind::Handler]
            .into_iter()
            .find_map(|kind| code.edge_index(from, Edge { from: Pc(0), kind, to: step.label })),
        _ => None,
    });
    let current = step.map(|step| step.label.index());
    if let Some(node) = current {
        nodes.push((node, Tone::Accent));
    }
    // The block in hand stays the centre while its paths are merged into one label after another.
    let centre = match step.map(|step| step.purpose) {
        Some(Purpose::Merge { from }) => Some(from.index()),
        _ => current,
    };
    let spoken: Vec<usize> = centre.into_iter().chain(current).collect();
    html! {<>
        <GraphView label="Flow graph" graph={code.graph.clone()} {current} {centre} {spoken} {nodes} {badges}
            edges={Vec::from_iter(edge.map(|edge| (edge, Tone::Accent)))}
            token={edge.map(|edge| Token { edge, key: stage.step })} />
        {code.graph_key()}
    </>}
}
