//! The code: FACADE source, or a bytecode method.

use cardlab_core::labs::proof::{Action, MethodTrace, ProofTrace, Show};
use cardlab_core::program::Pc;
use cardlab_core::{Diagnostic, Verdict};

use super::facade_editor;
use super::page::{ProofPage, ProofStage, Props};
use crate::bytecode::{self, CodeListing};
use crate::editor::Editor;
use crate::shell::prelude::*;

#[component]
pub fn CodePane(Props { stage }: &Props) -> Html {
    let trace = &stage.trace;
    let wants_editor = use_state_eq(|| false);
    let is_assembly = trace.subject.as_ref().is_some_and(|subject| subject.is_assembly());
    let is_editing = is_assembly && (*wants_editor || trace.method_trace.is_none());
    let run = stage.callback(|stage, _| stage.edit_at(usize::MAX, |scenario| scenario.setup.run = true));
    let tools = html! {
        <>
            <MethodChoice stage={AnyStep(stage.clone())} />
            if trace.show == Show::Facade && stage.scenario.view.shows("run") {
                <button type="button" class="small" disabled={trace.method_trace.is_none()} onclick={run}
                    title="Run the method with real values, whether the card accepts it or not">
                    {"Run"}
                </button>
            }
            if is_assembly {
                <button type="button" class="small" aria-pressed={aria(is_editing)}
                    disabled={stage.is_locked("code")}
                    onclick={move |_| wants_editor.set(!is_editing)}>{"Edit"}</button>
            }
        </>
    };
    let mistake = trace.mistakes.iter().find(|fault| ["facade", "assembly", "method"].contains(&&*fault.key));
    let trouble = match mistake {
        Some(fault) => Some(&fault.diagnostic),
        None if trace.method_trace.is_none() => trace.diagnostics.first(),
        None => None,
    };
    let forget = stage.callback(|stage, _| stage.edit(|scenario| scenario.setup.choose_method("")));
    html! {
        <Pane id="code" title="Code" flush=true {tools}>
            if trace.show == Show::Facade {
                {facade(stage)}
            } else if is_editing {
                {assembly(stage)}
            } else {
                {listing(stage)}
            }
            if let Some(diagnostic) = trouble {
                <div class="pane-bar">
                    <DiagnosticView diagnostic={diagnostic.clone()}>
                        if mistake.is_some_and(|fault| fault.key == "method") {
                            <button type="button" class="small" onclick={forget}>
                                {"Use the one that is shown"}
                            </button>
                        }
                    </DiagnosticView>
                </div>
            }
        </Pane>
    }
}

fn facade(stage: &ProofStage) -> Html {
    let trace = &stage.trace;
    let on_change = stage.callback(|stage, text: String| {
        stage.type_in("facade", |scenario| {
            let setup = &mut scenario.setup;
            (setup.facade, setup.expect) = (text, None);
            // With no source left, the scenario would be taken to be about its file.
            if setup.shown() != Show::Facade {
                setup.show = Some(Show::Facade);
            }
        });
    });
    let faults = trace.methods.iter().filter_map(|method| method.breach.as_ref().or(method.refusal.as_ref()));
    let diagnostics: Vec<Diagnostic> = mistakes_in(trace, "facade").chain(faults).cloned().collect();
    let source = AttrValue::from(stage.setup().facade.clone());
    html! {
        <Editor label="FACADE source" value={&source} {on_change} {diagnostics}
            active_line={active_line(stage)}
            syntax={&facade_editor::SYNTAX} readonly={stage.is_locked("code")}
            help={facade_editor::help(source.clone())} complete={facade_editor::complete(source.clone())} />
    }
}

fn assembly(stage: &ProofStage) -> Html {
    let trace = &stage.trace;
    let on_change = stage.callback(|stage, text: String| {
        // A blank stands for no assembly, where an empty text would give way to the file.
        let text = if text.is_empty() { " ".to_owned() } else { text };
        stage.type_in("assembly", |scenario| (scenario.setup.assembly, scenario.setup.expect) = (text, None));
    });
    let complete = Callback::from({
        let stage = stage.clone();
        move |cursor| {
            let program = stage.trace.subject.as_ref().and_then(|subject| subject.program());
            bytecode::assembly_completions(&cursor, &stage.setup().assembly, program)
        }
    });
    let diagnostics: Vec<Diagnostic> =
        mistakes_in(trace, "assembly").chain(&trace.diagnostics).cloned().collect();
    html! {
        <Editor label="Assembly" value={stage.setup().assembly.clone()} {on_change} {diagnostics}
            active_line={active_line(stage)} readonly={stage.is_locked("code")} syntax={&bytecode::ASSEMBLY}
            help={Callback::from(bytecode::assembly_help)} {complete} />
    }
}

fn listing(stage: &ProofStage) -> Html {
    let (Some(code), Some(method_trace)) = (stage.trace.layout.code.clone(), &stage.trace.method_trace)
    else {
        return html! { <p class="empty">{"There is no method to show."}</p> };
    };
    let step = method_trace.step(stage.step);
    let current = step.and_then(|step| step.point).map(|point| pc_of(method_trace, point));
    let has_stopped = step.is_some_and(|step| matches!(step.action, Action::Stopped { .. }));
    let tones = match current {
        Some(pc) if has_stopped => vec![(pc, Tone::Bad)],
        _ => Vec::new(),
    };
    let on_breakpoint = stage.callback({
        let code = code.clone();
        move |stage, pc| stage.toggle_breakpoint(code.breakpoint_key(pc))
    });
    html! { <CodeListing {code} {current} {tones} breakpoints={&stage.breakpoints} {on_breakpoint} /> }
}

pub fn pc_of(method_trace: &MethodTrace, point: usize) -> Pc {
    Pc(method_trace.points.get(point).map_or(0, |point| point.number as u16))
}

fn mistakes_in<'a>(trace: &'a ProofTrace, key: &'a str) -> impl Iterator<Item = &'a Diagnostic> {
    trace.mistakes.iter().filter(move |fault| fault.key == key).map(|fault| &fault.diagnostic)
}

fn active_line(stage: &ProofStage) -> Option<u32> {
    let trace = &stage.trace;
    if let (Some(execution), Some(steps)) = (&trace.execution, trace.run_step(stage.step)) {
        return execution.at(steps).point?.line;
    }
    let method_trace = trace.method_trace.as_ref()?;
    method_trace.points.get(method_trace.step(stage.step)?.point?)?.line
}

#[derive(Properties, PartialEq)]
struct MethodChoiceProps {
    stage: AnyStep<ProofPage>,
}

#[component]
fn MethodChoice(MethodChoiceProps { stage: AnyStep(stage) }: &MethodChoiceProps) -> Html {
    let trace = &stage.trace;
    let methods: Vec<(String, Verdict)> = match &trace.subject {
        Some(subject) => subject.methods.iter().map(|method| (method.key.clone(), method.verdict)).collect(),
        None => trace.methods.iter().map(|method| (method.name.clone(), method.verdict())).collect(),
    };
    let shown =
        methods.iter().position(|(name, _)| trace.method_trace.as_ref().is_some_and(|it| it.method == *name));
    let Some(selected) = shown else { return Html::default() };
    if methods.len() == 1 {
        return Html::default();
    }
    let option = |(name, verdict): &(String, Verdict)| match verdict {
        Verdict::Accepted => AttrValue::from(name.clone()),
        _ => format!("{name} ({verdict})").into(),
    };
    let options: Vec<AttrValue> = methods.iter().map(option).collect();
    let on_change = stage.callback(move |stage, index: usize| {
        stage.edit_at(0, |scenario| scenario.setup.choose_method(&methods[index].0));
    });
    html! {
        <div class="proof-method">
            <Select label="Method" {options} {selected} {on_change} disabled={stage.is_locked("code")} />
        </div>
    }
}
