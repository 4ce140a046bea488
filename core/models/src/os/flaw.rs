//! Bugs that can be put into the operating system, to see which guarantee each one costs.

use serde::{Deserialize, Serialize};

use super::{CardDefinition, Input, Instruction, Machine, Operation, Response, ReturnCode, step};

/// A deliberate departure from the paper's step function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Flaw {
    /// A reset sets the error counter to 0.
    ResetClearsCounter,
    /// A reset does not return to the initial state.
    ResetKeepsState,
    /// A SELECT that succeeds sets the error counter to 0.
    SelectClearsCounter,
    /// READ BINARY does not test whether the card is blocked.
    BlockedCardReads,
    /// A blocked card accepts the right PIN, and so clears its counter.
    RightPinUnblocks,
}

impl Flaw {
    /// Every flaw, in the order of declaration.
    pub const ALL: [Self; 5] = [
        Self::ResetClearsCounter,
        Self::ResetKeepsState,
        Self::SelectClearsCounter,
        Self::BlockedCardReads,
        Self::RightPinUnblocks,
    ];

    /// What goes wrong, as a clause for a sentence.
    pub fn description(self) -> &'static str {
        match self {
            Self::ResetClearsCounter => "a reset clears the counter",
            Self::ResetKeepsState => "a reset keeps the state",
            Self::SelectClearsCounter => "a selection clears the counter",
            Self::BlockedCardReads => "a blocked card still reads",
            Self::RightPinUnblocks => "the right PIN unblocks the card",
        }
    }
}

impl CardDefinition {
    /// [`step`], as this card's flaw bends it. The flaw is returned too if it made a difference.
    pub fn respond(&self, machine: &mut Machine, input: &Input) -> (Response, Option<Flaw>) {
        let Some(flaw) = self.flaw else { return (step(self, machine, input), None) };
        let (state, errors) = (machine.state, machine.memory.errors);
        let skips_the_test = self.is_blocked(errors)
            && self.max_failures > 0
            && match (flaw, input.instruction()) {
                (Flaw::BlockedCardReads, Some(Instruction::ReadBinary { .. })) => true,
                (Flaw::RightPinUnblocks, Some(Instruction::Verify(pin))) => pin == self.pin.as_bytes(),
                _ => false,
            };
        if skips_the_test {
            machine.memory.errors = 0;
            let response = step(self, machine, input);
            let allowed = response.code != ReturnCode::InvalidInstruction;
            if flaw == Flaw::BlockedCardReads || !allowed {
                machine.memory.errors = errors;
            }
            return (response, allowed.then_some(flaw));
        }

        let response = step(self, machine, input);
        let specified = (machine.state, machine.memory.errors);
        let selects = matches!(input.operation(), Some(Operation::SelectAid | Operation::SelectChild));
        match (flaw, input) {
            (Flaw::ResetClearsCounter, Input::Reset) => machine.memory.errors = 0,
            (Flaw::ResetKeepsState, Input::Reset) => machine.state = state,
            (Flaw::SelectClearsCounter, _) if selects && response.code == ReturnCode::Ack => {
                machine.memory.errors = 0;
            }
            _ => {}
        }
        (response, (specified != (machine.state, machine.memory.errors)).then_some(flaw))
    }
}
