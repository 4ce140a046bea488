//! Answers that are new code for the scenario's method.
//!
//! An answer is the method's body alone. It is put into the author's program, so a student who changes
//! a declaration or a class gains nothing.

use std::collections::BTreeSet;

use cardlab_cap::bytecode::{Disassembler, FlowGraph, Label, Listing, assemble_body};
use cardlab_cap::program::{MethodId, Program};
use cardlab_verify::{Fault, MethodVerifier, Order};

use crate::labs::subject::Subject;
use crate::labs::verify::VerifySetup;
use crate::labs::verify::trace::Trace;
use crate::scenario::{Mark, Scenario};

/// The body of the method that the question's author chose, as the student has it now.
pub(super) fn work(current: &Scenario<VerifySetup>) -> String {
    let setup = &current.setup;
    let Ok(subject) = Subject::open(current, setup.keys()) else {
        return setup.edits.get(&setup.method).unwrap_or(&setup.assembly).clone();
    };
    let authored = current.as_authored().traced().ok().and_then(|(_, trace)| trace);
    let method =
        authored.and_then(|trace| subject.method(&trace.method.key).ok()).or(subject.method("").ok());
    let (Some(program), Some(method)) = (subject.program(), method.flatten()) else { return String::new() };
    let mut listing = listing(program, method.id);
    if subject.is_assembly() {
        // The author's pool has another order, and in assembly a name is enough.
        for line in &mut listing.lines {
            drop_index(&mut line.operands);
        }
        for handler in &mut listing.handlers {
            drop_index(handler);
        }
    }
    listing.assembly()
}

fn drop_index(operands: &mut String) {
    let words: Vec<&str> = operands.split(' ').collect();
    let kept = words.iter().enumerate().filter(|&(index, word)| index == 0 || !word.starts_with('#'));
    *operands = kept.map(|(_, word)| *word).collect::<Vec<_>>().join(" ");
}

pub(super) fn listing(program: &Program, id: MethodId) -> Listing {
    match &program[id].body {
        Some(body) => Disassembler::new(program).listing(body),
        None => Listing {
            max_stack: 0,
            max_locals: 0,
            lines: Vec::new(),
            final_label: None,
            handlers: Vec::new(),
        },
    }
}

/// A copy of a program in which one method gets one body after another.
pub(super) struct MethodRewriter {
    pub program: Program,
    id: MethodId,
}

impl MethodRewriter {
    pub fn new(trace: &Trace) -> Self {
        Self { program: trace.program().clone(), id: trace.method.id }
    }

    /// Why the method is not accepted with this body. An `Err` if it does not assemble.
    pub fn verify(&mut self, body: &str) -> Result<Option<Box<Fault>>, Mark> {
        if body.trim().is_empty() {
            return Err(Mark::wrong("There is no code. Press **Edit** and write some."));
        }
        if let Err(errors) = assemble_body(&mut self.program, self.id, body)
            && let Some(error) = errors.first()
        {
            return Err(Mark::wrong(if body.contains(".method") {
                "The code does not assemble yet. The editor marks the place.".to_owned()
            } else {
                format!("The code does not assemble with the classes as they were given. {}", error.message)
            }));
        }
        Ok(MethodVerifier::new(&self.program, self.id).and_then(|it| it.stack_maps(Order::default())).err())
    }

    pub fn listing(&self) -> Listing {
        listing(&self.program, self.id)
    }

    /// How many instructions no path leads to. `None` if the code has no flow graph.
    pub fn unreachable(&self) -> Option<usize> {
        let code = cardlab_cap::bytecode::Code::new(self.program[self.id].body.as_ref()?).ok()?;
        let graph = FlowGraph::new(&code);
        let (mut seen, mut pending) = (BTreeSet::from([Label::ENTRY]), vec![Label::ENTRY]);
        while let Some(label) = pending.pop() {
            for next in graph.successors(label) {
                if seen.insert(next) {
                    pending.push(next);
                }
            }
        }
        let reached: BTreeSet<u16> = seen
            .into_iter()
            .flat_map(|label| graph.extent(label).start.0..graph.extent(label).end.0)
            .collect();
        Some(code.instructions().filter(|it| !reached.contains(&it.pc.0)).count())
    }
}
