//! The line to type commands on, with history and completion.

use std::cell::RefCell;

use cardlab_core::os::{self, Exchange, explain};
use cardlab_core::script::Action;
use cardlab_core::text::count;
use cardlab_core::{Diagnostic, Place};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlInputElement};

use super::buttons::suggestions;
use crate::labs::card::Stage;
use crate::shell::prelude::*;

type Change = Box<dyn FnOnce(&mut Typing, &Stage)>;

const SUGGESTIONS: usize = 8;
/// Commands of the script that ↑ reaches before anything has been typed.
const INHERITED_HISTORY: usize = 100;

#[derive(Default)]
pub struct Typing {
    text: String,
    history: Vec<String>,
    /// How far back in the history the text is, and what it replaced.
    recalled: Option<(usize, String)>,
    offered: Vec<(String, String)>,
    chosen: Option<usize>,
    fault: Option<Diagnostic>,
}

impl Typing {
    fn set(&mut self, text: String) {
        *self = Self { text, history: std::mem::take(&mut self.history), ..Self::default() };
    }

    fn type_in(&mut self, stage: &Stage, text: String) {
        self.set(text);
        let word = self.text.trim();
        if !word.is_empty() {
            let asks_for_all = ["help", "?"].iter().any(|it| it.eq_ignore_ascii_case(word));
            self.offered = suggestions(stage, if asks_for_all { "" } else { &self.text });
            self.offered.retain(|(command, _)| !command.eq_ignore_ascii_case(word));
            if asks_for_all {
                // The selections come first, and would crowd out the other commands.
                self.offered.drain(..self.offered.len().saturating_sub(SUGGESTIONS));
            }
            self.offered.truncate(SUGGESTIONS);
        }
    }

    fn submit(&mut self, stage: &Stage, text: String) {
        let sent = match text.trim().to_ascii_lowercase().as_str() {
            "" => return,
            "help" | "?" => {
                self.type_in(stage, text);
                return;
            }
            "clear" => {
                super::clear(stage);
                Ok(())
            }
            _ => super::send(stage, &text),
        };
        match sent {
            Ok(()) => {
                self.inherit_history(stage);
                self.history
                    .extend(text.lines().map(str::trim).filter(|line| !line.is_empty()).map(str::to_owned));
                self.history.dedup();
                self.set(String::new());
            }
            Err(fault) => (self.fault, self.offered, self.chosen) = (Some(fault), Vec::new(), None),
        }
    }

    fn inherit_history(&mut self, stage: &Stage) {
        if self.history.is_empty() {
            let sent = &stage.trace.script_run().exchanges()
                [stage.step.saturating_sub(INHERITED_HISTORY)..stage.step];
            self.history = sent.iter().map(Exchange::words).collect();
        }
    }

    fn recall(&mut self, is_older: bool) {
        let (back, unsent) = self.recalled.take().unwrap_or((0, self.text.clone()));
        let back = if is_older { (back + 1).min(self.history.len()) } else { back.saturating_sub(1) };
        self.set(self.history.get(self.history.len() - back).unwrap_or(&unsent).clone());
        self.recalled = Some((back, unsent));
    }

    /// Whether the key meant something here.
    fn press(&mut self, stage: &Stage, key: &str) -> bool {
        let offered = self.offered.len();
        match key {
            "Enter" => {
                let chosen = self.chosen.map(|index| self.offered[index].0.clone());
                self.submit(stage, chosen.unwrap_or_else(|| self.text.clone()));
            }
            "Tab" if offered > 0 => self.set(self.offered[self.chosen.unwrap_or(0)].0.clone()),
            "Escape" if offered > 0 => self.set(self.text.clone()),
            "ArrowDown" if offered > 0 => {
                self.chosen = Some(self.chosen.map_or(0, |index| (index + 1) % offered))
            }
            "ArrowUp" if offered > 0 => {
                self.chosen = Some((self.chosen.unwrap_or(0) + offered - 1) % offered)
            }
            "ArrowUp" | "ArrowDown" => {
                self.inherit_history(stage);
                self.recall(key == "ArrowUp");
            }
            _ => return false,
        }
        true
    }
}

#[derive(Properties, PartialEq)]
pub struct PromptProps {
    pub stage: Stage,
    pub typing: Shared<RefCell<Typing>>,
}

#[component]
pub fn Prompt(props: &PromptProps) -> Html {
    let redraw = use_force_update();
    let change = Callback::from({
        let (stage, typing) = (props.stage.clone(), props.typing.clone());
        move |change: Change| {
            // Sending draws the page again, which must not find the cell borrowed.
            let mut changed = typing.take();
            change(&mut changed, &stage);
            typing.replace(changed);
            redraw.force_update();
        }
    });
    let oninput = change.reform(|event: InputEvent| {
        let text = event.target_unchecked_into::<HtmlInputElement>().value();
        Box::new(|typing, stage| typing.type_in(stage, text))
    });
    let onkeydown = change.reform(|event: KeyboardEvent| {
        Box::new(move |typing, stage| {
            if !event.shift_key() && !event.is_composing() && typing.press(stage, &event.key()) {
                event.prevent_default();
            }
        })
    });
    // A field of one line would join pasted lines into one command.
    let onpaste = change.reform(|event: Event| {
        let text =
            event.unchecked_ref::<ClipboardEvent>().clipboard_data().and_then(|it| it.get_data("text").ok());
        Box::new(move |typing, stage| {
            if let Some(text) = text
                && text.trim().contains('\n')
            {
                event.prevent_default();
                typing.submit(stage, text);
            }
        })
    });
    let onblur =
        change.reform(|_| Box::new(|typing, _| (typing.offered, typing.chosen) = (Vec::new(), None)));
    let onclick = change.reform(|_| Box::new(|typing, stage| typing.submit(stage, typing.text.clone())));

    let (stage, typing) = (&props.stage, props.typing.borrow());
    let option = |(index, (command, about)): (usize, &(String, String))| {
        let text = command.clone();
        let onmousedown = change.reform(move |event: MouseEvent| {
            event.prevent_default();
            let text = text.clone();
            Box::new(|typing, _| typing.set(text))
        });
        html! {
            <li id={format!("card-offer-{index}")} role="option"
                aria-selected={aria(typing.chosen == Some(index))} {onmousedown}>
                <span class="mono">{command}</span><span class="muted">{about}</span>
            </li>
        }
    };
    let state = stage.trace.script_run().situation(stage.step).state;
    html! {
        <div class="card-prompt">
            <ul id="card-offers" class="card-offers" role="listbox" aria-label="Completions"
                hidden={typing.offered.is_empty()}>
                {for typing.offered.iter().enumerate().map(option)}
            </ul>
            <div class="card-line">
                <span class="card-state mono" aria-hidden="true"
                    data-link={crate::labs::card::links::state(state)}>
                    {format!("{:.14} ›", stage.trace.card().automaton.name(state))}
                </span>
                <input type="text" class="mono" role="combobox" aria-label="Command" aria-autocomplete="list"
                    aria-controls="card-offers" aria-expanded={aria(!typing.offered.is_empty())}
                    aria-activedescendant={typing.chosen.map(|index| format!("card-offer-{index}"))}
                    aria-describedby="card-advice" aria-invalid={aria(typing.fault.is_some())}
                    placeholder="words or hex" autocomplete="off" autocapitalize="off" spellcheck="false"
                    enterkeyhint="send" value={typing.text.clone()} {oninput} {onkeydown} {onpaste}
                    {onblur} />
                <button type="button" class="small primary" {onclick}>{"Send"}</button>
            </div>
            if let Some(fault) = &typing.fault {
                <p id="card-advice" class="field-error" role="alert">{rich_text(&fault_text(fault))}</p>
            } else {
                <p id="card-advice" class="card-advice muted">{rich_text(&advice(stage, &typing.text))}</p>
            }
        </div>
    }
}

fn fault_text(fault: &Diagnostic) -> String {
    let place = match fault.place {
        Place::Text { line: 1, column: 1, .. } | Place::Whole => String::new(),
        Place::Text { line: 1, column, .. } => format!("Column {column}: "),
        ref place => format!("At {place}: "),
    };
    format!("{place}{} {}", fault.message, fault.hint.as_deref().unwrap_or_default())
}

/// The other spelling of what is typed, or else what sending will do.
fn advice(stage: &Stage, text: &str) -> String {
    let commands = os::read_script(text).map(|script| script.commands).unwrap_or_default();
    match (commands.first().map(|command| &command.action), stage.last_step - stage.step) {
        _ if stage.is_locked("script") => "The lesson has locked the script.".to_owned(),
        (Some(action), _) if text.trim_start().starts_with(|c: char| c.is_ascii_digit()) => {
            format!("That is `{}`", os::Input::from(action))
        }
        (Some(Action::Apdu(apdu)), _) => format!("`{}`", explain::spaced_hex(apdu)),
        (_, 0) => "Tab completes · ↑ recalls · `help` lists".to_owned(),
        (_, later) => format!("Sending drops {}.", count(later, "later command")),
    }
}
