//! The contract as text.

use std::cell::RefCell;
use std::collections::BTreeMap;

use cardlab_core::Diagnostic;
use cardlab_core::contract::Contract;

use crate::editor::{Completion, Editor, Syntax};
use crate::labs::contracts::Stage;
use crate::shell::prelude::*;

/// By the applet's name. They outlive the dialog, so closing it loses no text that has a mistake.
pub type Drafts = BTreeMap<String, Draft>;

pub struct Draft {
    text: String,
    fault: Option<Diagnostic>,
    /// The contract while this was typed. Once that is changed in another way, the draft is out of date.
    contract: Contract,
}

#[derive(Properties, PartialEq)]
pub struct TextProps {
    pub stage: Stage,
    pub index: usize,
    pub drafts: Shared<RefCell<Drafts>>,
}

#[function_component]
pub fn Text(TextProps { stage, index, drafts }: &TextProps) -> Html {
    let (index, redraw, shelf) = (*index, use_force_update(), &stage.trace.shelf);
    let (value, fault) = match drafts.borrow().get(&shelf.applets[index].name) {
        Some(draft) if draft.contract == shelf.contract(index) => (draft.text.clone(), draft.fault.clone()),
        _ => (shelf.text(index, true), None),
    };
    let drafts = drafts.clone();
    let on_change = stage.callback(move |stage, text: String| {
        let (mut setup, shelf) = (stage.setup().clone(), &stage.trace.shelf);
        let read = setup.set_text(shelf, index, &text);
        let contract =
            read.as_ref().map_or_else(|_| shelf.contract(index), |revised| revised.contract(index));
        let is_read = read.is_ok();
        drafts
            .borrow_mut()
            .insert(shelf.applets[index].name.clone(), Draft { text, fault: read.err(), contract });
        if is_read {
            stage.type_in("contract", |it| it.setup = setup);
        }
        redraw.force_update();
    });
    let complete = stage.callback(|stage, _| {
        let names = stage.trace.shelf.names();
        let applet = |(aid, name): (_, &str)| {
            let services = names
                .services_of(aid)
                .map(|(it, _)| Completion { label: names.service(it), detail: it.to_string() });
            services
                .chain([Completion { label: name.to_owned(), detail: aid.to_string() }])
                .collect::<Vec<_>>()
        };
        names.applets().flat_map(applet).collect()
    });
    html! {
        <div class="column">
            <div class="contracts-text">
                <Editor label="Contract" {value} {on_change} {complete} syntax={&Syntax::TOML}
                    diagnostics={Vec::from_iter(fault.clone())} readonly={stage.is_locked("contracts")} />
            </div>
            if let Some(diagnostic) = fault { <DiagnosticView {diagnostic} heading="Not taken yet." /> }
        </div>
    }
}
