//! The browser's services, in Rust's terms.

pub(crate) mod database;
pub(crate) mod files;
pub(crate) mod picture;

pub use files::{OpenedFile, paths_and_bytes};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, document_element, window};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, Event, EventTarget, HtmlAnchorElement, HtmlElement, Storage};

/// Saves bytes as a file in the user's downloads.
pub fn download(name: &str, mime: &str, bytes: &[u8]) {
    download_blob(name, Blob::new_with_options(bytes, Some(mime)));
}

pub(crate) fn download_blob(name: &str, blob: Blob) {
    let url = ObjectUrl::from(blob);
    if let Some(anchor) = create::<HtmlAnchorElement>("a") {
        anchor.set_href(&url);
        anchor.set_download(name);
        anchor.click();
    }
    // The browser reads the blob some time after the click.
    Timeout::new(60_000, move || drop(url)).forget();
}

/// A title as the stem of a file name that every system takes.
pub fn file_stem(title: &str) -> String {
    let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(60).collect();
    if stem.is_empty() { "cardlab".to_owned() } else { stem }
}

/// Starts copying at once, while the click still counts, and tells later whether it worked.
pub(crate) fn try_to_copy(text: &str) -> Copying {
    // Pages that are served over plain HTTP have no clipboard.
    let clipboard = window().navigator().clipboard();
    Copying((!clipboard.is_undefined()).then(|| JsFuture::from(clipboard.write_text(text))))
}

pub(crate) struct Copying(Option<JsFuture>);

impl Copying {
    pub async fn succeeded(self) -> bool {
        match self.0 {
            Some(writing) => writing.await.is_ok(),
            None => false,
        }
    }
}

/// `None` where the user or an embedding page has turned storage off.
pub fn local_storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

/// Listens until the result is dropped. The handler may prevent the default action.
pub fn listen<E: JsCast>(
    target: &EventTarget,
    name: &'static str,
    mut handle: impl FnMut(&E) + 'static,
) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, name, options, move |event| handle(event.unchecked_ref()))
}

pub(crate) fn create<E: JsCast>(tag: &str) -> Option<E> {
    document().create_element(tag).ok()?.dyn_into().ok()
}

/// The event's target, or its nearest ancestor, that matches a selector.
pub(crate) fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub(crate) fn select_all(root: &Element, selector: &str) -> Vec<Element> {
    let Ok(nodes) = root.query_selector_all(selector) else { return Vec::new() };
    (0..nodes.length()).filter_map(|index| nodes.get(index)?.dyn_into().ok()).collect()
}

pub(crate) fn focus(element: &Element) {
    if let Some(element) = element.dyn_ref::<HtmlElement>() {
        _ = element.focus();
    }
}

/// In a small window the top bar gives way to the panes and the player, which are at the end of the page.
pub(crate) fn scroll_to_the_player() {
    window().scroll_to_with_x_and_y(0.0, document_element().scroll_height().into());
}

/// A property of an element as the style sheets decide it.
pub(crate) fn computed_style(element: &Element, property: &str) -> String {
    let style = window().get_computed_style(element).ok().flatten();
    style.and_then(|style| style.get_property_value(property).ok()).unwrap_or_default()
}
