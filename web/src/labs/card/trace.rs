//! All that the page draws for one scenario.

use cardlab_core::Diagnostic;
use cardlab_core::labs::card::CardSetup;
use cardlab_core::labs::card::report::Run;
use cardlab_core::os::explain::{self, Failure};
use cardlab_core::os::{Address, CardDefinition, Exchange, ScriptRun};
use cardlab_core::scenario::{Fault, Scenario};

use super::checking::Check;
use super::diagram::Diagram;
use crate::prelude::*;

pub struct Trace {
    pub scenario: Rc<Scenario<CardSetup>>,
    pub run: Run,
    /// The script runs as far as this line.
    pub unreadable: Option<Diagnostic>,
    pub first_failure: Option<Failure>,
    pub expectations: usize,
    /// The steps whose answers differ from what the script says.
    pub unexpected: Vec<usize>,
    /// The files in the order of the tree, with their depths.
    pub outline: Vec<(Address, usize)>,
    pub diagram: Shared<Diagram>,
    pub check: Shared<Check>,
}

impl Trace {
    pub fn new(scenario: &Rc<Scenario<CardSetup>>, previous: Option<&Self>) -> Result<Self, Fault> {
        let card = scenario.setup.card()?;
        let diagram = previous.filter(|previous| previous.card().automaton == card.automaton);
        let diagram =
            diagram.map_or_else(|| Shared::new(Diagram::of(&card.automaton)), |it| it.diagram.clone());
        let check = previous.filter(|previous| *previous.card() == card);
        let check = check.map_or_else(|| Shared::new(Check::start(&card)), |it| it.check.clone());
        let known = previous.filter(|previous| previous.unreadable.is_none());
        let known = known.and_then(|it| scenario.setup.commands_after(&it.scenario.setup, &it.run));
        let (script, unreadable) =
            known.map_or_else(|| scenario.setup.readable_commands(), |script| (script, None));
        let run = Run::new(card, script);
        Ok(Self {
            scenario: scenario.clone(),
            first_failure: explain::first_failure(&run.life),
            expectations: steps_where(&run.life, |exchange| exchange.command.expected.is_some()).count(),
            unexpected: steps_where(&run.life, |exchange| exchange.is_as_expected() == Some(false)).collect(),
            outline: run.life.card.directory.outline(),
            run,
            unreadable,
            diagram,
            check,
        })
    }

    pub fn life(&self) -> &ScriptRun {
        &self.run.life
    }

    pub fn card(&self) -> &CardDefinition {
        &self.run.life.card
    }
}

pub fn steps_where(life: &ScriptRun, test: fn(&Exchange) -> bool) -> impl Iterator<Item = usize> {
    (1..).zip(life.exchanges()).filter(move |(_, exchange)| test(exchange)).map(|(step, _)| step)
}
