//! What the dock adds to the head of a pane: the tabs of its place, and the buttons that size it.

use yew::prelude::*;

use crate::widgets::{IconButton, IconName};

/// What the user asks of the dock. Each names a slot by its key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wish {
    Show(&'static str),
    Hide(&'static str),
    Enlarge(&'static str),
    Shrink,
    RestoreAll,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tab {
    pub key: &'static str,
    pub title: &'static str,
}

/// A pane's context.
#[derive(Clone, Debug, PartialEq)]
pub struct Seat {
    pub key: &'static str,
    /// All panes of its place, itself among them.
    pub tabs: Vec<Tab>,
    pub is_enlarged: bool,
    pub can_be_hidden: bool,
    /// Whether it is the only pane of the dock.
    pub is_alone: bool,
    pub on_wish: Callback<Wish>,
}

impl Seat {
    /// The pane's own heading, among a button for each pane that is folded behind it.
    pub fn titles(&self, heading: &Html) -> Html {
        let title = |&Tab { key, title }: &Tab| {
            if key == self.key {
                return heading.clone();
            }
            html! {
                <button type="button" class="pane-tab" aria-label={format!("Show the pane {title}")}
                    onclick={self.on_wish.reform(move |_| Wish::Show(key))}>{title}</button>
            }
        };
        html! {
            <div class={classes!("pane-titles", (self.tabs.len() > 1).then_some("tabbed"))}>
                {for self.tabs.iter().map(title)}
            </div>
        }
    }

    pub fn buttons(&self) -> Html {
        let key = self.key;
        let (icon, label, wish) = if self.is_enlarged {
            (IconName::Shrink, "Shrink this pane", Wish::Shrink)
        } else {
            (IconName::Enlarge, "Enlarge this pane", Wish::Enlarge(key))
        };
        html! {
            if !self.is_alone {
                <IconButton {icon} {label} onclick={self.on_wish.reform(move |_| wish)} />
                if self.can_be_hidden && !self.is_enlarged {
                    <IconButton icon={IconName::Minus} label="Hide this pane"
                        onclick={self.on_wish.reform(move |_| Wish::Hide(key))} />
                }
            }
        }
    }
}
