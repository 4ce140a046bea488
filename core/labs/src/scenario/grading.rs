//! The marks of a submission, against the instructor's copy.

use cardlab_base::{Diagnostic, Result};
use serde::Serialize;

use super::document::Document;
use super::{Form, Lab, Named, OtherVariant, Question, Scenario, Seed, Submission, Task, View, codes, parse};

/// The marks of one submission.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Grade {
    /// The name on the submission, which is empty if it had none.
    pub student: String,
    /// The points that the right answers earned.
    pub score: u64,
    /// The points of all the questions together.
    pub out_of: u64,
    /// The mark of each question, in the order of the assignment.
    pub questions: Vec<Marked>,
    /// What the instructor should look at.
    pub warnings: Vec<String>,
    /// The tries of all the answers together. It is absent if the submission counts none.
    pub tries: Option<u64>,
}

impl Grade {
    /// Takes away the points of each answer that is not to the student's own variant.
    pub fn count_own_variants_only(&mut self) {
        for marked in &mut self.questions {
            if marked.other_variant.is_some() {
                self.score -= u64::from(marked.points);
                marked.points = 0;
            }
        }
    }
}

/// The mark of one question.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Marked {
    /// The question's id in the assignment.
    pub id: String,
    /// Whether the submission has an answer to it.
    pub answered: bool,
    /// Whether the answer is right. A missing answer is not.
    pub right: bool,
    /// The points earned, which are all of the question's or none.
    pub points: u32,
    /// What the engine says of the answer, in Markdown. It is empty if there was no answer.
    pub feedback: String,
    /// How many tries the answer took, if the submission says. Nothing can check this.
    pub tries: Option<u32>,
    /// The variant that was answered, if it is not the one for the name on the submission.
    pub other_variant: Option<OtherVariant>,
}

impl<L: Lab> Scenario<L> {
    /// Marks the scenario text that a student handed in. Only the name and the answers count: the
    /// questions and all that they are about come from `self`.
    pub fn grade(&self, handed_in: &str) -> Result<Grade> {
        let Document { text, mut root } = Document::parse(handed_in)?;
        let lab = parse::take_header(&mut root).map_err(|error| error.placed_in(&text))?;
        if lab != L::ID {
            let message = format!("This is for the {lab} lab, and the assignment for the {} lab.", L::NAME);
            return Err(Diagnostic::new(codes::BAD_SUBMISSION, message));
        }
        let title = root.take::<String>("title").ok().flatten().unwrap_or_default();
        let submission = root.take::<Submission>("submission").map_err(|error| error.placed_in(&text))?;
        let mut grade = match submission {
            Some(submission) => self.mark(&submission)?,
            None => {
                let mut grade = self.mark(&self.work_in(handed_in)?)?;
                grade.warnings =
                    vec!["It was not made with Hand in, so it has no name, and only its edits count.".into()];
                grade
            }
        };
        let view = root.take::<View>("view").ok().flatten().unwrap_or_default();
        for (key, ours, theirs) in [
            ("stop_at_questions", self.view.stop_at_questions, view.stop_at_questions),
            ("marks_after_hand_in", self.view.marks_after_hand_in, view.marks_after_hand_in),
        ] {
            if ours && !theirs {
                grade.warnings.push(format!("It was made with a copy of the lesson that lacks `{key}`."));
            }
        }
        if !self.goes_by_title(&title) {
            grade.warnings.insert(0, format!("It was made for \"{title:.80}\", which is another title."));
        }
        Ok(grade)
    }

    /// What a student hands in: the assignment itself, so that it opens in the page, and the answers.
    pub fn handed_in(&self, submission: Submission) -> Self {
        Self { submission: Some(submission), ..self.as_authored() }
    }

    /// The answers that can be read off a scenario which a student merely shared.
    fn work_in(&self, shared: &str) -> Result<Submission> {
        let asks_for_work =
            |question: &&Question<L::Task>| question.pose(self, "").is_ok_and(|it| it.form == Form::Work);
        let shared = Self::parse(shared)?;
        let questions = self.questions.iter().filter(asks_for_work);
        let answers: Named<_> =
            questions.map(|question| (question.id.clone(), question.task.work(&shared))).collect();
        if answers.is_empty() {
            return Err(Diagnostic::new(codes::BAD_SUBMISSION, "This scenario holds no answers.")
                .with_hint("A student makes a submission with Hand in, on the lesson's last page."));
        }
        Ok(Submission { answers, ..Submission::default() })
    }

    fn mark(&self, submission: &Submission) -> Result<Grade> {
        let Submission { student, answers, tries, .. } = submission;
        let mut questions = Vec::new();
        for question in &self.questions {
            let answer = answers.get(&question.id);
            let seed = submission.seed(question);
            let mark = answer.map(|answer| question.check_variant(self, seed, answer)).transpose()?;
            let right = mark.as_ref().is_some_and(|mark| mark.right);
            questions.push(Marked {
                id: question.id.clone(),
                answered: answer.is_some(),
                right,
                points: if right { question.points } else { 0 },
                feedback: mark.map(|mark| mark.feedback).unwrap_or_default(),
                tries: answer.and(tries.get(&question.id).copied()),
                other_variant: submission.other_variant(question),
            });
        }

        let mut warnings = Vec::new();
        if !Seed::is_name(student) {
            warnings.push("It has no student's name.".to_owned());
        }
        if let Some(id) = answers.names().find(|&id| self.questions.iter().all(|question| question.id != id))
        {
            warnings.push(format!("It answers `{id:.80}`, which the assignment does not ask."));
        }
        for marked in &questions {
            if let Some(other) = &marked.other_variant {
                let (id, how) = (&marked.id, other.in_words());
                warnings.push(format!("`{id}` was answered {how}, so it is not this student's own variant."));
            }
        }
        let counted = questions.iter().filter_map(|marked| marked.tries).map(u64::from);
        Ok(Grade {
            tries: counted.reduce(|sum, tries| sum + tries),
            student: student.trim().to_owned(),
            score: questions.iter().map(|marked| u64::from(marked.points)).sum(),
            out_of: self.questions.iter().map(|question| u64::from(question.points)).sum(),
            questions,
            warnings,
        })
    }
}
