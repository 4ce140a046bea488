//! Inference over one method, recorded so that any step can be shown and explained.
//!
//! Links and lessons hold step numbers, so what counts as a step never changes.

mod effect;
mod lattice;
mod recorder;
mod sentence;
mod why;

use std::collections::BTreeMap;
use std::rc::Rc;

use cardlab_base::Verdict;
use cardlab_cap::bytecode::{Edge, Instruction, Label};
use cardlab_cap::program::{Body, Pc, Program};
use cardlab_verify::{Fault, MethodVerifier, Order, Type};
pub use lattice::Lattice;
pub(super) use sentence::capital;
pub use why::{Explanation, Reason, Side, Spot};

use crate::labs::subject::{MethodEntry, Subject};

/// Every step of the inference over one method. Step 0 is [`Event::Start`].
#[derive(Debug)]
pub struct Trace {
    /// The code that the method is part of.
    pub subject: Rc<Subject>,
    /// The method that was verified.
    pub method: MethodEntry,
    /// The order in which labels were taken from the worklist.
    pub order: Order,
    /// The steps, by their number on the timeline. There is always at least one.
    pub steps: Vec<Step>,
    /// The history of each label, by [`Label::index`]. There are none if the code was refused before
    /// inference.
    pub labels: Vec<LabelHistory>,
    /// The name and the phrase of each type that occurs, and of all above it.
    names: BTreeMap<Type, (String, String)>,
}

/// One thing that the verifier did, and the frame that it left.
#[derive(Clone, Debug)]
pub struct Step {
    /// What the verifier did.
    pub event: Event,
    /// The block that is being followed.
    pub label: Label,
    /// The current frame after this step.
    pub frame: Cells,
    /// The step that left the frame as this one found it.
    source: usize,
    /// How many labels are on the worklist after it.
    waiting: usize,
}

/// What the verifier does in one step.
#[derive(Clone, Debug)]
pub enum Event {
    /// The frame is what the method's declaration gives.
    Start,
    /// That frame is stored for the entry, since something jumps there.
    Seed,
    /// A label is taken from the worklist.
    Enter,
    /// The rule of the instruction at this offset is applied to the frame.
    Execute(Pc),
    /// The frame is merged into the stack map of a label.
    Merge(Box<LabelMerge>),
    /// The verifier finds a fault, or something that it cannot decide. If a merge failed, that comes with it.
    Fault(Box<Fault>, Option<Box<LabelMerge>>),
    /// The worklist is empty.
    Done,
    /// The rest is past the limit on what is recorded.
    Cut,
}

/// A frame meeting a label's stack map.
#[derive(Clone, Debug)]
pub struct LabelMerge {
    /// The edge of the flow graph that leads to the label.
    pub edge: Edge,
    /// The frame that comes along the edge.
    pub arriving: Cells,
    /// The stack map before the merge. `None` for the first path to the label.
    pub old: Option<Cells>,
    /// The stack map after the merge. `None` if the two do not merge.
    pub new: Option<Cells>,
}

/// A frame or a stack map. Equal parts are stored once, since few steps change the locals.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cells {
    /// The type of each local, from local 0.
    pub locals: Rc<[Type]>,
    /// The type of each word on the stack, from the bottom up.
    pub stack: Rc<[Type]>,
}

/// One label, and the steps at which something happened to it.
#[derive(Clone, Debug)]
pub struct LabelHistory {
    /// What listings and sentences call it.
    pub name: String,
    /// The offset of the first instruction of its block.
    pub pc: Pc,
    /// The steps that changed its stack map.
    changes: Vec<usize>,
    /// The steps that took it from the worklist.
    visits: Vec<usize>,
}

impl Trace {
    /// Runs inference over `method`, which is one of the subject's. `None` if the subject has no program.
    pub fn record(subject: Rc<Subject>, method: &MethodEntry, order: Order) -> Option<Self> {
        let (steps, labels, names) = match MethodVerifier::new(subject.program()?, method.id) {
            Ok(verifier) => recorder::record(&verifier, order),
            Err(fault) => {
                let step = |event| Step {
                    event,
                    label: Label::ENTRY,
                    frame: Cells::default(),
                    source: 0,
                    waiting: 0,
                };
                (vec![step(Event::Start), step(Event::Fault(fault, None))], Vec::new(), BTreeMap::new())
            }
        };
        Some(Self { method: method.clone(), subject, order, steps, labels, names })
    }

    /// The number of the step at which the recording ends.
    pub fn last_step(&self) -> usize {
        self.steps.len() - 1
    }

    /// The step with this number. A step past the end is the last.
    pub fn step(&self, step: usize) -> &Step {
        &self.steps[step.min(self.last_step())]
    }

    /// The program that the method is part of.
    pub fn program(&self) -> &Program {
        self.subject.program().expect("a trace is recorded only of a program")
    }

    /// The code of the method.
    pub fn body(&self) -> &Body {
        self.program()[self.method.id].body.as_ref().expect("the subject lists only methods with code")
    }

    /// Why the method is not accepted, unless that lies past the end of the recording.
    pub fn fault(&self) -> Option<&Fault> {
        self.steps.last()?.fault()
    }

    /// The instruction that a step is about.
    pub fn pc(&self, step: usize) -> Option<Pc> {
        let step = self.step(step);
        match &step.event {
            Event::Start | Event::Done | Event::Cut => None,
            Event::Seed | Event::Enter => Some(self.labels[step.label.index()].pc),
            Event::Execute(pc) => Some(*pc),
            Event::Merge(label_merge) => Some(label_merge.edge.from),
            Event::Fault(fault, _) => fault.pc,
        }
    }

    /// The method's instruction at this offset. `None` if none can be decoded there.
    pub fn instruction(&self, pc: Pc) -> Option<Instruction<'_>> {
        Instruction::decode(&self.body().code, pc).ok()
    }

    /// The current frame as a step found it.
    pub fn frame_before(&self, step: usize) -> &Cells {
        &self.steps[self.step(step).source].frame
    }

    /// The label's stack map after `step`, if a path has reached it by then.
    pub fn stack_map(&self, label: Label, step: usize) -> Option<&Cells> {
        let change = &self.steps[self.last_change(label, step)?];
        change.label_merge().map_or(Some(&change.frame), |label_merge| label_merge.new.as_ref())
    }

    /// The step that left the label's stack map as it is after `step`.
    pub fn last_change(&self, label: Label, step: usize) -> Option<usize> {
        self.changes_until(label, step).last().copied()
    }

    /// How often the label's block has been taken from the worklist by `step`.
    pub fn visits(&self, label: Label, step: usize) -> usize {
        let visits = &self.labels[label.index()].visits;
        debug_assert!(visits.is_sorted(), "visits are recorded in the order of the steps");
        visits.partition_point(|&visit| visit <= step)
    }

    /// Whether the label is on the worklist after `step`.
    pub fn is_waiting(&self, label: Label, step: usize) -> bool {
        let visits = &self.labels[label.index()].visits[..self.visits(label, step)];
        self.changes_until(label, step).last() > visits.last()
    }

    /// The labels that wait after `step`, in the order in which they are taken.
    pub fn worklist(&self, step: usize) -> Vec<Label> {
        let mut waiting: Vec<Label> =
            self.all_labels().filter(|&label| self.is_waiting(label, step)).collect();
        let turn = |&label: &Label| self.labels[label.index()].visits.get(self.visits(label, step)).copied();
        waiting.sort_by_key(|label| turn(label).unwrap_or(usize::MAX));
        waiting
    }

    /// Every label of the method, in the order of the code.
    pub fn all_labels(&self) -> impl Iterator<Item = Label> + use<> {
        (0..self.labels.len() as u32).map(Label)
    }

    /// What listings and sentences call the label.
    pub fn label_name(&self, label: Label) -> &str {
        &self.labels[label.index()].name
    }

    /// The steps that pass a test.
    pub fn steps_where(&self, test: fn(&Step) -> bool) -> Vec<usize> {
        (0..self.steps.len()).filter(|&step| test(&self.steps[step])).collect()
    }

    /// The short name of a type that occurs in the trace, such as `short`, `APDU` or `⊤`.
    pub fn type_name(&self, cell: Type) -> &str {
        self.names.get(&cell).map_or("?", |(name, _)| name)
    }

    /// The names of some types, with commas.
    pub fn type_list(&self, cells: &[Type]) -> String {
        cells.iter().map(|&cell| self.type_name(cell)).collect::<Vec<_>>().join(", ")
    }

    /// What the source calls a local at a step. A store names the variable that it starts.
    pub fn local_name(&self, local: usize, step: usize) -> Option<&str> {
        let pc = self.pc(step).or_else(|| self.pc(self.step(step).source)).unwrap_or_default();
        let stores = self.instruction(pc).filter(|it| it.locals().contains(&local) && effect::is_store(it));
        let is_this = local == 0 && self.program()[self.method.id].has_this();
        self.body().local_name(local, stores.map_or(pc, |it| it.next())).or(is_this.then_some("this"))
    }

    /// What sentences call a cell: `local 3 (offset)`, or `stack word 0`, which is the bottom one.
    pub fn cell_name(&self, cell: usize, step: usize) -> String {
        match (cell.checked_sub(self.body().locals()), self.local_name(cell, step)) {
            (Some(word), _) => format!("stack word {word}"),
            (None, Some(name)) => format!("local {cell} ({name})"),
            (None, None) => format!("local {cell}"),
        }
    }

    /// A type as part of a sentence, such as `a short`, `an APDU` or `null`.
    pub(super) fn phrase(&self, cell: Type) -> &str {
        self.names.get(&cell).map_or("a value", |(_, phrase)| phrase)
    }

    /// The steps up to and including `step` that changed the label's stack map.
    fn changes_until(&self, label: Label, step: usize) -> &[usize] {
        let changes = &self.labels[label.index()].changes;
        debug_assert!(changes.is_sorted(), "changes are recorded in the order of the steps");
        &changes[..changes.partition_point(|&change| change <= step)]
    }
}

impl Step {
    /// The merge that this step made, or failed to make.
    pub fn label_merge(&self) -> Option<&LabelMerge> {
        match &self.event {
            Event::Merge(label_merge) | Event::Fault(_, Some(label_merge)) => Some(label_merge),
            _ => None,
        }
    }

    /// The fault that this step found, if it found one.
    pub fn fault(&self) -> Option<&Fault> {
        if let Event::Fault(fault, _) = &self.event { Some(fault) } else { None }
    }

    /// Whether a frame meets a stack map that was there already.
    pub fn is_merge(&self) -> bool {
        self.label_merge().is_some_and(|label_merge| label_merge.old.is_some())
    }

    /// Whether a stack map is stored or changed.
    pub fn is_change(&self) -> bool {
        matches!(self.event, Event::Seed)
            || self.label_merge().is_some_and(|it| it.new.is_some() && it.new != it.old)
    }

    /// Whether this step found a fault that does more than leave the method undecided.
    pub fn is_rejection(&self) -> bool {
        self.fault().is_some_and(|fault| fault.verdict() != Verdict::Undecided)
    }
}

impl LabelMerge {
    /// The cells in which the frame and the old stack map differ.
    pub fn differences(&self) -> Vec<usize> {
        let Some(old) = &self.old else { return Vec::new() };
        (0..old.count().max(self.arriving.count()))
            .filter(|&it| old.get(it) != self.arriving.get(it))
            .collect()
    }

    /// Whether the merge changed this cell of a stack map that was there already.
    pub fn changes(&self, cell: usize) -> bool {
        let (Some(old), Some(new)) = (&self.old, &self.new) else { return false };
        old.get(cell) != new.get(cell)
    }
}

impl Cells {
    /// The type of a cell, counted through the locals and then up the stack. `None` past the top.
    pub fn get(&self, cell: usize) -> Option<Type> {
        self.locals.get(cell).or_else(|| self.stack.get(cell - self.locals.len())).copied()
    }

    /// How many cells there are, in the locals and on the stack together.
    pub fn count(&self) -> usize {
        self.locals.len() + self.stack.len()
    }

    /// The type of each cell, through the locals and then up the stack.
    pub fn iter(&self) -> impl Iterator<Item = Type> {
        self.locals.iter().chain(self.stack.iter()).copied()
    }
}
