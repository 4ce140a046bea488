//! Predict a merge: that of a step, or that of any two types.

use std::collections::BTreeSet;

use cardlab_base::Result;
use cardlab_verify::Type;

use super::{first_wrong, seeded_step};
use crate::labs::verify::VerifySetup;
use crate::labs::verify::trace::{Trace, capital};
use crate::scenario::{Form, Mark, Posed, Seed, SeededQuestion, bad_question};

/// The most cells that are asked for. If more differ, they are the first ones.
const CELLS_ASKED: usize = 6;

/// Whether a step is a merge that succeeds, of a frame that differs from the stack map.
pub(super) fn suits(trace: &Trace, step: usize) -> bool {
    let label_merge = trace.steps.get(step).and_then(|step| step.label_merge());
    label_merge.is_some_and(|it| it.new.is_some() && it.old.as_ref().is_some_and(|old| *old != it.arriving))
}

/// Two types and their merge.
#[derive(Clone, Copy)]
struct TypeMerge {
    left: Type,
    right: Type,
    merged: Type,
}

impl TypeMerge {
    fn options(merges: &[Self], trace: &Trace) -> Vec<String> {
        let usual = [Type::Top, Type::Short, Type::Null, Type::Class(trace.program().object)];
        let near =
            merges.iter().flat_map(|merge| trace.ancestors(merge.left).chain(trace.ancestors(merge.right)));
        let names: BTreeSet<&str> = near.chain(usual).map(|it| trace.type_name(it)).collect();
        names.into_iter().map(str::to_owned).collect()
    }

    fn hint(self, trace: &Trace, given: &str) -> String {
        let Self { left: a, right: b, merged } = self;
        let covers = |cell: Type| {
            trace.ancestors(cell).any(|it| trace.type_name(it) == given)
                || cell == Type::Null && given != "short"
        };
        let [left, right] = [a, b].map(|it| trace.type_name(it));
        match [a, b].into_iter().find(|&it| !covers(it)) {
            Some(Type::Top) => "Nothing is known of ⊤, so no type below it can stand for it.".to_owned(),
            Some(_) if merged == Type::Top && given == "Object" => {
                format!("`Object` covers only initialised references. Are `{left}` and `{right}` both such?")
            }
            Some(left_out) => {
                format!("The merge must fit both paths, and {} is no `{given}`.", trace.phrase(left_out))
            }
            None if a == Type::Null || b == Type::Null => {
                "That loses more than it must: null fits every reference type as it is.".to_owned()
            }
            None => format!(
                "`{given}` fits both, but a lower type does too. Climb from `{left}` and `{right}`, and \
                 stop where they first meet."
            ),
        }
    }
}

/// Asks what the merge of one step makes of the cells in which frame and stack map differ.
pub(super) struct PredictMergeQuestion {
    trace: Trace,
    step: usize,
    cells: Vec<usize>,
    merges: Vec<TypeMerge>,
}

impl PredictMergeQuestion {
    pub fn new(trace: Trace, step: usize, seed: Seed) -> Result<Self> {
        let step = seeded_step(&trace, step, seed, suits, "a merge of two different frames")?;
        let label_merge = trace.step(step).label_merge();
        let cells: Vec<usize> =
            label_merge.iter().flat_map(|it| it.differences()).take(CELLS_ASKED).collect();
        let merge = |&cell: &usize| {
            let label_merge = label_merge?;
            Some(TypeMerge {
                left: label_merge.old.as_ref()?.get(cell)?,
                right: label_merge.arriving.get(cell)?,
                merged: label_merge.new.as_ref()?.get(cell)?,
            })
        };
        let merges: Vec<TypeMerge> = cells.iter().filter_map(merge).collect();
        debug_assert_eq!(merges.len(), cells.len(), "frames that merge have the same cells");
        Ok(Self { trace, step, cells, merges })
    }

    fn right_lines(&self) -> Vec<String> {
        self.merges.iter().map(|merge| self.trace.type_name(merge.merged).to_owned()).collect()
    }
}

impl SeededQuestion<VerifySetup> for PredictMergeQuestion {
    fn pose(&self) -> Posed<VerifySetup> {
        let trace = &self.trace;
        let label = |(&cell, merge): (&usize, &TypeMerge)| {
            let place = capital(&trace.cell_name(cell, self.step));
            format!("{place}: {} ⊔ {}", trace.type_name(merge.left), trace.type_name(merge.right))
        };
        let to = trace
            .step(self.step)
            .label_merge()
            .map_or("", |label_merge| trace.label_name(label_merge.edge.to));
        let prompt = format!(
            "Next the frame meets the stack map of {to}. What does the map hold afterwards, where the two \
             differ?"
        );
        let labels = self.cells.iter().zip(&self.merges).map(label).collect();
        Posed::new(prompt, Form::Cells { labels, options: TypeMerge::options(&self.merges, trace) })
            .at_step(self.step - 1)
    }

    fn check(&self, answer: &str) -> Mark {
        match first_wrong(answer, &self.right_lines()) {
            Err(mark) => mark,
            Ok(None) => Mark::right(self.trace.sentence(self.step)),
            Ok(Some((line, given))) => {
                let place = capital(&self.trace.cell_name(self.cells[line], self.step));
                Mark::wrong(format!("{place} is not right. {}", self.merges[line].hint(&self.trace, &given)))
            }
        }
    }

    fn solve(&self) -> Option<String> {
        Some(self.right_lines().join("\n"))
    }
}

/// Asks for the merge of two of the method's types.
pub(super) struct MergeTypesQuestion {
    trace: Trace,
    merge: TypeMerge,
}

impl MergeTypesQuestion {
    /// The first two of `names`, or the pair that a seed picks.
    pub fn new(trace: Trace, names: &[String], seed: Seed) -> Result<Self> {
        let known = trace.lattice().types;
        let find = |name: &String| {
            let name = if name.eq_ignore_ascii_case("top") { "⊤" } else { name.trim() };
            known.iter().copied().find(|&it| trace.type_name(it).eq_ignore_ascii_case(name)).ok_or_else(
                || {
                    bad_question(format!("The method has no type `{name:.80}`."))
                        .with_hint(format!("Its lattice has {}.", trace.type_list(&known)))
                },
            )
        };
        let types = names.iter().take(100).map(find).collect::<Result<Vec<Type>>>()?;
        let pairs =
            types.iter().enumerate().flat_map(|(index, &a)| types[index + 1..].iter().map(move |&b| (a, b)));
        let merges: Vec<TypeMerge> = pairs
            .filter_map(|(left, right)| {
                Some(TypeMerge { left, right, merged: left.merge(right, trace.program()).ok()? })
            })
            .collect();
        let merge = *merges
            .get(seed.pick(merges.len()))
            .ok_or_else(|| bad_question("`types` needs two types or more."))?;
        Ok(Self { trace, merge })
    }

    /// Some of the method's types for an author to ask about. `None` if there are fewer than two.
    pub fn offer(trace: &Trace) -> Option<Vec<String>> {
        let types =
            trace.lattice().types.into_iter().rev().filter(|it| it.is_reference() || *it == Type::Short);
        let names: Vec<String> = types.take(6).map(|it| trace.type_name(it).to_owned()).collect();
        (names.len() > 1).then_some(names)
    }
}

impl SeededQuestion<VerifySetup> for MergeTypesQuestion {
    fn pose(&self) -> Posed<VerifySetup> {
        let [a, b] = [self.merge.left, self.merge.right].map(|it| self.trace.type_name(it));
        let prompt =
            format!("A local is `{a}` on one path and `{b}` on another. What is it where the two meet?");
        Posed::new(prompt, Form::Choice(TypeMerge::options(&[self.merge], &self.trace)))
    }

    fn check(&self, answer: &str) -> Mark {
        let (answer, TypeMerge { left, right, merged }) = (answer.trim(), self.merge);
        let [a, b, merged] = [left, right, merged].map(|it| self.trace.type_name(it));
        if answer == merged {
            Mark::right(format!("`{merged}` is the lowest type that is at or above both `{a}` and `{b}`."))
        } else if TypeMerge::options(&[self.merge], &self.trace).iter().any(|option| option == answer) {
            Mark::wrong(self.merge.hint(&self.trace, answer))
        } else {
            Mark::wrong("Choose one of the types that are offered.")
        }
    }

    fn solve(&self) -> Option<String> {
        Some(self.trace.type_name(self.merge.merged).to_owned())
    }
}
