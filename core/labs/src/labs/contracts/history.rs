//! A scenario's run, from which any moment can be reached quickly.

use std::cell::RefCell;
use std::rc::Rc;

use cardlab_cap::cap::Aid;
use cardlab_models::contract::{Applet, CallSite, Change, Installer, Mend, Scan, Verb, Violation, mends};

use super::change_trace::moments;
use super::{ChangeTrace, ContractsSetup, Moment, Shelf};
use crate::scenario::{Fault, Scenario};

/// The most copies of the card that are kept. A change between two of them is decided again when it is shown.
const CHECKPOINTS: usize = 128;

/// All the changes of a scenario, decided in order on a card that starts empty.
#[derive(Debug)]
pub struct History {
    /// The applets that the changes name.
    pub shelf: Shelf,
    /// The change that each of the scenario's `steps` asks for.
    pub changes: Vec<Change>,
    /// Whether the card accepted each change.
    pub accepted: Vec<bool>,
    /// The timeline's step at which each change is committed or refused.
    pub ends: Vec<usize>,
    /// The card after the last change.
    pub card: Installer,
    checkpoints: Vec<Installer>,
    /// The change that was last asked for, which the next step is likely to ask for again.
    shown: RefCell<Option<Rc<ChangeTrace>>>,
}

impl History {
    /// Decides every change. Files that `previous` has verified are not verified again.
    pub fn new(scenario: &Scenario<ContractsSetup>, previous: Option<&Self>) -> Result<Self, Fault> {
        Self::on_shelf(Shelf::new(scenario, previous.map(|history| &history.shelf))?, &scenario.setup)
    }

    pub(super) fn on_shelf(shelf: Shelf, setup: &ContractsSetup) -> Result<Self, Fault> {
        let changes = shelf.changes(&setup.steps)?;
        let mut card = Installer::new(setup.profile);
        let (mut accepted, mut ends, mut checkpoints) = (Vec::new(), Vec::new(), Vec::new());
        for (index, change) in changes.iter().enumerate() {
            if index.is_multiple_of(changes.len().div_ceil(CHECKPOINTS)) {
                checkpoints.push(card.clone());
            }
            let decision = card.apply(change);
            accepted.push(decision.refusal.is_none());
            ends.push(ends.last().unwrap_or(&0) + moments(change, &decision).len());
        }
        Ok(Self { shelf, changes, accepted, ends, card, checkpoints, shown: RefCell::default() })
    }

    /// The step at which the last change is committed or refused, or 0 if there is none.
    pub fn last_step(&self) -> usize {
        self.start_of(self.changes.len())
    }

    /// The step just before the first moment of a change.
    pub fn start_of(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.ends[before])
    }

    /// How many changes have been decided by this step.
    pub fn decided_by(&self, step: usize) -> usize {
        self.ends.partition_point(|&end| end <= step)
    }

    /// The version of `aid` that is on the card at this step.
    pub fn installed_at(&self, step: usize, aid: Aid) -> Option<&Rc<Applet>> {
        let decided = self.changes.iter().zip(&self.accepted).take(self.decided_by(step));
        let (last, _) = decided.rev().find(|&(change, &accepted)| accepted && change.applet.aid == aid)?;
        (last.verb != Verb::Remove).then_some(&last.applet)
    }

    /// The change that a step belongs to, and its moment. `None` at step 0, where the card is empty, and past
    /// the last step.
    pub fn at(&self, step: usize) -> Option<(Rc<ChangeTrace>, Moment)> {
        let index = self.decided_by(step.checked_sub(1)?);
        let trace = self.change_trace(index)?;
        debug_assert_eq!(
            self.start_of(index) + trace.moments.len(),
            self.ends[index],
            "a change that is decided again has the same moments"
        );
        let moment = trace.moments[step - 1 - self.start_of(index)];
        Some((trace, moment))
    }

    /// The trace of `changes[index]`, which is decided again from the nearest earlier copy of the card.
    pub fn change_trace(&self, index: usize) -> Option<Rc<ChangeTrace>> {
        let change = self.changes.get(index)?;
        let mut shown = self.shown.borrow_mut();
        if shown.as_ref().is_none_or(|trace| trace.index != index) {
            let spacing = self.changes.len().div_ceil(CHECKPOINTS);
            let checkpoint = index - index % spacing;
            let (from, card) = match shown.as_ref() {
                Some(earlier) if (checkpoint..index).contains(&earlier.index) => {
                    (earlier.index, &earlier.before)
                }
                _ => (checkpoint, &self.checkpoints[index / spacing]),
            };
            let mut card = card.clone();
            for change in &self.changes[from..index] {
                card.apply(change);
            }
            *shown = Some(Rc::new(ChangeTrace::new(index, change, &card)));
        }
        shown.clone()
    }

    /// The first instruction with which the client of a violation calls its service, and the scan that found
    /// it. The code is that which `trace` brings, or else that on the card. `None` for a contract alone.
    pub fn call_site(&self, trace: &ChangeTrace, violation: Violation) -> Option<(&Scan, &CallSite)> {
        // An update of the policy leaves the code as it was, whatever file it names.
        let loads_client = |&index: &usize| {
            let change = &self.changes[index];
            (index == trace.index || self.accepted[index])
                && change.applet.aid == violation.client
                && matches!(change.verb, Verb::Install | Verb::Update)
        };
        let scan = self.changes[(0..=trace.index).rfind(loads_client)?].applet.scan()?;
        Some((scan, scan.sites.iter().find(|site| site.service == violation.service)?))
    }

    /// The ways to get a refused change accepted, the smallest first. An accepted change has none.
    pub fn mends(&self, trace: &ChangeTrace) -> Vec<Mend> {
        if trace.is_accepted() {
            return Vec::new();
        }
        mends(&trace.before, &trace.change, &self.shelf.applets, self.shelf.names())
    }
}
