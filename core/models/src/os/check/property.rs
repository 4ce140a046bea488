//! What the checker remembers of a card's past, and what must never happen.

use serde::{Deserialize, Serialize};

use crate::os::{
    Access, Address, CardDefinition, Input, Instruction, Machine, Response, ReturnCode, StateId,
};

/// All that the card's next answers and the properties depend on. File contents are left out, since
/// no precondition reads them and no instruction changes a file's length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Situation {
    /// The state that the automaton is in.
    pub state: StateId,
    /// The file that is selected.
    pub selected: Address,
    /// The card's own counter of wrong PINs.
    pub errors: u8,
    /// The card has accepted the right PIN since the last reset. The card itself does not keep this.
    pub pin_presented: bool,
    /// Wrong PINs that the card has compared since the last right one, counted from outside. On a
    /// sound card it equals `errors`, and so adds no situations.
    pub guesses: u16,
}

impl Situation {
    /// The situation of the card as it is issued.
    pub fn fresh(card: &CardDefinition) -> Self {
        Self {
            state: card.automaton.initial,
            selected: Address::MASTER,
            errors: 0,
            pin_presented: false,
            guesses: 0,
        }
    }

    /// The situation once `input` has got `response` and has left `machine` behind.
    pub(crate) fn next(
        self,
        card: &CardDefinition,
        input: &Input,
        response: &Response,
        machine: &Machine,
    ) -> Self {
        let compared = matches!(response.code, ReturnCode::Ack | ReturnCode::WrongPin { .. });
        let (pin_presented, guesses) = match input {
            Input::Reset => (false, self.guesses),
            Input::Instruction(Instruction::Verify(pin)) if compared && pin == card.pin.as_bytes() => {
                (true, 0)
            }
            Input::Instruction(Instruction::Verify(_)) if compared => {
                // One guess too many is as bad as more, and stopping there keeps the search finite.
                (self.pin_presented, self.guesses.min(card.max_failures.into()) + 1)
            }
            _ => (self.pin_presented, self.guesses),
        };
        let Machine { state, memory } = machine;
        Self { state: *state, selected: memory.selected, errors: memory.errors, pin_presented, guesses }
    }

    pub(super) fn load_into(self, machine: &mut Machine) {
        machine.state = self.state;
        machine.memory.selected = self.selected;
        machine.memory.errors = self.errors;
    }

    pub(super) fn key(self) -> u64 {
        (self.guesses as u64) << 41
            | (self.pin_presented as u64) << 40
            | (self.errors as u64) << 32
            | (self.state.index() as u64) << 16
            | self.selected.index() as u64
    }
}

/// A guarantee that the model checker proves or refutes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Property {
    /// A blocked card gives no data and stays blocked. This is the paper's theorem (section 4).
    BlockedIsFinal,
    /// No file that needs the PIN for reading is read without it.
    ReadNeedsPin,
    /// No file that needs the PIN for updating is updated without it.
    UpdateNeedsPin,
    /// The card compares no more wrong PINs in a row than its limit, even across resets.
    GuessLimit,
    /// Some script reaches each state.
    NoUnreachableState,
    /// In each state that is reached, some instruction succeeds or leads to another state.
    NoDeadEnd,
}

impl Property {
    /// Every property, in the order of declaration.
    pub const ALL: [Self; 6] = [
        Self::BlockedIsFinal,
        Self::ReadNeedsPin,
        Self::UpdateNeedsPin,
        Self::GuessLimit,
        Self::NoUnreachableState,
        Self::NoDeadEnd,
    ];
    /// Those that a single step can break. The others are about the automaton's shape.
    pub const SECURITY: [Self; 4] =
        [Self::BlockedIsFinal, Self::ReadNeedsPin, Self::UpdateNeedsPin, Self::GuessLimit];

    /// The property as a sentence with no full stop.
    pub fn statement(self, card: &CardDefinition) -> String {
        match self {
            Self::BlockedIsFinal => "A blocked card gives no data and stays blocked".to_owned(),
            Self::ReadNeedsPin => "No protected file is read without the PIN".to_owned(),
            Self::UpdateNeedsPin => "No protected file is updated without the PIN".to_owned(),
            Self::GuessLimit => {
                format!(
                    "At most {} in a row, across resets",
                    cardlab_base::text::count(card.max_failures.into(), "wrong PIN")
                )
            }
            Self::NoUnreachableState => "Every state can be reached".to_owned(),
            Self::NoDeadEnd => "No state is a dead end".to_owned(),
        }
    }

    /// The kind of access that the property guards, or `None` if it is not about files.
    pub fn access(self) -> Option<Access> {
        match self {
            Self::ReadNeedsPin => Some(Access::Read),
            Self::UpdateNeedsPin => Some(Access::Update),
            _ => None,
        }
    }
}

/// One step, as the properties see it.
pub(crate) struct Observation {
    pub before: Situation,
    pub after: Situation,
    pub gave_data: bool,
    pub wrote: bool,
}

impl Observation {
    pub fn breaks(&self, card: &CardDefinition, property: Property) -> bool {
        let Self { before, after, .. } = self;
        let lacks_the_pin = |access| {
            self.has(access) && !before.pin_presented && card.directory[before.selected].needs_pin(access)
        };
        match property {
            Property::BlockedIsFinal => {
                card.is_blocked(before.errors) && (self.gave_data || !card.is_blocked(after.errors))
            }
            Property::ReadNeedsPin => lacks_the_pin(Access::Read),
            Property::UpdateNeedsPin => lacks_the_pin(Access::Update),
            Property::GuessLimit => {
                after.guesses > before.guesses && after.guesses > card.max_failures.into()
            }
            Property::NoUnreachableState | Property::NoDeadEnd => false,
        }
    }

    pub fn has(&self, access: Access) -> bool {
        match access {
            Access::Read => self.gave_data,
            Access::Update => self.wrote,
        }
    }
}
