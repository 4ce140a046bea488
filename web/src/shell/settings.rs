//! How the page is shown, as opposed to what it shows.

use cardlab_core::scenario::Link;
use gloo::utils::{document_element, window};

use crate::browser::local_storage;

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

pub fn setting(name: &str) -> Option<String> {
    local_storage()?.get_item(&format!("cardlab.{name}")).ok()?
}

/// A setting that cannot be stored lasts as long as the page, which is no cause for a message.
pub fn set_setting(name: &str, value: &str) {
    local_storage().inspect(|storage| _ = storage.set_item(&format!("cardlab.{name}"), value));
}

fn system_is_dark() -> bool {
    window().match_media("(prefers-color-scheme: dark)").ok().flatten().is_some_and(|query| query.matches())
}

pub fn is_dark() -> bool {
    document_element().get_attribute("data-theme").map_or_else(system_is_dark, |theme| theme == "dark")
}

/// Choosing the system's own theme goes back to following the system.
pub fn switch_theme() {
    let (root, dark) = (document_element(), !is_dark());
    if dark == system_is_dark() {
        _ = root.remove_attribute("data-theme");
        return set_setting("theme", "system");
    }
    let theme = if dark { "dark" } else { "light" };
    _ = root.set_attribute("data-theme", theme);
    set_setting("theme", theme);
}

/// Sets an attribute for the style sheets. Setting it to what it is would make the browser restyle.
pub fn mark_root(name: &str, value: &str) {
    let root = document_element();
    if root.get_attribute(name).as_deref() != Some(value) {
        _ = root.set_attribute(name, value);
    }
}
