//! The scenario that opened files lead to.

use std::sync::Arc;

use cardlab_base::{Diagnostic, Result, limits, text};
use cardlab_cap::cap;
use cardlab_models::memory::accesses::{AccessTrace, ReadOptions};
use cardlab_models::memory::{PolicyName, codes};

use super::{CacheSetup, Extent, Screen, SweepExtent};
use crate::labs::subject::{NamedFile, SortedFiles};
use crate::scenario::Scenario;

/// Takes CAP files with their imports, assembly, or a trace, each with its path. The card and the
/// policies stay as they are.
pub fn with_files(
    files: Vec<(String, Arc<[u8]>)>,
    current: &Scenario<CacheSetup>,
) -> Result<Scenario<CacheSetup>> {
    let sorted_files = SortedFiles::sort(files);
    let (packages, others): (Vec<usize>, Vec<usize>) = (0..sorted_files.packages.len())
        .partition(|&index| cap::open_all(&sorted_files.packages[index].bytes).is_ok());
    let mut scenario = Scenario::new(without_source(&current.setup));
    if !packages.is_empty() {
        let imports = packages.iter().flat_map(|&index| sorted_files.imports_of(index));
        for file in imports {
            import(&mut scenario, file);
        }
        // A file that cannot be read stays among many, so that the sweep says what is wrong with it.
        for file in packages.iter().chain(&others).map(|&index| &sorted_files.packages[index]) {
            scenario.attachments.insert(&file.name, file.bytes.clone());
            scenario.setup.files.push(file.name.clone());
        }
        let setup = &mut scenario.setup;
        setup.file = setup.files[0].clone();
        match setup.files.len() {
            1 => setup.files.clear(),
            _ => (setup.show, setup.sweep.over) = (Screen::Sweep, SweepExtent::Files),
        }
    } else if let Some(file) = sorted_files.assembly.first() {
        scenario.setup.assembly = text::decode(&file.bytes)?;
        for file in &sorted_files.exports {
            import(&mut scenario, file);
        }
    } else if let Some(file) = sorted_files.packages.first() {
        take_trace(&mut scenario, file)?;
    } else if !sorted_files.exports.is_empty() && !current.setup.is_trace() {
        scenario = current.clone();
        for file in &sorted_files.exports {
            import(&mut scenario, file);
        }
    } else {
        return Err(Diagnostic::new(codes::BAD_SETTING, "There is no code and no trace in what was opened.")
            .with_hint("Open CAP files, assembly, or a trace in one of libCacheSim's forms."));
    }
    Ok(scenario)
}

fn without_source(setup: &CacheSetup) -> CacheSetup {
    let CacheSetup { file, package, method, exports, files, trace, trace_file, assembly, edits, .. } =
        CacheSetup::default();
    let (slots, scope) = (None, Extent::File);
    CacheSetup {
        file,
        package,
        method,
        exports,
        files,
        trace,
        trace_file,
        assembly,
        edits,
        slots,
        scope,
        ..setup.clone()
    }
}

fn import(scenario: &mut Scenario<CacheSetup>, file: &NamedFile) {
    scenario.attachments.insert(&file.name, file.bytes.clone());
    if !scenario.setup.exports.contains(&file.name) {
        scenario.setup.exports.push(file.name.clone());
    }
}

fn take_trace(scenario: &mut Scenario<CacheSetup>, file: &NamedFile) -> Result<()> {
    if [".cap", ".ijc"].iter().any(|ending| file.name.to_lowercase().ends_with(ending)) {
        cap::open_all(&file.bytes)?;
    }
    // In a scenario the bytes are in base64, which takes a third more.
    text::within_limit("The trace", file.bytes.len(), limits::SCENARIO_BYTES / 3 * 2, "bytes")
        .map_err(|fault| fault.with_hint("`cardlab replay` takes longer traces."))?;
    let objects = AccessTrace::read(&file.bytes, ReadOptions::default())?.objects();
    scenario.attachments.insert(&file.name, file.bytes.clone());
    let setup = &mut scenario.setup;
    (setup.trace_file, setup.show) = (file.name.clone(), Screen::Race);
    setup.slots = Some((objects / 10).max(3));
    if !setup.policies.iter().all(|racer| racer.policy.can_replay()) {
        setup.policies = vec![PolicyName::Lru.into(), PolicyName::Belady.into()];
    }
    Ok(())
}
