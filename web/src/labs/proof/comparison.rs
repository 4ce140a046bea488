//! The comparison of approaches: what was counted, and how it stands beside the paper.

use cardlab_core::labs::proof::{Focus, comparison_csv, counted_rows, milliseconds};
use cardlab_core::proof::comparison::{Comparison, FileCounts, PAPER, PAPER_PROOF_PERCENT, Ratios};
use cardlab_core::proof::transformation::{Nonconforming, Survey};
use cardlab_core::text::count;

use super::assumptions::AssumptionsPane;
use super::chart::Chart;
use super::page::ProofStage;
use crate::shell::prelude::*;

/// More methods than this would not be read. The command line lists them all.
const METHODS_LISTED: usize = 50;

pub fn view(stage: &ProofStage) -> Html {
    let (trace, focus) = (&stage.trace, Focus::at(stage.step));
    let lit = |wanted: Focus| classes!((focus == wanted).then_some("active"));
    let times = |content: Html| {
        let pane = html! { <Pane id="times" title="Time to load and trust">{content}</Pane> };
        Slot::new("times", "Time", pane).needs(28.0, 16.0).grows(2.5, 1.0).rank(9)
    };
    let mut columns = if let Some(counted) = &trace.counted {
        let found = counted.price(&trace.assumed);
        let tools = html! {
            <button type="button" class="small" onclick={stage.callback(save)}>{"Save CSV"}</button>
        };
        let counts = html! {
            <Pane id="counts" title="Counted" class={lit(Focus::Memory)} {tools}>{counts(counted, &found, focus == Focus::Memory)}</Pane>
        };
        let ratios = html! {
            <Pane id="ratios" title="Beside the paper" class={lit(Focus::Ratios)}>{ratios(counted, &found, focus == Focus::Ratios)}</Pane>
        };
        let transformation = html! {
            <Pane id="transformation" title="Code transformation" class={lit(Focus::Transformation)}>
                {transformation(&counted.transformation, focus == Focus::Transformation)}
            </Pane>
        };
        vec![
            vec![
                times(html! { <Chart {found} {focus} /> }),
                Slot::new("counts", "Counted", counts).needs(26.0, 13.0).rank(6),
            ],
            vec![
                Slot::new("ratios", "Paper", ratios).needs(20.0, 16.0).rank(5),
                Slot::new("transformation", "Rewriting", transformation).needs(20.0, 12.0).rank(4),
            ],
        ]
    } else {
        vec![vec![times(refusal(stage))]]
    };
    let assumptions = Slot::new("assumptions", "Assumed", html! { <AssumptionsPane {stage} /> });
    columns.push(vec![assumptions.needs(17.0, 10.0).grows(0.3, 1.0).rank(7)]);
    let spoken = match focus {
        Focus::Whole | Focus::Download | Focus::Eeprom | Focus::Checking => "times",
        Focus::Memory => "counts",
        Focus::Transformation => "transformation",
        Focus::Ratios => "ratios",
    };
    html! {
        <Dock key="comparison" screen="comparison" class="proof-comparison" {columns} spoken={vec![spoken]} />
    }
}

fn refusal(stage: &ProofStage) -> Html {
    let trouble = |diagnostic: &cardlab_core::Diagnostic| {
        html! { <DiagnosticView diagnostic={diagnostic.clone()} tone={Tone::from(stage.trace.verdict)} /> }
    };
    html! {
        <div class="column">
            <p>
                {"Only a file that the card accepts can be compared, since a verifier stops at the first fault."}
            </p>
            {for stage.trace.diagnostics.iter().take(5).map(trouble)}
        </div>
    }
}

fn counts(counted: &FileCounts, found: &Comparison, is_spoken: bool) -> Html {
    let row = |(index, (name, [alone, carried, signed])): (usize, (&str, [String; 3]))| {
        html! {
            <tr data-spoken={(is_spoken && name.contains("RAM")).then_some("")}>
                <th scope="row">{name}</th>
                <td class="number">{alone}</td>
                <td class="number">{carried}</td>
                <td class="number">if index < 2 { <span class="muted">{"assumed "}</span> }{signed}</td>
            </tr>
        }
    };
    html! {
        <table class="data">
            <thead>
                <tr>
                    <th scope="col">{format!("A load file of {}", count(counted.load_bytes, "byte"))}</th>
                    {for found.approaches().map(|(name, _)| html! {
                        <th scope="col" class="number">{name}</th>
                    })}
                </tr>
            </thead>
            <tbody>{for counted_rows(counted, found).into_iter().enumerate().map(row)}</tbody>
        </table>
    }
}

fn save(stage: &ProofStage, _: MouseEvent) {
    let trace = &stage.trace;
    let Some(counted) = &trace.counted else { return };
    let found = counted.price(&trace.assumed);
    download("comparison.csv", "text/csv", comparison_csv(counted, &found).as_bytes());
}

fn ratios(counted: &FileCounts, found: &Comparison, is_spoken: bool) -> Html {
    let row = |(name, Ratios { load, verification, total }): (String, Ratios), is_ours: bool| {
        html! {
            <tr aria-current={is_ours.then_some("true")}
                data-spoken={(is_ours && is_spoken).then_some("")}>
                <th scope="row">{name}</th>
                {for [load, verification, total].map(|it| html! {
                    <td class="number">{format!("{it:.2}")}</td>
                })}
            </tr>
        }
    };
    let (least, most) = PAPER_PROOF_PERCENT.into_inner();
    html! {
        <>
            <table class="data">
                <caption>{"Stand-alone time ÷ proof-carrying time"}</caption>
                <thead>
                    <tr>
                        <th scope="col">{"Applet"}</th>
                        {for ["Load", "Verify", "Total"].map(|name| html! {
                            <th scope="col" class="number">{name}</th>
                        })}
                    </tr>
                </thead>
                <tbody>
                    {row(("This file".to_owned(), found.ratios), true)}
                    {for PAPER.map(|(applet, ratios)| row((format!("Their {applet}"), ratios), false))}
                </tbody>
            </table>
            <p class="muted proof-remark">
                {format!(
                    "Deville and Grimaud measured theirs on a card, with proofs of {least} to {most}%. \
                     Ours is modelled, with a proof of {:.1}% that takes {} to send.",
                    counted.proof_percent(),
                    milliseconds(found.proof_carrying.download_ms - found.stand_alone.download_ms)
                )}
            </p>
        </>
    }
}

fn transformation(survey: &Survey, is_spoken: bool) -> Html {
    let other = |it: &Nonconforming| {
        let breaches: Vec<&str> =
            it.reused_local.iter().chain(&it.stack_at_label).map(String::as_str).collect();
        html! { <li><code>{&it.method}</code>{": "}{rich_text(&breaches.join("; "))}</li> }
    };
    html! {
        <>
            <p data-spoken={is_spoken.then_some("")}>
                <strong>{format!("{} of {}", survey.conforming, count(survey.methods, "method"))}</strong>
                {" already meet the rule: one type for each local, and an empty stack at each label."}
            </p>
            <ul class="proof-others">
                {for survey.others.iter().take(METHODS_LISTED).map(other)}
                if survey.others.len() > METHODS_LISTED {
                    <li>{format!("and {} more", survey.others.len() - METHODS_LISTED)}</li>
                }
            </ul>
        </>
    }
}
