//! `cardlab grade`: each submission's answers, marked afresh against the instructor's copy.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use cardlab_core::Diagnostic;
use cardlab_core::labs::AnyScenario;
use cardlab_core::scenario::{Grade, Seed, codes};
use cardlab_core::text::spreadsheet_safe;
use serde_json::json;

use crate::input;
use crate::output::{Output, Problem, Status};
use crate::render::{harmless, shortened};
use crate::source::Source;

#[derive(clap::Args)]
pub struct Args {
    /// Your own copy of the assignment: a scenario file, a link or a lesson's id.
    assignment: PathBuf,
    /// What the students handed in: files, links, files that hold a link, or folders of these.
    #[arg(required = true)]
    submissions: Vec<PathBuf>,
    /// Write the CSV to this file, marked as UTF-8 for spreadsheets.
    #[arg(short, long, value_name = "FILE", conflicts_with = "json")]
    output: Option<PathBuf>,
    /// Give no points for an answer to another variant than that of the name on the submission.
    #[arg(long)]
    own_variants: bool,
}

pub fn run(args: Args, out: &mut Output) -> Status {
    out.one(&args.assignment, |out| {
        let source = Source::load(&args.assignment)?;
        let assignment = source.any_scenario()?;
        let ids = assignment.checked_questions().map_err(|fault| source.problem(fault))?;
        if ids.is_empty() {
            let no_questions = Diagnostic::new(codes::BAD_QUESTION, "The assignment has no questions.");
            return Err(no_questions
                .with_hint("Name the assignment first, and then the submissions.")
                .into());
        }

        let mut table = Table::new(&ids);
        let mut status = Status::Success;
        let mut first_file_of = HashMap::new();
        let files: Vec<PathBuf> = args.submissions.iter().flat_map(|path| files_in(path, 0)).collect();
        let grades: Vec<_> = files.iter().map(|file| grade(&*assignment, file)).collect();
        let class: Vec<String> = grades.iter().flatten().map(|grade| grade.student.clone()).collect();
        for (file, grade) in files.into_iter().zip(grades) {
            let name = shortened(&file.to_string_lossy());
            match grade {
                Ok(mut grade) => {
                    warn_of_classmates_variants(&mut grade, &class);
                    if args.own_variants {
                        grade.count_own_variants_only();
                    }
                    let first = first_file_of.entry(grade.student.to_lowercase()).or_insert(name.clone());
                    if *first != name && !grade.student.is_empty() {
                        grade.warnings.push(format!("{first} has the same student's name."));
                    }
                    table.add_grade(&name, &grade);
                    if out.is_json() {
                        let mut object = json!(grade);
                        object["file"] = json!(file.to_string_lossy());
                        out.json(&object);
                    }
                }
                Err(problem) => {
                    table.add_problem(&name, &problem.diagnostic);
                    out.problem(&file, &problem);
                    status = Status::Unreadable;
                }
            }
        }
        match &args.output {
            Some(path) => input::write(path, ["\u{FEFF}".as_bytes(), &table.into_csv()].concat())?,
            None if out.is_json() => {}
            None => out.bytes(&table.into_csv()),
        }
        Ok(status)
    })
}

fn grade(assignment: &dyn AnyScenario, file: &Path) -> Result<Grade, Problem> {
    let source = Source::load(file)?;
    assignment.grade(&source.text).map_err(|error| source.with_text(error))
}

/// Tells a student who mended a slip in their name from one who hands in what a classmate was asked.
fn warn_of_classmates_variants(grade: &mut Grade, class: &[String]) {
    for marked in &grade.questions {
        if let Some(other) = &marked.other_variant
            && !Seed(other.seed).is_none()
            && let Some(owner) = class.iter().find(|name| Seed::of(name, &marked.id).0 == other.seed)
        {
            let id = &marked.id;
            grade
                .warnings
                .push(format!("`{id}` answers the variant of {owner:.100}, who has handed in too."));
        }
    }
}

/// Course systems hand over a folder with a folder for each student. An empty one stands for itself, so
/// that it gets a row.
fn files_in(path: &Path, depth: usize) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(path).into_iter().flatten().flatten();
    let visible = entries.filter(|entry| depth < 3 && !entry.file_name().to_string_lossy().starts_with('.'));
    let mut files: Vec<_> = visible.flat_map(|entry| files_in(&entry.path(), depth + 1)).collect();
    files.sort();
    if files.is_empty() { vec![path.to_owned()] } else { files }
}

/// A row for each submission, and a column for each question.
struct Table {
    rows: Vec<Vec<String>>,
    questions: usize,
}

impl Table {
    fn new(ids: &[String]) -> Self {
        let before = ["submission", "student", "status", "score", "out_of"].map(String::from);
        let after = ["notes", "other_variants", "tries"].map(String::from);
        let tries: Vec<String> = ids.iter().map(|id| format!("tries:{id}")).collect();
        Self { rows: vec![[&before, ids, &after, &tries].concat()], questions: ids.len() }
    }

    fn add_grade(&mut self, name: &str, grade: &Grade) {
        let mut row = vec![name.to_owned(), grade.student.clone(), "graded".to_owned()];
        row.extend([grade.score, grade.out_of].map(|points| points.to_string()));
        let mut notes = grade.warnings.clone();
        for marked in &grade.questions {
            row.push(if marked.answered { marked.points.to_string() } else { String::new() });
            if marked.answered && !marked.right {
                notes.push(format!("{}: {}", marked.id, marked.feedback));
            }
        }
        row.push(notes.join(" "));
        let other_variants = grade.questions.iter().filter(|marked| marked.other_variant.is_some());
        row.push(other_variants.map(|marked| marked.id.as_str()).collect::<Vec<_>>().join(", "));
        row.push(grade.tries.map(|tries| tries.to_string()).unwrap_or_default());
        for marked in &grade.questions {
            row.push(marked.tries.map(|tries| tries.to_string()).unwrap_or_default());
        }
        self.rows.push(row);
    }

    fn add_problem(&mut self, name: &str, diagnostic: &Diagnostic) {
        let mut row = vec![name.to_owned(), String::new(), "unreadable".to_owned()];
        row.resize(5 + self.questions, String::new());
        row.push(diagnostic.to_string());
        row.resize(self.rows[0].len(), String::new());
        self.rows.push(row);
    }

    fn into_csv(self) -> Vec<u8> {
        // A spreadsheet that splits on semicolons would otherwise start a cell within a student's text.
        let mut writer =
            csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new());
        for row in self.rows {
            let safe =
                |cell: &String| spreadsheet_safe(&harmless(cell).replace(['\n', '\t'], " ")).into_owned();
            // Writing to memory cannot fail.
            let _ = writer.write_record(row.iter().map(safe));
        }
        writer.into_inner().unwrap_or_default()
    }
}
