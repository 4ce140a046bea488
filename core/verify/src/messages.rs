//! The wording of a method's faults: names for types and cells, and the faults of paths and merges.

use cardlab_base::{Diagnostic, text};
use cardlab_cap::bytecode::{Edge, EdgeKind};
use cardlab_cap::program::{self, ClassId, Pc};

use super::{Culprit, Fault, MethodVerifier, Type, codes};

impl MethodVerifier<'_> {
    /// The short name of a type in this method: `short`, `APDU`, `new Wallet`.
    pub fn type_name(&self, cell: Type) -> String {
        cell.name(self.program, &self.code)
    }

    /// A type as part of a sentence: `a short`, `an APDU`, `null`.
    pub fn phrase(&self, cell: Type) -> String {
        cell.phrase(self.program, &self.code)
    }

    /// What a message calls a cell of a frame: `local 3`, or `stack word 0` for the bottom of the stack.
    pub fn cell_name(&self, cell: usize) -> String {
        match cell.checked_sub(self.body().locals()) {
            Some(word) => format!("stack word {word}"),
            None => format!("local {cell}"),
        }
    }

    /// A fault of the instruction at `pc`, which blames no value.
    #[cold]
    pub fn fault(&self, code: cardlab_base::Code, pc: Pc, message: impl Into<String>) -> Box<Fault> {
        let diagnostic = Diagnostic::new(code, message).at(self.body().place(Some(pc)));
        Box::new(Fault { diagnostic, pc: Some(pc), culprit: Culprit::Instruction })
    }

    /// The fault of needing a class that is not at hand.
    #[cold]
    pub fn undecided(&self, pc: Pc, missing: ClassId) -> Box<Fault> {
        let (class, package) =
            (self.program.class_name(missing), self.program.package_name(self.program[missing].package));
        self.fault(
            program::codes::MISSING_IMPORT,
            pc,
            format!("This depends on {class} of package {package}, which is not at hand."),
        )
        .with_hint("Add that package's export file or its CAP file.")
    }

    pub(super) fn falls_off(&self, last: Pc) -> Box<Fault> {
        self.fault(codes::FALLS_OFF_END, last, "The code runs on past the last instruction of the method.")
            .with_hint("End every path with a return, a throw or a jump.")
    }

    pub(super) fn no_edge(&self, from: Pc, kind: EdgeKind, to: Pc) -> Box<Fault> {
        match kind {
            EdgeKind::Call => {
                self.fault(codes::BAD_SUBROUTINE, from, "This calls a subroutine that is already under way.")
            }
            _ if to.index() == self.body().code.len() => self.falls_off(from),
            _ => self.fault(
                codes::BAD_SUBROUTINE,
                from,
                format!("This returns to {to}, but that call is not under way here."),
            ),
        }
    }

    pub(super) fn uneven_stacks(&self, edge: Edge, old: usize, new: usize) -> Box<Fault> {
        let [old, new] =
            [old, new].map(|cells| text::count(cells.saturating_sub(self.body().locals()), "word"));
        let label = self.code.label_name(edge.to);
        self.fault(
            codes::STACK_MERGE,
            edge.from,
            format!("This path reaches {label} with {new} on the stack, and another with {old}."),
        )
        .with_hint("Paths that meet must leave stacks of the same height.")
        .blaming(Culprit::Merge { label: edge.to, cell: None })
    }

    pub(super) fn incompatible_types(&self, edge: Edge, cell: usize, old: Type, new: Type) -> Box<Fault> {
        let (label, place) = (self.code.label_name(edge.to), self.cell_name(cell));
        let message = format!(
            "This path reaches {label} with {} in {place}, and another with {}.",
            self.phrase(new),
            self.phrase(old)
        );
        let fault = if cell < self.body().locals() {
            self.fault(codes::BAD_CONSTRUCTOR, edge.from, message)
                .with_hint("Call the other constructor on every path.")
        } else {
            self.fault(codes::STACK_MERGE, edge.from, message)
                .with_hint("No type covers both, and the stack cannot hold an unusable value.")
        };
        fault.blaming(Culprit::Merge { label: edge.to, cell: Some(cell) })
    }
}
