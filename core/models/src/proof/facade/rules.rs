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
    /// The program, for its classes and names.
    pub program: &'a Program,
    /// The method whose instructions are checked.
    pub method: &'a Method,
    /// The methods that it may call.
    pub descriptors: &'a Descriptors,
}

/// The premise of a rule that does not hold. [`Rules::explain`] puts it in words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    /// An operand's type is not the needed class, nor a subclass of it.
    WrongType {
        /// The operand at fault.
        operand: Operand,
        /// The type that it has.
        found: ClassId,
        /// The class that the instruction needs.
        expected: ClassId,
    },
    /// The result of an `Invoke` does not fit the Local or attribute that is to hold it.
    WrongResult {
        /// Where the result is to go.
        variable: Operand,
        /// The class that the method returns.
        found: ClassId,
        /// The declared class of the variable.
        expected: ClassId,
    },
    /// An `Invoke` stores the result of a method that returns nothing.
    NoResult {
        /// The name of that method.
        selector: Selector,
    },
    /// A `Return` has a value in a void method, or none in another.
    WrongReturn,
    /// The descriptors have no such method for the receiver's class.
    NoMethod {
        /// What the method is invoked on.
        receiver: Receiver,
        /// The type of the receiver.
        class: ClassId,
        /// The name that was not found.
        selector: Selector,
    },
    /// An `Invoke` has too many arguments, or too few.
    ArgumentCount {
        /// The name of the method.
        selector: Selector,
        /// How many parameters it has.
        expected: usize,
        /// How many arguments it is given.
        found: usize,
    },
    /// A jump names a label that no instruction has.
    NoLabel(LabelId),
    /// A `JumpList` has more labels than cases.
    TooManyLabels,
    /// The last instruction can fall through.
    FallsOffTheEnd,
    /// The method replaces an inherited one that it cannot stand in for.
    BadOverride {
        /// The class that declares the inherited method.
        superclass: ClassId,
    },
    /// No path reaches the instruction.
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
    /// The types of the Tmps at the start of the method, which are all ⊤.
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

    /// The type of an operand, where the Tmps have the types `tmps`.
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
