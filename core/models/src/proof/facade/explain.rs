//! Puts a broken rule, or the card's refusal, in words.

use cardlab_base::Diagnostic;
use cardlab_base::text::{count, nearest};

use super::primitives::{NEW, constructor};
use super::program::Selector;
use super::{Breach, ClassId, Edge, Operand, Operation, Pp, Receiver, Refusal, Rules};
use crate::proof::codes;

impl Rules<'_> {
    /// The diagnostic for a rule that is broken at `pp`.
    pub fn explain(&self, pp: Pp, breach: Breach) -> Diagnostic {
        let (program, method) = (self.program, self.method);
        let class = |class| program.classes.symbol(class);
        let operand = |operand| program.operand_text(method, operand);
        let diagnostic = match breach {
            Breach::WrongType { operand: value, found, expected } => {
                let user = match &method.at(pp).operation {
                    Operation::Invoke { selector, .. } => program.selector_name(*selector),
                    Operation::JumpList { .. } => "JumpList",
                    Operation::JumpIf(..) | Operation::Jump(_) => "JumpIf",
                    Operation::Return(_) => "Return",
                };
                let (expected, value_text) = (class(expected), operand(value));
                let message = format!("`{user}` needs {expected}, but `{value_text}` is {}.", class(found));
                Diagnostic::new(codes::FACADE_TYPE, message).with_optional_hint(self.why_top(value, found))
            }
            Breach::WrongResult { variable, found, expected } => {
                let (name, expected, found) = (operand(variable), class(expected), class(found));
                Diagnostic::new(
                    codes::FACADE_TYPE,
                    format!("`{name}` is {expected}, but the result is {found}."),
                )
                .with_hint("Only a Tmp can change its type. Convert the value, or put it in a Tmp.")
            }
            Breach::NoResult { selector } => {
                let name = program.selector_name(selector);
                Diagnostic::new(codes::FACADE_TYPE, format!("`{name}` returns nothing that could be stored."))
                    .with_hint("Write `void` in place of the result.")
            }
            Breach::WrongReturn => Diagnostic::new(
                codes::FACADE_TYPE,
                match method.signature.result {
                    Some(result) => format!("`{}` must return {}, not void.", method.name, class(result)),
                    None => format!("`{}` is void, so it cannot return a value.", method.name),
                },
            ),
            Breach::NoMethod { receiver, class, selector } => self.no_method(receiver, class, selector),
            Breach::ArgumentCount { selector, expected, found } => {
                let (name, expected) = (program.selector_name(selector), count(expected, "argument"));
                Diagnostic::new(
                    codes::FACADE_METHOD,
                    format!("`{name}` takes {expected}, but is given {found}."),
                )
            }
            Breach::NoLabel(label) => {
                let name = &method.labels[label.0].name;
                let known =
                    method.code.iter().flat_map(|instruction| &instruction.labels).map(String::as_str);
                let message = format!("No instruction of `{}` has the label `{name}`.", method.name);
                let hint = nearest(name, known).map(|near| format!("Did you mean `{near}`?"));
                Diagnostic::new(codes::FACADE_FLOW, message).with_optional_hint(hint)
            }
            Breach::TooManyLabels => Diagnostic::new(
                codes::FACADE_FLOW,
                "This `JumpList` has more labels than its number of cases.",
            ),
            Breach::FallsOffTheEnd => Diagnostic::new(
                codes::FACADE_FLOW,
                format!("Control runs past the end of `{}`.", method.name),
            )
            .with_hint("End the method with `Return` or `Jump`."),
            Breach::BadOverride { superclass } => return self.bad_override(superclass),
            Breach::DeadCode => Diagnostic::new(codes::FACADE_DEAD_CODE, format!("No path reaches pp {pp}."))
                .with_hint("The card checks every instruction, and has no types for this one. Remove it."),
        };
        diagnostic.at(method.at(pp).place.clone())
    }

    /// The diagnostic for the card's refusal of this method.
    pub fn explain_refusal(&self, refusal: &Refusal) -> Diagnostic {
        let method = self.method;
        let (pp, diagnostic) = match *refusal {
            Refusal::Rule(pp, breach) => return self.explain(pp, breach),
            Refusal::Malformed(ref why) => {
                let message = format!("The label table of `{}` is malformed: {why}.", method.name);
                return Diagnostic::new(codes::PROOF_DAMAGED, message).at(method.place.clone());
            }
            Refusal::NoEntry { at, target } if at == target => {
                let message = format!(
                    "Nothing falls through to {}, and the table has no entry for it, so the card has no \
                     types.",
                    method.point_name(at)
                );
                (at, Diagnostic::new(codes::PROOF_NO_ENTRY, message))
            }
            Refusal::NoEntry { at, target } => {
                let message =
                    format!("This jumps to {}, which has no entry in the table.", method.point_name(target));
                (at, Diagnostic::new(codes::PROOF_NO_ENTRY, message))
            }
            Refusal::FalseClaim { at, edge, target, tmp, found, claimed } => {
                let class = |class| self.program.classes.symbol(class);
                let way = match edge {
                    Edge::Jump => "this jump brings",
                    Edge::FallThrough if at == Pp::FIRST => "the method starts with",
                    Edge::FallThrough => "falling through brings",
                };
                let (name, label) = (&method.tmps[tmp], method.point_name(target));
                let message = format!(
                    "The table claims that `{name}` is {} at {label}, but {way} {}.",
                    class(claimed),
                    class(found)
                );
                (at, Diagnostic::new(codes::PROOF_FALSE_CLAIM, message))
            }
        };
        diagnostic.at(method.at(pp).place.clone())
    }

    fn why_top(&self, operand: Operand, found: ClassId) -> Option<String> {
        if !matches!(operand, Operand::Tmp(_)) || found != ClassId::TOP {
            return None;
        }
        let hint = "A Tmp is ⊤ before it is written, where unrelated classes meet, and where the label table \
                    says so.";
        Some(hint.to_owned())
    }

    fn no_method(&self, receiver: Receiver, class: ClassId, selector: Selector) -> Diagnostic {
        let (program, classes) = (self.program, &self.program.classes);
        let name = program.selector_name(selector);
        let Receiver::Value(operand) = receiver else {
            let message = format!("The class {} has no `{name}` of its own to invoke.", classes.name(class));
            let hint = match constructor(class) {
                Some(_) => format!("A class has only `{NEW}`. Invoke other methods on a variable."),
                None => "Start from a constant, as in `Invoke i, 0, likeIt`, or from a class that has `new`."
                    .into(),
            };
            return Diagnostic::new(codes::FACADE_METHOD, message).with_hint(hint);
        };
        let value = program.operand_text(self.method, operand);
        let message = format!("`{value}` is {}, which has no method `{name}`.", classes.symbol(class));
        let unchecked =
            program.methods.iter().find(|m| m.selector == selector && classes.is_subclass(class, m.class));
        let hint = if let Some(unchecked) = unchecked {
            Some(format!(
                "`{}` is not in the descriptor table: a method joins it only after the card has \
                 accepted it.",
                program.method_name(unchecked)
            ))
        } else if let Some(other) = self.descriptors.named(selector).first() {
            let owner = format!("`{name}` is a method of {}.", classes.name(other.class));
            Some(self.why_top(operand, class).map_or(owner.clone(), |why| format!("{owner} {why}")))
        } else {
            let selectors = (0..program.selectors.len()).map(Selector);
            let offered = selectors.filter(|&other| self.descriptors.find(classes, class, other).is_some());
            nearest(name, offered.map(|other| program.selector_name(other)))
                .map(|near| format!("Did you mean `{near}`?"))
        };
        Diagnostic::new(codes::FACADE_METHOD, message).with_optional_hint(hint)
    }

    fn bad_override(&self, superclass: ClassId) -> Diagnostic {
        let (program, method) = (self.program, self.method);
        let inherited = self.descriptors.find(&program.classes, superclass, method.selector);
        let message = format!(
            "`{}{}` cannot stand in for `{}.{}{}`.",
            program.method_name(method),
            program.signature_text(&method.signature),
            program.classes.name(superclass),
            method.name,
            inherited.map(|found| program.signature_text(&found.signature)).unwrap_or_default(),
        );
        Diagnostic::new(codes::FACADE_OVERRIDE, message).at(method.place.clone()).with_hint(
            "It must take the same arguments or wider ones, and return the same class or a subclass.",
        )
    }
}
