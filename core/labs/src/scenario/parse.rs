//! Reading a scenario file.

use cardlab_base::text::{decode, within_limit};
use cardlab_base::{Diagnostic, Result, limits};

use super::document::{Document, Node};
use super::reader::ReadError;
use super::{FORMAT, LAB_NAMES, Lab, Note, Part, Question, Scenario, View, codes};
use crate::LabId;

const SHARED_KEYS: &[&str] = &[
    "format",
    "lab",
    "title",
    "summary",
    "notes",
    "questions",
    "view",
    "attachments",
    "submission",
    "original",
];
const QUESTION_KEYS: &[&str] = &["id", "kind", "text", "hint", "points", "vary"];

impl<L: Lab> Scenario<L> {
    /// Reads a file in any encoding that [`decode`] knows.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        within_limit("The scenario", bytes.len(), limits::SCENARIO_BYTES, "bytes")?;
        Self::parse(&decode(bytes)?)
    }

    /// Reads the text of a scenario file, which must be for this lab.
    pub fn parse(text: &str) -> Result<Self> {
        let Document { text, root } = Document::parse(text)?;
        Self::from_root(root).map_err(|error| error.placed_in(&text))
    }

    fn from_root(mut root: Node) -> Result<Self, ReadError> {
        let lab = take_header(&mut root)?;
        if lab != L::ID {
            let message = format!("This scenario is for the {lab} lab, not the {} lab.", L::NAME);
            return Err(ReadError::new(codes::WRONG_LAB, message));
        }
        let notes = take_list(&mut root, "notes")?.into_iter().map(|node| note(node, L::PANES));
        Ok(Self {
            title: root.take("title")?.unwrap_or_default(),
            summary: root.take("summary")?.unwrap_or_default(),
            notes: notes.collect::<Result<_, _>>()?,
            questions: questions(take_list(&mut root, "questions")?)?,
            view: root
                .take_node("view")
                .map(|node| view(node, L::PANES, L::LOCKS))
                .transpose()?
                .unwrap_or_default(),
            attachments: root.take("attachments")?.unwrap_or_default(),
            submission: root.take("submission")?,
            original: root.take("original")?,
            setup: root.read_beside(SHARED_KEYS)?,
        })
    }
}

/// The lab that a scenario's text names.
pub fn lab_of(text: &str) -> Result<LabId> {
    let Document { text, mut root } = Document::parse(text)?;
    take_header(&mut root).map_err(|error| error.placed_in(&text))
}

/// Checks `format` before all else, since a later format may have other keys and other labs.
pub(super) fn take_header(root: &mut Node) -> Result<LabId, ReadError> {
    if let Some(node) = root.take_node("format") {
        let span = node.span.clone();
        let format: u64 = node.read()?;
        if format > u64::from(FORMAT) {
            let message = format!(
                "This scenario has format {format}, which is newer than this Cardlab reads (format {FORMAT})."
            );
            let newer = Diagnostic::new(codes::NEWER_FORMAT, message)
                .with_hint("Reload the page, or install a later release.");
            return Err(ReadError::from(newer).at(&span));
        }
        if format == 0 {
            return Err(ReadError::new(codes::BAD_VALUE, "The first format is 1.").at(&span));
        }
    }
    let lab = root.take_node("lab").ok_or_else(|| {
        let hint =
            format!("Start with `format = 1` and `lab = \"…\"`, which is one of {}.", LAB_NAMES.join(", "));
        Diagnostic::new(codes::MISSING_KEY, "The key `lab` is missing, so this is not a scenario.")
            .with_hint(hint)
    })?;
    let name = lab.word("a lab", LAB_NAMES)?;
    Ok(LabId::named(name).expect("`word` gives one of the names that it is offered"))
}

fn take_list(table: &mut Node, key: &str) -> Result<Vec<Node>, ReadError> {
    let items = table.take_node(key).map(Node::into_items).unwrap_or_default();
    within_limit(&format!("`{key}`"), items.len(), limits::LESSON_ITEMS, "items")?;
    Ok(items)
}

fn note(mut node: Node, panes: &[Part]) -> Result<Note, ReadError> {
    let span = node.span.clone();
    let pane = node.take_node("pane").map(|pane| part(pane, "a pane of this lab", panes)).transpose()?;
    let note = Note { pane, ..node.read()? };
    let fits = within_limit("The note", note.text.len(), limits::NOTE_BYTES, "bytes");
    fits.map(|()| note).map_err(|error| ReadError::from(error).at(&span))
}

fn view(mut node: Node, panes: &[Part], locks: &[Part]) -> Result<View, ReadError> {
    let mut parts = |key, what, known| {
        take_list(&mut node, key)?.into_iter().map(|item| part(item, what, known)).collect::<Result<_, _>>()
    };
    let panes = parts("panes", "a pane of this lab", panes)?;
    let locked = parts("locked", "something that this lab can lock", locks)?;
    node.read::<View>().map(|rest| View { panes, locked, ..rest })
}

fn part(node: Node, what: &str, known: &[Part]) -> Result<String, ReadError> {
    node.word(what, &known.iter().map(|part| part.id).collect::<Vec<_>>()).map(str::to_owned)
}

fn questions<T: serde::de::DeserializeOwned>(nodes: Vec<Node>) -> Result<Vec<Question<T>>, ReadError> {
    let mut questions: Vec<Question<T>> = Vec::new();
    for mut node in nodes {
        let span = node.span.clone();
        let question = Question {
            id: node.take("id")?.unwrap_or_else(|| format!("q{}", questions.len() + 1)),
            text: node.take("text")?.unwrap_or_default(),
            hint: node.take("hint")?.unwrap_or_default(),
            points: node.take("points")?.unwrap_or(1),
            vary: node.take("vary")?.unwrap_or_default(),
            task: node.read_beside(QUESTION_KEYS)?,
        };
        within_limit("The question", question.text.len() + question.hint.len(), limits::NOTE_BYTES, "bytes")
            .map_err(|error| ReadError::from(error).at(&span))?;
        if questions.iter().any(|other| other.id == question.id) {
            let message = format!("Two questions have the id `{}`.", question.id);
            return Err(ReadError::new(codes::BAD_QUESTION, message).at(&span));
        }
        questions.push(question);
    }
    Ok(questions)
}
