//! Predict the type that a step gives, or whether the card lets a step pass.

use cardlab_base::Result;

use super::type_options;
use crate::labs::proof::sentences::differences;
use crate::labs::proof::{Action, MethodTrace, ProofSetup, TypeId};
use crate::scenario::{Form, Mark, Posed, Seed, SeededQuestion, bad_question};

const GOES_ON: &str = "The card goes on";
const REFUSES: &str = "The card refuses";

/// Asks for the type that one step gives, or whether the card lets that step pass.
pub struct PredictQuestion {
    trace: MethodTrace,
    step: usize,
    asked: Asked,
}

#[derive(Clone)]
enum Asked {
    Result { cell: usize, answer: TypeId },
    Merge { cell: usize, paths: Vec<TypeId>, answer: TypeId },
    Comparison { goes_on: bool },
}

pub fn suits(trace: &MethodTrace, step: usize) -> bool {
    asked(trace, step).is_some()
}

fn asked(trace: &MethodTrace, step: usize) -> Option<Asked> {
    let merge = |paths: &[&[TypeId]], new: &[TypeId]| {
        let cell = (0..new.len()).find(|&cell| paths.iter().any(|path| path[cell] != paths[0][cell]))?;
        let mut paths: Vec<TypeId> = paths.iter().map(|path| path[cell]).collect();
        paths.sort_unstable();
        paths.dedup();
        Some(Asked::Merge { cell, paths, answer: new[cell] })
    };
    match &trace.step(step)?.action {
        Action::Applied { before, after, .. } => {
            differences(before, after).last().map(|&cell| Asked::Result { cell, answer: after[cell] })
        }
        Action::Merged { old: Some(old), arriving, new } => merge(&[old, arriving], new),
        Action::Combined { seen, new } => merge(&seen.iter().map(|path| &**path).collect::<Vec<_>>(), new),
        Action::Compared { .. } => Some(Asked::Comparison { goes_on: true }),
        Action::Stopped { claimed: Some(_), .. } if step > trace.sent_step => {
            Some(Asked::Comparison { goes_on: false })
        }
        _ => None,
    }
}

impl PredictQuestion {
    /// A seed picks any step that asks the same kind of thing.
    pub fn new(trace: MethodTrace, mut step: usize, seed: Seed) -> Result<Self> {
        let nothing = || {
            bad_question(format!(
                "Step {step} gives no new type and compares nothing, so it cannot be predicted."
            ))
        };
        let mut question = asked(&trace, step).ok_or_else(nothing)?;
        if !seed.is_none() {
            let kind = std::mem::discriminant(&question);
            let all = (1..=trace.steps.len()).filter_map(|step| Some((step, asked(&trace, step)?)));
            let alike: Vec<_> = all.filter(|(_, other)| std::mem::discriminant(other) == kind).collect();
            (step, question) = alike[seed.pick(alike.len())].clone();
        }
        Ok(Self { trace, step, asked: question })
    }

    fn hint(&self, answer: &str) -> String {
        let (trace, code) = (&self.trace, self.trace.code_of(&self.trace.steps[self.step - 1]));
        let name = |id| trace.type_name(id);
        match (&self.asked, trace.find_type(answer)) {
            (Asked::Comparison { goes_on }, _) if [GOES_ON, REFUSES].contains(&answer) => {
                let is_blind =
                    matches!(trace.steps[self.step - 1].action, Action::Compared { is_made: false, .. });
                let hint = if is_blind {
                    "That is what a sound card might do. Does this one compare here at all?"
                } else if *goes_on {
                    "The types need not be equal. A claim holds if what arrives lies at or below it, and \
                     everything lies below ⊤."
                } else {
                    "Go through the cells one by one. Is each type that arrives the claimed one, or below it?"
                };
                hint.to_owned()
            }
            (Asked::Merge { paths, .. }, Ok(chosen)) => {
                match paths.iter().find(|&&it| !trace.is_below(it, chosen)) {
                    Some(&missed) => {
                        format!("One path brings {}, which is not a kind of {}.", name(missed), name(chosen))
                    }
                    None => format!("{} covers every path, but a more specific type does too.", name(chosen)),
                }
            }
            (&Asked::Result { answer, .. }, Ok(chosen)) if trace.is_below(answer, chosen) => {
                format!("{} is true but vague. The rule of `{code}` knows more than that.", name(chosen))
            }
            (Asked::Result { .. }, Ok(chosen)) if trace.is_facade => format!(
                "A Tmp takes the type that the invoked method is declared to return, whatever it held \
                 before. Does `{code}` return {}?",
                name(chosen)
            ),
            (Asked::Result { .. }, Ok(chosen)) => {
                format!(
                    "`{code}` does not give {}. Does it move a value that is in the frame, or make a new \
                     one?",
                    name(chosen)
                )
            }
            _ => "Choose one of the answers that are offered.".to_owned(),
        }
    }
}

impl SeededQuestion<ProofSetup> for PredictQuestion {
    fn pose(&self) -> Posed<ProofSetup> {
        let (trace, step) = (&self.trace, &self.trace.steps[self.step - 1]);
        let (code, label) = (trace.code_of(step), trace.label_of(step));
        let mut choices = type_options(trace);
        let prompt = match &self.asked {
            Asked::Result { cell, .. } => {
                format!("Next is `{code}`. Which type is in `{}` afterwards?", trace.cell_name(*cell))
            }
            Asked::Merge { cell, paths, .. } => {
                let paths: Vec<String> =
                    paths.iter().map(|&id| format!("`{}`", trace.type_name(id))).collect();
                let cell = trace.cell_name(*cell);
                format!(
                    "Paths bring {} to {label} in `{cell}`. Which type does the entry get?",
                    paths.join(" and ")
                )
            }
            Asked::Comparison { .. } => {
                choices = vec![GOES_ON.to_owned(), REFUSES.to_owned()];
                let rows: Vec<String> =
                    trace.rows(self.step).iter().map(|row| trace.vector(&row.types)).collect();
                format!(
                    "The card brings `{}` to {label}, whose entry claims `{}`. What happens?",
                    rows[0],
                    rows[rows.len() - 1]
                )
            }
        };
        Posed::new(prompt, Form::Choice(choices)).at_step(self.step - 1)
    }

    fn check(&self, answer: &str) -> Mark {
        if self.solve().is_some_and(|right| right == answer.trim()) {
            Mark::right(self.trace.sentence(self.step))
        } else {
            Mark::wrong(self.hint(answer.trim()))
        }
    }

    fn solve(&self) -> Option<String> {
        Some(match self.asked {
            Asked::Result { answer, .. } | Asked::Merge { answer, .. } => {
                self.trace.type_name(answer).to_owned()
            }
            Asked::Comparison { goes_on } => if goes_on { GOES_ON } else { REFUSES }.to_owned(),
        })
    }
}
