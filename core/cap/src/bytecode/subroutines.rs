//! Gives a subroutine its own labels for each chain of `jsr` calls that leads to it.
//!
//! A `finally` block is called with locals that it never touches, and their types differ from caller
//! to caller. One stack map would merge them into nothing; a map for each caller keeps them apart.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use cardlab_base::{Diagnostic, Result, limits, text};

use super::{Code, EdgeKind};
use crate::program::Pc;

/// A chain of calls. All but [`Context::BODY`] stand for an entry of [`Calls`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Context(u32);

impl Context {
    /// Outside any subroutine.
    pub const BODY: Self = Self(0);
}

/// One `jsr`, as it is reached by one chain of calls.
#[derive(Clone, Copy, Debug)]
pub(super) struct Call {
    /// The offset of the `jsr`.
    pub from: Pc,
    /// The subroutine's first instruction.
    pub entry: Pc,
    /// The chain of calls that leads to the `jsr`.
    pub caller: Context,
}

/// The chains of calls of one method, and the labels that they give it.
#[derive(Clone, Debug, Default)]
pub(super) struct Calls {
    /// Each site with each chain that leads to it, sorted. A label is an index into this.
    pub labels: Vec<(Pc, Context)>,
    /// What finding the labels took, in the units of the limit on work.
    pub work: usize,
    calls: Vec<Call>,
    /// For a chain and a `jsr` that is reached by it, the chain that the call makes.
    contexts: BTreeMap<(Context, Pc), Context>,
}

impl Call {
    /// The instruction after the `jsr`, which is three bytes long.
    pub fn return_pc(&self) -> Pc {
        Pc(self.from.0 + 3)
    }
}

impl Calls {
    /// Finds every pair of a site and a chain that the entry might lead to.
    pub fn explore(code: &Code) -> Result<Self> {
        let mut calls = Self::default();
        let mut seen = BTreeSet::from([(Pc(0), Context::BODY)]);
        let mut pending = vec![(Pc(0), Context::BODY)];
        while let Some((start, context)) = pending.pop() {
            let mut exits = Vec::new();
            calls.work += 20 * code.scan_block(start, |_| {}, |from, kind, to| exits.push((from, kind, to)));
            for (from, kind, to) in exits {
                if let (EdgeKind::Call, Some(entry)) = (kind, to) {
                    calls.enter(Call { from, entry, caller: context })?;
                }
                for (pc, context) in calls.destinations(context, from, kind, to) {
                    if code.starts_instruction(pc) && seen.insert((pc, context)) {
                        pending.push((pc, context));
                    }
                }
            }
            text::within_limit("With its subroutines, a method", seen.len(), limits::LABELS, "labels")?;
            if calls.work as u64 > limits::VERIFIER_WORK {
                let message = "A method has so many chains of subroutine calls that following them is past \
                               the limit on work.";
                return Err(Diagnostic::new(text::codes::TOO_LARGE, message));
            }
        }
        calls.labels = seen.into_iter().collect();
        Ok(calls)
    }

    /// Gives a call its context, if it has none yet. A subroutine that calls itself gets no context, and
    /// the verifier reports it if it gets there.
    fn enter(&mut self, call: Call) -> Result<()> {
        if self.chain(call.caller).all(|outer| outer.entry != call.entry) {
            text::within_limit(
                "A method",
                self.chain(call.caller).count() + 1,
                limits::NESTING,
                "levels of subroutines",
            )?;
            if let Entry::Vacant(entry) = self.contexts.entry((call.caller, call.from)) {
                self.calls.push(call);
                entry.insert(Context(self.calls.len() as u32));
            }
        }
        Ok(())
    }

    /// The calls that are under way in `context`, the innermost first.
    pub fn chain(&self, context: Context) -> impl Iterator<Item = &Call> {
        debug_assert!(context.0 as usize <= self.calls.len(), "a context counts the calls from 1");
        let call = |context: Context| self.calls.get((context.0 as usize).wrapping_sub(1));
        std::iter::successors(call(context), move |inner| call(inner.caller))
    }

    /// Where an edge leads. With no `to` it is a `ret`, which may return from any call of the chain.
    pub fn destinations(
        &self,
        context: Context,
        from: Pc,
        kind: EdgeKind,
        to: Option<Pc>,
    ) -> Vec<(Pc, Context)> {
        match to {
            Some(to) => match self.context_after(context, from, kind, to) {
                Some(context) => vec![(to, context)],
                None => Vec::new(),
            },
            None => self.chain(context).map(|call| (call.return_pc(), call.caller)).collect(),
        }
    }

    /// The chain of calls after an edge. `None` for a recursive call, or a return from a call that is not
    /// under way.
    pub fn context_after(&self, context: Context, from: Pc, kind: EdgeKind, to: Pc) -> Option<Context> {
        match kind {
            EdgeKind::Call => self.contexts.get(&(context, from)).copied(),
            EdgeKind::Return => {
                self.chain(context).find(|call| call.return_pc() == to).map(|call| call.caller)
            }
            EdgeKind::Next | EdgeKind::Jump | EdgeKind::Handler => Some(context),
        }
    }
}
