//! The bridge to web/scripts/editor, whose `index.ts` has the types of what crosses it.

use std::cell::RefCell;
use std::rc::Rc;

use cardlab_core::{Diagnostic, Place};
use js_sys::{Array, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, HtmlTextAreaElement};

use super::preview::TextPlace;
use super::{Completion, Cursor, EditorProps};

#[wasm_bindgen]
extern "C" {
    /// See web/scripts/boot.ts.
    #[wasm_bindgen(js_name = cardlabLoadEditor)]
    fn load_editor() -> Promise;

    pub type Module;
    #[wasm_bindgen(method)]
    fn mount(this: &Module, text_area: &HtmlTextAreaElement, host: &Element, lab: EditorLab) -> Mounted;

    type Mounted;
    #[wasm_bindgen(method)]
    fn show(this: &Mounted, text: &str, label: &str, readonly: bool, active_line: u32, faults: &Array);
    #[wasm_bindgen(method)]
    fn focus(this: &Mounted);
    #[wasm_bindgen(method)]
    fn destroy(this: &Mounted);
}

pub(super) async fn load() -> Option<Module> {
    JsFuture::from(load_editor()).await.ok().map(JsCast::unchecked_into)
}

pub(super) struct CodeMirror {
    mounted: Mounted,
}

impl CodeMirror {
    /// Takes over the text area's text, selection and focus.
    pub fn replace(
        text_area: &HtmlTextAreaElement,
        host: &Element,
        module: &Module,
        props: &Rc<RefCell<EditorProps>>,
    ) -> Self {
        Self { mounted: module.mount(text_area, host, EditorLab(props.clone())) }
    }

    pub fn focus(&self) {
        self.mounted.focus();
    }

    pub fn show(&self, props: &EditorProps) {
        let fault = |([line, column, length], fault): (TextPlace, &Diagnostic)| {
            let text = format!("{}\n{}", fault.message, fault.hint.as_deref().unwrap_or_default());
            Array::of4(&line.into(), &column.into(), &length.into(), &text.into())
        };
        let faults = places(&props.diagnostics).map(fault).collect();
        self.mounted.show(
            &props.value,
            &props.label,
            props.readonly,
            props.active_line.unwrap_or(0),
            &faults,
        );
    }
}

impl Drop for CodeMirror {
    fn drop(&mut self) {
        self.mounted.destroy();
    }
}

/// What CodeMirror may ask of the lab. `Lab` in web/scripts/editor/language.ts has the same methods.
///
/// JavaScript owns it and frees it, because CodeMirror's timers may still ask after the editor is gone.
#[wasm_bindgen]
pub struct EditorLab(Rc<RefCell<EditorProps>>);

#[wasm_bindgen]
impl EditorLab {
    pub fn change(&self, text: String) {
        self.props().on_change.emit(text);
    }

    pub fn tokens(&self, line: &str) -> Array {
        let offset = |at: usize| line[..at].encode_utf16().count().into();
        let tokens = self.0.borrow().syntax.tokens(line).into_iter();
        tokens
            .map(|(range, token)| Array::of3(&offset(range.start), &offset(range.end), &token.class().into()))
            .collect()
    }

    pub fn help(&self, word: String, before: String, line: u32) -> Option<String> {
        self.props().help.emit(Cursor { word, before, line })
    }

    pub fn complete(&self, word: String, before: String, line: u32) -> Array {
        let pair = |Completion { label, detail }| Array::of2(&label.into(), &detail.into());
        self.props().complete.emit(Cursor { word, before, line }).into_iter().map(pair).collect()
    }

    /// A copy, since a callback may bring new properties while it runs.
    fn props(&self) -> EditorProps {
        self.0.borrow().clone()
    }
}

pub(super) fn places(diagnostics: &[Diagnostic]) -> impl Iterator<Item = (TextPlace, &Diagnostic)> {
    diagnostics.iter().filter_map(|diagnostic| match diagnostic.place {
        Place::Text { line, column, length } => Some(([line, column, length], diagnostic)),
        _ => None,
    })
}
