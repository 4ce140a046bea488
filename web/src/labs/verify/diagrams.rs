//! The flow graph and the type lattice.

use cardlab_core::bytecode::Label;
use cardlab_core::labs::verify::trace::{Event, Side};

use super::page::seek_next;
use super::panes::MethodProps;
use super::why::tone_of;
use crate::shell::prelude::*;

#[component]
pub fn Flow(MethodProps { stage, method, answer, .. }: &MethodProps) -> Html {
    let (trace, code, step) = (&method.trace, &method.code, stage.step);
    let now = trace.step(step);
    let (mut nodes, mut edges, mut badges) = (Vec::new(), Vec::new(), Vec::new());
    for label in trace.all_labels() {
        if label != Label::ENTRY && trace.stack_map(label, step).is_none() {
            nodes.push((label.index(), Tone::Muted));
        } else if trace.is_waiting(label, step) {
            badges.push((label.index(), "waits".to_owned()));
        } else if trace.visits(label, step) > 1 {
            badges.push((label.index(), format!("×{}", trace.visits(label, step))));
        }
    }
    for side in [Side::Other, Side::This] {
        for &(from, edge, _) in answer.iter().flat_map(|it| &it.1.edges).filter(|it| it.2 == side) {
            if let Some(index) = code.edge_index(from, edge) {
                edges.push((index, tone_of(side)));
            }
        }
    }
    let taken = now.label_merge().and_then(|label_merge| code.edge_index(now.label, label_merge.edge));
    if answer.is_none()
        && let Some(index) = taken
    {
        edges.push((index, Tone::Accent));
    }
    if let Some(fault) = now.fault() {
        let label = now.label_merge().map_or(now.label, |it| it.edge.to);
        nodes.push((label.index(), Tone::from(fault.verdict())));
    }
    let is_over = matches!(now.event, Event::Done | Event::Cut) || trace.labels.is_empty();
    let spoken = match now.label_merge() {
        Some(label_merge) => vec![now.label.index(), label_merge.edge.to.index()],
        None if matches!(now.event, Event::Enter | Event::Start) => vec![now.label.index()],
        None => Vec::new(),
    };
    let on_select = stage.callback(|stage, node: usize| {
        let Some(trace) = stage.trace.steps() else { return };
        let enters = |&step: &usize| {
            trace.step(step).label.index() == node
                && matches!(trace.step(step).event, Event::Enter | Event::Start)
        };
        seek_next(stage, enters, "Inference does not get to that label.");
    });
    html! {
        <Pane id="flow" title="Flow graph" flush=true class="verify-flow">
            if code.labels.is_empty() {
                <p class="empty">
                    {"This code has no flow graph: its jumps do not all land on instructions."}
                </p>
            } else {
                <GraphView label="Flow graph" graph={&code.graph}
                    current={(!is_over).then(|| now.label.index())}
                    {spoken} {nodes} {edges} {badges} token={taken.map(|edge| Token { edge, key: step })}
                    {on_select} />
                {code.graph_key()}
            }
        </Pane>
    }
}

/// At a merge, the ways up from both types of each cell that differs. Otherwise the type just pushed.
#[component]
pub fn TypeLattice(MethodProps { stage, method, .. }: &MethodProps) -> Html {
    let (trace, lattice) = (&method.trace, &method.lattice);
    let (mut edges, mut badges, mut results) = (Vec::new(), Vec::new(), Vec::new());
    if let Some(label_merge) = trace.step(stage.step).label_merge() {
        for cell in label_merge.differences() {
            let [old, new] =
                [&label_merge.old, &label_merge.new].map(|map| map.as_ref().and_then(|map| map.get(cell)));
            let (Some(arriving), Some(old), Some(new)) = (label_merge.arriving.get(cell), old, new) else {
                continue;
            };
            for (from, side) in [(old, Side::Other), (arriving, Side::This)] {
                edges.extend(lattice.climb(from, new).into_iter().map(|edge| (edge, tone_of(side))));
            }
            if let Some(node) = lattice.index_of(new) {
                badges.push((node, "⊔".to_owned()));
            }
            results.push((!label_merge.changes(cell), [new, old, arriving]));
        }
    }
    // The sentence speaks of the first cell that changes, or else of the first that differs.
    let merged = results.iter().min_by_key(|it| it.0).map(|it| it.1);
    let spoken: Vec<usize> = merged.into_iter().flatten().filter_map(|it| lattice.index_of(it)).collect();
    let focus = merged.map(|[new, ..]| new).or(trace.pushed(stage.step).first().copied());
    html! {
        <Pane id="lattice" title="Type lattice" flush=true class="verify-lattice">
            <GraphView label="Type lattice" graph={&method.lattice_graph}
                current={focus.and_then(|it| lattice.index_of(it))}
                {spoken} {edges} {badges} />
        </Pane>
    }
}
