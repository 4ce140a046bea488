//! One method's way from the terminal to the card, in terms that fit FACADE and bytecode alike.

use std::rc::Rc;

use cardlab_base::{Diagnostic, Verdict, limits};
use cardlab_models::proof::certificate::Fallback;

use crate::labs::TypeKind;

#[derive(Clone, Debug)]
pub struct MethodTrace {
    /// As the key `method` names it.
    pub method: String,
    pub is_facade: bool,
    /// The Tmps, or the locals. The cells of a frame after these are its stack.
    pub variables: Vec<String>,
    /// Every type that occurs, and others that a cheat might claim. [`TypeId::TOP`] is the first.
    pub types: Vec<TypeInfo>,
    /// The instructions, in the order of the code.
    pub points: Vec<Point>,
    /// The label table.
    pub entries: Vec<Entry>,
    /// Step 1 of the timeline is the first of these.
    pub steps: Vec<Step>,
    /// The step at which the table goes to the card.
    pub sent_step: usize,
    /// The instructions that each side visited.
    pub visits: [usize; 2],
    /// The verdict of each side.
    pub verdicts: [Verdict; 2],
    pub code_bytes: usize,
    /// The size of the table as it was inferred, and as it was sent.
    pub inferred_bits: usize,
    pub sent_bits: usize,
    /// What recording may still use, in bytes.
    room: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TypeId(pub usize);

impl TypeId {
    pub const TOP: Self = Self(0);
}

pub type Types = Rc<[TypeId]>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeInfo {
    /// No other type of the story has this name.
    pub name: String,
    pub kind: TypeKind,
    /// The next weaker claim.
    pub parent: Option<TypeId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point {
    /// Its pp, or its offset.
    pub number: u32,
    pub text: String,
    /// In the source, if there is one.
    pub line: Option<u32>,
}

/// One label. A `None` is the claim that no path reaches it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    pub name: String,
    pub point: usize,
    /// Each step of inference that changed the entry.
    pub history: Vec<(usize, Types)>,
    pub inferred: Option<Types>,
    /// After any reduction.
    pub honest: Option<Types>,
    /// After any tampering.
    pub sent: Option<Types>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    OffCard,
    OnCard,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub action: Action,
    pub point: Option<usize>,
    pub entry: Option<usize>,
    /// The instructions that its side has visited by the end of this step.
    pub visits: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// An instruction's rule held.
    Applied {
        before: Types,
        after: Types,
        is_resumed: bool,
    },
    /// A path came to an instruction with types that it has had there before.
    Repeated(Types),
    /// The label's entry became the current types.
    Loaded(Types),
    Merged {
        old: Option<Types>,
        arriving: Types,
        new: Types,
    },
    Combined {
        seen: Vec<Types>,
        new: Types,
    },
    Unsettled {
        out_of_steps: bool,
    },
    Reduced,
    Sent,
    /// Only an unsound card goes on from a claim that has a `false_cell`.
    Compared {
        way: &'static str,
        arriving: Types,
        claimed: Types,
        is_made: bool,
        false_cell: Option<usize>,
    },
    Skipped,
    Stopped {
        why: Box<Diagnostic>,
        types: Option<Types>,
        claimed: Option<Types>,
        cell: Option<usize>,
    },
    Accepted(Option<Fallback>),
    /// The steps from here to the end of this side were not recorded.
    Omitted,
}

impl MethodTrace {
    pub(super) fn new(method: String, is_facade: bool, variables: Vec<String>, points: Vec<Point>) -> Self {
        Self {
            method,
            is_facade,
            variables,
            types: Vec::new(),
            points,
            entries: Vec::new(),
            steps: Vec::new(),
            sent_step: usize::MAX,
            visits: [0; 2],
            verdicts: [Verdict::Accepted; 2],
            code_bytes: 0,
            inferred_bits: 0,
            sent_bits: 0,
            room: limits::RECORDING_BYTES,
        }
    }

    /// `None` at step 0, and after the check.
    pub fn step(&self, step: usize) -> Option<&Step> {
        self.steps.get(step.checked_sub(1)?)
    }

    pub fn side_of(&self, step: usize) -> Side {
        if step <= self.sent_step { Side::OffCard } else { Side::OnCard }
    }

    /// The steps of one side.
    pub fn steps_of(&self, side: Side) -> std::ops::Range<usize> {
        match side {
            Side::OffCard => 1..self.sent_step + 1,
            Side::OnCard => self.sent_step + 1..self.steps.len() + 1,
        }
    }

    /// The label table as it stands after `step`.
    pub fn entry_at(&self, entry: usize, step: usize) -> Option<&Types> {
        let Entry { history, honest, sent, .. } = &self.entries[entry];
        debug_assert!(
            history.is_sorted_by_key(|&(at, _)| at),
            "changes are recorded in the order of the steps"
        );
        match self.step(step).map(|step| &step.action) {
            _ if step >= self.sent_step => sent.as_ref(),
            Some(Action::Reduced) => honest.as_ref(),
            _ => history[..history.partition_point(|&(at, _)| at <= step)].last().map(|(_, types)| types),
        }
    }

    /// Why the card did not accept the method.
    pub fn refusal(&self) -> Option<&Diagnostic> {
        match &self.steps.last()?.action {
            Action::Stopped { why, .. } => Some(why),
            _ => None,
        }
    }

    pub fn is_tampered_with(&self) -> bool {
        self.entries.iter().any(|entry| entry.sent != entry.honest)
    }

    pub fn type_name(&self, id: TypeId) -> &str {
        &self.types[id.0].name
    }

    /// `v`, `local 3` or `stack 0`, which is the bottom word.
    pub fn cell_name(&self, cell: usize) -> String {
        let word = || format!("stack {}", cell - self.variables.len());
        self.variables.get(cell).cloned().unwrap_or_else(word)
    }

    /// Whether `upper` is `lower` or a weaker claim. Null has no one parent.
    pub fn is_below(&self, lower: TypeId, upper: TypeId) -> bool {
        let is_reference =
            matches!(self.types[upper.0].kind, TypeKind::Array | TypeKind::Class | TypeKind::Top);
        self.types[lower.0].kind == TypeKind::Null && is_reference
            || std::iter::successors(Some(lower), |id| self.types[id.0].parent).any(|id| id == upper)
    }

    pub(super) fn count_visit(&mut self) {
        self.visits[self.side_of(self.steps.len() + 1) as usize] += 1;
    }

    /// Whether another step of inference or of the pass may be recorded.
    pub(super) fn has_room(&mut self, cells: usize) -> bool {
        // A fixed measure, so that the page and the command line cut a story at the same step.
        let had_room = self.room > 0;
        self.room = self.room.saturating_sub(128 + 4 * cells);
        if had_room && self.room == 0 {
            self.record(Action::Omitted, None, None);
        }
        self.room > 0
    }

    pub(super) fn record(&mut self, action: Action, point: Option<usize>, entry: Option<usize>) {
        let step = self.steps.len() + 1;
        if let (Action::Merged { new, .. } | Action::Combined { new, .. }, Some(entry)) = (&action, entry) {
            self.entries[entry].history.push((step, new.clone()));
        }
        self.steps.push(Step { action, point, entry, visits: self.visits[self.side_of(step) as usize] });
    }

    /// Ends the terminal's side. The entries have their final types.
    pub(super) fn send(&mut self, is_reduced: bool) {
        if self.room == 0 {
            let step = self.steps.len();
            for entry in &mut self.entries {
                if let Some(last) = &entry.inferred {
                    entry.history.push((step, last.clone()));
                }
            }
        }
        if is_reduced && !self.entries.is_empty() {
            self.record(Action::Reduced, None, None);
        }
        self.record(Action::Sent, None, None);
        (self.sent_step, self.room) = (self.steps.len(), limits::RECORDING_BYTES);
    }
}
