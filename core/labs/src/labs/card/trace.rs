//! The Card lab's trace.

use std::rc::Rc;

use cardlab_base::Diagnostic;
use cardlab_base::script::Script;
use cardlab_models::os::explain::{self, Failure};
use cardlab_models::os::{Address, CardDefinition, Exchange, ScriptRun};

use super::report::Run;
use super::{CardSetup, ModelCheck};
use crate::scenario::{Fault, Scenario, Trace};

/// A script's run on a card, in which step `n` is the `n`th command, and the model check of that card.
pub struct CardTrace {
    /// The scenario that this is the trace of.
    pub scenario: Scenario<CardSetup>,
    /// The commands and their answers.
    pub run: Run,
    /// The first line of the script that cannot be read. The script runs as far as that line.
    pub unreadable: Option<Diagnostic>,
    /// The first command that the card refused, and why.
    pub first_failure: Option<Failure>,
    /// How many commands say which answer they expect.
    pub expectations: usize,
    /// The steps whose answers differ from what the script expects.
    pub unexpected: Vec<usize>,
    /// The card's files in the order of the tree, each with its depth.
    pub outline: Vec<(Address, usize)>,
    /// Whether the card keeps its properties under every script.
    pub check: Rc<ModelCheck>,
}

impl CardTrace {
    pub(super) fn new(scenario: &Scenario<CardSetup>, previous: Option<&Self>) -> Result<Self, Fault> {
        let card = scenario.setup.card()?;
        let check = match previous {
            Some(previous) if *previous.card() == card => previous.check.clone(),
            _ => Rc::new(ModelCheck::of(&card)),
        };
        let (script, unreadable) = read_script(&scenario.setup, previous);
        let run = Run::new(card, script);
        Ok(Self {
            scenario: scenario.clone(),
            first_failure: explain::first_failure(&run.script_run),
            expectations: steps_where(&run.script_run, |exchange| exchange.command.expected.is_some())
                .count(),
            unexpected: steps_where(&run.script_run, |exchange| exchange.is_as_expected() == Some(false))
                .collect(),
            outline: run.script_run.card.directory.outline(),
            run,
            unreadable,
            check,
        })
    }

    /// The card's state before and after each command.
    pub fn script_run(&self) -> &ScriptRun {
        &self.run.script_run
    }

    /// The card that the script runs on.
    pub fn card(&self) -> &CardDefinition {
        &self.run.script_run.card
    }

    /// The steps whose command and answer pass a test.
    pub fn steps_where(&self, test: fn(&Exchange) -> bool) -> impl Iterator<Item = usize> {
        steps_where(self.script_run(), test)
    }
}

impl Trace for CardTrace {
    fn last_step(&self) -> usize {
        self.script_run().exchanges().len()
    }

    fn sentence(&self, step: usize) -> String {
        explain::sentence(self.script_run(), step)
    }
}

/// The commands up to the first unreadable line. If lines were only added, just those are read.
fn read_script(setup: &CardSetup, previous: Option<&CardTrace>) -> (Script, Option<Diagnostic>) {
    if let Some(previous) = previous
        && previous.unreadable.is_none()
        && let Some(script) = setup.commands_after(&previous.scenario.setup, &previous.run)
    {
        return (script, None);
    }
    setup.readable_commands()
}

fn steps_where(run: &ScriptRun, test: fn(&Exchange) -> bool) -> impl Iterator<Item = usize> {
    (1..).zip(run.exchanges()).filter(move |(_, exchange)| test(exchange)).map(|(step, _)| step)
}
