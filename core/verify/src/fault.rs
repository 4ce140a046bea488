//! Why a method was not accepted.

use cardlab_base::{Diagnostic, Verdict};
use cardlab_cap::bytecode::{CodeError, Label};
use cardlab_cap::program::Pc;

use super::verdict_of;

/// What stopped the verification of a method, with the instruction and the value to blame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The code, place and message that the user is shown.
    pub diagnostic: Diagnostic,
    /// The instruction at fault, unless it is the method's header or a handler.
    pub pc: Option<Pc>,
    /// The value that was wrong, if the fault is about one.
    pub culprit: Culprit,
}

/// The value to blame, so that its path can be followed back. A cell is an index into the locals
/// and then the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Culprit {
    /// The instruction is wrong whatever the types are, or the stack has the wrong height for it.
    Instruction,
    /// A cell of the frame as it was before the instruction.
    Cell(usize),
    /// The arriving frame does not fit a label's stack map.
    Merge {
        /// The label at which the frame arrives.
        label: Label,
        /// The cell that does not fit, or `None` if the stacks differ in height.
        cell: Option<usize>,
    },
}

impl Fault {
    /// What the fault means for the method: `Undecided` when an import is missing, `Unreadable` past a
    /// limit, and else `Rejected`.
    pub fn verdict(&self) -> Verdict {
        verdict_of(&self.diagnostic)
    }

    #[allow(clippy::boxed_local, reason = "the box keeps the results of the hot loop small")]
    pub(super) fn from_code(error: CodeError) -> Box<Self> {
        let (pc, diagnostic) = *error;
        Box::new(Self { diagnostic, pc, culprit: Culprit::Instruction })
    }

    #[must_use]
    pub(super) fn blaming(mut self: Box<Self>, culprit: Culprit) -> Box<Self> {
        self.culprit = culprit;
        self
    }

    #[must_use]
    pub(super) fn with_hint(mut self: Box<Self>, hint: impl Into<String>) -> Box<Self> {
        self.diagnostic.hint = Some(hint.into());
        self
    }
}
