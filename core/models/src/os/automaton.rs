//! The card's access policy: which instructions each state allows, and where they lead.

use std::collections::BTreeMap;

use cardlab_base::{Diagnostic, Result, limits, text};
use serde::{Deserialize, Serialize};

use super::{Operation, codes};

#[derive(Clone, Debug, PartialEq)]
pub struct Automaton {
    pub initial: StateId,
    names: Vec<String>,
    by_name: BTreeMap<String, StateId>,
    /// The paper's Valid and T in one: an instruction is allowed where it has a transition.
    table: Vec<[Option<Transition>; Operation::ALL.len()]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    pub ok: StateId,
    pub fail: StateId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct StateId(u16);

impl StateId {
    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl Automaton {
    /// States that allow nothing yet. The first is the initial one.
    pub fn new(names: Vec<String>) -> Result<Self> {
        text::within_limit("The automaton", names.len(), limits::CARD_STATES, "states")?;
        if names.is_empty() {
            return Err(Diagnostic::new(codes::CARD_STATE, "The automaton has no state.").with_hint(
                "Add `[state.idle]`, and under it a line such as `verify = [\"idle\", \"idle\"]`.",
            ));
        }
        for name in &names {
            text::within_limit(
                "A state's name",
                name.chars().count(),
                limits::STATE_NAME_CHARS,
                "characters",
            )?;
            if name.trim().is_empty() || name.contains(char::is_control) {
                return Err(Diagnostic::new(codes::CARD_STATE, "A state needs a name of one line."));
            }
        }
        let by_name = names.iter().cloned().zip((0..).map(StateId)).collect();
        Ok(Self { initial: StateId(0), table: vec![Default::default(); names.len()], names, by_name })
    }

    pub fn transition(&self, state: StateId, operation: Operation) -> Option<Transition> {
        self.table[state.index()][operation as usize]
    }

    pub fn set(&mut self, state: StateId, operation: Operation, transition: Option<Transition>) {
        self.table[state.index()][operation as usize] = transition;
    }

    pub fn allowed(&self, state: StateId) -> impl Iterator<Item = (Operation, Transition)> {
        Operation::ALL
            .into_iter()
            .filter_map(move |operation| Some((operation, self.transition(state, operation)?)))
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.names.len() as u16).map(StateId)
    }

    pub fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    /// Letter case and outer spaces count only where they tell two states apart.
    pub fn find(&self, name: &str) -> Result<StateId> {
        let loosely = || {
            let mut alike = self.states().filter(|&state| self.name(state).eq_ignore_ascii_case(name.trim()));
            match (alike.next(), alike.next()) {
                (Some(only), None) => Some(only),
                _ => None,
            }
        };
        self.by_name.get(name).copied().or_else(loosely).ok_or_else(|| {
            let hint = match text::nearest(name, self.names.iter().map(String::as_str)) {
                Some(near) => format!("Did you mean `{near}`?"),
                None => format!("Add `[state.{name:.60}]`. It may be empty."),
            };
            Diagnostic::new(codes::CARD_STATE, format!("No state is called `{name:.60}`.")).with_hint(hint)
        })
    }
}
