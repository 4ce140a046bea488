//! The off-card half: finds the types of the Tmps at every label.

use std::collections::{BTreeMap, BTreeSet};

use cardlab_base::text::codes::TOO_LARGE;
use cardlab_base::{Diagnostic, Result, limits};
use serde::{Deserialize, Serialize};

use super::{Breach, ClassId, LabelEntry, LabelTable, Pp, Rules};

/// How the paths are explored. Both ways end with the same table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Inference {
    /// The paper's table 2: follow each path until a state repeats, and merge at the end.
    #[default]
    Paths,
    /// Merge at each label on arrival, and go on from it only if it changed.
    Worklist,
}

/// What inference found for one method.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inferred {
    /// The types at each jump target. For a method that breaks a rule, this is the best table that a cheat
    /// could start from.
    pub table: LabelTable,
    /// Instructions visited, up to the first breach.
    pub steps: usize,
    /// The first rule that was found broken, and where. It is `None` for a valid method.
    pub breach: Option<(Pp, Breach)>,
}

/// What an observer sees. It sees nothing after the first breach.
pub enum InferenceEvent<'a> {
    /// An instruction's rule was applied.
    Visited {
        /// The point of the instruction.
        pp: Pp,
        /// How inference came to it.
        how: Visit,
        /// The types of the Tmps before it.
        before: &'a [ClassId],
        /// The types of the Tmps after it.
        after: &'a [ClassId],
        /// The premise that failed, if one did.
        breach: Option<Breach>,
    },
    /// The worklist brings types to a label.
    Merged {
        /// The point of the label.
        at: Pp,
        /// The types that it had, or `None` if no path had reached it.
        old: Option<&'a [ClassId]>,
        /// The types that arrive.
        incoming: &'a [ClassId],
        /// The join of the two, which the label has from now on.
        new: &'a [ClassId],
    },
    /// The paths are done, and all the states seen at a label become one.
    Combined {
        /// The point of the label.
        at: Pp,
        /// Each different state that some path brought there.
        seen: Vec<&'a [ClassId]>,
        /// The join of them all.
        new: &'a [ClassId],
    },
    /// The combined table is not yet a proof, so the worklist goes on from it.
    Unsettled {
        /// Whether that is because the paths were given up at their limit of steps.
        out_of_steps: bool,
    },
}

/// How inference came to an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit {
    /// It started here, or came straight from the instruction that it visited last.
    Onward,
    /// It took up a pending path, or a label from the worklist.
    Resumed,
    /// It has been here with these very types, so the path ends.
    Repeated,
}

type Observer<'a> = &'a mut dyn FnMut(InferenceEvent<'_>);

/// Finds the label table of one method. `work` counts for a whole program, and the only error is that it
/// passes [`limits::VERIFIER_WORK`].
pub fn infer(rules: &Rules, inference: Inference, work: &mut u64, observer: Observer) -> Result<Inferred> {
    let method = rules.method;
    let targets = method.jump_targets();
    let mut state = InferenceState {
        rules,
        maps: targets.iter().map(|&pp| (pp, None)).collect(),
        reached: vec![false; method.code.len()],
        steps: 0,
        breach: rules.check_override().err().map(|breach| (Pp::FIRST, breach)),
    };
    match inference {
        Inference::Worklist => state.run_worklist(work, observer)?,
        Inference::Paths => {
            let finished = state.walk_paths(work, observer)?;
            // Every path may be safe alone while their merge is not: two classes can each have a
            // method that their common superclass lacks. The card sees only the merge.
            let mut trial = state.clone();
            trial.run_worklist(work, &mut |_| {})?;
            if !finished || trial.maps != state.maps || trial.breach != state.breach {
                state.notify(observer, InferenceEvent::Unsettled { out_of_steps: !finished });
                state.run_worklist(work, observer)?;
            }
        }
    }
    let dead = method.pps().find(|pp| !state.reached[pp.index()]);
    let mut table = LabelTable::default();
    for pp in targets {
        if let Some(Some(types)) = state.maps.remove(&pp) {
            table.entries.push(LabelEntry { pp, types });
        }
    }
    Ok(Inferred { table, steps: state.steps, breach: state.breach.or(dead.map(|pp| (pp, Breach::DeadCode))) })
}

#[derive(Clone)]
struct InferenceState<'a> {
    rules: &'a Rules<'a>,
    /// For each jump target, its types once some path has reached it.
    maps: BTreeMap<Pp, Option<Vec<ClassId>>>,
    reached: Vec<bool>,
    steps: usize,
    breach: Option<(Pp, Breach)>,
}

impl InferenceState<'_> {
    /// The number of states can grow exponentially, so this may stop early and return `false`.
    fn walk_paths(&mut self, work: &mut u64, observer: Observer) -> Result<bool> {
        let method = self.rules.method;
        let mut seen: BTreeMap<Pp, Vec<Vec<ClassId>>> = BTreeMap::new();
        let mut pending = vec![(Pp::FIRST, self.rules.entry_types())];
        let mut how = Visit::Onward;
        while self.breach.is_none()
            && self.steps < limits::FACADE_PATH_STEPS
            && let Some((pp, mut types)) = pending.pop()
        {
            let states = seen.entry(pp).or_default();
            self.count_work(work, states.len() + method.jumps(pp).count())?;
            if states.contains(&types) {
                self.visit(pp, Visit::Repeated, &mut types, observer);
                how = Visit::Resumed;
                continue;
            }
            states.push(types.clone());
            self.visit(pp, how, &mut types, observer);
            // As in the paper, a jump is followed first and the fall-through waits.
            let waiting = pending.len();
            let successors = method.fall_through(pp).into_iter().chain(method.jumps(pp).rev());
            pending.extend(successors.map(|next| (next, types.clone())));
            how = if pending.len() > waiting { Visit::Onward } else { Visit::Resumed };
        }
        for at in method.jump_targets() {
            let Some(states) = seen.get(&at) else { continue };
            let mut new = states[0].clone();
            for types in &states[1..] {
                new = self.joined(&new, types);
            }
            let seen = states.iter().map(Vec::as_slice).collect();
            self.notify(observer, InferenceEvent::Combined { at, seen, new: &new });
            self.maps.insert(at, Some(new));
        }
        Ok(pending.is_empty())
    }

    fn run_worklist(&mut self, work: &mut u64, observer: Observer) -> Result<()> {
        let method = self.rules.method;
        let mut changed: BTreeSet<Pp> =
            self.maps.iter().filter(|(_, types)| types.is_some()).map(|(&pp, _)| pp).collect();
        let (mut next, mut types, mut how) = (Some(Pp::FIRST), self.rules.entry_types(), Visit::Onward);
        loop {
            if let Some(label) = next
                && self.maps.contains_key(&label)
            {
                self.merge(label, &types, &mut changed, observer);
                next = None;
            }
            let pp = match next {
                Some(pp) => pp,
                None => {
                    let Some(label) = changed.pop_first() else { return Ok(()) };
                    (types, how) = (self.maps[&label].clone().unwrap_or_default(), Visit::Resumed);
                    label
                }
            };
            self.count_work(work, method.jumps(pp).count())?;
            self.visit(pp, how, &mut types, observer);
            for target in method.jumps(pp) {
                self.merge(target, &types, &mut changed, observer);
            }
            (next, how) = (method.fall_through(pp), Visit::Onward);
        }
    }

    fn visit(&mut self, pp: Pp, how: Visit, types: &mut [ClassId], observer: Observer) {
        let before = types.to_vec();
        let breach = self.rules.apply(pp, types).err();
        self.reached[pp.index()] = true;
        self.notify(observer, InferenceEvent::Visited { pp, how, before: &before, after: types, breach });
        if self.breach.is_none() {
            self.steps += 1;
            self.breach = breach.map(|breach| (pp, breach));
        }
    }

    fn merge(&mut self, at: Pp, incoming: &[ClassId], changed: &mut BTreeSet<Pp>, observer: Observer) {
        let old = self.maps[&at].as_deref();
        let new = old.map_or_else(|| incoming.to_vec(), |old| self.joined(old, incoming));
        self.notify(observer, InferenceEvent::Merged { at, old, incoming, new: &new });
        if old != Some(&new) {
            self.maps.insert(at, Some(new));
            changed.insert(at);
        }
    }

    fn joined(&self, a: &[ClassId], b: &[ClassId]) -> Vec<ClassId> {
        debug_assert_eq!(a.len(), b.len(), "every state has one type for each Tmp");
        a.iter().zip(b).map(|(&a, &b)| self.rules.program.classes.join(a, b)).collect()
    }

    fn notify(&self, observer: Observer, event: InferenceEvent) {
        if self.breach.is_none() {
            observer(event);
        }
    }

    /// Charges for one instruction, which handles `vectors` vectors of types besides its own.
    fn count_work(&self, work: &mut u64, vectors: usize) -> Result<()> {
        let Rules { program, method, .. } = self.rules;
        *work += ((1 + vectors) * (method.tmps.len() + 8) + program.classes.count()) as u64;
        if *work <= limits::VERIFIER_WORK {
            return Ok(());
        }
        let message =
            format!("Inference needs more than the limit of {} steps of work.", limits::VERIFIER_WORK);
        Err(Diagnostic::new(TOO_LARGE, message).at(method.place.clone()))
    }
}
