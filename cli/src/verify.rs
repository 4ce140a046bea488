//! `cardlab verify`.

use std::ops::Range;
use std::path::PathBuf;

use cardlab_core::bytecode::Disassembler;
use cardlab_core::export::Library;
use cardlab_core::program::{Body, Pc, Program};
use cardlab_core::verify::{Package, Report, verify_file};
use cardlab_core::{Diagnostic, Result, Verdict, text};
use indicatif::ProgressBar;
use rayon::prelude::*;
use serde::Serialize;

use crate::cap_files::{Imports, Input};
use crate::output::{Output, Status};

#[derive(clap::Args)]
pub struct Args {
    /// CAP files in any form: archives, load files, hex text, load scripts, loose components or their folder.
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    imports: Imports,
}

/// Results are printed in order after each batch, so that memory does not grow with the number of files.
const BATCH: usize = 256;

pub fn run(args: Args, out: &mut Output) -> Status {
    let library = match args.imports.library() {
        Ok(library) => library,
        Err(problem) => {
            args.files
                .iter()
                .take(if out.is_json() { usize::MAX } else { 1 })
                .for_each(|file| out.problem(file, &problem));
            return Status::Unreadable;
        }
    };
    let (inputs, for_people) = (Input::gather(&args.files), !out.is_json());
    let examine = |input: &Input| Outcome::new(input, &library, for_people);
    if let [input] = &inputs[..] {
        return examine(input).print(out);
    }
    let progress = ProgressBar::new(inputs.len() as u64);
    let mut status = Status::Success;
    for batch in inputs.chunks(BATCH) {
        let outcomes: Vec<Outcome> = batch.par_iter().map(examine).inspect(|_| progress.inc(1)).collect();
        progress.suspend(|| {
            status = outcomes.iter().map(|outcome| outcome.print(out)).fold(status, Status::max);
            out.flush();
        });
    }
    progress.finish_and_clear();
    status
}

#[derive(Serialize)]
struct Outcome {
    file: String,
    verdict: Verdict,
    /// Those with code.
    methods: usize,
    methods_accepted: usize,
    diagnostics: Vec<Diagnostic>,
    /// Breaches of the specification that do not change the verdict.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<Diagnostic>,
    /// For each diagnostic, the listing around it and the part to mark.
    #[serde(skip)]
    excerpts: Vec<Option<(String, Range<usize>)>>,
}

impl Outcome {
    fn new(input: &Input, library: &Library, for_people: bool) -> Self {
        let file = input.name.display().to_string();
        let mut outcome = Self {
            file,
            verdict: Verdict::Accepted,
            methods: 0,
            methods_accepted: 0,
            diagnostics: vec![],
            warnings: vec![],
            excerpts: vec![],
        };
        if let Err(diagnostic) = outcome.examine(input, library, for_people) {
            (outcome.verdict, outcome.diagnostics) = (Verdict::Unreadable, vec![diagnostic]);
        }
        outcome
    }

    fn examine(&mut self, input: &Input, library: &Library, for_people: bool) -> Result<()> {
        for (package, mut report) in verify_file(&input.read()?, library)? {
            self.verdict = self.verdict.max(report.verdict);
            self.methods += report.methods.len();
            self.methods_accepted += report.methods.iter().filter(|method| method.fault.is_none()).count();
            if for_people && !report.diagnostics.is_empty() {
                self.excerpts.extend(excerpts(&package, &report));
            }
            self.diagnostics.append(&mut report.diagnostics);
            self.warnings.extend(package.warnings);
        }
        Ok(())
    }

    fn print(&self, out: &mut Output) -> Status {
        for (index, diagnostic) in self.diagnostics.iter().enumerate() {
            match self.excerpts.get(index) {
                Some(Some((listing, span))) => out.excerpt(&self.file, diagnostic, listing, span.clone()),
                _ => out.diagnostic(&self.file, diagnostic, None),
            }
        }
        if !out.is_json() {
            self.warnings.iter().for_each(|warning| out.warn(format!("{}: {warning}", self.file)));
        }
        out.result(self, || {
            let methods = text::count(self.methods, "method");
            match self.verdict {
                Verdict::Accepted => format!("{}: accepted, {methods}", self.file),
                verdict if self.methods == 0 => format!("{}: {verdict}", self.file),
                verdict => format!("{}: {verdict}; {} of {methods} passed", self.file, self.methods_accepted),
            }
        });
        self.verdict.into()
    }
}

fn excerpts(package: &Package, report: &Report) -> Vec<Option<(String, Range<usize>)>> {
    const WORTH_SHOWING: usize = 50;
    let disassembler = package.program.as_ref().map(|program| (program, Disassembler::new(program)));
    let excerpt = |(index, diagnostic): (usize, &Diagnostic)| {
        let (program, disassembler): &(&Program, _) =
            disassembler.as_ref().filter(|_| index < WORTH_SHOWING)?;
        let faults = report.methods.iter().filter_map(|method| Some((method.id, method.fault.as_ref()?)));
        let (id, fault) = faults.into_iter().find(|(_, fault)| fault.diagnostic.place == diagnostic.place)?;
        around(disassembler, program[id].body.as_ref()?, fault.pc?)
    };
    report.diagnostics.iter().enumerate().map(excerpt).collect()
}

/// A few instructions on either side of `pc`.
fn around(disassembler: &Disassembler, body: &Body, pc: Pc) -> Option<(String, Range<usize>)> {
    let listing = disassembler.listing(body);
    let index = listing.lines.iter().position(|line| line.pc == pc)?;
    let (text, spans) = listing.with_offsets();
    let start = text[..spans[index.saturating_sub(5)].start].rfind('\n').map_or(0, |at| at + 1);
    let last = spans[(index + 2).min(spans.len() - 1)].end;
    let end = last + text[last..].find('\n').unwrap_or(0);
    Some((text[start..end].to_owned(), spans[index].start - start..spans[index].end - start))
}
