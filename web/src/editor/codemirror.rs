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
    fn mount(this: &Module, text_area: &HtmlTextAreaElement, host: &Element, ask: &JsValue) -> Mounted;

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
    _ask: Closure<dyn Fn(String, String, String, u32) -> JsValue>,
}

impl CodeMirror {
    /// Takes over the text area's text, selection and focus.
    pub fn replace(
        text_area: &HtmlTextAreaElement,
        host: &Element,
        module: &Module,
        props: &Rc<RefCell<EditorProps>>,
    ) -> Self {
        let props = props.clone();
        let ask = Closure::<dyn Fn(String, String, String, u32) -> JsValue>::new(
            move |question: String, word, before, line| {
                // Not borrowed during the answer: a change brings new properties.
                let props = props.borrow().clone();
                answer(&props, &question, Cursor { word, before, line })
            },
        );
        Self { mounted: module.mount(text_area, host, ask.as_ref()), _ask: ask }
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

/// For `change` and `tokens`, the cursor's word is the whole text and one line.
fn answer(props: &EditorProps, question: &str, cursor: Cursor) -> JsValue {
    match question {
        "tokens" => {
            let line = &cursor.word;
            let offset = |at: usize| line[..at].encode_utf16().count().into();
            let tokens = props.syntax.tokens(line).into_iter();
            let tokens = tokens.map(|(range, token)| {
                Array::of3(&offset(range.start), &offset(range.end), &token.class().into())
            });
            tokens.collect::<Array>().into()
        }
        "help" => props.help.emit(cursor).into(),
        "complete" => {
            let pair = |Completion { label, detail }| Array::of2(&label.into(), &detail.into());
            props.complete.emit(cursor).into_iter().map(pair).collect::<Array>().into()
        }
        _ => {
            props.on_change.emit(cursor.word);
            JsValue::UNDEFINED
        }
    }
}

pub(super) fn places(diagnostics: &[Diagnostic]) -> impl Iterator<Item = (TextPlace, &Diagnostic)> {
    diagnostics.iter().filter_map(|diagnostic| match diagnostic.place {
        Place::Text { line, column, length } => Some(([line, column, length], diagnostic)),
        _ => None,
    })
}
