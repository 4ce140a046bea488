//! What the frame gives a lab.

use std::collections::BTreeSet;
use std::rc::Rc;

use cardlab_core::Diagnostic;
use cardlab_core::scenario::Scenario;
use yew::{Callback, Properties};

use super::keeping::{Moment, Work};
use super::{Command, Controls, Notice, Traced};
use crate::shared::Shared;
use crate::shell::Page;
use crate::widgets::Tone;

/// One step of one trace, and the ways to leave it.
pub struct Stage<P: Page> {
    pub scenario: Rc<Scenario<P::Lab>>,
    pub trace: Shared<Traced<P>>,
    pub step: usize,
    pub last_step: usize,
    pub motion: Motion,
    pub breakpoints: Shared<BTreeSet<u64>>,
    pub(super) controls: Rc<Controls<P>>,
}

/// How the step on screen was reached, which decides what moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Forward,
    Back,
    Jump,
}

impl Motion {
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::Forward => "forward",
            Self::Back => "back",
            Self::Jump => "jump",
        }
    }
}

impl<P: Page> Stage<P> {
    pub fn setup(&self) -> &P::Lab {
        &self.scenario.setup
    }

    /// Tells one piece of work from another. An edit keeps it, and opening anything else changes it.
    pub fn work_id(&self) -> String {
        self.controls.state().work.id.to_string()
    }

    pub fn is_locked(&self, part: &str) -> bool {
        self.scenario.view.is_locked(part)
    }

    pub fn seek(&self, step: usize) {
        self.controls.run(Command::Seek(step));
    }

    pub fn play(&self) {
        self.controls.run(Command::Play);
    }

    pub fn toggle_breakpoint(&self, key: u64) {
        self.controls.run(Command::ToggleBreakpoint(key));
    }

    /// Changes the scenario and stays at the same step, as far as the new trace reaches.
    pub fn edit(&self, change: impl FnOnce(&mut Scenario<P::Lab>)) {
        self.change(None, None, change);
    }

    /// Changes the scenario and goes to `step`. `usize::MAX` is the end.
    pub fn edit_at(&self, step: usize, change: impl FnOnce(&mut Scenario<P::Lab>)) {
        self.change(Some(step), None, change);
    }

    /// As [`Stage::edit`], but a run of changes to the same `field` is undone as one.
    pub fn type_in(&self, field: &'static str, change: impl FnOnce(&mut Scenario<P::Lab>)) {
        self.change(None, Some(field), change);
    }

    /// Shows a changed copy as other work, so that the browser's Back returns to this one.
    pub fn branch(&self, change: impl FnOnce(&mut Scenario<P::Lab>)) {
        let previous = self.controls.latest();
        let mut scenario = Scenario::clone(&previous);
        change(&mut scenario);
        scenario.keep_original_of(&previous);
        self.controls.open(Moment { work: Work::from_files(scenario), step: 0 });
        self.controls.run(Command::Dismiss(Notice::kept(Command::Undo)));
    }

    pub fn notify(&self, tone: Tone, text: impl Into<String>) {
        self.controls.run(Command::Notify(Notice::new(tone, text)));
    }

    pub fn report(&self, diagnostic: Diagnostic) {
        self.controls.run(Command::Notify(Notice::fault(diagnostic)));
    }

    /// A callback that is handed this stage.
    pub fn callback<T, R>(&self, act: impl Fn(&Self, T) -> R + 'static) -> Callback<T, R> {
        let stage = self.clone();
        Callback::from(move |value| act(&stage, value))
    }

    fn change(
        &self,
        step: Option<usize>,
        field: Option<&'static str>,
        change: impl FnOnce(&mut Scenario<P::Lab>),
    ) {
        let previous = self.controls.latest();
        let mut scenario = Scenario::clone(&previous);
        change(&mut scenario);
        scenario.keep_original_of(&previous);
        self.controls.edit(scenario, step, field);
    }
}

impl<P: Page> Clone for Stage<P> {
    fn clone(&self) -> Self {
        Self {
            scenario: self.scenario.clone(),
            trace: self.trace.clone(),
            breakpoints: self.breakpoints.clone(),
            controls: self.controls.clone(),
            ..*self
        }
    }
}

impl<P: Page> yew::html::ImplicitClone for Stage<P> {}

impl<P: Page> PartialEq for Stage<P> {
    fn eq(&self, other: &Self) -> bool {
        // Each scenario has a trace of its own, so the trace stands for both.
        self.trace == other.trace && self.step == other.step && self.breakpoints == other.breakpoints
    }
}

/// The properties of a component that needs nothing but the stage.
#[derive(Properties)]
pub struct StageProps<P: Page> {
    pub stage: Stage<P>,
}

impl<P: Page> PartialEq for StageProps<P> {
    fn eq(&self, other: &Self) -> bool {
        self.stage == other.stage
    }
}

/// The stage for a component that draws the same at every step.
pub struct AnyStep<P: Page>(pub Stage<P>);

impl<P: Page> PartialEq for AnyStep<P> {
    fn eq(&self, other: &Self) -> bool {
        self.0.trace == other.0.trace
    }
}
