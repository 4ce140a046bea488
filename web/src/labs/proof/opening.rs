//! Turns opened files into a scenario, and a scenario into a smaller one.

use cardlab_core::labs::proof::{ProofSetup, ProofTrace, Show};
use cardlab_core::labs::subject::SortedFiles;
use cardlab_core::scenario::Scenario;
use cardlab_core::{Diagnostic, bytecode, cap, limits, text};

use crate::shell::prelude::*;

pub fn open(
    files: Vec<OpenedFile>,
    current: &Scenario<ProofSetup>,
) -> Result<Scenario<ProofSetup>, Diagnostic> {
    if let [file] = &files[..]
        && let Some(facade) = facade_source(file)
    {
        return Ok(Scenario::new(ProofSetup { facade, ..ProofSetup::default() }));
    }
    let sorted_files = SortedFiles::sort(files.into_iter().map(|file| (file.path, file.bytes)));
    // A library that is opened with its client is there to be imported.
    let needs = |index: usize| sorted_files.imports_of(index).len();
    let main = (0..sorted_files.packages.len()).rev().max_by_key(|&index| needs(index));
    let (mut scenario, imports) = match (main, sorted_files.assembly.first()) {
        (Some(index), _) => {
            let file = &sorted_files.packages[index];
            cap::open_all(&file.bytes)?;
            let show = Some(current.setup.shown()).filter(|&show| show == Show::Comparison);
            let (name, assume) = (file.name.clone(), current.setup.assume.clone());
            let mut scenario =
                Scenario::new(ProofSetup { show, file: name, assume, ..ProofSetup::default() });
            scenario.attachments.insert(&file.name, file.bytes.clone());
            (scenario, sorted_files.imports_of(index))
        }
        (None, Some(file)) => {
            let setup = ProofSetup { assembly: text::decode(&file.bytes)?, ..ProofSetup::default() };
            (Scenario::new(setup), sorted_files.exports.iter().collect())
        }
        (None, None) if !sorted_files.exports.is_empty() && current.setup.shown() != Show::Facade => {
            (current.clone(), sorted_files.exports.iter().collect())
        }
        (None, None) => {
            let error =
                Diagnostic::new(cap::codes::NOT_A_CAP_FILE, "There is no code to prove in what was opened.");
            return Err(
                error.with_hint("Open a CAP file with any export files that it needs, or FACADE source.")
            );
        }
    };
    for file in imports {
        scenario.attachments.insert(&file.name, file.bytes.clone());
        scenario.setup.exports.retain(|name| *name != file.name);
        scenario.setup.exports.push(file.name.clone());
    }
    Ok(scenario)
}

/// A text with a line that starts a method. It need not parse, since the editor shows what is wrong.
fn facade_source(file: &OpenedFile) -> Option<String> {
    let is_text = cap::sniff(&file.bytes) == cap::Content::Other && file.bytes.len() <= limits::SOURCE_BYTES;
    let source = is_text.then(|| text::decode(&file.bytes).ok())??;
    let starts_method =
        |line: &str| line.split_whitespace().next().is_some_and(|it| it.eq_ignore_ascii_case("method"));
    (source.lines().any(starts_method) || file.name.to_lowercase().ends_with(".facade")).then_some(source)
}

/// Offered only if the method, as assembly, takes the very same steps.
pub fn only_this_method(scenario: &Scenario<ProofSetup>, scene: &ProofTrace) -> Option<Excerpt<ProofSetup>> {
    let (subject, story) = (scene.subject.as_ref().filter(|it| !it.is_assembly())?, scene.story.as_ref()?);
    let assembly = bytecode::excerpt(subject.program()?, subject.method(&story.method).ok()??.id)?;
    let (tamper, reduce) = (scenario.setup.tamper.clone(), scenario.setup.reduce);
    let small = Scenario::new(ProofSetup { assembly, tamper, reduce, ..ProofSetup::default() });
    let retold = ProofTrace::new(&small, None).ok().filter(|it| it.mistakes.is_empty())?.story?;
    let is_same = retold.steps.len() == story.steps.len() && retold.verdicts == story.verdicts;
    is_same.then(|| Excerpt { label: "Only this method".to_owned(), scenario: small })
}
