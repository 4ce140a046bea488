//! What becomes of the files that someone opens in the lab, and of a scenario that is cut to one method.

use std::sync::Arc;

use cardlab_base::{Diagnostic, Result, limits, text};
use cardlab_cap::{bytecode, cap};

use super::{ProofSetup, ProofTrace, Show};
use crate::labs::subject::SortedFiles;
use crate::scenario::Scenario;

impl Scenario<ProofSetup> {
    /// A scenario of the FACADE source, CAP file or assembly among these files, each given with its path.
    /// Export files that come alone are added to this scenario instead, unless it shows FACADE.
    ///
    /// Fails if there is no code among them, or if the CAP file cannot be unpacked.
    pub fn opening(&self, files: Vec<(String, Arc<[u8]>)>) -> Result<Self> {
        if let [(path, bytes)] = &files[..]
            && let Some(facade) = facade_source(path, bytes)
        {
            return Ok(Self::new(ProofSetup { facade, ..ProofSetup::default() }));
        }
        let sorted_files = SortedFiles::sort(files);
        // A library that is opened with its client is there to be imported.
        let import_count = |&index: &usize| sorted_files.imports_of(index).len();
        let main = (0..sorted_files.packages.len()).rev().max_by_key(import_count);
        let (mut scenario, imports) = if let Some(index) = main {
            let file = &sorted_files.packages[index];
            cap::open_all(&file.bytes)?;
            let show = (self.setup.shown() == Show::Comparison).then_some(Show::Comparison);
            let (name, assume) = (file.name.clone(), self.setup.assume.clone());
            let mut scenario = Self::new(ProofSetup { show, file: name, assume, ..ProofSetup::default() });
            scenario.attachments.insert(&file.name, file.bytes.clone());
            (scenario, sorted_files.imports_of(index))
        } else if let Some(file) = sorted_files.assembly.first() {
            let setup = ProofSetup { assembly: text::decode(&file.bytes)?, ..ProofSetup::default() };
            (Self::new(setup), sorted_files.exports.iter().collect())
        } else if !sorted_files.exports.is_empty() && self.setup.shown() != Show::Facade {
            (self.clone(), sorted_files.exports.iter().collect())
        } else {
            let message = "There is no code to prove in what was opened.";
            return Err(Diagnostic::new(cap::codes::NOT_A_CAP_FILE, message)
                .with_hint("Open a CAP file with any export files that it needs, or FACADE source."));
        };
        for file in imports {
            scenario.attachments.insert(&file.name, file.bytes.clone());
            scenario.setup.exports.retain(|name| *name != file.name);
            scenario.setup.exports.push(file.name.clone());
        }
        Ok(scenario)
    }

    /// A scenario that holds only the method of `trace`, as assembly, and so makes a short link.
    ///
    /// `None` unless the method is from a CAP file, and as assembly takes as many steps to the same verdicts.
    pub fn only_method(&self, trace: &ProofTrace) -> Option<Self> {
        let (subject, in_file) = (trace.subject.as_ref()?, trace.method_trace.as_ref()?);
        if subject.is_assembly() {
            return None;
        }
        let assembly = bytecode::excerpt(subject.program()?, subject.method(&in_file.method).ok()??.id)?;
        let (tamper, reduce) = (self.setup.tamper.clone(), self.setup.reduce);
        let excerpt = Self::new(ProofSetup { assembly, tamper, reduce, ..ProofSetup::default() });
        let excerpt_trace = ProofTrace::new(&excerpt, None).ok()?;
        let alone = excerpt_trace.method_trace?;
        let is_same = alone.steps.len() == in_file.steps.len() && alone.verdicts == in_file.verdicts;
        (is_same && excerpt_trace.mistakes.is_empty()).then_some(excerpt)
    }
}

/// The text of a file that has a line that starts a method, or is named `.facade`. It need not parse, since
/// the editor shows what is wrong.
fn facade_source(path: &str, bytes: &[u8]) -> Option<String> {
    if cap::sniff(bytes) != cap::Content::Other || bytes.len() > limits::SOURCE_BYTES {
        return None;
    }
    let source = text::decode(bytes).ok()?;
    let starts_method =
        |line: &str| line.split_whitespace().next().is_some_and(|it| it.eq_ignore_ascii_case("method"));
    (source.lines().any(starts_method) || path.to_lowercase().ends_with(".facade")).then_some(source)
}
