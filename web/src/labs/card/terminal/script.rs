//! The script as text.

use cardlab_core::os::{self, ReturnCode, explain};
use gloo::timers::callback::Timeout;

use crate::editor::{Completion, Cursor, Editor, Syntax, Token};
use crate::labs::card::{Stage, StageProps};
use crate::shell::prelude::*;

/// Unexpected answers that are underlined. Later ones mostly follow from these.
const UNDERLINED: usize = 50;
const LONG_SCRIPT_BYTES: usize = 100_000;
const PAUSE_MS: u32 = 400;

const WORDS: [(&str, &str); 5] = [
    (
        "select",
        "`select FID` or `select AID`: a child by its file identifier, or any directory by its application identifier",
    ),
    ("read", "`read OFFSET LENGTH`: bytes of the selected file; `all` reads to its end"),
    ("update", "`update OFFSET BYTES`: writes hexadecimal bytes, or a \"text\""),
    ("verify", "`verify PIN`: presents a PIN"),
    ("reset", "Cuts the power and restores it"),
];

static SCRIPT: Syntax = Syntax { comments: &["#", "//"], word: kind_of };

fn kind_of(word: &str, before: &str) -> Option<Token> {
    if before.contains("=>") {
        Some(Token::Type)
    } else if word.chars().all(|c| c.is_ascii_hexdigit()) {
        Some(Token::Number)
    } else if before.trim().is_empty() && word.starts_with(char::is_alphabetic) {
        Some(Token::Operation)
    } else {
        None
    }
}

#[component]
pub fn ScriptEditor(StageProps { stage }: &StageProps) -> Html {
    // Neither a long text nor its faults are copied at each step.
    let shown = use_memo(stage.trace.clone(), |trace| {
        let unexpected = trace.unexpected.iter().take(UNDERLINED);
        let unexpected = unexpected.filter_map(|&step| explain::unexpected_answer(trace.script_run(), step));
        let faults = trace.unreadable.iter().chain(&trace.run.skipped).cloned().chain(unexpected);
        (AttrValue::from(trace.scenario.setup.script.clone()), faults.collect::<Vec<_>>())
    });
    let (unsent, on_change) = use_typing(stage);
    let value = unsent.unwrap_or_else(|| shown.0.clone());
    let (for_help, for_completion) = (stage.clone(), stage.clone());
    html! {
        <Editor label="Script" {value} {on_change} syntax={&SCRIPT} diagnostics={shown.1.clone()}
            help={move |cursor| help(&for_help, &cursor)}
            complete={move |cursor| complete(&for_completion, &cursor)}
            active_line={stage.trace.script_run().exchange(stage.step).map(|exchange| exchange.command.span.line)}
            readonly={stage.is_locked("script")} />
    }
}

/// A short script runs at each key press. A long one runs after a pause, and is given back until then.
#[hook]
fn use_typing(stage: &Stage) -> (Option<AttrValue>, Callback<String>) {
    let unsent = use_mut_ref(|| None::<Rc<str>>);
    let shown = unsent.borrow().clone().map(AttrValue::from);
    let on_change = stage.callback(move |stage, text: String| {
        if text.len() < LONG_SCRIPT_BYTES {
            unsent.take();
            stage.type_in("script", |scenario| scenario.setup.script = text);
            return;
        }
        let text: Rc<str> = text.into();
        unsent.replace(Some(text.clone()));
        let (stage, unsent, text) = (stage.clone(), unsent.clone(), Rc::downgrade(&text));
        // The timer outlives the editor, so that leaving it loses no key press.
        Timeout::new(PAUSE_MS, move || {
            let text = unsent.borrow_mut().take_if(|latest| text.ptr_eq(&Rc::downgrade(latest)));
            if let Some(text) = text {
                stage.type_in("script", |scenario| scenario.setup.script = text.to_string());
            }
        })
        .forget();
    });
    (shown, on_change)
}

/// The steps that the lines before the cursor's make.
fn steps_before(stage: &Stage, cursor: &Cursor) -> usize {
    stage.trace.script_run().exchanges().partition_point(|exchange| exchange.command.span.line < cursor.line)
}

fn help(stage: &Stage, cursor: &Cursor) -> Option<String> {
    if let Some((_, help)) = WORDS.iter().find(|(word, _)| word.eq_ignore_ascii_case(&cursor.word)) {
        return Some((*help).to_owned());
    }
    let exchange = stage.trace.script_run().exchange(steps_before(stage, cursor) + 1)?;
    let apdu = exchange.apdu();
    if apdu.is_empty() || exchange.command.span.line != cursor.line {
        return None;
    }
    Some(format!("`{:.60}` is `{:.60}`", exchange.words(), explain::spaced_hex(apdu)))
}

fn complete(stage: &Stage, cursor: &Cursor) -> Vec<Completion> {
    let completion =
        |label: &str, detail: &str| Completion { label: label.to_owned(), detail: detail.replace('`', "") };
    let before = cursor.before.trim_start();
    if before.is_empty() {
        return WORDS
            .iter()
            .map(|(word, help)| completion(word, help.split(':').next().unwrap_or(help)))
            .collect();
    }
    if before.trim_end().ends_with("=>") {
        return ReturnCode::ALL.iter().map(|code| completion(code.name(), code.pattern())).collect();
    }
    let selected = stage.trace.script_run().situation(steps_before(stage, cursor)).selected;
    let commands = os::completions(stage.trace.card(), selected, before);
    commands
        .iter()
        .filter_map(|(command, about)| Some(completion(command.get(before.len()..)?, about)))
        .collect()
}
