//! The state of the page, and the one function that changes it.

use std::collections::BTreeSet;
use std::rc::Rc;

use cardlab_core::limits;
use cardlab_core::scenario::{Fault, Gate, Lab, Scenario, Trace};

use super::Traced;
use super::dialogs::Panel;
use super::keeping::{Arrival, Moment, Work};
use super::notice::Notice;
use crate::address::Mode;
use crate::course::{Tool, gate_on_opening};
use crate::shared::Shared;
use crate::shell::{Motion, Page, Timeline};

/// After a pause this long, typing on in the same field is a new thing to undo.
const TYPING_PAUSE_MS: f64 = 2_000.0;
const NOTICES: usize = 3;

/// The trace, or why the scenario has none.
type TraceOrFault<P> = Result<Shared<Traced<P>>, Rc<Fault>>;

pub struct State<P: Page> {
    pub work: Work<P::Lab>,
    pub trace: TraceOrFault<P>,
    pub timeline: Shared<Timeline>,
    /// It is never beyond [`State::reach`].
    pub step: usize,
    /// Where a lesson stops the timeline.
    pub gate: Option<Rc<Gate<P::Lab>>>,
    pub motion: Motion,
    pub is_playing: bool,
    pub breakpoints: Shared<BTreeSet<u64>>,
    pub undo: Rc<Vec<Moment<P::Lab>>>,
    pub redo: Rc<Vec<Moment<P::Lab>>>,
    pub typing: Option<Typing>,
    pub notices: Vec<Notice>,
    pub mode: Mode,
    pub panel: Option<Panel>,
    pub tool: Option<Tool>,
}

/// A run of changes to one field.
#[derive(Clone, Copy)]
pub struct Typing {
    field: &'static str,
    last_change_ms: f64,
    /// Where the run began. A half-typed text may have a shorter trace.
    step: usize,
}

pub enum Action<L: Lab> {
    Open(Moment<L>),
    Edit {
        scenario: Rc<Scenario<L>>,
        step: Option<usize>,
        field: Option<&'static str>,
    },
    /// The work on screen has this link now.
    Shared(Rc<str>),
    /// A lesson's open question has changed.
    Gate(Option<Gate<L>>),
    Do(Command),
}

/// What a button or a key asks for, in any lab.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Seek(usize),
    Forward,
    Back,
    Play,
    TogglePlay,
    /// Play moves on by so many steps, or to a breakpoint.
    Advance(usize),
    /// To the next of a jump's steps, by its key.
    Jump {
        key: char,
        backwards: bool,
    },
    ToggleBreakpoint(u64),
    Undo,
    Redo,
    Notify(Notice),
    Dismiss(Notice),
    Show(Option<Panel>),
    Use(Option<Tool>),
    SetMode(Mode),
    /// To a fragment, as a new entry of the browser's history.
    Go(String),
    Download,
    Reload,
}

/// The key of the jump to the next breakpoint, unless the lab uses it.
pub const BREAKPOINT_KEY: char = 'b';

impl<P: Page> State<P> {
    /// The state that an action leads to.
    pub fn after(&self, action: Action<P::Lab>) -> Self {
        let mut state = self.clone();
        match action {
            Action::Open(moment) => state.open(moment),
            Action::Edit { scenario, step, field } => state.edit(scenario, step, field),
            Action::Shared(link) => {
                state.work.link = Some(link);
                state.notices.retain(|notice| notice.refused.is_none());
            }
            Action::Gate(gate) => {
                state.gate = gate.map(Rc::new);
                if state.step > state.reach() {
                    state.seek(state.step);
                }
            }
            Action::Do(command) => state.obey(command),
        }
        state
    }

    pub fn new(Moment { work, step }: Moment<P::Lab>, arrival: Arrival) -> Self {
        let (trace, timeline) = Self::run(&work.scenario, None);
        let mut state = Self {
            step,
            gate: gate_on_opening(&work.scenario).map(Rc::new),
            work,
            trace,
            timeline,
            motion: Motion::Jump,
            is_playing: false,
            undo: Rc::new(arrival.tab.undo()),
            breakpoints: Shared::new(arrival.tab.breakpoints),
            redo: Rc::default(),
            typing: None,
            notices: arrival.notices,
            mode: arrival.mode,
            panel: None,
            tool: None,
        };
        state.step = step.min(state.reach());
        state
    }

    /// The furthest step that may be shown: the last one, unless a lesson's open question comes before it.
    pub fn reach(&self) -> usize {
        let stop = self.gate.as_ref().and_then(|gate| gate.last_step(&self.work.scenario.setup));
        stop.unwrap_or(usize::MAX).min(self.timeline.last_step)
    }

    pub fn moment(&self) -> Moment<P::Lab> {
        Moment { work: self.work.clone(), step: self.step }
    }

    /// The notice about a link or a file that could not be opened.
    pub fn refusal(&self) -> Option<&Notice> {
        self.notices.iter().find(|notice| notice.refused.is_some())
    }

    fn run(scenario: &Scenario<P::Lab>, previous: Option<&Traced<P>>) -> (TraceOrFault<P>, Shared<Timeline>) {
        match Traced::new(scenario, previous) {
            Ok(trace) => {
                let timeline = P::timeline(&trace, Timeline::new(trace.last_step()));
                (Ok(Shared::new(trace)), Shared::new(timeline))
            }
            Err(fault) => (Err(Rc::new(fault)), Shared::default()),
        }
    }

    fn show(&mut self, Moment { work, step }: Moment<P::Lab>) {
        let is_same_work = work.id == self.work.id;
        if !Rc::ptr_eq(&work.scenario, &self.work.scenario) {
            let previous = self.trace.as_deref().ok().filter(|_| is_same_work);
            (self.trace, self.timeline) = Self::run(&work.scenario, previous);
        }
        if !is_same_work {
            self.breakpoints = Shared::default();
        }
        let (old, new) = (&self.work.scenario, &work.scenario);
        let is_same_lesson = is_same_work && old.view == new.view && old.questions == new.questions;
        if !is_same_lesson && self.tool != Some(Tool::Author) {
            self.gate = gate_on_opening(new).map(Rc::new);
        }
        self.work = work;
        self.seek(step);
        (self.motion, self.typing) = (Motion::Jump, None);
    }

    fn open(&mut self, moment: Moment<P::Lab>) {
        self.notices.retain(Notice::outlasts_the_work);
        self.panel = None;
        self.tool = self.tool.filter(|tool| tool.outlasts_opening(&moment.work.scenario));
        if moment.work.id != self.work.id {
            self.remember();
            if self.work.is_edited && self.mode != Mode::Embedded {
                self.notify(Notice::kept(Command::Undo));
            }
        }
        self.show(moment);
    }

    fn edit(&mut self, scenario: Rc<Scenario<P::Lab>>, step: Option<usize>, field: Option<&'static str>) {
        if Rc::ptr_eq(&scenario, &self.work.scenario) {
            if let Some(step) = step {
                self.seek(step);
            }
            return;
        }
        let (now, before) = (js_sys::Date::now(), self.step);
        let run = self.typing.filter(|typing| Some(typing.field) == field);
        if run.is_none_or(|typing| now - typing.last_change_ms > TYPING_PAUSE_MS) {
            self.remember();
        }
        let wanted = step.or(run.map(|typing| typing.step)).unwrap_or(self.step);
        let work =
            Work { id: self.work.id.clone(), scenario, is_edited: true, is_from_disk: false, link: None };
        self.show(Moment { work, step: wanted });
        self.typing = field.map(|field| Typing { field, last_change_ms: now, step: wanted });
        if step.is_some() && self.step == before + 1 {
            self.motion = Motion::Forward;
        }
    }

    fn remember(&mut self) {
        let moment = self.moment();
        let undo = Rc::make_mut(&mut self.undo);
        undo.push(moment);
        undo.drain(..undo.len().saturating_sub(limits::UNDO_STEPS));
        self.redo = Rc::default();
    }

    fn obey(&mut self, command: Command) {
        match command {
            Command::Seek(step) => self.seek(step),
            Command::Forward => self.seek(self.step + 1),
            Command::Back => self.seek(self.step.saturating_sub(1)),
            Command::TogglePlay if self.is_playing => self.is_playing = false,
            Command::Play | Command::TogglePlay => {
                if self.step == self.timeline.last_step {
                    self.seek(0);
                }
                self.is_playing = self.step < self.reach();
            }
            Command::Advance(count) if self.is_playing => {
                let end = (self.step + count).min(self.reach());
                let stop = self.first_breakpoint(self.step + 1..=end);
                self.seek(stop.unwrap_or(end));
                self.is_playing = stop.is_none() && end < self.reach();
            }
            Command::Jump { key, backwards } => self.jump(key, backwards),
            Command::ToggleBreakpoint(key) => {
                self.breakpoints = Shared::new(&*self.breakpoints ^ &BTreeSet::from([key]));
            }
            Command::Undo | Command::Redo => {
                let left = self.moment();
                let (from, to) = match command {
                    Command::Undo => (&mut self.undo, &mut self.redo),
                    _ => (&mut self.redo, &mut self.undo),
                };
                if let Some(moment) = Rc::make_mut(from).pop() {
                    Rc::make_mut(to).push(left);
                    self.notices.retain(Notice::outlasts_the_work);
                    self.show(moment);
                }
            }
            Command::Notify(notice) => self.notify(notice),
            Command::Dismiss(notice) => self.notices.retain(|other| *other != notice),
            Command::Show(panel) => (self.panel, self.is_playing) = (panel, false),
            Command::Use(tool) => (self.tool, self.is_playing) = (tool, false),
            Command::SetMode(mode) => self.mode = mode,
            Command::Advance(_) | Command::Go(_) | Command::Download | Command::Reload => {}
        }
    }

    fn seek(&mut self, step: usize) {
        let step = step.min(self.reach());
        if step != self.step {
            self.motion = match step {
                _ if step == self.step + 1 => Motion::Forward,
                _ if step + 1 == self.step => Motion::Back,
                _ => Motion::Jump,
            };
        }
        (self.step, self.is_playing, self.typing) = (step, false, None);
        self.notices.retain(|notice| notice.refused.is_none());
    }

    fn jump(&mut self, key: char, backwards: bool) {
        let target = match self.timeline.jumps.iter().find(|jump| jump.key == key) {
            Some(jump) if backwards => jump.before(self.step),
            Some(jump) => jump.after(self.step),
            None if key != BREAKPOINT_KEY || self.breakpoints.is_empty() => None,
            None if backwards => self.first_breakpoint((0..self.step).rev()).or(Some(0)),
            None => self.first_breakpoint(self.step + 1..=self.timeline.last_step).or(Some(usize::MAX)),
        };
        if let Some(step) = target {
            self.seek(step);
            // The step that was asked for by name is worth seeing happen.
            self.motion = if backwards { self.motion } else { Motion::Forward };
        }
    }

    fn first_breakpoint(&self, mut steps: impl Iterator<Item = usize>) -> Option<usize> {
        let trace = self.trace.as_ref().ok().filter(|_| !self.breakpoints.is_empty())?;
        steps.find(|&step| P::breakpoint_at(trace, step).is_some_and(|key| self.breakpoints.contains(&key)))
    }

    fn notify(&mut self, notice: Notice) {
        let is_refusal = notice.refused.is_some();
        self.notices.retain(|other| *other != notice && !(is_refusal && other.refused.is_some()));
        self.is_playing &= !is_refusal;
        self.notices.push(notice);
        self.notices.drain(..self.notices.len().saturating_sub(NOTICES));
    }
}

impl<P: Page> Clone for State<P> {
    fn clone(&self) -> Self {
        Self {
            work: self.work.clone(),
            trace: self.trace.clone(),
            gate: self.gate.clone(),
            timeline: self.timeline.clone(),
            breakpoints: self.breakpoints.clone(),
            undo: self.undo.clone(),
            redo: self.redo.clone(),
            notices: self.notices.clone(),
            panel: self.panel.clone(),
            ..*self
        }
    }
}
