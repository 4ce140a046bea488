//! One side of the timeline: its settings, the steps that it has taken, and the working of the last one.

use std::fmt::Write;

use cardlab_core::labs::proof::{Action, MethodTrace, Side};
use cardlab_core::proof::facade::{CardModel, Inference};
use cardlab_core::text::count;

use super::chips::{chip, entry_link};
use super::page::ProofStage;
use super::working::working;
use crate::shell::prelude::*;

const PLOT_POINTS: usize = 200;
/// A log shows the whole vector of types, as the paper's tables do, if it is no longer than this.
const CHIPS_IN_A_ROW: usize = 2;

const INFERENCES: [(Inference, &str); 2] =
    [(Inference::Paths, "Each path"), (Inference::Worklist, "Worklist")];
const CARDS: [(CardModel, &str); 3] = [
    (CardModel::Sound, "Always (sound)"),
    (CardModel::JumpsOnly, "At jumps only"),
    (CardModel::Figure5, "Never (figure 5)"),
];

#[derive(Properties, PartialEq)]
pub struct SideProps {
    pub stage: ProofStage,
    pub side: Side,
}

#[component]
pub fn SidePane(SideProps { stage, side }: &SideProps) -> Html {
    let (id, title, waiting) = match side {
        Side::OffCard => {
            ("off-card", "Off the card", "The terminal follows every path, to find the types at each label.")
        }
        Side::OnCard => ("on-card", "On the card", "The card waits for the code and its label table."),
    };
    let Some(method_trace) = &stage.trace.method_trace else {
        return html! { <Pane {id} {title}><p class="empty">{"There is no method to prove."}</p></Pane> };
    };
    let steps = method_trace.steps_of(*side);
    let taken = steps.start..steps.end.min(stage.step + 1).max(steps.start);
    let (last, is_active) = (taken.clone().last(), steps.contains(&stage.step));
    let visits = last.and_then(|last| method_trace.step(last)).map_or(0, |step| step.visits);
    let tools = html! {
        <>
            {line(stage, method_trace, *side)}
            <Badge tone={if is_active { Tone::Accent } else { Tone::Muted }} text={count(visits, "visit")} />
        </>
    };
    let row = Callback::from({
        let (stage, first) = (stage.clone(), steps.start);
        move |index: usize| log_row(&stage, first + index)
    });
    html! {
        <Pane {id} {title} flush=true {tools} class={classes!("proof-side", is_active.then_some("active"))}>
            <div class="pane-bar">{settings(stage, method_trace, *side)}</div>
            if let Some(last) = last {
                {heading(method_trace)}
                <VirtualList label={format!("Steps {}", title.to_lowercase())}
                    class={classes!("proof-log", (!method_trace.is_facade).then_some("latest"))}
                    count={taken.len()} {row}
                    current={taken.len() - 1} row_rem={1.625} />
                {working(method_trace, last, is_active, stage.motion)}
            } else {
                <p class="empty">{waiting}</p>
            }
        </Pane>
    }
}

fn settings(stage: &ProofStage, method_trace: &MethodTrace, side: Side) -> Html {
    let (setup, disabled) = (stage.setup(), stage.is_locked("rules"));
    if side == Side::OnCard && !method_trace.is_facade {
        return html! { <span class="muted">{"One pass, with one frame in RAM"}</span> };
    }
    if side == Side::OnCard {
        let on_change = stage.callback(|stage, index: usize| {
            super::tampering::edit_to_verdict(stage, |setup| setup.card = CARDS[index].0);
        });
        return html! {
            <Select label="Compare" options={CARDS.map(|it| AttrValue::from(it.1)).to_vec()} {on_change}
                {disabled}
                selected={CARDS.iter().position(|it| it.0 == setup.card).unwrap_or(0)} />
        };
    }
    let on_change =
        stage.callback(|stage, index: usize| stage.edit_at(0, |it| it.setup.inference = INFERENCES[index].0));
    let on_reduce = stage.callback(|stage, reduce| stage.edit(|scenario| scenario.setup.reduce = reduce));
    html! {
        <>
            if method_trace.is_facade {
                <Select label="Inference" options={INFERENCES.map(|it| AttrValue::from(it.1)).to_vec()}
                    {on_change}
                    {disabled}
                    selected={INFERENCES.iter().position(|it| it.0 == setup.inference).unwrap_or(0)} />
            }
            <Checkbox label="Reduce" checked={setup.reduce} on_change={on_reduce} {disabled} />
        </>
    }
}

fn shows_whole_vector(method_trace: &MethodTrace) -> bool {
    method_trace.is_facade && method_trace.variables.len() <= CHIPS_IN_A_ROW
}

fn heading(method_trace: &MethodTrace) -> Html {
    let (place, meaning) = if method_trace.is_facade {
        ("no.", "The number of the instruction in its method")
    } else {
        ("at", "The offset of the instruction in its method")
    };
    let gives = ["gives".to_owned()];
    let types = if shows_whole_vector(method_trace) { &method_trace.variables[..] } else { &gives };
    html! {
        <div class="proof-heading muted">
            <span class="proof-place" title={meaning}>{place}</span>
            <span class="proof-what">{"step"}</span>
            {for types.iter().map(|name| html! { <span class="proof-type">{name}</span> })}
        </div>
    }
}

fn log_row(stage: &ProofStage, number: usize) -> Html {
    let Some((method_trace, step)) =
        stage.trace.method_trace.as_ref().and_then(|it| Some((it, it.step(number)?)))
    else {
        return Html::default();
    };
    let (tone, is_visit) = match &step.action {
        Action::Applied { .. } => (Tone::Plain, true),
        Action::Repeated(_) => (Tone::Muted, true),
        Action::Stopped { why, .. } => (cardlab_core::verify::verdict_of(why).into(), false),
        Action::Accepted(_) => (Tone::Good, false),
        Action::Compared { is_made: false, .. } => (Tone::Warn, false),
        _ => (Tone::Other, false),
    };
    let place = step.point.and_then(|point| method_trace.points.get(point)).map(|point| point.number);
    let link =
        step.entry.map(|entry| entry_link(method_trace, entry)).or(place.map(|place| format!("pc-{place}")));
    let result = if is_visit { method_trace.rows(number).pop() } else { None };
    let chips = result.map(|row| {
        let is_short = shows_whole_vector(method_trace);
        let cells = if is_short {
            (0..row.types.len()).collect()
        } else {
            Vec::from_iter(row.changed.last().copied())
        };
        cells.into_iter().map(|cell| chip(method_trace, cell, row.types[cell], "")).collect::<Html>()
    });
    let shown_place = if is_visit || tone == Tone::Bad { place } else { None };
    let (is_current, text) = (number == stage.step, method_trace.brief(number));
    html! {
        <button type="button" class={classes!("list-row", tone.class(), is_current.then_some("enter"))}
            tabindex="-1"
            aria-current={is_current.then_some("step")} data-spoken={is_current.then_some("")}
            data-link={link} title={text.clone()}
            onclick={stage.callback(move |stage, _| stage.seek(number))}>
            <span class="proof-place">{shown_place.map(|it| it.to_string())}</span>
            <span class={if is_visit { "proof-what mono" } else { "proof-what" }}>{text}</span>
            {chips}
        </button>
    }
}

/// The step and the instruction of each visit, thinned out.
pub fn plot(method_trace: &MethodTrace, side: Side) -> Vec<(usize, usize)> {
    let visit = |number| {
        let step = method_trace
            .step(number)
            .filter(|it| matches!(it.action, Action::Applied { .. } | Action::Repeated(_)))?;
        Some((number, step.point?))
    };
    method_trace
        .steps_of(side)
        .filter_map(visit)
        .step_by(method_trace.visits[side as usize].div_ceil(PLOT_POINTS).max(1))
        .collect()
}

/// Visits run to the right and the code runs down, so a loop is a tooth and one pass is a straight line.
fn line(stage: &ProofStage, method_trace: &MethodTrace, side: Side) -> Html {
    let width = 64.0 / method_trace.visits[0].max(method_trace.visits[1]).max(2) as f64;
    let height = 16.0 / method_trace.points.len().max(2) as f64;
    let mut points = String::new();
    for &(number, point) in
        stage.trace.layout.plots[side as usize].iter().take_while(|&&(number, _)| number <= stage.step)
    {
        let visits = method_trace.step(number).map_or(0, |step| step.visits);
        let _ = write!(points, "{:.1},{:.1} ", visits as f64 * width, 2.0 + point as f64 * height);
    }
    html! {
        <svg class="proof-plot" viewBox="0 0 68 20" role="img"
            aria-label="The order in which instructions were visited">
            <title>{"Visits run to the right, and the code runs down"}</title>
            <polyline {points} />
        </svg>
    }
}
