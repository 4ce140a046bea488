//! What the frame asks of the lab: the trace, the timeline, the verdict and the panes.

use cardlab_core::labs::proof::{Action, MethodTrace, ProofSetup, ProofTrace, Show, Side};
use cardlab_core::scenario::Scenario;
use cardlab_core::text::count;
use cardlab_core::{Diagnostic, Verdict};

use super::code::CodePane;
use super::run::RunPane;
use super::side::{SidePane, plot};
use super::table::TablePane;
use super::{comparison, opening};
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

    fn layout(_: &Scenario<ProofSetup>, scene: &ProofTrace, _: Option<&Traced<Self>>) -> Layout {
        let code = scene.subject.as_ref().zip(scene.story.as_ref()).and_then(|(subject, story)| {
            let method = subject.method(&story.method).ok()??;
            Some(Shared::new(MethodCode::new(subject.program()?, method.id)))
        });
        let plots = [Side::OffCard, Side::OnCard]
            .map(|side| scene.story.iter().flat_map(|it| plot(it, side)).collect());
        Layout { code, plots }
    }

    fn timeline(scene: &Traced<Self>, timeline: Timeline) -> Timeline {
        let Some(story) = &scene.story else { return timeline };
        let steps = |wanted: fn(&Action) -> bool| {
            story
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
        let phases = [story.sent_step, scene.verdict_step(), scene.last_step()];
        timeline
            .marks(Tone::Accent, at_labels())
            .marks(Tone::Other, [story.sent_step])
            .marks(Tone::Good, steps(|it| matches!(it, Action::Accepted(_))))
            .marks(Tone::Bad, steps(|it| matches!(it, Action::Stopped { .. })))
            .jump("Next label", 'l', at_labels())
            .jump("Next phase", 'n', phases)
    }

    fn status(scene: &Traced<Self>, _: usize) -> Status {
        let method = scene.story.as_ref().map_or("FACADE", |story| &story.method);
        let name = scene.subject.as_ref().map_or(method, |subject| &subject.name);
        let status = Status::verdict(scene.verdict).subject(name);
        match (&scene.story, &scene.counted) {
            (Some(story), _)
                if scene.verdict == Verdict::Accepted && story.verdicts[0] == Verdict::Rejected =>
            {
                Status::new(Tone::Warn, "Accepted").subject(name).detail("the card was cheated")
            }
            (Some(story), _) => status.detail(summary(scene, story)),
            (_, Some(counted)) => {
                status.detail(format!("its certificate adds {:.1}%", counted.proof_percent()))
            }
            (None, None) => status,
        }
    }

    fn view(stage: &ProofStage) -> Html {
        if stage.trace.show == Show::Comparison {
            return comparison::view(stage);
        }
        html! {
            <div class="panes flex proof-panes">
                <div class="stack proof-payload">
                    <CodePane {stage} />
                    <TablePane {stage} />
                </div>
                <SidePane {stage} side={Side::OffCard} />
                <div class="stack">
                    <SidePane {stage} side={Side::OnCard} />
                    <RunPane {stage} />
                </div>
            </div>
        }
    }

    fn open(
        files: Vec<OpenedFile>,
        current: &Scenario<ProofSetup>,
    ) -> Result<Scenario<ProofSetup>, Diagnostic> {
        opening::open(files, current)
    }

    fn toolbar(stage: &ProofStage) -> Html {
        let scene = &stage.trace;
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
        let selected = SCREENS.iter().position(|(show, ..)| *show == scene.show).unwrap_or(0);
        html! { if is_free { <Tabs label="Screen" {tabs} {selected} {on_select} /> } }
    }

    fn row(trace: &Traced<Self>, step: usize) -> Vec<String> {
        let Some((story, this)) = trace.story.as_ref().and_then(|it| Some((it, it.step(step)?))) else {
            return vec![String::new(); Self::COLUMNS.len()];
        };
        vec![
            if story.side_of(step) == Side::OnCard { "card" } else { "terminal" }.to_owned(),
            this.point.map(|point| story.points[point].number.to_string()).unwrap_or_default(),
            story.brief(step),
            story.rows(step).last().map(|row| story.vector(&row.types)).unwrap_or_default(),
        ]
    }

    fn breakpoint_at(trace: &Traced<Self>, step: usize) -> Option<u64> {
        let story = trace.story.as_ref()?;
        let this = story.step(step).filter(|it| matches!(it.action, Action::Applied { .. }))?;
        Some(trace.layout.code.as_ref()?.breakpoint_key(super::code::pc_of(story, this.point?)))
    }

    fn excerpt(scenario: &Scenario<ProofSetup>, trace: &Traced<Self>) -> Option<Excerpt<ProofSetup>> {
        opening::only_this_method(scenario, &trace)
    }
}

fn summary(scene: &ProofTrace, story: &MethodTrace) -> String {
    match (&scene.certificate, scene.verdict) {
        (_, Verdict::Rejected)
            if story.verdicts == [Verdict::Accepted, Verdict::Rejected] && story.is_tampered_with() =>
        {
            "the table was tampered with".to_owned()
        }
        (Some((bytes, checked)), Verdict::Accepted) => {
            format!("{}, a certificate of {}", count(checked.methods, "method"), count(*bytes, "byte"))
        }
        (None, Verdict::Accepted) => {
            let bytes = scene.methods.iter().map(|method| method.proof_bytes).sum();
            format!("{}, {} of proof", count(scene.methods.len(), "method"), count(bytes, "byte"))
        }
        _ => scene.diagnostics.first().map(|why| why.message.clone()).unwrap_or_default(),
    }
}
