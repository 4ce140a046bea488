//! Predict a decision, or the result of one AND NOT.

use std::rc::Rc;

use cardlab_base::Result;
use cardlab_base::text::count;
use cardlab_models::contract::{Change, Names, Refusal, Rule, Test, Verb};

use crate::labs::contracts::{ChangeTrace, ContractsSetup, History, Moment, Shelf};
use crate::scenario::{Form, Mark, Posed, Seed, SeededQuestion, bad_question};

/// Longer vectors are not asked for.
const TYPED_BITS: usize = 16;

const ACCEPTED: &str = "Accepted";
const WRONG_AID: &str = "Refused: the AID is taken, absent or ambiguous";
const BAD_CODE: &str = "Refused: the bytecode does not verify";
const FALSE_CLAIM: &str = "Refused: the contract does not match the code";
const NOT_ALLOWED: &str = "Refused: a call is not allowed";
const NOT_MET: &str = "Refused: a need is not met";
const NO_ROOM: &str = "Refused: the policy has no room";
const CHOICES: [&str; 7] = [ACCEPTED, WRONG_AID, BAD_CODE, FALSE_CLAIM, NOT_ALLOWED, NOT_MET, NO_ROOM];

/// Asks whether the card accepts one change, and if not, why.
pub(super) struct PredictDecisionQuestion {
    history: History,
    trace: Rc<ChangeTrace>,
    variant: Option<ContractsSetup>,
}

fn change_trace(history: &History, change: usize) -> Result<Rc<ChangeTrace>> {
    change.checked_sub(1).and_then(|index| history.change_trace(index)).ok_or_else(|| {
        bad_question(format!(
            "`change` is {change}, but the scenario has {}.",
            count(history.changes.len(), "step")
        ))
    })
}

impl PredictDecisionQuestion {
    /// A variant asks about another installation or removal on the same card.
    pub fn new(setup: &ContractsSetup, shelf: Shelf, change: usize, seed: Seed) -> Result<Self> {
        let history = History::on_shelf(shelf, setup)?;
        let trace = change_trace(&history, change)?;
        if seed.is_none() {
            return Ok(Self { history, trace, variant: None });
        }
        let applets = &history.shelf.applets;
        let other = applets.get(seed.pick(applets.len())).unwrap_or(&trace.change.applet).clone();
        let verb = if trace.before.policy().find(other.aid).is_some() { Verb::Remove } else { Verb::Install };
        let mut variant = setup.clone();
        variant.replace_steps(trace.index..usize::MAX, [Change::new(verb, other).to_string()]);
        let history = History::on_shelf(history.shelf, &variant)?;
        Ok(Self { trace: change_trace(&history, change)?, history, variant: Some(variant) })
    }

    /// The right answers. A change can break both rules at once, and then either is right.
    fn answers(&self) -> Vec<&'static str> {
        match &self.trace.decision.refusal {
            None => vec![ACCEPTED],
            Some(Refusal::AlreadyInstalled | Refusal::NotInstalled | Refusal::Confusable(_)) => {
                vec![WRONG_AID]
            }
            Some(Refusal::Bytecode) => vec![BAD_CODE],
            Some(Refusal::Unreadable(_) | Refusal::Claim(_) | Refusal::Invalid(_)) => vec![FALSE_CLAIM],
            Some(Refusal::Full(_)) => vec![NO_ROOM],
            Some(Refusal::Policy(violations)) => violations
                .iter()
                .map(|it| if it.rule == Rule::Security { NOT_ALLOWED } else { NOT_MET })
                .collect(),
        }
    }

    fn hint(&self, answer: &str) -> String {
        let (name, right) = (&self.trace.change.applet.name, self.answers()[0]);
        let where_to_look = match right {
            WRONG_AID => format!("Look for the AID of {name} among those on the card."),
            BAD_CODE => "The contract is not even read before the bytecode is verified.".to_owned(),
            FALSE_CLAIM => format!("Compare the contract of {name} with what its code calls and provides."),
            NOT_ALLOWED => {
                format!("Check the calls both ways: those of {name}, and those that others make to it.")
            }
            NOT_MET => {
                "Go through the Needs of every applet that would be on the card afterwards.".to_owned()
            }
            NO_ROOM => "Count the applets, the services and the bytes against the profile.".to_owned(),
            _ => "Does either rule break for any pair of applets?".to_owned(),
        };
        let why_not = match answer {
            ACCEPTED => "Something stands in the way.",
            _ if !CHOICES.contains(&answer) => "Choose one of the answers.",
            WRONG_AID => "The AID is not the trouble.",
            BAD_CODE | FALSE_CLAIM if self.trace.change.code().is_none() => "This request loads no code.",
            BAD_CODE => "The code verifies.",
            FALSE_CLAIM => "It is not the ClaimChecker that objects.",
            NOT_ALLOWED => {
                "A call needs a permission only once its server is on the card and provides the service."
            }
            NOT_MET => "Only Needs must be met. Any other call may wait in the WishList.",
            _ => "The policy has room.",
        };
        format!("{why_not} {where_to_look}")
    }
}

impl SeededQuestion<ContractsSetup> for PredictDecisionQuestion {
    fn pose(&self) -> Posed<ContractsSetup> {
        let prompt = format!("The card is asked to `{}`. What does it decide?", self.trace.change);
        let posed = Posed::new(prompt, Form::Choice(CHOICES.map(str::to_owned).to_vec()));
        Posed { start: self.variant.clone(), ..posed.at_step(self.history.start_of(self.trace.index) + 1) }
    }

    fn check(&self, answer: &str) -> Mark {
        if !self.answers().contains(&answer.trim()) {
            return Mark::wrong(self.hint(answer.trim()));
        }
        Mark::right(self.history.sentence(self.history.ends[self.trace.index]))
    }

    fn solve(&self) -> Option<String> {
        Some(self.answers()[0].to_owned())
    }
}

/// Asks for the bits that one AND NOT of the PolicyChecker leaves.
pub(super) struct PredictBitsQuestion {
    step: usize,
    test: Test,
    names: Names,
}

/// The test that decides: the first that fails, or else the first. With the step just before it shows.
pub(super) fn step_before_test<'a>(history: &History, trace: &'a ChangeTrace) -> Option<(usize, &'a Test)> {
    let tests = &trace.decision.tests;
    let index = tests.iter().position(|test| !test.passes()).unwrap_or(0);
    let before = trace.moments.iter().position(|&moment| moment == Moment::Test(index))?;
    let test = &tests[index];
    (test.columns.len() <= TYPED_BITS).then_some((history.start_of(trace.index) + before, test))
}

impl PredictBitsQuestion {
    pub fn new(setup: &ContractsSetup, shelf: Shelf, change: usize) -> Result<Self> {
        let history = History::on_shelf(shelf, setup)?;
        let trace = change_trace(&history, change)?;
        let (step, test) = step_before_test(&history, &trace).ok_or_else(|| {
            bad_question(format!("`{}` comes to no test of up to {TYPED_BITS} bits.", trace.change))
        })?;
        Ok(Self { step, test: test.clone(), names: history.shelf.names().clone() })
    }

    fn service(&self, column: usize) -> String {
        format!("`{}`", self.names.method(self.test.columns[column].of(self.test.server)))
    }
}

impl SeededQuestion<ContractsSetup> for PredictBitsQuestion {
    fn pose(&self) -> Posed<ContractsSetup> {
        let (test, [wanted, granted]) = (&self.test, self.test.rule.operands());
        let (client, server) = (self.names.applet(test.client), self.names.applet(test.server));
        let columns: Vec<String> = (0..test.columns.len()).map(|column| self.service(column)).collect();
        let prompt = format!(
            "What is {wanted} AND NOT {granted}, for the client {client} and the server {server}? Type one \
             bit for each of {}.",
            columns.join(", ")
        );
        Posed::new(
            prompt,
            Form::Line { placeholder: format!("{}, each 0 or 1", count(columns.len(), "bit")) },
        )
        .at_step(self.step)
    }

    fn check(&self, answer: &str) -> Mark {
        let (test, [wanted, granted]) = (&self.test, self.test.rule.operands());
        let bits: Vec<char> = answer.chars().filter(|c| !c.is_whitespace() && *c != ',').collect();
        if bits.len() != test.columns.len() || bits.iter().any(|bit| !"01".contains(*bit)) {
            return Mark::wrong(format!("Type {}, each 0 or 1.", count(test.columns.len(), "bit")));
        }
        match (0..bits.len()).find(|&column| (bits[column] == '1') != test.offending.contains(column)) {
            Some(column) => Mark::wrong(format!(
                "Look at {} again. The result has a 1 only where {wanted} has a 1 and {granted} has a 0.",
                self.service(column)
            )),
            None if test.passes() => Mark::right(format!("Nothing is in {wanted} that is not in {granted}.")),
            None => Mark::right("A single 1 is enough for a refusal, and its column names the service."),
        }
    }

    fn solve(&self) -> Option<String> {
        let bit = |column| if self.test.offending.contains(column) { '1' } else { '0' };
        Some((0..self.test.columns.len()).map(bit).collect())
    }
}
