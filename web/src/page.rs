//! What a lab gives the frame.

use std::rc::Rc;

use cardlab_core::scenario::{Fault, Lab, Scenario};
use cardlab_core::{Diagnostic, Verdict};
use yew::Html;

use crate::browser::OpenedFile;
use crate::stage::Stage;
use crate::widgets::Tone;

/// A lab's page: it turns a scenario into a trace, and draws any step of that trace.
pub trait Page: Sized + 'static {
    type Lab: Lab;
    type Trace: 'static;

    /// What [`Page::open`] takes, in words.
    const OPENS: &'static str = "files";
    /// The headings of [`Page::row`].
    const COLUMNS: &'static [&'static str] = &[];

    /// Runs once for each change of the scenario. `previous` is there to be reused.
    ///
    /// An error takes the lab's panes off the screen, so a fault that one of the lab's own editors can
    /// mend belongs in the trace.
    fn trace(
        scenario: &Rc<Scenario<Self::Lab>>,
        previous: Option<&Self::Trace>,
    ) -> Result<Self::Trace, Fault>;

    fn timeline(trace: &Self::Trace) -> Timeline;

    /// What happened at this step and why. Text in backticks is set as code.
    fn sentence(trace: &Self::Trace, step: usize) -> String;

    fn status(trace: &Self::Trace, step: usize) -> Status;

    /// The panes.
    fn view(stage: &Stage<Self>) -> Html;

    /// Takes in files that the user opened or dropped, unless one of them is a scenario.
    fn open(files: Vec<OpenedFile>, current: &Scenario<Self::Lab>)
    -> Result<Scenario<Self::Lab>, Diagnostic>;

    /// Controls that stand beside the verdict.
    fn toolbar(_stage: &Stage<Self>) -> Html {
        Html::default()
    }

    /// A step's cells in an exported table, beside its number and its sentence.
    fn row(_trace: &Self::Trace, _step: usize) -> Vec<String> {
        Vec::new()
    }

    /// The key of the breakpoint that, if it is set, stops Play at this step.
    fn breakpoint_at(_trace: &Self::Trace, _step: usize) -> Option<u64> {
        None
    }

    /// A smaller scenario that shows the same steps, for a shorter link.
    fn excerpt(_scenario: &Scenario<Self::Lab>, _trace: &Self::Trace) -> Option<Excerpt<Self::Lab>> {
        None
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
    pub fn new(last_step: usize) -> Self {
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
        self.details.extend(Some(detail.into()).filter(|detail| !detail.is_empty()));
        self
    }
}
