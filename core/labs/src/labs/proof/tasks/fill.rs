//! Write one entry of the label table. The card is the judge, so every true and sufficient one is right.

use cardlab_base::{Diagnostic, Result, Verdict};
use cardlab_models::proof::codes;

use super::{AuthorsMethod, type_options};
use crate::labs::proof::{ProofSetup, TypeId, Types};
use crate::scenario::{Form, Mark, Posed, Seed, SeededQuestion, bad_question};

/// The longest entry that is asked for. A longer form would be a chore, and finding its weakest entry slow.
const MOST_CELLS: usize = 16;

/// Asks for the entry of one label, which has been dropped from the table.
pub struct FillEntryQuestion {
    authored: AuthorsMethod,
    entry: usize,
    honest: Types,
    weakest: bool,
}

impl FillEntryQuestion {
    /// A seed picks any label that has an entry.
    pub fn new(authored: AuthorsMethod, label: &str, weakest: bool, seed: Seed) -> Result<Self> {
        let trace = &authored.trace;
        let usable = |entry: usize| {
            let honest = trace.entries[entry].honest.clone()?;
            (1..=MOST_CELLS).contains(&honest.len()).then_some((entry, honest))
        };
        let named = match usable(trace.find_entry(label)?) {
            Some(named) if trace.verdicts == [Verdict::Accepted; 2] => named,
            _ => {
                let message =
                    format!("This needs a method that is accepted, and an entry of 1 to {MOST_CELLS} types.");
                return Err(bad_question(message));
            }
        };
        let all: Vec<_> = (0..trace.entries.len()).filter_map(usable).collect();
        let (entry, honest) = if seed.is_none() { named } else { all[seed.pick(all.len())].clone() };
        Ok(Self { authored, entry, honest, weakest })
    }

    fn refusal(&self, types: &[TypeId]) -> Option<Diagnostic> {
        match self.authored.with(self.authored.trace.tampering_with(self.entry, Some(types))) {
            Ok(trace) => trace.refusal().cloned(),
            Err(error) => Some(error),
        }
    }

    /// Whether a refused entry claims too much, and not too little. A false claim may make a rule fail before
    /// the card gets to the comparison that would expose it.
    fn is_false(&self, types: &[TypeId], refusal: &Diagnostic) -> bool {
        let trace = &self.authored.trace;
        debug_assert_eq!(types.len(), self.honest.len(), "an answer has one type for each cell");
        let covers =
            |known: &Types| known.iter().zip(types).all(|(&known, &claim)| trace.is_below(known, claim));
        let is_true = trace.entries[self.entry].inferred.as_ref().is_some_and(covers);
        let is_stronger =
            self.honest.iter().zip(types).all(|(&honest, &claim)| trace.is_below(claim, honest));
        !is_true || is_stronger && refusal.code == codes::PROOF_FALSE_CLAIM
    }

    /// A cell that the card would also accept with a weaker claim, and the entry with that claim.
    fn weakened(&self, types: &[TypeId]) -> Option<(usize, Vec<TypeId>)> {
        let weaker = |cell: usize| {
            let parent = self.authored.trace.types[types[cell].0].parent.unwrap_or(TypeId::TOP);
            let mut weaker = types.to_vec();
            weaker[cell] = parent;
            (weaker != types && self.refusal(&weaker).is_none()).then_some((cell, weaker))
        };
        (0..types.len()).find_map(weaker)
    }
}

impl SeededQuestion<ProofSetup> for FillEntryQuestion {
    fn pose(&self) -> Posed<ProofSetup> {
        let trace = &self.authored.trace;
        let label = &trace.entries[self.entry].name;
        let which = if self.weakest { "the **weakest** one" } else { "one" };
        let prompt = format!(
            "The entry of {label} is lost. Write {which} with which the card accepts `{}`.",
            trace.method
        );
        let lost = ProofSetup {
            tamper: trace.tampering_with(self.entry, None),
            expect: None,
            ..self.authored.setup.clone()
        };
        let labels = (0..self.honest.len()).map(|cell| trace.cell_name(cell)).collect();
        Posed::new(prompt, Form::Cells { labels, options: type_options(trace) })
            .at_step(trace.sent_step)
            .starting_from(lost)
    }

    fn check(&self, answer: &str) -> Mark {
        let trace = &self.authored.trace;
        let types: Option<Vec<TypeId>> = answer.lines().map(|name| trace.find_type(name).ok()).collect();
        let Some(types) = types.filter(|types| types.len() == self.honest.len()) else {
            return Mark::wrong("Choose a type for each cell.");
        };
        let weakened = if self.weakest { self.weakened(&types) } else { None };
        match (self.refusal(&types), weakened) {
            (Some(why), _) if self.is_false(&types, &why) => {
                Mark::wrong(format!("That claims too much: not every path brings it. {}", why.message))
            }
            (Some(why), _) => {
                Mark::wrong(format!("That is too weak for the code after the label. {}", why.message))
            }
            (None, Some((cell, _))) => Mark::wrong(format!(
                "The card accepts that, but the claim about `{}` is more than it needs. Is that value read \
                 again?",
                trace.cell_name(cell)
            )),
            (None, None) => {
                Mark::right("Every way into the label keeps your claim, and the code after it needs no more.")
            }
        }
    }

    fn solve(&self) -> Option<String> {
        let mut types = self.honest.to_vec();
        while self.weakest
            && let Some((_, weaker)) = self.weakened(&types)
        {
            types = weaker;
        }
        Some(types.iter().map(|&id| self.authored.trace.type_name(id)).collect::<Vec<_>>().join("\n"))
    }
}
