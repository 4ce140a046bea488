//! Takes a FACADE program to the card, and records the trace of one of its methods.

use std::collections::BTreeMap;

use cardlab_base::{Place, Verdict};
use cardlab_models::proof::facade::{
    self, CardEvent, CardModel, ClassId, Edge, InferenceEvent, LabelEntry, LabelTable, Loaded, Loader,
    Method, MethodId, Pp, Program, Refusal, Rules, Visit,
};

use super::tampering::find;
use super::{Action, Entry, MethodOutcome, MethodTrace, Point, ProofSetup, Side, TypeId, TypeInfo, Types};
use crate::labs::TypeKind;
use crate::scenario::{Fault, InKey};

/// A FACADE program after the card has examined each of its methods.
pub(super) struct LoadedProgram {
    pub shown: MethodId,
    pub trace: MethodTrace,
    pub methods: Vec<MethodOutcome>,
    pub mistakes: Vec<Fault>,
}

/// Proves and checks every method in order, and records the one that the keys choose.
pub(super) fn load(program: &Program, setup: &ProofSetup) -> Result<LoadedProgram, Fault> {
    let mut mistakes = Vec::new();
    let mut named = None;
    if !setup.method.trim().is_empty() {
        match find_method(program, &setup.method) {
            Ok(id) => named = Some(id),
            Err(error) => mistakes.push(error.in_key("method")),
        }
    }
    let shown = match named {
        Some(id) => id,
        None => most_interesting(program).in_key("facade")?,
    };
    let mut trace = blank_trace(program, program.method(shown));
    let mut loader = Loader::new(program);
    (loader.inference, loader.reduce, loader.card) = (setup.inference, setup.reduce, setup.card);
    let mut methods = Vec::new();
    for (id, method) in (0..).map(MethodId).zip(&program.methods) {
        let tamper = |table: &mut LabelTable| {
            if id == shown {
                for entry in &mut trace.entries {
                    entry.honest = table.get(pp_of(entry)).map(ids);
                }
                mistakes.extend(trace.tamper(&setup.tamper));
                *table = sent_table(program, &trace);
            }
        };
        let loaded = loader.examine(id, tamper).in_key("facade")?;
        let rules = loader.rules(id);
        if id == shown {
            FacadeRecorder::new(&mut trace, &rules).run(&loaded, setup).in_key("facade")?;
        }
        methods.push(MethodOutcome {
            name: program.method_name(method),
            breach: loaded.inferred.breach.map(|(pp, breach)| rules.explain(pp, breach)),
            refusal: loaded.checked.refusal.as_ref().map(|refusal| rules.explain_refusal(refusal)),
            check_steps: loaded.checked.steps,
            proof_bytes: loaded.sent.encode().len(),
        });
        loader.install(id, &loaded);
    }
    Ok(LoadedProgram { shown, trace, methods, mistakes })
}

fn find_method(program: &Program, name: &str) -> cardlab_base::Result<MethodId> {
    let names: Vec<String> = program.methods.iter().map(|method| program.method_name(method)).collect();
    let by_path = find("method", name, names.iter().map(String::as_str));
    let bare = program.methods.iter().map(|method| method.name.as_str());
    by_path.or_else(|error| find("method", name, bare).map_err(|_| error)).map(MethodId)
}

/// The first method that an honest terminal cannot prove, or else the last, which can call all the others.
fn most_interesting(program: &Program) -> cardlab_base::Result<MethodId> {
    let (mut loader, last) = (Loader::new(program), program.methods.len() - 1);
    loader.inference = facade::Inference::Worklist;
    for id in (0..last).map(MethodId) {
        let loaded = loader.examine(id, |_| {})?;
        if loaded.checked.refusal.is_some() {
            return Ok(id);
        }
        loader.install(id, &loaded);
    }
    Ok(MethodId(last))
}

pub(super) fn kind_of(class: ClassId) -> TypeKind {
    match class {
        ClassId::TOP => TypeKind::Top,
        ClassId::BOOL => TypeKind::Bool,
        ClassId::INT => TypeKind::Int,
        _ if class.is_number() => TypeKind::Short,
        _ if class.is_declared() => TypeKind::Class,
        _ => TypeKind::Array,
    }
}

pub(super) fn point(program: &Program, method: &Method, pp: Pp) -> Point {
    let line = if let Place::Text { line, .. } = method.at(pp).place { Some(line) } else { None };
    Point { number: pp.0, text: program.instruction_text(method, pp), line }
}

fn blank_trace(program: &Program, method: &Method) -> MethodTrace {
    let points = method.pps().map(|pp| point(program, method, pp)).collect();
    let mut trace = MethodTrace::new(program.method_name(method), true, method.tmps.clone(), points);
    let info = |class| TypeInfo {
        name: program.classes.symbol(class).to_owned(),
        kind: kind_of(class),
        parent: program.classes.superclass(class).map(|parent| TypeId(parent.index())),
    };
    trace.types = program.classes.ids().map(info).collect();
    let entry = |pp: Pp| Entry { name: method.point_name(pp), point: pp.index(), ..Entry::default() };
    trace.entries = method.jump_targets().into_iter().map(entry).collect();
    trace.code_bytes = facade::encode_code(method).len();
    trace
}

fn sent_table(program: &Program, trace: &MethodTrace) -> LabelTable {
    let classes: Vec<ClassId> = program.classes.ids().collect();
    let entry = |entry: &Entry| {
        Some(LabelEntry {
            pp: pp_of(entry),
            types: entry.sent.as_ref()?.iter().map(|id| classes[id.0]).collect(),
        })
    };
    LabelTable { entries: trace.entries.iter().filter_map(entry).collect() }
}

fn pp_of(entry: &Entry) -> Pp {
    Pp(entry.point as u32 + 1)
}

fn ids(classes: &[ClassId]) -> Types {
    classes.iter().map(|class| TypeId(class.index())).collect()
}

/// Runs inference and the check once more, and this time watches them.
struct FacadeRecorder<'a> {
    trace: &'a mut MethodTrace,
    rules: &'a Rules<'a>,
    entries: BTreeMap<Pp, usize>,
    pp: Pp,
    current: Vec<ClassId>,
}

impl<'a> FacadeRecorder<'a> {
    fn new(trace: &'a mut MethodTrace, rules: &'a Rules<'a>) -> Self {
        let entries = trace.entries.iter().map(pp_of).zip(0..).collect();
        Self { trace, rules, entries, pp: Pp::FIRST, current: rules.entry_types() }
    }

    fn run(mut self, loaded: &Loaded, setup: &ProofSetup) -> cardlab_base::Result<()> {
        let rules = self.rules;
        facade::infer(rules, setup.inference, &mut 0, &mut |event| self.infer(event))?;
        if let Some((pp, breach)) = loaded.inferred.breach {
            self.stop(Side::OffCard, &Refusal::Rule(pp, breach));
        }
        for entry in &mut self.trace.entries {
            entry.inferred = loaded.inferred.table.get(pp_of(entry)).map(ids);
            // Inference goes on unwatched after a breach, to give a cheat something to start from.
            if let Some(last) = &entry.inferred
                && entry.history.last().is_none_or(|(_, recorded)| recorded != last)
            {
                entry.history.push((self.trace.steps.len(), last.clone()));
            }
        }
        let bytes = loaded.sent.encode();
        self.trace.inferred_bits = 8 * loaded.inferred.table.encode().len();
        self.trace.sent_bits = 8 * bytes.len();
        self.trace.send(setup.reduce);

        self.current = rules.entry_types();
        match facade::check(rules, setup.card, &bytes, &mut |event| self.check(event, setup.card)).refusal {
            Some(refusal) => self.stop(Side::OnCard, &refusal),
            None => self.trace.record(Action::Accepted(None), None, None),
        }
        Ok(())
    }

    fn record(&mut self, label: Option<Pp>, vectors: usize, action: impl FnOnce(&Self) -> Action) {
        if self.trace.has_room(vectors * self.current.len()) {
            let entry = label.and_then(|pp| self.entries.get(&pp).copied());
            self.trace.record(action(self), Some(self.pp.index()), entry);
        }
    }

    fn infer(&mut self, event: InferenceEvent) {
        match event {
            InferenceEvent::Visited { pp, how, before, after, breach } => {
                self.trace.count_visit();
                (self.pp, self.current) = (pp, before.to_vec());
                match how {
                    _ if breach.is_some() => {}
                    Visit::Repeated => self.record(None, 1, |_| Action::Repeated(ids(before))),
                    _ => self.record(None, 2, |_| Action::Applied {
                        before: ids(before),
                        after: ids(after),
                        is_resumed: how == Visit::Resumed,
                    }),
                }
            }
            InferenceEvent::Merged { at, old, incoming, new } => self.record(Some(at), 3, |_| {
                Action::Merged { old: old.map(ids), arriving: ids(incoming), new: ids(new) }
            }),
            InferenceEvent::Combined { at, seen, new } => {
                self.pp = at;
                self.record(Some(at), seen.len() + 1, |_| Action::Combined {
                    seen: seen.iter().copied().map(ids).collect(),
                    new: ids(new),
                });
            }
            InferenceEvent::Unsettled { out_of_steps } => {
                self.trace.record(Action::Unsettled { out_of_steps }, None, None);
            }
        }
    }

    fn check(&mut self, event: CardEvent, card: CardModel) {
        match event {
            CardEvent::Reached { pp, .. } => self.pp = pp,
            CardEvent::Entered { edge, target, current, claimed } => {
                let classes = &self.rules.program.classes;
                let false_cell =
                    (0..current.len()).find(|&tmp| !classes.is_subclass(current[tmp], claimed[tmp]));
                // A comparison that fails is recorded with its refusal.
                if false_cell.is_none() || !card.compares(edge) {
                    self.record(Some(target), 2, |_| Action::Compared {
                        way: if edge == Edge::Jump { "The jump to" } else { "Falling through to" },
                        arriving: ids(current),
                        claimed: ids(claimed),
                        is_made: card.compares(edge),
                        false_cell,
                    });
                }
            }
            CardEvent::Loaded(types) => {
                self.current = types.to_vec();
                self.record(Some(self.pp), 1, |_| Action::Loaded(ids(types)));
            }
            CardEvent::Applied(after) => {
                self.trace.count_visit();
                self.record(None, 2, |recorder| Action::Applied {
                    before: ids(&recorder.current),
                    after: ids(after),
                    is_resumed: false,
                });
                self.current = after.to_vec();
            }
        }
    }

    fn stop(&mut self, side: Side, refusal: &Refusal) {
        let (pp, target, cell) = match *refusal {
            Refusal::Malformed(_) => (None, None, None),
            Refusal::Rule(pp, breach) => (Some(pp), None, breach.tmp()),
            Refusal::NoEntry { at, target } => (Some(at), Some(target), None),
            Refusal::FalseClaim { at, target, tmp, .. } => (Some(at), Some(target), Some(tmp)),
        };
        let entry = target.and_then(|pp| self.entries.get(&pp).copied());
        let action = Action::Stopped {
            why: Box::new(self.rules.explain_refusal(refusal)),
            types: (pp == Some(self.pp)).then(|| ids(&self.current)),
            claimed: entry.and_then(|entry| self.trace.entries[entry].sent.clone()),
            cell,
        };
        self.trace.verdicts[side as usize] = Verdict::Rejected;
        self.trace.record(action, pp.map(Pp::index), entry);
    }
}
