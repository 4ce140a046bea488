//! The static semantics of the paper's figure 5. Inference and the card apply these same rules.
//!
//! The figure's `Return` rule also asks for a next instruction, which would refuse the paper's own
//! example. That condition is left out.

use super::primitives::{NEW, constructor};
use super::program::{LabelId, Selector};
use super::{ClassId, Descriptors, Method, Operand, Operation, Pp, Program, Receiver, Signature};

/// The rules, for one method and the descriptors that the card holds when it is loaded.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub program: &'a Program,
    pub method: &'a Method,
    pub descriptors: &'a Descriptors,
}

/// The premise of a rule that does not hold. [`Rules::explain`] puts it in words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    WrongType { operand: Operand, found: ClassId, expected: ClassId },
    WrongResult { variable: Operand, found: ClassId, expected: ClassId },
    NoResult { selector: Selector },
    WrongReturn,
    NoMethod { receiver: Receiver, class: ClassId, selector: Selector },
    ArgumentCount { selector: Selector, expected: usize, found: usize },
    NoLabel(LabelId),
    TooManyLabels,
    FallsOffTheEnd,
    BadOverride { superclass: ClassId },
    DeadCode,
}

impl Breach {
    /// The Tmp whose type is at fault.
    pub fn tmp(self) -> Option<usize> {
        match self {
            Self::WrongType { operand: Operand::Tmp(index), .. }
            | Self::NoMethod { receiver: Receiver::Value(Operand::Tmp(index)), .. } => Some(index.into()),
            _ => None,
        }
    }
}

impl Rules<'_> {
    /// Every Tmp starts as ⊤.
    pub fn entry_types(&self) -> Vec<ClassId> {
        vec![ClassId::TOP; self.method.tmps.len()]
    }

    /// Checks the instruction at `pp`, and turns the types of the Tmps before it into those after it.
    /// If a premise fails, a Tmp that it would have written becomes ⊤.
    pub fn apply(&self, pp: Pp, tmps: &mut [ClassId]) -> Result<(), Breach> {
        let operation = &self.method.at(pp).operation;
        let result = self.check_operands(operation, tmps);
        if let Some(index) = operation.written_tmp() {
            tmps[index] = match result {
                Ok(Some(class)) => class,
                Ok(None) | Err(_) => ClassId::TOP,
            };
        }
        result?;
        if let Some(&label) = operation.targets().iter().find(|l| self.method.labels[l.0].pp.is_none()) {
            return Err(Breach::NoLabel(label));
        }
        if operation.falls_through() && !self.method.contains(pp.next()) {
            return Err(Breach::FallsOffTheEnd);
        }
        Ok(())
    }

    /// Gives the class of the result of an `Invoke`.
    fn check_operands(&self, operation: &Operation, tmps: &[ClassId]) -> Result<Option<ClassId>, Breach> {
        match *operation {
            Operation::Return(value) => match (value, self.method.signature.result) {
                (Some(value), Some(declared)) => self.expect(value, declared, tmps)?,
                (None, None) => {}
                _ => return Err(Breach::WrongReturn),
            },
            Operation::Jump(_) => {}
            Operation::JumpIf(condition, _) => self.expect(condition, ClassId::BOOL, tmps)?,
            Operation::JumpList { index, cases, ref targets } => {
                self.expect(index, ClassId::INT, tmps)?;
                if targets.len() > usize::from(cases) {
                    return Err(Breach::TooManyLabels);
                }
            }
            Operation::Invoke { result, receiver, selector, ref arguments } => {
                let returned = self.check_call(receiver, selector, arguments, tmps)?;
                match (result, returned) {
                    (Some(_), None) => return Err(Breach::NoResult { selector }),
                    // The first Invoke rule: a Tmp takes whatever type the method returns.
                    (None | Some(Operand::Tmp(_)), _) => {}
                    // The second: a Local keeps its type, so the result has to fit it.
                    (Some(variable), Some(found)) => {
                        let expected = self.type_of(variable, tmps);
                        if !self.program.classes.is_subclass(found, expected) {
                            return Err(Breach::WrongResult { variable, found, expected });
                        }
                    }
                }
                return Ok(returned);
            }
        }
        Ok(None)
    }

    fn check_call(
        &self,
        receiver: Receiver,
        selector: Selector,
        arguments: &[Operand],
        tmps: &[ClassId],
    ) -> Result<Option<ClassId>, Breach> {
        let of_new;
        let (class, signature) = match receiver {
            Receiver::Value(operand) => {
                let class = self.type_of(operand, tmps);
                (class, self.descriptors.find(&self.program.classes, class, selector).map(|d| &d.signature))
            }
            Receiver::Class(class) => {
                of_new = if self.program.selector_name(selector) == NEW { constructor(class) } else { None };
                (class, of_new.as_ref())
            }
        };
        let Signature { parameters, result } =
            signature.ok_or(Breach::NoMethod { receiver, class, selector })?;
        if parameters.len() != arguments.len() {
            return Err(Breach::ArgumentCount {
                selector,
                expected: parameters.len(),
                found: arguments.len(),
            });
        }
        for (&argument, &parameter) in arguments.iter().zip(parameters) {
            self.expect(argument, parameter, tmps)?;
        }
        Ok(*result)
    }

    fn expect(&self, operand: Operand, expected: ClassId, tmps: &[ClassId]) -> Result<(), Breach> {
        let found = self.type_of(operand, tmps);
        if self.program.classes.is_subclass(found, expected) {
            Ok(())
        } else {
            Err(Breach::WrongType { operand, found, expected })
        }
    }

    pub(crate) fn type_of(&self, operand: Operand, tmps: &[ClassId]) -> ClassId {
        match operand {
            Operand::Tmp(index) => tmps[usize::from(index)],
            Operand::Local(index) => self.method.locals[usize::from(index)].class,
            Operand::Attribute(index) => {
                self.program.classes.attributes(self.method.class)[usize::from(index)].class
            }
            Operand::This => self.method.class,
            Operand::Int(_) => ClassId::INT,
            Operand::Bool(_) => ClassId::BOOL,
        }
    }

    /// A method that replaces an inherited one is called wherever that one could be. The paper is
    /// silent on this, and without the rule a subclass could return anything.
    pub(crate) fn check_override(&self) -> Result<(), Breach> {
        let (classes, own) = (&self.program.classes, &self.method.signature);
        let Some(inherited) = self.descriptors.find(classes, self.method.class, self.method.selector) else {
            return Ok(());
        };
        let Signature { parameters, result } = &inherited.signature;
        let takes_as_much = parameters.len() == own.parameters.len()
            && parameters.iter().zip(&own.parameters).all(|(&old, &new)| classes.is_subclass(old, new));
        let gives_as_much = match (*result, own.result) {
            (Some(old), Some(new)) => classes.is_subclass(new, old),
            (old, new) => old == new,
        };
        if takes_as_much && gives_as_much {
            Ok(())
        } else {
            Err(Breach::BadOverride { superclass: inherited.class })
        }
    }
}
