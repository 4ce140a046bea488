//! All that is drawn of one method and does not change from step to step.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use cardlab_core::bytecode::{self, Code, Disassembler, EdgeKind, FlowGraph, Label, Listing};
use cardlab_core::labs::TypeKind;
use cardlab_core::program::{Body, MethodId, Pc, Program};
use cardlab_core::verify::Type;
use yew::prelude::*;

use super::TypeCell;
use crate::shared::Shared;
use crate::widgets::{Direction, Edge, Graph, Node};

#[derive(Debug)]
pub struct MethodCode {
    pub listing: Listing,
    /// The name and the extent of each label's block, by [`Label::index`]. Malformed code has none.
    pub labels: Vec<(String, Range<Pc>)>,
    /// A node's index is its label's.
    pub graph: Shared<Graph>,
    id: MethodId,
    /// Several jumps between two blocks are drawn as one edge, and a way to a handler as another.
    edges: BTreeMap<(Label, Label, bool), usize>,
}

impl MethodCode {
    pub fn new(program: &Program, id: MethodId) -> Self {
        let Some(body) = &program[id].body else {
            let (lines, handlers) = (Vec::new(), Vec::new());
            return Self::of_listing(Listing {
                max_stack: 0,
                max_locals: 0,
                lines,
                final_label: None,
                handlers,
            });
        };
        let mut method = Self { id, ..Self::of_listing(Disassembler::new(program).listing(body)) };
        if let Ok(code) = Code::new(body) {
            method.draw(program, body, &code);
        }
        method
    }

    /// Code of which only the listing is known.
    pub fn of_listing(listing: Listing) -> Self {
        let graph = Shared::new(Graph::new(Direction::Down));
        Self { listing, labels: Vec::new(), graph, id: MethodId(0), edges: BTreeMap::new() }
    }

    /// The index in the graph of an edge that leaves the block of `from`.
    pub fn edge_index(&self, from: Label, edge: bytecode::Edge) -> Option<usize> {
        self.edges.get(&(from, edge.to, edge.kind == EdgeKind::Handler)).copied()
    }

    /// The index in the listing of the instruction at or around `pc`.
    pub fn line_of(&self, pc: Pc) -> Option<usize> {
        self.listing.lines.partition_point(|line| line.pc <= pc).checked_sub(1)
    }

    /// The labels of the block that holds `pc`. In a subroutine there is one for each chain of calls.
    pub fn labels_at(&self, pc: Pc) -> impl Iterator<Item = Label> {
        let started = &self.labels[..self.labels.partition_point(|(_, extent)| extent.start <= pc)];
        let inside =
            started.iter().enumerate().rev().take_while(move |(_, (_, extent))| extent.contains(&pc));
        inside.map(|(index, _)| Label(index as u32))
    }

    /// The key of a breakpoint, which is of no account in another method.
    pub fn breakpoint_key(&self, pc: Pc) -> u64 {
        u64::from(self.id.0) << 16 | u64::from(pc.0)
    }

    pub fn cell(&self, program: &Program, cell: Type) -> TypeCell {
        let allocated = |pc| self.line_of(pc).map(|line| self.listing.lines[line].operands.clone());
        TypeCell { kind: TypeKind::of(cell), text: cell.name_with(program, allocated) }
    }

    /// The line under the graph that says what its bands mean, if it has any.
    pub fn graph_key(&self) -> Html {
        html! {
            if !self.listing.handlers.is_empty() {
                <p class="graph-key">
                    <i class="range-first">{"Banded"}</i>{" blocks may throw to a handler."}
                </p>
            }
        }
    }

    fn draw(&mut self, program: &Program, body: &Body, code: &Code) {
        let (flow, mut graph) = (FlowGraph::new(code), Graph::new(Direction::Down));
        let catches = catches_by_handler(program, body);
        for label in code.labels() {
            let (name, extent) = (code.label_name(label), flow.extent(label));
            let last = extent
                .end
                .0
                .checked_sub(1)
                .and_then(|pc| self.line_of(Pc(pc)))
                .map(|it| &self.listing.lines[it]);
            let mut detail = match last {
                Some(line) if line.pc > extent.start => format!("{}–{}", extent.start, line.pc),
                _ => extent.start.to_string(),
            };
            if let Some(line) = last
                && (line.mnemonic.ends_with("return") || line.mnemonic == "athrow")
            {
                detail = format!("{detail} {}", line.mnemonic);
            }
            let mut node = Node::new(&name).detail(detail).link(format!("label-{}", label.0));
            if let Some(catches) = catches.get(&extent.start) {
                node = node.detail("handler").tooltip(catches.join("\n"));
            }
            graph.add_node(if label == Label::ENTRY { node.initial() } else { node });
            self.labels.push((name, extent));
        }
        let ranges = add_ranges(&mut graph, code, &flow);
        for label in code.labels() {
            for edge in flow.edges(label) {
                self.edges.entry((label, edge.to, edge.kind == EdgeKind::Handler)).or_insert_with(|| {
                    let drawn = Edge::new(label.index(), edge.to.index());
                    graph.add_edge(match edge.kind {
                        EdgeKind::Handler => drawn.of_range(ranges[&edge.to]),
                        _ => drawn.link(format!("pc-{}", edge.from)),
                    })
                });
            }
        }
        self.graph = Shared::new(graph);
    }
}

/// For the offset of each handler, a sentence for each stretch of code that it protects.
fn catches_by_handler(program: &Program, body: &Body) -> BTreeMap<Pc, Vec<String>> {
    let mut catches: BTreeMap<Pc, Vec<String>> = BTreeMap::new();
    for handler in &body.handlers {
        let caught = match handler.catch_type.and_then(|index| program.pool.get(usize::from(index))) {
            Some(&class) => program.constant_name(class),
            None => "any exception".to_owned(),
        };
        let sentence = format!("Catches {caught} from offset {} up to {}.", handler.start, handler.end);
        catches.entry(handler.target).or_default().push(sentence);
    }
    catches
}

/// Gives the graph a range for the blocks that each handler protects, and tells the range of each handler.
/// The handlers of one `try` protect the same blocks, and share a range.
fn add_ranges(graph: &mut Graph, code: &Code, flow: &FlowGraph) -> BTreeMap<Label, usize> {
    let mut protected: BTreeMap<Label, BTreeSet<usize>> = BTreeMap::new();
    for label in code.labels() {
        for edge in flow.edges(label).iter().filter(|edge| edge.kind == EdgeKind::Handler) {
            protected.entry(edge.to).or_default().insert(label.index());
        }
    }
    // The largest come first, so that an inner range is drawn over the one around it.
    let mut handlers_by_blocks: BTreeMap<_, Vec<Label>> = BTreeMap::new();
    for (handler, blocks) in protected {
        handlers_by_blocks.entry((Reverse(blocks.len()), blocks)).or_default().push(handler);
    }
    let mut ranges = BTreeMap::new();
    for ((_, blocks), handlers) in handlers_by_blocks {
        let range = graph.add_range(blocks.into_iter().collect());
        ranges.extend(handlers.into_iter().map(|handler| (handler, range)));
    }
    ranges
}
