//! The paper's `methodDsc`: the methods that code may call.

use super::primitives::{Primitive, built_ins};
use super::program::Selector;
use super::{ClassId, Classes, MethodId, Program, Signature};

#[derive(Clone, Debug)]
pub(super) struct Descriptor {
    pub class: ClassId,
    pub signature: Signature,
    pub body: Body,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Body {
    Primitive(Primitive),
    Code(MethodId),
}

/// For each selector, the classes that declare a method of that name.
#[derive(Clone, Debug)]
pub struct Descriptors(Vec<Vec<Descriptor>>);

impl Descriptors {
    /// What a card holds before it loads any method of `program`.
    pub fn built_in(program: &Program) -> Self {
        let mut table = vec![Vec::new(); program.selectors.len()];
        for method in built_ins(&program.classes) {
            // The parser numbers the built-in names first, so this search is short.
            if let Some(selector) = program.selectors.iter().position(|name| name == method.name) {
                let body = Body::Primitive(method.primitive);
                table[selector].push(Descriptor { class: method.class, signature: method.signature, body });
            }
        }
        Self(table)
    }

    /// Lets later methods call this one.
    pub fn add(&mut self, program: &Program, id: MethodId) {
        let method = program.method(id);
        let descriptor =
            Descriptor { class: method.class, signature: method.signature.clone(), body: Body::Code(id) };
        self.0[method.selector.0].push(descriptor);
    }

    /// The method that `class` declares or inherits under this name.
    pub(super) fn find(&self, classes: &Classes, class: ClassId, selector: Selector) -> Option<&Descriptor> {
        let inherited = self.named(selector).iter().filter(|found| classes.is_subclass(class, found.class));
        inherited.max_by_key(|found| found.class)
    }

    pub(super) fn named(&self, selector: Selector) -> &[Descriptor] {
        &self.0[selector.0]
    }
}
