//! Tamper with the label table: to be refused for a given reason, or to cheat an unsound card.

use cardlab_base::{Result, Verdict};
use cardlab_models::proof::codes;
use cardlab_models::proof::facade::CardModel;
use serde::{Deserialize, Serialize};

use super::AuthorsMethod;
use crate::labs::proof::{Action, MethodTrace, ProofSetup, Tampering, TypeId};
use crate::scenario::{Form, Mark, Posed, Seed, SeededQuestion, bad_question, from_toml, to_toml};

/// The steps of all the traces that one search for an answer may record.
const SEARCH_STEPS: usize = 200_000;

/// Why the card refuses a label table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reason {
    /// A comparison finds that some way into a label does not bring what the table claims.
    FalseClaim,
    /// An instruction's own rule fails on the types that the table claims.
    TooWeak,
    /// A label that the code reaches has no entry.
    NoEntry,
}

impl Reason {
    const ALL: [Self; 3] = [Self::FalseClaim, Self::TooWeak, Self::NoEntry];

    fn of(trace: &MethodTrace) -> Option<Self> {
        Some(match &trace.refusal()?.code {
            code if *code == codes::PROOF_FALSE_CLAIM => Self::FalseClaim,
            code if *code == codes::PROOF_NO_ENTRY => Self::NoEntry,
            _ => Self::TooWeak,
        })
    }

    fn words(self) -> &'static str {
        match self {
            Self::FalseClaim => "a comparison finds a false claim",
            Self::TooWeak => "an instruction's own rule fails",
            Self::NoEntry => "an entry is missing",
        }
    }

    fn advice(self) -> &'static str {
        match self {
            Self::FalseClaim => "Claim a type that some way into the label does not bring.",
            Self::TooWeak => {
                "Keep every claim true, but weaken one about a value that is read after the label."
            }
            Self::NoEntry => "Drop the entry of a label that something jumps to.",
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Answer {
    #[serde(default)]
    tamper: Vec<Tampering>,
}

pub fn answer_text(tamper: &[Tampering]) -> String {
    to_toml(&Answer { tamper: tamper.to_vec() })
}

/// The trace with the student's table, or a mark if the answer does not change the table.
fn trace_of_answer(authored: &AuthorsMethod, answer: &str) -> Result<MethodTrace, Mark> {
    let trace = from_toml(answer).and_then(|Answer { tamper }| authored.with(tamper));
    let trace =
        trace.map_err(|error| Mark::wrong(format!("That is no change of this table. {}", error.message)))?;
    if !trace.is_tampered_with() {
        return Err(Mark::wrong(
            "The table is still as the terminal made it. Choose a cell of it, and change its claim.",
        ));
    }
    Ok(trace)
}

/// Each table that differs from the trace's in one entry's presence or in one of `cells`.
fn neighbours(
    trace: &MethodTrace,
    cells: impl Fn(usize) -> bool + Copy,
) -> impl Iterator<Item = Vec<Tampering>> {
    let places = move || {
        let entries = trace.entries.iter().enumerate();
        entries.flat_map(move |(entry, it)| {
            (0..it.sent.as_ref().map_or(0, |it| it.len())).map(move |cell| (entry, cell))
        })
    };
    let claims = (0..trace.types.len()).flat_map(move |claim| {
        places()
            .filter(move |&(_, cell)| cells(cell))
            .map(move |(entry, cell)| trace.claiming(entry, cell, TypeId(claim)))
    });
    (0..trace.entries.len().min(8)).map(|entry| trace.tampering_with(entry, None)).chain(claims)
}

fn pose_at_sending(authored: &AuthorsMethod, prompt: String) -> Posed<ProofSetup> {
    Posed::new(prompt, Form::Work).at_step(authored.trace.sent_step).starting_from(authored.setup.clone())
}

/// Asks for a change of the table that gets the method refused for one reason.
pub struct GetRefusedQuestion {
    authored: AuthorsMethod,
    reason: Reason,
}

impl GetRefusedQuestion {
    /// A seed picks any reason that one change can bring about.
    pub fn new(authored: AuthorsMethod, reason: Reason, seed: Seed) -> Result<Self> {
        if authored.trace.refusal().is_some() || authored.trace.entries.is_empty() {
            return Err(bad_question("This needs a method that has a label, and that the card accepts."));
        }
        let mut question = Self { authored, reason };
        if !seed.is_none() {
            let possible: Vec<_> =
                Reason::ALL.into_iter().filter(|&it| question.search(it).is_some()).collect();
            question.reason = possible.get(seed.pick(possible.len())).copied().unwrap_or(reason);
        }
        Ok(question)
    }

    fn search(&self, reason: Reason) -> Option<Vec<Tampering>> {
        let is_answer = |tamper: &Vec<Tampering>| {
            self.authored.with(tamper.clone()).is_ok_and(|it| Reason::of(&it) == Some(reason))
        };
        neighbours(&self.authored.trace, |_| true)
            .take(SEARCH_STEPS / self.authored.trace.steps.len())
            .find(is_answer)
    }
}

impl SeededQuestion<ProofSetup> for GetRefusedQuestion {
    fn pose(&self) -> Posed<ProofSetup> {
        pose_at_sending(
            &self.authored,
            format!("Change the label table so that the card refuses because **{}**.", self.reason.words()),
        )
    }

    fn check(&self, answer: &str) -> Mark {
        let advice = self.reason.advice();
        match trace_of_answer(&self.authored, answer).map(|trace| (Reason::of(&trace), trace)) {
            Err(mark) => mark,
            Ok((Some(reason), trace)) if reason == self.reason => {
                Mark::right(trace.sentence(trace.steps.len()))
            }
            Ok((Some(other), _)) => {
                Mark::wrong(format!("The card refuses, but because {}. {advice}", other.words()))
            }
            Ok((None, _)) => {
                Mark::wrong(format!("The card accepts your table: it is still a proof. {advice}"))
            }
        }
    }

    fn solve(&self) -> Option<String> {
        self.search(self.reason).map(|tamper| answer_text(&tamper))
    }
}

/// Asks for a table with which an unsound card accepts an unsafe method.
pub struct CheatQuestion(AuthorsMethod);

impl CheatQuestion {
    pub fn new(authored: AuthorsMethod) -> Result<Self> {
        if !authored.trace.is_facade
            || authored.setup.card == CardModel::Sound
            || authored.trace.refusal().is_none()
        {
            return Err(bad_question(
                "This needs a FACADE method that is refused, and a `card` that is not sound.",
            ));
        }
        Ok(Self(authored))
    }
}

impl SeededQuestion<ProofSetup> for CheatQuestion {
    fn pose(&self) -> Posed<ProofSetup> {
        pose_at_sending(
            &self.0,
            format!(
                "`{}` is unsafe. Forge its label table so that this card **accepts** it.",
                self.0.trace.method
            ),
        )
    }

    fn check(&self, answer: &str) -> Mark {
        let trace = match trace_of_answer(&self.0, answer) {
            Ok(trace) => trace,
            Err(mark) => return mark,
        };
        let advice = match Reason::of(&trace) {
            None => {
                return Mark::right(
                    "The card took your claim on trust. Run the method to see what it has let in.",
                );
            }
            Some(Reason::FalseClaim) => "This card does make that comparison. Lie where it does not look.",
            Some(Reason::TooWeak) => "Claim the type that this instruction needs, at the label before it.",
            Some(Reason::NoEntry) => "Even this card needs an entry for every label.",
        };
        Mark::wrong(format!("{} {advice}", trace.sentence(trace.steps.len())))
    }

    /// Changes the cell that the card blames, wherever that gets the card further.
    fn solve(&self) -> Option<String> {
        let mut pending = vec![self.0.trace.clone()];
        let mut tries = SEARCH_STEPS / self.0.trace.steps.len();
        while let Some(trace) = pending.pop() {
            let Action::Stopped { cell: Some(blamed), .. } = trace.steps.last()?.action else { continue };
            for tamper in neighbours(&trace, |cell| cell == blamed) {
                tries = tries.checked_sub(1)?;
                let next = self.0.with(tamper.clone()).ok()?;
                if next.verdicts[1] == Verdict::Accepted {
                    return Some(answer_text(&tamper));
                }
                if next.steps.len() > trace.steps.len() {
                    pending.push(next);
                }
            }
        }
        None
    }
}
