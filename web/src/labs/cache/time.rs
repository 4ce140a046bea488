//! The EEPROM time of each policy so far, and how little is possible.

use cardlab_core::labs::cache::{Lane, captions};
use cardlab_core::memory::Effort;

use super::chart::{Axis, axes, dashes, px, series_class, size_of};
use super::jobs::{Search, SentScenario};
use super::{CachePage, Props, Trace};
use crate::shell::prelude::*;
use crate::worker::{JobState, use_job};

/// A line is drawn through at most so many steps.
const POINTS: usize = 150;

#[component]
pub fn TimePane(Props { stage }: &Props) -> Html {
    html! {
        <Pane id="time" title="Running time" class="cache-time" flush=true>
            <Chart {stage} />
            if stage.trace.race.lanes.iter().any(|lane| lane.plan.slots > 0) { <LowerBound stage={AnyStep(stage.clone())} /> }
        </Pane>
    }
}

/// The parts of the chart that are the same at every step.
struct Plot {
    x: Axis,
    y: Axis,
    /// The steps between two points of a line.
    stride: usize,
    /// The whole line of each lane, with the length of its text up to each point.
    lines: Vec<(String, Vec<usize>)>,
}

impl Plot {
    fn new(trace: &Trace, [width, height]: [f64; 2]) -> Self {
        let (lanes, last_step) = (&trace.race.lanes, trace.race.last_step());
        let most = lanes.iter().map(|lane| lane.milliseconds(usize::MAX)).fold(0.0, f64::max);
        let x = Axis::linear(last_step as f64, [32.0, width - 34.0], 36.0);
        let y = Axis::linear(most, [height - 17.0, 8.0], 20.0);
        let stride = last_step.div_ceil(POINTS).max(1);
        let line = |lane: &Lane| {
            let (mut path, mut lengths) = (format!("M{} {}", px(x.at(0.0)), px(y.at(0.0))), Vec::new());
            let mut drawn = 0.0;
            for step in (0..=lane.steps.len()).step_by(stride) {
                let time = lane.milliseconds(step);
                if time != drawn {
                    path += &format!("H{}V{}", px(x.at(step as f64)), px(y.at(time)));
                    drawn = time;
                }
                lengths.push(path.len());
            }
            (path, lengths)
        };
        let lines = lanes.iter().map(line).collect();
        Self { x, y, stride, lines }
    }
}

#[component]
fn Chart(Props { stage }: &Props) -> Html {
    let node = use_node_ref();
    let [width, height] = size_of(&use_viewport(&node));
    let plot = use_memo((stage.trace.clone(), [width, height]), |(trace, size)| Plot::new(trace, *size));
    let series = |(index, lane): (usize, &Lane)| {
        let (step, time) = (stage.step.min(lane.steps.len()), lane.milliseconds(stage.step));
        let (x, y) = (px(plot.x.at(step as f64)), px(plot.y.at(time)));
        let (line, lengths) = &plot.lines[index];
        html! {
            <g class={series_class(index)}>
                <path class="cache-line" d={format!("{}H{x}V{y}", &line[..lengths[step / plot.stride]])}
                    stroke-dasharray={dashes(index)} />
                <circle class="cache-point" cx={x} cy={y} r="3" />
            </g>
        }
    };
    let entry = |(index, lane): (usize, &Lane)| {
        html! {
            <text class={classes!("cache-legend", series_class(index))} x="38"
                y={px(16.0 + 13.0 * index as f64)}>
                <title>{captions::racer(lane.racer)}</title>
                {format!("{} {} ms", lane.racer, lane.milliseconds(stage.step))}
            </text>
        }
    };
    let running = || stage.trace.race.lanes.iter().enumerate().filter(|(_, lane)| lane.failure.is_none());
    html! {
        <div ref={node} class="cache-canvas">
            <svg class="diagram cache-chart" role="img" aria-label="EEPROM time in milliseconds against steps"
                viewBox={format!("0 0 {} {}", px(width), px(height))}>
                <Axes plot={Shared::from(plot.clone())} />
                <text x={px(width)} y={px(height - 3.0)} text-anchor="end">{"step"}</text>
                <text y={px(height - 3.0)}>{"ms"}</text>
                {for running().map(series)}
                {for running().map(entry)}
            </svg>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct AxesProps {
    plot: Shared<Plot>,
}

/// A component of its own, so that a step does not compare the ticks again.
#[component]
fn Axes(AxesProps { plot }: &AxesProps) -> Html {
    axes(&plot.x, &plot.y)
}

#[derive(Properties, PartialEq)]
struct LowerBoundProps {
    stage: AnyStep<CachePage>,
}

#[component]
fn LowerBound(LowerBoundProps { stage: AnyStep(stage) }: &LowerBoundProps) -> Html {
    let job = use_job::<Search>();
    let quick = use_memo(stage.trace.clone(), |trace| trace.race.bound(Effort::Quick));
    use_effect_with(stage.trace.clone(), {
        let job = job.clone();
        move |_| {
            if job.state() != JobState::Idle {
                job.clear();
            }
        }
    });
    let searched = job.items().first().copied();
    let Some(bound) = searched.or(*quick) else { return Html::default() };
    let search = {
        let job = job.clone();
        stage.callback(move |stage, _| job.start(Search(SentScenario::of(&stage.scenario))))
    };
    let lead = if stage.setup().is_trace() { "With hindsight" } else { "For this method, with hindsight" };
    html! {
        <div class="pane-bar cache-limit muted">
            <p>
                {format!("{lead}, {bound}. ")}
                if bound.optimum_ms.is_none() && searched.is_some() {
                    {"There are too many schedules to search."}
                }
            </p>
            if bound.optimum_ms.is_none() && job.state() == JobState::Idle {
                <button type="button" class="small" onclick={search}>{"Search for the optimum"}</button>
            }
            {job.view("Searching")}
        </div>
    }
}
