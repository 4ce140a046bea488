//! The contract editor: check boxes, text and bytes of one applet's contract, and its downloads.

mod boxes;
mod text;

use cardlab_core::Result;
use cardlab_core::cap::write::{Written, load_script};
use cardlab_core::cap::{Content, sniff};
use cardlab_core::contract::{Verb, embed};
pub use text::Drafts;

use super::{Stage, actions};
use crate::shell::prelude::*;

/// Differences between the code and the contract that are spelled out.
const MISMATCHES_SHOWN: usize = 2;

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    pub stage: Stage,
    pub index: usize,
    pub drafts: Shared<std::cell::RefCell<Drafts>>,
    /// Turns to another applet, or with `None` closes the editor.
    pub on_edit: Callback<Option<usize>>,
}

#[function_component]
pub fn ContractEditor(EditorProps { stage, index, drafts, on_edit }: &EditorProps) -> Html {
    let (index, tab) = (*index, use_state_eq(|| 0));
    let name_fault = use_state_eq(|| None::<String>);
    let (shelf, is_locked) = (&stage.trace.shelf, stage.is_locked("contracts"));
    let applet = &shelf.applets[index];
    let rename = stage.callback({
        let fault = name_fault.setter();
        move |stage, name: String| {
            let mut setup = stage.setup().clone();
            let renamed = setup.rename(&stage.trace.shelf, index, &name);
            if renamed.is_ok() {
                stage.type_in("name", |it| it.setup = setup);
            }
            fault.set(renamed.err().map(|fault| fault.message));
        }
    });
    let file = &stage.setup().contract.0[index].1.file;
    let content = match *tab {
        0 => html! { <boxes::Boxes stage={stage.clone()} {index} /> },
        1 => html! { <text::Text key={index} stage={stage.clone()} {index} drafts={drafts.clone()} /> },
        _ => match shelf.contract(index).to_bytes() {
            Ok(bytes) => html! {
                <div class="contracts-text">
                    <HexView label="The contract component" bytes={Shared::new(bytes)} columns=16 />
                </div>
            },
            Err(diagnostic) => html! { <DiagnosticView {diagnostic} /> },
        },
    };
    let set_tab = tab.setter();
    html! {
        <Dialog title={format!("Contract of {}", applet.name)} wide=true on_close={on_edit.reform(|()| None)}>
            <div class="row">
                <Tabs label="View" tabs={["Check boxes", "Text", "Bytes"].map(AttrValue::from).to_vec()}
                    selected={*tab}
                    on_select={move |tab| set_tab.set(tab)} />
                <span class="spacer" />
                <span class="muted contracts-source">
                    <code>{applet.aid.to_string()}</code>
                    {" "}
                    {if file.is_empty() { "a contract alone" } else { file }}
                </span>
                <TextField label="Name" value={applet.name.clone()} on_change={rename}
                    error={(*name_fault).clone()}
                    disabled={is_locked || !stage.scenario.questions.is_empty()} />
            </div>
            <div>{content}</div>
            <div class="column" aria-live="polite">{findings(stage, index)}</div>
            {downloads(stage, index, on_edit)}
            {requests(stage, index, on_edit)}
        </Dialog>
    }
}

fn findings(stage: &Stage, index: usize) -> Html {
    let (shelf, names) = (&stage.trace.shelf, stage.trace.shelf.names());
    let applet = &shelf.applets[index];
    let Some(code) = &applet.code else { return Html::default() };
    let mut faults: Vec<_> =
        code.diagnostics.iter().take(1).chain(applet.contract.as_ref().err()).cloned().collect();
    let (mut notes, mut mismatches) = (Vec::new(), None);
    if let Some(scan) = applet.scan() {
        let found = scan.mismatches(&shelf.contract(index));
        notes = scan.notes(names);
        if !stage.is_locked("help") {
            faults.extend(found.iter().take(MISMATCHES_SHOWN).map(|&it| scan.explain(it, names)));
        }
        mismatches = Some(found.len());
    }
    let fill = stage.callback(move |stage, _| {
        actions::revise(stage, |setup, shelf| {
            let draft = shelf.applets[index].scan().map(|scan| scan.draft()).unwrap_or_default();
            setup.set_contract(shelf, index, &draft.with_policy_of(&shelf.contract(index)).trimmed())
        });
    });
    html! {<>
        {for notes.iter().take(super::links::LISTED).map(|note| html! {
            <p class="muted"><Icon name={IconName::Info} />{" "}{rich_text(note)}</p>
        })}
        {for faults.into_iter().map(|mut diagnostic| {
            if mismatches.is_some_and(|count| count > 0) {
                diagnostic.hint = None;
            }
            super::claim::fault(diagnostic, Tone::Warn)
        })}
        if mismatches == Some(0) && applet.contract.is_ok() {
            <p class="toned tone-good">
                <Icon name={IconName::Check} />{" The claim is exactly what the code provides and calls."}
            </p>
        } else if mismatches.is_some() {
            <div class="row">
                <span class="toned tone-warn">
                    <Icon name={IconName::Warning} />
                    {" A card will refuse this contract. You can download it all the same."}
                </span>
                <button type="button" class="small"
                    disabled={stage.is_locked("contracts") || stage.is_locked("help")}
                    onclick={fill}>{"Take the claim from the code"}</button>
            </div>
        }
    </>}
}

fn written(stage: &Stage, index: usize) -> Result<Written> {
    let written = embed(
        stage.scenario.file(&stage.setup().contract.0[index].1.file)?,
        &stage.trace.shelf.contract(index),
    )?;
    if written.breaks_signature {
        stage.notify(
            Tone::Warn,
            "The archive is signed, and the signature does not cover the contract. Sign it again.",
        );
    }
    Ok(written)
}

fn downloads(stage: &Stage, index: usize, on_edit: &Callback<Option<usize>>) -> Html {
    type Make = fn(&Stage, usize) -> Result<(&'static str, Vec<u8>)>;
    let button = |label: &str, make: Make| {
        let on_edit = on_edit.clone();
        let onclick = stage.callback(move |stage, _| match make(stage, index) {
            Ok((ending, bytes)) => {
                let stem = file_stem(&stage.trace.shelf.applets[index].name);
                download(&format!("{stem}{ending}"), "application/octet-stream", &bytes);
            }
            Err(fault) => {
                on_edit.emit(None);
                stage.report(fault);
            }
        });
        html! {
            <button type="button" aria-label={format!("Download {label}")} {onclick}>
                <Icon name={IconName::Download} />{label}
            </button>
        }
    };
    html! {
        <div class="row contracts-footer">
            if stage.trace.shelf.applets[index].code.is_some() {
                {button("CAP file", |stage, index| {
                    let bytes = written(stage, index)?.bytes;
                    let is_load_file = sniff(&bytes) == Content::LoadFile;
                    Ok((if is_load_file { "-contract.ijc" } else { "-contract.cap" }, bytes))
                })}
                {button(
                    "Load script",
                    |stage, index| Ok(("-load.txt", load_script(&written(stage, index)?.components)?.into()))
                )}
            }
            {button(
                "Contract text",
                |stage, index| Ok(("-contract.toml", stage.trace.shelf.text(index, false).into()))
            )}
        </div>
    }
}

fn requests(stage: &Stage, index: usize, on_edit: &Callback<Option<usize>>) -> Html {
    let (applet, is_locked) = (&stage.trace.shelf.applets[index], stage.is_locked("contracts"));
    let natural = stage.trace.natural_verb(stage.step, applet);
    let request = |verb: Verb| {
        let (on_edit, name) = (on_edit.clone(), applet.name.clone());
        let onclick = stage.callback(move |stage, _| {
            on_edit.emit(None);
            actions::request(stage, verb, &name);
        });
        html! {
            <button type="button" class={(verb == natural && verb != Verb::Remove).then_some("primary")}
                disabled={stage.is_locked("steps")} {onclick}>{actions::label(verb)}</button>
        }
    };
    let (turn, close) = (on_edit.clone(), on_edit.clone());
    let copy = stage.callback(move |stage, _| {
        stage.edit(|it| _ = it.setup.add_version(index));
        turn.emit(Some(stage.trace.shelf.applets.len()));
    });
    let delete = stage.callback(move |stage, _| {
        close.emit(None);
        actions::revise(stage, |setup, shelf| setup.delete(shelf, index));
    });
    html! {
        <div class="row">
            <button type="button" disabled={is_locked} onclick={copy}>
                <Icon name={IconName::Copy} />{"New version"}
            </button>
            <button type="button" disabled={is_locked || stage.is_locked("steps")} onclick={delete}>
                <Icon name={IconName::Trash} />{"Delete"}
            </button>
            <span class="spacer muted contracts-source">
                if natural == Verb::Remove {
                    {"An edit replays every request. To update the card, make a new version."}
                }
            </span>
            if natural == Verb::Update { {request(Verb::UpdatePolicy)} }
            {request(natural)}
        </div>
    }
}
