//! Addresses on this site, and the modes of showing that they can ask for.

use cardlab_core::scenario::Link;
use gloo::utils::{document_element, window};

/// Mail and course systems often cut a link that is longer.
pub const SAFE_LINK_CHARS: usize = 8_000;

/// The fragment in the address bar.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// A whole address on this site.
pub fn address(fragment: &str) -> String {
    let location = window().location();
    let [origin, path] = [location.origin(), location.pathname()].map(Result::unwrap_or_default);
    format!("{origin}{path}{fragment}")
}

/// How the page is shown, as opposed to what it shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Normal,
    /// In another site's frame: no header, and nothing is stored.
    Embedded,
    /// Large type for a projector.
    Presenting,
}

impl Mode {
    pub fn of(link: &Link) -> Self {
        let is_asked_for =
            |mode: &Self| link.option(mode.name()).is_some_and(|on| on != "0" && on != "false");
        [Self::Embedded, Self::Presenting].into_iter().find(is_asked_for).unwrap_or_default()
    }

    pub fn on_screen() -> Self {
        let name = document_element().get_attribute("data-mode");
        [Self::Embedded, Self::Presenting]
            .into_iter()
            .find(|mode| name.as_deref() == Some(mode.name()))
            .unwrap_or_default()
    }

    /// Its option in a link, and its name in the style sheets.
    pub fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Embedded => "embed",
            Self::Presenting => "present",
        }
    }

    /// What it adds to a link.
    pub fn suffix(self) -> String {
        if self == Self::Normal { String::new() } else { format!("&{}", self.name()) }
    }
}
