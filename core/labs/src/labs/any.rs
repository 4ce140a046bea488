//! Labs and scenarios whose type is known only at run time.

use cardlab_base::{Diagnostic, Result};
use serde::Serialize;

use super::LABS;
use crate::scenario::{
    Entry, Fault, Grade, InKey, Lab, Link, Outcome, Question, Scenario, Task, codes, lab_of,
};

/// One of the labs.
#[derive(Clone, Copy)]
pub struct AnyLab {
    pub name: &'static str,
    pub examples: &'static [Entry],
    pub lessons: &'static [Entry],
    parse: fn(&str) -> Result<Box<dyn AnyScenario>>,
}

impl AnyLab {
    pub const fn of<L: Lab>() -> Self {
        Self {
            name: L::NAME,
            examples: L::EXAMPLES,
            lessons: L::LESSONS,
            parse: |text| Ok(Box::new(Scenario::<L>::parse(text)?)),
        }
    }

    /// Reads a scenario of whichever lab it names.
    pub fn parse(text: &str) -> Result<Box<dyn AnyScenario>> {
        let name = lab_of(text)?;
        let lab = LABS.iter().find(|lab| lab.name == name);
        let lab = lab.ok_or_else(|| Diagnostic::new(codes::WRONG_LAB, format!("There is no {name} lab.")))?;
        (lab.parse)(text)
    }

    /// The examples and lessons of all labs.
    pub fn entries() -> impl Iterator<Item = &'static Entry> + Clone {
        LABS.iter().flat_map(|lab| lab.examples.iter().chain(lab.lessons))
    }
}

/// A [`Scenario`] of any lab.
pub trait AnyScenario {
    fn lab(&self) -> &'static str;
    fn title(&self) -> &str;
    fn unattached_files(&self) -> Vec<String>;
    fn attach(&mut self, name: &str, bytes: Vec<u8>);
    /// Whether every file that it names is attached or built in.
    fn check_files(&self) -> Result<()>;
    /// The ids of the questions, once each has been seen to fit the scenario.
    fn checked_questions(&self) -> Result<Vec<String>, Fault>;
    /// The engine's own answers to one student's variants, in the order of the questions.
    fn solutions(&self, student: &str) -> Vec<Solution>;
    fn run(&self) -> Result<Outcome, Fault>;
    fn last_step(&self) -> Result<usize, Fault>;
    fn link(&self, step: usize) -> Link;
    fn to_toml(&self) -> String;
    fn grade(&self, handed_in: &str) -> Result<Grade>;
}

/// What the engine would answer to a question.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Solution {
    pub id: String,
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
        self.setup.file_names().into_iter().try_for_each(|name| self.file(name).map(drop))
    }

    fn checked_questions(&self) -> Result<Vec<String>, Fault> {
        let (authored, mut ids) = (self.as_authored(), Vec::new());
        for (index, question) in self.questions.iter().enumerate() {
            question.pose(&authored, "").in_key(format!("questions.{index}"))?;
            ids.push(question.id.clone());
        }
        Ok(ids)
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
