//! An interpreter that tests every type as it goes, so that it can run code that the card refused.
//!
//! It shares no rule with the checker. That is what makes "accepted code never faults" worth testing.

mod heap;
mod invoke;

use std::rc::Rc;

use cardlab_base::limits;

use self::heap::Heap;
pub use self::heap::Value;
use super::program::LabelId;
use super::{ClassId, Descriptors, Method, MethodId, Operand, Operation, Pp, Program};

/// Why a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The outermost method returned this value, or with `None` nothing.
    Returned(Option<Value>),
    /// What checking rules out. A card without type tags would go on, and misread its memory.
    TypeFault(String),
    /// What no type system of this kind rules out, and every card tests for as it runs.
    Exception(String),
    /// The run took [`limits::FACADE_RUN_STEPS`] instructions, and was stopped.
    StepLimit,
}

/// One call in progress.
#[derive(Clone, Debug)]
pub struct Activation {
    /// The method that was called.
    pub method: MethodId,
    /// The instruction that runs next, or the `Invoke` that waits for its callee.
    pub pp: Pp,
    /// The object that it was invoked on.
    pub this: Value,
    /// The value of each Local, the parameters first.
    pub locals: Vec<Value>,
    /// The value of each Tmp.
    pub tmps: Vec<Value>,
}

/// The state of one run of a FACADE program.
#[derive(Clone)]
pub struct Machine<'a> {
    program: &'a Program,
    descriptors: Rc<Descriptors>,
    heap: Heap,
    callers: Vec<Activation>,
    /// The innermost call.
    pub current: Activation,
    /// How many instructions have run.
    pub steps: usize,
    /// Why the run ended, or `None` while it can go on.
    pub stop: Option<Stop>,
}

/// A machine that is still running, apart from its program.
#[derive(Clone, Debug)]
pub struct Snapshot {
    descriptors: Rc<Descriptors>,
    heap: Heap,
    callers: Vec<Activation>,
    current: Activation,
    steps: usize,
}

impl<'a> Machine<'a> {
    /// About to run a method on a new object of its class, with each parameter at its initial value.
    pub fn new(program: &'a Program, id: MethodId) -> Self {
        let mut descriptors = Descriptors::built_in(program);
        for index in 0..program.methods.len() {
            descriptors.add(program, MethodId(index));
        }
        let mut heap = Heap::default();
        let this = heap.allocate(&program.classes, program.method(id).class, 0).unwrap_or(Value::Blank);
        let current = Activation::of(program, id, this, Vec::new());
        let descriptors = Rc::new(descriptors);
        Self { program, descriptors, heap, callers: Vec::new(), current, steps: 0, stop: None }
    }

    /// A copy of the state, from which [`Self::resume`] can go on.
    pub fn snapshot(&self) -> Snapshot {
        let Self { descriptors, heap, callers, current, steps, .. } = self.clone();
        Snapshot { descriptors, heap, callers, current, steps }
    }

    /// Goes on from a snapshot. `program` is the one that the snapshot was taken of.
    pub fn resume(program: &'a Program, snapshot: &Snapshot) -> Self {
        let Snapshot { descriptors, heap, callers, current, steps } = snapshot.clone();
        Self { program, descriptors, heap, callers, current, steps, stop: None }
    }

    /// A new object, or an array with these elements, to be given as an argument. It is `None` if the heap is
    /// full.
    pub fn allocate(&mut self, class: ClassId, elements: &[Value]) -> Option<Value> {
        let value = self.heap.allocate(&self.program.classes, class, elements.len().try_into().ok()?).ok()?;
        for (cell, element) in self.heap.contents_mut(value).iter_mut().zip(elements) {
            *cell = *element;
        }
        Some(value)
    }

    /// Runs until `steps` instructions have run in all, or the run ends.
    pub fn run_to(&mut self, steps: usize) {
        while self.stop.is_none() && self.steps < steps {
            self.steps += 1;
            if let Err(stop) = self.execute() {
                self.stop = Some(stop);
            } else if self.steps >= limits::FACADE_RUN_STEPS {
                self.stop = Some(Stop::StepLimit);
            }
        }
    }

    /// The calls in progress, the outermost first.
    pub fn calls(&self) -> impl Iterator<Item = &Activation> {
        self.callers.iter().chain([&self.current])
    }

    /// The attributes or elements of a value.
    pub fn contents(&self, value: Value) -> &[Value] {
        self.heap.contents(value)
    }

    /// The value of an operand in the innermost call.
    pub fn read(&self, operand: Operand) -> Value {
        match operand {
            Operand::Tmp(index) => self.current.tmps[usize::from(index)],
            Operand::Local(index) => self.current.locals[usize::from(index)],
            Operand::Attribute(index) => self.heap.contents(self.current.this)[usize::from(index)],
            Operand::This => self.current.this,
            Operand::Int(number) => Value::Scalar(ClassId::INT, number),
            Operand::Bool(bit) => Value::Scalar(ClassId::BOOL, bit.into()),
        }
    }

    fn method(&self) -> &'a Method {
        self.program.method(self.current.method)
    }

    fn execute(&mut self) -> Result<(), Stop> {
        match self.method().at(self.current.pp).operation {
            Operation::Jump(label) => self.go_to(Some(label)),
            Operation::JumpIf(condition, label) => {
                let taken = self.read_as(condition, ClassId::BOOL, "JumpIf")?.number() != 0;
                self.go_to(taken.then_some(label))
            }
            // The paper numbers the labels from 1: it falls through above their number, not at it.
            Operation::JumpList { index, cases, ref targets } => {
                let case = self.read_as(index, ClassId::INT, "JumpList")?.number();
                let in_range = (1..=i32::from(cases)).contains(&case);
                let target = if in_range { targets.get(case as usize - 1).copied() } else { None };
                self.go_to(target)
            }
            Operation::Invoke { receiver, selector, ref arguments, .. } => {
                self.invoke(receiver, selector, arguments)
            }
            Operation::Return(value) => {
                let value = match (value, self.method().signature.result) {
                    (Some(value), Some(class)) => Some(self.read_as(value, class, "Return")?),
                    (None, None) => None,
                    _ => {
                        return Err(Stop::TypeFault(
                            "`Return` does not match the method's signature.".into(),
                        ));
                    }
                };
                self.current = self.callers.pop().ok_or(Stop::Returned(value))?;
                self.finish_invoke(value)
            }
        }
    }

    /// Goes to a label, or else to the next instruction.
    fn go_to(&mut self, label: Option<LabelId>) -> Result<(), Stop> {
        let method = self.method();
        let pp = label.map_or(Some(self.current.pp.next()), |label| method.labels[label.0].pp);
        self.current.pp = pp.filter(|&pp| method.contains(pp)).ok_or_else(|| {
            Stop::TypeFault(format!("Control leaves `{}`, into whatever bytes lie there.", method.name))
        })?;
        Ok(())
    }

    fn call(&mut self, id: MethodId, this: Value, arguments: Vec<Value>) -> Result<(), Stop> {
        if self.callers.len() >= limits::NESTING {
            return Err(Stop::Exception(format!("Calls are nested more than {} deep.", limits::NESTING)));
        }
        let callee = Activation::of(self.program, id, this, arguments);
        self.callers.push(std::mem::replace(&mut self.current, callee));
        Ok(())
    }

    /// Finishes the current `Invoke` with the result of its method.
    fn finish_invoke(&mut self, value: Option<Value>) -> Result<(), Stop> {
        let (method, classes) = (self.method(), &self.program.classes);
        let Operation::Invoke { result: Some(variable), .. } = method.at(self.current.pp).operation else {
            return self.go_to(None);
        };
        let name = || self.program.operand_text(method, variable);
        let value =
            value.ok_or_else(|| Stop::TypeFault(format!("There is no result to store in `{}`.", name())))?;
        let (cell, declared) = match variable {
            Operand::Local(index) => {
                (&mut self.current.locals[usize::from(index)], method.locals[usize::from(index)].class)
            }
            Operand::Attribute(index) => (
                &mut self.heap.contents_mut(self.current.this)[usize::from(index)],
                classes.attributes(method.class)[usize::from(index)].class,
            ),
            Operand::Tmp(index) => (&mut self.current.tmps[usize::from(index)], ClassId::TOP),
            Operand::This | Operand::Int(_) | Operand::Bool(_) => return self.go_to(None),
        };
        if !classes.is_subclass(value.class(), declared) {
            let (declared, found) = (classes.name(declared), classes.name(value.class()));
            return Err(Stop::TypeFault(format!("`{}` is {declared}, but is given {found}.", name())));
        }
        *cell = value;
        self.go_to(None)
    }

    fn read_as(&self, operand: Operand, class: ClassId, user: &str) -> Result<Value, Stop> {
        let (value, classes) = (self.read(operand), &self.program.classes);
        if classes.is_subclass(value.class(), class) {
            return Ok(value);
        }
        Err(Stop::TypeFault(format!(
            "`{user}` needs {}, but {}.",
            classes.name(class),
            self.describe(operand)
        )))
    }

    /// "`i` holds the Int 7".
    fn describe(&self, operand: Operand) -> String {
        let (value, classes) = (self.read(operand), &self.program.classes);
        let (name, text) = (self.program.operand_text(self.method(), operand), value.text(classes));
        match value {
            Value::Blank => format!("`{name}` was never written, and holds a bare CardObject"),
            Value::Reference(..) => format!("`{name}` holds {text}"),
            _ => format!("`{name}` holds the {} {text}", classes.name(value.class())),
        }
    }
}

impl Activation {
    fn of(program: &Program, id: MethodId, this: Value, mut locals: Vec<Value>) -> Self {
        let method = program.method(id);
        locals.extend(method.locals[locals.len()..].iter().map(|local| Value::initial(local.class)));
        Self { method: id, pp: Pp::FIRST, this, locals, tmps: vec![Value::Blank; method.tmps.len()] }
    }
}
