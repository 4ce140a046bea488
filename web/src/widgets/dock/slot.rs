//! What a lab tells the dock about each of its panes.

use yew::prelude::*;

/// A width and a height.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

/// A pane, and the room that it asks for.
#[derive(Clone, Debug, PartialEq)]
pub struct Slot {
    /// Tells it from the other slots of its dock.
    pub(super) key: &'static str,
    /// Which of the lab's `PANES` it is.
    pub(super) pane: &'static str,
    /// Another of the lab's `PANES`, which a button in this one opens.
    pub(super) opens: Option<&'static str>,
    /// The words on its tab.
    pub(super) title: &'static str,
    /// In rem. With less than this, some pane folds.
    pub(super) least: Size,
    /// Its share of the room that is left over.
    pub(super) growth: Size,
    /// Panes of a lower rank fold first.
    pub(super) rank: u8,
    pub(super) can_be_hidden: bool,
    pub(super) content: Html,
}

impl Slot {
    /// `content` draws the [`Pane`](crate::widgets::Pane) whose id is `pane`.
    pub fn new(pane: &'static str, title: &'static str, content: Html) -> Self {
        Self {
            key: pane,
            pane,
            opens: None,
            title,
            least: Size { width: 16.0, height: 10.0 },
            growth: Size { width: 1.0, height: 1.0 },
            rank: 0,
            can_be_hidden: true,
            content,
        }
    }

    /// The least room in which it is of use, in rem.
    #[must_use]
    pub fn needs(self, width: f64, height: f64) -> Self {
        Self { least: Size { width, height }, ..self }
    }

    /// How much of the room that is left over it takes, beside the others. The usual share is 1.
    #[must_use]
    pub fn grows(self, width: f64, height: f64) -> Self {
        Self { growth: Size { width, height }, ..self }
    }

    /// Panes of a lower rank fold first.
    #[must_use]
    pub fn rank(self, rank: u8) -> Self {
        Self { rank, ..self }
    }

    /// For a slot that shares its pane's id with another, or that shows different panes in turn.
    #[must_use]
    pub fn key(self, key: &'static str) -> Self {
        Self { key, ..self }
    }

    /// A note that points at `pane`, while that is closed, brings up this slot.
    #[must_use]
    pub fn opens(self, pane: &'static str) -> Self {
        Self { opens: Some(pane), ..self }
    }

    /// For a pane that the user has asked for, and that has its own way to be closed.
    #[must_use]
    pub fn closes_by_itself(self) -> Self {
        Self { can_be_hidden: false, ..self }
    }
}
