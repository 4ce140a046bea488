//! Axes and colours, for the running time and for the curves of a sweep.

use cardlab_core::labs::cache::explain;

use crate::shell::prelude::*;

/// The number of colours that the style sheet has.
const SERIES: usize = 14;

/// Sets `--series`.
pub fn series_class(index: usize) -> String {
    format!("cache-series-{}", index % SERIES)
}

/// Tells series apart without colour.
pub fn dashes(index: usize) -> Option<&'static str> {
    [None, Some("6 3"), Some("2 3"), Some("9 3 2 3"), Some("12 4"), Some("1 5")][index % 6]
}

/// To a tenth. A step writes hundreds of these, and whole numbers print much faster than fractions.
pub fn px(length: f64) -> String {
    let tenths = (length.abs() * 10.0).round() as u32;
    format!("{}{}.{}", if length < 0.0 { "-" } else { "" }, tenths / 10, tenths % 10)
}

/// The size of a drawing that fills the viewport, in sixteenths of a rem, so that presenter mode enlarges it.
pub fn size_of(viewport: &Viewport) -> [f64; 2] {
    let scale = if viewport.rem > 0.0 { 16.0 / viewport.rem } else { 1.0 };
    [(viewport.width * scale).max(60.0), (viewport.height * scale).max(40.0)]
}

/// Maps values to coordinates.
pub struct Axis {
    values: [f64; 2],
    pub ends: [f64; 2],
    is_logarithmic: bool,
    ticks: Vec<f64>,
}

impl Axis {
    /// From 0 to at least `most`, with a round number every `spacing` or more.
    pub fn linear(most: f64, ends: [f64; 2], spacing: f64) -> Self {
        let rough = most.max(1.0) / ((ends[1] - ends[0]).abs() / spacing).floor().max(1.0);
        let unit = 10_f64.powf(rough.log10().floor()).max(1.0);
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .map(|it| it * unit)
            .find(|&step| step >= rough)
            .unwrap_or(10.0 * unit);
        let ticks =
            (0..).map(|tick| f64::from(tick) * step).take_while(|&tick| tick <= most.max(1.0)).collect();
        Self { values: [0.0, most.max(1.0)], ends, is_logarithmic: false, ticks }
    }

    /// Of `1 + value`, so that 0 has a place. Of the sorted `ticks`, those that would crowd are left out.
    pub fn logarithmic(
        values: [f64; 2],
        ticks: impl Iterator<Item = f64>,
        ends: [f64; 2],
        spacing: f64,
    ) -> Self {
        let mut axis = Self { values, ends, is_logarithmic: true, ticks: Vec::new() };
        for tick in ticks {
            if axis.ticks.last().is_none_or(|&last| (axis.at(tick) - axis.at(last)).abs() >= spacing) {
                axis.ticks.push(tick);
            }
        }
        axis
    }

    pub fn at(&self, value: f64) -> f64 {
        let [low, high, value] = [self.values[0], self.values[1], value]
            .map(|it| if self.is_logarithmic { it.ln_1p() } else { it });
        let share = if high > low { (value - low) / (high - low) } else { 0.5 };
        self.ends[0] + share * (self.ends[1] - self.ends[0])
    }
}

/// Grid lines, and the numbers on both axes.
pub fn axes(x: &Axis, y: &Axis) -> Html {
    let across = |&tick: &f64| {
        html! {
            <>
                <path class="cache-grid"
                    d={format!("M{} {}H{}", px(x.ends[0]), px(y.at(tick)), px(x.ends[1]))} />
                <text x={px(x.ends[0] - 6.0)} y={px(y.at(tick) + 3.5)} text-anchor="end">{short(tick)}</text>
            </>
        }
    };
    let below = |&tick: &f64| {
        html! {
            <text x={px(x.at(tick))} y={px(y.ends[0] + 14.0)} text-anchor="middle">
                {explain::number(tick)}
            </text>
        }
    };
    html! { <g class="cache-axes">{for y.ticks.iter().map(across)}{for x.ticks.iter().map(below)}</g> }
}

fn short(value: f64) -> String {
    match value {
        1e6.. => explain::number(value / 1e6) + "M",
        1e4.. => explain::number(value / 1e3) + "k",
        _ => explain::number(value),
    }
}
