//! Stack maps in plain memory, and the orders in which changed labels can be taken.

use std::collections::{BinaryHeap, VecDeque};
use std::ops::Range;

use cardlab_cap::bytecode::Label;
use serde::{Deserialize, Serialize};

use super::{FrameStore, Type};

/// Which changed label is taken next. It changes the number of steps, and never the result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Order {
    /// The one nearest to the start of the code.
    #[default]
    First,
    /// The one nearest to the end.
    Last,
    /// The one that has waited longest.
    Queue,
    /// The one that changed last.
    Stack,
    /// Any, by a fixed sequence of random numbers.
    Random,
}

impl Order {
    /// Every order, with the default first.
    pub const ALL: [Self; 5] = [Self::First, Self::Last, Self::Queue, Self::Stack, Self::Random];

    /// The order's name as a scenario spells it.
    pub fn name(self) -> &'static str {
        ["first", "last", "queue", "stack", "random"][self as usize]
    }
}

/// The labels whose maps have changed since their blocks were last followed.
#[derive(Clone, Debug)]
pub struct Worklist {
    order: Order,
    /// The waiting labels with their priorities, for the orders that have priorities.
    sorted: BinaryHeap<(u32, Label)>,
    /// The waiting labels for `Queue` and `Stack`, with the next at the front.
    arrivals: VecDeque<Label>,
    /// For each label, whether it is waiting.
    marked: Vec<bool>,
    random: fastrand::Rng,
}

impl Worklist {
    /// An empty list for a method with this many labels.
    pub fn new(labels: usize, order: Order) -> Self {
        let random = fastrand::Rng::with_seed(1);
        Self {
            order,
            sorted: BinaryHeap::new(),
            arrivals: VecDeque::new(),
            marked: vec![false; labels],
            random,
        }
    }

    /// Adds a changed label. One that is waiting already keeps its place.
    #[inline]
    pub fn push(&mut self, label: Label) {
        if self.marked[label.index()] {
            return;
        }
        self.marked[label.index()] = true;
        match self.order {
            Order::First => self.sorted.push((!label.0, label)),
            Order::Last => self.sorted.push((label.0, label)),
            Order::Random => self.sorted.push((self.random.u32(..), label)),
            Order::Queue => self.arrivals.push_back(label),
            Order::Stack => self.arrivals.push_front(label),
        }
    }

    /// Takes the label that is next in the list's order. `None` if none is waiting.
    #[inline]
    pub fn pop(&mut self) -> Option<Label> {
        let label = match self.order {
            Order::First | Order::Last | Order::Random => self.sorted.pop()?.1,
            Order::Queue | Order::Stack => self.arrivals.pop_front()?,
        };
        debug_assert!(self.marked[label.index()], "a label waits only once, and is marked meanwhile");
        self.marked[label.index()] = false;
        Some(label)
    }

    /// Whether `label` is waiting.
    pub fn contains(&self, label: Label) -> bool {
        self.marked[label.index()]
    }
}

/// Keeps every stack map in memory, as a verifier off the card does.
#[derive(Clone, Debug)]
pub struct RamStore {
    cells: Vec<Type>,
    /// Where each label's map is in `cells`. Its length never changes.
    maps: Vec<Option<Range<u32>>>,
    worklist: Worklist,
}

impl RamStore {
    /// A store with no maps yet for a method with this many labels, which hands out changed ones in `order`.
    pub fn new(labels: usize, order: Order) -> Self {
        Self {
            cells: Vec::with_capacity(8 * labels),
            maps: vec![None; labels],
            worklist: Worklist::new(labels, order),
        }
    }

    /// The stack map of `label`. `None` for a label that no path reaches, and for the entry unless
    /// something jumps there.
    #[inline]
    pub fn get(&self, label: Label) -> Option<&[Type]> {
        self.maps[label.index()].as_ref().map(|map| &self.cells[map.start as usize..map.end as usize])
    }
}

impl FrameStore for RamStore {
    #[inline]
    fn stack_map(&mut self, label: Label) -> Option<&[Type]> {
        self.get(label)
    }

    #[inline]
    fn update(&mut self, label: Label, map: &[Type]) {
        match &mut self.maps[label.index()] {
            Some(old) if old.len() == map.len() => {
                self.cells[old.start as usize..old.end as usize].copy_from_slice(map)
            }
            place => {
                *place = Some(self.cells.len() as u32..(self.cells.len() + map.len()) as u32);
                self.cells.extend_from_slice(map);
            }
        }
        self.worklist.push(label);
    }

    #[inline]
    fn next_label(&mut self) -> Option<Label> {
        self.worklist.pop()
    }
}
