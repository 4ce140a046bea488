//! What a lab gives the frame.

use std::ops::Deref;

use cardlab_core::labs::subject::ShowsCode;
use cardlab_core::scenario::{Fault, Lab, Scenario};
use cardlab_core::{Diagnostic, Verdict};
use yew::Html;

use super::Stage;
use crate::browser::OpenedFile;
use crate::widgets::Tone;

/// A lab's page: it draws any step of the trace that the core makes, and holds no rule of the model.
pub trait Page: Sized + 'static {
    type Lab: ShowsCode;
    /// What the page works out once for each trace in order to draw it, such as a graph's layout.
    type Layout: 'static;

    /// What [`Page::open`] takes, in words.
    const OPENS: &'static str = "files";
    /// The headings of [`Page::row`].
    const COLUMNS: &'static [&'static str] = &[];

    /// Runs once for each change of the scenario. `previous` is there to be reused.
    fn layout(
        scenario: &Scenario<Self::Lab>,
        trace: &TraceOf<Self>,
        previous: Option<&Traced<Self>>,
    ) -> Self::Layout;

    /// Adds the marks and the jumps to the trace's bare timeline.
    fn timeline(trace: &Traced<Self>, timeline: Timeline) -> Timeline;

    fn status(trace: &Traced<Self>, step: usize) -> Status;

    /// The panes.
    fn view(stage: &Stage<Self>) -> Html;

    /// Takes in those of the opened files that the core has found to be for this lab.
    fn open(files: Vec<OpenedFile>, current: &Scenario<Self::Lab>)
    -> Result<Scenario<Self::Lab>, Diagnostic>;

    /// The step at which to show what [`Page::open`] has just given. `usize::MAX` is the end.
    fn step_after_opening() -> usize {
        0
    }

    /// Controls that stand beside the verdict.
    fn toolbar(_stage: &Stage<Self>) -> Html {
        Html::default()
    }

    /// A step's cells in an exported table, beside its number and its sentence.
    fn row(_trace: &Traced<Self>, _step: usize) -> Vec<String> {
        Vec::new()
    }

    /// The key of the breakpoint that, if it is set, stops Play at this step.
    fn breakpoint_at(_trace: &Traced<Self>, _step: usize) -> Option<u64> {
        None
    }

    /// A smaller scenario that shows the same steps, for a shorter link.
    fn excerpt(_scenario: &Scenario<Self::Lab>, _trace: &Traced<Self>) -> Option<Excerpt<Self::Lab>> {
        None
    }
}

/// The core's trace for the lab of a page.
pub type TraceOf<P> = <<P as Page>::Lab as Lab>::Trace;

/// The core's trace, whose fields and methods it offers as its own, and the page's layout for it.
pub struct Traced<P: Page> {
    trace: TraceOf<P>,
    pub layout: P::Layout,
}

impl<P: Page> Traced<P> {
    pub(super) fn new(scenario: &Scenario<P::Lab>, previous: Option<&Self>) -> Result<Self, Fault> {
        let trace = P::Lab::trace(scenario, previous.map(|previous| &previous.trace))?;
        Ok(Self { layout: P::layout(scenario, &trace, previous), trace })
    }
}

impl<P: Page> Deref for Traced<P> {
    type Target = TraceOf<P>;

    fn deref(&self) -> &TraceOf<P> {
        &self.trace
    }
}

/// A part of a scenario that stands on its own.
pub struct Excerpt<L: Lab> {
    /// What it holds, such as "Only this method".
    pub label: String,
    pub scenario: Scenario<L>,
}

/// The length of a trace and the steps that stand out in it.
#[derive(Debug, Default)]
pub struct Timeline {
    pub(crate) last_step: usize,
    pub(crate) marks: Vec<(Tone, Vec<usize>)>,
    pub(crate) jumps: Vec<Jump>,
}

impl Timeline {
    pub(super) fn new(last_step: usize) -> Self {
        Self { last_step, ..Self::default() }
    }

    /// Draws a tick at each of these steps. Later marks cover earlier ones.
    #[must_use]
    pub fn marks(mut self, tone: Tone, steps: impl IntoIterator<Item = usize>) -> Self {
        self.marks.push((tone, steps.into_iter().collect()));
        self
    }

    /// Adds a button, and a key, that go to the next of these steps.
    #[must_use]
    pub fn jump(
        mut self,
        label: impl Into<String>,
        key: char,
        steps: impl IntoIterator<Item = usize>,
    ) -> Self {
        let mut steps: Vec<usize> = steps.into_iter().collect();
        steps.sort_unstable();
        self.jumps.push(Jump { label: label.into(), key, steps });
        self
    }
}

#[derive(Debug)]
pub(crate) struct Jump {
    pub label: String,
    pub key: char,
    pub steps: Vec<usize>,
}

impl Jump {
    pub fn after(&self, step: usize) -> Option<usize> {
        self.steps.get(self.steps.partition_point(|&other| other <= step)).copied()
    }

    pub fn before(&self, step: usize) -> Option<usize> {
        self.steps[..self.steps.partition_point(|&other| other < step)].last().copied()
    }
}

/// The verdict line.
#[derive(Clone, Debug, PartialEq)]
pub struct Status {
    pub(crate) tone: Tone,
    pub(crate) headline: String,
    pub(crate) subject: String,
    pub(crate) details: Vec<String>,
}

impl Status {
    pub fn new(tone: Tone, headline: impl Into<String>) -> Self {
        Self { tone, headline: headline.into(), subject: String::new(), details: Vec::new() }
    }

    pub fn verdict(verdict: Verdict) -> Self {
        let headline = match verdict {
            Verdict::Accepted => "Accepted",
            Verdict::Undecided => "Undecided",
            Verdict::Rejected => "Rejected",
            Verdict::Unreadable => "Unreadable",
        };
        Self::new(verdict.into(), headline)
    }

    /// What the verdict is about, such as a file's name.
    #[must_use]
    pub fn subject(self, subject: impl Into<String>) -> Self {
        Self { subject: subject.into(), ..self }
    }

    #[must_use]
    pub fn detail(mut self, detail: impl Into<String>) -> Self {
        let detail = detail.into();
        if !detail.is_empty() {
            self.details.push(detail);
        }
        self
    }
}
