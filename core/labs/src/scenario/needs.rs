//! What a student needs of the lab in order to answer a question, and what a lesson may put in the way.

use cardlab_base::Diagnostic;

use super::{Fault, Lab, Page, Part, Posed, Scenario, Seed, Task, View, codes};

/// A part of the lab without which a question cannot be answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// One of these panes has to be shown.
    Pane {
        /// Ids among the lab's `PANES`. The first serves best.
        any_of: &'static [&'static str],
        /// What the student does there, such as "edit the method".
        to: &'static str,
    },
    /// This part must not be locked.
    Unlocked {
        /// An id among the lab's `LOCKS`.
        lock: &'static str,
        /// What the student does with it, such as "edit the method".
        to: &'static str,
    },
}

impl Need {
    /// What it takes to change something: the pane that has the controls, and no lock on them.
    pub fn to_change(pane: &'static [&'static str], lock: &'static str, to: &'static str) -> Vec<Self> {
        vec![Self::Pane { any_of: pane, to }, Self::Unlocked { lock, to }]
    }

    /// What it takes to read something that any of these panes shows.
    pub fn to_see(any_of: &'static [&'static str], to: &'static str) -> Vec<Self> {
        vec![Self::Pane { any_of, to }]
    }

    /// Whether a student has it under this view.
    pub fn is_met_by(self, view: &View) -> bool {
        match self {
            Self::Pane { any_of, .. } => any_of.iter().any(|pane| view.shows(pane)),
            Self::Unlocked { lock, .. } => !view.is_locked(lock),
        }
    }
}

/// What a kind of question has to do with the timeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimelineUse {
    /// It is answered without stepping.
    Unused,
    /// It is asked at one step, and the steps after that show the answer.
    Predicts,
    /// The student tries things and follows them to the end.
    Explores,
}

/// Something in a lesson that keeps a student from answering one of its questions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Obstacle {
    /// The question, by its index in the scenario's `questions`.
    pub question: usize,
    /// Names the question, what is in the way, and the mend.
    pub fault: Fault,
    /// The mend, if it needs no decision from the author.
    pub remedy: Option<Remedy>,
}

/// A change to a lesson that takes one obstacle away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Show this pane too.
    Show(Part),
    /// Take the lock off this part.
    Unlock(Part),
    /// Ask a question sooner.
    Move {
        /// The index that the question has.
        from: usize,
        /// The lower index that it gets.
        to: usize,
    },
}

/// The variants that are looked at. The last seed is one below a multiple of every count up to 40, so it
/// picks the last of the variants.
const SEEDS: [u64; 9] = [1, 2, 3, 4, 5, 6, 7, 8, 5_342_931_457_063_199];

impl<L: Lab> Scenario<L> {
    /// All that keeps a student from answering, in the order of the questions.
    pub fn obstacles(&self) -> Vec<Obstacle> {
        let mut obstacles = Vec::new();
        for index in 0..self.questions.len() {
            for seed in self.seeds_to_try(index) {
                for obstacle in self.obstacles_in_view(index, seed) {
                    if !obstacles.contains(&obstacle) {
                        obstacles.push(obstacle);
                    }
                }
            }
        }
        if self.view.stop_at_questions {
            obstacles.extend(self.obstacles_on_timeline());
        }
        obstacles.sort_by_key(|obstacle| obstacle.question);
        obstacles
    }

    /// The hidden panes and the locks that stand in the way of one variant of `questions[index]`.
    pub fn obstacles_in_view(&self, index: usize, seed: Seed) -> Vec<Obstacle> {
        let needs = self.questions[index].task.needs(self, seed);
        let unmet = needs.into_iter().filter(|need| !need.is_met_by(&self.view));
        unmet.map(|need| self.unmet(index, need)).collect()
    }

    /// Makes the change that an [`Obstacle`] of this scenario proposes.
    pub fn apply(&mut self, remedy: Remedy) {
        match remedy {
            Remedy::Show(pane) if !self.view.shows(pane.id) => self.view.panes.push(pane.id.to_owned()),
            Remedy::Unlock(part) => self.view.locked.retain(|id| id != part.id),
            Remedy::Move { from, to } if to < from && from < self.questions.len() => {
                self.questions[to..=from].rotate_right(1);
            }
            Remedy::Show(_) | Remedy::Move { .. } => {}
        }
    }

    fn seeds_to_try(&self, index: usize) -> Vec<Seed> {
        let mut seeds = vec![Seed::NONE];
        if self.questions[index].vary {
            seeds.extend(SEEDS.map(Seed));
        }
        seeds
    }

    fn unmet(&self, index: usize, need: Need) -> Obstacle {
        let (cause, hint, key, remedy) = match need {
            Need::Pane { any_of, to } => {
                let panes: Vec<Part> = any_of.iter().map(|id| part(L::PANES, id)).collect();
                let titles: Vec<String> = panes.iter().map(|pane| format!("“{}”", pane.title)).collect();
                let ids: Vec<String> = any_of.iter().map(|id| format!("`{id}`")).collect();
                let cause = format!(
                    "The student needs the pane {} to {to}, and the lesson hides it.",
                    titles.join(" or ")
                );
                let hint = format!("Add {} to `view.panes`.", ids.join(" or "));
                (cause, hint, "view.panes", Remedy::Show(panes[0]))
            }
            Need::Unlocked { lock, to } => {
                let locked = part(L::LOCKS, lock);
                let cause = format!("The student has to {to}, and the lesson locks “{}”.", locked.title);
                (cause, format!("Take `{lock}` out of `view.locked`."), "view.locked", Remedy::Unlock(locked))
            }
        };
        self.obstacle(index, &cause, hint, key.to_owned(), Some(remedy))
    }

    /// Each question that stops the timeline short of what a page before it needs.
    fn obstacles_on_timeline(&self) -> Vec<Obstacle> {
        let (_, outline) = self.pose_lesson("");
        let steps: Vec<Vec<usize>> =
            (0..self.questions.len()).map(|index| self.steps_asked_at(index)).collect();
        let mut obstacles = Vec::new();
        for (position, &page) in outline.pages.iter().enumerate() {
            let Page::Question(stopping) = page else { continue };
            let Some(&stop) = steps[stopping].first() else { continue };
            let stops =
                format!("the timeline stops at step {stop} until {} is answered", self.named(stopping));
            let is_held_back = |&earlier: &usize| {
                self.questions[earlier].task.timeline_use() == TimelineUse::Explores
                    || steps[earlier].iter().any(|&step| step > stop)
            };
            if let Some(earlier) = (0..stopping).find(is_held_back) {
                let mut hint = format!("Ask question {} before question {}", stopping + 1, earlier + 1);
                let mut remedy = Some(Remedy::Move { from: stopping, to: earlier });
                let cause = match (steps[earlier].first(), steps[earlier].iter().max()) {
                    (Some(&step), _) if step > stop => format!("It is asked at step {step}, and {stops}."),
                    (_, Some(step)) => {
                        hint = format!("Take `vary` off question {}", earlier + 1);
                        remedy = None;
                        format!("One of its variants is asked at step {step}, and {stops}.")
                    }
                    _ => format!("It needs the whole timeline, and {stops}."),
                };
                hint += ", or turn `view.stop_at_questions` off.";
                obstacles.push(self.obstacle(earlier, &cause, hint, format!("questions.{earlier}"), remedy));
            } else if let Some(step) = self.last_note_step(&outline.pages[..position])
                && step > stop
            {
                let cause = format!("A note at step {step} comes before it, and {stops}.");
                let hint = format!(
                    "Ask it before the questions that are about no step, and pin the first note to step \
                     {stop} or earlier. Or turn `view.stop_at_questions` off."
                );
                obstacles.push(self.obstacle(stopping, &cause, hint, format!("questions.{stopping}"), None));
            }
        }
        obstacles
    }

    /// The steps of the author's own timeline at which a prediction may be asked. The first is as written.
    fn steps_asked_at(&self, index: usize) -> Vec<usize> {
        let task = &self.questions[index].task;
        let mut steps = Vec::new();
        if task.timeline_use() == TimelineUse::Predicts {
            for seed in self.seeds_to_try(index) {
                match task.pose(self, seed) {
                    Ok(Posed { step: Some(step), start: None, .. }) => steps.push(step),
                    // Its variants bring timelines of their own, and every student gets a variant.
                    _ => return Vec::new(),
                }
            }
        }
        steps
    }

    /// The furthest step that a note among these pages is pinned to.
    pub(super) fn last_note_step(&self, pages: &[Page]) -> Option<usize> {
        let step = |page: &Page| match *page {
            Page::Note(note) => Some(self.notes[note].step),
            _ => None,
        };
        pages.iter().filter_map(step).max()
    }

    fn obstacle(
        &self,
        index: usize,
        cause: &str,
        hint: String,
        key: String,
        remedy: Option<Remedy>,
    ) -> Obstacle {
        let (id, kind) = (&self.questions[index].id, self.questions[index].task_keys().0);
        let message =
            format!("Question {} (`{id:.80}`, of the kind `{kind}`) is out of reach. {cause}", index + 1);
        let diagnostic = Diagnostic::new(codes::QUESTION_OUT_OF_REACH, message).with_hint(hint);
        Obstacle { question: index, fault: Fault { diagnostic, key }, remedy }
    }

    fn named(&self, index: usize) -> String {
        format!("question {} (`{:.80}`)", index + 1, self.questions[index].id)
    }
}

fn part(parts: &[Part], id: &'static str) -> Part {
    let found = parts.iter().copied().find(|part| part.id == id);
    debug_assert!(found.is_some(), "a question needs `{id}`, which its lab does not have");
    found.unwrap_or(Part::new(id, id))
}
