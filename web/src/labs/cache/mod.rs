//! The Cache lab's page.

mod bits;
mod chart;
mod eeprom;
mod flow;
mod jobs;
mod lanes;
mod panes;
mod passage;
mod ram;
mod requests;
mod score;
mod settings;
mod slots;
mod sweep;
mod time;
mod toolbar;
mod wear;
mod write;

use cardlab_core::labs::TypeKind;
use cardlab_core::labs::cache::{CacheSetup, CacheTrace, Lane, Workload, with_files};
use cardlab_core::labs::subject::MethodEntry;
use cardlab_core::scenario::Scenario;
use cardlab_core::verify::Type;
use cardlab_core::{Diagnostic, text};

pub use self::jobs::{Search, Sweep};
use crate::browser::paths_and_bytes;
use crate::bytecode::MethodCode;
use crate::shell::prelude::*;

pub struct CachePage;

type CacheStage = Stage<CachePage>;
type Props = StageProps<CachePage>;

pub type Trace = Traced<CachePage>;

#[derive(Clone)]
pub struct Layout {
    /// The method's listing and flow graph. `None` for a bare trace.
    code: Option<Shared<MethodCode>>,
    methods: Shared<Vec<MethodEntry>>,
}

impl Trace {
    fn type_name(&self, cell: Type) -> Option<(TypeKind, String)> {
        let cell = self.layout.code.as_ref()?.cell(self.race.workload.subject()?.program()?, cell);
        Some((cell.kind, cell.text))
    }
}

fn is_same_method(old: &Workload, new: &Workload) -> bool {
    match (old.subject(), new.subject()) {
        (Some(before), Some(now)) => Rc::ptr_eq(before, now) && old.method() == new.method(),
        _ => false,
    }
}

impl Page for CachePage {
    type Lab = CacheSetup;
    type Layout = Layout;

    const OPENS: &str = "CAP files, assembly or an access trace";
    const COLUMNS: &[&str] = &["Label", "Misses so far", "EEPROM time so far (ms)"];

    fn layout(_: &Scenario<CacheSetup>, trace: &CacheTrace, previous: Option<&Trace>) -> Layout {
        let workload = &trace.race.workload;
        // Laying out a flow graph takes time, so it is kept while only the card changes.
        if let Some(previous) = previous
            && is_same_method(&previous.race.workload, workload)
        {
            return previous.layout.clone();
        }
        let subject = workload.subject();
        let code = match (subject.and_then(|subject| subject.program()), workload.method()) {
            (Some(program), Some(method)) => Some(Shared::new(MethodCode::new(program, method.id))),
            _ => None,
        };
        Layout {
            code,
            methods: Shared::new(subject.map(|subject| subject.methods.clone()).unwrap_or_default()),
        }
    }

    fn timeline(trace: &Trace, timeline: Timeline) -> Timeline {
        if trace.is_sweep() {
            return timeline;
        }
        let writes = trace.steps_where(|step| !step.page_operations.is_free());
        let erases = trace.steps_where(|step| step.page_operations.erases > 0);
        let mut timeline = timeline.marks(Tone::Accent, writes.clone()).marks(Tone::Bad, erases.clone());
        if trace.race.lanes.len() > 1 {
            timeline = timeline.jump("Next difference", 'd', trace.race.differences.clone());
        }
        if erases.is_empty() {
            timeline.jump("Next write", 'w', writes)
        } else {
            timeline.jump("Next erase", 'e', erases)
        }
    }

    fn status(trace: &Trace, _: usize) -> Status {
        let (race, workload) = (&trace.race, &trace.race.workload);
        if trace.is_sweep() && trace.scenario.setup.swept_files(workload).len() > 1 {
            let files = text::count(trace.scenario.setup.cap_files().len(), "file");
            return Status::new(Tone::Accent, "Sweep").subject(files);
        }
        let status = match workload.subject() {
            Some(subject) if trace.is_sweep() => {
                return Status::verdict(subject.verdict()).subject(workload.name());
            }
            None if race.leader().failure.is_none() => Status::new(Tone::Good, "Replayed"),
            _ => Status::verdict(race.verdict()),
        };
        // Beside a title, the room goes to the totals.
        let subject = if trace.scenario.title.is_empty() { workload.name() } else { "" };
        let mut status = status.subject(subject);
        for lane in &race.lanes {
            status = status.detail(summary(lane));
        }
        status
    }

    fn view(stage: &CacheStage) -> Html {
        html! { <panes::Panes {stage} /> }
    }

    fn toolbar(stage: &CacheStage) -> Html {
        html! { <toolbar::Toolbar {stage} /> }
    }

    fn open(
        files: Vec<OpenedFile>,
        current: &Scenario<CacheSetup>,
    ) -> Result<Scenario<CacheSetup>, Diagnostic> {
        with_files(paths_and_bytes(files), current)
    }

    fn row(trace: &Trace, step: usize) -> Vec<String> {
        let label = trace.race.leader().step(step).map(|step| trace.race.workload.label_name(step.label));
        let of_each = |figure: &dyn Fn(&Lane) -> String| {
            trace.race.lanes.iter().map(figure).collect::<Vec<_>>().join(" / ")
        };
        let misses = of_each(&|lane| lane.tally(step).misses.to_string());
        vec![label.unwrap_or_default(), misses, of_each(&|lane| lane.milliseconds(step).to_string())]
    }
}

/// What a whole run came to, for the verdict line.
fn summary(lane: &Lane) -> String {
    let Some(total) = &lane.total else { return String::new() };
    if let Some(needed) = lane.ram_needed_if_short() {
        format!("{} needs {needed} bytes", lane.racer)
    } else if total.cost.is_some() {
        format!("{} {} ms", lane.racer, total.eeprom_ms)
    } else {
        format!("{} {} ms, {} missed", lane.racer, total.eeprom_ms, total.misses)
    }
}

/// Gives the policy `custom` something to go by when it is first chosen.
fn ensure_score(setup: &mut CacheSetup) {
    if setup.score.is_empty() {
        setup.score = "age".to_owned();
    }
}

/// The key that lights a label in every pane.
fn label_link(label: cardlab_core::bytecode::Label) -> String {
    format!("label-{}", label.index())
}
