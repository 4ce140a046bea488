//! A code editor. It starts as a coloured text area, and becomes CodeMirror when it gets the focus.
//!
//! So the first load does not pay for CodeMirror, and editing still works if that cannot be fetched.

mod codemirror;
mod preview;
mod syntax;

use std::cell::RefCell;
use std::rc::Rc;

use cardlab_core::Diagnostic;
use codemirror::CodeMirror;
use preview::Preview;
pub use syntax::{Syntax, Token};
use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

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

/// A longer text goes straight to CodeMirror, which lays out only the lines in view.
const PREVIEWED_BYTES: usize = 100_000;

pub struct Editor {
    /// For CodeMirror's callbacks, which outlive any one set of properties.
    latest: Rc<RefCell<EditorProps>>,
    host: NodeRef,
    text_area: NodeRef,
    phase: Phase,
}

enum Phase {
    Preview,
    /// CodeMirror is on its way, and the preview serves meanwhile.
    Loading,
    /// CodeMirror is on its way, for a text that is too long to preview.
    Waiting,
    /// The preview serves whatever the length, and the next focus tries again.
    Failed,
    Ready(CodeMirror),
}

#[doc(hidden)]
pub enum Message {
    Focused,
    Loaded(Option<codemirror::Module>),
}

impl Editor {
    fn load(&mut self, context: &Context<Self>, phase: Phase) {
        self.phase = phase;
        context.link().send_future(async { Message::Loaded(codemirror::load().await) });
    }

    fn load_if_long(&mut self, context: &Context<Self>) {
        if matches!(self.phase, Phase::Preview) && context.props().value.len() > PREVIEWED_BYTES {
            self.load(context, Phase::Waiting);
        }
    }

    fn mount(&self, module: &codemirror::Module) -> Option<CodeMirror> {
        let (host, text_area) = (self.host.cast::<Element>()?, self.text_area.cast()?);
        let codemirror = CodeMirror::replace(&text_area, &host, module, &self.latest);
        if matches!(self.phase, Phase::Waiting) && self.latest.borrow().autofocus {
            codemirror.focus();
        }
        Some(codemirror)
    }
}

impl Component for Editor {
    type Message = Message;
    type Properties = EditorProps;

    fn create(context: &Context<Self>) -> Self {
        let mut editor = Self {
            latest: Rc::new(RefCell::new(context.props().clone())),
            host: NodeRef::default(),
            text_area: NodeRef::default(),
            phase: Phase::Preview,
        };
        editor.load_if_long(context);
        editor
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Focused => {
                if matches!(self.phase, Phase::Preview | Phase::Failed) {
                    self.load(context, Phase::Loading);
                }
                false
            }
            Message::Loaded(module) => {
                self.phase =
                    module.and_then(|module| self.mount(&module)).map_or(Phase::Failed, Phase::Ready);
                true
            }
        }
    }

    fn changed(&mut self, context: &Context<Self>, _: &EditorProps) -> bool {
        self.latest.replace(context.props().clone());
        self.load_if_long(context);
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
                if let Phase::Waiting = self.phase {
                    <textarea ref={&self.text_area} hidden=true value={&props.value} />
                } else if !matches!(self.phase, Phase::Ready(_)) {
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
        if let Phase::Ready(codemirror) = &self.phase {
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
