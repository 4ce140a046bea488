//! Time, misses, writes or erases against RAM.

use cardlab_core::labs::cache::{Measure, SweepSetup, explain};
use cardlab_core::memory::PolicyName;
use cardlab_core::memory::sweep::Total;

use super::{ResultsProps, animate_run};
use crate::labs::cache::chart::{Axis, axes, dashes, px, series_class, size_of};
use crate::shell::prelude::*;

/// With more runs than this, the curves are drawn without their points. The table still has every run.
const MOST_POINTS: usize = 3_000;
const LEGEND_ROW: f64 = 15.0;
const LEGEND_COLUMN: f64 = 112.0;

#[component]
pub fn CurvesPane(props: &ResultsProps) -> Html {
    let stage = &props.stage;
    let is_logarithmic = use_state_eq(|| false);
    let on_select =
        stage.callback(|stage, index: usize| stage.edit(|it| it.setup.sweep.measure = Measure::ALL[index]));
    let tabs: Vec<AttrValue> = ["Time", "Misses", "Writes", "Erases"].map(AttrValue::Static).into();
    let set_logarithmic = {
        let is_logarithmic = is_logarithmic.setter();
        move |is_on| is_logarithmic.set(is_on)
    };
    let tools = html! {
        <>
            <Checkbox label="Log scale" checked={*is_logarithmic} on_change={set_logarithmic} />
            <Tabs label="Measure" {tabs} selected={stage.setup().sweep.measure as usize} {on_select} />
        </>
    };
    html! {
        <Pane id="curves" title="Curves" class="cache-curves" flush=true {tools}>
            <div class="cache-notes">{props.children.clone()}</div>
            <Curves {stage} results={props.results.clone()} is_logarithmic={*is_logarithmic} />
        </Pane>
    }
}

#[derive(Properties, PartialEq)]
struct CurvesProps {
    stage: crate::labs::cache::CacheStage,
    results: Shared<super::Results>,
    is_logarithmic: bool,
}

/// The outline of a point. Neighbours differ in shape and size, so that equal curves do not hide each other.
fn marker(policy: PolicyName) -> &'static str {
    ["m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0", "m0-6 6 6-6 6-6-6z", "m-2-2h4v4h-4z", "m0-5 4.5 8h-9z"]
        [policy as usize % 4]
}

/// A run that is short of RAM skips its largest methods, so its sums would flatter it.
fn is_drawn(total: &Total) -> bool {
    total.files > 0 && total.short_of_ram == 0
}

#[component]
fn Curves(CurvesProps { stage, results, is_logarithmic }: &CurvesProps) -> Html {
    let node = use_node_ref();
    let [width, height] = size_of(&use_viewport(&node));
    let (sweep, measure) = (&stage.setup().sweep, stage.setup().sweep.measure);
    let legend = Legend::new(sweep, [width, height]);
    let ([right, bottom], budgets) = (legend.plot_corner, sweep.budgets.iter().map(|&ram| ram as f64));
    let mut sorted: Vec<f64> = budgets.collect();
    sorted.sort_by(f64::total_cmp);
    let range = [sorted.first(), sorted.last()].map(|end| end.copied().unwrap_or(1.0));
    let x = Axis::logarithmic(range, sorted.into_iter(), [52.0, right - 18.0], 34.0);
    let most = results
        .totals
        .iter()
        .filter(|total| is_drawn(total))
        .map(|total| measure.of(total))
        .fold(1.0, f64::max);
    let decades =
        std::iter::once(0.0).chain((0..).map(|power| 10_f64.powi(power))).take_while(|&tick| tick <= most);
    let y = if *is_logarithmic {
        Axis::logarithmic([0.0, most], decades, [bottom - 32.0, 10.0], 16.0)
    } else {
        Axis::linear(most, [bottom - 32.0, 10.0], 28.0)
    };

    let open = {
        let results = results.clone();
        stage.callback(move |stage, run: usize| {
            if let Some(row) = results.costliest(run) {
                animate_run(stage, row);
            }
        })
    };
    let variants = (sweep.encodings.len() * sweep.orders.len()).max(1);
    let curve = |(index, totals): (usize, &[Total])| {
        let mut points: Vec<(usize, &Total)> =
            (index * sweep.budgets.len()..).zip(totals).filter(|it| is_drawn(it.1)).collect();
        points.sort_by_key(|(_, total)| total.ram);
        let place = |total: &Total| [x.at(total.ram as f64), y.at(measure.of(total))].map(px);
        let line: Vec<String> = points.iter().map(|(_, total)| place(total).join(" ")).collect();
        let point = |&(run, total): &(usize, &Total)| {
            let ([x, y], Total { policy, encoding, order, ram, .. }) = (place(total), total);
            let value = explain::number(measure.of(total));
            html! {
                <path class="cache-marker" d={format!("M{x} {y}{}", marker(*policy))}
                    onclick={open.reform(move |_| run)}>
                    <title>
                        {format!(
                            "{policy}, {encoding}, {order}, {ram} bytes. {}: {value}", measure.summary()
                        )}
                    </title>
                </path>
            }
        };
        let marked = if results.totals.len() <= MOST_POINTS { &points[..] } else { &[] };
        let policy = totals[0].policy;
        html! {
            <g class={classes!("cache-curve", series_class(policy as usize))}
                data-link={format!("policy-{policy}")}>
                <polyline class="cache-line" points={line.join(" ")}
                    stroke-dasharray={dashes(index % variants)} />
                {for marked.iter().map(point)}
            </g>
        }
    };
    let middle = |axis: &Axis| px(axis.ends[0].midpoint(axis.ends[1]));
    html! {
        <div ref={node} class="cache-canvas">
            <svg class="diagram cache-chart" role="img"
                aria-label={format!("{} against RAM", measure.summary())}
                viewBox={format!("0 0 {} {}", px(width), px(height))}>
                {axes(&x, &y)}
                <text x={middle(&x)} y={px(bottom - 4.0)} text-anchor="middle">
                    {"RAM (bytes). A curve starts where it is enough."}
                </text>
                <text transform={format!("translate(11 {}) rotate(-90)", middle(&y))} text-anchor="middle">
                    {measure.summary()}
                </text>
                {for results.totals.chunks(sweep.budgets.len().max(1)).enumerate().map(curve)}
                {legend.entries}
            </svg>
        </div>
    }
}

/// A colour for each policy and a dash for each encoding and order: beside the plot, or under a narrow one.
struct Legend {
    entries: Html,
    plot_corner: [f64; 2],
}

impl Legend {
    fn new(sweep: &SweepSetup, [width, height]: [f64; 2]) -> Self {
        let policies = sweep.policies.iter().map(|&it| (it.to_string(), Some(it), None));
        let variants = sweep
            .encodings
            .iter()
            .flat_map(|it| sweep.orders.iter().map(move |order| format!("{it}, {order}")));
        let variants = variants.enumerate().map(|(index, name)| (name, None, dashes(index)));
        let has_variants = sweep.encodings.len() * sweep.orders.len() > 1;
        let mut entries: Vec<_> = policies.collect();
        if has_variants {
            entries.extend(variants);
        }

        let is_beside = width > 520.0;
        let rows = if is_beside {
            ((height - 8.0) / LEGEND_ROW) as usize
        } else {
            entries.len().div_ceil(((width / LEGEND_COLUMN) as usize).max(1))
        };
        let columns = entries.len().div_ceil(rows.max(1)) as f64;
        let plot_corner = if is_beside {
            [width - columns * LEGEND_COLUMN, height]
        } else {
            [width, height - rows as f64 * LEGEND_ROW - 4.0]
        };
        let [left, top] = if is_beside { [plot_corner[0], 12.0] } else { [4.0, plot_corner[1] + 10.0] };
        let entry =
            |(index, (name, policy, dashes)): (usize, (String, Option<PolicyName>, Option<&'static str>))| {
                let x = left + (index / rows.max(1)) as f64 * LEGEND_COLUMN;
                let y = top + (index % rows.max(1)) as f64 * LEGEND_ROW;
                html! {
                    <g class={classes!("cache-curve", policy.map(|it| series_class(it as usize)))}
                        data-link={policy.map(|it| format!("policy-{it}"))}>
                        <path class="cache-line" d={format!("M{} {}h24", px(x), px(y))}
                            stroke-dasharray={dashes} />
                        if let Some(policy) = policy {
                            <path class="cache-point"
                                d={format!("M{} {}{}", px(x + 12.0), px(y), marker(policy))} />
                        }
                        <text class="cache-entry" x={px(x + 29.0)} y={px(y + 3.5)}>{name}</text>
                    </g>
                }
            };
        Self { entries: entries.into_iter().enumerate().map(entry).collect(), plot_corner }
    }
}
