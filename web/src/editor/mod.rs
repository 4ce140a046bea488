//! A code editor. It starts as a coloured text area, and becomes CodeMirror when it gets the focus.
//!
//! So the first load does not pay for CodeMirror, and editing still works if that cannot be fetched.

mod codemirror;
mod preview;
mod syntax;

use std::cell::RefCell;
use std::rc::Rc;

use cardlab_core::Diagnostic;
use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use codemirror::CodeMirror;
use preview::Preview;
pub use syntax::{Syntax, Token};

#[derive(Clone, PartialEq, Properties)]
pub struct EditorProps {
    /// Its accessible name.
    pub label: AttrValue,
    pub value: AttrValue,
    pub on_change: Callback<String>,
    #[prop_or(&Syntax::PLAIN)]
    pub syntax: &'static Syntax,
    /// Those that have a place in the text are underlined.
    #[prop_or_default]
    pub diagnostics: Vec<Diagnostic>,
    /// What to say about a word on hover. Text in backticks is set as code.
    #[prop_or(Callback::from(|_| None))]
    pub help: Callback<Cursor, Option<String>>,
    /// Every word that could stand here. The editor picks those that match what was typed.
    #[prop_or(Callback::from(|_| Vec::new()))]
    pub complete: Callback<Cursor, Vec<Completion>>,
    /// Lit and kept in view. Counted from 1.
    #[prop_or_default]
    pub active_line: Option<u32>,
    #[prop_or_default]
    pub readonly: bool,
    #[prop_or_default]
    pub autofocus: bool,
}

/// The word under the pointer, or the part of it that has been typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cursor {
    pub word: String,
    /// The line up to the word.
    pub before: String,
    /// Counted from 1.
    pub line: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub label: String,
    pub detail: String,
}

pub struct Editor {
    /// For CodeMirror's callbacks, which outlive any one set of properties.
    latest: Rc<RefCell<EditorProps>>,
    host: NodeRef,
    text_area: NodeRef,
    is_loading: bool,
    codemirror: Option<CodeMirror>,
}

#[doc(hidden)]
pub enum Message {
    Focused,
    Loaded(Option<codemirror::Module>),
}

impl Component for Editor {
    type Message = Message;
    type Properties = EditorProps;

    fn create(context: &Context<Self>) -> Self {
        Self {
            latest: Rc::new(RefCell::new(context.props().clone())),
            host: NodeRef::default(),
            text_area: NodeRef::default(),
            is_loading: false,
            codemirror: None,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Focused if self.is_loading => {}
            Message::Focused => {
                self.is_loading = true;
                context.link().send_future(async { Message::Loaded(codemirror::load().await) });
            }
            Message::Loaded(module) => {
                self.is_loading = false;
                if let (Some(module), Some(host), Some(text_area)) =
                    (module, self.host.cast::<Element>(), self.text_area.cast())
                {
                    self.codemirror = Some(CodeMirror::replace(&text_area, &host, &module, &self.latest));
                    return true;
                }
            }
        }
        false
    }

    fn changed(&mut self, context: &Context<Self>, _: &EditorProps) -> bool {
        self.latest.replace(context.props().clone());
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let on_input = props
            .on_change
            .reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
        html! {
            <div class="editor">
                <div class="editor-mount" ref={&self.host} />
                if self.codemirror.is_none() {
                    <Preview text={&props.value} syntax={props.syntax} active_line={props.active_line}
                        faults={codemirror::places(&props.diagnostics).map(|(place, _)| place).collect::<Vec<_>>()}>
                        <textarea ref={&self.text_area} aria-label={&props.label} value={&props.value}
                            readonly={props.readonly} wrap="off" spellcheck="false" autocapitalize="off"
                            autocomplete="off" oninput={on_input}
                            onfocus={context.link().callback(|_| Message::Focused)} />
                    </Preview>
                }
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        if let Some(codemirror) = &self.codemirror {
            codemirror.show(context.props());
        } else if is_first
            && context.props().autofocus
            && let Some(text_area) = self.text_area.cast::<HtmlTextAreaElement>()
        {
            _ = text_area.set_selection_range(0, 0);
            _ = text_area.focus();
        }
    }
}
