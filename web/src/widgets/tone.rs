//! The colours that carry meaning.

use cardlab_core::Verdict;

use super::IconName;

/// What a colour says. Its class sets `--tone` for text and lines, and `--tone-soft` for fills.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Tone {
    #[default]
    Plain,
    Muted,
    Accent,
    Good,
    Warn,
    Bad,
    /// A second path or series, beside `Accent`.
    Other,
}

impl Tone {
    pub fn class(self) -> &'static str {
        match self {
            Self::Plain => "tone-plain",
            Self::Muted => "tone-muted",
            Self::Accent => "tone-accent",
            Self::Good => "tone-good",
            Self::Warn => "tone-warn",
            Self::Bad => "tone-bad",
            Self::Other => "tone-other",
        }
    }

    /// The sign that says the same without colour.
    pub fn icon(self) -> IconName {
        match self {
            Self::Good => IconName::Check,
            Self::Warn => IconName::Warning,
            Self::Bad => IconName::Cross,
            Self::Plain | Self::Muted | Self::Accent | Self::Other => IconName::Info,
        }
    }
}

impl From<Verdict> for Tone {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Accepted => Self::Good,
            Verdict::Undecided => Self::Warn,
            Verdict::Rejected | Verdict::Unreadable => Self::Bad,
        }
    }
}
