//! What the frame asks of the lab.

use cardlab_core::labs::card::{CardSetup, CardTrace};
use cardlab_core::os::{Exchange, explain};
use cardlab_core::scenario::Scenario;
use cardlab_core::script::Action;
use cardlab_core::text::count;
use cardlab_core::{Diagnostic, Verdict};

use super::diagram::Diagram;
use super::panes::Panes;
use super::{Stage, Trace};
use crate::browser::paths_and_bytes;
use crate::shell::prelude::*;

pub struct CardPage;

impl Page for CardPage {
    type Lab = CardSetup;
    type Layout = Shared<Diagram>;

    const OPENS: &str = "APDU scripts and logs";
    const COLUMNS: &[&str] = &["Command", "Answer", "State"];

    fn layout(_: &Scenario<CardSetup>, trace: &CardTrace, previous: Option<&Trace>) -> Shared<Diagram> {
        match previous {
            Some(previous) if previous.card().automaton == trace.card().automaton => previous.layout.clone(),
            _ => Shared::new(Diagram::of(&trace.card().automaton)),
        }
    }

    fn timeline(trace: &Trace, timeline: Timeline) -> Timeline {
        timeline
            .marks(Tone::Muted, trace.steps_where(|exchange| exchange.command.action == Action::Reset))
            .marks(Tone::Warn, trace.unexpected.iter().copied())
            .marks(Tone::Bad, trace.steps_where(|exchange| exchange.breaks.is_some()))
            .jump("Next failure", 'f', trace.steps_where(|it| it.is_failure() || it.breaks.is_some()))
    }

    fn status(trace: &Trace, _step: usize) -> Status {
        let (script_tone, script) = script_status(trace);
        let status = match trace.scenario.view.shows("properties").then(|| check_status(trace)) {
            // A script at fault is what the user has just made, so it comes first.
            Some((_, check)) if script_tone != Tone::Good => Status::new(script_tone, script).detail(check),
            Some((tone, check)) => Status::new(tone, check).detail(script),
            None => Status::new(script_tone, script),
        };
        let form = trace.run.form.map(|form| format!("read as {}", form.tool()));
        status.subject(&trace.scenario.title).detail(form.unwrap_or_default())
    }

    fn view(stage: &Stage) -> Html {
        html! { <Panes {stage} /> }
    }

    fn open(
        files: Vec<OpenedFile>,
        current: &Scenario<CardSetup>,
    ) -> Result<Scenario<CardSetup>, Diagnostic> {
        current.opening(&paths_and_bytes(files))
    }

    fn row(trace: &Trace, step: usize) -> Vec<String> {
        let exchange = trace.script_run().exchange(step);
        let code =
            |text: fn(&Exchange) -> String| exchange.map(|it| format!("`{}`", text(it))).unwrap_or_default();
        let state = trace.card().automaton.name(trace.script_run().situation(step).state);
        vec![code(Exchange::words), code(explain::answer), state.to_owned()]
    }
}

fn script_status(trace: &Trace) -> (Tone, String) {
    let commands = count(trace.script_run().exchanges().len(), "command");
    match (&trace.unreadable, trace.unexpected.len()) {
        (Some(fault), _) => (Tone::Bad, format!("The script is unreadable at {}", fault.place)),
        (None, 0) if trace.expectations == 0 => (Tone::Good, commands),
        (None, 0) => (Tone::Good, format!("{commands}, answered as expected")),
        (None, unexpected) => {
            (Tone::Warn, format!("{} in {commands}", count(unexpected, "unexpected answer")))
        }
    }
}

fn check_status(trace: &Trace) -> (Tone, String) {
    let Some(report) = trace.check.report() else { return (Tone::Muted, "Not checked yet".to_owned()) };
    let broken = report.findings.iter().filter(|finding| finding.verdict == Verdict::Rejected).count();
    let headline = match report.verdict() {
        Verdict::Accepted => "All properties hold".to_owned(),
        Verdict::Rejected => format!("{} broken", count(broken, "property")),
        _ => "Too large to decide".to_owned(),
    };
    (report.verdict().into(), headline)
}
