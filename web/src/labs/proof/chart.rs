//! Stacked bars of download, EEPROM and checking time.

use cardlab_core::labs::proof::{Focus, milliseconds};
use cardlab_core::proof::comparison::Comparison;

use crate::shell::prelude::*;

const PARTS: [(&str, Focus, Tone); 3] = [
    ("Download", Focus::Download, Tone::Accent),
    ("EEPROM", Focus::Eeprom, Tone::Warn),
    ("Checking", Focus::Checking, Tone::Good),
];

/// The drawing is in units of a sixteenth of a rem.
const NAMES: f64 = 100.0;
const TOTALS: f64 = 72.0;
const KEY: f64 = 16.0;
/// Each of the two groups has a line for its title and one for each bar. A line takes its share of the
/// height, within these bounds.
const LINES: f64 = 4.0;
const LOWEST_LINE: f64 = 17.0;
const HIGHEST_LINE: f64 = 48.0;

#[derive(Properties, PartialEq)]
pub struct ChartProps {
    pub found: Comparison,
    pub focus: Focus,
}

#[component]
pub fn Chart(ChartProps { found, focus }: &ChartProps) -> Html {
    let node = use_node_ref();
    let viewport = use_viewport(&node);
    let units = |pixels: f64| 16.0 * pixels / viewport.rem.max(1.0);
    let width = units(viewport.width).max(300.0);
    let line = ((units(viewport.height) - KEY) / (2.0 * LINES)).clamp(LOWEST_LINE, HIGHEST_LINE);
    let is_spoken = *focus == Focus::Whole || PARTS.iter().any(|part| part.1 == *focus);
    let shared = found.stand_alone;
    let whole = found.approaches().map(|(name, it)| (name, [it.download_ms, it.eeprom_ms(), it.checking_ms]));
    let own = whole.map(|(name, [download, eeprom, checking])| {
        (name, [download - shared.download_ms, eeprom - shared.storing_ms, checking])
    });
    let key = |(index, (name, _, tone)): (usize, (&str, Focus, Tone))| {
        html! {
            <g class={tone.class()} transform={format!("translate({} 2)", index * 100)}
                data-link={format!("part-{index}")}>
                <rect class="proof-part" width="12" height="12" rx="2" />
                <text x="17" y="11">{name}</text>
            </g>
        }
    };
    let totals = found.approaches().map(|(name, cost)| format!("{name} {}", milliseconds(cost.total_ms())));
    html! {
        <div ref={node} class="proof-chart" data-spoken={is_spoken.then_some("")}>
            <svg class="diagram" role="img" aria-label="Time to load and trust"
                aria-description={totals.join(", ")}
                viewBox={format!("0 0 {width:.0} {:.0}", KEY + 2.0 * LINES * line)}>
                {for PARTS.into_iter().enumerate().map(key)}
                {group("All of it", KEY, width, line, whole, *focus)}
                {group("Without sending and storing the file itself", KEY + LINES * line, width, line, own, *focus)}
            </svg>
        </div>
    }
}

fn group(title: &str, top: f64, width: f64, line: f64, bars: [(&str, [f64; 3]); 3], focus: Focus) -> Html {
    let longest = bars.iter().map(|(_, times)| times.iter().sum()).fold(f64::MIN_POSITIVE, f64::max);
    let scale = |time: f64| (width - NAMES - TOTALS) * (time / longest);
    let (height, baseline) = (format!("{:.1}", 0.85 * line), format!("{:.1}", 0.425 * line + 4.5));
    let is_dimmed = |part: Focus| part != focus && PARTS.iter().any(|it| it.1 == focus);
    let bar = |(row, (name, times)): (usize, (&str, [f64; 3]))| {
        let part = |index: usize| {
            let ((part, about, tone), length) = (PARTS[index], scale(times[index]));
            let (start, time) = (NAMES + scale(times[..index].iter().sum()), milliseconds(times[index]));
            html! {
                <g class={classes!(tone.class(), is_dimmed(about).then_some("dimmed"))}
                    data-link={format!("part-{index}")}>
                    <title>{format!("{name}, {part}: {time}")}</title>
                    <rect class="proof-part" x={format!("{start:.1}")} width={format!("{length:.1}")}
                        height={height.clone()} />
                    if length > 56.0 {
                        <text x={format!("{:.1}", start + 5.0)} y={baseline.clone()}>{time}</text>
                    }
                </g>
            }
        };
        let total: f64 = times.iter().sum();
        html! {
            <g transform={format!("translate(0 {})", (row + 1) as f64 * line)}>
                <text y={baseline.clone()}>{name}</text>
                {for (0..PARTS.len()).map(part)}
                <text class="proof-total" x={format!("{:.1}", NAMES + scale(total) + 6.0)} y={baseline.clone()}>
                    {milliseconds(total)}
                </text>
            </g>
        }
    };
    html! {
        <g transform={format!("translate(0 {top})")}>
            <text class="proof-group" y={format!("{:.1}", line - 4.0)}>{title}</text>
            {for bars.into_iter().enumerate().map(bar)}
        </g>
    }
}
