//! Many files at once. The worker verifies them all, and the scenario holds only the one on screen.

use std::cell::RefCell;
use std::collections::BTreeMap;

use cardlab_core::labs::subject::Intake;
use cardlab_core::labs::verify::VerifySetup;
use cardlab_core::scenario::Scenario;
use cardlab_core::text::count;
use cardlab_core::{Verdict, Verifier};
use cardlab_web::prelude::*;
use cardlab_web::worker::{Bytes, Job, Reporter, use_job};
use serde::{Deserialize, Serialize};

use crate::page::{Stage, StageProps};

thread_local! {
    static BATCH: RefCell<Option<Shared<Intake>>> = const { RefCell::new(None) };
}

/// The files stay until others are opened, or the user closes them.
pub fn keep(intake: Intake) {
    BATCH.set(Some(Shared::new(intake)));
}

/// Each file with its name.
#[derive(Serialize, Deserialize)]
pub struct VerifyAll(Vec<(String, Bytes)>);

#[derive(Clone, Serialize, Deserialize)]
pub struct Finding {
    name: String,
    verdict: Verdict,
    detail: String,
}

impl Job for VerifyAll {
    const NAME: &str = "verify-all";
    type Item = Finding;

    fn run(self, out: &Reporter<Finding>) {
        let intake = Intake::sort(self.0.into_iter().map(|(name, bytes)| (name, bytes.0)));
        for (index, file) in intake.packages.iter().enumerate() {
            out.progress(index, intake.packages.len());
            let verifier = Verifier::with_imports(intake.imports_of(index).iter().map(|it| &it.bytes));
            let found = verifier.unwrap_or_default().verify(&file.bytes);
            let detail = found
                .diagnostics
                .first()
                .map_or_else(|| count(found.methods, "method"), |it| it.message.clone());
            out.send(&Finding { name: file.name.clone(), verdict: found.verdict, detail });
        }
    }
}

#[component]
pub fn Files(StageProps { stage }: &StageProps) -> Html {
    let redraw = use_force_update();
    let on_close = use_callback((), move |_: MouseEvent, ()| {
        BATCH.set(None);
        redraw.force_update();
    });
    // Stepping leaves the list alone.
    let on_open = use_callback(stage.trace.clone(), {
        let stage = stage.clone();
        move |(intake, index): (Shared<Intake>, usize), _| open(&stage, &intake, index)
    });
    let batch = BATCH.with_borrow(Clone::clone).filter(|_| stage.scenario.notes.is_empty());
    html! {
        if let Some(intake) = batch { <FileList {intake} current={stage.setup().file.clone()} {on_open} {on_close} /> }
    }
}

fn open(stage: &Stage, intake: &Intake, index: usize) {
    match Scenario::<VerifySetup>::of_package(intake, index) {
        Ok(opened) => stage.edit_at(0, |scenario| *scenario = opened),
        Err(diagnostic) => stage.report(diagnostic),
    }
}

#[derive(Properties, PartialEq)]
struct FileListProps {
    intake: Shared<Intake>,
    current: String,
    on_open: Callback<(Shared<Intake>, usize)>,
    on_close: Callback<MouseEvent>,
}

#[component]
fn FileList(FileListProps { intake, current, on_open, on_close }: &FileListProps) -> Html {
    let job = use_job::<VerifyAll>();
    use_effect_with(intake.clone(), {
        let job = job.clone();
        move |intake| {
            let files = intake.packages.iter().chain(&intake.exports);
            job.start(&VerifyAll(files.map(|it| (it.name.clone(), Bytes(it.bytes.clone()))).collect()));
        }
    });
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
    let mut order: Vec<usize> = (0..intake.packages.len()).collect();
    if !job.is_running() {
        order.sort_by_key(|&index| {
            std::cmp::Reverse(findings.get(&intake.packages[index].name).map(|it| it.verdict))
        });
    }
    let (count, current) =
        (order.len(), order.iter().position(|&index| intake.packages[index].name == *current));
    let (intake, on_open) = (intake.clone(), on_open.clone());
    let row = Callback::from(move |row: usize| {
        let (index, files) = (order[row], intake.clone());
        let (name, found) = (&intake.packages[index].name, findings.get(&intake.packages[index].name));
        let tone = found.map_or(Tone::Muted, |it| it.verdict.into());
        let verdict = found.map_or("not verified yet", |it| it.verdict.as_str());
        html! {
            <button type="button" class={classes!("list-row", "method-row", tone.class())}
                title={format!("{name}: {verdict}\n{}", found.map_or("", |it| &it.detail))}
                aria-current={(current == Some(row)).then_some("true")} onclick={on_open.reform(move |_| (files.clone(), index))}>
                <Icon name={if found.is_some() { tone.icon() } else { IconName::File }} />
                <span>{name}</span><span class="visually-hidden">{format!(" {verdict}")}</span>
            </button>
        }
    });
    let tools =
        html! { <IconButton icon={IconName::Close} label="Close the list of files" onclick={on_close} /> };
    html! {
        <Pane id="methods" title="Files" flush=true class="verify-files" {tools}>
            <div class="pane-bar">{job.view("Verifying")}{tallies}</div>
            <VirtualList label="Opened files" {count} {current} {row} />
        </Pane>
    }
}
