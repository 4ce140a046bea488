//! What the policies run on: the code of a scenario, or a bare trace.

use std::rc::Rc;

use cardlab_base::{Diagnostic, Result, Verdict};
use cardlab_cap::bytecode::Label;
use cardlab_cap::program::MethodId;
use cardlab_models::memory::accesses::{self, Access, AccessTrace, ReadOptions};
use cardlab_models::memory::{
    self, Codec, FileCost, Layout, PageOperations, PolicyName, RamPlan, Recording, Scope, Settings, codes,
};
use cardlab_verify::MethodVerifier;

use super::{CacheSetup, Extent};
use crate::labs::subject::{MethodEntry, Subject};
use crate::scenario::{Attachments, Fault, InKey, Scenario};

/// The code or the trace of a scenario, opened once for all the policies.
#[derive(Clone, Debug)]
pub struct Workload {
    source: Source,
    /// Why typed code or a typed trace cannot be read. There is then nothing to run.
    pub mistake: Option<Fault>,
}

#[derive(Clone, Debug)]
enum Source {
    Code { subject: Rc<Subject>, method: Option<MethodEntry>, scope: Scope, labels: Vec<String> },
    Trace { trace: Rc<AccessTrace>, name: String, slots: usize, file: Attachments },
}

/// What a whole run came to.
#[derive(Clone, Debug, PartialEq)]
pub struct Total {
    /// The verdict on the code. A trace counts as accepted.
    pub verdict: Verdict,
    /// The time that the writes and erases take, in milliseconds.
    pub eeprom_ms: f64,
    /// How many page writes and erases there were.
    pub page_operations: PageOperations,
    /// How often a map, or an object of a trace, was asked for.
    pub requests: u64,
    /// How many of the requests did not find it in RAM.
    pub misses: u64,
    /// The costs in full, method by method. `None` for a trace.
    pub cost: Option<FileCost>,
}

/// The part of a run that the page can show.
pub(super) struct RecordedRun {
    pub layout: Layout,
    pub plan: RamPlan,
    pub recording: Recording,
    /// `None` for a trace.
    pub codec: Option<Codec>,
}

impl Workload {
    /// Opens the scenario's code or trace, and takes from `previous` what has not changed.
    pub fn open(scenario: &Scenario<CacheSetup>, previous: Option<&Self>) -> Result<Self, Fault> {
        let previous = previous.map(|previous| &previous.source);
        if scenario.setup.is_trace() {
            Self::open_trace(scenario, previous)
        } else {
            Self::open_code(scenario, previous)
        }
    }

    fn open_code(scenario: &Scenario<CacheSetup>, previous: Option<&Source>) -> Result<Self, Fault> {
        let (setup, mut keys) = (&scenario.setup, scenario.setup.keys());
        if keys.file.is_empty()
            && keys.assembly.is_empty()
            && let Some(first) = setup.files.first()
        {
            keys.file.clone_from(first);
        }
        let subject = match previous {
            Some(Source::Code { subject, .. }) if subject.is_of(scenario, &keys) => subject.clone(),
            _ => Rc::new(Subject::open_with_mistakes(scenario, keys)?),
        };
        let method = match setup.method.trim() {
            "" if subject.verdict() == Verdict::Accepted => method_needing_most_ram(&subject),
            // A method that is being renamed in the editor must not take the editor off the screen.
            name if subject.is_assembly() => {
                subject.method(name).ok().flatten().or_else(|| method_needing_most_ram(&subject))
            }
            name => subject.method(name)?,
        };
        let verifier = method.and_then(|method| MethodVerifier::new(subject.program()?, method.id).ok());
        let labels =
            verifier.iter().flat_map(|it| it.code.labels().map(|label| it.code.label_name(label))).collect();
        let scope = match method {
            Some(method) if setup.scope == Extent::Method => Scope::Method(method.id),
            _ => Scope::File,
        };
        let (method, mistake) = (method.cloned(), subject.mistakes.first().cloned());
        Ok(Self { source: Source::Code { subject, method, scope, labels }, mistake })
    }

    fn open_trace(scenario: &Scenario<CacheSetup>, previous: Option<&Source>) -> Result<Self, Fault> {
        let setup = &scenario.setup;
        let sources = [&setup.trace, &setup.trace_file, &setup.file, &setup.assembly];
        if sources.iter().filter(|source| !source.is_empty()).count() > 1 {
            let message =
                "A scenario is about one of `file`, `assembly`, `trace` and `trace_file`, and this has two.";
            let key = if setup.trace.is_empty() { "trace_file" } else { "trace" };
            return Err(Diagnostic::new(codes::BAD_SETTING, message).in_key(key));
        }
        let (name, file) = (setup.trace_file.clone(), scenario.attachments.only(&[&setup.trace_file]));
        let mut mistake = None;
        let trace = match previous {
            _ if name.is_empty() => match AccessTrace::from_list(&setup.trace) {
                Ok(typed) => Rc::new(typed),
                Err(fault) => {
                    mistake = Some(fault.in_key("trace"));
                    Rc::default()
                }
            },
            Some(Source::Trace { trace, file: old, .. }) if *old == file && !file.is_empty() => trace.clone(),
            _ => {
                let read =
                    scenario.file(&name).and_then(|bytes| AccessTrace::read(bytes, ReadOptions::default()));
                Rc::new(read.map_err(|fault| in_file(&name, fault)).in_key("trace_file")?)
            }
        };
        Ok(Self { source: Source::Trace { trace, name, slots: setup.slot_count(), file }, mistake })
    }

    /// The code. `None` for a trace.
    pub fn subject(&self) -> Option<&Rc<Subject>> {
        match &self.source {
            Source::Code { subject, .. } => Some(subject),
            Source::Trace { .. } => None,
        }
    }

    /// The method that is animated.
    pub fn method(&self) -> Option<&MethodEntry> {
        match &self.source {
            Source::Code { method, .. } => method.as_ref(),
            Source::Trace { .. } => None,
        }
    }

    /// The trace, with its number of slots. `None` for code.
    pub fn trace(&self) -> Option<(&AccessTrace, usize)> {
        match &self.source {
            Source::Code { .. } => None,
            Source::Trace { trace, slots, .. } => Some((trace, *slots)),
        }
    }

    /// The file's name, `assembly` or `trace`.
    pub fn name(&self) -> &str {
        match &self.source {
            Source::Code { subject, .. } => &subject.name,
            Source::Trace { name, .. } if name.is_empty() => "trace",
            Source::Trace { name, .. } => name,
        }
    }

    /// The method's name if the totals are of it alone, and otherwise nothing.
    pub fn counted_method(&self) -> &str {
        match &self.source {
            Source::Code { method: Some(method), scope: Scope::Method(_), .. } => &method.key,
            _ => "",
        }
    }

    /// What sentences call a label of the animated method, or an object of the trace.
    pub fn label_name(&self, label: Label) -> String {
        match &self.source {
            Source::Code { labels, .. } => labels.get(label.index()).cloned().unwrap_or_default(),
            Source::Trace { trace, .. } => format!("{:.40}", trace.name(label.0)),
        }
    }

    /// What a slot holds.
    pub fn noun(&self) -> &'static str {
        if self.trace().is_some() { "object" } else { "map" }
    }

    /// Every request that the totals count, for export.
    pub fn requests(&self, settings: &Settings) -> Vec<Access> {
        match &self.source {
            Source::Code { subject, scope, .. } => memory::requests([(&subject.package, *scope)], settings),
            Source::Trace { trace, .. } => trace.accesses.clone(),
        }
    }

    /// Runs one policy over the whole scope, and keeps no steps. It fails if the settings cannot be used.
    pub fn total(&self, settings: &Settings) -> Result<Total> {
        match &self.source {
            Source::Code { subject, scope, .. } => {
                settings.check()?;
                Ok(memory::cost(&subject.package, *scope, settings).into())
            }
            Source::Trace { .. } => self.run(settings).map(|(total, _)| total),
        }
    }

    /// Runs one policy and records it. The inner error says why a run that has totals has no steps to show.
    pub(super) fn run(&self, settings: &Settings) -> Result<(Total, Result<RecordedRun>)> {
        settings.check()?;
        match &self.source {
            Source::Code { subject, method, scope, .. } => {
                Ok(run_code(subject, method.as_ref().map(|method| method.id), *scope, settings))
            }
            Source::Trace { trace, slots, .. } => run_trace(trace, *slots, settings),
        }
    }
}

fn run_code(
    subject: &Subject,
    id: Option<MethodId>,
    scope: Scope,
    settings: &Settings,
) -> (Total, Result<RecordedRun>) {
    let (cost, recording) = match id {
        Some(id) => memory::record(&subject.package, scope, settings, id),
        None => (memory::cost(&subject.package, scope, settings), None),
    };
    let verifier = id.and_then(|id| MethodVerifier::new(subject.program()?, id).ok());
    let codec = verifier.map(|verifier| Codec::new(&verifier, settings.encoding, settings.type_bytes));
    let own = cost.methods.iter().find(|method| Some(method.id) == id);
    let recorded = match (own, recording) {
        (Some(own), Some(recording)) => match &own.failure {
            Some(failure) if recording.events.is_empty() => Err(failure.clone()),
            _ => Ok(RecordedRun { layout: own.layout, plan: own.plan, recording, codec }),
        },
        _ => {
            let fault =
                subject.report.methods.iter().find(|it| Some(it.id) == id).and_then(|it| it.fault.as_ref());
            let cause = fault.map(|fault| &fault.diagnostic).or(cost.diagnostics.first()).cloned();
            Err(cause.unwrap_or_else(|| Diagnostic::new(codes::BAD_SETTING, "There is no method with code.")))
        }
    };
    (cost.into(), recorded)
}

fn run_trace(trace: &AccessTrace, slots: usize, settings: &Settings) -> Result<(Total, Result<RecordedRun>)> {
    let replay = accesses::replay(trace, slots, settings)?;
    let (layout, recording) = accesses::record(trace, slots, settings)?;
    // Past the part that runs over real pages, a write-back counts as one page write.
    let page_operations = if recording.is_cut_off {
        PageOperations { writes: replay.write_backs as u64, erases: 0 }
    } else {
        recording.page_operations()
    };
    let slots = if settings.policy == PolicyName::NoCache { 0 } else { slots.min(layout.labels) };
    let total = Total {
        verdict: Verdict::Accepted,
        eeprom_ms: settings.chip.milliseconds(page_operations),
        page_operations,
        requests: replay.requests as u64,
        misses: replay.misses as u64,
        cost: None,
    };
    Ok((
        total,
        Ok(RecordedRun { layout, plan: RamPlan { slots, ..RamPlan::default() }, recording, codec: None }),
    ))
}

impl From<FileCost> for Total {
    fn from(cost: FileCost) -> Self {
        let FileCost { verdict, eeprom_ms, counts, .. } = cost;
        let (requests, misses) = (counts.requests, counts.misses);
        Self {
            verdict,
            eeprom_ms,
            page_operations: counts.page_operations(),
            requests,
            misses,
            cost: Some(cost),
        }
    }
}

/// The method that needs most RAM by the paper's formula.
fn method_needing_most_ram(subject: &Subject) -> Option<&MethodEntry> {
    let (program, settings) = (subject.program()?, Settings::default());
    let need =
        |id| MethodVerifier::new(program, id).map_or(0, |it| Layout::of(&it, &settings).all_in_ram_bytes());
    subject.methods.iter().rev().max_by_key(|method| need(method.id))
}

/// A place in a file is no place in the scenario, so it moves into the message.
fn in_file(name: &str, fault: Diagnostic) -> Diagnostic {
    let message = format!("In `{name}`: {fault}");
    fault.with_message(message).at(cardlab_base::Place::Whole)
}
