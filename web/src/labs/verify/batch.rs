//! Many files at once. The worker verifies them all, and the scenario holds only the one on screen.

use std::cell::RefCell;
use std::collections::BTreeMap;

use cardlab_core::labs::subject::SortedFiles;
use cardlab_core::labs::verify::VerifySetup;
use cardlab_core::labs::verify::batch::{Finding, unreadable_exports, verify_package};
use cardlab_core::scenario::Scenario;
use cardlab_core::{Diagnostic, Verdict};
use serde::{Deserialize, Serialize};

use super::page::Stage;
use crate::labs::Request;
use crate::shell::prelude::*;
use crate::worker::{Bytes, Job, Reporter, use_job};

thread_local! {
    static BATCH: RefCell<Option<Shared<SortedFiles>>> = const { RefCell::new(None) };
}

/// The files stay until others are opened, or the user closes them.
pub fn keep(sorted_files: SortedFiles) {
    BATCH.set(Some(Shared::new(sorted_files)));
}

/// Each file with its name.
#[derive(Serialize, Deserialize)]
pub struct VerifyAll(Vec<(String, Bytes)>);

impl Job for VerifyAll {
    type Item = Finding;

    fn into_request(self) -> impl Serialize {
        Request::VerifyAll(self)
    }

    fn run(self, out: &Reporter<Finding>) {
        let sorted_files = SortedFiles::sort(self.0.into_iter().map(|(name, bytes)| (name, bytes.0)));
        for index in 0..sorted_files.packages.len() {
            out.progress(index, sorted_files.packages.len());
            out.send(&verify_package(&sorted_files, index));
        }
    }
}

pub fn close() {
    BATCH.set(None);
}

/// A lesson is shown without them.
pub fn on_screen(stage: &Stage) -> Option<Shared<SortedFiles>> {
    if stage.scenario.notes.is_empty() { BATCH.with_borrow(Clone::clone) } else { None }
}

#[derive(Properties, PartialEq)]
pub struct FilesProps {
    pub stage: Stage,
    pub sorted_files: Shared<SortedFiles>,
    pub on_close: Callback<MouseEvent>,
}

#[component]
pub fn Files(FilesProps { stage, sorted_files, on_close }: &FilesProps) -> Html {
    // Stepping leaves the list alone.
    let on_open = use_callback(stage.trace.clone(), {
        let stage = stage.clone();
        move |(sorted_files, index): (Shared<SortedFiles>, usize), _| open(&stage, &sorted_files, index)
    });
    let on_fault = use_steady(stage.callback(Stage::report));
    html! { <FileList {sorted_files} current={stage.setup().file.clone()} {on_open} {on_fault} {on_close} /> }
}

fn open(stage: &Stage, sorted_files: &SortedFiles, index: usize) {
    match Scenario::<VerifySetup>::of_package(sorted_files, index) {
        Ok(opened) => stage.edit_at(0, |scenario| *scenario = opened),
        Err(diagnostic) => stage.report(diagnostic),
    }
}

#[derive(Properties, PartialEq)]
struct FileListProps {
    sorted_files: Shared<SortedFiles>,
    current: String,
    on_open: Callback<(Shared<SortedFiles>, usize)>,
    on_fault: Callback<Diagnostic>,
    on_close: Callback<MouseEvent>,
}

#[component]
fn FileList(FileListProps { sorted_files, current, on_open, on_fault, on_close }: &FileListProps) -> Html {
    let job = use_job::<VerifyAll>();
    use_effect_with(sorted_files.clone(), {
        let job = job.clone();
        move |sorted_files| {
            let files = sorted_files.packages.iter().chain(&sorted_files.exports);
            job.start(VerifyAll(files.map(|it| (it.name.clone(), Bytes(it.bytes.clone()))).collect()));
        }
    });
    let left_out = use_memo(sorted_files.clone(), |files| unreadable_exports(files));
    let findings: BTreeMap<String, Finding> =
        job.items().iter().map(|it| (it.name.clone(), it.clone())).collect();
    let tally = |verdict: Verdict| {
        let files = findings.values().filter(|it| it.verdict == verdict).count();
        (files > 0)
            .then(|| html! { <Badge tone={Tone::from(verdict)} text={format!("{files} {verdict}")} /> })
    };
    let tallies: Html = [Verdict::Accepted, Verdict::Undecided, Verdict::Rejected, Verdict::Unreadable]
        .into_iter()
        .filter_map(tally)
        .collect();
    // Once all are done, those that need a look come first.
    let mut order: Vec<usize> = (0..sorted_files.packages.len()).collect();
    if !job.is_running() {
        order.sort_by_key(|&index| {
            std::cmp::Reverse(findings.get(&sorted_files.packages[index].name).map(|it| it.verdict))
        });
    }
    // The export files that were left out stand above the packages.
    let skipped = left_out.len();
    let count = skipped + order.len();
    let current = order.iter().position(|&index| sorted_files.packages[index].name == *current);
    let current = current.map(|place| skipped + place);
    let (sorted_files, on_open, on_fault) = (sorted_files.clone(), on_open.clone(), on_fault.clone());
    let row = Callback::from(move |row: usize| {
        if let Some((name, fault)) = left_out.get(row) {
            let shown = fault.clone();
            let onclick = on_fault.reform(move |_| shown.clone());
            return file_row(name, Some(Verdict::Unreadable), "left out", &fault.message, false, onclick);
        }
        let (index, files) = (order[row - skipped], sorted_files.clone());
        let name = &sorted_files.packages[index].name;
        let (verdict, detail) = findings.get(name).map_or((None, ""), |it| (Some(it.verdict), &it.detail));
        let outcome = verdict.map_or("not verified yet", Verdict::as_str);
        let onclick = on_open.reform(move |_| (files.clone(), index));
        file_row(name, verdict, outcome, detail, current == Some(row), onclick)
    });
    let tools =
        html! { <IconButton icon={IconName::Close} label="Close the list of files" onclick={on_close} /> };
    html! {
        <Pane id="methods" title="Files" flush=true class="verify-files" {tools}>
            <div class="pane-bar">
                {job.view("Verifying")}{tallies}
                if skipped > 0 {
                    <Badge tone={Tone::from(Verdict::Unreadable)} text={format!("{skipped} left out")} />
                }
            </div>
            <VirtualList label="Opened files" {count} {current} {row} />
        </Pane>
    }
}

/// A package, or an export file that was left out. `outcome` says in words what the colour of `verdict` shows.
fn file_row(
    name: &str,
    verdict: Option<Verdict>,
    outcome: &str,
    detail: &str,
    is_current: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    let tone = verdict.map_or(Tone::Muted, Tone::from);
    html! {
        <button type="button" class={classes!("list-row", "method-row", tone.class())}
            title={format!("{name}: {outcome}\n{detail}")} aria-current={is_current.then_some("true")} {onclick}>
            <Icon name={if verdict.is_some() { tone.icon() } else { IconName::File }} />
            <span>{name}</span><span class="visually-hidden">{format!(" {outcome}")}</span>
        </button>
    }
}
