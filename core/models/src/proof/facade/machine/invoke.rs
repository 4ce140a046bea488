//! Runs `Invoke`: finds the method by the class that the receiver really has.

use cardlab_base::text::count;

use super::{Machine, Stop, Value};
use crate::proof::facade::descriptors::Body;
use crate::proof::facade::primitives::{NEW, Primitive, constructor};
use crate::proof::facade::program::Selector;
use crate::proof::facade::{ClassId, Operand, Receiver, Signature};

impl Machine<'_> {
    pub(super) fn invoke(
        &mut self,
        receiver: Receiver,
        selector: Selector,
        arguments: &[Operand],
    ) -> Result<(), Stop> {
        let classes = &self.program.classes;
        let name = self.program.selector_name(selector);
        let operand = match receiver {
            Receiver::Value(operand) => operand,
            Receiver::Class(class) => {
                let signature = match constructor(class) {
                    Some(signature) if name == NEW => signature,
                    _ => {
                        let message = format!("The class {} has no `{name}` to invoke.", classes.name(class));
                        return Err(Stop::TypeFault(message));
                    }
                };
                let length = self.arguments(name, &signature, arguments)?.first().map_or(0, |n| n.number());
                let object = self.heap.allocate(classes, class, length)?;
                return self.finish_invoke(Some(object));
            }
        };
        let this = self.read(operand);
        let Some(descriptor) = self.descriptors.find(classes, this.class(), selector) else {
            return Err(Stop::TypeFault(format!(
                "{}, which has no method `{name}`.",
                self.describe(operand)
            )));
        };
        let values = self.arguments(name, &descriptor.signature, arguments)?;
        match (descriptor.body, this) {
            (Body::Primitive(primitive @ (Primitive::LikeIt | Primitive::Same)), _)
            | (Body::Primitive(primitive), Value::Scalar(..) | Value::Reference(..)) => {
                let result = self.primitive(primitive, descriptor.signature.result, this, &values)?;
                self.finish_invoke(result)
            }
            (Body::Code(id), Value::Reference(..)) => self.call(id, this, values),
            _ => Err(Stop::Exception(format!("`{name}` is invoked on null."))),
        }
    }

    fn arguments(
        &self,
        name: &str,
        signature: &Signature,
        arguments: &[Operand],
    ) -> Result<Vec<Value>, Stop> {
        if arguments.len() != signature.parameters.len() {
            let expected = count(signature.parameters.len(), "argument");
            return Err(Stop::TypeFault(format!(
                "`{name}` takes {expected}, but is given {}.",
                arguments.len()
            )));
        }
        arguments
            .iter()
            .zip(&signature.parameters)
            .map(|(&value, &class)| self.read_as(value, class, name))
            .collect()
    }

    fn primitive(
        &mut self,
        primitive: Primitive,
        result: Option<ClassId>,
        this: Value,
        arguments: &[Value],
    ) -> Result<Option<Value>, Stop> {
        let first = arguments.first().copied().unwrap_or(Value::Blank);
        let scalar = |number| result.map(|class| Value::scalar(class, number));
        let elements = self.heap.contents_mut(this);
        let length = elements.len();
        let index = || {
            usize::try_from(first.number()).ok().filter(|&index| index < length).ok_or_else(|| {
                Stop::Exception(format!("Index {} is outside an array of {length}.", first.number()))
            })
        };
        Ok(match primitive {
            Primitive::LikeIt => Some(this),
            Primitive::Same => scalar(i32::from(match (this, first) {
                (Value::Null(_), Value::Null(_)) => true,
                (Value::Scalar(a, x), Value::Scalar(b, y)) => x == y && a.is_number() == b.is_number(),
                _ => this == first,
            })),
            Primitive::Calculate(calculate) => scalar(
                calculate(this.number(), first.number())
                    .ok_or_else(|| Stop::Exception("Division by zero.".into()))?,
            ),
            Primitive::Length => scalar(length as i32),
            Primitive::Get => scalar(elements[index()?].number()),
            Primitive::Set => {
                debug_assert_eq!(arguments.len(), 2, "the arguments were checked against the signature");
                elements[index()?] = arguments[1];
                None
            }
            Primitive::Fill => {
                elements.fill(first);
                None
            }
        })
    }
}
