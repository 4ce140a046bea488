//! Use a hole in an automaton, or close it.

use cardlab_base::text::count;
use cardlab_base::{Diagnostic, Result, Verdict};
use cardlab_models::os::{self, CardDefinition, Exchange, Finding, ReturnCode, ScriptRun, explain};
use serde::{Deserialize, Serialize};

use super::bad_card_question;
use super::repair::{HonestUse, RepairSearch};
use crate::labs::card::{CardSetup, StateSetup, setup};
use crate::scenario::{Form, Mark, Named, Posed, Seed, SeededQuestion, from_toml, to_toml};

/// A card with a hole: the author's own, or one that the seed plants.
pub struct CardWithHole {
    setup: CardSetup,
    card: CardDefinition,
    hole: Finding,
    honest: HonestUse,
}

impl CardWithHole {
    pub fn new(setup: &CardSetup, honest_script: &str, seed: Seed) -> Result<Self> {
        let mut card = setup.card()?;
        let report = os::check(&card);
        let honest = HonestUse::new(&card, &report, os::read_script(honest_script)?.commands);
        let mut setup = setup.clone();
        let mut hole = report.hole().cloned();
        if hole.is_none() || !seed.is_none() {
            let mut search = RepairSearch::new(&honest);
            if let Some((planted, found)) = search.repair(&card).and_then(|sound| search.plant(&sound, seed))
            {
                setup.set_automaton(&planted.automaton);
                (card, hole) = (planted, Some(found));
            }
        }
        let hole = hole.ok_or_else(|| {
            bad_card_question("This card has no hole, and no change of one edge gives it one.")
        })?;
        Ok(Self { setup, card, hole, honest })
    }
}

/// Asks for a script that uses the card's hole.
pub struct BreakInQuestion(pub CardWithHole);

impl SeededQuestion<CardSetup> for BreakInQuestion {
    fn pose(&self) -> Posed<CardSetup> {
        let goal = match self.0.hole.property.access() {
            Some(access) => format!("gets a protected file {} without the PIN", access.participle()),
            None => format!("breaks the rule “{}”", self.0.hole.property.statement(&self.0.card)),
        };
        let prompt =
            format!("You have found this card in the street. At the terminal, type a script that {goal}.");
        Posed::new(prompt, Form::Work).starting_from(self.0.setup.with_script("")).at_step(0)
    }

    fn check(&self, answer: &str) -> Mark {
        let run = match os::read_script(answer) {
            Ok(script) => ScriptRun::of(self.0.card.clone(), script.commands),
            Err(fault) => return unreadable(&fault),
        };
        let exchanges = run.exchanges();
        if let Some(index) =
            exchanges.iter().position(|exchange| exchange.breaks == Some(self.0.hole.property))
        {
            let shortest = count(self.0.hole.counterexample.len(), "command");
            return Mark::right(format!("Step {} does it. The shortest attack has {shortest}.", index + 1));
        }
        let touches = |exchange: &&Exchange| exchange.touched(&run.card).is_some();
        Mark::wrong(match (exchanges.iter().rfind(touches), exchanges.last()) {
            (_, None) => {
                "The script is empty. Find the states that allow what you want, and trace their edges back."
                    .into()
            }
            (Some(access), _) if access.before.pin_presented => {
                "That uses the right PIN, which a thief does not have.".into()
            }
            (_, Some(last)) if last.response.code == ReturnCode::Blocked => {
                "The card is blocked now. Clear the script, and spend fewer guesses.".into()
            }
            (Some(access), _) => format!(
                "`{}` succeeds on {}, but that is not the access that you are after.",
                access.words(),
                run.card.directory[access.before.selected]
            ),
            (None, Some(last)) => format!(
                "The script ends in `{}`, with {} selected and no file touched. A command that fails \
                 follows an edge too.",
                run.card.automaton.name(last.after.state),
                run.card.directory[last.after.selected]
            ),
        })
    }

    fn solve(&self) -> Option<String> {
        Some(explain::counterexample_script(&self.0.hole))
    }
}

/// Asks for an automaton that has no hole, and takes nothing from honest users.
pub struct CloseHoleQuestion(pub CardWithHole);

/// The part of a scenario that a student may change to close a hole.
#[derive(Serialize, Deserialize)]
struct Policy {
    #[serde(default)]
    initial: String,
    state: Named<StateSetup>,
}

pub fn policy_text(setup: &CardSetup) -> String {
    to_toml(&Policy { initial: setup.initial.clone(), state: setup.state.clone() })
}

impl SeededQuestion<CardSetup> for CloseHoleQuestion {
    fn pose(&self) -> Posed<CardSetup> {
        let prompt = "This automaton has a hole. Edit the automaton, and nothing else, until the four \
                      security properties hold. All that an honest user could do has to go on working.";
        Posed::new(prompt, Form::Work).starting_from(self.0.setup.clone())
    }

    fn check(&self, answer: &str) -> Mark {
        let read = |policy: Policy| {
            setup::automaton(&policy.initial, &policy.state).map_err(|fault| fault.placed_in(answer))
        };
        let card = match from_toml(answer).and_then(read) {
            Ok(automaton) => CardDefinition { automaton, ..self.0.card.clone() },
            Err(fault) => return unreadable(&fault),
        };
        let report = os::check(&card);
        if let Some(hole) = report.hole() {
            let script: Vec<String> =
                hole.counterexample.iter().take(12).map(|input| format!("`{input}`")).collect();
            return Mark::wrong(format!(
                "{} Try {}. Which step takes the card further than it should?",
                explain::finding(&card, &report, hole),
                script.join(", ")
            ));
        }
        if report.verdict() == Verdict::Undecided || !report.complete {
            return Mark::wrong("This automaton is too large to check. A small change is enough.");
        }
        match self.0.honest.harm(&card, &report) {
            Some(harm) => Mark::wrong(format!("The hole is closed, but {harm}.")),
            None => Mark::right(format!(
                "No script breaks in, in any of the {} that the card can reach, and honest use still works.",
                count(report.situations, "situation")
            )),
        }
    }

    fn solve(&self) -> Option<String> {
        let mut setup = self.0.setup.clone();
        setup.set_automaton(&RepairSearch::new(&self.0.honest).repair(&self.0.card)?.automaton);
        Some(policy_text(&setup))
    }
}

fn unreadable(fault: &Diagnostic) -> Mark {
    Mark::wrong(format!("This cannot be read: {fault}"))
}
