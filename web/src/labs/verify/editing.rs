//! The assembly editor.

use cardlab_core::Place;

use super::page::Stage;
use crate::bytecode::{ASSEMBLY, assembly_completions, assembly_help};
use crate::editor::{Cursor, Editor};
use crate::shell::prelude::*;

#[derive(Properties, PartialEq)]
pub struct CodeEditorProps {
    pub stage: Stage,
    pub autofocus: bool,
}

#[component]
pub fn CodeEditor(CodeEditorProps { stage, autofocus }: &CodeEditorProps) -> Html {
    let (shown, trace) = (&stage.trace, stage.trace.steps());
    let mut diagnostics = stage.setup().mistakes(&shown.subject, trace);
    let (mut mistake, mut active_line) = (None, None);
    if shown.is_stale {
        mistake = diagnostics.first().cloned();
    } else {
        for method in &shown.subject.report.methods {
            let is_in_editor =
                shown.subject.is_assembly() || trace.is_some_and(|trace| trace.method.id == method.id);
            if is_in_editor && let Some(fault) = &method.fault {
                diagnostics.push(fault.diagnostic.clone());
            }
        }
        if let Some(trace) = trace
            && let Some(pc) = trace.pc(stage.step)
            && let Place::Text { line, .. } = trace.body().place(Some(pc))
        {
            active_line = Some(line);
        }
    }
    let on_change = stage.callback(|stage, text: String| {
        stage.type_in("code", |scenario| scenario.setup.set_text(stage.trace.steps(), text));
        // The last step has the verdict on what was typed, and the reason.
        stage.seek(usize::MAX);
    });
    let help = Callback::from(assembly_help);
    let complete = Callback::from({
        let shown = shown.clone();
        move |cursor: Cursor| assembly_completions(&cursor, &shown.text, shown.steps().map(|it| it.program()))
    });
    html! {
        <>
            <Editor label="Assembly" value={AttrValue::from(shown.text.clone())} syntax={&ASSEMBLY}
                readonly={stage.is_locked("code")}
                {on_change} {diagnostics} {help} {complete} {active_line} autofocus={*autofocus} />
            if let Some(diagnostic) = mistake {
                <div class="pane-bar"><DiagnosticView {diagnostic} tone={Tone::Warn} /></div>
            }
        </>
    }
}
