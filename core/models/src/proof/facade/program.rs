//! A FACADE program, with its names resolved.

use std::fmt;

use cardlab_base::Place;

use super::{ClassId, Classes, Variable};

/// The classes and methods of one text, as [`Program::parse`] reads them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// The class tree, with the built-in classes.
    pub classes: Classes,
    /// The methods in the order of the text, which is the order in which the card loads them.
    pub methods: Vec<Method>,
    /// The name of each [`Selector`].
    pub(super) selectors: Vec<String>,
}

impl Program {
    /// The method that an id of this program stands for.
    pub fn method(&self, id: MethodId) -> &Method {
        &self.methods[id.0]
    }

    /// The name for messages: `count` for a method of `Main`, and otherwise `Purse.credit`.
    pub fn method_name(&self, method: &Method) -> String {
        match method.class {
            ClassId::MAIN => method.name.clone(),
            class => format!("{}.{}", self.classes.name(class), method.name),
        }
    }

    pub(super) fn selector_name(&self, selector: Selector) -> &str {
        &self.selectors[selector.0]
    }

    /// A signature in the form `(Int, Bool) -> void`.
    pub fn signature_text(&self, signature: &Signature) -> String {
        let parameters: Vec<_> = signature.parameters.iter().map(|&class| self.classes.name(class)).collect();
        let result = signature.result.map_or("void", |class| self.classes.name(class));
        format!("({}) -> {result}", parameters.join(", "))
    }

    /// An operand of `method` as the text spells it: a name or a constant.
    pub fn operand_text(&self, method: &Method, operand: Operand) -> String {
        match operand {
            Operand::Tmp(index) => method.tmps[usize::from(index)].clone(),
            Operand::Local(index) => method.locals[usize::from(index)].name.clone(),
            Operand::Attribute(index) => {
                self.classes.attributes(method.class)[usize::from(index)].name.clone()
            }
            Operand::This => "this".to_owned(),
            Operand::Int(value) => value.to_string(),
            Operand::Bool(value) => value.to_string(),
        }
    }

    /// The instruction at `pp`, spelt as in the paper.
    pub fn instruction_text(&self, method: &Method, pp: Pp) -> String {
        let text = |operand: &Operand| self.operand_text(method, *operand);
        let or_void = |operand: &Option<Operand>| operand.as_ref().map_or("void".to_owned(), text);
        let label = |label: &LabelId| method.labels[label.0].name.as_str();
        match &method.at(pp).operation {
            Operation::Return(value) => format!("Return {}", or_void(value)),
            Operation::Jump(target) => format!("Jump {}", label(target)),
            Operation::JumpIf(condition, target) => format!("JumpIf {}, {}", text(condition), label(target)),
            Operation::JumpList { index, cases, targets } => {
                let targets: Vec<_> = targets.iter().map(label).collect();
                format!("JumpList {}, {cases}, ({})", text(index), targets.join(", "))
            }
            Operation::Invoke { result, receiver, selector, arguments } => {
                let receiver = match receiver {
                    Receiver::Value(operand) => text(operand),
                    Receiver::Class(class) => self.classes.name(*class).to_owned(),
                };
                let mut parts = vec![or_void(result), receiver, self.selector_name(*selector).to_owned()];
                parts.extend(arguments.iter().map(text));
                format!("Invoke {}", parts.join(", "))
            }
        }
    }
}

/// An index into [`Program::methods`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MethodId(pub usize);

/// A method name. All methods of that name share it, whatever their class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Selector(pub(super) usize);

/// What a method takes and gives, apart from its receiver.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// The class of each parameter.
    pub parameters: Vec<ClassId>,
    /// The class of the result, or `None` for `void`.
    pub result: Option<ClassId>,
}

/// A method that the program declares, with its code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Method {
    /// The class that declares it, and so the class of `this`.
    pub class: ClassId,
    /// The name as it was declared, without the class.
    pub name: String,
    pub(super) selector: Selector,
    /// The classes of its parameters and its result.
    pub signature: Signature,
    /// The variables with a declared type. The parameters come first.
    pub locals: Vec<Variable>,
    /// The names of the variables whose types are inferred.
    pub tmps: Vec<String>,
    /// The instructions, of which there is at least one.
    pub code: Vec<Instruction>,
    /// The labels that jumps name, in the order in which they are first named.
    pub(super) labels: Vec<Label>,
    /// Where the method's name is in the text.
    pub place: Place,
}

impl Method {
    /// The instruction at `pp`, which must be in the method.
    pub fn at(&self, pp: Pp) -> &Instruction {
        &self.code[pp.index()]
    }

    /// The point of every instruction, in order.
    pub fn pps(&self) -> impl DoubleEndedIterator<Item = Pp> + use<> {
        (1..=self.code.len() as u32).map(Pp)
    }

    /// Whether the method has an instruction at `pp`.
    pub fn contains(&self, pp: Pp) -> bool {
        (1..=self.code.len()).contains(&(pp.0 as usize))
    }

    /// The program points that some jump leads to, in the order of the paper's `ip`.
    pub fn jump_targets(&self) -> Vec<Pp> {
        let mut listed = vec![false; self.code.len()];
        let mut targets = Vec::new();
        for pp in self.labels.iter().filter_map(|label| label.pp) {
            if !listed[pp.index()] {
                listed[pp.index()] = true;
                targets.push(pp);
            }
        }
        targets
    }

    /// Where the instruction at `pp` may jump. A label that does not exist leads nowhere.
    pub fn jumps(&self, pp: Pp) -> impl DoubleEndedIterator<Item = Pp> {
        self.at(pp).operation.targets().iter().filter_map(|label| self.labels[label.0].pp)
    }

    /// The next instruction, if there is one and control may fall through to it.
    pub(crate) fn fall_through(&self, pp: Pp) -> Option<Pp> {
        let next = pp.next();
        (self.at(pp).operation.falls_through() && self.contains(next)).then_some(next)
    }

    /// What messages call a point: `Label0`, or `pp 4` where the instruction has no label.
    pub fn point_name(&self, pp: Pp) -> String {
        if self.contains(pp)
            && let Some(label) = self.at(pp).labels.first()
        {
            return label.clone();
        }
        format!("pp {pp}")
    }
}

/// A program point: the number of an instruction, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pp(pub u32);

impl Pp {
    /// The point at which every method starts.
    pub const FIRST: Self = Self(1);

    /// The index into [`Method::code`], which counts from 0.
    pub fn index(self) -> usize {
        self.0 as usize - 1
    }

    pub(super) fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

impl fmt::Display for Pp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// An index into a method's labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LabelId(pub(super) usize);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Label {
    pub name: String,
    /// `None` if no instruction has this label. That is for the rules to refuse, as in the paper.
    pub pp: Option<Pp>,
}

/// One line of code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// The labels written before it.
    pub labels: Vec<String>,
    /// What it does, with its operands.
    pub operation: Operation,
    /// Where it is in the text, without its labels.
    pub place: Place,
}

/// The five instructions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    /// Ends the method with this value, or with `None` as `void`.
    Return(Option<Operand>),
    /// Goes to the label.
    Jump(LabelId),
    /// Goes to the label if the operand is true, and otherwise falls through.
    JumpIf(Operand, LabelId),
    /// Goes to one of several labels, or falls through if the index picks none.
    JumpList {
        /// The number that picks a label, counted from 1.
        index: Operand,
        /// The number of cases that the instruction declares. There may be no more labels than that.
        cases: u8,
        /// The label of each case.
        targets: Vec<LabelId>,
    },
    /// Calls a method. All computing is done this way.
    Invoke {
        /// The variable that gets the result, or `None` for `void`.
        result: Option<Operand>,
        /// What the method is invoked on.
        receiver: Receiver,
        /// The name of the method.
        selector: Selector,
        /// The value of each parameter.
        arguments: Vec<Operand>,
    },
}

impl Operation {
    pub(super) fn targets(&self) -> &[LabelId] {
        match self {
            Self::Jump(target) | Self::JumpIf(_, target) => std::slice::from_ref(target),
            Self::JumpList { targets, .. } => targets,
            Self::Return(_) | Self::Invoke { .. } => &[],
        }
    }

    /// Whether control can go on to the next instruction.
    pub fn falls_through(&self) -> bool {
        !matches!(self, Self::Return(_) | Self::Jump(_))
    }

    /// The operands whose values the instruction uses.
    pub fn reads(&self) -> impl Iterator<Item = Operand> {
        let (first, rest): (_, &[Operand]) = match self {
            Self::Return(value) => (*value, &[]),
            Self::Jump(_) => (None, &[]),
            Self::JumpIf(operand, _) | Self::JumpList { index: operand, .. } => (Some(*operand), &[]),
            Self::Invoke { receiver: Receiver::Value(operand), arguments, .. } => (Some(*operand), arguments),
            Self::Invoke { receiver: Receiver::Class(_), arguments, .. } => (None, arguments),
        };
        first.into_iter().chain(rest.iter().copied())
    }

    /// The Tmp that the instruction gives a new value, and so a new type.
    pub(crate) fn written_tmp(&self) -> Option<usize> {
        match self {
            Self::Invoke { result: Some(Operand::Tmp(index)), .. } => Some(usize::from(*index)),
            _ => None,
        }
    }
}

/// A variable or a constant that an instruction names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// A Tmp, by its index in [`Method::tmps`].
    Tmp(u8),
    /// A parameter or Local, by its index in [`Method::locals`].
    Local(u8),
    /// An attribute of `this`.
    Attribute(u8),
    /// The object that the method was invoked on.
    This,
    /// A constant of the class `Int`.
    Int(i32),
    /// The constant `true` or `false`.
    Bool(bool),
}

/// What a method is invoked on. A class has one method, `new`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receiver {
    /// The value of this operand.
    Value(Operand),
    /// This class itself, to make an object or array of it.
    Class(ClassId),
}
