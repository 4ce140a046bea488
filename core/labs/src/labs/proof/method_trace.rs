//! One method's way from the terminal to the card, in terms that fit FACADE and bytecode alike.

use std::rc::Rc;

use cardlab_base::{Diagnostic, Verdict, limits};
use cardlab_models::proof::certificate::Fallback;

use crate::labs::TypeKind;

/// Every step of one method's proof: inference on the terminal, the sending of the table, and the card's
/// check.
#[derive(Clone, Debug)]
pub struct MethodTrace {
    /// The method's name, as the key `method` spells it.
    pub method: String,
    /// Whether the code is FACADE, and not bytecode.
    pub is_facade: bool,
    /// The Tmps, or the locals. The cells of a frame after these are its stack.
    pub variables: Vec<String>,
    /// Every type that occurs, and others that a cheat might claim. [`TypeId::TOP`] is the first.
    pub types: Vec<TypeInfo>,
    /// The instructions, in the order of the code.
    pub points: Vec<Point>,
    /// The label table.
    pub entries: Vec<Entry>,
    /// The terminal's steps and then the card's. Step 1 of the timeline is the first of these.
    pub steps: Vec<Step>,
    /// The step at which the table goes to the card.
    pub sent_step: usize,
    /// How many instructions each side visited, the terminal first.
    pub visits: [usize; 2],
    /// The verdict of each side, the terminal first.
    pub verdicts: [Verdict; 2],
    /// The size of the method's code.
    pub code_bytes: usize,
    /// The size of the table as it was inferred.
    pub inferred_bits: usize,
    /// The size of the table as it was sent, after any reduction and tampering.
    pub sent_bits: usize,
    /// What recording may still use, in bytes.
    room: usize,
}

/// A type, by its index in [`MethodTrace::types`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TypeId(pub usize);

impl TypeId {
    /// The type ⊤, which claims nothing.
    pub const TOP: Self = Self(0);
}

/// A vector of types: one for each variable, and then one for each word on the stack.
pub type Types = Rc<[TypeId]>;

/// What the lab needs to know of a type to name it, draw it and compare it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeInfo {
    /// Its name, which no other type of the trace has.
    pub name: String,
    /// What decides its colour and outline.
    pub kind: TypeKind,
    /// The next weaker claim.
    pub parent: Option<TypeId>,
}

/// One instruction of the method.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point {
    /// Its pp, or its offset.
    pub number: u32,
    /// The instruction as a listing shows it.
    pub text: String,
    /// Its line in the source, counted from 1, if there is a source.
    pub line: Option<u32>,
}

/// One label's entry in the table, at each stage. A `None` is the claim that no path reaches the label.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    /// What the code and the sentences call the label.
    pub name: String,
    /// The instruction that the label stands at, as an index into [`MethodTrace::points`].
    pub point: usize,
    /// The steps of inference that merged into the entry, in order, each with the types that it left.
    pub history: Vec<(usize, Types)>,
    /// The types that inference ended with.
    pub inferred: Option<Types>,
    /// The types that an honest terminal sends, after any reduction.
    pub honest: Option<Types>,
    /// The types that the card gets, after any tampering.
    pub sent: Option<Types>,
}

/// Who takes a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The terminal, which finds the proof.
    OffCard,
    /// The card, which checks it.
    OnCard,
}

/// One thing that the terminal or the card did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// What was done.
    pub action: Action,
    /// The instruction that it was done at, as an index into [`MethodTrace::points`].
    pub point: Option<usize>,
    /// The label that it is about, as an index into [`MethodTrace::entries`].
    pub entry: Option<usize>,
    /// The instructions that its side has visited by the end of this step.
    pub visits: usize,
}

/// What the terminal or the card does in one step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// An instruction's rule held.
    Applied {
        /// The types that the instruction found.
        before: Types,
        /// The types that it left.
        after: Types,
        /// Whether the terminal took up waiting work here, and did not come from the step before.
        is_resumed: bool,
    },
    /// A path came to an instruction with types that it has had there before.
    Repeated(Types),
    /// The label's entry became the current types.
    Loaded(Types),
    /// A path's types were merged into the label's entry.
    Merged {
        /// The entry before the merge. `None` for the first path to the label.
        old: Option<Types>,
        /// The types that the path brought.
        arriving: Types,
        /// The entry after the merge.
        new: Types,
    },
    /// With all paths followed, the vectors that they brought to a label became its entry.
    Combined {
        /// The different vectors that were brought.
        seen: Vec<Types>,
        /// Their merge.
        new: Types,
    },
    /// Following paths one by one has not settled the table, so the terminal goes on by merging at each
    /// label.
    Unsettled {
        /// Whether there were too many paths. If not, the code has yet to be checked against their merge.
        out_of_steps: bool,
    },
    /// The terminal replaced by ⊤ the types that the card does not need.
    Reduced,
    /// The code and the table went to the card.
    Sent,
    /// The card came to a label whose entry claims some types, and went on.
    Compared {
        /// How it came there, as the start of a sentence, such as `The jump to`.
        way: &'static str,
        /// The types that it brought.
        arriving: Types,
        /// The types that the entry claims.
        claimed: Types,
        /// Whether the card compared the two. An unsound card may not.
        is_made: bool,
        /// The first cell of which the claim is false. Only an unsound card goes on from one.
        false_cell: Option<usize>,
    },
    /// The card passed over the code of a label that has no entry, as dead.
    Skipped,
    /// Inference or the check found a fault, or something that it cannot decide.
    Stopped {
        /// What it found.
        why: Box<Diagnostic>,
        /// The types in hand, if they are known.
        types: Option<Types>,
        /// The entry of the label that the fault is about, if there is one.
        claimed: Option<Types>,
        /// The cell at fault, if one is.
        cell: Option<usize>,
    },
    /// The card accepted the method. If it had to fall back to inference, this says why.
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

    /// The step with this number. `None` at step 0, and after the check.
    pub fn step(&self, step: usize) -> Option<&Step> {
        self.steps.get(step.checked_sub(1)?)
    }

    /// Who takes a step. The sending of the table is the terminal's last.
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

    /// One entry of the label table, as it stands after `step`.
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

    /// Whether the card got another table than an honest terminal sends.
    pub fn is_tampered_with(&self) -> bool {
        self.entries.iter().any(|entry| entry.sent != entry.honest)
    }

    /// What the table and the sentences call a type.
    pub fn type_name(&self, id: TypeId) -> &str {
        &self.types[id.0].name
    }

    /// What sentences call a cell: `v`, `local 3`, or `stack 0`, which is the bottom word.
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
        // A fixed measure, so that the page and the command line cut a trace at the same step.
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
