//! What is fixed when a card is issued, and what changes as it is used.

use std::fmt;
use std::str::FromStr;

use cardlab_base::{Diagnostic, Result, limits, text};
use serde::{Deserialize, Serialize};

use super::{Address, Automaton, Directory, Flaw, StateId, codes};

/// All that is fixed when a card is issued: the paper's constants, with the automaton.
#[derive(Clone, Debug, PartialEq)]
pub struct CardDefinition {
    /// The files, with the contents that they are issued with.
    pub directory: Directory,
    /// The PIN that VERIFY compares with.
    pub pin: Pin,
    /// How many wrong PINs in a row block the card.
    pub max_failures: u8,
    /// What a wrong PIN answers, and which transition it takes.
    pub verify: VerifyRule,
    /// Which instructions each state allows.
    pub automaton: Automaton,
    /// A bug that is put into the operating system on purpose. `step` ignores it.
    pub flaw: Option<Flaw>,
}

/// What a wrong PIN does besides counting a failure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum VerifyRule {
    /// It answers `wrong_pin` and takes the `fail` transition.
    #[default]
    Strict,
    /// The paper gives VERIFY no precondition on the PIN, so it answers `ack` and takes `ok`.
    Published,
}

/// All that changes as a card is used: the first two arguments of ξ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Machine {
    /// The state that the automaton is in.
    pub state: StateId,
    /// The files' contents, the selection and the error counter.
    pub memory: Memory,
}

/// What instructions read and change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Memory {
    /// The bytes of each file, by address. A directory has none.
    pub contents: Vec<Vec<u8>>,
    /// The file that READ, UPDATE and SELECT by FID work on.
    pub selected: Address,
    /// Wrong PINs since the last right one.
    pub errors: u8,
}

impl CardDefinition {
    /// The card as it is issued.
    pub fn fresh(&self) -> Machine {
        let contents = self.directory.iter().map(|(_, file)| file.issued_data().to_vec()).collect();
        Machine {
            state: self.automaton.initial,
            memory: Memory { contents, selected: Address::MASTER, errors: 0 },
        }
    }

    /// Whether a card whose error counter stands at `errors` is blocked.
    pub fn is_blocked(&self, errors: u8) -> bool {
        errors >= self.max_failures
    }
}

/// A card's PIN: one or more ASCII digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pin(String);

impl Pin {
    /// The digits as VERIFY sends them.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    /// A wrong PIN of the same length.
    pub(crate) fn other(&self) -> Self {
        let digit = if self.0.bytes().all(|digit| digit == b'0') { "1" } else { "0" };
        Self(digit.repeat(self.0.len()))
    }
}

impl FromStr for Pin {
    type Err = Diagnostic;

    fn from_str(written: &str) -> Result<Self> {
        let digits = written.trim();
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(Diagnostic::new(codes::CARD_PIN, "A PIN is made of decimal digits, such as `1234`."));
        }
        text::within_limit("The PIN", digits.len(), limits::PIN_DIGITS, "digits")?;
        Ok(Self(digits.to_owned()))
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
