//! The names by which scenarios choose methods.

use std::collections::BTreeMap;

use cardlab_base::text::nearest;
use cardlab_base::{Diagnostic, Result, Verdict};
use cardlab_cap::program::{MethodId, Program};

use super::Subject;
use crate::scenario::{Fault, InKey, codes};

/// A method that has code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MethodEntry {
    /// The method in the subject's program.
    pub id: MethodId,
    /// Its name in a scenario: `Wallet.debit`, with as much of [`Self::long_name`] as makes it unique.
    pub key: String,
    /// The name of its class, such as `Wallet`.
    pub class: String,
    /// Its own name, such as `debit`.
    pub name: String,
    /// The types of its parameters in brackets, such as `(APDU)`.
    pub parameters: String,
    /// The length of its code.
    pub bytes: usize,
    /// What the verifier made of it, with any edit in place.
    pub verdict: Verdict,
    /// Whether the scenario's `edits` have new code for it, even code that does not assemble.
    pub is_edited: bool,
}

impl MethodEntry {
    /// Its class, name and parameters, such as `Wallet.debit(APDU)`.
    pub fn long_name(&self) -> String {
        format!("{}{}", self.path(), self.parameters)
    }

    fn path(&self) -> String {
        format!("{}.{}", self.class, self.name)
    }
}

impl Subject {
    /// The method that the key `method` names. With no name it is the first with the gravest verdict
    /// or, if all are accepted, `process` or else the longest. `None` if there is no code.
    pub fn method(&self, name: &str) -> Result<Option<&MethodEntry>, Fault> {
        if name.trim().is_empty() || self.methods.is_empty() {
            let interest = |it: &&MethodEntry| match it.verdict {
                Verdict::Accepted => (it.verdict, it.name == "process", it.bytes),
                verdict => (verdict, false, 0),
            };
            return Ok(self.methods.iter().rev().max_by_key(interest));
        }
        find(&self.methods, name).map(|index| self.methods.get(index)).in_key("method")
    }

    /// The method with this id. `None` if it has no code.
    pub fn entry(&self, id: MethodId) -> Option<&MethodEntry> {
        debug_assert!(self.methods.is_sorted_by_key(|entry| entry.id), "methods are listed by their ids");
        self.methods.binary_search_by_key(&id, |entry| entry.id).ok().map(|index| &self.methods[index])
    }
}

/// The method that a user means by `name`, as a scenario would read it.
pub fn find_method(program: &Program, name: &str) -> Result<MethodId> {
    let methods = list(program);
    find(&methods, name).map(|index| methods[index].id)
}

/// Every method that has code, with a key that no other has. Sizes and verdicts are left to the caller.
pub(super) fn list(program: &Program) -> Vec<MethodEntry> {
    let entry = |(id, _)| MethodEntry {
        id,
        key: String::new(),
        class: program.class_name(program[id].class),
        name: program.method_name(id),
        parameters: program.parameter_list(&program[id].signature),
        bytes: 0,
        verdict: Verdict::Accepted,
        is_edited: false,
    };
    let mut methods: Vec<MethodEntry> = program.bodies().map(entry).collect();
    let mut uses: BTreeMap<String, usize> = BTreeMap::new();
    for method in &methods {
        *uses.entry(method.path()).or_default() += 1;
    }
    for method in &mut methods {
        let key = if uses[&method.path()] == 1 { method.path() } else { method.long_name() };
        let same = uses.entry(method.long_name()).or_default();
        *same += 1;
        method.key = if *same == 1 { key } else { format!("{key} #{same}") };
    }
    methods
}

/// The index of the method with this key or, failing that, of the only one that has this name in some form,
/// in any letter case and spacing.
pub(super) fn find(methods: &[MethodEntry], name: &str) -> Result<usize> {
    if let Some(index) = methods.iter().position(|method| method.key == name) {
        return Ok(index);
    }
    let plain = |name: &str| name.split_whitespace().collect::<String>().to_lowercase();
    let wanted = plain(name);
    let fits = |&index: &usize| {
        let it = &methods[index];
        let names =
            [it.key.clone(), it.long_name(), it.path(), it.name.clone() + &it.parameters, it.name.clone()];
        names.iter().any(|name| plain(name) == wanted)
    };
    match (0..methods.len()).filter(fits).collect::<Vec<_>>()[..] {
        [index] => Ok(index),
        [] => {
            let error =
                Diagnostic::new(codes::BAD_VALUE, format!("No method with code is called `{name:.80}`."));
            let near = nearest(name, methods.iter().flat_map(|it| [&*it.key, &*it.name]));
            Err(match (near, methods.first()) {
                (Some(near), _) => error.with_hint(format!("Did you mean `{near}`?")),
                (None, Some(first)) => error.with_hint(format!("A method is named like `{}`.", first.key)),
                (None, None) => error,
            })
        }
        [first, second, ..] => {
            let message = format!("Several methods are called `{name:.80}`.");
            let hint = format!("Say which, as in `{}` or `{}`.", methods[first].key, methods[second].key);
            Err(Diagnostic::new(codes::BAD_VALUE, message).with_hint(hint))
        }
    }
}
