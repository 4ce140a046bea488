//! What the flow graph says about the work that is still to come.

use std::cell::{Cell, OnceCell, RefCell};

use cardlab_cap::bytecode::{Code, FlowGraph, Label};

use super::changed_labels::ChangedLabels;

/// Answers as if from a read-only table: the search's own memory is not charged to the budget. That
/// favours the paper's policy. `best` does not use it.
pub(super) struct FlowDistances<'c> {
    code: &'c Code<'c>,
    graph: OnceCell<FlowGraph>,
    /// The turn for which `distances` hold. Following a block reaches nothing that it could not before.
    turn: Cell<Option<u64>>,
    distances: RefCell<Vec<Option<u32>>>,
    /// Edges followed since the owner last asked.
    pub work: Cell<usize>,
}

impl<'c> FlowDistances<'c> {
    pub fn new(code: &'c Code<'c>) -> Self {
        Self {
            code,
            graph: OnceCell::new(),
            turn: Cell::new(None),
            distances: RefCell::default(),
            work: Cell::new(0),
        }
    }

    /// The fewest edges from the block in hand to `label`. It is the number of labels if only other
    /// waiting work leads there, and `None` if nothing does.
    pub fn distance(&self, changed_labels: &ChangedLabels, label: Label) -> Option<u32> {
        if self.turn.get() != Some(changed_labels.turn) {
            self.turn.set(Some(changed_labels.turn));
            self.search(changed_labels);
        }
        self.distances.borrow()[label.index()]
    }

    /// Searches breadth first from the block in hand, and then from all the labels that are waiting.
    fn search(&self, changed_labels: &ChangedLabels) {
        let graph = self.graph.get_or_init(|| FlowGraph::new(self.code));
        let far = graph.label_count() as u32;
        let mut distances = self.distances.borrow_mut();
        distances.clear();
        distances.resize(graph.label_count(), None);
        let mut work = distances.len() / 8;
        let mut queue: Vec<(Label, u32)> = Vec::with_capacity(distances.len());

        let mut search_from = |sources: &mut dyn Iterator<Item = Label>, distance: u32| {
            let mut visit = |queue: &mut Vec<(Label, u32)>, label: Label, distance: u32| {
                work += 1;
                if distances[label.index()].is_none() {
                    distances[label.index()] = Some(distance);
                    queue.push((label, distance));
                }
            };
            let mut next = queue.len();
            for label in sources {
                visit(&mut queue, label, distance);
            }
            while let Some(&(label, distance)) = queue.get(next) {
                for to in graph.successors(label) {
                    visit(&mut queue, to, far.min(distance + 1));
                }
                next += 1;
            }
        };
        search_from(&mut graph.successors(changed_labels.current), 1);
        search_from(&mut changed_labels.changed.ones().map(|index| Label(index as u32)), far);
        self.work.set(self.work.get() + work);
    }
}
