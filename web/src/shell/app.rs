//! The whole page.

use cardlab_core::scenario::{Fault, Lab, View};
use gloo::utils::document;

use super::dialogs::{Dialogs, Panel};
use super::header::Header;
use super::notice::Notices;
use super::player::Player;
use super::prelude::*;
use super::settings::{mark_root, set_setting};
use super::share::{OpenInCardlab, Share};
use super::summary::OwnCodeViews;
use super::verdict::Verdict;
use super::{Command, Controls, Notice, highlight};
use crate::address::Mode;
use crate::course::{Course, LabHandle, PredictButton, Tour, is_lesson};

#[derive(Properties)]
pub struct AppProps<P: Page> {
    pub controls: Rc<Controls<P>>,
}

impl<P: Page> PartialEq for AppProps<P> {
    fn eq(&self, other: &Self) -> bool {
        self.controls == other.controls
    }
}

#[component]
pub fn App<P: Page>(AppProps { controls }: &AppProps<P>) -> Html {
    let redraw = use_force_update();
    controls.redraw.replace(Callback::from(move |()| redraw.force_update()));
    let state = controls.state();
    let report = use_callback(controls.clone(), |problem, controls| {
        controls.notify(match problem {
            Problem::Fault(diagnostic) => Notice::fault(diagnostic),
            Problem::Warning(text) => Notice::new(Tone::Warn, text),
        });
    });
    let run = use_callback(controls.clone(), |command, controls| controls.run(command));
    let on_open = use_callback(controls.clone(), |files, controls| controls.open_files(files));
    let on_tool = use_callback(run.clone(), |tool, run| run.emit(Command::Use(tool)));
    let on_seek = use_callback(run.clone(), |step, run| run.emit(Command::Seek(step)));
    let on_edit = use_callback(controls.clone(), |(scenario, step), controls| {
        controls.edit(scenario, Some(step), None)
    });
    let on_gate = use_callback(controls.clone(), |gate, controls| controls.set_gate(gate));
    let sentence_of = use_callback(state.trace.clone().ok(), |step: usize, trace| {
        let trace = trace.as_ref()?;
        if step <= trace.last_step() { Some(trace.sentence(step)) } else { None }
    });
    let scenario = Shared::from(state.work.scenario.clone());
    let view = use_memo(scenario.clone(), |scenario| scenario.view.clone());

    // These are no effects, which Yew may put off: the drawing, and the keys that follow it, depend on them.
    mark_root("data-motion", state.motion.as_str());
    use_memo((scenario.title.clone(), state.mode), |(title, mode)| introduce::<P::Lab>(title, *mode));
    use_effect(highlight::refresh);
    let has_stepped =
        use_former((state.work.id.clone(), state.step)).is_some_and(|(id, _)| id == state.work.id);
    use_effect(move || {
        if has_stepped {
            yew::platform::spawn_local(async { crate::browser::scroll_to_the_player() });
        }
    });

    let (step, mode, tool) = (state.step, state.mode, state.tool);
    let lab_handle = LabHandle {
        scenario: scenario.clone(),
        step,
        last_step: state.timeline.last_step,
        sentence: sentence_of,
        gate: state.gate.clone(),
        on_gate,
        on_seek,
        on_edit,
    };
    let stage = state.trace.as_ref().map(|trace| Stage {
        scenario: state.work.scenario.clone(),
        trace: trace.clone(),
        step,
        last_step: state.timeline.last_step,
        motion: state.motion,
        breakpoints: state.breakpoints.clone(),
        controls: controls.clone(),
    });
    let (status, sentence) = match &stage {
        Ok(stage) => (P::status(&stage.trace, step), stage.trace.sentence(step)),
        Err(_) => {
            (Status::new(Tone::Bad, "Unreadable"), "There are no steps until the fault is mended.".to_owned())
        }
    };
    let own_code = OwnCodeViews::of(controls, &state);
    let refused = state.refusal().and_then(|notice| notice.refused.clone());
    let (title, status) = match refused {
        Some(what) => {
            let shown = [&scenario.title, &status.subject].into_iter().find(|name| !name.is_empty());
            let instead = shown.map(|name| format!("The lab shows “{name}” instead.")).unwrap_or_default();
            (String::new(), Status::new(Tone::Bad, "Unreadable").subject(what).detail(instead))
        }
        None => (scenario.title.clone(), own_code.qualify(status)),
    };
    html! {
        <ContextProvider<Callback<Problem>> context={report}>
            <header>
                if mode == Mode::Embedded {
                    <h1 class="visually-hidden">{"Cardlab"}</h1>
                } else {
                    <Header lab={P::Lab::ID} title={scenario.title.clone()} {mode}
                        is_locked={!view.locked.is_empty() || view.holds_back()} run={&run}
                        {on_open}>
                        <Share<P> {controls} work={state.work.clone()} trace={state.trace.clone().ok()} {step} />
                    </Header>
                }
                <Verdict {title} summary={scenario.summary.clone()} {status} run={&run}
                    can_undo={!state.undo.is_empty()} can_redo={!state.redo.is_empty()}>
                    <>{stage.as_ref().map(P::toolbar).unwrap_or_default()}</>
                    <div id={TOOLBAR_ID} class="contents" />
                    <>{own_code.button}</>
                    if !view.holds_back() { <PredictButton {tool} on_tool={&on_tool} /> }
                    if mode == Mode::Embedded { <OpenInCardlab<P> work={state.work.clone()} {step} /> }
                </Verdict>
            </header>
            if mode == Mode::Normal { <Tour {tool} on_tool={&on_tool} has_lesson={is_lesson(&scenario)} /> }
            <Notices notices={state.notices.clone()} {step} run={&run} />
            <div class="screen">
                <>{own_code.panel}</>
                <main class="workspace">
                    <PointerScope>
                        <Course<P::Lab> {lab_handle} {tool} {on_tool} />
                        <div class="lab" data-drop={format!("Drop {}. Any other file goes to its own lab.", P::OPENS)}>
                            <ContextProvider<Rc<View>> context={view}>
                                {stage.as_ref().map_or_else(|fault| unreadable(fault, &run), P::view)}
                            </ContextProvider<Rc<View>>>
                        </div>
                    </PointerScope>
                </main>
                <Player {sentence} {step} timeline={&state.timeline} is_playing={state.is_playing}
                    reach={state.reach()} open_question={state.gate.as_ref().map(|gate| gate.question)}
                    has_breakpoints={!state.breakpoints.is_empty()} run={&run} />
            </div>
            if let Some(panel) = state.panel.clone() {
                <Dialogs<P> {panel} {controls} work={state.work.clone()} trace={state.trace.clone().ok()}
                    timeline={&state.timeline} {step} {run} />
            }
        </ContextProvider<Callback<Problem>>>
    }
}

/// Tells the browser, and the next visit, what is on screen.
fn introduce<L: Lab>(title: &str, mode: Mode) {
    let parts = [title, L::ID.title(), "Cardlab"];
    document().set_title(&parts[usize::from(title.is_empty())..].join(" · "));
    mark_root("data-mode", mode.name());
    if mode != Mode::Embedded {
        set_setting("lab", L::NAME);
    }
}

/// In place of the panes, for a scenario that the lab cannot run.
fn unreadable(fault: &Fault, run: &Callback<Command>) -> Html {
    let heading = if fault.key.is_empty() { String::new() } else { format!("In `{}`:", fault.key) };
    html! {
        <div class="lab-fault">
            <DiagnosticView diagnostic={fault.diagnostic.clone()} {heading}>
                <button type="button" class="primary" onclick={run.reform(|_| Command::Show(Some(Panel::Text(None))))}>
                    {"Mend it here"}
                </button>
            </DiagnosticView>
        </div>
    }
}
