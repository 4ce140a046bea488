//! The card as the keys of a scenario file.

use cardlab_core::Diagnostic;
use cardlab_core::os::Operation;

use crate::editor::{Completion, Cursor, Editor, Syntax};
use crate::labs::card::Stage;
use crate::shell::prelude::*;

/// The text as it was typed, with its comments and its faults.
pub struct Draft {
    text: AttrValue,
    fault: Option<Diagnostic>,
    /// The card that the lab had afterwards. Once a form or Undo changes that, the draft is out of date.
    card_text: String,
}

pub fn view(stage: &Stage, draft: &UseStateHandle<Option<Draft>>) -> Html {
    let card_text = stage.setup().card_text();
    let (value, fault) = match draft.as_ref().filter(|draft| draft.card_text == card_text) {
        Some(draft) => (draft.text.clone(), draft.fault.clone()),
        None => (card_text.into(), None),
    };
    let draft = draft.setter();
    let on_change = stage.callback(move |stage, text: String| {
        let edited = stage.setup().with_card_text(&text);
        let card_text = edited.as_ref().unwrap_or(stage.setup()).card_text();
        draft.set(Some(Draft { text: text.into(), fault: edited.as_ref().err().cloned(), card_text }));
        if let Ok(setup) = edited {
            let setup =
                if stage.is_locked("script") { setup.with_script(&stage.setup().script) } else { setup };
            stage.type_in("card", |scenario| scenario.setup = setup);
        }
    });
    let readonly = ["automaton", "files", "pin"].iter().any(|part| stage.is_locked(part));
    let for_completion = stage.clone();
    html! {
        <>
            <Editor label="Card as text" {value} {on_change} syntax={&Syntax::TOML} {readonly}
                diagnostics={Vec::from_iter(fault.clone())}
                complete={move |cursor| complete(&for_completion, &cursor)} />
            <div class="card-remarks" aria-live="polite">
                if readonly {
                    <p class="muted">
                        {"The lesson has locked a part of the card. Use the forms for the rest."}
                    </p>
                } else if let Some(diagnostic) = fault {
                    <DiagnosticView {diagnostic}>
                        <span class="muted">{"The lab shows the last whole card."}</span>
                    </DiagnosticView>
                }
            </div>
        </>
    }
}

fn complete(stage: &Stage, cursor: &Cursor) -> Vec<Completion> {
    let completion =
        |label: &str, detail: &str| Completion { label: label.to_owned(), detail: detail.to_owned() };
    if cursor.before.trim().is_empty() {
        return Operation::ALL.map(|operation| completion(operation.name(), "= [ok, fail]")).to_vec();
    }
    let names_a_state = cursor.before.ends_with('"')
        && (cursor.before.contains("= [") || cursor.before.starts_with("initial"));
    if !names_a_state {
        return Vec::new();
    }
    stage.setup().state.names().map(|name| completion(name, "state")).collect()
}
