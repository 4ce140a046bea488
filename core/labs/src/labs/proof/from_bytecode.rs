//! Records the trace of one method of a CAP file or of assembly.

use std::collections::BTreeMap;

use cardlab_base::{Place, Verdict};
use cardlab_cap::bytecode::{Disassembler, Edge, EdgeKind, Instruction, Label};
use cardlab_cap::program::{ClassId, Pc, Program};
use cardlab_models::proof::certificate::{PassEvent, StackMaps, Writer, check_method};
use cardlab_verify::{Culprit, Frame, Merge, MethodVerifier, Observer, Type};

use super::{Action, Entry, MethodTrace, Point, ProofSetup, Step, TypeId, TypeInfo, Types};
use crate::labs::TypeKind;
use crate::labs::subject::MethodEntry;
use crate::scenario;

pub(super) struct RecordedMethod {
    pub trace: MethodTrace,
    /// The stack maps as the card got them. `None` if the code is malformed, and so has no labels.
    pub sent: Option<StackMaps>,
    pub mistakes: Vec<scenario::Fault>,
}

/// Infers, tampers with and checks the stack maps of one method, and records each step.
pub(super) fn record_method(program: &Program, method: &MethodEntry, setup: &ProofSetup) -> RecordedMethod {
    let body = program[method.id].body.as_ref();
    let lines = body.iter().flat_map(|body| {
        Disassembler::new(program).listing(body).lines.into_iter().map(|it| Point {
            number: it.pc.0.into(),
            text: format!("{} {}", it.mnemonic, it.operands).trim_end().to_owned(),
            line: if let Place::Text { line, .. } = body.place(Some(it.pc)) { Some(line) } else { None },
        })
    });
    let locals = (0..body.map_or(0, |body| body.locals())).map(|local| format!("local {local}"));
    let mut trace = MethodTrace::new(method.key.clone(), false, locals.collect(), lines.collect());
    trace.code_bytes = method.bytes;
    match MethodVerifier::new(program, method.id) {
        Ok(verifier) => BytecodeRecorder::new(trace, &verifier).run(setup),
        Err(fault) => {
            let point = fault.pc.map(|pc| point_of(&trace, pc));
            let why = Box::new(fault.diagnostic.clone());
            let stopped = Action::Stopped { why, types: None, claimed: None, cell: None };
            trace.verdicts = [fault.verdict(); 2];
            trace.record(stopped.clone(), point, None);
            trace.send(false);
            trace.record(stopped, point, None);
            RecordedMethod { trace, sent: None, mistakes: Vec::new() }
        }
    }
}

fn point_of(trace: &MethodTrace, pc: Pc) -> usize {
    trace.points.partition_point(|point| point.number <= pc.0.into()).saturating_sub(1)
}

struct BytecodeRecorder<'a> {
    trace: MethodTrace,
    verifier: &'a MethodVerifier<'a>,
    ids: BTreeMap<Type, TypeId>,
    /// What each [`TypeId`] stands for.
    cells: Vec<Type>,
    names: BTreeMap<String, usize>,
    current: Vec<Type>,
    /// The last frame that the card compared with a claim.
    arriving: Vec<Type>,
}

impl<'a> BytecodeRecorder<'a> {
    fn new(mut trace: MethodTrace, verifier: &'a MethodVerifier<'a>) -> Self {
        let (code, program) = (&verifier.code, verifier.program);
        let entry = |label| Entry {
            name: code.label_name(label),
            point: point_of(&trace, code.pc_of(label)),
            ..Entry::default()
        };
        trace.entries = StackMaps::labels(verifier).map(entry).collect();
        let (ids, names) = (BTreeMap::new(), BTreeMap::new());
        let mut recorder =
            Self { trace, verifier, ids, cells: vec![], names, current: vec![], arriving: vec![] };
        recorder.types(&[Type::Top, Type::Short, Type::Null, Type::Class(program.object), Type::ByteArray]);
        recorder.types(&[Type::ShortArray, Type::IntHigh, Type::IntLow, Type::IntArray]);
        let classes = (0..program.classes.len()).map(|index| ClassId(index as u16));
        recorder.types(&classes.filter(|&class| program.is_own(class)).map(Type::Class).collect::<Vec<_>>());
        recorder
    }

    fn run(mut self, setup: &ProofSetup) -> RecordedMethod {
        let verifier = self.verifier;
        let bits = |maps: &StackMaps| Writer::default().add(verifier, maps);
        let (mut maps, outcome) = StackMaps::infer(verifier, &mut self);
        self.trace.verdicts[0] = match outcome {
            Ok(()) => Verdict::Accepted,
            Err(fault) => self.stop_once(&fault),
        };
        self.trace.inferred_bits = bits(&maps);
        self.copy(&maps, |entry| &mut entry.inferred);
        if setup.reduce {
            maps.reduce(verifier);
        }
        self.copy(&maps, |entry| &mut entry.honest);
        let mistakes = self.trace.tamper(&setup.tamper);
        debug_assert_eq!(StackMaps::labels(verifier).count(), self.trace.entries.len(), "one entry a label");
        for (label, entry) in StackMaps::labels(verifier).zip(&self.trace.entries) {
            maps.set(
                label,
                entry.sent.as_ref().map(|types| types.iter().map(|id| self.cells[id.0]).collect()),
            );
        }
        self.trace.sent_bits = bits(&maps);
        self.trace.send(setup.reduce);

        let checked = match check_method(verifier, &maps, |event| self.check(event)) {
            // Where one pass cannot decide, the card falls back to inference.
            Ok(Some(fallback)) => StackMaps::infer(verifier, &mut ()).1.map(|()| Some(fallback)),
            decided => decided,
        };
        match checked {
            Ok(fallback) => self.trace.record(Action::Accepted(fallback), None, None),
            Err(fault) => {
                let arriving = std::mem::take(&mut self.arriving);
                let is_comparison = matches!(fault.culprit, Culprit::Merge { .. });
                // A comparison that fails is recorded with its refusal.
                if is_comparison
                    && let Some(Step { action: Action::Compared { .. }, .. }) = self.trace.steps.last()
                {
                    self.trace.steps.pop();
                }
                self.stop(&fault, is_comparison.then_some(&arriving));
                self.trace.verdicts[1] = fault.verdict();
            }
        }
        RecordedMethod { trace: self.trace, sent: Some(maps), mistakes }
    }

    fn copy(&mut self, maps: &StackMaps, field: fn(&mut Entry) -> &mut Option<Types>) {
        for (index, label) in StackMaps::labels(self.verifier).enumerate() {
            *field(&mut self.trace.entries[index]) = maps.get(label).map(|map| self.types(map));
        }
    }

    fn types(&mut self, cells: &[Type]) -> Types {
        cells.iter().map(|&cell| self.id(cell)).collect()
    }

    fn id(&mut self, cell: Type) -> TypeId {
        if let Some(&id) = self.ids.get(&cell) {
            return id;
        }
        let parent = cell.parent(self.verifier.program).map(|parent| self.id(parent));
        let name = self.verifier.type_name(cell);
        let uses = *self.names.entry(name.clone()).and_modify(|uses| *uses += 1).or_insert(1);
        let kind = TypeKind::of(cell);
        let id = TypeId(self.cells.len());
        self.trace.types.push(TypeInfo {
            name: if uses == 1 { name } else { format!("{name} #{uses}") },
            kind,
            parent,
        });
        self.cells.push(cell);
        self.ids.insert(cell, id);
        id
    }

    fn entry(&self, label: Label) -> Option<usize> {
        label.index().checked_sub(usize::from(!self.verifier.code.entry_is_target()))
    }

    fn record(&mut self, pc: Pc, label: Option<Label>, action: impl FnOnce(&mut Self) -> Action) {
        if self.trace.has_room(3 * self.current.len()) {
            let (action, entry) = (action(self), label.and_then(|label| self.entry(label)));
            self.trace.record(action, Some(point_of(&self.trace, pc)), entry);
        }
    }

    fn check(&mut self, event: PassEvent) {
        match event {
            PassEvent::Entered(label, frame) => self.entered(label, frame),
            PassEvent::Executed(instruction, frame) => self.executed(instruction, frame),
            PassEvent::Skipped(label) => {
                self.record(self.verifier.code.pc_of(label), Some(label), |_| Action::Skipped)
            }
            PassEvent::Compared { edge, arriving, claimed } => {
                arriving.clone_into(&mut self.arriving);
                self.record(edge.from, Some(edge.to), |recorder| Action::Compared {
                    way: match edge.kind {
                        EdgeKind::Next => "Falling through to",
                        EdgeKind::Jump => "The jump to",
                        EdgeKind::Handler => "An exception caught at",
                        EdgeKind::Call => "The call of",
                        EdgeKind::Return => "The return to",
                    },
                    arriving: recorder.types(arriving),
                    claimed: recorder.types(claimed.unwrap_or_default()),
                    is_made: true,
                    false_cell: None,
                });
            }
        }
    }

    /// Records a fault unless it is the last step already. Inference reports most faults as it meets them,
    /// and a few only at its end.
    fn stop_once(&mut self, fault: &cardlab_verify::Fault) -> Verdict {
        let last = self.trace.steps.last().map(|step| &step.action);
        if !matches!(last, Some(Action::Stopped { why, .. }) if **why == fault.diagnostic) {
            self.current.clear();
            self.stop(fault, None);
        }
        fault.verdict()
    }

    fn stop(&mut self, fault: &cardlab_verify::Fault, arriving: Option<&[Type]>) {
        let (entry, cell) = match fault.culprit {
            Culprit::Instruction => (None, None),
            Culprit::Cell(cell) => (None, Some(cell)),
            Culprit::Merge { label, cell } => (self.entry(label), cell),
        };
        let current = std::mem::take(&mut self.current);
        let cells = arriving.unwrap_or(&current);
        let types = if cells.is_empty() { None } else { Some(self.types(cells)) };
        let claimed = entry.and_then(|entry| self.trace.entry_at(entry, self.trace.steps.len()).cloned());
        let action = Action::Stopped { why: Box::new(fault.diagnostic.clone()), types, claimed, cell };
        self.trace.record(action, fault.pc.map(|pc| point_of(&self.trace, pc)), entry);
    }
}

impl Observer for BytecodeRecorder<'_> {
    fn seeded(&mut self, map: &[Type]) {
        let edge = Edge { from: Pc(0), kind: EdgeKind::Next, to: Label::ENTRY };
        self.merged(&Merge { edge, arriving: map, old: None, new: map });
    }

    fn entered(&mut self, label: Label, frame: &Frame) {
        frame.cells().clone_into(&mut self.current);
        self.record(self.verifier.code.pc_of(label), Some(label), |it| {
            Action::Loaded(it.types(frame.cells()))
        });
    }

    fn executed(&mut self, instruction: &Instruction, frame: &Frame) {
        self.trace.count_visit();
        let before = std::mem::replace(&mut self.current, frame.cells().to_vec());
        self.record(instruction.pc, None, |recorder| Action::Applied {
            before: recorder.types(&before),
            after: recorder.types(frame.cells()),
            is_resumed: false,
        });
    }

    fn merged(&mut self, merge: &Merge) {
        self.record(merge.edge.from, Some(merge.edge.to), |recorder| Action::Merged {
            old: merge.old.map(|old| recorder.types(old)),
            arriving: recorder.types(merge.arriving),
            new: recorder.types(merge.new),
        });
    }

    fn stopped(&mut self, fault: &cardlab_verify::Fault, arriving: Option<(Edge, &[Type])>) {
        if self.trace.has_room(self.current.len()) {
            self.stop(fault, arriving.map(|(_, cells)| cells));
        }
    }
}
