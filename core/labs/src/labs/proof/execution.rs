//! A run of a FACADE method, of which any step can be shown quickly.

use cardlab_base::text::{count, straighten};
use cardlab_base::{Diagnostic, limits};
use cardlab_models::proof::codes;
use cardlab_models::proof::facade::{
    ClassId, Machine, MethodId, Operand, Operation, Program, Snapshot, Stop, Value,
};

use super::Point;
use super::from_facade::{kind_of, point};
use crate::labs::TypeKind;
use crate::scenario::{Fault, InKey};

const CHECKPOINT_STEPS: usize = 1_000;
/// The most elements or attributes that are shown of one array or object.
const CONTENTS_SHOWN: usize = 12;

/// A finished run of a FACADE method, with checkpoints from which any step is run again.
#[derive(Clone, Debug)]
pub struct Execution {
    program: Program,
    checkpoints: Vec<Snapshot>,
    /// How many instructions ran.
    pub steps: usize,
    /// Why the run ended.
    pub stop: Stop,
    /// Each parameter of the method, as `name: Class`, and what it gets if no argument is given.
    pub parameters: Vec<(String, &'static str)>,
}

/// The machine after some steps.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    /// What the last instruction did, in words.
    pub sentence: String,
    /// The instruction that has just run.
    pub point: Option<Point>,
    /// The methods in progress, the outermost first.
    pub calls: Vec<String>,
    /// The Tmps, locals and attributes of the innermost method.
    pub variables: Vec<VariableValue>,
}

/// One variable of a running method, as the page shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct VariableValue {
    /// What the code calls the variable.
    pub name: String,
    /// The class that the value really has.
    pub class: String,
    /// The kind of that class, which decides its colour.
    pub kind: TypeKind,
    /// The value in words, with the first elements or attributes if it has any.
    pub value: String,
    /// Whether the last instruction changed it.
    pub is_changed: bool,
}

impl Execution {
    /// Runs a method to its end. An argument that cannot be read is a mistake, and its parameter gets the
    /// usual value.
    pub(super) fn new(
        program: Program,
        id: MethodId,
        arguments: &[String],
        mistakes: &mut Vec<Fault>,
    ) -> Self {
        let method = program.method(id);
        let declared = &method.locals[..method.signature.parameters.len()];
        let mut machine = Machine::new(&program, id);
        for (index, parameter) in declared.iter().enumerate() {
            let given = arguments.get(index).map(|text| text.trim()).filter(|text| !text.is_empty());
            let mut read = |text| parse_argument(&mut machine, &program, parameter.class, text);
            let value = given.and_then(&mut read);
            if let (Some(text), None) = (given, value) {
                let class = program.classes.name(parameter.class);
                let message = format!("`{}` is {class}, and `{text:.40}` is not.", parameter.name);
                let hint = "An argument is a number, `true`, `false`, `[1, 2, 3]`, `null`, `new` or the \
                            name of a class.";
                let error = Diagnostic::new(codes::PROOF_SCENARIO, message).with_hint(hint);
                mistakes.push(error.in_key(format!("arguments.{index}")));
            }
            let value = value.or_else(|| read(default_argument(parameter.class)));
            machine.current.locals[index] = value.unwrap_or(Value::initial(parameter.class));
        }
        if arguments.len() > declared.len() {
            let message = format!("`{}` takes {}.", method.name, count(declared.len(), "argument"));
            let key = format!("arguments.{}", declared.len());
            mistakes.push(Diagnostic::new(codes::PROOF_SCENARIO, message).in_key(key));
        }
        let mut checkpoints = Vec::new();
        let stop = loop {
            if let Some(stop) = machine.stop.clone() {
                break stop;
            }
            checkpoints.push(machine.snapshot());
            machine.run_to(machine.steps + CHECKPOINT_STEPS);
        };
        let described = |it: &cardlab_models::proof::facade::Variable| {
            (format!("{}: {}", it.name, program.classes.name(it.class)), default_argument(it.class))
        };
        let (steps, parameters) = (machine.steps, declared.iter().map(described).collect());
        Self { program, checkpoints, steps, stop, parameters }
    }

    /// How the run ended: a word for scripts, and a sentence.
    pub fn ending(&self) -> (&'static str, String) {
        match &self.stop {
            Stop::Returned(None) => ("returned", "The method returns.".to_owned()),
            Stop::Returned(Some(value)) => {
                ("returned", format!("The method returns {}.", value.text(&self.program.classes)))
            }
            Stop::TypeFault(why) => (
                "type-fault",
                format!(
                    "Type fault: {why} A real card keeps no types as it runs, and would go on with the \
                     wrong bits."
                ),
            ),
            Stop::Exception(why) => {
                ("exception", format!("{why} That is an exception, which every card tests for as it runs."))
            }
            Stop::StepLimit => (
                "step-limit",
                format!("The run is stopped at the limit of {} steps.", limits::FACADE_RUN_STEPS),
            ),
        }
    }

    /// The machine after so many instructions have run.
    pub fn at(&self, steps: usize) -> Moment {
        let (program, earlier) = (&self.program, steps.min(self.steps).saturating_sub(1));
        let mut machine = Machine::resume(program, &self.checkpoints[earlier / CHECKPOINT_STEPS]);
        machine.run_to(earlier);
        let (before, depth) = (self.variables(&machine), machine.calls().count());
        let (method, pp) = (program.method(machine.current.method), machine.current.pp);
        machine.run_to(steps);
        let calls: Vec<String> =
            machine.calls().map(|call| program.method_name(program.method(call.method))).collect();
        let mut variables = self.variables(&machine);
        if calls.len() == depth {
            for (now, before) in variables.iter_mut().zip(before) {
                now.is_changed = *now != before;
            }
        }
        let (point, now) = (point(program, method, pp), machine.current.pp);
        let callee = calls.last().map_or("", String::as_str);
        let effect = match (&method.at(pp).operation, variables.iter().find(|it| it.is_changed)) {
            _ if calls.len() > depth => format!("calls `{callee}`"),
            _ if calls.len() < depth => format!("goes back to `{callee}`"),
            (_, Some(changed)) => format!("leaves {} in `{}`", changed.value, changed.name),
            (Operation::Invoke { .. }, _) => "changes no variable".to_owned(),
            _ => format!("goes on to {}", method.point_name(now)),
        };
        let sentence = match steps {
            0 => format!("`{callee}` starts to run, on an interpreter that tests every type as it goes."),
            _ if steps >= self.steps => format!("`{}` ends the run. {}", point.text, self.ending().1),
            _ => format!("`{}` {effect}.", point.text),
        };
        Moment { sentence, point: (steps > 0).then_some(point), calls, variables }
    }

    fn variables(&self, machine: &Machine) -> Vec<VariableValue> {
        let (classes, method) = (&self.program.classes, self.program.method(machine.current.method));
        let numbers = |count: usize| (0..=u8::MAX).take(count);
        let operands = (numbers(method.tmps.len()).map(Operand::Tmp))
            .chain(numbers(method.locals.len()).map(Operand::Local))
            .chain(numbers(classes.attributes(method.class).len()).map(Operand::Attribute));
        let shown = |operand| {
            let (value, contents) = (machine.read(operand), machine.contents(machine.read(operand)));
            let mut parts: Vec<String> =
                contents.iter().take(CONTENTS_SHOWN).map(|it| it.text(classes)).collect();
            if contents.len() > CONTENTS_SHOWN {
                parts.push("…".to_owned());
            }
            let inside = if parts.is_empty() { String::new() } else { format!(" [{}]", parts.join(", ")) };
            VariableValue {
                name: self.program.operand_text(method, operand),
                class: classes.symbol(value.class()).to_owned(),
                kind: kind_of(value.class()),
                value: value.text(classes) + &inside,
                is_changed: false,
            }
        };
        operands.map(shown).collect()
    }
}

/// The text of the argument that a parameter of this class gets if none is given.
fn default_argument(class: ClassId) -> &'static str {
    match class {
        ClassId::BOOL => "false",
        ClassId::BOOL_ARRAY => "[false, true]",
        _ if class.is_number() => "0",
        _ if class.is_declared() || class == ClassId::TOP => "new",
        _ => "[1, 2, 3]",
    }
}

/// Reads a value of `class` or of a subclass. `None` if the text spells none.
fn parse_argument(machine: &mut Machine, program: &Program, class: ClassId, text: &str) -> Option<Value> {
    let text = straighten(text.trim()).to_ascii_lowercase();
    let value = match (text.as_str(), text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'))) {
        (_, Some(list)) => {
            let array = if class.element().is_some() { class } else { ClassId::INT_ARRAY };
            let items = list.split([',', ' ']).filter(|item| !item.is_empty());
            let elements: Option<Vec<_>> =
                items.map(|item| parse_argument(machine, program, array.element()?, item)).collect();
            machine.allocate(array, &elements?)?
        }
        ("true" | "false", _) => Value::Scalar(ClassId::BOOL, i32::from(text == "true")),
        ("null", _) => match Value::initial(class) {
            Value::Scalar(..) => return None,
            null => null,
        },
        _ if let Ok(number) = text.parse() => {
            let class = if class.is_number() { class } else { ClassId::INT };
            let value = Value::scalar(class, number);
            // A number that had to be cut down to fit its class is not the one that was given.
            if value != Value::Scalar(class, number) {
                return None;
            }
            value
        }
        (name, _) => {
            let named = if name == "new" { class } else { program.classes.find(name)? };
            if !named.is_declared() && named != ClassId::TOP {
                return None;
            }
            machine.allocate(named, &[])?
        }
    };
    program.classes.is_subclass(value.class(), class).then_some(value)
}
