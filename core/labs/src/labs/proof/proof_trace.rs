//! All that the page and the command line show of one scenario.

use std::rc::Rc;
use std::slice::from_ref;

use cardlab_base::{Diagnostic, Verdict};
use cardlab_models::proof::certificate::{self, Checked};
use cardlab_models::proof::codes;
use cardlab_models::proof::comparison::{Assumptions, FileCounts};
use cardlab_models::proof::facade::Program;

use super::{Execution, Focus, MethodTrace, ProofSetup, Show, from_bytecode, from_facade};
use crate::labs::subject::Subject;
use crate::scenario::{Fault, InKey, Scenario};

/// What a Proofs scenario comes to. Which fields are filled depends on the screen that it shows.
#[derive(Clone, Debug)]
pub struct ProofTrace {
    /// The screen that the scenario shows.
    pub show: Show,
    /// The card's verdict on the whole program or file.
    pub verdict: Verdict,
    /// Why the code was not accepted, or could not be compared.
    pub diagnostics: Vec<Diagnostic>,
    /// Faults of the keys that the page has an editor for.
    pub mistakes: Vec<Fault>,
    /// The steps of the chosen method. `None` for the comparison, and for code that cannot be read.
    pub method_trace: Option<MethodTrace>,
    /// The methods of a FACADE program, in the order of loading.
    pub methods: Vec<MethodOutcome>,
    /// The run of the chosen FACADE method, if the key `run` asks for one.
    pub execution: Option<Execution>,
    /// The CAP file or assembly.
    pub subject: Option<Rc<Subject>>,
    /// The size in bytes of the subject's whole certificate, and what the card made of that.
    pub certificate: Option<(usize, Checked)>,
    /// What the comparison counted in the file. `None` on the other screens, and if it could not.
    pub counted: Option<Rc<FileCounts>>,
    /// The figures by which the comparison turns counts into times.
    pub assumed: Assumptions,
}

/// What became of one method of a FACADE program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MethodOutcome {
    /// The method's name, as the key `method` spells it.
    pub name: String,
    /// Why inference failed, if it did.
    pub breach: Option<Diagnostic>,
    /// Why the card refused the method, if it did.
    pub refusal: Option<Diagnostic>,
    /// The steps that the card's check took.
    pub check_steps: usize,
    /// The size of its label table as it was sent.
    pub proof_bytes: usize,
}

impl MethodOutcome {
    /// The card's verdict, which may be to accept a method that inference rejects.
    pub fn verdict(&self) -> Verdict {
        if self.refusal.is_some() { Verdict::Rejected } else { Verdict::Accepted }
    }
}

impl ProofTrace {
    /// Works out all that the scenario's screen shows, and takes from `previous` what has not changed.
    pub fn new(scenario: &Scenario<ProofSetup>, previous: Option<&Self>) -> Result<Self, Fault> {
        let mut proof_trace = Self::blank(scenario, previous)?;
        match (proof_trace.show, proof_trace.subject.clone()) {
            (Show::Comparison, Some(subject)) => proof_trace.compare(&subject, previous),
            (_, Some(subject)) => proof_trace.prove_bytecode(&subject, &scenario.setup)?,
            (_, None) => proof_trace.prove_facade(&scenario.setup),
        }
        Ok(proof_trace)
    }

    /// As [`Self::new`], but a mistake is an error, for callers that have no editor.
    pub(super) fn checked(scenario: &Scenario<ProofSetup>) -> Result<Self, Fault> {
        let proof_trace = Self::new(scenario, None)?;
        match proof_trace.mistakes.first() {
            Some(mistake) => Err(mistake.clone()),
            None => Ok(proof_trace),
        }
    }

    /// Traces the chosen method under other keys, without going through the rest of a file.
    pub(super) fn record_method(subject: Option<&Subject>, setup: &ProofSetup) -> Result<MethodTrace, Fault> {
        let (trace, mistakes) = match subject {
            None => {
                let loaded = from_facade::load(&Program::parse(&setup.facade).in_key("facade")?, setup)?;
                (loaded.trace, loaded.mistakes)
            }
            Some(subject) => {
                let (Some(program), Some(method)) = (subject.program(), subject.method(&setup.method)?)
                else {
                    let message = "There is no method with code to prove.";
                    return Err(Diagnostic::new(codes::PROOF_SCENARIO, message).into());
                };
                let recorded = from_bytecode::record_method(program, method, setup);
                (recorded.trace, recorded.mistakes)
            }
        };
        match mistakes.into_iter().next() {
            Some(mistake) => Err(mistake),
            None => Ok(trace),
        }
    }

    /// Checks the assumptions and opens the subject, but proves nothing yet.
    pub(super) fn blank(scenario: &Scenario<ProofSetup>, previous: Option<&Self>) -> Result<Self, Fault> {
        let (setup, keys) = (&scenario.setup, scenario.setup.subject_keys());
        setup.assume.check().map_err(|(field, error)| error.in_key(format!("assume.{field}")))?;
        let kept =
            previous.and_then(|it| it.subject.clone()).filter(|subject| subject.is_of(scenario, &keys));
        let subject = match setup.shown() {
            Show::Facade => None,
            Show::Comparison if keys.file.is_empty() => {
                let error = Diagnostic::new(codes::PROOF_SCENARIO, "The comparison needs a CAP `file`.");
                return Err(error
                    .with_hint("FACADE and assembly have no load file to measure.")
                    .in_key("show"));
            }
            _ if kept.is_some() => kept,
            _ => Some(Rc::new(Subject::open_with_mistakes(scenario, keys)?)),
        };
        Ok(Self {
            show: setup.shown(),
            verdict: Verdict::Unreadable,
            diagnostics: Vec::new(),
            mistakes: subject.iter().flat_map(|subject| subject.mistakes.clone()).collect(),
            method_trace: None,
            methods: Vec::new(),
            execution: None,
            subject,
            certificate: None,
            counted: None,
            assumed: setup.assume.clone(),
        })
    }

    fn prove_facade(&mut self, setup: &ProofSetup) {
        let parsed = Program::parse(&setup.facade).in_key("facade");
        let (loaded, program) =
            match parsed.and_then(|program| Ok((from_facade::load(&program, setup)?, program))) {
                Ok(loaded) => loaded,
                Err(mistake) => {
                    self.mistakes.push(mistake);
                    return;
                }
            };
        (self.method_trace, self.methods, self.mistakes) =
            (Some(loaded.trace), loaded.methods, loaded.mistakes);
        self.diagnostics = self.methods.iter().filter_map(|method| method.refusal.clone()).collect();
        self.verdict = if self.diagnostics.is_empty() { Verdict::Accepted } else { Verdict::Rejected };
        if setup.run {
            self.execution =
                Some(Execution::new(program, loaded.shown, &setup.arguments, &mut self.mistakes));
        }
    }

    fn prove_bytecode(&mut self, subject: &Subject, setup: &ProofSetup) -> Result<(), Fault> {
        let method = match subject.method(&setup.method) {
            Ok(method) => method,
            Err(mistake) => {
                self.mistakes.push(mistake);
                subject.method("")?
            }
        };
        let (Some(program), Some(method)) = (subject.program(), method) else {
            (self.verdict, self.diagnostics) = (subject.verdict(), subject.report.diagnostics.clone());
            return Ok(());
        };
        let mut recorded = from_bytecode::record_method(program, method, setup);
        let made = certificate::make_with(from_ref(&subject.package), |verifier, maps| {
            if verifier.id == method.id
                && let Some(sent) = recorded.sent.take()
            {
                *maps = sent;
            } else if setup.reduce {
                maps.reduce(verifier);
            }
        });
        let checked = certificate::check(from_ref(&subject.package), &made.bytes);
        (self.verdict, self.diagnostics) = (checked.verdict, checked.diagnostics.clone());
        (self.method_trace, self.certificate) = (Some(recorded.trace), Some((made.bytes.len(), checked)));
        self.mistakes.extend(recorded.mistakes);
        Ok(())
    }

    fn compare(&mut self, subject: &Rc<Subject>, previous: Option<&Self>) {
        let same_file = previous.filter(|it| it.subject.as_ref().is_some_and(|old| Rc::ptr_eq(old, subject)));
        let kept =
            same_file.and_then(|it| it.counted.clone()).filter(|counted| counted.holds_for(&self.assumed));
        let counted = match kept {
            Some(counted) => Ok(counted),
            None => FileCounts::new(from_ref(&subject.package), &self.assumed).map(Rc::new),
        };
        match counted {
            Ok(counted) => (self.verdict, self.counted) = (Verdict::Accepted, Some(counted)),
            Err(why) => (self.verdict, self.diagnostics) = why,
        }
    }

    /// The step at which the card gives its verdict.
    pub fn verdict_step(&self) -> usize {
        self.method_trace.as_ref().map_or(0, |trace| trace.steps.len())
    }

    /// How many instructions have run by `step`. `None` before the run starts.
    pub fn run_step(&self, step: usize) -> Option<usize> {
        if self.execution.is_some() { step.checked_sub(self.verdict_step() + 1) } else { None }
    }

    /// The greatest step of the timeline: the end of the comparison, of the run, or else of the check.
    pub fn last_step(&self) -> usize {
        match self.counted {
            Some(_) => Focus::ALL.len() - 1,
            None => self.verdict_step() + self.execution.as_ref().map_or(0, |execution| 1 + execution.steps),
        }
    }

    /// What happened at a step and why, or why there is nothing to show.
    pub fn sentence(&self, step: usize) -> String {
        if let (Some(execution), Some(steps)) = (&self.execution, self.run_step(step)) {
            return execution.at(steps).sentence;
        }
        let why = self.mistakes.iter().map(|fault| &fault.diagnostic).chain(&self.diagnostics).next();
        match (&self.method_trace, &self.counted, why) {
            (Some(trace), ..) => trace.sentence(step),
            (_, Some(counted), _) => Focus::at(step).sentence(counted, &self.assumed),
            (.., Some(why)) if self.show == Show::Comparison => {
                format!("There is nothing to compare. {}", why.message)
            }
            (.., Some(why)) => format!("There is nothing to prove yet. {}", why.message),
            (.., None) => "This file has no method with code, so there is nothing to prove.".to_owned(),
        }
    }
}
