//! Scenario files, links and exercises, for any lab.
//!
//! A scenario is one flat TOML table. The keys of [`Scenario`] are shared by all labs, and the rest
//! belong to the [`Lab`] that the key `lab` names.

mod attachments;
mod catalog;
pub mod codes;
mod document;
mod earlier_wordings;
mod exercise;
mod fault;
mod gate;
mod grading;
mod lab;
mod lesson;
mod link;
mod named;
mod needs;
mod outline;
mod packing;
mod parse;
mod posing;
mod progress;
mod reader;
mod seeded;
mod submission;
mod task_keys;
mod write;

pub use attachments::Attachments;
use cardlab_base::text::nearest;
use cardlab_base::{Diagnostic, Result};
pub use catalog::{BuiltInFile, Entry};
pub(crate) use catalog::{built_in_files, catalog};
pub use document::from_toml;
pub use exercise::{Form, Mark, Posed, Question, Seed, Task};
pub use fault::{Fault, InKey};
pub use gate::Gate;
pub use grading::{Grade, Marked};
pub use lab::{LAB_NAMES, Lab, Outcome, Part, Trace};
pub use lesson::{Note, View};
pub use link::{Link, Target};
pub use named::Named;
pub use needs::{Need, Obstacle, Remedy, TimelineUse};
pub use outline::{Outline, Page, runs_as_written};
pub use parse::lab_of;
pub use progress::{Attempt, LessonProgress, Progress};
pub use seeded::SeededQuestion;
pub(crate) use seeded::bad_question;
pub use submission::{OtherVariant, Submission};
pub use write::to_toml;

/// The newest version of the scenario format, which is the one that is written.
pub const FORMAT: u32 = 1;

/// All that a lab needs to show one situation, and the lesson around it.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario<L: Lab> {
    /// The lab's own keys.
    pub setup: L,
    /// The heading that the page shows. It may be empty.
    pub title: String,
    /// One line for menus.
    pub summary: String,
    /// The lesson's notes, in the order of the file.
    pub notes: Vec<Note>,
    /// The lesson's questions, in the order in which they are asked.
    pub questions: Vec<Question<L::Task>>,
    /// Which panes are shown, and what a student cannot change.
    pub view: View,
    /// The files that travel inside the scenario.
    pub attachments: Attachments,
    /// A student's answers, in a scenario that is handed in.
    pub submission: Option<Submission>,
    /// The lab's keys as the author of the questions wrote them, once a student has changed them.
    pub original: Option<L>,
}

impl<L: Lab> Scenario<L> {
    /// A scenario of these keys alone, with no title, lesson or files.
    pub fn new(setup: L) -> Self {
        Self {
            setup,
            title: String::new(),
            summary: String::new(),
            notes: Vec::new(),
            questions: Vec::new(),
            view: View::default(),
            attachments: Attachments::default(),
            submission: None,
            original: None,
        }
    }

    /// The lab's example or lesson with this id.
    pub fn example(id: &str) -> Result<Self> {
        Self::parse(Entry::find(Self::entries(), id)?.text)
    }

    /// The scenario that a link leads to. A file beside the site has to be fetched by the caller.
    pub fn open(target: &Target) -> Result<Self> {
        match target {
            Target::Start => Self::example(L::EXAMPLES.first().map_or(L::NAME, |entry| entry.id)),
            Target::Example(id) => Self::example(id),
            Target::Text(text) => Self::parse(text),
            Target::File(path) => Err(link::needs_a_site(path)),
        }
    }

    /// The link that opens this scenario at `step`.
    pub fn link(&self, step: usize) -> Link {
        let target = match self.example_id() {
            Some(id) => Target::Example(id.to_owned()),
            None => Target::Text(self.to_toml()),
        };
        Link { step: Some(step), ..Link::to(target) }
    }

    /// The id of the example or lesson that this is an unchanged copy of.
    pub fn example_id(&self) -> Option<&'static str> {
        Self::entries()
            .filter(|entry| entry.title() == self.title)
            .find(|entry| Self::parse(entry.text).is_ok_and(|example| example == *self))
            .map(|entry| entry.id)
    }

    /// Sets `original` on an edited copy of `previous`, so that its questions stay about what their author
    /// wrote.
    pub fn keep_original_of(&mut self, previous: &Self) {
        if !self.questions.is_empty() && self.questions == previous.questions {
            let original = previous.original.as_ref().unwrap_or(&previous.setup);
            self.original = if *original == self.setup { None } else { Some(original.clone()) };
        }
    }

    /// The scenario without a student's edits and answers.
    pub fn as_authored(&self) -> Self {
        let mut authored = Self { submission: None, ..self.clone() };
        authored.setup = authored.original.take().unwrap_or(authored.setup);
        authored.attachments = authored.attachments.only(&authored.file_names());
        authored
    }

    /// The bytes of a file that the lab's keys name: an attachment, or else one that is built in.
    pub fn file(&self, name: &str) -> Result<&[u8]> {
        let built_in = || L::FILES.iter().find(|file| file.name.eq_ignore_ascii_case(name));
        self.attachments.get(name).or_else(|| built_in().map(|file| file.bytes)).ok_or_else(|| {
            let known = self.attachments.names().chain(L::FILES.iter().map(|file| file.name));
            let hint = match nearest(name, known) {
                Some(near) => format!("Did you mean `{near}`?"),
                None => "Put it beside the scenario file. In the page, open both files together.".to_owned(),
            };
            Diagnostic::new(codes::MISSING_FILE, format!("The scenario does not carry the file `{name}`."))
                .with_hint(hint)
        })
    }

    /// The files that the lab's keys name and the scenario does not carry. They may be built in.
    pub fn unattached_files(&self) -> Vec<String> {
        let mut names = self.file_names();
        names.sort_unstable();
        names.dedup();
        names.into_iter().filter(|name| self.attachments.get(name).is_none()).map(str::to_owned).collect()
    }

    fn file_names(&self) -> Vec<&str> {
        std::iter::once(&self.setup).chain(&self.original).flat_map(L::file_names).collect()
    }

    fn entries() -> impl Iterator<Item = &'static Entry> + Clone {
        L::EXAMPLES.iter().chain(L::LESSONS)
    }
}
