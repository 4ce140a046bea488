//! The method as text: its listing or its editor, and its Java source.

use cardlab_core::labs::subject::Subject;
use cardlab_core::labs::verify::VerifySetup;
use cardlab_core::labs::verify::trace::{Event, Explanation};
use cardlab_core::program::Pc;
use cardlab_core::scenario::Scenario;

use super::editing::CodeEditor;
use super::layout::MethodLayout;
use super::page::{Stage, seek_next};
use super::panes::{MethodProps, WhyQuestion};
use super::why::tone_of;
use crate::bytecode::{CodeListing, MethodCode};
use crate::shell::prelude::*;

#[derive(Properties, PartialEq)]
pub struct BytecodeProps {
    pub stage: Stage,
    pub answer: Option<Shared<(WhyQuestion, Explanation)>>,
}

#[component]
pub fn Bytecode(BytecodeProps { stage, answer }: &BytecodeProps) -> Html {
    // The editor stays open for one title and file of one piece of work, and closes when another is opened.
    let (shown, editor_for) = (&stage.trace, use_mut_ref(|| None::<[String; 3]>));
    let redraw = use_force_update();
    let opened = [stage.work_id(), stage.scenario.title.clone(), stage.setup().file.clone()];
    let is_another = use_former(opened.clone()).is_some();
    let wants_editor = editor_for.borrow().as_ref() == Some(&opened);
    // Mending the mistake that forced the editor open must not close it.
    if shown.is_stale {
        editor_for.replace(Some(opened.clone()));
    } else if is_another && !wants_editor {
        editor_for.replace(None);
    }
    let is_locked = stage.is_locked("code");
    let is_editing = wants_editor && !is_locked || shown.is_stale;
    let set_editing = |opened: Option<[String; 3]>| {
        let (editor_for, redraw) = (editor_for.clone(), redraw.clone());
        Callback::from(move |_: MouseEvent| {
            editor_for.replace(opened.clone());
            redraw.force_update();
        })
    };
    let start_editing = set_editing(Some([stage.work_id(), String::new(), String::new()]));
    let toggle = set_editing((!is_editing).then_some(opened));
    let write_new = stage.callback(move |stage, event| {
        stage.edit_at(0, |scenario| *scenario = Scenario::new(VerifySetup::blank()));
        start_editing.emit(event);
    });
    let revert = stage.callback(|stage, _| {
        if let Some(trace) = stage.trace.steps() {
            stage.edit_at(0, |it| it.setup.revert(trace));
        }
    });
    let is_edited =
        shown.steps().and_then(|it| shown.subject.entry(it.method.id)).is_some_and(|it| it.is_edited);
    let tools = html! {
        if !is_locked {
            // In an exercise the edit may be the fault that is to be mended.
            if is_edited && stage.scenario.questions.is_empty() {
                <button type="button" class="small quiet" title="Go back to the code in the file"
                    onclick={revert}>
                    {"Revert"}
                </button>
            }
            if stage.scenario.questions.is_empty() && !is_editing {
                <button type="button" class="small quiet" title="Write a method from nothing"
                    onclick={write_new}>
                    {"New"}
                </button>
            }
            <button type="button" class="small" disabled={shown.is_stale} onclick={toggle}>
                <Icon name={if is_editing { IconName::Check } else { IconName::Edit }} />
                {if is_editing { "Done" } else { "Edit" }}
            </button>
        }
    };
    html! {
        <Pane id="bytecode" title="Bytecode" flush=true {tools}>
            if is_editing {
                <CodeEditor {stage} autofocus={wants_editor} />
            } else if let Some(method) = &shown.layout.method {
                {listing(stage, method, answer.as_ref().map(|it| &it.1))}
            }
        </Pane>
    }
}

fn listing(stage: &Stage, method: &Shared<MethodLayout>, explanation: Option<&Explanation>) -> Html {
    let (trace, code) = (&method.trace, &method.code);
    let current = trace.pc(stage.step);
    let path =
        explanation.iter().flat_map(|it| it.instructions.iter().rev()).map(|&(pc, side)| (pc, tone_of(side)));
    let fault = trace.step(stage.step).fault().and_then(|it| Some((it.pc?, it.verdict().into())));
    let on_breakpoint = stage.callback({
        let code = code.clone();
        move |stage, pc| stage.toggle_breakpoint(code.breakpoint_key(pc))
    });
    let on_select = stage.callback(|stage, pc: Pc| go_to(stage, &|at| at == pc));
    let link = Callback::from({
        let method = method.clone();
        move |pc| {
            let locals = method.trace.instruction(pc).map(|it| it.locals()).unwrap_or_default();
            let line = method.trace.body().source_line(pc).map(|line| format!("java-{line}"));
            locals.map(|local| format!("cell-{local}")).chain(line).collect::<Vec<_>>().join(" ")
        }
    });
    let (handlers, handler) = (&code.listing.handlers, |text: &String| html! { <p>{".catch "}{text}</p> });
    let declaration = trace.program().declaration(trace.method.id);
    html! {
        <>
            <div class="pane-bar verify-declaration">
                <span title={declaration.clone()}>{declaration}</span>
                if handlers.len() > 1 {
                    <details>
                        <summary>{format!("{} handlers", handlers.len())}</summary>
                        <div role="group" aria-label="Handlers" tabindex="0">
                            {for handlers.iter().map(handler)}
                        </div>
                    </details>
                } else {
                    {handlers.first().map(handler)}
                }
            </div>
            <CodeListing {code} {current} tones={path.chain(fault).collect::<Vec<_>>()}
                breakpoints={&stage.breakpoints}
                {on_breakpoint} {on_select} {link} />
        </>
    }
}

/// Goes to the next step that runs one of these instructions.
fn go_to(stage: &Stage, is_wanted: &dyn Fn(Pc) -> bool) {
    let Some(trace) = stage.trace.steps() else { return };
    let runs = |&step: &usize| {
        matches!(trace.step(step).event, Event::Execute(_) | Event::Fault(..))
            && trace.pc(step).is_some_and(is_wanted)
    };
    seek_next(stage, runs, "Inference does not get to that code.");
}

#[component]
pub fn Source(MethodProps { stage, method, .. }: &MethodProps) -> Html {
    let Some((name, lines)) = &method.source else { return Html::default() };
    let body = method.trace.body();
    let current = body.source_line(method.trace.pc(stage.step).unwrap_or_default());
    let numbers = || body.lines.iter().map(|line| usize::from(line.number));
    let own = numbers().min().unwrap_or(1)..=numbers().max().unwrap_or(1);
    // The pane is narrow, so the indentation that the whole method shares is left out.
    let indent = |line: &String| line.find(|c| c != ' ');
    let shared = lines
        .iter()
        .take(*own.end())
        .skip(own.start().saturating_sub(2))
        .filter_map(indent)
        .min()
        .unwrap_or(0);
    let line = Callback::from({
        let method = method.clone();
        move |index: usize| {
            let text = method.source.as_ref().map_or("", |(_, lines)| &lines[index]);
            let spaces = text.len() - text.trim_start_matches(' ').len();
            ListingRow {
                gutter: (index + 1).to_string(),
                operands: text[spaces.min(shared)..].to_owned(),
                link: format!("java-{}", index + 1),
                tone: if own.contains(&(index + 1)) { Tone::Plain } else { Tone::Muted },
                title: text.trim().to_owned(),
                ..ListingRow::default()
            }
        }
    });
    let current =
        current.and_then(|line| usize::from(line).checked_sub(1)).filter(|&index| index < lines.len());
    html! {
        <Pane id="source" title={name.clone()} flush=true class="verify-source">
            <Listing label="Java source" count={lines.len()} {line} {current} />
        </Pane>
    }
}

#[derive(Properties, PartialEq)]
pub struct UntypedProps {
    pub subject: Shared<Subject>,
}

/// The code of a file that cannot be linked.
#[component]
pub fn Untyped(props: &UntypedProps) -> Html {
    let chosen = use_state_eq(|| 0);
    let methods = use_memo(props.subject.clone(), |subject| {
        let code = |(name, listing)| (AttrValue::from(name), Shared::new(MethodCode::of_listing(listing)));
        subject.untyped_code().into_iter().map(code).collect::<Vec<_>>()
    });
    let selected = (*chosen).min(methods.len().saturating_sub(1));
    let options: Vec<AttrValue> = methods.iter().map(|(name, _)| name.clone()).collect();
    html! {
        <Pane id="bytecode" title="Bytecode, without types" flush=true>
            if let Some((_, code)) = methods.get(selected) {
                <div class="pane-bar">
                    <Select label="Method" {options} {selected} on_change={move |index| chosen.set(index)} />
                    <span class="muted">{"Constants are shown by their index in the pool."}</span>
                </div>
                <CodeListing {code} />
            } else {
                <p class="empty">{"No code can be found in this file. Package shows its bytes."}</p>
            }
        </Pane>
    }
}
