//! Labs and scenarios whose type is known only at run time.

use cardlab_base::Result;
use serde::Serialize;

use super::{LABS, LabId};
use crate::scenario::{Entry, Fault, Grade, InKey, Lab, Link, Outcome, Question, Scenario, Task, lab_of};

/// One of the labs.
#[derive(Clone, Copy)]
pub struct AnyLab {
    /// Its row in the table of labs.
    pub id: LabId,
    parse: fn(&str) -> Result<Box<dyn AnyScenario>>,
}

impl AnyLab {
    pub(crate) const fn of<L: Lab>() -> Self {
        Self { id: L::ID, parse: |text| Ok(Box::new(Scenario::<L>::parse(text)?)) }
    }

    /// Reads a scenario of whichever lab it names.
    pub fn parse(text: &str) -> Result<Box<dyn AnyScenario>> {
        // The enum and the list are made from the same rows, in the same order.
        let lab = LABS[lab_of(text)? as usize];
        (lab.parse)(text)
    }

    /// The examples and lessons of all labs.
    pub fn entries() -> impl Iterator<Item = &'static Entry> + Clone {
        LabId::ALL.iter().flat_map(|lab| lab.examples().iter().chain(lab.lessons()))
    }
}

/// A [`Scenario`] of any lab.
pub trait AnyScenario {
    /// The name of its lab.
    fn lab(&self) -> &'static str;
    /// Its title, which may be empty.
    fn title(&self) -> &str;
    /// The files that it names and does not carry. They may be built in.
    fn unattached_files(&self) -> Vec<String>;
    /// Makes it carry a file.
    fn attach(&mut self, name: &str, bytes: Vec<u8>);
    /// Whether every file that it names is attached or built in.
    fn check_files(&self) -> Result<()>;
    /// The ids of the questions, once each has been seen to fit the scenario.
    fn checked_questions(&self) -> Result<Vec<String>, Fault>;
    /// All that keeps a student from answering: hidden panes, locks, and stops of the timeline.
    fn obstacles(&self) -> Vec<Fault>;
    /// The engine's own answers to one student's variants, in the order of the questions.
    fn solutions(&self, student: &str) -> Vec<Solution>;
    /// Runs it to its end, as [`Lab::run`] does.
    fn run(&self) -> Result<Outcome, Fault>;
    /// The greatest step of its trace.
    fn last_step(&self) -> Result<usize, Fault>;
    /// The link that opens it at `step`.
    fn link(&self, step: usize) -> Link;
    /// The text of its scenario file.
    fn to_toml(&self) -> String;
    /// Marks the text of a student's submission against the questions as their author wrote them.
    fn grade(&self, handed_in: &str) -> Result<Grade>;
}

/// What the engine would answer to a question.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Solution {
    /// The question's id.
    pub id: String,
    /// The value of the question's key `kind`.
    pub kind: String,
    /// Absent where the engine can check an answer but not find one.
    pub answer: Option<String>,
}

impl<L: Lab> AnyScenario for Scenario<L> {
    fn lab(&self) -> &'static str {
        L::NAME
    }

    fn title(&self) -> &str {
        &self.title
    }

    fn unattached_files(&self) -> Vec<String> {
        self.unattached_files()
    }

    fn attach(&mut self, name: &str, bytes: Vec<u8>) {
        self.attachments.insert(name, bytes);
    }

    fn check_files(&self) -> Result<()> {
        for name in self.setup.file_names() {
            self.file(name)?;
        }
        Ok(())
    }

    fn checked_questions(&self) -> Result<Vec<String>, Fault> {
        let (authored, mut ids) = (self.as_authored(), Vec::new());
        for (index, question) in self.questions.iter().enumerate() {
            question.pose(&authored, "").in_key(format!("questions.{index}"))?;
            ids.push(question.id.clone());
        }
        Ok(ids)
    }

    fn obstacles(&self) -> Vec<Fault> {
        self.as_authored().obstacles().into_iter().map(|obstacle| obstacle.fault).collect()
    }

    fn solutions(&self, student: &str) -> Vec<Solution> {
        let solve = |question: &Question<L::Task>| Solution {
            id: question.id.clone(),
            kind: question.task_keys().0,
            answer: question.task.solve(self, question.seed(student)),
        };
        self.questions.iter().map(solve).collect()
    }

    fn run(&self) -> Result<Outcome, Fault> {
        L::run(self)
    }

    fn last_step(&self) -> Result<usize, Fault> {
        L::last_step(self)
    }

    fn link(&self, step: usize) -> Link {
        self.link(step)
    }

    fn to_toml(&self) -> String {
        self.to_toml()
    }

    fn grade(&self, handed_in: &str) -> Result<Grade> {
        self.as_authored().grade(handed_in)
    }
}
