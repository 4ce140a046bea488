//! The card's access policy: which instructions each state allows, and where they lead.

use std::collections::BTreeMap;

use cardlab_base::{Diagnostic, Result, limits, text};
use serde::{Deserialize, Serialize};

use super::{Operation, codes};

/// Named states, each with a transition for every instruction that it allows.
#[derive(Clone, Debug, PartialEq)]
pub struct Automaton {
    /// The state of a fresh card, and of a card after a reset.
    pub initial: StateId,
    names: Vec<String>,
    by_name: BTreeMap<String, StateId>,
    /// The paper's Valid and T in one: an instruction is allowed where it has a transition.
    table: Vec<[Option<Transition>; Operation::ALL.len()]>,
}

/// Where an allowed instruction leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    /// The next state if the instruction succeeds.
    pub ok: StateId,
    /// The next state if its precondition fails.
    pub fail: StateId,
}

/// A state of one [`Automaton`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct StateId(u16);

impl StateId {
    /// The number of the state, from 0, in the order in which the names were given.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl Automaton {
    /// An automaton whose states allow nothing yet. The first is the initial one. It fails if there are no
    /// names or too many, or if one is blank, too long or has a control character.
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

    /// Where `operation` leads from `state`, or `None` if the state does not allow it.
    pub fn transition(&self, state: StateId, operation: Operation) -> Option<Transition> {
        self.table[state.index()][operation as usize]
    }

    /// Allows `operation` in `state` with this transition, or with `None` forbids it.
    pub fn set(&mut self, state: StateId, operation: Operation, transition: Option<Transition>) {
        self.table[state.index()][operation as usize] = transition;
    }

    /// Each operation that `state` allows, with its transition.
    pub fn allowed(&self, state: StateId) -> impl Iterator<Item = (Operation, Transition)> {
        Operation::ALL
            .into_iter()
            .filter_map(move |operation| Some((operation, self.transition(state, operation)?)))
    }

    /// Every state, in the order in which the names were given.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.names.len() as u16).map(StateId)
    }

    /// What the scenario calls this state.
    pub fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    /// The state with this name, or an error with a hint. Letter case and outer spaces count only where they
    /// tell two states apart.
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
