//! What the model checker found, and a way to watch each counterexample.

use cardlab_core::Verdict;
use cardlab_core::labs::card::report::{extent, verdict_word};
use cardlab_core::os::{Finding, Report, explain};
use cardlab_core::text::count;

use super::Stage;
use crate::shell::prelude::*;

/// Commands of a counterexample that its button's tooltip lists.
const LISTED_COMMANDS: usize = 12;

#[derive(Properties)]
pub struct PropertiesProps {
    pub stage: Stage,
    /// Of a check that runs in the worker.
    pub progress: Html,
    /// The stage stays equal to itself when the worker's report arrives.
    pub is_checked: bool,
}

/// The findings are the same at every step, so a step does not draw them again.
impl PartialEq for PropertiesProps {
    fn eq(&self, other: &Self) -> bool {
        self.stage.trace == other.stage.trace
            && self.is_checked == other.is_checked
            && self.progress == other.progress
    }
}

#[component]
pub fn PropertiesPane(props: &PropertiesProps) -> Html {
    let stage = &props.stage;
    let report = if props.is_checked { stage.trace.check.report() } else { None };
    let findings = report.map(|report| {
        let (broken, others): (Vec<_>, Vec<_>) =
            report.findings.iter().partition(|it| it.verdict == Verdict::Rejected);
        html! {
            <>
                <ul class="card-findings">
                    {for broken.into_iter().chain(others).map(|it| finding(stage, report, it))}
                </ul>
                <p class="card-extent muted">{extent(report)}</p>
            </>
        }
    });
    html! {
        <Pane id="properties" title="Properties" class="card-properties">
            {findings.unwrap_or_else(|| props.progress.clone())}
        </Pane>
    }
}

fn finding(stage: &Stage, report: &Report, finding: &Finding) -> Html {
    let card = stage.trace.card();
    let (tone, statement) = (Tone::from(finding.verdict), finding.property.statement(card));
    let detail = explain::finding(card, report, finding);
    html! {
        <li key={format!("{} {}", finding.property as usize, finding.verdict.as_str())}
            class={classes!(tone.class(), (finding.verdict == Verdict::Rejected).then_some("card-broken"))}>
            <span class="toned" role="img" aria-label={verdict_word(finding.verdict)}>
                <Icon name={tone.icon()} />
            </span>
            <div>
                <p class="card-statement">{statement}</p>
                if !detail.is_empty() { <p class="muted">{rich_text(&detail)}</p> }
                if !finding.counterexample.is_empty() { {counterexample(stage, finding)} }
            </div>
        </li>
    }
}

fn counterexample(stage: &Stage, finding: &Finding) -> Html {
    let length = count(finding.counterexample.len(), "command");
    if stage.is_locked("counterexamples") {
        return html! { <p class="muted">{format!("The shortest script has {length}.")}</p> };
    }
    let script = explain::counterexample_script(finding);
    let listed = script.lines().take(LISTED_COMMANDS).collect::<Vec<_>>().join("\n");
    let onclick = stage.callback(move |stage, _| {
        let had = &stage.setup().script;
        if *had != script && !had.trim().is_empty() {
            stage.notify(Tone::Accent, "The counterexample is the script now. Undo brings yours back.");
        }
        stage.edit_at(0, |scenario| scenario.setup.script.clone_from(&script));
        stage.play();
    });
    html! {
        <p class="row">
            <button type="button" class="small" title={listed} disabled={stage.is_locked("script")} {onclick}>
                <Icon name={IconName::Play} />{"Run it"}
            </button>
            <span class="muted">{length}</span>
        </p>
    }
}
