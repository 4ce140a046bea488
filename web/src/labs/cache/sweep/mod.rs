//! The sweep: its grid, its curves and its table.

mod curves;
mod files;
mod grid;
mod table;

use cardlab_core::labs::cache::{costliest_row, totals};
use cardlab_core::memory::sweep::{Row, Total};
use cardlab_core::memory::{PolicyName, Settings};
use cardlab_core::scenario::Fault;

use super::CacheStage;
use super::jobs::{SentScenario, Sweep, SweepRows};
use super::panes::score_slot;
use crate::shell::prelude::*;
use crate::worker::{JobHandle, use_job};

/// What has come from the worker so far.
#[derive(Default)]
pub struct Results {
    runs: Vec<Settings>,
    parts: Shared<Vec<SweepRows>>,
    /// One for each of the runs.
    totals: Vec<Total>,
}

impl Results {
    fn rows(&self) -> impl Iterator<Item = &Row> {
        self.parts.iter().flat_map(|part| part.rows.iter())
    }

    /// Of all the files, the one for which a run took longest.
    fn costliest(&self, run: usize) -> Option<&Row> {
        costliest_row(self.rows(), run, self.runs.len())
    }

    fn file_count(&self) -> usize {
        self.totals.first().map_or(0, |total| total.files)
    }
}

pub struct SweepState {
    job: JobHandle<Sweep>,
    results: Shared<Results>,
    /// Why the grid cannot be run.
    fault: Option<Fault>,
}

#[derive(Properties, PartialEq)]
pub struct ResultsProps {
    stage: CacheStage,
    results: Shared<Results>,
    #[prop_or_default]
    children: Html,
}

/// Starts the sweep when it is shown, and again whenever something that it depends on has changed.
#[hook]
pub fn use_sweep(stage: &CacheStage) -> SweepState {
    let job = use_job::<Sweep>();
    let started = use_mut_ref(|| None);
    let planned = use_memo(stage.trace.clone(), |trace| {
        let (scenario, setup) = (&trace.scenario, &trace.scenario.setup);
        trace.is_sweep().then(|| (setup.sweep_runs(), (setup.sweep_inputs(), scenario.attachments.clone())))
    });
    let redraw = use_force_update();
    use_effect_with(stage.trace.clone(), {
        let (job, started, planned) = (job.clone(), started.clone(), planned.clone());
        move |trace| match &*planned {
            Some((runs, inputs)) if started.borrow().as_ref() != Some(inputs) => {
                started.replace(Some(inputs.clone()));
                if runs.is_ok() {
                    job.start(Sweep(SentScenario::of(&trace.scenario)))
                } else {
                    job.clear()
                }
                redraw.force_update();
            }
            _ => {}
        }
    });
    // Until the effect has run, the job's rows belong to the grid before.
    let is_current = (*planned).as_ref().is_some_and(|(_, inputs)| started.borrow().as_ref() == Some(inputs));
    let results = use_memo((stage.trace.clone(), job.items(), is_current), |(_, parts, _)| match &*planned {
        Some((Ok(runs), _)) if is_current => {
            let results = Results { runs: runs.clone(), parts: parts.clone(), totals: Vec::new() };
            Results { totals: totals(runs, results.rows()), ..results }
        }
        _ => Results::default(),
    });
    let fault = (*planned).as_ref().and_then(|(runs, _)| runs.as_ref().err().cloned());
    SweepState { job, results: results.into(), fault }
}

pub fn panes(stage: &CacheStage, sweep: &SweepState) -> Html {
    let SweepState { job, results, fault } = sweep;
    let mut faults = results.parts.iter().filter_map(|part| part.fault.as_ref());
    let left_out = faults.next().map(|first| match faults.count() {
        0 => first.clone(),
        more => format!("{first} So are {more} more."),
    });
    let grid = Slot::new("grid", "What to sweep", html! { <grid::GridPane {stage} /> });
    let mut side = vec![grid.needs(17.0, 14.0).rank(7)];
    if stage.setup().sweep.policies.contains(&PolicyName::Custom) {
        side.push(score_slot(stage));
    }
    let curves = html! {
        <curves::CurvesPane {stage} {results}>
            {job.view("Sweeping")}
            if let Some(fault) = fault {
                <DiagnosticView diagnostic={fault.diagnostic.clone()} tone={Tone::Warn} />
            }
            if let Some(words) = left_out { <p class="callout tone-warn">{rich_text(&words)}</p> }
        </curves::CurvesPane>
    };
    let table = html! { <table::TablePane {stage} {results} is_complete={!job.is_running()} /> };
    let main = vec![
        Slot::new("curves", "Curves", curves).needs(28.0, 16.0).grows(5.0, 2.0).rank(9),
        Slot::new("table", "Runs", table).needs(28.0, 10.0).rank(8),
    ];
    html! { <Dock key="sweep" screen="sweep" class="cache-panes cache-sweep" columns={vec![side, main]} /> }
}

/// Opens the animation of a run, at the method that costs most. The browser's Back returns to the sweep.
fn animate_run(stage: &CacheStage, row: &Row) {
    stage.branch(|scenario| scenario.animate_costliest(row, Some(&stage.trace.race.workload)));
}
