//! The user's settings, and the marks on the document that the style sheets read.

use gloo::utils::{document_element, window};

use crate::browser::local_storage;

pub fn setting(name: &str) -> Option<String> {
    local_storage()?.get_item(&format!("cardlab.{name}")).ok()?
}

/// A setting that cannot be stored lasts as long as the page, which is no cause for a message.
pub fn set_setting(name: &str, value: &str) {
    if let Some(storage) = local_storage() {
        _ = storage.set_item(&format!("cardlab.{name}"), value);
    }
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
