//! The observer that turns inference into steps.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use cardlab_base::limits;
use cardlab_cap::bytecode::{Edge, Instruction, Label};
use cardlab_verify::{Fault, Frame, Merge, MethodVerifier, Observer, Order, RamStore, Type, infer};

use super::{Cells, Event, LabelHistory, LabelMerge, Step};

/// The short name and the phrase of each type that occurs.
type TypeNames = BTreeMap<Type, (String, String)>;

/// Runs inference, and gives its steps, the history of each label and the names of the types in them.
pub(super) fn record(verifier: &MethodVerifier, order: Order) -> (Vec<Step>, Vec<LabelHistory>, TypeNames) {
    let code = &verifier.code;
    let history = |label| LabelHistory {
        name: code.label_name(label),
        pc: code.pc_of(label),
        changes: Vec::new(),
        visits: Vec::new(),
    };
    let mut recorder = Recorder {
        locals: verifier.body().locals(),
        steps: Vec::new(),
        labels: code.labels().map(history).collect(),
        source: 0,
        waiting: 0,
        rows: BTreeSet::new(),
        stored_cells: 0,
        is_cut: false,
    };
    let frame = recorder.keep(verifier.entry_frame().cells());
    recorder.steps.push(Step { event: Event::Start, label: Label::ENTRY, frame, source: 0, waiting: 0 });
    let outcome = infer(verifier, &mut RamStore::new(code.label_count(), order), &mut recorder);
    recorder.finish(outcome.err());

    let always_named = [Type::Top, Type::Short, Type::Null, Type::ByteArray, Type::ShortArray];
    let seen: BTreeSet<Type> =
        recorder.rows.iter().flat_map(|row| row.iter().copied()).chain(always_named).collect();
    let mut names = BTreeMap::new();
    for cell in
        seen.into_iter().flat_map(|it| std::iter::successors(Some(it), |it| it.parent(verifier.program)))
    {
        names.entry(cell).or_insert_with(|| (verifier.type_name(cell), verifier.phrase(cell)));
    }
    (recorder.steps, recorder.labels, names)
}

struct Recorder {
    locals: usize,
    steps: Vec<Step>,
    labels: Vec<LabelHistory>,
    /// The last step that set the current frame.
    source: usize,
    /// How many labels are on the worklist.
    waiting: usize,
    /// Every row of locals and every stack, once.
    rows: BTreeSet<Rc<[Type]>>,
    stored_cells: usize,
    is_cut: bool,
}

impl Recorder {
    fn is_full(&mut self) -> bool {
        self.is_cut |= self.steps.len() >= limits::TRACE_STEPS || self.stored_cells >= limits::TRACE_CELLS;
        self.is_cut
    }

    fn keep(&mut self, cells: &[Type]) -> Cells {
        let (locals, stack) = cells.split_at(self.locals.min(cells.len()));
        let locals = match self.steps.last() {
            Some(last) if *last.frame.locals == *locals => last.frame.locals.clone(),
            _ => self.keep_row(locals),
        };
        Cells { locals, stack: self.keep_row(stack) }
    }

    fn keep_row(&mut self, row: &[Type]) -> Rc<[Type]> {
        if let Some(known) = self.rows.get(row) {
            return known.clone();
        }
        let row: Rc<[Type]> = row.into();
        self.stored_cells += row.len();
        self.rows.insert(row.clone());
        row
    }

    /// Adds a step that leaves the current frame alone.
    fn note(&mut self, event: Event) {
        let step = Step { event, source: self.source, ..self.steps[self.source].clone() };
        if step.is_change() {
            let label = step.label_merge().map_or(Label::ENTRY, |label_merge| label_merge.edge.to);
            let history = &mut self.labels[label.index()];
            let was_waiting = history.changes.last() > history.visits.last();
            if !was_waiting {
                self.waiting += 1;
            }
            history.changes.push(self.steps.len());
        }
        self.steps.push(Step { waiting: self.waiting, ..step });
    }

    /// Adds a step that sets the current frame.
    fn advance(&mut self, event: Event, label: Label, frame: &Frame) {
        let frame = self.keep(frame.cells());
        let source = std::mem::replace(&mut self.source, self.steps.len());
        self.steps.push(Step { event, label, frame, source, waiting: self.waiting });
    }

    /// Adds the last step. Some faults count only once the worklist is empty, and their step goes back to
    /// where they were seen.
    fn finish(&mut self, fault: Option<Box<Fault>>) {
        if self.is_cut {
            self.note(Event::Cut);
            return;
        }
        let Some(fault) = fault else {
            self.note(Event::Done);
            return;
        };
        match self.steps.iter().rposition(|step| step.fault() == Some(&fault)) {
            Some(seen) if seen + 1 == self.steps.len() => {}
            Some(seen) => self.steps.push(self.steps[seen].clone()),
            None => {
                let is_there = |step: &Step| matches!(step.event, Event::Execute(pc) if Some(pc) == fault.pc);
                self.source = self.steps.iter().rposition(is_there).unwrap_or(self.source);
                self.note(Event::Fault(fault, None));
            }
        }
    }
}

impl Observer for Recorder {
    fn seeded(&mut self, _: &[Type]) {
        self.note(Event::Seed);
    }

    fn entered(&mut self, label: Label, frame: &Frame) {
        // The first block follows straight from the start, unless it has a stack map.
        if self.steps.len() > 1 && !self.is_full() {
            self.labels[label.index()].visits.push(self.steps.len());
            debug_assert!(self.waiting > 0, "a label that is entered was on the worklist");
            self.waiting -= 1;
            self.advance(Event::Enter, label, frame);
        }
    }

    fn executed(&mut self, instruction: &Instruction, frame: &Frame) {
        if !self.is_full() {
            self.advance(Event::Execute(instruction.pc), self.steps[self.source].label, frame);
        }
    }

    fn merged(&mut self, &Merge { edge, arriving, old, new }: &Merge) {
        if !self.is_full() {
            let (old, new) = (old.map(|old| self.keep(old)), Some(self.keep(new)));
            let label_merge = LabelMerge { edge, arriving: self.keep(arriving), old, new };
            self.note(Event::Merge(Box::new(label_merge)));
        }
    }

    fn stopped(&mut self, fault: &Fault, arriving: Option<(Edge, &[Type])>) {
        if self.is_full() {
            return;
        }
        let label_merge = arriving.map(|(edge, arriving)| {
            let change = self.labels[edge.to.index()].changes.last().map(|&change| &self.steps[change]);
            let old =
                change.and_then(|it| it.label_merge().map_or(Some(it.frame.clone()), |it| it.new.clone()));
            Box::new(LabelMerge { edge, arriving: self.keep(arriving), old, new: None })
        });
        self.note(Event::Fault(Box::new(fault.clone()), label_merge));
    }
}
