//! The script, as a dialogue with the card or as text.

mod buttons;
mod log;
mod prompt;
mod script;

use buttons::CommandButtons;
use cardlab_core::os::explain;
use cardlab_core::{Diagnostic, Result};
use log::Log;
use prompt::Prompt;
use script::ScriptEditor;

use super::{CardPage, Stage};
use crate::shell::prelude::*;

#[derive(Properties, PartialEq)]
pub struct TerminalProps {
    pub stage: Stage,
    /// It keeps its history and what is half typed.
    pub hidden: bool,
}

#[component]
pub fn TerminalPane(TerminalProps { stage, hidden }: &TerminalProps) -> Html {
    let is_text = use_state_eq(|| false);
    let typing = use_mut_ref(prompt::Typing::default);
    let show_text = use_callback(is_text.setter(), |text, is_text| is_text.set(text));
    if *hidden {
        return Html::default();
    }
    let is_locked = stage.is_locked("script");
    let has_failure = stage.trace.first_failure.is_some();
    let tools = html! { <Tools stage={AnyStep(stage.clone())} is_text={*is_text} show_text={&show_text} /> };
    html! {
        <Pane id="terminal" title="Terminal" class="card-terminal" flush=true {tools}>
            if *is_text { <ScriptEditor {stage} /> } else { <Log {stage} /> }
            <div class={classes!("card-remarks", has_failure.then_some("card-failing"))} tabindex="-1">
                if let Some(fault) = &stage.trace.unreadable {
                    <DiagnosticView diagnostic={fault.clone()}>
                        if !*is_text {
                            <button type="button" class="small" onclick={show_text.reform(|_| true)}>
                                {"Show the line"}
                            </button>
                        }
                    </DiagnosticView>
                } else {
                    {first_failure(stage)}
                    {skipped(&stage.trace.run.skipped)}
                }
            </div>
            if !*is_text {
                <fieldset class="pane-bar card-controls" disabled={is_locked} aria-label="Send a command">
                    <Prompt {stage} typing={Shared::from(typing)} />
                    <CommandButtons {stage} />
                </fieldset>
            }
        </Pane>
    }
}

#[derive(Properties, PartialEq)]
struct ToolsProps {
    stage: AnyStep<CardPage>,
    is_text: bool,
    show_text: Callback<bool>,
}

#[component]
fn Tools(ToolsProps { stage: AnyStep(stage), is_text, show_text }: &ToolsProps) -> Html {
    html! {
        <>
            <Tabs label="View of the script" tabs={vec!["Log".into(), "Script".into()]}
                selected={usize::from(*is_text)}
                on_select={show_text.reform(|tab| tab == 1)} />
            <IconButton icon={IconName::Trash} label="Clear the script"
                disabled={stage.is_locked("script") || stage.setup().script.is_empty()}
                onclick={stage.callback(|stage, _| clear(stage))} />
            <IconButton icon={IconName::Download} label="Export the transcript"
                disabled={stage.last_step == 0}
                onclick={stage.callback(|stage, _| export(stage))} />
        </>
    }
}

/// Sends commands to the card as it is on screen. What the script had after this step goes.
fn send(stage: &Stage, typed: &str) -> Result<()> {
    if let Some(fault) = &stage.trace.unreadable {
        let message = format!("Mend the script at {} first, or clear it.", fault.place);
        return Err(Diagnostic::new(fault.code.clone(), message));
    }
    let setup = stage.setup().with_typed(&stage.trace.run, stage.step, typed)?;
    stage.edit_at(usize::MAX, |scenario| scenario.setup = setup);
    Ok(())
}

fn clear(stage: &Stage) {
    stage.edit_at(0, |scenario| scenario.setup.script.clear());
}

fn export(stage: &Stage) {
    let name = format!("{}-transcript.txt", file_stem(&stage.scenario.title));
    download(&name, "text/plain", explain::transcript(stage.trace.script_run()).as_bytes());
}

/// In full at its own step. Elsewhere it is offered only where it gives no later answer away.
fn first_failure(stage: &Stage) -> Html {
    let Some(failure) = &stage.trace.first_failure else { return Html::default() };
    let step = failure.step;
    let fails_now =
        stage.trace.script_run().exchange(stage.step).is_some_and(|exchange| exchange.is_failure());
    html! {
        if step == stage.step {
            <p class="callout tone-warn">
                <strong>{"First failure. "}</strong>{rich_text(&failure.explanation)}
            </p>
        } else if fails_now || !stage.trace.unexpected.is_empty() {
            <button type="button" class="small" onclick={stage.callback(move |stage, _| stage.seek(step))}>
                <Icon name={IconName::Warning} />{format!("First failure: step {step}")}
            </button>
        }
    }
}

fn skipped(lines: &[Diagnostic]) -> Html {
    html! {
        if !lines.is_empty() {
            <details>
                <summary>{"Some lines are left out"}</summary>
                {for lines.iter().map(|line| html! { <p class="muted">{rich_text(&line.to_string())}</p> })}
            </details>
        }
    }
}
