//! What the user sees after a fault of Cardlab's own.

use cardlab_core::labs::LabId;
use gloo::utils::{body, document, document_element, window};
use js_sys::{Function, Reflect, WebAssembly};
use wasm_bindgen::JsCast;
use web_sys::{ErrorEvent, HtmlDialogElement, HtmlElement};

use crate::browser::picture::escaped;
use crate::browser::{create, listen};

pub fn watch() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        show(&panic.to_string());
    }));
    // Running out of memory stops the module without a panic.
    let trapped = |event: &ErrorEvent| {
        if event.error().is_instance_of::<WebAssembly::RuntimeError>() {
            show(&event.message());
        }
    };
    listen(&window(), "error", trapped).forget();
}

pub fn has_happened() -> bool {
    document().get_element_by_id("crash").is_some()
}

/// The module may never run again, so the ways on are the browser's own functions.
fn show(cause: &str) -> Option<()> {
    let lab = document_element().get_attribute("data-lab").and_then(|name| LabId::named(&name));
    let example = lab.unwrap_or(LabId::ALL[0]).examples().first()?.id;
    let dialog = create::<HtmlDialogElement>("dialog").filter(|_| !has_happened())?;
    dialog.set_id("crash");
    dialog.set_class_name("dialog");
    _ = dialog.set_attribute("role", "alertdialog");
    _ = dialog.set_attribute("aria-label", "Cardlab has stopped");
    dialog.set_inner_html(&format!(
        r##"<div class="dialog-head"><h2>Cardlab has stopped</h2></div>
        <div class="dialog-body">
          <p>This is a fault in Cardlab, not in your work. All but your last change is kept.</p>
          <pre>{}</pre>
          <div class="row">
            <button class="primary">Reload</button><a class="button" href="#example={example}">Start from an example</a>
          </div>
        </div>"##,
        escaped(cause)
    ));
    let location = window().location();
    let reload: Function = Reflect::get(&location, &"reload".into()).ok()?.unchecked_into();
    let reload: Function = reload.bind0(&location).unchecked_into();
    dialog.query_selector("button").ok()??.unchecked_into::<HtmlElement>().set_onclick(Some(&reload));
    dialog.set_onclose(Some(&reload));
    window().set_onhashchange(Some(&reload));
    body().append_child(&dialog).ok()?;
    dialog.show_modal().ok()
}
