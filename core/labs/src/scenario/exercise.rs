//! Questions that a lab's engine checks. No answer is stored, so none can be read out of a link.

use std::fmt::Debug;

use cardlab_base::text::{straighten, tidy, within_limit};
use cardlab_base::{Result, limits};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Lab, Need, Scenario, SeededQuestion, TimelineUse};

/// A lab's kinds of question: an enum whose variant is the key `kind`, and whose fields stand beside it.
///
/// Every answer is a text, and is checked against the author's copy of the scenario. So a student who
/// changes anything else, such as a budget, gains nothing.
pub trait Task<L: Lab>: Clone + Debug + PartialEq + Serialize + DeserializeOwned + 'static {
    /// The question as `seed` poses it. It fails if the task does not fit the scenario.
    fn seeded(&self, scenario: &Scenario<L>, seed: Seed) -> Result<Box<dyn SeededQuestion<L>>>;

    /// The panes that a student has to see, and the parts that they have to change, to answer this variant.
    fn needs(&self, scenario: &Scenario<L>, seed: Seed) -> Vec<Need>;

    /// What the student needs the timeline for, and whether it gives the answer away.
    fn timeline_use(&self) -> TimelineUse;

    /// What the student is asked.
    fn pose(&self, scenario: &Scenario<L>, seed: Seed) -> Result<Posed<L>> {
        Ok(self.seeded(scenario, seed)?.pose())
    }

    /// Marks an answer. One that cannot be read is wrong; an error means that the question is at fault.
    fn check(&self, scenario: &Scenario<L>, seed: Seed, answer: &str) -> Result<Mark> {
        Ok(self.seeded(scenario, seed)?.check(answer))
    }

    /// A right answer, where the engine can find one.
    fn solve(&self, scenario: &Scenario<L>, seed: Seed) -> Option<String> {
        self.seeded(scenario, seed).ok()?.solve()
    }

    /// For [`Form::Work`]: the part of the student's edited scenario that is the answer.
    fn work(&self, _current: &Scenario<L>) -> String {
        String::new()
    }

    /// For an author at `step`: one ready question of each kind that suits the scenario.
    fn offers(scenario: &Scenario<L>, step: usize) -> Vec<Self>;

    /// A question about the step after `step`, if there is anything in it to predict.
    fn predict(_scenario: &Scenario<L>, _step: usize) -> Option<Self> {
        None
    }
}

/// One of a scenario's `questions`.
#[derive(Clone, Debug, PartialEq)]
pub struct Question<T> {
    /// Names the question in submissions and grades: `q1`, `q2` and so on, unless the author chose.
    pub id: String,
    /// The author's Markdown, shown above the engine's prompt.
    pub text: String,
    /// The author's Markdown, shown on request.
    pub hint: String,
    /// What a right answer earns. A wrong one earns nothing.
    pub points: u32,
    /// Whether each student gets a variant of their own.
    pub vary: bool,
    /// The kind of question, with that kind's own keys.
    pub task: T,
}

impl<T> Question<T> {
    /// A question for one point that is the same for every student, with no text or hint from its author.
    pub fn new(id: impl Into<String>, task: T) -> Self {
        Self { id: id.into(), text: String::new(), hint: String::new(), points: 1, vary: false, task }
    }

    /// The seed of this student's variant. It follows from the name, so that nobody can hand in an easier
    /// variant unnoticed. It is [`Seed::NONE`] if the question does not vary or there is no name.
    pub fn seed(&self, student: &str) -> Seed {
        if self.vary { Seed::of(student, &self.id) } else { Seed::NONE }
    }

    /// What this student is asked. It fails if the question does not fit the scenario.
    pub fn pose<L: Lab>(&self, scenario: &Scenario<L>, student: &str) -> Result<Posed<L>>
    where
        T: Task<L>,
    {
        self.task.pose(scenario, self.seed(student))
    }

    /// Marks this student's answer, after tidying what a word processor may have done to it. An error means
    /// that the question is at fault.
    pub fn check<L: Lab>(&self, scenario: &Scenario<L>, student: &str, answer: &str) -> Result<Mark>
    where
        T: Task<L>,
    {
        self.check_variant(scenario, self.seed(student), answer)
    }

    /// As [`Self::check`], for the variant that `seed` picks.
    pub fn check_variant<L: Lab>(&self, scenario: &Scenario<L>, seed: Seed, answer: &str) -> Result<Mark>
    where
        T: Task<L>,
    {
        if let Err(too_long) = within_limit("The answer", answer.len(), limits::SOURCE_BYTES, "bytes") {
            return Ok(Mark::wrong(too_long.message));
        }
        let answer = tidy(answer);
        // A choice is compared as it was offered, with whatever quotes and dashes the lab gave it.
        let offered = matches!(self.task.pose(scenario, seed)?.form, Form::Choice(_) | Form::Cells { .. });
        let answer = if offered { answer.as_ref().into() } else { straighten(&answer) };
        self.task.check(scenario, seed, &answer)
    }
}

/// A question as one student meets it.
#[derive(Clone, Debug, PartialEq)]
pub struct Posed<L> {
    /// The engine's wording of the question, in Markdown.
    pub prompt: String,
    /// How the answer is given.
    pub form: Form,
    /// The step just before the answer shows.
    pub step: Option<usize>,
    /// What the lab shows for this question, if not the scenario as it was written.
    pub start: Option<L>,
}

impl<L> Posed<L> {
    /// A question that is about no one step, and shows the scenario as it was written.
    pub fn new(prompt: impl Into<String>, form: Form) -> Self {
        Self { prompt: prompt.into(), form, step: None, start: None }
    }

    /// The same question, to be asked with the timeline at `step`.
    #[must_use]
    pub fn at_step(self, step: usize) -> Self {
        Self { step: Some(step), ..self }
    }

    /// The same question, with the lab showing these keys in place of the author's.
    #[must_use]
    pub fn starting_from(self, setup: L) -> Self {
        Self { start: Some(setup), ..self }
    }
}

/// How an answer is given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// The answer is one of these texts.
    Choice(Vec<String>),
    /// The answer is typed.
    Line {
        /// What the empty field shows, such as the unit of the answer.
        placeholder: String,
    },
    /// The answer has one line for each label, which is one of the options.
    Cells {
        /// What each line of the answer is about.
        labels: Vec<String>,
        /// The texts that a line may have.
        options: Vec<String>,
    },
    /// The student edits the scenario in the lab, and [`Task::work`] takes the answer from it.
    Work,
}

/// What the engine makes of an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    /// Whether the answer earns the question's points.
    pub right: bool,
    /// Markdown: why the answer is right, or a hint that fits the mistake.
    pub feedback: String,
}

impl Mark {
    /// The mark of a right answer, with the reason that it is right.
    pub fn right(why: impl Into<String>) -> Self {
        Self { right: true, feedback: why.into() }
    }

    /// The mark of a wrong answer, with a hint that fits the mistake.
    pub fn wrong(hint: impl Into<String>) -> Self {
        Self { right: false, feedback: hint.into() }
    }
}

/// Chooses a student's variant of a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Seed(pub u64);

impl Seed {
    /// The question as it was written.
    pub const NONE: Self = Self(0);

    /// The seed of a student's variant of the question with this id. Only the letters and digits of the name
    /// count, and with none it is [`Seed::NONE`].
    pub fn of(student: &str, question_id: &str) -> Self {
        let name: String =
            student.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
        if name.is_empty() {
            return Self::NONE;
        }
        Self(1 + u64::from(crc32fast::hash(format!("{name}/{question_id}").as_bytes())))
    }

    /// Whether this text has a letter or a digit, and so picks variants.
    pub fn is_name(student: &str) -> bool {
        student.chars().any(char::is_alphanumeric)
    }

    /// Whether this seed asks for the question as it was written.
    pub fn is_none(self) -> bool {
        self == Self::NONE
    }

    /// One of `count` variants, which is the first for [`Seed::NONE`].
    pub fn pick(self, count: usize) -> usize {
        (self.0 % count.max(1) as u64) as usize
    }

    /// A generator that this seed starts. Draw only `u32` or `u64` from it, since a `usize` is drawn
    /// differently in the page and on the command line.
    pub fn rng(self) -> fastrand::Rng {
        fastrand::Rng::with_seed(self.0)
    }
}
