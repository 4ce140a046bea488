//! Where the requests come from: the flow graph, their list, the code, and the file's methods.

use std::cmp::Ordering;

use cardlab_core::labs::cache::{Step, Workload};
use cardlab_core::labs::subject::MethodEntry;
use cardlab_core::memory::{Found, Purpose};

use super::settings::names;
use super::{CachePage, CacheStage, Props, flow, label_link};
use crate::bytecode::{ASSEMBLY, CodeListing, MethodList, assembly_completions, assembly_help};
use crate::editor::Editor;
use crate::shell::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Graph,
    List,
    Source,
    Methods,
}

#[component]
pub fn RequestsPane(Props { stage }: &Props) -> Html {
    let chosen = use_state_eq(|| Tab::Graph);
    let (setup, workload) = (stage.setup(), &stage.trace.race.workload);
    let tabs: &[(Tab, &str)] = match workload.trace() {
        Some(_) if setup.trace_file.is_empty() => &[(Tab::List, "List"), (Tab::Source, "Edit")],
        Some(_) => &[(Tab::List, "List")],
        None => {
            &[(Tab::Graph, "Graph"), (Tab::List, "List"), (Tab::Source, "Code"), (Tab::Methods, "Methods")]
        }
    };
    let tab = if workload.mistake.is_some() { Tab::Source } else { *chosen };
    let selected = tabs.iter().position(|it| it.0 == tab).unwrap_or(0);
    let on_select = use_steady(Callback::from(move |index: usize| chosen.set(tabs[index].0)));
    let titles: Vec<&str> = tabs.iter().map(|it| it.1).collect();
    let content = match tabs[selected].0 {
        Tab::Graph => flow::graph(stage),
        Tab::List => list(stage),
        Tab::Source => source(stage),
        Tab::Methods => methods(stage),
    };
    html! {
        <Pane id="requests"
            title={workload.method().map_or("Requests".to_owned(), |method| method.key.clone())}
            class="cache-requests" flush=true>
            if tabs.len() > 1 {
                <div class="pane-bar"><Tabs label="Show" tabs={names(&titles)} {selected} {on_select} /></div>
            }
            {content}
        </Pane>
    }
}

/// Requests that are still to come show what is asked, and not how it ends.
fn list(stage: &CacheStage) -> Html {
    let row = stage.callback(|stage, index: usize| {
        let number = index + 1;
        html! { <Request stage={AnyStep(stage.clone())} {number} when={number.cmp(&stage.step)} /> }
    });
    // The write-backs at the end of a trace are no requests, and would give away what is dirty by then.
    let count = stage.trace.race.leader().steps.partition_point(|step| step.found.is_some());
    html! { <VirtualList label="Requests" {count} {row} current={stage.step.min(count).checked_sub(1)} /> }
}

#[derive(Properties, PartialEq)]
struct RequestProps {
    stage: AnyStep<CachePage>,
    number: usize,
    /// Whether it comes before the step on screen, is that step, or comes after it.
    when: Ordering,
}

#[component]
fn Request(&RequestProps { stage: AnyStep(ref stage), number, when }: &RequestProps) -> Html {
    let race = &stage.trace.race;
    let Some(step) = race.leader().step(number) else { return Html::default() };
    let ending = match step.found {
        _ if when.is_gt() => Html::default(),
        Some(Found::InRam) => html! { <Badge tone={Tone::Good} text="hit" /> },
        Some(_) => html! { <Badge tone={Tone::Warn} text="miss" /> },
        None => Html::default(),
    };
    html! {
        <button type="button" class="list-row quiet cache-request" aria-current={when.is_eq().then_some("true")}
            data-link={label_link(step.label)} onclick={stage.callback(move |stage, _| stage.seek(number))}>
            <span class="muted cache-number">{number}</span>
            <span>{verb(step)}</span>
            <strong class="mono" data-spoken={when.is_eq().then_some("")}>
                {race.workload.label_name(step.label)}
            </strong>
            <span class="spacer" />
            if race.lanes.len() == 1 { {ending} }
        </button>
    }
}

fn verb(step: &Step) -> &'static str {
    match (step.purpose, step.changes_map) {
        (Purpose::Follow, _) => "follow",
        (Purpose::Replay, false) => "read",
        (Purpose::Replay | Purpose::Flush, _) => "write",
        (Purpose::Merge { .. } | Purpose::Seed, true) => "change",
        (Purpose::Merge { .. } | Purpose::Seed, false) => "compare with",
    }
}

fn source(stage: &CacheStage) -> Html {
    let (setup, workload, readonly) = (stage.setup(), &stage.trace.race.workload, stage.is_locked("code"));
    let diagnostics = Vec::from_iter(workload.mistake.as_ref().map(|fault| fault.diagnostic.clone()));
    match (workload.subject(), &stage.trace.layout.code) {
        (None, _) => {
            let on_change = stage.callback(|stage, text| {
                stage.type_in("trace", |it| {
                    (it.setup.slots, it.setup.trace) = (Some(it.setup.slot_count()), text)
                });
            });
            html! {
                <Editor label="Trace" value={setup.trace.clone()} {on_change} {diagnostics} {readonly} />
            }
        }
        (Some(subject), _) if subject.is_assembly() => {
            let on_change =
                stage.callback(|stage, text| stage.type_in("assembly", |it| it.setup.assembly = text));
            let (subject, text) = (subject.clone(), setup.assembly.clone());
            let complete = move |cursor| assembly_completions(&cursor, &text, subject.program());
            html! { <Editor label="Assembly" value={setup.assembly.clone()} syntax={&ASSEMBLY} {on_change}
            help={assembly_help} {complete} {diagnostics} {readonly} /> }
        }
        (_, Some(code)) => {
            let label = stage.trace.race.leader().step(stage.step).map(|step| step.label.index());
            let current = label.and_then(|label| code.labels.get(label)).map(|(_, extent)| extent.start);
            html! { <CodeListing {code} {current} /> }
        }
        _ => Html::default(),
    }
}

/// With the first policy's time for each method, if the race counts the whole file.
fn methods(stage: &CacheStage) -> Html {
    let workload = &stage.trace.race.workload;
    let time = stage.callback(|stage, index: usize| {
        let (lane, id) = (stage.trace.race.leader(), stage.trace.layout.methods[index].id);
        let methods = lane.total.iter().flat_map(|total| &total.cost).flat_map(|cost| &cost.methods);
        match methods.into_iter().find(|method| method.id == id) {
            Some(method) if method.failure.is_none() => {
                format!("{} ms", lane.settings.chip.milliseconds(method.counts.page_operations()))
            }
            _ => "undecided".to_owned(),
        }
    });
    let on_select =
        stage.callback(|stage, method: MethodEntry| stage.edit_at(0, |it| it.setup.method = method.key));
    html! {
        <fieldset class="contents" disabled={stage.is_locked("code")}>
            if stage.setup().files.len() > 1 { <div class="pane-bar">{file_choice(stage)}</div> }
            <MethodList methods={stage.trace.layout.methods.clone()}
                selected={workload.method().map(|method| method.id)}
                {on_select} detail={workload.counted_method().is_empty().then_some(time)} />
        </fieldset>
    }
}

pub fn file_choice(stage: &CacheStage) -> Html {
    let files = stage.setup().cap_files();
    let selected = files.iter().position(|&name| name == stage.trace.race.workload.name()).unwrap_or(0);
    let on_change = stage.callback(|stage, index: usize| {
        let mut next = (*stage.scenario).clone();
        next.setup.choose_file(stage.setup().cap_files()[index]);
        // A file that cannot be read would take this list off the screen.
        match Workload::open(&next, None) {
            Ok(_) => stage.edit_at(0, |it| it.setup = next.setup),
            Err(fault) => stage.report(fault.diagnostic),
        }
    });
    let options: Vec<AttrValue> = files.iter().map(|&name| name.to_owned().into()).collect();
    html! { <Select label="File" {options} {selected} {on_change} /> }
}
