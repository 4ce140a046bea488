//! The lessons teach before they ask.
//!
//! A note teaches a term of the glossary by setting it in bold, and a name or a sign by mentioning it. These
//! tests see only that this happens in time. Whether the explanation is a good one is for a reader to judge.

use std::collections::BTreeSet;

use cardlab_core::labs::glossary::Glossary;
use cardlab_core::labs::{LabId, cache, card, contracts, proof, verify};
use cardlab_core::scenario::{Form, Lab, Page, Scenario, Trace};

/// A lab that builds on another may count on this many of that lab's lessons, as the guide promises.
const LESSONS_BUILT_ON: usize = 3;

/// The first is asked the questions as written, and the others are asked variants.
const STUDENTS: [&str; 9] = ["", "s1", "s2", "s3", "s4", "s5", "s6", "s7", "s8"];

/// Capitals that are no abbreviation.
const WORDS_IN_CAPITALS: [&str; 3] = ["AND", "NOT", "SELECT"];

/// A longer note does not fit beside the lab in a window of 1280 by 720 pixels.
const NOTE_CHARACTERS: usize = 340;

/// What a student has been taught so far, and what was used before that.
#[derive(Clone, Default)]
struct Student {
    terms: BTreeSet<String>,
    words: BTreeSet<String>,
    surprises: BTreeSet<String>,
}

impl Student {
    fn take<L: Lab>(&mut self, id: &str, lesson: &Scenario<L>) {
        let glossary = Glossary::of(L::ID);
        let trace = L::trace(lesson, None).unwrap();
        let mut steps = (0..=trace.last_step()).peekable();
        for page in lesson.pose_lesson("").1.pages {
            // A step's sentence may count on all the notes of that step.
            let next_note_step = match page {
                Page::Note(index) => lesson.notes[index].step,
                Page::Question(_) => 0,
                Page::End => usize::MAX,
            };
            while let Some(step) = steps.next_if(|&step| step < next_note_step) {
                self.meet_terms(&format!("{id}, step {step}"), &trace.sentence(step), &glossary);
            }
            match page {
                Page::Note(index) => {
                    self.read(&format!("{id}, note {}", index + 1), &lesson.notes[index].text, &glossary);
                }
                Page::Question(index) => {
                    let question = &lesson.questions[index];
                    let place = format!("{id}, question {}", question.id);
                    for text in question_texts(lesson, index) {
                        self.meet_terms(&place, &text, &glossary);
                        self.meet_names(&place, &text);
                    }
                }
                Page::End => {}
            }
        }
    }

    fn read(&mut self, place: &str, note: &str, glossary: &Glossary) {
        for bold in prose(note).split("**").skip(1).step_by(2) {
            self.terms.extend(glossary.find(bold).into_iter().map(|(_, term)| term.name.clone()));
        }
        self.words.extend(words(note).map(stem));
        self.meet_terms(place, note, glossary);
    }

    /// Each term must have been taught, and each abbreviation must be a term.
    fn meet_terms(&mut self, place: &str, text: &str, glossary: &Glossary) {
        let prose = prose(text);
        for (_, term) in glossary.find(&prose) {
            if !self.terms.contains(&term.name) {
                self.surprises.insert(format!("{place}: the term {}", term.name));
            }
        }
        for word in words(&prose) {
            let is_abbreviation = word.len() > 1
                && word.chars().all(|letter| letter.is_ascii_uppercase())
                && !WORDS_IN_CAPITALS.contains(&word);
            if is_abbreviation && !glossary.terms.iter().any(|term| words(&term.name).any(|it| it == word)) {
                self.surprises.insert(format!("{place}: the abbreviation {word}"));
            }
        }
    }

    /// Each word of a question's code must have been in a note: instructions, policies, types and so on.
    fn meet_names(&mut self, place: &str, text: &str) {
        let pieces: Vec<&str> = text.split('`').collect();
        let mut names: Vec<&str> = words(text).filter(|word| ["⊤", "⊔"].contains(word)).collect();
        for index in (1..pieces.len()).step_by(2) {
            // A prompt explains a diagnostic code on the spot, after a colon.
            if !pieces.get(index + 1).is_some_and(|after| after.starts_with(':')) {
                names.extend(words(pieces[index]));
            }
        }
        for name in names {
            let name = stem(name);
            let is_number_or_label = name.len() < 2 || name.contains(|it: char| it.is_ascii_digit());
            if !is_number_or_label && !self.words.contains(&name) {
                self.surprises.insert(format!("{place}: the name {name}"));
            }
        }
    }
}

/// All that any of the students reads in a question, as Markdown.
fn question_texts<L: Lab>(lesson: &Scenario<L>, index: usize) -> BTreeSet<String> {
    let question = &lesson.questions[index];
    let mut texts = BTreeSet::from([question.text.clone(), question.hint.clone()]);
    for student in &STUDENTS[..if question.vary { STUDENTS.len() } else { 1 }] {
        let posed = question.pose(lesson, student).unwrap();
        texts.insert(posed.prompt);
        let offered = match posed.form {
            Form::Choice(choices) => choices,
            Form::Cells { labels, options } => [labels, options].concat(),
            Form::Line { placeholder } => vec![placeholder],
            Form::Work => Vec::new(),
        };
        for text in offered {
            // One word alone, or one after a status word, is a name and no sentence.
            let is_name = !text.contains(' ') || text.starts_with(|first: char| first.is_ascii_digit());
            texts.insert(if is_name { format!("`{text}`") } else { text });
        }
    }
    texts
}

/// Markdown on one line, without its code and the targets of its links.
fn prose(markdown: &str) -> String {
    let outside_code: Vec<&str> = markdown.split('`').step_by(2).collect();
    let text = outside_code.join("…").replace('\n', " ");
    let mut pieces = text.split("](");
    let start = pieces.next().unwrap_or_default().to_owned();
    start + &pieces.filter_map(|piece| Some(piece.split_once(')')?.1)).collect::<String>()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_in_word = |letter: char| letter.is_alphanumeric() || "_-⊤⊔".contains(letter);
    let words = text.split(move |letter| !is_in_word(letter));
    words.map(|word| word.trim_matches('-')).filter(|word| !word.is_empty())
}

/// A word in lower case, and an instruction without its number: `sload_3` is `sload 3`.
fn stem(word: &str) -> String {
    match word.rsplit_once('_') {
        Some((instruction, number)) if number.parse::<u8>().is_ok() => instruction.to_lowercase(),
        _ => word.to_lowercase(),
    }
}

fn lessons<L: Lab>() -> impl Iterator<Item = (&'static str, Scenario<L>)> {
    L::LESSONS.iter().map(|entry| (entry.id, Scenario::parse(entry.text).unwrap()))
}

fn check_lab<L: Lab>() {
    let mut student = Student::default();
    if let Some(earlier_lab) = L::ID.builds_on() {
        assert_eq!(earlier_lab, LabId::Verify);
        for (id, lesson) in lessons::<verify::VerifySetup>().take(LESSONS_BUILT_ON) {
            student.take(id, &lesson);
        }
    }
    for (id, lesson) in lessons::<L>() {
        student.take(id, &lesson);
        assert!(!lesson.view.panes.is_empty(), "{id} does not choose its panes");
        for note in &lesson.notes {
            let place = format!("{id}, at step {}", note.step);
            assert!(note.pane.as_ref().is_some_and(|pane| lesson.view.shows(pane)), "{place}: no pane");
            let length = note.text.chars().count();
            assert!(length <= NOTE_CHARACTERS, "{place}: a note of {length} characters");
        }
    }
    assert!(student.surprises.is_empty(), "Used before a note teaches it: {:#?}", student.surprises);
}

#[test]
fn verify() {
    check_lab::<verify::VerifySetup>();
}

#[test]
fn cache() {
    check_lab::<cache::CacheSetup>();
}

#[test]
fn proof() {
    check_lab::<proof::ProofSetup>();
}

#[test]
fn contracts() {
    check_lab::<contracts::ContractsSetup>();
}

#[test]
fn card() {
    check_lab::<card::CardSetup>();
}

#[test]
fn a_note_that_comes_after_its_question_is_too_late() {
    let (id, mut lesson) = lessons::<cache::CacheSetup>().next().unwrap();
    lesson.notes.iter_mut().find(|note| note.text.contains("**LRU**")).unwrap().step = 20;
    lesson.notes[0].text.push_str("The CPU waits.");
    let mut student = Student::default();
    student.take(id, &lesson);
    for surprise in ["question who-leaves: the name lru", "note 1: the abbreviation CPU"] {
        assert!(student.surprises.contains(&format!("{id}, {surprise}")), "{:#?}", student.surprises);
    }
}

/// The figures by which the first Cache lesson explains why 242 bytes are not enough.
#[test]
fn the_types_alone_take_242_bytes_and_a_cache_of_all_of_them_261() {
    let (_, mut lesson) = lessons::<cache::CacheSetup>().next().unwrap();
    assert!(lesson.questions[1].check(&lesson, "", "261").unwrap().right);
    for (ram, slots) in [(104, 3), (242, 9), (260, 9), (261, 10)] {
        lesson.setup.ram = ram;
        assert_eq!(cache::Race::checked(&lesson).unwrap().lanes[0].plan.slots, slots, "{ram} bytes");
    }
}
