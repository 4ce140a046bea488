//! The model check of a card, which is made only when it is asked for, and elsewhere if it is long.

use std::cell::OnceCell;

use cardlab_models::os::{self, CardDefinition, Report};

/// Commands that the checker may try at once, which on the page means between two key presses.
const IMMEDIATE_COMMANDS: u64 = 600_000;

/// The check of one card. It outlives edits of the script, which do not change it.
#[derive(Debug)]
pub struct ModelCheck {
    card: CardDefinition,
    is_short: bool,
    report: OnceCell<Report>,
}

impl ModelCheck {
    pub(super) fn of(card: &CardDefinition) -> Self {
        let is_short = os::check_bound(card) <= IMMEDIATE_COMMANDS;
        Self { card: card.clone(), is_short, report: OnceCell::new() }
    }

    /// The checker's findings. For a large card this is `None` until they are handed to [`Self::finish`].
    pub fn report(&self) -> Option<&Report> {
        if self.is_short {
            Some(self.report.get_or_init(|| os::check(&self.card)))
        } else {
            self.report.get()
        }
    }

    /// Takes the report that was made elsewhere, and tells whether it was still lacking.
    pub fn finish(&self, report: Report) -> bool {
        self.report.set(report).is_ok()
    }
}
