//! Everything that a run depends on, apart from the code.

use std::ops::RangeInclusive;

use cardlab_base::{Diagnostic, Result, limits, text};
use serde::{Deserialize, Serialize};

use super::score::Expression;
use super::{Chip, Encoding, Order, PolicyName, codes};

/// The modelled card, and the way in which it keeps stack maps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    /// Bytes for the working frame, the cached stack maps and all bookkeeping.
    pub ram: usize,
    /// How the cache chooses what to keep.
    pub policy: PolicyName,
    /// What the policy `custom` evicts by.
    pub score: Option<Expression>,
    /// How types are written in stored maps.
    pub encoding: Encoding,
    /// Which changed label is followed next.
    pub order: Order,
    /// The bytes of one type in a stored map, from 1 to 4.
    pub type_bytes: usize,
    /// Where the sequence of the policy `random` starts.
    pub seed: u32,
    /// The page size and the times of the EEPROM.
    pub chip: Chip,
}

impl Default for Settings {
    /// The paper's card under the paper's policy.
    fn default() -> Self {
        Self {
            ram: 512,
            policy: PolicyName::Flow,
            score: None,
            encoding: Encoding::And,
            order: Order::First,
            type_bytes: 2,
            seed: 1,
            chip: Chip::default(),
        }
    }
}

impl Settings {
    /// The text of the scoring expression. It is empty unless the policy is `custom`.
    pub fn score_in_use(&self) -> String {
        match &self.score {
            Some(score) if self.policy == PolicyName::Custom => score.to_string(),
            _ => String::new(),
        }
    }

    /// Fails if a figure is out of range, or if `custom` has no score. Every function that takes settings
    /// expects them to have passed this check.
    pub fn check(&self) -> Result<()> {
        in_range("The RAM budget", self.ram, 0..=limits::RAM_BYTES, "bytes")?;
        in_range("A type", self.type_bytes, 1..=4, "bytes")?;
        in_range("A page", self.chip.page_bytes, 1..=limits::PAGE_BYTES, "bytes")?;
        in_range("A write", self.chip.write_ms, 0.0..=limits::PAGE_MILLISECONDS as f64, "ms")?;
        in_range("An erase", self.chip.erase_ms, 0.0..=limits::PAGE_MILLISECONDS as f64, "ms")?;
        if self.policy == PolicyName::Custom && self.score.is_none() {
            return Err(Diagnostic::new(
                codes::BAD_SETTING,
                "The policy `custom` needs a scoring expression.",
            )
            .with_hint("Give one as `score`, such as `age - 10 * dirty`."));
        }
        Ok(())
    }
}

fn in_range<T: PartialOrd + ToString>(
    what: &str,
    value: T,
    range: RangeInclusive<T>,
    unit: &str,
) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    let [value, least, most] = [&value, range.start(), range.end()].map(T::to_string);
    Err(Diagnostic::new(codes::BAD_SETTING, format!("{what} takes {least} to {most} {unit}, not {value}.")))
}

/// Declares an enum whose variants users choose by name. Each doc comment is shown to them.
#[macro_export]
macro_rules! choices {
    ($(#[$meta:meta])* $enum:ident, $noun:literal {
        $($(#[doc = $doc:literal])+ $variant:ident = $name:literal $(| $alias:literal)*,)+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(try_from = "String", into = "&'static str")]
        pub enum $enum {
            $($(#[doc = $doc])+ $variant,)+
        }

        impl $enum {
            /// Every choice, in the order of declaration.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name by which users choose it.
            pub fn name(self) -> &'static str {
                [$($name),+][self as usize]
            }

            /// What it does, in the words of its doc comment.
            pub fn summary(self) -> &'static str {
                [$(concat!($($doc),+)),+][self as usize].trim_start()
            }
        }

        impl std::str::FromStr for $enum {
            type Err = cardlab_base::Diagnostic;

            fn from_str(word: &str) -> cardlab_base::Result<Self> {
                match word.trim().to_lowercase().replace(['_', ' '], "-").as_str() {
                    $($name $(| $alias)* => Ok(Self::$variant),)+
                    _ => Err($crate::memory::unknown($noun, word, &[$($name),+])),
                }
            }
        }

        impl TryFrom<String> for $enum {
            type Error = cardlab_base::Diagnostic;

            fn try_from(word: String) -> cardlab_base::Result<Self> {
                word.parse()
            }
        }

        impl From<$enum> for &'static str {
            fn from(choice: $enum) -> Self {
                choice.name()
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}
pub use choices;

/// The error for a `word` that is none of the `names` of a `choices!` enum.
pub fn unknown(noun: &str, word: &str, names: &[&str]) -> Diagnostic {
    let guess = text::nearest(word, names.iter().copied()).map(|name| format!(" Did you mean `{name}`?"));
    let message =
        format!("`{word}` is not {noun}.{} Choose from {}.", guess.unwrap_or_default(), names.join(", "));
    Diagnostic::new(codes::BAD_SETTING, message)
}
