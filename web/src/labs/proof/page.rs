//! What the frame asks of the lab: the trace, the timeline, the verdict and the panes.

use cardlab_core::labs::proof::{Action, ProofSetup, ProofTrace, Show, Side};
use cardlab_core::scenario::Scenario;
use cardlab_core::text::count;
use cardlab_core::{Diagnostic, Verdict};

use super::side::plot;
use crate::browser::paths_and_bytes;
use crate::bytecode::MethodCode;
use crate::shell::prelude::*;

pub struct ProofPage;

pub type ProofStage = Stage<ProofPage>;
pub type Props = StageProps<ProofPage>;

pub struct Layout {
    /// The listing of a bytecode method.
    pub code: Option<Shared<MethodCode>>,
    /// For each side, the points of the line that shows its way through the code.
    pub plots: [Vec<(usize, usize)>; 2],
}

const SCREENS: [(Show, &str, &str); 3] = [
    (Show::Facade, "FACADE", "proof-count"),
    (Show::Bytecode, "Bytecode", "proof-wallet"),
    (Show::Comparison, "Comparison", "proof-compare"),
];

impl Page for ProofPage {
    type Lab = ProofSetup;
    type Layout = Layout;

    const OPENS: &str = "a CAP file with its export files, FACADE source or assembly";
    const COLUMNS: &[&str] = &["Side", "At", "Action", "Types"];

    fn layout(_: &Scenario<ProofSetup>, trace: &ProofTrace, _: Option<&Traced<Self>>) -> Layout {
        let code = method_code(trace).map(Shared::new);
        let plots = [Side::OffCard, Side::OnCard]
            .map(|side| trace.method_trace.iter().flat_map(|it| plot(it, side)).collect());
        Layout { code, plots }
    }

    fn timeline(trace: &Traced<Self>, timeline: Timeline) -> Timeline {
        let Some(method_trace) = &trace.method_trace else { return timeline };
        let steps = |wanted: fn(&Action) -> bool| {
            method_trace
                .steps
                .iter()
                .zip(1..)
                .filter(move |(step, _)| wanted(&step.action))
                .map(|(_, number)| number)
        };
        let at_labels = || {
            steps(|it| {
                matches!(it, Action::Merged { .. } | Action::Combined { .. } | Action::Compared { .. })
            })
        };
        let phases = [method_trace.sent_step, trace.verdict_step(), trace.last_step()];
        timeline
            .marks(Tone::Accent, at_labels())
            .marks(Tone::Other, [method_trace.sent_step])
            .marks(Tone::Good, steps(|it| matches!(it, Action::Accepted(_))))
            .marks(Tone::Bad, steps(|it| matches!(it, Action::Stopped { .. })))
            .jump("Next label", 'l', at_labels())
            .jump("Next phase", 'n', phases)
    }

    fn status(trace: &Traced<Self>, _: usize) -> Status {
        let method = trace.method_trace.as_ref().map_or("FACADE", |it| &it.method);
        let name = trace.subject.as_ref().map_or(method, |subject| &subject.name);
        let status = Status::verdict(trace.verdict).subject(name);
        match (&trace.method_trace, &trace.counted) {
            _ if trace.is_card_cheated() => {
                Status::new(Tone::Warn, "Accepted").subject(name).detail("the card was cheated")
            }
            (Some(_), _) => status.detail(summary(trace)),
            (_, Some(counted)) => {
                status.detail(format!("its certificate adds {:.1}%", counted.proof_percent()))
            }
            (None, None) => status,
        }
    }

    fn view(stage: &ProofStage) -> Html {
        super::panes::view(stage)
    }

    fn open(
        files: Vec<OpenedFile>,
        current: &Scenario<ProofSetup>,
    ) -> Result<Scenario<ProofSetup>, Diagnostic> {
        current.opening(paths_and_bytes(files))
    }

    fn toolbar(stage: &ProofStage) -> Html {
        let trace = &stage.trace;
        let on_select = stage.callback(|stage, index: usize| {
            let (show, _, example) = SCREENS[index];
            if let Ok(example) = Scenario::<ProofSetup>::example(example) {
                stage.edit_at(0, |scenario| {
                    if scenario.setup.shown() != show {
                        (scenario.title, scenario.summary) = Default::default();
                    }
                    scenario.setup.switch_to(show, &example.setup);
                });
            }
        });
        // Notes and questions are about the steps of one screen.
        let Scenario { notes, questions, view, .. } = &*stage.scenario;
        let is_free =
            notes.is_empty() && questions.is_empty() && view.panes.is_empty() && !view.is_locked("code");
        let tabs = SCREENS.map(|(_, title, _)| AttrValue::from(title)).to_vec();
        let selected = SCREENS.iter().position(|(show, ..)| *show == trace.show).unwrap_or(0);
        html! { if is_free { <Tabs label="Screen" {tabs} {selected} {on_select} /> } }
    }

    fn row(trace: &Traced<Self>, step: usize) -> Vec<String> {
        let Some((method_trace, this)) =
            trace.method_trace.as_ref().and_then(|it| Some((it, it.step(step)?)))
        else {
            return vec![String::new(); Self::COLUMNS.len()];
        };
        vec![
            if method_trace.side_of(step) == Side::OnCard { "card" } else { "terminal" }.to_owned(),
            this.point.map(|point| method_trace.points[point].number.to_string()).unwrap_or_default(),
            method_trace.brief(step),
            method_trace.rows(step).last().map(|row| method_trace.vector(&row.types)).unwrap_or_default(),
        ]
    }

    fn breakpoint_at(trace: &Traced<Self>, step: usize) -> Option<u64> {
        let method_trace = trace.method_trace.as_ref()?;
        let this = method_trace.step(step).filter(|it| matches!(it.action, Action::Applied { .. }))?;
        Some(trace.layout.code.as_ref()?.breakpoint_key(super::code::pc_of(method_trace, this.point?)))
    }

    fn excerpt(scenario: &Scenario<ProofSetup>, trace: &Traced<Self>) -> Option<Excerpt<ProofSetup>> {
        Some(Excerpt { label: "Only this method".to_owned(), scenario: scenario.only_method(trace)? })
    }
}

/// `None` unless a bytecode method is on screen.
fn method_code(trace: &ProofTrace) -> Option<MethodCode> {
    let subject = trace.subject.as_ref()?;
    let method = subject.method(&trace.method_trace.as_ref()?.method).ok()??;
    Some(MethodCode::new(subject.program()?, method.id))
}

fn summary(trace: &ProofTrace) -> String {
    match (&trace.certificate, trace.verdict) {
        _ if trace.is_refused_for_tampering() => "the table was tampered with".to_owned(),
        (Some((bytes, checked)), Verdict::Accepted) => {
            format!("{}, a certificate of {}", count(checked.methods, "method"), count(*bytes, "byte"))
        }
        (None, Verdict::Accepted) => {
            let bytes = trace.methods.iter().map(|method| method.proof_bytes).sum();
            format!("{}, {} of proof", count(trace.methods.len(), "method"), count(bytes, "byte"))
        }
        _ => trace.diagnostics.first().map(|why| why.message.clone()).unwrap_or_default(),
    }
}
